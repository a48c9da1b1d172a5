// Finds the calls that set a current value which nothing goes on to read.
//
// A `draw` leaves each array's last element as the current value. GL does not,
// so that takes a call of its own, which a driver is spared if it is unread.

#ifndef TEXACT_ENGINE_SCRIPT_UNREAD_VALUES_H_
#define TEXACT_ENGINE_SCRIPT_UNREAD_VALUES_H_

#include <array>
#include <cstddef>
#include <optional>
#include <vector>

#include "engine/gl/calls.h"
#include "engine/state/state.h"

namespace texact {

class UnreadValues {
 public:
  // The instruction at `index` has just set that value, and need not have.
  void Add(size_t index, gl::AttributeId id, const State& state);

  // For every call that the engine is given, with the state before it.
  void See(const gl::Call& call, const State& state);

  // The indices of those that nothing has read, at the end of the script.
  std::vector<size_t> Take() &&;

 private:
  void Overwrite(gl::AttributeId id);
  void ReadAll();

  // By attribute, the instruction whose value is current.
  std::array<std::optional<size_t>, gl::AttributeId::kCount> current_;
  // Those whose colour a material has tracked, and so may outlast it.
  std::vector<size_t> tracked_;
  std::vector<size_t> unread_;
};

}  // namespace texact

#endif  // TEXACT_ENGINE_SCRIPT_UNREAD_VALUES_H_
