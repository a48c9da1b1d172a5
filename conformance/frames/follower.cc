#include "conformance/frames/follower.h"

#include <algorithm>
#include <cstring>
#include <utility>

#include "conformance/judge/legal_pixels.h"
#include "engine/base/runs.h"
#include "engine/base/status_macros.h"

namespace texact {

namespace {

enum class Grade : uint8_t { kBackground, kTight, kLoose, kUndefined };

class Follower {
 public:
  Follower(const Script& script, const gl::Implementation& implementation,
           const v1::Rendering& rendering, const std::vector<bool>& focus)
      : script_(script),
        rendering_(rendering),
        focus_(focus),
        seen_(static_cast<size_t>(script.width) * script.height),
        grades_(seen_.size()),
        visited_(seen_.size(), -1) {
    trail_.wrong.resize(seen_.size());
    // What is read back is only near what a channel of another size holds.
    for (int c = 0; c < 4; ++c) {
      const int bits = implementation.Limit(gl::Nth(gl::RED_BITS, c));
      slack_[c] = bits == 8 || bits == 0 ? 0 : 1;
    }
  }

  void Read(int step, Framebuffer& target) {
    now_ = {.step = step, .last_good_step = last_step_};
    const std::vector<uint32_t> touched = target.TakeTouched();
    const auto visit = [&](size_t index, const char* color) {
      Rgba8 next = {};
      std::memcpy(next.data(), color, 4);
      Visit(index, next, target);
    };
    if (step == kLastRead) {
      const std::string& rgba = rendering_.image().rgba();
      for (size_t i = 0; i < seen_.size(); ++i) {
        if (std::memcmp(&rgba[4 * i], seen_[i].data(), 4) != 0)
          visit(i, &rgba[4 * i]);
      }
    } else {
      const v1::Change& change = rendering_.changes(reads_);
      size_t taken = 0;
      ForEachInRuns(change.runs(), seen_.size(),
                    [&](size_t i) { visit(i, &change.rgba()[4 * taken++]); });
    }
    for (const uint32_t index : touched)
      Visit(Flipped(index), seen_[Flipped(index)], target);
    // At first no pixel has been seen.
    for (size_t i = 0; reads_ == 0 && i < seen_.size(); ++i)
      Visit(i, seen_[i], target);
    target.TakeTouched();
    ++reads_;
    last_step_ = step;
    if (trail_.first || now_.pixels.empty()) return;
    std::ranges::sort(now_.pixels);
    now_.worst =
        AtPixel(static_cast<int>(worst_ % script_.width),
                static_cast<int>(worst_ / script_.width), seen_[worst_],
                now_.worst_legal, std::ssize(now_.pixels));
    trail_.first = std::move(now_);
  }

  Trail Finish() && {
    const auto count = [&](Grade grade) {
      return std::ranges::count(grades_, grade);
    };
    trail_.counts.set_tight(count(Grade::kTight));
    trail_.counts.set_judged(count(Grade::kTight) + count(Grade::kLoose));
    trail_.counts.set_undefined(count(Grade::kUndefined));
    return std::move(trail_);
  }

 private:
  // Between counting rows from the top and from the bottom.
  size_t Flipped(size_t index) const {
    return ((script_.height - 1 - (index / script_.width)) * script_.width) +
           (index % script_.width);
  }

  // `index` counts from the top left.
  void Visit(size_t index, Rgba8 color, Framebuffer& target) {
    if (std::exchange(visited_[index], reads_) == reads_) return;
    const Rgba8 before = std::exchange(seen_[index], color);
    const int x = static_cast<int>(index % script_.width);
    const int y = script_.height - 1 - static_cast<int>(index / script_.width);
    if (!target.InFocus(x, y)) return;
    const std::span<const PixelValue> legal = target.At(x, y);
    const int distance =
        IsLegal(legal, color) ? 0 : DistanceOutside(legal, color);
    if (focus_.empty() || focus_[Flipped(index)]) {
      const bool unjudged =
          !script_.unjudged.empty() && script_.unjudged[index];
      Measure(legal, before, unjudged, grades_[index]);
      if (distance > 0 && !unjudged) NoteWrong(index, distance, legal, before);
    }
    // After an illegal colour, the depth and the stencil may be any of those.
    narrowed_.clear();
    for (PixelValue value : legal) {
      if (distance == 0 && !value.Admits(color)) continue;
      for (int c = 0; c < 4; ++c) {
        value.low[c] = std::max<int>(distance == 0 ? value.low[c] : 0,
                                     color[c] - slack_[c]);
        value.high[c] = std::min<int>(distance == 0 ? value.high[c] : 255,
                                      color[c] + slack_[c]);
      }
      value.undefined = false;
      narrowed_.push_back(value);
    }
    target.Set(x, y, narrowed_);
  }

  void Measure(std::span<const PixelValue> legal, const Rgba8& before,
               bool unjudged, Grade& grade) {
    if (std::ranges::none_of(legal, &PixelValue::drawn)) {
      grade = Grade::kBackground;
      return;
    }
    const int span = Span(legal);
    if (grade != Grade::kBackground && span == 0 && legal.front().low == before)
      return;
    grade = unjudged || IsUndefined(legal) ? Grade::kUndefined
            : span <= kTightSpan           ? Grade::kTight
                                           : Grade::kLoose;
    trail_.could_fail =
        trail_.could_fail || (grade != Grade::kUndefined && IsTelling(legal));
  }

  void NoteWrong(size_t index, int distance, std::span<const PixelValue> legal,
                 const Rgba8& before) {
    trail_.wrong[Flipped(index)] = true;
    if (trail_.first) return;
    now_.pixels.push_back(static_cast<uint32_t>(index));
    if (distance <= now_.worst_distance) return;
    now_.worst_distance = distance;
    worst_ = index;
    now_.worst_legal.assign(legal.begin(), legal.end());
    now_.worst_before = before;
  }

  const Script& script_;
  const v1::Rendering& rendering_;
  const std::vector<bool>& focus_;
  std::array<int, 4> slack_ = {};
  // For each pixel from the top left: the driver's colour, and the read at
  // which it was last visited.
  std::vector<Rgba8> seen_;
  std::vector<Grade> grades_;
  std::vector<int> visited_;
  int reads_ = 0;
  int last_step_ = -1;
  Trail trail_;
  std::vector<PixelValue> narrowed_;

  // Of the read in hand.
  WrongRead now_;
  size_t worst_ = 0;
};

}  // namespace

WrongRead Earlier(WrongRead a, WrongRead b) {
  if (a.step != b.step) return std::move(a.step < b.step ? a : b);
  if (b.worst_distance > a.worst_distance) std::swap(a, b);
  a.pixels.insert(a.pixels.end(), b.pixels.begin(), b.pixels.end());
  std::ranges::sort(a.pixels);
  const v1::WrongPixel& worst = *a.worst.pixel;
  a.worst = AtPixel(worst.x(), worst.y(), PerComponent([&](int c) {
                      return static_cast<uint8_t>(worst.observed(c));
                    }),
                    a.worst_legal, std::ssize(a.pixels));
  return a;
}

bool CanFollow(const Script& script, const v1::Rendering& rendering) {
  const size_t area = static_cast<size_t>(script.width) * script.height;
  int reads = 0;
  for (const Instruction& instruction : script.instructions) {
    const auto* read = std::get_if<gl::ReadTarget>(&instruction.call);
    if (read == nullptr || !read->interim) continue;
    if (reads == rendering.changes_size()) return false;
    const v1::Change& change = rendering.changes(reads++);
    size_t taken = 0;
    const bool fits =
        ForEachInRuns(change.runs(), area, [&](size_t) { ++taken; });
    if (change.step() != instruction.origin || !fits ||
        change.rgba().size() != 4 * taken)
      return false;
  }
  return rendering.image().width() == script.width &&
         rendering.image().height() == script.height &&
         rendering.image().rgba().size() == 4 * area;
}

absl::StatusOr<Trail> Follow(const Script& script,
                             const gl::Implementation& implementation,
                             const Precision& precision,
                             const v1::Rendering& rendering,
                             const std::vector<bool>& focus) {
  Follower follower(script, implementation, rendering, focus);
  ASSIGN_OR_RETURN(
      const Expectation expected,
      Expect(script, implementation, precision, rendering,
             {.focus = focus, .on_read = [&](int step, Framebuffer& target) {
                follower.Read(step, target);
              }}));
  Trail trail = std::move(follower).Finish();
  // The picture has been narrowed to the driver's, so only a call can differ.
  trail.calls_are_right =
      !FindDiscrepancy(expected, rendering, /*picture=*/false);
  trail.could_fail = trail.could_fail || expected.has_telling_calls();
  trail.why_undefined = expected.why_undefined;
  trail.last_defined_step = expected.last_defined_step;
  return trail;
}

}  // namespace texact
