// What Verify makes of a rendering that comes without `driver_info`. Limits and
// extensions are the implementation's to choose, so not knowing them must not
// fail it.

#ifndef TEXACT_SERVER_UNKNOWN_DRIVER_H_
#define TEXACT_SERVER_UNKNOWN_DRIVER_H_

#include <map>

#include "engine/gl/enum.h"
#include "engine/script/script.h"
#include "texact/v1/rendering.pb.h"
#include "texact/v1/scene.pb.h"
#include "texact/v1/verdict.pb.h"

namespace texact {

// The first answer to each of the scene's queries of a limit.
std::map<gl::Enum, double> AnsweredLimits(const v1::Scene& scene,
                                          const v1::Rendering& rendering);

// `limits`, with the largest images and deepest stacks where it has no figure.
// A case that passes one of the reference's limits may be within these.
std::map<gl::Enum, double> WithRoomToSpare(std::map<gl::Enum, double> limits);

// Makes a skip of a failure that the lack of an extension would explain.
void SkipIfAnExtensionMayBeMissing(const Script& script,
                                   const v1::Rendering& rendering,
                                   v1::Verdict& verdict);

}  // namespace texact

#endif  // TEXACT_SERVER_UNKNOWN_DRIVER_H_
