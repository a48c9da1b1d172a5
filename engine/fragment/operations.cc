#include "engine/fragment/operations.h"

#include <algorithm>
#include <optional>

#include "engine/fragment/bit_operations.h"
#include "engine/fragment/blend.h"
#include "engine/math/compare.h"

namespace texact {

namespace {

constexpr size_t kMostPairs = 64;

void StoreDepth(Interval steps, uint32_t source, PixelValue& pixel) {
  pixel.depth_low = static_cast<uint32_t>(steps.lo);
  pixel.depth_high = static_cast<uint32_t>(steps.hi);
  pixel.depth_source = source;
}

}  // namespace

PixelRect Window(const FragmentOperations& state, const PixelRect& target) {
  if (!state.scissor_test) return target;
  const auto [x, y, width, height] = state.scissor;
  return target.Intersect({x, y, ToInt(static_cast<double>(x) + width),
                           ToInt(static_cast<double>(y) + height)});
}

template <typename N>
Operations<N>::Operations(Arithmetic<N>& arithmetic,
                          const FragmentOperations& state,
                          Target<N>& framebuffer)
    : arithmetic_(&arithmetic),
      state_(&state),
      framebuffer_(&framebuffer),
      window_(Window(state, framebuffer.rect())),
      color_bits_(PerComponent([&](int c) {
        return std::min(
            8, arithmetic.implementation().Limit(gl::Nth(gl::RED_BITS, c)));
      })),
      depth_bits_(arithmetic.implementation().Limit(gl::DEPTH_BITS)),
      most_stencil_(
          (1U << arithmetic.implementation().Limit(gl::STENCIL_BITS)) - 1) {
  if constexpr (Arithmetic<N>::kBounds)
    may_hide_ = framebuffer.is_watched() && state.depth_test &&
                depth_bits_ > 0 && !state.stencil_test;
}

template <typename N>
PixelRect Operations<N>::TakeBand(PixelRect& rect) const {
  PixelRect band = rect;
  if constexpr (Arithmetic<N>::kBounds) {
    while (band.bottom < rect.top && !framebuffer_->InFocus(band.bottom))
      ++band.bottom;
    band.top = band.bottom;
    while (band.top < rect.top && framebuffer_->InFocus(band.top)) ++band.top;
  }
  rect.bottom = band.top;
  return band;
}

template <typename N>
bool Operations<N>::PassesAlphaTest(N alpha) {
  if (!state_->alpha_test) return true;
  const double one = kAlphaTestScales[arithmetic_->Either(true) ? 1 : 0];
  return Compare(*arithmetic_, state_->alpha_function,
                 arithmetic_->Nearest(alpha * one),
                 arithmetic_->Nearest(state_->alpha_reference * one));
}

// Section 4.1.5.
template <typename N>
bool Operations<N>::PassesStencilTest(const StencilFace& face,
                                      const PixelValue& pixel) {
  const uint32_t reference =
      std::clamp<int>(face.reference, 0, most_stencil_) & face.value_mask;
  std::array<bool, 2> may = {};
  for (uint32_t value = pixel.stencil_low; value <= pixel.stencil_high;
       ++value) {
    const uint32_t stored = value & face.value_mask;
    may[Holds(face.function, reference < stored   ? -1
                             : reference > stored ? 1
                                                  : 0)
            ? 1
            : 0] = true;
  }
  return may[1] && !arithmetic_->Either(may[0]);
}

template <typename N>
void Operations<N>::Act(StencilAction action, const StencilFace& face,
                        PixelValue& pixel) const {
  const uint32_t reference = std::clamp<int>(face.reference, 0, most_stencil_);
  uint32_t low = most_stencil_;
  uint32_t high = 0;
  for (uint32_t value = pixel.stencil_low; value <= pixel.stencil_high;
       ++value) {
    const uint32_t next =
        (AfterAction(action, value, reference, most_stencil_) &
         face.write_mask) |
        (value & ~face.write_mask);
    low = std::min(low, next);
    high = std::max(high, next);
  }
  pixel.stencil_low = static_cast<uint8_t>(low);
  pixel.stencil_high = static_cast<uint8_t>(high);
}

// Section 4.1.10, in steps of the channel.
template <typename N>
N Operations<N>::AfterLogic(N source, int channel, const PixelValue& pixel) {
  const double one = FixedOne(color_bits_[channel]);
  const auto narrow = [&](int byte) { return ToInt(Round(byte * one / 255)); };
  const int first = narrow(pixel.low[channel]);
  const int last = narrow(pixel.high[channel]);
  if ((Hi(source) - Lo(source) + 1) * (last - first + 1) > kMostPairs)
    return arithmetic_->Between(0, 0, one);
  Interval results(one, 0);
  for (int s = ToInt(Lo(source)); s <= ToInt(Hi(source)); ++s) {
    for (int d = first; d <= last; ++d) {
      const double result = texact::AfterLogic(state_->logic_operation, s, d) &
                            static_cast<uint32_t>(one);
      results = {Min(results.lo, result), Max(results.hi, result)};
    }
  }
  return arithmetic_->Load(results);
}

template <typename N>
bool Operations<N>::Hides(const ShadedFragment<N>& shaded) {
  const N steps =
      arithmetic_->ToFixed(shaded.depth, depth_bits_, /*either_neighbor=*/true);
  bool passes = false;
  for (const PixelValue& pixel :
       framebuffer_->At(shaded.fragment.x, shaded.fragment.y)) {
    arithmetic_->ForEachPath(
        [&] { passes = passes || PassesDepthTest(shaded, steps, pixel); });
  }
  return !passes;
}

// Section 4.1.6.
template <typename N>
bool Operations<N>::PassesDepthTest(const ShadedFragment<N>& shaded, N steps,
                                    const PixelValue& pixel) {
  if (shaded.depth_source != 0 && shaded.depth_source == pixel.depth_source)
    return Holds(state_->depth_function, 0);
  return Compare(
      *arithmetic_, state_->depth_function, steps,
      arithmetic_->Load(Interval(pixel.depth_low, pixel.depth_high)));
}

template <typename N>
Color<N> Operations<N>::LoadColor(const PixelValue& pixel) {
  return PerComponent([&](int c) {
    return arithmetic_->Load(
        Interval(pixel.low[c] / 255.0, pixel.high[c] / 255.0));
  });
}

template <typename N>
Color<N> Operations<N>::Blend(const Color<N>& color, const PixelValue& pixel) {
  // The fragment's colour is taken to be fixed-point, of 8 bits or more. So may
  // the constant be.
  const auto fixed = [&](N value) {
    return arithmetic_->MaybeRounded(value, 8);
  };
  const BlendInputs<N> in = {
      .source = PerComponent([&](int c) { return fixed(color[c]); }),
      .destination = LoadColor(pixel),
      .constant =
          PerComponent([&](int c) { return fixed(state_->blend_color[c]); })};
  return PerComponent([&](int c) {
    return BlendChannel(*arithmetic_,
                        c == kAlpha ? state_->blend_alpha : state_->blend_rgb,
                        c, in);
  });
}

// Sections 4.1.9 and 4.2.2. Dithering, and truncation without it, may each pick
// either neighbour.
template <typename N>
void Operations<N>::StoreColor(const Color<N>& color, bool undefined,
                               PixelValue& pixel, bool logic) {
  bool whole = true;
  for (int c = 0; c < 4; ++c) {
    if (color_bits_[c] == 0) continue;
    if (!state_->color_mask[c]) {
      whole = false;
      continue;
    }
    const N value = undefined ? arithmetic_->Between(color[c], 0, 1) : color[c];
    N steps =
        arithmetic_->ToFixed(value, color_bits_[c], /*either_neighbor=*/true);
    if (logic) steps = AfterLogic(steps, c, pixel);
    // A narrower channel is widened when it is read back.
    if (color_bits_[c] < 8)
      steps = arithmetic_->ToFixed(steps / FixedOne(color_bits_[c]), 8,
                                   /*either_neighbor=*/true);
    pixel.low[c] = static_cast<uint8_t>(Lo(steps));
    pixel.high[c] = static_cast<uint8_t>(Hi(steps));
  }
  pixel.undefined = undefined || (pixel.undefined && !whole);
}

template <typename N>
PixelValue Operations<N>::Process(const ShadedFragment<N>& shaded,
                                  const Color<N>& color, PixelValue pixel) {
  pixel.drawn = true;
  if (!PassesAlphaTest(shaded.undefined
                           ? arithmetic_->Between(color[kAlpha], 0, 1)
                           : color[kAlpha]))
    return pixel;
  const bool stencils = state_->stencil_test && most_stencil_ != 0;
  const StencilFace& face = state_->stencil[shaded.back ? 1 : 0];
  if (stencils && !PassesStencilTest(face, pixel)) {
    Act(face.fail, face, pixel);
    return pixel;
  }
  if (state_->depth_test && depth_bits_ > 0) {
    const N steps = arithmetic_->ToFixed(shaded.depth, depth_bits_,
                                         /*either_neighbor=*/true);
    if (!PassesDepthTest(shaded, steps, pixel)) {
      if (stencils) Act(face.depth_fail, face, pixel);
      return pixel;
    }
    if (state_->depth_mask) StoreDepth(steps, shaded.depth_source, pixel);
  }
  if (stencils) Act(face.pass, face, pixel);
  const bool blends = state_->blend && !state_->logic;
  const bool undefined =
      shaded.undefined || ((blends || state_->logic) && pixel.undefined);
  StoreColor(blends ? Blend(color, pixel) : color, undefined, pixel,
             state_->logic);
  return pixel;
}

template <typename N>
bool Operations<N>::MayCover(const Coverage& coverage,
                             const PixelValue& before) {
  // A neighbour across the same edge may have settled who has the pixel.
  const bool settled =
      coverage.edge != 0 && (before.edge | 1) == (coverage.edge | 1);
  if (coverage.certain || (settled && before.edge == coverage.edge))
    return true;
  next_.push_back(before);
  if (coverage.edge != 0) next_.back().edge = coverage.edge ^ 1;
  return !settled;
}

template <typename N>
void Operations<N>::Write(const Fragment& fragment, PixelValue after) {
  const auto [x, y, coverage] = fragment;
  after.edge = coverage.edge;
  next_.clear();
  if (MayCover(coverage, framebuffer_->At(x, y)[0])) next_.push_back(after);
  framebuffer_->Set(x, y, next_);
}

template <typename N>
void Operations<N>::Write(const ShadedFragment<N>& shaded) {
  const auto [x, y, coverage] = shaded.fragment;
  next_.clear();
  // Each value meets each colour. Where both are many, little is known anyway.
  const Alternatives<N>* colors = &shaded.colors;
  std::optional<Alternatives<N>> hull;
  if (framebuffer_->At(x, y).size() * colors->size() > kMostPairs) {
    hull.emplace(shaded.colors).Collapse();
    colors = &*hull;
  }
  for (const PixelValue& before : framebuffer_->At(x, y)) {
    if (!MayCover(coverage, before)) continue;
    for (int i = 0; i < colors->size(); ++i) {
      arithmetic_->ForEachPath([&] {
        next_.push_back(Process(shaded, (*colors)[i], before));
        next_.back().edge = coverage.edge;
      });
    }
  }
  framebuffer_->Set(x, y, next_);
}

// Section 4.2.3.
template <typename N>
void Operations<N>::Clear(uint32_t mask) {
  // Section 2.11.1 says how 0 and 1 are held.
  const N depth = state_->clear_depth == 0 || state_->clear_depth == 1
                      ? N(state_->clear_depth * FixedOne(depth_bits_))
                      : arithmetic_->ToFixed(state_->clear_depth, depth_bits_,
                                             /*either_neighbor=*/true);
  const bool stencils = (mask & gl::STENCIL_BUFFER_BIT) != 0;
  const StencilFace clearing = {
      .reference = static_cast<int>(state_->clear_stencil & most_stencil_),
      .write_mask = state_->stencil[0].write_mask};
  const bool colors = (mask & gl::COLOR_BUFFER_BIT) != 0;
  const bool depths = (mask & gl::DEPTH_BUFFER_BIT) != 0 && state_->depth_mask;
  // The channels that are written are those that no longer depend on what was
  // there.
  std::array<PixelValue, 2> ends = {
      PixelValue{}, PixelValue{.low = {255, 255, 255, 255}, .undefined = true}};
  for (PixelValue& end : ends)
    StoreColor(Lift<N>(state_->clear_color), /*undefined=*/false, end);
  const Rgba8 written = PerComponent([&](int c) -> uint8_t {
    return ends[0].low[c] == ends[1].low[c] ? 255 : 0;
  });
  if constexpr (Arithmetic<N>::kBounds) {
    const bool whole = std::ranges::count(state_->color_mask, true) == 4;
    const auto clear = [&](PixelValue pixel) {
      if (colors) {
        pixel.low = Overwritten(pixel.low, ends[0].low, written);
        pixel.high = Overwritten(pixel.high, ends[0].high, written);
        pixel.edge = 0;
        pixel.drawn = pixel.drawn && !whole;
        pixel.undefined = pixel.undefined && ends[1].undefined;
      }
      if (depths) StoreDepth(depth, 0, pixel);
      if (stencils) Act(StencilAction::REPLACE, clearing, pixel);
      return pixel;
    };
    for (int y = window_.bottom;
         y < window_.top && !arithmetic_->cancellation().requested(); ++y) {
      if (!framebuffer_->InFocus(y)) continue;
      for (int x = window_.left; x < window_.right; ++x) {
        const std::span<const PixelValue> before = framebuffer_->At(x, y);
        if (before.size() == 1) {
          framebuffer_->Set(x, y, std::array{clear(before[0])});
          continue;
        }
        next_.resize(before.size());
        std::ranges::transform(before, next_.begin(), clear);
        framebuffer_->Set(x, y, next_);
      }
    }
  } else {
    if (stencils)
      framebuffer_->FillStencil(window_,
                                static_cast<uint8_t>(clearing.reference),
                                static_cast<uint8_t>(clearing.write_mask));
    if (colors) framebuffer_->FillColor(window_, ends[0].low, written);
    if (depths) framebuffer_->FillDepth(window_, static_cast<uint32_t>(depth));
  }
}

template <typename N>
void Operations<N>::Spoil(const PixelRect& rect) {
  const PixelValue anything = {
      .high = {255, 255, 255, 255},
      .depth_high = static_cast<uint32_t>(FixedOne(depth_bits_)),
      .stencil_high = static_cast<uint8_t>(most_stencil_),
      .drawn = true,
      .undefined = true};
  window_.Intersect(rect).ForEach(
      [&](int x, int y) { framebuffer_->Set(x, y, {&anything, 1}); });
}

template <typename N>
Color<N> Operations<N>::Read(int x, int y, bool depth) {
  if (!framebuffer_->rect().Contains(x, y)) {
    arithmetic_->Undefined(
        "pixels outside the render target were copied (section 4.3.2)");
    return PerComponent([&](int) { return arithmetic_->Between(0, 0, 1); });
  }
  const PixelValue pixel = Hull(framebuffer_->At(x, y));
  if (!depth) return LoadColor(pixel);
  return {arithmetic_->Load(Interval(pixel.depth_low, pixel.depth_high)) /
              FixedOne(depth_bits_),
          0, 0, 1};
}

template class Operations<double>;
template class Operations<Interval>;

}  // namespace texact
