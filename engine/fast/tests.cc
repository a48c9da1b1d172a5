#include "engine/fast/tests.h"

#include <algorithm>
#include <bit>
#include <cmath>

#include "engine/fast/registers.h"

namespace texact::fast {

namespace {

// One step of an 8-bit colour, where 1 is kHalfOne.
constexpr double kColorStep = kHalfOne / 255.0;
// Either neighbour of a colour is legal, so one that is within half a step may
// be rounded. Blending and rounding take the rest of that.
constexpr int kMostError = 55;

bool ReadsSource(BlendFactor factor) {
  using enum BlendFactor;
  return factor == SRC_COLOR || factor == ONE_MINUS_SRC_COLOR ||
         factor == SRC_ALPHA || factor == ONE_MINUS_SRC_ALPHA ||
         factor == SRC_ALPHA_SATURATE;
}

constexpr Blender kBySourceAlpha = {
    .source = BlendFactor::SRC_ALPHA,
    .destination = BlendFactor::ONE_MINUS_SRC_ALPHA};
constexpr Blender kAdding = {.source = BlendFactor::SRC_ALPHA,
                             .destination = BlendFactor::ONE};

// The most by which blending multiplies an error in the source.
int GainOf(const Blender& blender) {
  if (blender == kBySourceAlpha) return 2;
  return 1 + (ReadsSource(blender.source) ? 1 : 0) +
         (ReadsSource(blender.destination) ? 1 : 0);
}

// Section 4.1.4 compares at the target's 8 bits or at more. Between where the
// two turn, on the side of the reference that `side` gives, any outcome is
// legal.
Interval Turning(double reference, int side) {
  const auto turn = [&](double parts) {
    return side * (std::floor((side * reference * 255 * parts) + 0.5) + 0.5) /
           parts * kColorStep;
  };
  return Hull(turn(1), turn(16));
}

StencilTest::Action ActionOf(StencilAction action, int32_t reference) {
  switch (action) {
    case StencilAction::KEEP:
      break;
    case StencilAction::ZERO:
      return {.kept = 0};
    case StencilAction::REPLACE:
      return {.kept = 0, .added = reference};
    case StencilAction::INCR:
      return {.added = 1, .most = 255};
    case StencilAction::DECR:
      return {.added = -1, .least = 0};
    case StencilAction::INVERT:
      return {.flipped = 255};
    case StencilAction::INCR_WRAP:
      return {.added = 1};
    case StencilAction::DECR_WRAP:
      return {.added = -1};
  }
  return {};
}

StencilTest TestOf(const StencilFace& face) {
  const int32_t reference = std::clamp(face.reference, 0, 255);
  const auto value_mask = static_cast<int32_t>(face.value_mask & 255);
  return {Comparison::Of(face.function),
          reference & value_mask,
          value_mask,
          static_cast<int32_t>(face.write_mask & 255),
          ActionOf(face.fail, reference),
          ActionOf(face.depth_fail, reference),
          ActionOf(face.pass, reference)};
}

}  // namespace

Comparison Comparison::Of(CompareFunction function, int32_t low, int32_t high) {
  constexpr int32_t kFar = 1 << 29;
  // From `first` up to `last`, which wraps round if that is the lesser.
  const auto range = [](uint32_t first, uint32_t last) {
    return Comparison{0x80000000 - first,
                      static_cast<int32_t>((last - first) ^ 0x80000000)};
  };
  switch (function) {
    case CompareFunction::NEVER:
      return range(kFar, kFar);
    case CompareFunction::LESS:
      return range(-kFar, low - 1);
    case CompareFunction::EQUAL:
      return range(low, high);
    case CompareFunction::LEQUAL:
      return range(-kFar, high);
    case CompareFunction::GREATER:
      return range(high + 1, kFar);
    case CompareFunction::NOTEQUAL:
      return range(high + 1, low - 1);
    case CompareFunction::GEQUAL:
      return range(low, kFar);
    case CompareFunction::ALWAYS:
      break;
  }
  return {};
}

Tests::Tests(const FragmentOperations& state, bool stencils)
    : alpha_test(state.alpha_test &&
                 state.alpha_function != CompareFunction::ALWAYS),
      depth_test(state.depth_test),
      blend_rgb(state.blend_rgb),
      blend_alpha(state.blend_alpha),
      written(std::bit_cast<int32_t>(PerComponent(
          [&](int c) -> uint8_t { return state.color_mask[c] ? 255 : 0; }))),
      overwrites(!alpha_test && !stencils && !state.blend && written == -1),
      tolerance(kMostError) {
  using enum CompareFunction;
  if (state.blend) {
    blending = Blending::kOther;
    if (blend_rgb == blend_alpha && blend_rgb == kBySourceAlpha)
      blending = Blending::kBySourceAlpha;
    if (blend_rgb == blend_alpha && blend_rgb == kAdding)
      blending = Blending::kAdding;
    const Vec4& color = state.blend_color;
    blend_color = {ToPair(color[0], color[2]), ToPair(color[1], color[3])};
    tolerance /= std::max(GainOf(blend_rgb), GainOf(blend_alpha));
  }
  if (alpha_test) {
    const CompareFunction function = state.alpha_function;
    const Interval below = Turning(state.alpha_reference, -1);
    const Interval above = Turning(state.alpha_reference, 1);
    alpha = Comparison::Of(function, ToInt(std::ceil(Mid(below))),
                           ToInt(std::floor(Mid(above))));
    const auto stay_within = [&](Interval range) {
      tolerance = std::min(tolerance, ToInt((range.hi - range.lo) / 2) - 1);
    };
    if (function != GREATER && function != LEQUAL) stay_within(below);
    if (function != LESS && function != GEQUAL) stay_within(above);
  }
  if (stencils) stencil = TestOf(state.stencil[0]);
  if (!depth_test) return;
  tests_late = stencils || (state.depth_mask && alpha_test);
  writes_late = state.depth_mask && tests_late;
  writes_early = state.depth_mask && !tests_late;
  late_depth = Comparison::Of(state.depth_function);
  const bool hidden_ones_act =
      stencils && (state.stencil[0].fail != StencilAction::KEEP ||
                   state.stencil[0].depth_fail != StencilAction::KEEP);
  // Under the other functions, a fragment that is hidden now stays so.
  if (!hidden_ones_act && (!writes_late || state.depth_function != NOTEQUAL))
    early_depth = late_depth;
}

}  // namespace texact::fast
