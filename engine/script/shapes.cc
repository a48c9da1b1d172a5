#include "engine/script/shapes.h"

#include <array>
#include <cmath>
#include <numbers>

namespace texact {

namespace {

struct SurfacePoint {
  std::array<double, 3> position;
  std::array<double, 3> normal;
};

struct Angle {
  double sin;
  double cos;
};

// Exact at every quarter turn, so that seams and poles close.
Angle Turns(double turns) {
  const auto snap = [](double x) { return std::abs(x) < 1e-12 ? 0 : x; };
  return {snap(std::sin(2 * std::numbers::pi * turns)),
          snap(std::cos(2 * std::numbers::pi * turns))};
}

SurfacePoint Evaluate(v1::Shape::Kind kind, double s, double t) {
  if (kind == v1::Shape::SQUARE)
    return {{(2 * s) - 1, (2 * t) - 1, 0}, {0, 0, 1}};
  // The rest are a profile, (radius, y), turned about the y axis.
  const Angle around = Turns(s - 0.5);
  const auto turn = [&](double radius, double y) {
    return std::array{radius * around.sin, y, radius * around.cos};
  };
  if (kind == v1::Shape::CYLINDER) return {turn(1, (2 * t) - 1), turn(1, 0)};
  if (kind == v1::Shape::SPHERE) {
    const Angle up = Turns((t - 0.5) / 2);
    return {turn(up.cos, up.sin), turn(up.cos, up.sin)};
  }
  constexpr double kTube = 0.3;
  const Angle up = Turns(t - 0.5);
  return {turn(1 - kTube + (kTube * up.cos), kTube * up.sin),
          turn(up.cos, up.sin)};
}

}  // namespace

Mesh MakeMesh(v1::Shape::Kind kind, int divisions) {
  Mesh mesh;
  const uint32_t row = divisions + 1;
  for (uint32_t j = 0; j < row; ++j) {
    for (uint32_t i = 0; i < row; ++i) {
      const double s = static_cast<double>(i) / divisions;
      const double t = static_cast<double>(j) / divisions;
      const auto [position, normal] = Evaluate(kind, s, t);
      mesh.positions.insert(mesh.positions.end(), position.begin(),
                            position.end());
      mesh.normals.insert(mesh.normals.end(), normal.begin(), normal.end());
      mesh.tex_coords.insert(mesh.tex_coords.end(), {s, t});
      if (i == 0 || j == 0) continue;
      const uint32_t last = (j * row) + i;
      mesh.indices.insert(mesh.indices.end(), {last - row - 1, last - row, last,
                                               last - row - 1, last, last - 1});
    }
  }
  return mesh;
}

}  // namespace texact
