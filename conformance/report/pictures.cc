#include "conformance/report/pictures.h"

#include <algorithm>
#include <set>
#include <string>
#include <utility>

#include "conformance/judge/expectation.h"
#include "conformance/judge/legal_pixels.h"
#include "conformance/runner/status.h"
#include "engine/base/status_macros.h"
#include "engine/pipeline/context.h"
#include "engine/play/player.h"
#include "engine/play/renderer.h"
#include "engine/script/compile.h"

namespace texact {

namespace {

constexpr size_t kMostCases = 300;
constexpr size_t kMostBytes = size_t{32} << 20;
constexpr int kMostScenePixels = 512 * 512;

absl::StatusOr<Pictures> Make(const Script& script,
                              const gl::Implementation& implementation,
                              const v1::Rendering& observed) {
  Context<double> context(Arithmetic<double>(implementation), script.width,
                          script.height);
  ASSIGN_OR_RETURN(const v1::Rendering ideal, Play(script, context));
  if (observed.image().rgba().size() != ideal.image().rgba().size())
    return Invalid("the picture has the wrong size");
  ASSIGN_OR_RETURN(const Expectation expected,
                   Expect(script, implementation, kLenient, observed));
  Pictures pictures = {"", script.width, script.height, ideal.image().rgba(),
                       observed.image().rgba()};
  for (int y = script.height - 1; y >= 0; --y) {
    for (int x = 0; x < script.width; ++x) {
      const std::span<const PixelValue> legal = expected.pixels.At(x, y);
      const Rgba8 color = PixelAt(observed.image(), x, y);
      const PixelValue& nearest =
          *std::ranges::min_element(legal, {}, [&](const PixelValue& value) {
            return DistanceOutside({&value, 1}, color);
          });
      pictures.low.append(nearest.low.begin(), nearest.low.end());
      pictures.high.append(nearest.high.begin(), nearest.high.end());
    }
  }
  return pictures;
}

absl::StatusOr<Pictures> MakeForCase(const Case& test,
                                     const gl::Implementation& implementation,
                                     const v1::Rendering& observed) {
  ASSIGN_OR_RETURN(const v1::Scene scene, test.make(implementation));
  ASSIGN_OR_RETURN(const Script script, Compile(scene));
  ASSIGN_OR_RETURN(Pictures pictures, Make(script, implementation, observed));
  pictures.case_name = test.name;
  return pictures;
}

}  // namespace

std::optional<Pictures> PicturesOf(const Script& script,
                                   const gl::Implementation& implementation,
                                   const v1::Rendering& observed) {
  if (script.width * script.height > kMostScenePixels) return std::nullopt;
  absl::StatusOr<Pictures> pictures = Make(script, implementation, observed);
  if (!pictures.ok()) return std::nullopt;
  return *std::move(pictures);
}

std::vector<Pictures> PicturesFor(std::span<const Case> cases,
                                  const v1::Results& results) {
  std::set<std::string> leading;
  for (const v1::Finding& finding : results.findings()) {
    if (!finding.cases().empty()) leading.insert(finding.cases(0));
  }
  // No finding speaks for these, so their pictures are all that a reader has.
  const std::set<std::string> unexplained(results.unexplained_cases().begin(),
                                          results.unexplained_cases().end());
  std::multimap<int, const v1::CaseResult*> by_rank;
  for (const v1::CaseResult& result : results.cases()) {
    const int rank = leading.contains(result.name())       ? 0
                     : result.verdict().undefined()        ? 1
                     : unexplained.contains(result.name()) ? 2
                     : IsFailure(result.status())          ? 3
                                                           : 4;
    // A large frame has pictures of its own, which take no second judging.
    const v1::Image& image = result.rendering().image();
    if (result.verdict().has_wrong_draw() &&
        image.width() * image.height() > kMostScenePixels)
      continue;
    if (result.has_rendering()) by_rank.emplace(rank, &result);
  }
  const gl::Implementation implementation =
      ToImplementation(results.driver_info());
  std::vector<Pictures> all;
  size_t bytes = 0;
  for (const auto& [rank, result] : by_rank) {
    const size_t size = 4 * result->rendering().image().rgba().size();
    if (all.size() == kMostCases || bytes + size > kMostBytes) continue;
    const auto test = std::ranges::find(cases, result->name(), &Case::name);
    if (test == cases.end()) continue;
    absl::StatusOr<Pictures> pictures =
        MakeForCase(*test, implementation, result->rendering());
    if (!pictures.ok()) continue;
    bytes += size;
    all.push_back(*std::move(pictures));
  }
  return all;
}

}  // namespace texact
