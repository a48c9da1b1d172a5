#include "conformance/frames/draw_by_draw.h"

#include <algorithm>
#include <optional>
#include <set>
#include <utility>

#include "absl/strings/str_cat.h"
#include "conformance/frames/follower.h"
#include "conformance/judge/bands.h"
#include "conformance/judge/judge.h"
#include "conformance/judge/legal_pixels.h"
#include "conformance/judge/ties.h"
#include "engine/base/runs.h"
#include "engine/base/status_macros.h"
#include "engine/base/thread_pool.h"
#include "engine/script/compile.h"

namespace texact {

namespace {

// A driver reads back no more than this in one rendering. Where a scene has
// more draws, they are read in groups, and a wrong group is taken apart.
constexpr int64_t kMostPixelsRead = int64_t{1} << 28;
constexpr int64_t kMostReads = 4096;
constexpr int64_t kFewReads = 16;

struct Reading {
  Script script;
  v1::Rendering rendering;
};

std::string CallsOf(const v1::Rendering& rendering) {
  v1::Rendering calls;
  *calls.mutable_errors() = rendering.errors();
  *calls.mutable_answers() = rendering.answers();
  return calls.SerializeAsString();
}

std::vector<bool> Differing(const v1::Image& a, const v1::Image& b) {
  std::vector<bool> differing;
  PixelRect{0, 0, a.width(), a.height()}.ForEach([&](int x, int y) {
    differing.push_back(PixelAt(a, x, y) != PixelAt(b, x, y));
  });
  return differing;
}

class Inquest {
 public:
  Inquest(Renderer& renderer, const v1::Scene& scene,
          const gl::Implementation& implementation, const v1::Rendering& plain,
          std::vector<int> draws)
      : renderer_(renderer),
        scene_(scene),
        implementation_(implementation),
        plain_(plain),
        draws_(std::move(draws)) {}

  // Nothing if the scene is to be judged as a whole.
  absl::StatusOr<std::optional<v1::Verdict>> Run() {
    std::vector<int> reads = Spread(draws_);
    std::optional<Reading> reading = Read(reads, scene_.steps_size());
    // So many pictures may be too much for a server, or take too long.
    if (!reading && std::ssize(reads) > kFewReads) {
      most_reads_ = kFewReads;
      reads = Spread(draws_);
      reading = Read(reads, scene_.steps_size());
    }
    if (!reading) return std::nullopt;
    if (CallsOf(reading->rendering) != CallsOf(plain_) ||
        reading->rendering.image().rgba().size() !=
            plain_.image().rgba().size() ||
        plain_.image().width() != scene_.width())
      return std::nullopt;
    disturbed_ = Differing(reading->rendering.image(), plain_.image());
    ASSIGN_OR_RETURN(const Trail strict, FollowInBands(*reading));
    if (!strict.calls_are_right || strict.counts.judged() == 0)
      return std::nullopt;
    v1::Verdict verdict;
    verdict.set_status(strict.first ? v1::Verdict::WARN : v1::Verdict::PASS);
    verdict.set_could_fail(strict.could_fail);
    *verdict.mutable_pixels() = strict.counts;
    if (strict.first) {
      ASSIGN_OR_RETURN(std::optional<WrongRead> wrong,
                       FirstWrong(*reading, strict.wrong));
      if (wrong && wrong->step > strict.last_defined_step) return std::nullopt;
      if (wrong) {
        RETURN_IF_ERROR(Narrow(std::move(reads), *wrong));
        return Blame(*wrong, std::move(verdict));
      }
      verdict.set_reason(absl::StrCat(strict.first->worst.description,
                                      ", after steps[",
                                      DrawsOf(*strict.first).back(), "]"));
      *verdict.mutable_wrong_pixel() = *strict.first->worst.pixel;
    }
    if (strict.counts.undefined() > 0)
      absl::StrAppend(
          verdict.mutable_reason(), verdict.reason().empty() ? "" : "; ",
          strict.counts.undefined(), " undefined pixels were not judged: ",
          strict.why_undefined.empty() ? "any colour is legal there"
                                       : strict.why_undefined);
    return verdict;
  }

  // As a focus, the pixels that come out otherwise if the picture is not read.
  const std::vector<bool>& disturbed() const { return disturbed_; }

 private:
  // As many of the steps as may be read, evenly spaced and with the last.
  std::vector<int> Spread(const std::vector<int>& steps) const {
    const int64_t count = std::min(
        std::ssize(steps),
        std::clamp<int64_t>(
            kMostPixelsRead / (int64_t{scene_.width()} * scene_.height()), 4,
            most_reads_));
    std::vector<int> some(count);
    for (int64_t i = 0; i < count; ++i)
      some[i] = steps[((i + 1) * std::ssize(steps) / count) - 1];
    return some;
  }

  // Of the steps before `end`. Nothing if the driver does not give the
  // pictures.
  std::optional<Reading> Read(const std::vector<int>& reads, int end) {
    v1::Scene scene = scene_;
    scene.mutable_steps()->DeleteSubrange(end, scene.steps_size() - end);
    scene.mutable_read_after()->Assign(reads.begin(), reads.end());
    absl::StatusOr<Script> script = Compile(scene);
    if (!script.ok()) return std::nullopt;
    absl::StatusOr<v1::Rendering> rendering =
        renderer_.Render(scene, {.compiled = &*script});
    if (!rendering.ok() || !CanFollow(*script, *rendering)) return std::nullopt;
    *rendering->mutable_generated() = plain_.generated();
    return Reading{*std::move(script), *std::move(rendering)};
  }

  absl::StatusOr<Trail> FollowInBands(const Reading& reading) const {
    const Script& script = reading.script;
    const int area = script.width * script.height;
    const Cores cores(script);
    const int parts = cores.count();
    std::vector<absl::StatusOr<Trail>> trails(parts);
    ThreadPool(parts).ForEach(parts, [&](int part, int /*thread*/) {
      trails[part] = Follow(script, implementation_, kStrict, reading.rendering,
                            BandsOf(script, part, parts));
    });
    ASSIGN_OR_RETURN(Trail all, std::move(trails[0]));
    for (int part = 1; part < parts; ++part) {
      ASSIGN_OR_RETURN(Trail trail, std::move(trails[part]));
      all.counts.set_judged(all.counts.judged() + trail.counts.judged());
      all.counts.set_tight(all.counts.tight() + trail.counts.tight());
      all.counts.set_undefined(all.counts.undefined() +
                               trail.counts.undefined());
      all.could_fail = all.could_fail || trail.could_fail;
      for (int i = 0; i < area; ++i)
        all.wrong[i] = all.wrong[i] || trail.wrong[i];
      if (trail.first)
        all.first =
            all.first ? Earlier(*std::move(all.first), *std::move(trail.first))
                      : *std::move(trail.first);
      if (all.why_undefined.empty()) all.why_undefined = trail.why_undefined;
    }
    return all;
  }

  // Under the lenient profile, and whichever way of rounding lasts longest.
  absl::StatusOr<std::optional<WrongRead>> FirstWrong(
      const Reading& reading, const std::vector<bool>& focus) const {
    ASSIGN_OR_RETURN(Trail trail, Follow(reading.script, implementation_,
                                         kLenient, reading.rendering, focus));
    if (!trail.first) return std::nullopt;
    for (const Script& other : OtherRoundings(reading.script)) {
      ASSIGN_OR_RETURN(Trail second, Follow(other, implementation_, kLenient,
                                            reading.rendering, {}));
      if (!second.first) return std::nullopt;
      if (second.first->step > trail.first->step) trail = std::move(second);
    }
    return std::move(trail.first);
  }

  // Those that were made since the read before. There is at least one.
  std::vector<int> DrawsOf(const WrongRead& read) const {
    const auto end = std::ranges::upper_bound(draws_, read.step);
    const auto first = std::ranges::upper_bound(draws_, read.last_good_step);
    return {std::min(first, end - 1), end};
  }

  // Reads within the wrong group of draws, for as long as the fault still
  // shows.
  absl::Status Narrow(std::vector<int> reads, WrongRead& wrong) {
    for (std::vector<int> group = DrawsOf(wrong); group.size() > 1;) {
      std::erase_if(reads,
                    [&](int step) { return step > wrong.last_good_step; });
      std::ranges::copy(Spread(group), std::back_inserter(reads));
      const std::optional<Reading> reading = Read(reads, group.back() + 1);
      if (!reading) break;
      std::vector<bool> focus(static_cast<size_t>(scene_.width()) *
                              scene_.height());
      const uint32_t width = scene_.width();
      for (const uint32_t i : wrong.pixels)
        focus[((scene_.height() - 1 - (i / width)) * width) + (i % width)] =
            true;
      ASSIGN_OR_RETURN(std::optional<WrongRead> closer,
                       FirstWrong(*reading, focus));
      if (!closer || DrawsOf(*closer).size() >= group.size()) break;
      wrong = *std::move(closer);
      group = DrawsOf(wrong);
    }
    return absl::OkStatus();
  }

  v1::Verdict Blame(const WrongRead& wrong, v1::Verdict verdict) const {
    const std::vector<int> group = DrawsOf(wrong);
    v1::WrongDraw& draw = *verdict.mutable_wrong_draw();
    draw.set_step(group.back());
    draw.set_number(static_cast<int>(
        std::ranges::upper_bound(draws_, draw.step()) - draws_.begin()));
    draw.set_count(static_cast<int>(draws_.size()));
    draw.set_last_good_step(wrong.last_good_step);
    draw.mutable_color_before()->Assign(wrong.worst_before.begin(),
                                        wrong.worst_before.end());
    RunWriter runs(*draw.mutable_runs());
    for (const uint32_t index : wrong.pixels) runs.Add(index);
    const v1::Step& step = scene_.steps(draw.step());
    if (step.has_trace_call()) draw.set_trace_call(step.trace_call());
    verdict.set_status(v1::Verdict::FAIL);
    *verdict.mutable_wrong_pixel() = *wrong.worst.pixel;
    verdict.set_reason(absl::StrCat(
        wrong.worst.description, "; the first wrong draw is ",
        group.size() == 1
            ? ""
            : absl::StrCat("among the ", group.size(), " that end with "),
        "steps[", draw.step(), "], number ", draw.number(), " of ",
        draw.count(),
        step.has_trace_call() ? absl::StrCat(", which is call ",
                                             step.trace_call(), " of the trace")
                              : ""));
    return verdict;
  }

  Renderer& renderer_;
  const v1::Scene& scene_;
  const gl::Implementation& implementation_;
  const v1::Rendering& plain_;
  std::vector<int> draws_;
  int64_t most_reads_ = kMostReads;
  std::vector<bool> disturbed_;
};

}  // namespace

std::vector<int> DrawingSteps(const Script& script) {
  std::set<int> steps;
  for (const Instruction& each : script.instructions) {
    if (each.step >= 0 && each.is_for_engine() && gl::IsDrawing(each.call))
      steps.insert(each.step);
  }
  return {steps.begin(), steps.end()};
}

absl::StatusOr<v1::Verdict> JudgeDrawByDraw(
    Renderer& renderer, const v1::Scene& scene, const Script& script,
    const gl::Implementation& implementation, const v1::Rendering& plain) {
  std::set<int> drawing;
  for (const Instruction& each : script.instructions) {
    if (each.is_for_engine() && gl::IsDrawing(each.call) &&
        !gl::Is<gl::Clear>(each.call))
      drawing.insert(each.step);
  }
  // A trace's call is worth naming even if it is the only draw.
  if (drawing.size() <
      (std::ranges::any_of(scene.steps(), &v1::Step::has_trace_call) ? 1 : 2))
    return JudgeInParts(script, implementation, plain, Cores(script).count());
  Inquest inquest(renderer, scene, implementation, plain, DrawingSteps(script));
  ASSIGN_OR_RETURN(std::optional<v1::Verdict> verdict, inquest.Run());
  if (!verdict)
    return JudgeInParts(script, implementation, plain, Cores(script).count());
  if (verdict->status() == v1::Verdict::FAIL ||
      std::ranges::count(inquest.disturbed(), true) == 0)
    return *std::move(verdict);
  // A read makes a driver finish its work, which can hide a fault in how it
  // queues draws.
  ASSIGN_OR_RETURN(v1::Verdict whole, JudgePixels(script, implementation, plain,
                                                  inquest.disturbed()));
  if (whole.status() == v1::Verdict::FAIL) {
    absl::StrAppend(whole.mutable_reason(),
                    "; each draw is right if the picture is read after it");
  } else if (whole.status() != v1::Verdict::WARN ||
             verdict->status() == v1::Verdict::WARN) {
    return *std::move(verdict);
  }
  *whole.mutable_pixels() = verdict->pixels();
  whole.set_could_fail(true);
  return whole;
}

}  // namespace texact
