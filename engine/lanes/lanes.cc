#include "engine/lanes/lanes.h"

#include <algorithm>
#include <memory>
#include <span>

#include "engine/base/vector_targets.h"
#include "engine/pipeline/painter.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/lanes/lanes.cc"
#include <hwy/foreach_target.h>

#include "engine/lanes/operations-inl.h"
#include "engine/lanes/shading-inl.h"

HWY_BEFORE_NAMESPACE();
namespace texact::lanes::HWY_NAMESPACE {

#if TEXACT_HAS_LANES

class LanePainter final : public BatchPainter {
 public:
  explicit LanePainter(Painter<Interval>& plain)
      : plain_(plain),
        arithmetic_(plain.arithmetic()),
        shader_(arithmetic_, plain.state(), plain.active()),
        operations_(arithmetic_, plain.state().operations, plain.operations()) {
  }

  void Paint(const Surface& surface,
             std::span<const Fragment> fragments) override {
    // A reason that is waiting goes to the next fragment, as an undefined one.
    const bool defined =
        surface.undefined == nullptr && !plain_.active().undefined;
    while (!fragments.empty()) {
      const size_t count = defined && !plain_.arithmetic().is_undefined()
                               ? std::min<size_t>(kLanes, fragments.size())
                               : 1;
      if (count == 1) {
        plain_.Paint(surface, fragments[0]);
      } else {
        PaintLanes(surface, fragments.first(count));
      }
      fragments = fragments.subspan(count);
    }
  }

 private:
  TEXACT_STAGE void PaintLanes(const Surface& surface,
                               std::span<const Fragment> fragments) {
    Framebuffer& target = plain_.operations().target();
    const int count = static_cast<int>(fragments.size());
    Numbers x;
    Numbers y;
    unsigned single = 0;
    for (int i = 0; i < kLanes; ++i) {
      const Fragment& fragment = fragments[std::min(i, count - 1)];
      x[i] = fragment.x;
      y[i] = fragment.y;
      const std::span<const PixelValue> before =
          target.At(fragment.x, fragment.y);
      pixels_[i] = before[0];
      single |= before.size() == 1 ? 1U << i : 0;
    }
    const Sample sample(surface.data, Load(x), Load(y));
    const Ranges depth = LaneArithmetic::Load(sample.Depth().range());
    unsigned doubtful = surface.doubtful ? ~0U : 0;
    for (int plane = 0; surface.doubtful_planes >> plane != 0; ++plane) {
      if ((surface.doubtful_planes >> plane & 1) != 0)
        doubtful |= Bits(
            ~(sample.Get(VertexData::kClipDistance + plane).range().lo >= 0));
    }
    arithmetic_.Start(count);
    const LaneAlternatives& colors = shader_.Shade(sample, surface.footprints);
    const unsigned kept = Bits(arithmetic_.kept());
    unsigned done = kept & single & ~Bits(colors.lanes(1));
    if (done != 0)
      done &=
          operations_.Apply(colors[0], depth, surface.depth_source, pixels_);
    for (int i = 0; i < count; ++i) {
      Fragment fragment = fragments[i];
      if ((doubtful >> i & 1) != 0) fragment.coverage = {.certain = false};
      if ((kept >> i & 1) == 0) {
        plain_.Paint(surface, fragments[i]);
      } else if ((done >> i & 1) == 0) {
        WriteLane(surface, fragment, depth, colors, i);
      } else if (fragment.coverage.certain) {
        pixels_[i].edge = fragment.coverage.edge;
        target.Set(fragment.x, fragment.y, {&pixels_[i], 1});
      } else {
        plain_.operations().Write(fragment, pixels_[i]);
      }
    }
  }

  static Interval InLane(const Ranges& ranges, int lane) {
    return {Store(ranges.lo)[lane], Store(ranges.hi)[lane]};
  }

  TEXACT_STAGE void WriteLane(const Surface& surface, const Fragment& fragment,
                              const Ranges& depth,
                              const LaneAlternatives& colors, int lane) {
    shaded_.fragment = fragment;
    shaded_.depth = InLane(depth, lane);
    shaded_.depth_source = surface.depth_source;
    shaded_.back = surface.back;
    shaded_.colors.Clear();
    for (int i = 0; (Bits(colors.lanes(i)) >> lane & 1) != 0; ++i) {
      Color<Interval> color;
      for (int c = 0; c < 4; ++c) color[c] = InLane(colors[i][c], lane);
      shaded_.colors.Append(color);
    }
    plain_.operations().Write(shaded_);
  }

  Painter<Interval>& plain_;
  Arithmetic<Ranges> arithmetic_;
  LaneShader shader_;
  LaneOperations operations_;
  std::array<PixelValue, kLanes> pixels_;
  ShadedFragment<Interval> shaded_ = {};
};

std::unique_ptr<BatchPainter> MakePainter(Painter<Interval>& plain) {
  for (const ActiveUnit& unit : plain.active().units) {
    if (!LaneLookup::Takes(unit.sampler)) return nullptr;
  }
  return std::make_unique<LanePainter>(plain);
}

#else

std::unique_ptr<BatchPainter> MakePainter(Painter<Interval>& /*plain*/) {
  return nullptr;
}

#endif

}  // namespace texact::lanes::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace texact {

namespace lanes {

HWY_EXPORT(MakePainter);

class BatchedStages final : public Stages<Interval> {
 public:
  std::unique_ptr<BatchPainter> Batched(
      Painter<Interval>& painter) const override {
    return HWY_DYNAMIC_DISPATCH(MakePainter)(painter);
  }
};

}  // namespace lanes

const Stages<Interval>& LaneStages() {
  static const auto* const kStages = new lanes::BatchedStages;
  return *kStages;
}

}  // namespace texact
#endif
