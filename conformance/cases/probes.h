// Patches that put a texture through its paces.

#ifndef TEXACT_CONFORMANCE_CASES_PROBES_H_
#define TEXACT_CONFORMANCE_CASES_PROBES_H_

#include <vector>

#include "conformance/cases/sketch.h"

namespace texact {

// Every coordinate of the texture from -2 to 2. A cube map's faces are each
// shown whole, since they cannot be left.
std::vector<Patch> WrapProbe(const TextureSpec& spec);

// One pixel for each texel of an image of `size`, looking `shift` texels beyond
// its centre.
void ShowEveryTexel(Sketch& sketch, gl::Enum target, const gl::Int3& size,
                    double shift = 0);

// The fields of a `draw` step that covers the viewport.
inline constexpr auto kSquare =
    "mode: TRIANGLE_STRIP positions { size: 2 values: [-1, -1, 1, -1, -1, 1, "
    "1, 1] }";
// For that square, the whole of unit 0's texture.
inline constexpr auto kWholeTexture =
    "tex_coords { size: 2 values: [0, 0, 1, 0, 0, 1, 1, 1] }";

// Small patches, each with one of `lambdas` for its level of detail, along each
// axis of the texture and of the screen. Only one coordinate changes in a
// patch, so the specification leaves no choice of rho.
std::vector<Patch> LodProbe(const TextureSpec& spec,
                            const std::vector<double>& lambdas, Random& random);

// From -1.65 to 5.1, four to a level and clear of the points where levels
// change.
std::vector<double> AllLambdas();

// A few of those, none of them between the two switch-over points.
std::vector<double> SomeLambdas();

// A camera that sees the square from (-1, -1) to (1, 1), tilted and in
// perspective.
void Camera(Sketch& sketch);

// Normals that fan out from +z, and are not of unit length unless `unit`.
Corners FannedNormals(Random& random, bool unit = true);

// With this for every unit's environment, Spotlight shows one unit at a time.
// Only colours change between draws, so a driver compiles one program for all.
inline constexpr auto kSpotlightCombiner =
    "mode: COMBINE combine_rgb: INTERPOLATE combine_alpha: INTERPOLATE";

void Spotlight(Sketch& sketch, int unit);

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_CASES_PROBES_H_
