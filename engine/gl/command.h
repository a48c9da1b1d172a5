// One call of a C function, exactly as a scene or a program made it. The calls
// of calls.h say what a command means; this says how it was written.
//
//   gl::Command command = {gl::FindEntryPoint("glTexCoord2f"),
//                          {{.number = 0.5}, {.number = 1}}};

#ifndef TEXACT_ENGINE_GL_COMMAND_H_
#define TEXACT_ENGINE_GL_COMMAND_H_

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "engine/gl/enum.h"

namespace texact::gl {

struct EntryPoint;

// Client memory that lasts as long as the context. It starts as zeros.
struct Block {
  // This one is whatever the last MapBuffer returned, and has no size.
  static constexpr int kMapped = 0;
  // This one holds the names that the driver has generated.
  static constexpr int kNames = 1;

  int id;
  // A C identifier.
  std::string name;
  size_t size = 0;
};

// An argument.
struct Given {
  enum class Kind : uint8_t {
    // For a pointer, null or an offset into a buffer object.
    kNumber,
    // A pointer to `bytes`, which last until the call returns.
    kBytes,
    // A pointer to the offset `number` of `block`. Any `bytes` are written
    // there before the call.
    kPlace,
    // The GLuint at the offset `number` of `block`.
    kName,
    // A pointer to `pointers`.
    kPointers,
    // A pointer to room for the answer.
    kAnswer
  };

  Kind kind = Kind::kNumber;
  double number = 0;
  std::string bytes;
  // Of the elements of `bytes`.
  Enum type = UNSIGNED_BYTE;
  std::shared_ptr<const Block> block;
  std::vector<Given> pointers;
};

struct Command {
  // Null for one that only writes its argument's bytes.
  const EntryPoint* function;
  std::vector<Given> arguments;
};

}  // namespace texact::gl

#endif  // TEXACT_ENGINE_GL_COMMAND_H_
