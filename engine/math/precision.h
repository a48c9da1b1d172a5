// How far an implementation's arithmetic may stray where the specification
// gives no figure. docs/verdicts.md has the reasons. Colours run from 0 to 1.

#ifndef TEXACT_ENGINE_MATH_PRECISION_H_
#define TEXACT_ENGINE_MATH_PRECISION_H_

namespace texact {

// One step of an 8-bit colour.
inline constexpr double kStep = 1.0 / 255;

// Each member is the largest error allowed, in either direction.
struct Precision {
  // Of a floating-point formula, relative to its terms (section 2.1.1).
  double relative = 0;
  // Of a texel coordinate, in texels.
  double texel_coordinate = 0;
  // Of the place along a line that a fragment takes its data from, in pixels.
  double line_position = 0;
  // Of a point's size before it is rounded, in pixels.
  double point_size = 0;
  // Of the logarithm in equation 3.18, in levels.
  double lambda = 0;
  // Of the weight between two mipmap levels.
  double level_weight = 0;
  // Of each linear pass of a filter.
  double filter = 0;
  // Of an interpolated or constant colour, or a fog factor.
  double color = 0;
  // Of a texture function before its scale, of fog, and of a blending term.
  double function = 0;
  // Of S3TC and sRGB decoding.
  double decoding = 0;
  // Of the weight with which S3TC mixes two end points.
  double s3tc_weight = 0;
  // A value this close to a fixed-point number, in steps, must convert to that
  // number. Any other may convert to either neighbour.
  double exact_conversion = 0;
  // Whether rho may reach the footprint's major axis in any version, and from
  // OpenGL 4.5 the wider of the two upper bounds that its text has.
  bool generous_rho = false;
  // Whether a primitive gives the same fragments after changes of state that do
  // not move it. Every multipass program relies on that, but appendix A
  // promises it for only some state.
  bool invariant_across_state = true;
  // Whether a wide point may still be drawn once its centre has left the clip
  // volume by a side, as OpenGL ES 3.2 has it.
  bool points_outlast_their_centre = false;
};

// Floating-point hardware with 8 bits below the texel.
inline constexpr Precision kStrict = {
    .relative = 1e-5,
    .texel_coordinate = 1.0 / 512,
    .lambda = 1.0 / 16,
    .level_weight = 1.0 / 256,
    .decoding = kStep / 2,
    .exact_conversion = 1.0 / 32,
};

// 8-bit fixed-point hardware that truncates.
inline constexpr Precision kLenient = {
    .relative = 1e-5,
    .texel_coordinate = 1.0 / 64,
    .line_position = 0.5,
    .point_size = 1.0 / 16,
    .lambda = 3.0 / 16,
    .level_weight = 1.0 / 32,
    .filter = kStep,
    .color = kStep / 2,
    .function = kStep,
    .decoding = 2 * kStep,
    .s3tc_weight = 0.03,
    .generous_rho = true,
    .invariant_across_state = false,
    .points_outlast_their_centre = true,
};

}  // namespace texact

#endif  // TEXACT_ENGINE_MATH_PRECISION_H_
