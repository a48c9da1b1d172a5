// Everything that an implementation may legally make of a script.
//
//   ASSIGN_OR_RETURN(Expectation legal, Expect(script, driver, kStrict,
//   drawn)); legal.pixels.At(x, y);  // Each range of colours that the pixel
//   may have.

#ifndef TEXACT_CONFORMANCE_JUDGE_EXPECTATION_H_
#define TEXACT_CONFORMANCE_JUDGE_EXPECTATION_H_

#include <algorithm>
#include <climits>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "engine/fragment/framebuffer.h"
#include "engine/gl/api.h"
#include "engine/gl/implementation.h"
#include "engine/math/precision.h"
#include "engine/pipeline/stages.h"
#include "engine/script/script.h"
#include "texact/v1/rendering.pb.h"

namespace texact {

inline constexpr int kLastRead = INT_MAX;

// A departure from the specification to assume. By default, none.
struct Assumption {
  // Wraps the context that the calls go to. The result owns nothing.
  std::function<std::unique_ptr<gl::Api>(gl::Api&)> wrap;
  const Stages<Interval>* stages = nullptr;
  // The pixels that are wanted, in rows from the bottom. Empty for all. A
  // script that copies from the target gets all anyway.
  std::vector<bool> focus;
  // Hears of each read of the picture, with the step that it follows, or
  // kLastRead. The target notes which pixels are set, and may be changed.
  std::function<void(int step, Framebuffer& target)> on_read;
};

struct ExpectedError {
  int step;
  std::string call;
  gl::Error error;
};

struct ExpectedAnswer {
  int step;
  std::string call;
  // Each number lies between its counterparts in these.
  std::vector<double> low;
  std::vector<double> high;
  bool unconstrained = false;
};

struct Expectation {
  // Whether an error or an answer could be wrong.
  bool has_telling_calls() const {
    return !errors.empty() ||
           !std::ranges::all_of(answers, &ExpectedAnswer::unconstrained);
  }

  Framebuffer pixels;
  std::vector<ExpectedError> errors;
  std::vector<ExpectedAnswer> answers;
  // The first reason that the engine gave for a result being undefined.
  std::string why_undefined;
  // An implementation may refuse any framebuffer object as unsupported.
  bool has_framebuffer_objects = false;
  // The step after which the specification no longer says what the state is.
  int last_defined_step = INT_MAX;
};

// Whether a pixel may come to depend on others, so that a focus is not kept.
bool CopiesFromTarget(const Script& script);

// `observed` supplies only what is the implementation's own to choose: how it
// stores images, and which names and mipmaps it generates.
absl::StatusOr<Expectation> Expect(const Script& script,
                                   const gl::Implementation& implementation,
                                   const Precision& precision,
                                   const v1::Rendering& observed,
                                   const Assumption& assumption = {},
                                   Cancellation cancellation = {});

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_JUDGE_EXPECTATION_H_
