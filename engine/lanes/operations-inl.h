// The tests and blending of Operations, for several fragments at once. It takes
// a fragment with one colour, on a pixel with one value, if no test is open.

// Highway includes it once for each of its targets.
#if defined(TEXACT_ENGINE_LANES_OPERATIONS_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef TEXACT_ENGINE_LANES_OPERATIONS_INL_H_
#undef TEXACT_ENGINE_LANES_OPERATIONS_INL_H_
#else
#define TEXACT_ENGINE_LANES_OPERATIONS_INL_H_
#endif

#include <array>
#include <bit>
#include <span>

#include "engine/fragment/blend.h"
#include "engine/fragment/operations.h"
#include "engine/lanes/arithmetic-inl.h"
#include "engine/math/compare.h"

#if TEXACT_HAS_LANES
HWY_BEFORE_NAMESPACE();
namespace texact::lanes::HWY_NAMESPACE {

class LaneOperations {
 public:
  // The references must outlive this.
  LaneOperations(Arithmetic<Ranges>& arithmetic,
                 const FragmentOperations& state,
                 const Operations<Interval>& plain)
      : arithmetic_(arithmetic),
        state_(state),
        depth_bits_(state.depth_test ? plain.depth_bits() : 0),
        usable_(!state.stencil_test && !state.logic &&
                (depth_bits_ == 0 || depth_bits_ >= 8)) {
    for (int c = 0; c < 4; ++c) {
      const int bits = plain.color_bits()[c];
      usable_ = usable_ && (bits == 0 || bits == 8);
      written_[c] = bits != 0 && state.color_mask[c] ? 255 : 0;
      whole_ = whole_ && (bits == 0 || state.color_mask[c]);
    }
  }

  // Turns each of `pixels` into what its fragment makes of it. Gives a bit for
  // each lane that it could do.
  TEXACT_STAGE unsigned Apply(const Colors& color, const Ranges& depth,
                              uint32_t depth_source,
                              std::array<PixelValue, kLanes>& pixels) {
    if (!usable_) return 0;
    Mask passing = ~NoLanes();
    Mask open = NoLanes();
    const auto test = [&](const Outcomes& outcomes) HWY_ATTR {
      open = open | (passing & outcomes.passes & outcomes.fails);
      passing = passing & outcomes.passes;
    };
    if (state_.alpha_test) test(AlphaTest(color[kAlpha]));
    Ranges steps;
    if (depth_bits_ > 0) {
      steps = arithmetic_.ToFixed(depth, depth_bits_);
      test(DepthTest(steps, depth_source, pixels));
    }
    const Numbers nearest = Store(steps.lo);
    const Numbers farthest = Store(steps.hi);
    const auto [low, high] =
        Stored(state_.blend ? Blend(color, pixels) : color);
    const unsigned passed = Bits(passing);
    for (int i = 0; i < kLanes; ++i) {
      PixelValue& pixel = pixels[i];
      pixel.drawn = true;
      if ((passed >> i & 1) == 0) continue;
      if (depth_bits_ > 0 && state_.depth_mask) {
        pixel.depth_low = static_cast<uint32_t>(nearest[i]);
        pixel.depth_high = static_cast<uint32_t>(farthest[i]);
        pixel.depth_source = depth_source;
      }
      // What is blended with an undefined colour is undefined.
      const bool undefined = state_.blend && pixel.undefined;
      pixel.low =
          Overwritten(pixel.low, undefined ? Rgba8{} : low[i], written_);
      pixel.high =
          Overwritten(pixel.high, undefined ? written_ : high[i], written_);
      pixel.undefined = undefined || (pixel.undefined && !whole_);
    }
    return Bits(~open);
  }

 private:
  using Pixels = std::array<PixelValue, kLanes>;

  // The lanes that may do each.
  struct Outcomes {
    Mask passes = NoLanes();
    Mask fails = NoLanes();
  };

  static void Compare(CompareFunction function, const Ranges& difference,
                      Outcomes& outcomes) {
    const std::array signs = {difference.lo < 0, Overlap(difference, 0),
                              difference.hi > 0};
    for (int i = 0; i < 3; ++i) {
      Mask& lanes = Holds(function, i - 1) ? outcomes.passes : outcomes.fails;
      lanes = lanes | signs[i];
    }
  }

  Outcomes AlphaTest(const Ranges& alpha) const {
    Outcomes outcomes;
    for (const double one : kAlphaTestScales)
      Compare(state_.alpha_function,
              arithmetic_.Nearest(alpha * one) -
                  arithmetic_.Nearest(state_.alpha_reference * one),
              outcomes);
    return outcomes;
  }

  Outcomes DepthTest(const Ranges& steps, uint32_t source,
                     const Pixels& pixels) const {
    Numbers low;
    Numbers high;
    Numbers same;
    for (int i = 0; i < kLanes; ++i) {
      low[i] = pixels[i].depth_low;
      high[i] = pixels[i].depth_high;
      same[i] = source != 0 && source == pixels[i].depth_source ? 1 : 0;
    }
    Outcomes outcomes;
    Compare(state_.depth_function,
            Select(Load(same) > 0, Ranges(0),
                   steps - Ranges(Load(low), Load(high))),
            outcomes);
    return outcomes;
  }

  TEXACT_STAGE Colors Blend(const Colors& color, const Pixels& pixels) {
    std::array<std::array<int32_t, kLanes>, 2> ends;
    for (int i = 0; i < kLanes; ++i) {
      ends[0][i] = std::bit_cast<int32_t>(pixels[i].low);
      ends[1][i] = std::bit_cast<int32_t>(pixels[i].high);
    }
    const auto channel = [&](int end, int c) HWY_ATTR {
      const Ints bytes =
          hn::ShiftRightSame(hn::LoadU(kInts, ends[end].data()), 8 * c);
      return Reals(hn::PromoteTo(kDoubles, bytes & hn::Set(kInts, 255))) / 255;
    };
    BlendInputs<Ranges> in;
    for (int c = 0; c < 4; ++c) {
      in.source[c] = arithmetic_.MaybeRounded(color[c], 8);
      in.destination[c] = {channel(0, c), channel(1, c)};
      in.constant[c] = arithmetic_.MaybeRounded(state_.blend_color[c], 8);
    }
    Colors blended;
    for (int c = 0; c < 4; ++c)
      blended[c] = BlendChannel(
          arithmetic_, c == kAlpha ? state_.blend_alpha : state_.blend_rgb, c,
          in);
    return blended;
  }

  // The least and the greatest bytes.
  std::array<std::array<Rgba8, kLanes>, 2> Stored(const Colors& color) const {
    std::array ends = {hn::Zero(kInts), hn::Zero(kInts)};
    for (int c = 0; c < 4; ++c) {
      const Ranges steps = arithmetic_.ToFixed(color[c], 8);
      ends[0] |= hn::ShiftLeftSame(hn::DemoteTo(kInts, steps.lo.lanes), 8 * c);
      ends[1] |= hn::ShiftLeftSame(hn::DemoteTo(kInts, steps.hi.lanes), 8 * c);
    }
    return std::bit_cast<std::array<std::array<Rgba8, kLanes>, 2>>(ends);
  }

  Arithmetic<Ranges>& arithmetic_;
  const FragmentOperations& state_;
  // Zero without a depth test.
  int depth_bits_;
  bool usable_;
  Rgba8 written_ = {};
  // Whether every channel that there is gets written.
  bool whole_ = true;
};

}  // namespace texact::lanes::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#endif
