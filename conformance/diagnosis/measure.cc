#include "conformance/diagnosis/measure.h"

#include <cmath>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "conformance/cases/sketch.h"
#include "conformance/judge/legal_pixels.h"
#include "engine/math/precision.h"

namespace texact {

namespace {

constexpr int kProbes = 200;
constexpr int kSide = 2;

// Each probe's red should be its `fraction`. Gives the least and the greatest
// error, beyond what the framebuffer's rounding accounts for.
std::optional<Interval> Errors(Renderer& renderer, Sketch& sketch,
                               const std::function<Corners(double)>& coords) {
  const auto fraction = [](int probe) { return (probe + 0.5) / kProbes; };
  std::vector<Patch> patches(kProbes);
  for (int i = 0; i < kProbes; ++i)
    patches[i] = Mapped(coords(fraction(i)), kSide, kSide);
  sketch.Draw(patches);
  const absl::StatusOr<v1::Scene> scene = std::move(sketch).Finish();
  const absl::StatusOr<v1::Rendering> rendering =
      scene.ok() ? renderer.Render(*scene) : scene.status();
  if (!rendering.ok() || !rendering->errors().empty() ||
      rendering->image().rgba().size() !=
          size_t{4} * scene->width() * scene->height())
    return std::nullopt;
  Interval errors = 0;
  const int across = scene->width() / kSide;
  for (int i = 0; i < kProbes; ++i) {
    const double error = (PixelAt(rendering->image(), i % across * kSide,
                                  i / across * kSide)[0] *
                          kStep) -
                         fraction(i);
    errors = Hull(errors, error - Clamp(error, -kStep / 2, kStep / 2));
  }
  return errors;
}

}  // namespace

v1::MeasuredPrecision MeasurePrecision(
    Renderer& renderer, const gl::Implementation& implementation) {
  v1::MeasuredPrecision precision;
  if (implementation.Limit(gl::RED_BITS) < 8) return precision;

  Sketch ramp(implementation, 0);
  ramp.Texture(
      {.size = {2, 1}, .parameters = kLinear, .paint = [](const gl::Int3& at) {
         return Vec4{1.0 * at[0], 0, 0, 1};
       }});
  if (const auto errors = Errors(renderer, ramp, [](double weight) {
        return Ramp({0.25 + (weight / 2), 0.5, 0, 1});
      }))
    precision.set_texel_error(Magnitude(*errors));

  // Only level 2 is red, so red is lambda - 1.
  Sketch levels(implementation, 0);
  TextureSpec spec = {.size = {8, 8}, .parameters = kTrilinear};
  levels.Bind(spec);
  for (int level = 0; level < 4; ++level) {
    spec.paint = [=](const gl::Int3&) {
      return Vec4{level >= 2 ? 1.0 : 0.0, 0, 0, 1};
    };
    levels.Image(spec, level);
  }
  levels.Set(spec);
  if (const auto errors = Errors(renderer, levels, [](double part) {
        return Ramp({0, 0, 0, 1}, {std::exp2(1 + part) * kSide / 8, 0, 0, 0});
      })) {
    precision.set_lambda_error_low(errors->lo);
    precision.set_lambda_error_high(errors->hi);
  }
  return precision;
}

}  // namespace texact
