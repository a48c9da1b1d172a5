#include "conformance/diagnosis/instead.h"

#include <algorithm>
#include <cstdlib>
#include <map>
#include <vector>

#include "absl/strings/str_cat.h"
#include "conformance/judge/legal_pixels.h"
#include "engine/pipeline/context.h"
#include "engine/play/player.h"

namespace texact {

namespace {

// In steps of 1/255: an error that looks like one of precision.
constexpr int kSlight = 12;

struct Pair {
  Rgba8 right;
  Rgba8 drawn;
};

// Whether it holds for nine in ten, which leaves room for edges.
template <typename Test>
bool Mostly(const std::vector<Pair>& pairs, Test test) {
  return std::ranges::count_if(pairs, test) * 10 >= std::ssize(pairs) * 9;
}

}  // namespace

std::string DescribeInstead(const Subject& subject,
                            const gl::Implementation& implementation,
                            const v1::Image& drawn, bool has_alpha) {
  const Script& script = subject.script;
  Context<double> context(Arithmetic<double>(implementation), script.width,
                          script.height);
  const absl::StatusOr<v1::Rendering> ideal = Play(script, context);
  if (!ideal.ok() || ideal->image().rgba().size() != drawn.rgba().size())
    return "";
  const int channels =
      has_alpha && implementation.Limit(gl::ALPHA_BITS) > 0 ? 4 : 3;
  // A coarse target rounds each colour by this much.
  const int noise =
      std::max(kSlight, 2 * 255 >> implementation.Limit(gl::RED_BITS));
  const auto distance = [&](const Rgba8& a, const Rgba8& b, int first,
                            int end) {
    int most = 0;
    for (int c = first; c < end; ++c)
      most = std::max(most, std::abs(a[c] - b[c]));
    return most;
  };
  const auto near = [&](const Rgba8& a, const Rgba8& b) {
    return distance(a, b, 0, channels) <= noise;
  };

  std::vector<Pair> covered;
  std::vector<Pair> wrong;
  int worst = 0;
  for (int y = 0; y < script.height; ++y) {
    for (int x = 0; x < script.width; ++x) {
      const Pair pair = {PixelAt(ideal->image(), x, y), PixelAt(drawn, x, y)};
      worst = std::max(worst, distance(pair.right, pair.drawn, 0, channels));
      if (!near(pair.right, {})) covered.push_back(pair);
      if (!near(pair.right, pair.drawn)) wrong.push_back(pair);
    }
  }
  if (worst == 0) return "";
  if (wrong.empty())
    return absl::StrCat("colours are off by up to ", worst, "/255");
  const auto blank = [&](const Pair& pair) {
    return distance(pair.drawn, {}, 0, channels) == 0;
  };
  if (Mostly(wrong, blank))
    return Mostly(covered, blank) ? "nothing is drawn, or it is all zero"
                                  : "pixels are left out, or are all zero";
  if (Mostly(wrong, [&](const Pair& pair) {
        return distance(pair.right, {}, 0, channels) == 0;
      }))
    return "pixels are drawn that should not be";
  std::map<Rgba8, int> counts;
  for (const Pair& pair : wrong) ++counts[pair.drawn];
  const Rgba8 commonest =
      std::ranges::max_element(counts, {}, [](const auto& entry) {
        return entry.second;
      })->first;
  if (Mostly(wrong, [&](const Pair& pair) {
        return distance(pair.right, pair.drawn, 0, 3) <= noise;
      })) {
    return Mostly(
               wrong,
               [&](const Pair& pair) { return pair.drawn[3] == commonest[3]; })
               ? absl::StrCat("alpha comes out as ", commonest[3])
               : "only alpha is wrong";
  }
  if (Mostly(wrong, [&](const Pair& pair) {
        return near(
            {pair.right[2], pair.right[1], pair.right[0], pair.right[3]},
            pair.drawn);
      }))
    return "red and blue are exchanged";
  if (Mostly(wrong, [&](const Pair& pair) { return pair.drawn == commonest; }))
    return "the wrong pixels are all " + FormatColor(commonest);
  return "";
}

}  // namespace texact
