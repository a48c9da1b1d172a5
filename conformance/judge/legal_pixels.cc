#include "conformance/judge/legal_pixels.h"

#include <algorithm>
#include <set>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "engine/fragment/framebuffer.h"
#include "engine/math/vector.h"
#include "texact/v1/rendering.pb.h"

namespace texact {

namespace {

constexpr size_t kMostAlternativesShown = 4;

}  // namespace

std::set<std::pair<Rgba8, Rgba8>> Ranges(std::span<const PixelValue> legal) {
  std::set<std::pair<Rgba8, Rgba8>> ranges;
  for (const PixelValue& value : legal) ranges.emplace(value.low, value.high);
  return ranges;
}

int DistanceOutside(std::span<const PixelValue> legal, const Rgba8& color) {
  int least = 255;
  for (const PixelValue& value : legal) {
    int distance = 0;
    for (int c = 0; c < 4; ++c)
      distance = std::max(
          {distance, value.low[c] - color[c], color[c] - value.high[c]});
    least = std::min(least, distance);
  }
  return least;
}

std::string FormatColor(const Rgba8& color) {
  return absl::StrFormat("(%d, %d, %d, %d)", color[0], color[1], color[2],
                         color[3]);
}

std::string FormatLegal(std::span<const PixelValue> legal) {
  std::vector<std::string> parts;
  for (const auto& range : Ranges(legal)) {
    const auto channels = PerComponent([&](int c) {
      const int low = range.first[c];
      const int high = range.second[c];
      return low == high ? absl::StrCat(low) : absl::StrCat(low, "..", high);
    });
    parts.push_back(absl::StrCat("(", absl::StrJoin(channels, ", "), ")"));
  }
  if (const size_t count = parts.size(); count > kMostAlternativesShown) {
    parts.resize(kMostAlternativesShown);
    parts.push_back(absl::StrCat(count - kMostAlternativesShown, " more"));
  }
  return absl::StrJoin(parts, " or ");
}

int CountUndefined(const Framebuffer& pixels) {
  int count = 0;
  pixels.rect().ForEach([&](int x, int y) {
    count += static_cast<int>(IsUndefined(pixels.At(x, y)));
  });
  return count;
}

}  // namespace texact
