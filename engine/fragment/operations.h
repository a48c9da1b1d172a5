// Chapter 4: the tests and blending that lie between a fragment and the
// framebuffer, clearing, and reading back.

#ifndef TEXACT_ENGINE_FRAGMENT_OPERATIONS_H_
#define TEXACT_ENGINE_FRAGMENT_OPERATIONS_H_

#include <array>
#include <cstdint>
#include <vector>

#include "engine/fragment/canvas.h"
#include "engine/fragment/framebuffer.h"
#include "engine/math/alternatives.h"
#include "engine/math/arithmetic.h"
#include "engine/raster/fragment.h"
#include "engine/state/state.h"

namespace texact {

// The pixels of `target` that pass the scissor test.
PixelRect Window(const FragmentOperations& state, const PixelRect& target);

// Section 4.1.4. Both values are rounded, to 8 bits or to more.
inline constexpr std::array<double, 2> kAlphaTestScales = {255, 255 * 16};

// A fragment after texturing and fog.
template <typename N>
struct ShadedFragment {
  Fragment fragment;
  Alternatives<N> colors;
  bool undefined = false;
  N depth = 0;
  // See PixelValue::depth_source.
  uint32_t depth_source = 0;
  // Whether it is of a polygon that faces back.
  bool back = false;
};

template <typename N>
class Operations {
 public:
  // All three must outlive this.
  Operations(Arithmetic<N>& arithmetic, const FragmentOperations& state,
             Target<N>& framebuffer);

  // The pixels that pass the ownership and scissor tests.
  const PixelRect& window() const { return window_; }

  // False if nobody will look at the pixel.
  bool InFocus(int x, int y) const {
    if constexpr (Arithmetic<N>::kBounds) return framebuffer_->InFocus(x, y);
    return true;
  }

  // Takes from `rect` its first rows that have a pixel in focus. Empty if no
  // such row is left.
  PixelRect TakeBand(PixelRect& rect) const;

  // Whether the fragment need not be shaded, since the depth test will drop it.
  // It is to be asked only if it may be so: only a watched framebuffer goes
  // without knowing that a fragment came.
  bool may_hide() const { return may_hide_; }
  bool Hides(const ShadedFragment<N>& shaded);

  // The fragment must lie in window().
  void Write(const ShadedFragment<N>& shaded);
  // The same for a pixel with one value, of which the fragment makes `after`.
  void Write(const Fragment& fragment, PixelValue after);

  Target<N>& target() const { return *framebuffer_; }
  const ChannelBits& color_bits() const { return color_bits_; }
  int depth_bits() const { return depth_bits_; }

  // `mask` is Clear's.
  void Clear(uint32_t mask);

  // Lets the pixels hold anything, as after a primitive whose shape is
  // undefined.
  void Spoil(const PixelRect& rect);

  // The colour at (x, y) or, with `depth`, the depth in red (section 4.3.2).
  Color<N> Read(int x, int y, bool depth);

 private:
  // Adds to `next_` what is left if the fragment misses the pixel, where it
  // may. False if it must.
  bool MayCover(const Coverage& coverage, const PixelValue& before);
  bool PassesAlphaTest(N alpha);
  bool PassesDepthTest(const ShadedFragment<N>& shaded, N steps,
                       const PixelValue& pixel);
  bool PassesStencilTest(const StencilFace& face, const PixelValue& pixel);
  void Act(StencilAction action, const StencilFace& face,
           PixelValue& pixel) const;
  N AfterLogic(N source, int channel, const PixelValue& pixel);
  Color<N> Blend(const Color<N>& color, const PixelValue& pixel);
  PixelValue Process(const ShadedFragment<N>& shaded, const Color<N>& color,
                     PixelValue pixel);
  void StoreColor(const Color<N>& color, bool undefined, PixelValue& pixel,
                  bool logic = false);
  Color<N> LoadColor(const PixelValue& pixel);

  Arithmetic<N>* arithmetic_;
  const FragmentOperations* state_;
  Target<N>* framebuffer_;
  PixelRect window_;
  ChannelBits color_bits_;
  int depth_bits_;
  // Zero without a stencil buffer.
  uint32_t most_stencil_;
  bool may_hide_ = false;
  std::vector<PixelValue> next_;
};

}  // namespace texact

#endif  // TEXACT_ENGINE_FRAGMENT_OPERATIONS_H_
