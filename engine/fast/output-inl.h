// The late tests and the blending of section 4.1.

// Highway includes it once for each of its targets.
#if defined(TEXACT_ENGINE_FAST_OUTPUT_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef TEXACT_ENGINE_FAST_OUTPUT_INL_H_
#undef TEXACT_ENGINE_FAST_OUTPUT_INL_H_
#else
#define TEXACT_ENGINE_FAST_OUTPUT_INL_H_
#endif

#include <algorithm>

#include "engine/fast/combine-inl.h"
#include "engine/fast/tests.h"

HWY_BEFORE_NAMESPACE();
namespace texact::fast::HWY_NAMESPACE {

template <typename Vector>
HWY_INLINE auto Fails(const Comparison& comparison, Vector values) {
  const hn::DFromV<Vector> tag;
  return values + hn::Set(tag, static_cast<int32_t>(comparison.add)) >
         hn::Set(tag, comparison.most);
}

HWY_INLINE Ints AlphaOf(const Pairs& color) {
  return Twice(hn::ShiftRight<16>(color[1]));
}

// Table 4.2. With `of_alpha` it is the alpha's factor.
HWY_INLINE Pairs Factor(BlendFactor factor, bool of_alpha, const Pairs& source,
                        const Pairs& destination, const Pairs& constant) {
  const auto both = [](Ints pair) HWY_ATTR { return Pairs{pair, pair}; };
  const auto one_minus = [](const Pairs& color) HWY_ATTR {
    return Pairs{OneMinusPairs(color[0]), OneMinusPairs(color[1])};
  };
  switch (factor) {
    case BlendFactor::ZERO:
      return both(All(0));
    case BlendFactor::ONE:
      break;
    case BlendFactor::SRC_COLOR:
      return source;
    case BlendFactor::ONE_MINUS_SRC_COLOR:
      return one_minus(source);
    case BlendFactor::DST_COLOR:
      return destination;
    case BlendFactor::ONE_MINUS_DST_COLOR:
      return one_minus(destination);
    case BlendFactor::SRC_ALPHA:
      return both(AlphaOf(source));
    case BlendFactor::ONE_MINUS_SRC_ALPHA:
      return one_minus(both(AlphaOf(source)));
    case BlendFactor::DST_ALPHA:
      return both(AlphaOf(destination));
    case BlendFactor::ONE_MINUS_DST_ALPHA:
      return one_minus(both(AlphaOf(destination)));
    case BlendFactor::CONSTANT_COLOR:
      return constant;
    case BlendFactor::ONE_MINUS_CONSTANT_COLOR:
      return one_minus(constant);
    case BlendFactor::CONSTANT_ALPHA:
      return both(AlphaOf(constant));
    case BlendFactor::ONE_MINUS_CONSTANT_ALPHA:
      return one_minus(both(AlphaOf(constant)));
    case BlendFactor::SRC_ALPHA_SATURATE:
      if (of_alpha) break;
      return both(
          MinPairs(AlphaOf(source), OneMinusPairs(AlphaOf(destination))));
  }
  return both(All(ToPair(1, 1)));
}

// Table 4.1, for all four channels.
HWY_INLINE Ints BlendBy(const Tests& tests, bool of_alpha, const Pairs& source,
                        const Pairs& destination) {
  const Blender& blender = of_alpha ? tests.blend_alpha : tests.blend_rgb;
  const Pairs constant = {All(tests.blend_color[0]), All(tests.blend_color[1])};
  const Pairs own =
      Factor(blender.source, of_alpha, source, destination, constant);
  const Pairs other =
      Factor(blender.destination, of_alpha, source, destination, constant);
  const auto blend = [&](int i) HWY_ATTR {
    const Ints s = MultiplyPairs(source[i], own[i]);
    const Ints d = MultiplyPairs(destination[i], other[i]);
    if (HWY_LIKELY(blender.equation == BlendEquation::FUNC_ADD))
      return AddPairs(s, d);
    if (blender.equation == BlendEquation::MIN)
      return MinPairs(source[i], destination[i]);
    if (blender.equation == BlendEquation::MAX)
      return MaxPairs(source[i], destination[i]);
    return MaxPairs(blender.equation == BlendEquation::FUNC_SUBTRACT
                        ? SubtractPairs(s, d)
                        : SubtractPairs(d, s),
                    All(0));
  };
  return Pack({blend(0), blend(1)});
}

HWY_INLINE Ints Merge(int32_t mask, Ints yes, Ints no) {
  return (yes & All(mask)) | hn::AndNot(All(mask), no);
}

// What the pixels become.
HWY_INLINE Ints Blend(const Tests& tests, const Pairs& source, Ints before) {
  if (tests.blending == Tests::Blending::kNone) return Pack(source);
  const Pairs destination = Unpack(before);
  if (tests.blending == Tests::Blending::kBySourceAlpha) {
    const Ints alpha = AlphaOf(source);
    return Pack({LerpPairs(destination[0], source[0], alpha),
                 LerpPairs(destination[1], source[1], alpha)});
  }
  if (tests.blending == Tests::Blending::kAdding) {
    const Ints alpha = AlphaOf(source);
    return Pack({AddPairs(destination[0], MultiplyPairs(source[0], alpha)),
                 AddPairs(destination[1], MultiplyPairs(source[1], alpha))});
  }
  const Ints color = BlendBy(tests, false, source, destination);
  if (tests.blend_rgb == tests.blend_alpha &&
      tests.blend_rgb.source != BlendFactor::SRC_ALPHA_SATURATE)
    return color;
  return Merge(0xFFFFFF, color, BlendBy(tests, true, source, destination));
}

class Output {
 public:
  // `end` is the first pixel that is not this thread's.
  static TEXACT_STAGE void Write(const Job& job, int32_t end, Batch& batch) {
    const Output output(job, end, batch);
    if (job.tests.overwrites) return output.Overwrite();
    output.ForEachRun([&](const Run& run, int first) HWY_ATTR {
      for (int i = 0; i < run.count; i += kLanes) {
        const int count = std::min(kLanes, run.count - i);
        if (run.pixel == Run::kScattered) {
          output.Settle(Scattered{batch.addresses + (first + i), count},
                        first + i, count);
        } else {
          output.Settle(SideBySide{run.pixel + i, end - run.pixel - i},
                        first + i, count);
        }
      }
    });
  }

 private:
  using IntMask = hn::Mask<decltype(kInts)>;

  // These two reach one vector's pixels.
  struct SideBySide {
    int32_t PixelOf(int lane) const { return pixel + lane; }
    HWY_INLINE Ints Read(const int32_t* buffer) const {
      return LoadPixels(kInts, buffer + pixel, room);
    }
    HWY_INLINE void Write(IntMask mask, Ints values, Ints /*before*/,
                          int32_t* buffer) const {
      StorePixels(kInts, mask, values, buffer + pixel, room);
    }

    int32_t pixel;
    int room;
  };

  struct Scattered {
    int32_t PixelOf(int lane) const { return addresses[lane]; }
    HWY_INLINE Ints Read(const int32_t* buffer) const {
      Lanes<int32_t, kLanes> values = {};
      for (int i = 0; i < count; ++i) values[i] = buffer[addresses[i]];
      return Load(values + 0);
    }
    HWY_INLINE void Write(IntMask mask, Ints values, Ints before,
                          int32_t* buffer) const {
      Lanes<int32_t, kLanes> after;
      Store(hn::IfThenElse(mask, values, before), after + 0);
      for (int i = 0; i < count; ++i) buffer[addresses[i]] = after[i];
    }

    const int32_t* addresses;
    int count;
  };

  HWY_INLINE Output(const Job& job, int32_t end, Batch& batch)
      : tests_(job.tests),
        pixels_(job.pixels),
        end_(end),
        batch_(batch),
        bytes_(job.plan->bytes ? batch[*job.plan->bytes] : nullptr),
        color_{Input(*job.plan, batch, job.plan->color[0]),
               Input(*job.plan, batch, job.plan->color[1])} {}

  // Runs may overlap, so they go in order.
  template <typename Visit>
  HWY_INLINE void ForEachRun(Visit visit) const {
    for (int index = 0, first = 0, count = batch_.run_count; index < count;
         ++index) {
      const Run run = batch_.runs[index];
      visit(run, first);
      first += run.count;
    }
  }

  HWY_INLINE Pairs ColorAt(int lane) const {
    return {color_[0].bits(lane), color_[1].bits(lane)};
  }

  HWY_INLINE IntMask Shown(int lane, int count) const {
    const IntMask used = hn::FirstN(kInts, count);
    return tests_.depth_test
               ? hn::And(used, Load(batch_.depths + lane) > All(-1))
               : used;
  }

  HWY_INLINE void Overwrite() const {
    int32_t* const packed = batch_.pixels + 0;
    for (int lane = 0, size = batch_.size; lane < size; lane += kLanes)
      Store(
          bytes_ != nullptr ? BitsOf(Load(bytes_ + lane)) : Pack(ColorAt(lane)),
          packed + lane);
    const int32_t* const addresses = batch_.addresses + 0;
    ForEachRun([&](const Run& run, int first) HWY_ATTR {
      if (run.pixel == Run::kScattered) {
        for (int lane = first; lane < first + run.count; ++lane)
          pixels_.colors[addresses[lane]] = packed[lane];
        return;
      }
      for (int i = 0; i < run.count; i += kLanes)
        StorePixels(kInts, Shown(first + i, std::min(kLanes, run.count - i)),
                    Load(packed + first + i), pixels_.colors + run.pixel + i,
                    end_ - run.pixel - i);
    });
  }

  static HWY_INLINE Ints After(const StencilTest::Action& action, Ints value) {
    const Ints sum =
        ((value & All(action.kept)) ^ All(action.flipped)) + All(action.added);
    return hn::Min(hn::Max(sum, All(action.least)), All(action.most));
  }

  // Sections 4.1.5 and 4.1.6, for the fragments that have come this far.
  template <typename Access>
  HWY_INLINE IntMask TestLate(const Access& access, IntMask tested, int lane,
                              int count) const {
    const Ints depth = Load(batch_.depths + lane);
    const Ints stored = tests_.tests_late ? access.Read(pixels_.depths) : depth;
    IntMask passes =
        hn::AndNot(Fails(tests_.late_depth, depth - stored), tested);
    if (tests_.stencil) {
      const StencilTest& test = *tests_.stencil;
      Lanes<int32_t, kLanes> values = {};
      for (int i = 0; i < count; ++i)
        values[i] = pixels_.stencils[access.PixelOf(i)];
      const Ints before = Load(values + 0);
      const IntMask fails =
          Fails(test.comparison,
                All(test.masked_reference) - (before & All(test.value_mask)));
      const Ints after =
          hn::IfThenElse(fails, After(test.fail, before),
                         hn::IfThenElse(passes, After(test.pass, before),
                                        After(test.depth_fail, before)));
      const Ints written =
          hn::IfThenElse(tested, Merge(test.write_mask, after, before), before);
      if (!hn::AllTrue(kInts, written == before)) {
        Store(written, values + 0);
        for (int i = 0; i < count; ++i)
          pixels_.stencils[access.PixelOf(i)] = static_cast<uint8_t>(values[i]);
      }
      passes = hn::AndNot(fails, passes);
    }
    if (tests_.writes_late) access.Write(passes, depth, stored, pixels_.depths);
    return passes;
  }

  template <typename Access>
  HWY_INLINE void Settle(const Access& access, int lane, int count) const {
    const Pairs source = ColorAt(lane);
    IntMask passes = std::is_same_v<Access, Scattered>
                         ? hn::FirstN(kInts, count)
                         : Shown(lane, count);
    if (tests_.alpha_test) {
      passes = hn::AndNot(Fails(tests_.alpha, hn::ShiftRight<16>(source[1])),
                          passes);
      if (hn::AllFalse(kInts, passes)) return;
    }
    if (tests_.tests_late || tests_.stencil)
      passes = TestLate(access, passes, lane, count);
    const Ints before = access.Read(pixels_.colors);
    access.Write(passes,
                 Merge(tests_.written, Blend(tests_, source, before), before),
                 before, pixels_.colors);
  }

  // Copies, which no store can be taken to change.
  const Tests tests_;
  const Pixels pixels_;
  int32_t end_;
  Batch& batch_;
  const float* bytes_;
  std::array<Input, 2> color_;
};

}  // namespace texact::fast::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
