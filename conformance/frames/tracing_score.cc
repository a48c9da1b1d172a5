// Seeds faults in llvmpipe, and counts how many of those that visibly change a
// frame are traced to the right draw. The catalogue's faults come first, for
// which the frames take turns. Then each frame gets a few generic mutations, at
// random.
//
//   tracing_score FRAME...
//
// Which draw is right is found without the judge, by reading the picture after
// each draw with the fault and without it.

#include <algorithm>
#include <cstdlib>
#include <iostream>
#include <memory>
#include <random>
#include <string>
#include <vector>

#include "conformance/drivers/drivers.h"
#include "conformance/faults/catalogue.h"
#include "conformance/faults/mutations.h"
#include "conformance/frames/cut.h"
#include "conformance/frames/draw_by_draw.h"
#include "conformance/judge/observe.h"
#include "engine/base/runs.h"
#include "engine/base/status_macros.h"
#include "engine/scene/scene_file.h"
#include "engine/script/compile.h"

namespace texact {

namespace {

// A change is visible if so many pixels differ by more than so many steps.
constexpr int kVisiblePixels = 50;
constexpr int kVisibleSteps = 16;

constexpr int kMutationsOfAFrame = 2;

struct Frame {
  std::string path;
  v1::Scene scene;
  Script script;
  std::string picture;
};

int CountApart(const std::string& a, const std::string& b) {
  int count = 0;
  for (size_t i = 0; i < std::min(a.size(), b.size()); i += 4) {
    bool apart = false;
    for (int c = 0; c < 3; ++c)
      apart = apart || std::abs(static_cast<uint8_t>(a[i + c]) -
                                static_cast<uint8_t>(b[i + c])) > kVisibleSteps;
    count += static_cast<int>(apart);
  }
  return count;
}

void Apply(const v1::Change& change, std::string& picture) {
  size_t taken = 0;
  ForEachInRuns(change.runs(), picture.size() / 4, [&](size_t i) {
    picture.replace(4 * i, 4, change.rgba(), 4 * taken++, 4);
  });
}

// Whether the fault changes the picture at that step, and not visibly before
// it.
absl::StatusOr<bool> IsRightDraw(const Frame& frame, int step, Renderer& sound,
                                 Renderer& faulty) {
  v1::Scene head = EndingAt(frame.scene, step);
  for (const int each : DrawingSteps(frame.script)) {
    if (each <= step) head.add_read_after(each);
  }
  ASSIGN_OR_RETURN(const v1::Rendering good, sound.Render(head));
  ASSIGN_OR_RETURN(const v1::Rendering bad, faulty.Render(head));
  if (good.changes_size() != bad.changes_size()) return false;
  std::string right(frame.picture.size(), '\0');
  std::string wrong = right;
  for (int i = 0; i < good.changes_size(); ++i) {
    Apply(good.changes(i), right);
    Apply(bad.changes(i), wrong);
    if (good.changes(i).step() == step) return right != wrong;
    if (right != wrong && CountApart(right, wrong) >= kVisiblePixels)
      return false;
  }
  return false;
}

// Empty if it is traced.
absl::StatusOr<std::string> Shortfall(
    const Frame& frame, const v1::Rendering& seen, Renderer& sound,
    Renderer& faulty, const gl::Implementation& implementation) {
  ASSIGN_OR_RETURN(
      const v1::Verdict verdict,
      JudgeDrawByDraw(faulty, frame.scene, frame.script, implementation, seen));
  if (!verdict.has_wrong_draw()) return "no draw is named: " + verdict.reason();
  ASSIGN_OR_RETURN(
      const bool right,
      IsRightDraw(frame, verdict.wrong_draw().step(), sound, faulty));
  if (!right) return "another draw is named: " + verdict.reason();
  const std::optional<Failing> alone = FirstThatFails(
      CutsTo(frame.scene, verdict, implementation), faulty, implementation);
  if (!alone) return "the draw does not fail by itself";
  return FirstThatFails({alone->scene}, sound, implementation)
             ? "its reproducer fails without the fault"
             : "";
}

absl::Status Score(const std::vector<std::string>& paths) {
  ASSIGN_OR_RETURN(std::unique_ptr<Driver> driver, LoadDriver("llvmpipe"));
  const std::unique_ptr<Renderer> sound = MakeRenderer(std::move(driver));
  ASSIGN_OR_RETURN(const v1::DriverInfo info, sound->Describe());
  std::vector<Frame> frames;
  for (const std::string& path : paths) {
    ASSIGN_OR_RETURN(v1::Scene scene, LoadScene(path));
    ASSIGN_OR_RETURN(Script script, Compile(scene));
    ASSIGN_OR_RETURN(const v1::Rendering rendering, sound->Render(scene));
    frames.push_back(
        {path, std::move(scene), std::move(script), rendering.image().rgba()});
  }
  int visible = 0;
  int traced = 0;
  // Whether the fault shows in the frame.
  const auto attempt = [&](const Fault& fault,
                           const Frame& frame) -> absl::StatusOr<bool> {
    if (!fault.rewrite || !Touches(fault, frame.script)) return false;
    ASSIGN_OR_RETURN(driver, LoadDriver("llvmpipe"));
    const std::unique_ptr<Renderer> faulty =
        MakeRenderer(WithFault(std::move(driver), fault));
    const absl::StatusOr<v1::Rendering> seen =
        Observe(*faulty, frame.scene, {.compiled = &frame.script});
    if (!seen.ok() ||
        CountApart(seen->image().rgba(), frame.picture) < kVisiblePixels)
      return false;
    ASSIGN_OR_RETURN(
        const std::string shortfall,
        Shortfall(frame, *seen, *sound, *faulty, ToImplementation(info)));
    ++visible;
    traced += static_cast<int>(shortfall.empty());
    std::cout << frame.path << ": " << fault.summary << ": "
              << (shortfall.empty() ? "traced" : shortfall) << '\n'
              << std::flush;
    return true;
  };
  for (const Fault& fault : Catalogue()) {
    bool shown = false;
    for (size_t i = 0; i < frames.size() && !shown; ++i) {
      ASSIGN_OR_RETURN(shown,
                       attempt(fault, frames[(visible + i) % frames.size()]));
    }
  }
  for (const Frame& frame : frames) {
    std::vector<Fault> faults = MutationsOf(frame.script);
    std::ranges::shuffle(faults, std::mt19937(1));
    const int enough = visible + kMutationsOfAFrame;
    for (size_t i = 0; i < faults.size() && visible < enough; ++i)
      RETURN_IF_ERROR(attempt(faults[i], frame).status());
  }
  std::cout << traced << " of " << visible << " traced\n";
  return absl::OkStatus();
}

}  // namespace

}  // namespace texact

int main(int argc, char** argv) {
  const absl::Status status = texact::Score({argv + 1, argv + argc});
  if (!status.ok()) std::cerr << status << '\n';
  return status.ok() ? 0 : 2;
}
