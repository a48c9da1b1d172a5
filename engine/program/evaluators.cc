#include "engine/program/evaluators.h"

#include <algorithm>
#include <span>

namespace texact {

namespace {

// In the order of the maps' constants (table 5.1).
enum Map : uint8_t {
  kColor,
  kIndex,
  kNormal,
  kCoord1,
  kCoord4 = 6,
  kVertex3,
  kVertex4
};
constexpr std::array kSizes = {4, 1, 3, 1, 2, 3, 4, 3, 4};

// The Bernstein polynomials of that order at t, or their derivatives.
std::vector<double> Weights(int order, double t, bool derived) {
  std::vector<double> weights(order);
  weights[0] = derived && order == 1 ? 0 : 1;
  for (int n = 1; n < order; ++n) {
    const bool last = derived && n == order - 1;
    const double keep = last ? -n : 1 - t;
    const double pass = last ? n : t;
    for (int i = n; i >= 0; --i)
      weights[i] = (keep * weights[i]) + (i > 0 ? pass * weights[i - 1] : 0);
  }
  return weights;
}

// `derived` is the axis to differentiate by, or -1.
Vec4 Evaluate(const EvaluatorMap& map, std::array<double, 2> at,
              int derived = -1) {
  std::array<std::vector<double>, 2> weights;
  for (const int axis : {0, 1})
    weights[axis] =
        Weights(map.order[axis],
                (at[axis] - map.from[axis]) / (map.to[axis] - map.from[axis]),
                axis == derived);
  Vec4 sum = {0, 0, 0, map.size < 4 && derived < 0 ? 1.0 : 0.0};
  auto point = map.points.begin();
  for (const double of_u : weights[0]) {
    for (const double of_v : weights[1]) {
      for (int c = 0; c < map.size; ++c) sum[c] += of_u * of_v * (*point)[c];
      ++point;
    }
  }
  return sum;
}

Vec4 AutomaticNormal(const EvaluatorMap& map, std::array<double, 2> at) {
  const Vec4 p = Evaluate(map, at);
  std::array<Vec4, 2> slopes;
  for (const int axis : {0, 1}) {
    const Vec4 slope = Evaluate(map, at, axis);
    // Of p / w, but for a positive factor.
    slopes[axis] = PerComponent([&](int c) {
      return ((slope[c] * p[3]) - (p[c] * slope[3])) /
             (map.to[axis] - map.from[axis]);
    });
  }
  const auto& [a, b] = slopes;
  const Vec4 m = {(a[1] * b[2]) - (a[2] * b[1]), (a[2] * b[0]) - (a[0] * b[2]),
                  (a[0] * b[1]) - (a[1] * b[0]), 0};
  // A patch that is pinched to a point has no normal there.
  return Length3(m) > 1e-12 * (Length3(a) + Length3(b)) ? Normalize3(m)
                                                        : Vec4{};
}

}  // namespace

int MapIndex(gl::Enum target, bool two) {
  return gl::IndexOf(target, two ? gl::MAP2_COLOR_4 : gl::MAP1_COLOR_4,
                     Evaluation::kMaps);
}

std::optional<EvaluatorMap> ReadMap(const Arguments& a, Errors& errors) {
  const int dimensions = a.function().size;
  const int index = MapIndex(a.Enum(0), dimensions == 2);
  if (errors.RaiseIf(index < 0, GL_INVALID_ENUM, "there is no such map"))
    return std::nullopt;
  EvaluatorMap map = {kSizes[index]};
  std::array<size_t, 2> strides = {};
  for (int axis = 0; axis < dimensions; ++axis) {
    const int first = 1 + (4 * axis);
    map.from[axis] = a.Number(first);
    map.to[axis] = a.Number(first + 1);
    strides[axis] = a.Int(first + 2);
    map.order[axis] = a.Int(first + 3);
    if (errors.RaiseIf(map.from[axis] == map.to[axis], GL_INVALID_VALUE,
                       "the domain is empty") ||
        errors.RaiseIf(a.Int(first + 2) < map.size, GL_INVALID_VALUE,
                       "the stride is less than a point") ||
        errors.RaiseIf(map.order[axis] < 1, GL_INVALID_VALUE,
                       "the order is less than 1") ||
        errors.MayRaiseIf(map.order[axis] > kMostEvaluatorOrder,
                          GL_INVALID_VALUE, "the order is too high"))
      return std::nullopt;
  }
  const auto place = [&](int i, int j) {
    return (i * strides[0]) + (j * strides[1]);
  };
  const std::optional<std::vector<double>> numbers = a.Numbers(
      a.count() - 1, place(map.order[0] - 1, map.order[1] - 1) + map.size);
  if (!numbers) return std::nullopt;
  for (int i = 0; i < map.order[0]; ++i) {
    for (int j = 0; j < map.order[1]; ++j)
      std::copy_n(&(*numbers)[place(i, j)], map.size,
                  map.points.emplace_back().begin());
  }
  return map;
}

// Table 6.29.
Evaluators::Evaluators() {
  for (auto& some : maps) {
    for (int i = 0; i < Evaluation::kMaps; ++i)
      some[i] = {.size = kSizes[i],
                 .points = {i <= kIndex    ? Vec4{1, 1, 1, 1}
                            : i == kNormal ? Vec4{0, 0, 1, 0}
                                           : Vec4{0, 0, 0, 1}}};
  }
}

Evaluators::Vertex Evaluators::At(const Evaluation& enables, bool two, double u,
                                  double v) const {
  const auto& enabled = enables.enabled[two ? 1 : 0];
  const auto& some = maps[two ? 1 : 0];
  if (!enabled[kVertex3] && !enabled[kVertex4]) return {};
  const int position = enabled[kVertex4] ? kVertex4 : kVertex3;
  Vertex vertex;
  const auto add = [&](gl::Attribute attribute, int index) {
    vertex.push_back(
        {{attribute},
         {gl::DOUBLE, some[index].size, Evaluate(some[index], {u, v})}});
  };
  if (enabled[kColor]) add(gl::Attribute::kColor, kColor);
  for (int index = kCoord4; index >= kCoord1; --index) {
    if (!enabled[index]) continue;
    add(gl::Attribute::kTexCoord, index);
    break;
  }
  if (two && enables.auto_normal) {
    vertex.push_back(
        {{gl::Attribute::kNormal},
         {gl::DOUBLE, 3, AutomaticNormal(some[position], {u, v})}});
  } else if (enabled[kNormal]) {
    add(gl::Attribute::kNormal, kNormal);
  }
  add(gl::Attribute::kPosition, position);
  return vertex;
}

}  // namespace texact
