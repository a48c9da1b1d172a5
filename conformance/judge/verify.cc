#include "conformance/judge/verify.h"

#include <algorithm>
#include <vector>

#include "conformance/judge/judge.h"
#include "conformance/judge/requirements.h"
#include "engine/base/status_macros.h"
#include "engine/pixels/internal_formats.h"
#include "engine/scene/renderer.h"

namespace texact {

namespace {

// The rules on either side of OpenGL 3.1 each allow something that the other
// does not.
std::vector<gl::Implementation> Candidates(const v1::DriverInfo* driver) {
  if (driver != nullptr) return {ToImplementation(*driver)};
  std::set<std::string> extensions =
      gl::Implementation::Reference().extensions();
  extensions.insert("GL_ARB_point_sprite");
  return {{"2.1", extensions, {{gl::SUBPIXEL_BITS, 4}}},
          {"3.1", extensions, {{gl::SUBPIXEL_BITS, 4}}}};
}

// The first step whose image an implementation may well store otherwise than
// the reference does, without having said how. Null if there is none.
const Instruction* UnknownStorage(const Script& script,
                                  const v1::Rendering& rendering) {
  for (const Instruction& instruction : script.instructions) {
    const gl::Region* region = gl::RegionOf(instruction.call);
    if (region == nullptr || region->offset ||
        std::holds_alternative<gl::CompressedTexImage>(instruction.call))
      continue;
    const InternalFormat* format = FindInternalFormat(region->internal_format);
    if (format == nullptr ||
        std::ranges::count(rendering.storage(), instruction.step,
                           &v1::Storage::step) != 0)
      continue;
    const auto* image = std::get_if<gl::TexImage>(&instruction.call);
    const DataType* type =
        image == nullptr ? nullptr : FindDataType(image->pixels.type);
    const bool narrow = std::ranges::any_of(
        format->bits, [](int bits) { return bits > 0 && bits < 8; });
    if (narrow ||
        format->compression == InternalFormat::Compression::kGeneric ||
        (!format->sized && type != nullptr && type->packed() &&
         type->bytes < 4))
      return &instruction;
  }
  return nullptr;
}

v1::Verdict Skip(const std::string& reason) {
  v1::Verdict verdict;
  verdict.set_status(v1::Verdict::SKIP);
  verdict.set_reason(reason);
  return verdict;
}

}  // namespace

absl::StatusOr<v1::Verdict> Verify(const Script& script,
                                   const Submission& submission,
                                   Cancellation cancellation) {
  v1::Verdict best;
  bool can_report_storage = true;
  for (const gl::Implementation& implementation :
       Candidates(submission.driver)) {
    if (const std::string missing = MissingRequirement(script, implementation);
        !missing.empty())
      return Skip(missing);
    can_report_storage = !implementation.is_es();
    ASSIGN_OR_RETURN(
        v1::Verdict verdict,
        (submission.complete ? Judge : JudgePicture)(
            script, implementation, submission.rendering, cancellation));
    if (best.status() == v1::Verdict::STATUS_UNSPECIFIED ||
        verdict.status() < best.status())
      best = std::move(verdict);
    if (best.status() == v1::Verdict::PASS ||
        best.status() == v1::Verdict::SKIP)
      break;
  }
  if (best.status() == v1::Verdict::FAIL && best.has_wrong_pixel() &&
      can_report_storage) {
    if (const Instruction* image =
            UnknownStorage(script, submission.rendering)) {
      return Skip(absl::StrCat("the picture depends on how the image of ",
                               Place(image->step, image->label),
                               " is stored; send a rendering with `storage`. "
                               "Stored as the reference does: ",
                               best.reason()));
    }
  }
  SkipIfItCouldNotFail(best);
  return best;
}

}  // namespace texact
