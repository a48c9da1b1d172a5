// The client's memory as a scene has it, while the scene is compiled. The front
// end reads it through plain pointers, as it does a program's, and asks here
// first whether the bytes exist.

#ifndef TEXACT_ENGINE_SCRIPT_SCENE_MEMORY_H_
#define TEXACT_ENGINE_SCRIPT_SCENE_MEMORY_H_

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "engine/gl/command.h"
#include "engine/script/call_text.h"
#include "texact/v1/call_steps.pb.h"

namespace texact {

// What `memory { name: "mapped" }` writes to.
inline constexpr auto kMappedName = "mapped";

class SceneMemory {
 public:
  // Makes the block that the step writes to, or makes it longer, and gives the
  // bytes that this adds. Every step is declared before any is written.
  absl::StatusOr<double> Declare(const v1::Memory& step);
  // A block with no name in the scene.
  std::shared_ptr<const gl::Block> AddBlock(size_t size);

  const Blocks& blocks() const { return named_; }

  // The address of a place in a block, after writing any bytes that it has.
  char* Visit(const gl::Given& place);

  // Lends the front end other memory, until EndLoans.
  void Lend(const void* first, size_t size);
  void EndLoans();

  bool Covers(const void* first, double size) const;

 private:
  Blocks named_;
  int next_id_ = gl::Block::kNames + 1;
  // By the block's id, from its first visit on.
  std::map<int, std::vector<char>> contents_;
  // By their first byte, the sizes of blocks and loans.
  std::map<uintptr_t, size_t> regions_;
  std::vector<uintptr_t> loans_;
};

// What a memory step writes, as a place with no block yet.
absl::StatusOr<gl::Given> WrittenBy(const v1::Memory& step);

}  // namespace texact

#endif  // TEXACT_ENGINE_SCRIPT_SCENE_MEMORY_H_
