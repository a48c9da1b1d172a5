// A gl::Call as calls to OpenGL's C functions. A loaded driver makes them, a
// reproducer prints them, and an export stores them.
//
//   ASSIGN_OR_RETURN(CSequence sequence, ToCCalls(gl::Enable{gl::FOG}, es));
//   sequence.calls[0].function;  // "glEnable"

#ifndef TEXACT_CONFORMANCE_DRIVERS_C_CALLS_H_
#define TEXACT_CONFORMANCE_DRIVERS_C_CALLS_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "absl/status/statusor.h"
#include "engine/gl/api.h"
#include "engine/gl/calls.h"
#include "engine/gl/entry_points.h"

namespace texact {

// `count` numbers of `size` bytes at `offset`, and again after every `stride`.
struct CNumbers {
  size_t offset;
  size_t size;
  size_t count;
  size_t stride;
};

// Memory that the functions read or write. It lasts until the last has
// returned.
struct CBuffer {
  std::string bytes;
  // Of its elements.
  gl::Enum type = gl::UNSIGNED_BYTE;
  // Zeros to put after it, for a driver that reads too far.
  size_t spare = 0;
  // Whether it is a table that texact_point fills in, at 8 bytes a pointer.
  bool holds_pointers = false;
  // What it holds, where `type` says only that it is bytes.
  std::vector<CNumbers> numbers;
};

struct CPointer {
  // Without a buffer, the offset alone: null, or a place in a buffer object.
  int buffer = -1;
  size_t offset = 0;
  // In place of a buffer: memory that outlasts the sequence. The call that the
  // sequence was made from owns this.
  const gl::Block* block = nullptr;
};

// The name that the driver generated into that offset of Block::kNames.
struct CName {
  size_t offset;
};

// A constant that gl::Name would not name rightly. Without a name, it would.
struct CConstant {
  const char* name;
  int value;
};

struct CSize {
  ptrdiff_t value;
};

using CArgument = std::variant<int, gl::Enum, CConstant, CName, CSize, float,
                               double, CPointer>;

struct CCall {
  // As texact_invoke.h spells it.
  std::string Signature() const;
  // Whether it is one of texact's functions, and not one of GL's.
  bool is_own() const { return function.starts_with("texact_"); }

  std::string function;
  std::vector<CArgument> arguments;
  // The signature's letter for what it returns, if anything.
  char result = 0;
};

// As in CCall::result.
char ResultOf(const gl::EntryPoint& function);

// Room for a parameter that the engine does not know and a driver does.
inline constexpr size_t kMostGivenValues = 16;
inline constexpr size_t kMostAnswerValues = 1024;

struct CSequence {
  enum class Answer : uint8_t { kNone, kReturned, kValues, kData };

  // Appends a buffer, and points to it.
  CPointer Hold(std::string bytes, gl::Enum type = gl::UNSIGNED_BYTE);
  CPointer Hold(const std::vector<double>& values, gl::Enum type);

  template <typename... Arguments>
  CCall& Call(std::string function, Arguments... arguments) {
    return calls.emplace_back(CCall{std::move(function), {arguments...}});
  }

  // The answer, given what the last call returned and the last buffer now
  // holds.
  std::optional<gl::Answer> ReadAnswer(int returned,
                                       std::string last_buffer) const;

  std::vector<CBuffer> buffers;
  std::vector<CCall> calls;
  Answer answer = Answer::kNone;
  // How many values or bytes of the last buffer are the answer.
  size_t answer_size = 0;
};

// With `es`, for OpenGL ES 1.1: UNIMPLEMENTED if that has no such command.
absl::StatusOr<CSequence> ToCCalls(const gl::Call& call, bool es);

// In c_verbatim_calls.cc.
void AddVerbatimCalls(const gl::Verbatim& call, CSequence& sequence);

// In c_vertex_calls.cc.
absl::Status AddVertexCalls(const gl::SetCurrent& call, bool es,
                            CSequence& sequence);
absl::Status AddVertexCalls(const gl::Draw& call, bool es, CSequence& sequence);

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_DRIVERS_C_CALLS_H_
