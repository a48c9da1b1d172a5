#include "conformance/cases/probes.h"

#include <algorithm>
#include <cmath>

#include "engine/gl/targets.h"

namespace texact {

namespace {

constexpr int kProbeSize = 4;
// The most texels of a row or a column that one patch shows.
constexpr int kPatchSide = 128;

// How much of a coordinate spans the texture once.
double Extent(const TextureSpec& spec, int axis) {
  return spec.target == gl::TEXTURE_RECTANGLE && axis < 2 ? SizeOf(spec)[axis]
                                                          : 1;
}

}  // namespace

std::vector<Patch> WrapProbe(const TextureSpec& spec) {
  if (spec.target == gl::TEXTURE_CUBE_MAP)
    return std::vector(kCubeFaces, Patch{});
  const double s = Extent(spec, 0);
  const double t = Extent(spec, 1);
  if (spec.target != gl::TEXTURE_3D)
    return {Mapped(Span({-2 * s, 2 * s}, {-2 * t, 2 * t}), 32,
                   spec.target == gl::TEXTURE_1D ? 4 : 32)};
  return {Mapped(Ramp({-2, -2, 0.3, 1}, {4}, {0, 4}), 32, 32),
          Mapped(Ramp({0.3, 0.4, -2, 1}, {0, 0, 4}, {2, -1}), 32, 8)};
}

std::vector<Patch> LodProbe(const TextureSpec& spec,
                            const std::vector<double>& lambdas,
                            Random& random) {
  const bool cube = spec.target == gl::TEXTURE_CUBE_MAP;
  const gl::Int3 size = SizeOf(spec);
  std::vector<Patch> patches;
  for (const double lambda : lambdas) {
    for (int probe = 0; probe < 2 * DimensionsOf(spec.target); ++probe) {
      const int axis = probe / 2;
      Vec4 change = {};
      change[axis] = (random.OneIn(2) ? 1 : -1) * std::exp2(lambda) *
                     kProbeSize * Extent(spec, axis) / size[axis];
      // A patch must stay on its face of the cube.
      if (cube && Abs(change[axis]) > 0.5) continue;
      const Vec4 origin = PerComponent([&](int i) {
        if (i == 3) return 1.0;
        return cube ? random.Between(0.3, 0.7) - (change[i] / 2)
                    : random.Between(-0.75, 1.75) * Extent(spec, i);
      });
      Corners coords =
          probe % 2 == 0 ? Ramp(origin, change) : Ramp(origin, {}, change);
      if (cube) {
        const int face = random.Below(kCubeFaces);
        for (Vec4& corner : coords)
          corner =
              CubeDirection(face, (2 * corner[0]) - 1, (2 * corner[1]) - 1);
      }
      patches.push_back(Mapped(coords, kProbeSize, kProbeSize));
    }
  }
  return patches;
}

void ShowEveryTexel(Sketch& sketch, gl::Enum target, const gl::Int3& size,
                    double shift) {
  const auto coordinate = [&](int axis, double texels) {
    return (texels + shift) /
           (target == gl::TEXTURE_RECTANGLE ? 1 : size[axis]);
  };
  std::vector<Patch> patches;
  for (int k = 0; k < size[2]; ++k) {
    for (int j = 0; j < size[1]; j += kPatchSide) {
      for (int i = 0; i < size[0]; i += kPatchSide) {
        const int width = std::min(kPatchSide, size[0] - i);
        const int height = std::min(kPatchSide, size[1] - j);
        Corners corners = Span({coordinate(0, i), coordinate(0, i + width)},
                               {coordinate(1, j), coordinate(1, j + height)});
        if (target == gl::TEXTURE_3D) {
          for (Vec4& corner : corners) corner[2] = coordinate(2, k + 0.5);
        }
        patches.push_back(Mapped(corners, width, height));
      }
    }
  }
  sketch.Draw(patches);
}

std::vector<double> AllLambdas() {
  std::vector<double> lambdas;
  for (int quarter = -7; quarter <= 20; ++quarter)
    lambdas.push_back((quarter / 4.0) + 0.1);
  return lambdas;
}

std::vector<double> SomeLambdas() {
  return {-1.65, -0.4, 0.85, 1.25, 1.75, 2.25, 3.25};
}

void Camera(Sketch& sketch) {
  sketch.Do(
      R"(frustum { mode: PROJECTION left: -0.5 right: 0.5 bottom: -0.5 top: 0.5 near: 1 far: 8 };
               translate { mode: MODELVIEW x: 0.125 z: -2.5 }; rotate { angle: -35 x: 1 y: 0.5 })");
}

Corners FannedNormals(Random& random, bool unit) {
  return PerComponent([&](int corner) {
    const Vec4 normal = {(corner % 2 == 0 ? -1 : 1) * random.Between(0.1, 0.7),
                         (corner < 2 ? -1 : 1) * random.Between(0.1, 0.7), 1};
    const double length = unit ? Length3(normal) : random.Between(1.5, 2.5);
    return PerComponent([&](int i) { return normal[i] / length; });
  });
}

void Spotlight(Sketch& sketch, int unit) {
  for (int each = 0; each < sketch.unit_count(); ++each) {
    sketch.Select(each);
    sketch.Do("tex_env { color: [0, 0, 0, $0] }", each == unit);
  }
}

}  // namespace texact
