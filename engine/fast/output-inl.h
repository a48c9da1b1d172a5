// The tests and blending of section 4.1. Colours are rounded to nearest.

// Highway includes it once for each of its targets.
#if defined(TEXACT_ENGINE_FAST_OUTPUT_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef TEXACT_ENGINE_FAST_OUTPUT_INL_H_
#undef TEXACT_ENGINE_FAST_OUTPUT_INL_H_
#else
#define TEXACT_ENGINE_FAST_OUTPUT_INL_H_
#endif

#include "engine/fast/kernels.h"
#include "engine/fast/vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace texact::fast::HWY_NAMESPACE {

// A channel may lie a rounding error outside [0, 1].
HWY_INLINE Ints Pack(const Colors& colors) {
  const auto code = [&](int c)
                        HWY_ATTR { return Nearest(colors[c] * All(255.0F)); };
  return code(0) | hn::ShiftLeft<8>(code(1)) | hn::ShiftLeft<16>(code(2)) |
         hn::ShiftLeft<24>(code(3));
}

HWY_INLINE Colors Unpack(Ints pixels) {
  const auto value = [](Ints codes) HWY_ATTR {
    return ToFloats(codes & All(0xFF)) * All(1.0F / 255);
  };
  return {value(pixels), value(hn::ShiftRight<8>(pixels)),
          value(hn::ShiftRight<16>(pixels)), value(hn::ShiftRight<24>(pixels))};
}

// Table 4.2.
HWY_INLINE Floats BlendWeight(BlendFactor factor, int c, const Colors& source,
                              const Colors& destination, const Vec4& constant) {
  const Floats one = All(1.0F);
  switch (factor) {
    case BlendFactor::ZERO:
      return All(0.0F);
    case BlendFactor::ONE:
      return one;
    case BlendFactor::SRC_COLOR:
      return source[c];
    case BlendFactor::ONE_MINUS_SRC_COLOR:
      return one - source[c];
    case BlendFactor::DST_COLOR:
      return destination[c];
    case BlendFactor::ONE_MINUS_DST_COLOR:
      return one - destination[c];
    case BlendFactor::SRC_ALPHA:
      return source[kAlpha];
    case BlendFactor::ONE_MINUS_SRC_ALPHA:
      return one - source[kAlpha];
    case BlendFactor::DST_ALPHA:
      return destination[kAlpha];
    case BlendFactor::ONE_MINUS_DST_ALPHA:
      return one - destination[kAlpha];
    case BlendFactor::CONSTANT_COLOR:
      return All(static_cast<float>(constant[c]));
    case BlendFactor::ONE_MINUS_CONSTANT_COLOR:
      return All(static_cast<float>(1 - constant[c]));
    case BlendFactor::CONSTANT_ALPHA:
      return All(static_cast<float>(constant[kAlpha]));
    case BlendFactor::ONE_MINUS_CONSTANT_ALPHA:
      return All(static_cast<float>(1 - constant[kAlpha]));
    case BlendFactor::SRC_ALPHA_SATURATE:
      break;
  }
  return c == kAlpha ? one : hn::Min(source[kAlpha], one - destination[kAlpha]);
}

// Table 4.1.
HWY_INLINE Colors Blend(const FragmentOperations& state, const Colors& source,
                        const Colors& destination) {
  Colors result;
  for (int c = 0; c < 4; ++c) {
    const Blender& blender = c == kAlpha ? state.blend_alpha : state.blend_rgb;
    const Floats s = source[c] * BlendWeight(blender.source, c, source,
                                             destination, state.blend_color);
    const Floats d =
        destination[c] * BlendWeight(blender.destination, c, source,
                                     destination, state.blend_color);
    switch (blender.equation) {
      case BlendEquation::FUNC_ADD:
        result[c] = Clamp(s + d, 0, 1);
        break;
      case BlendEquation::FUNC_SUBTRACT:
        result[c] = Clamp(s - d, 0, 1);
        break;
      case BlendEquation::FUNC_REVERSE_SUBTRACT:
        result[c] = Clamp(d - s, 0, 1);
        break;
      case BlendEquation::MIN:
        result[c] = hn::Min(source[c], destination[c]);
        break;
      case BlendEquation::MAX:
        result[c] = hn::Max(source[c], destination[c]);
        break;
    }
  }
  return result;
}

// Calls `visit` with a lane, its pixel, and how many of the run's fragments are
// left. Runs may overlap, so they go in order.
template <typename Visit>
HWY_INLINE void ForEachVectorOfRuns(const Batch& batch, Visit visit) {
  for (int run = 0, lane = 0, runs = batch.run_count; run < runs; ++run) {
    const auto [pixel, count] = batch.runs[run];
    for (int i = 0; i < count; i += kLanes)
      visit(lane + i, pixel + i, count - i);
    lane += count;
  }
}

inline void Output(const Plan& plan, const Pixels& pixels, Batch& batch) {
  const std::array<const float*, 4> channels = {
      batch[plan.color[0]], batch[plan.color[1]], batch[plan.color[2]],
      batch[plan.color[3]]};
  const auto colors_at = [&](int lane) HWY_ATTR {
    return Colors{Load(channels[0] + lane), Load(channels[1] + lane),
                  Load(channels[2] + lane), Load(channels[3] + lane)};
  };
  const FragmentOperations& state = *plan.fragment_operations;
  for (int lane = 0, size = batch.size;
       lane < size && !plan.copies_texels && !state.blend; lane += kLanes)
    Store(Pack(colors_at(lane)), &batch.pixels.values[lane]);
  Rgba8* const colors = pixels.colors;
  if (plan.overwrites) {
    return ForEachVectorOfRuns(
        batch, [&](int lane, size_t pixel, int count) HWY_ATTR {
          StorePixels(Load(&batch.pixels.values[lane]), colors + pixel, count);
        });
  }

  const Ints written = All(std::bit_cast<int>(PerComponent(
      [&](int c) -> uint8_t { return state.color_mask[c] ? 255 : 0; })));
  const Floats reference =
      All(static_cast<float>(Round(state.alpha_reference * 255)));
  ForEachVectorOfRuns(batch, [&](int lane, size_t pixel, int count) HWY_ATTR {
    Mask passes = hn::FirstN(kFloats, kLanes);
    if (state.alpha_test)
      passes = Compare(
          state.alpha_function,
          hn::Floor((Load(channels[kAlpha] + lane) * All(255.0F)) + All(0.5F)),
          reference);
    if (state.depth_test) {
      const Ints stored = LoadPixels(pixels.depths + pixel, count);
      const Ints depth = Load(&batch.depths.values[lane]);
      passes = hn::And(passes, Compare(state.depth_function, ToFloats(depth),
                                       ToFloats(stored)));
      if (state.depth_mask)
        StorePixels(Select(passes, depth, stored), pixels.depths + pixel,
                    count);
    }
    const Ints before = LoadPixels(colors + pixel, count);
    const Ints color = state.blend
                           ? Pack(Blend(state, colors_at(lane), Unpack(before)))
                           : Load(&batch.pixels.values[lane]);
    StorePixels(
        Select(passes, (color & written) | hn::AndNot(written, before), before),
        colors + pixel, count);
  });
}

}  // namespace texact::fast::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
