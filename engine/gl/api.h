// The one interface through which scenes reach an implementation. The engine
// and each real driver implement it, and anything can wrap it.
//
//   ASSIGN_OR_RETURN(gl::Reply reply, api.Execute(gl::IsEnabled{gl::FOG}));
//   if (!reply.error) std::cout << reply.answer->values[0];

#ifndef TEXACT_ENGINE_GL_API_H_
#define TEXACT_ENGINE_GL_API_H_

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "engine/base/cancellation.h"
#include "engine/gl/calls.h"
#include "engine/gl/error.h"

namespace texact::gl {

// What a query returns: numbers, or an image's memory.
struct Answer {
  std::vector<double> values;
  std::string data;
};

// Each value or component of a legal answer lies between its counterparts here.
struct AnswerBounds {
  Answer low;
  Answer high;
  // The specification allows any answer at all.
  bool unconstrained = false;
};

struct Diagnostic {
  enum class Kind : uint8_t { kIncompleteTexture, kUndefinedResult, kFellBack };
  Kind kind;
  std::string message;

  bool operator==(const Diagnostic&) const = default;
};

struct Reply {
  Error error;
  std::optional<Answer> answer;
  // The rest comes from the engine alone.
  std::optional<AnswerBounds> bounds;
  std::vector<Diagnostic> diagnostics;
};

class Api {
 public:
  virtual ~Api() = default;

  // Makes the call. A GL error is part of the reply. The status is an error
  // only if the call could not be made: UNIMPLEMENTED names what is missing.
  virtual absl::StatusOr<Reply> Execute(const Call& call) = 0;

  // Whether it takes commands as a scene writes them. If not, it takes only
  // what they stand for: a list's contents in place of CallList, for example.
  virtual bool is_driver() const { return false; }

  // Lets later calls end early with CANCELLED, if the implementation can do
  // that. The context is of no use afterwards.
  virtual void StopOn(Cancellation /*cancellation*/) {}
};

}  // namespace texact::gl

#endif  // TEXACT_ENGINE_GL_API_H_
