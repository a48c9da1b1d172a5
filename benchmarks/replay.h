// Calls as a program would repeat them on the current OpenGL context: straight
// to the functions, and with vertices in buffers that are filled once.

#ifndef TEXACT_BENCHMARKS_REPLAY_H_
#define TEXACT_BENCHMARKS_REPLAY_H_

#include <functional>
#include <set>
#include <utility>
#include <vector>

#include "engine/gl/calls.h"

namespace texact {

class Replay {
 public:
  explicit Replay(const std::vector<const gl::Call*>& calls);

  void Run() const {
    for (const std::function<void()>& command : commands_) command();
  }

 private:
  // An array's capability, and its unit.
  using Arrays = std::set<std::pair<unsigned, int>>;

  void AddDraw(const gl::Draw& draw);
  void AddOther(const gl::Call& call);
  void EnableOnly(const Arrays& arrays);
  void SelectUnit(int unit);

  std::vector<std::function<void()>> commands_;
  std::vector<float> numbers_;
  std::vector<uint32_t> indices_;
  Arrays enabled_;
  int unit_ = 0;
};

}  // namespace texact

#endif  // TEXACT_BENCHMARKS_REPLAY_H_
