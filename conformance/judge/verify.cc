#include "conformance/judge/verify.h"

#include <algorithm>
#include <set>
#include <vector>

#include "conformance/judge/judge.h"
#include "conformance/judge/legal_pixels.h"
#include "conformance/judge/requirements.h"
#include "engine/base/status_macros.h"
#include "engine/math/vector.h"
#include "engine/pixels/internal_formats.h"
#include "engine/play/renderer.h"

namespace texact {

namespace {

// The rules on either side of OpenGL 3.1 each allow something that the other
// does not.
std::vector<gl::Implementation> Candidates(const Submission& submission) {
  if (submission.implementation) return {*submission.implementation};
  std::map<gl::Enum, double> limits = submission.limits;
  limits.try_emplace(gl::SUBPIXEL_BITS, 4);
  std::set<std::string> extensions =
      gl::Implementation::Reference().extensions();
  extensions.insert("GL_ARB_point_sprite");
  return {{"2.1", extensions, limits}, {"3.1", extensions, limits}};
}

// An image that an implementation may well store otherwise than the reference
// does, without having said how.
struct Doubt {
  const Instruction* instruction;
  const InternalFormat* format;
  // The fewest that a channel is likely to have.
  int bits;
};

std::vector<Doubt> DoubtsOf(const Script& script,
                            const v1::Rendering& rendering) {
  std::set<int> reported;
  for (const v1::Storage& storage : rendering.storage())
    reported.insert(storage.step());
  std::vector<Doubt> doubts;
  for (const Instruction& instruction : script.instructions) {
    const gl::Region* region = gl::RegionOf(instruction.call);
    const auto* buffer =
        std::get_if<gl::RenderbufferStorage>(&instruction.call);
    const InternalFormat* format =
        buffer != nullptr ? FindInternalFormat(buffer->internal_format)
        : region == nullptr || region->offset
            ? nullptr
            : FindInternalFormat(region->internal_format);
    if (format == nullptr ||
        format->compression == InternalFormat::Compression::kS3tc ||
        !reported.insert(instruction.defining_step()).second)
      continue;
    const auto* image = std::get_if<gl::TexImage>(&instruction.call);
    const DataType* type = image == nullptr || format->sized
                               ? nullptr
                               : FindDataType(image->pixels.type);
    int least =
        format->compression == InternalFormat::Compression::kGeneric ? 4 : 8;
    for (const int bits :
         type != nullptr && type->packed() ? type->fields : format->bits)
      least = bits > 0 ? std::min(least, bits) : least;
    if (least < 8) doubts.push_back({&instruction, format, least});
  }
  return doubts;
}

// The other common choice: 8 bits a channel, or for a generic compressed
// format, some format that the driver has.
v1::Rendering WithOtherStorage(v1::Rendering rendering,
                               const std::vector<Doubt>& doubts) {
  for (const Doubt& doubt : doubts) {
    v1::Storage& storage = *rendering.add_storage();
    storage.set_step(doubt.instruction->defining_step());
    for (size_t i = 0; i < kSizeQueries.size(); ++i) storage.add_sizes(8);
    storage.set_compressed(doubt.format->compression ==
                           InternalFormat::Compression::kGeneric);
  }
  return rendering;
}

int DistanceOf(const v1::WrongPixel& pixel) {
  const auto color = [](const auto& channels) {
    return PerComponent(
        [&](int c) { return static_cast<uint8_t>(channels[c]); });
  };
  std::vector<PixelValue> legal;
  for (const v1::ColorRange& range : pixel.legal())
    legal.push_back({.low = color(range.low()), .high = color(range.high())});
  return DistanceOutside(legal, color(pixel.observed()));
}

v1::Verdict Skip(const std::string& reason) {
  v1::Verdict verdict;
  verdict.set_status(v1::Verdict::SKIP);
  verdict.set_reason(reason);
  return verdict;
}

// The same OpenGL ES, storing at 4 bits or more each kind of image for which
// it has no stated sizes. Hardware keeps no fewer, but for one bit of alpha.
gl::Implementation WithCoarseStorage(const gl::Implementation& known) {
  gl::TexelSizeTable sizes = known.texel_sizes();
  const gl::TexelSizes coarse = {.bits = {4, 4, 4, 4}, .at_least = true};
  for (const gl::Enum format :
       {gl::RGBA, gl::RGB, gl::LUMINANCE_ALPHA, gl::LUMINANCE, gl::ALPHA})
    sizes.try_emplace({format, gl::UNSIGNED_BYTE}, coarse);
  sizes.try_emplace({gl::RGB, gl::UNSIGNED_SHORT_5_6_5}, coarse);
  sizes.try_emplace({gl::RGBA, gl::UNSIGNED_SHORT_5_5_5_1}, coarse);
  return {known.version(), known.extensions(), known.limits(),
          std::move(sizes)};
}

// OpenGL ES cannot report its storage, so the caller may state it.
absl::StatusOr<v1::Verdict> VerifyEs(const Script& script,
                                     const gl::Implementation& implementation,
                                     const Submission& submission,
                                     Cancellation cancellation) {
  if (const std::string missing = MissingRequirement(script, implementation);
      !missing.empty())
    return Skip(missing);
  ASSIGN_OR_RETURN(v1::Verdict verdict,
                   JudgePart(script, implementation, submission.rendering,
                             submission.scope, cancellation));
  if (verdict.status() == v1::Verdict::FAIL && verdict.has_wrong_pixel()) {
    ASSIGN_OR_RETURN(
        const v1::Verdict coarse,
        JudgePart(script, WithCoarseStorage(implementation),
                  submission.rendering, submission.scope, cancellation));
    if (coarse.status() != v1::Verdict::FAIL) {
      return Skip(absl::StrCat(
          "the picture depends on how many bits the driver keeps of an image; "
          "state them in `driver_info.texel_sizes`. With all of them kept: ",
          verdict.reason()));
    }
  }
  SkipIfItCouldNotFail(verdict);
  return verdict;
}

}  // namespace

absl::StatusOr<v1::Verdict> Verify(const Script& script,
                                   const Submission& submission,
                                   Cancellation cancellation) {
  if (submission.implementation && submission.implementation->is_es())
    return VerifyEs(script, *submission.implementation, submission,
                    cancellation);
  const std::vector<Doubt> doubts = DoubtsOf(script, submission.rendering);
  v1::Verdict best;
  for (const gl::Implementation& implementation : Candidates(submission)) {
    if (const std::string missing = MissingRequirement(script, implementation);
        !missing.empty())
      return Skip(missing);
    for (int storage = 0; storage < (doubts.empty() ? 1 : 2) &&
                          best.status() != v1::Verdict::PASS;
         ++storage) {
      ASSIGN_OR_RETURN(
          v1::Verdict verdict,
          JudgePart(script, implementation,
                    storage == 0
                        ? submission.rendering
                        : WithOtherStorage(submission.rendering, doubts),
                    submission.scope, cancellation));
      if (verdict.status() == v1::Verdict::SKIP) return verdict;
      if (best.status() == v1::Verdict::STATUS_UNSPECIFIED ||
          verdict.status() < best.status())
        best = std::move(verdict);
    }
  }
  if (best.status() == v1::Verdict::FAIL && best.has_wrong_pixel() &&
      !doubts.empty()) {
    // A third way to store it could be off by a step, which a combiner's scale
    // makes four.
    const Doubt coarsest = std::ranges::min(doubts, {}, &Doubt::bits);
    if (DistanceOf(best.wrong_pixel()) <= 4 * 255 / FixedOne(coarsest.bits)) {
      return Skip(absl::StrCat(
          "the picture depends on how the image of ",
          Place(coarsest.instruction->step, coarsest.instruction->label),
          " is stored; send a rendering with `storage`. Stored as the "
          "reference does: ",
          best.reason()));
    }
  }
  SkipIfItCouldNotFail(best);
  return best;
}

}  // namespace texact
