// Follows the program's memory that a capture's calls point to, and turns it
// into a scene's named blocks.
//
//   if (std::optional<gl::Command> write = memory.Read(vertices, 48)) ...
//   memory.Name(commands);  // At the end, for every command.

#ifndef TEXACT_ENGINE_CAPTURE_CAPTURED_MEMORY_H_
#define TEXACT_ENGINE_CAPTURE_CAPTURED_MEMORY_H_

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "engine/gl/command.h"

namespace texact {

class CapturedMemory {
 public:
  // A pointer as an argument. Until Name, its number is the address.
  gl::Given Point(const void* address);

  // The scene must have those bytes, though what they hold does not matter.
  void Reach(const void* first, size_t size);

  // The scene must have what those bytes hold now. Gives the command that
  // writes them, unless they are as the scene has them already.
  std::optional<gl::Command> Read(const void* first, size_t size);

  // Makes a block of each stretch of memory, and gives the commands that make
  // the blocks long enough. After it, only Name may be called.
  std::vector<gl::Command> MakeBlocks();

  // Turns a place's address into a block and an offset.
  void Name(gl::Given& given) const;

 private:
  // By their first address, the ends of stretches that do not touch.
  std::map<uintptr_t, uintptr_t> stretches_;
  // What the scene's memory holds, by the address of each page.
  std::map<uintptr_t, std::string> pages_;
  std::map<uintptr_t, std::shared_ptr<const gl::Block>> blocks_;
};

}  // namespace texact

#endif  // TEXACT_ENGINE_CAPTURE_CAPTURED_MEMORY_H_
