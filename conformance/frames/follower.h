// Follows a driver through a scene that reads the picture after its draws. At
// each read, a pixel's legal values are held against the driver's colour and
// then narrowed to it, so that doubt does not pile up.
//
//   ASSIGN_OR_RETURN(Trail trail, Follow(script, driver, kStrict, rendering,
//   {}));

#ifndef TEXACT_CONFORMANCE_FRAMES_FOLLOWER_H_
#define TEXACT_CONFORMANCE_FRAMES_FOLLOWER_H_

#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "conformance/judge/comparison.h"
#include "conformance/judge/expectation.h"
#include "texact/v1/verdict.pb.h"

namespace texact {

// The first read that showed an illegal pixel.
struct WrongRead {
  // The steps that it and the read before it follow. -1 if there was none.
  int step = kLastRead;
  int last_good_step = -1;
  // From the top left, in rising order.
  std::vector<uint32_t> pixels;
  Discrepancy worst;
  Rgba8 worst_before = {};
  // What the worst pixel could have been, and how far from that it was.
  std::vector<PixelValue> worst_legal;
  int worst_distance = 0;
};

// Of two that are about different pixels. If they are of the same read, it has
// the pixels of both.
WrongRead Earlier(WrongRead a, WrongRead b);

struct Trail {
  // Each pixel counts as it was at the last draw that could change it.
  v1::PixelCounts counts;
  bool could_fail = false;
  // The pixels that were illegal at any read, as a focus.
  std::vector<bool> wrong;
  std::optional<WrongRead> first;
  bool calls_are_right = true;
  std::string why_undefined;
  int last_defined_step = 0;
};

// Whether the rendering has a picture of the right size for each read.
bool CanFollow(const Script& script, const v1::Rendering& rendering);

// `focus` is as in Assumption.
absl::StatusOr<Trail> Follow(const Script& script,
                             const gl::Implementation& implementation,
                             const Precision& precision,
                             const v1::Rendering& rendering,
                             const std::vector<bool>& focus);

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_FRAMES_FOLLOWER_H_
