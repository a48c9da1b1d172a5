// PNG files, through libpng. Samples are taken as they are: gamma and colour
// profiles are not applied.

#ifndef TEXACT_ENGINE_SCENE_PNG_H_
#define TEXACT_ENGINE_SCENE_PNG_H_

#include <functional>
#include <string>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"

namespace texact {

inline constexpr int kMostPngPixels = 8192 * 8192;

struct PngImage {
  int width = 0;
  int height = 0;
  // 1 for grey, 2 for grey and alpha, 3 for RGB, 4 for RGBA.
  int channels = 4;
  // 1 or 2. Two-byte samples are little-endian.
  int sample_bytes = 1;
  // Top row first, with no padding.
  std::string samples;
};

// Reads any colour type and depth, interlaced or not. A palette becomes RGB, a
// transparent colour becomes alpha, and depths below 8 are scaled to 8.
// `admit` gets the image without its samples, before they are allocated, and
// may refuse it. More than kMostPngPixels is always RESOURCE_EXHAUSTED.
absl::StatusOr<PngImage> DecodePng(
    absl::string_view file,
    const std::function<absl::Status(const PngImage&)>& admit = nullptr);

// 4 bytes a pixel, top row first.
std::string ToRgba(const PngImage& image);

// `rgba` has 4 bytes a pixel, top row first.
absl::StatusOr<std::string> EncodePng(int width, int height,
                                      absl::string_view rgba);

}  // namespace texact

#endif  // TEXACT_ENGINE_SCENE_PNG_H_
