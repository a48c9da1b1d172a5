// The trials of the functions that give a vertex or one of its attributes.

#include <string>
#include <vector>

#include "conformance/cases/entry_trials.h"

namespace texact {

namespace {

using gl::Attribute;

constexpr std::array<Vec4, 4> kCorners = {
    {{-1, -1, 0, 1}, {1, -1, 0, 1}, {-1, 1, 0, 1}, {1, 1, 0, 1}}};

// Every component differs from its default and from the others.
Vec4 ValueOf(const gl::EntryPoint& function, int corner) {
  const bool negative = function.parameters.back().type == gl::BYTE ||
                        function.parameters.back().type == gl::SHORT;
  const double k = corner;
  switch (static_cast<Attribute>(function.detail)) {
    case Attribute::kColor:
      return {0.9 - (0.2 * k), 0.2 + (0.1 * k),
              negative ? 0.3 - (0.15 * k) : 0.6, 0.3 + (0.1 * k)};
    case Attribute::kSecondaryColor:
      return {0.6 - (0.1 * k), 0.1 + (0.1 * k), 0.45};
    case Attribute::kNormal:
      return {0.3 - (0.2 * k), 0.1 + (0.1 * k), 0.6};
    case Attribute::kFogCoord:
      return {0.25 + (0.125 * k)};
    default:
      if (TakesWholeNumbers(function))
        return {(3 * k) - 2, 5 - (k * k), 3 - k, 2};
      return {0.3 + (0.5 * (corner % 2)), corner < 2 ? -0.2 : 0.6,
              0.7 - (0.2 * k), 1.5};
  }
}

// What makes the attribute show. It also gives the components that the function
// lacks other values than their defaults.
void PrepareAttribute(Sketch& sketch, const gl::EntryPoint& function,
                      int unit) {
  switch (static_cast<Attribute>(function.detail)) {
    case Attribute::kColor:
      return sketch.Do(
          "draw { colors { size: 4 values: [0.2, 0.8, 0.4, 0.6] } }");
    case Attribute::kSecondaryColor:
      return sketch.Do(
          "enable: COLOR_SUM; draw { colors { size: 3 values: [0.2, 0.2, 0.2] "
          "} }");
    case Attribute::kNormal:
      return sketch.Do(
          "enable: LIGHTING; enable: LIGHT0; light { position: [0.48, 0.6, "
          "0.64, 0] }");
    case Attribute::kFogCoord:
      return sketch.Do(
          "enable: FOG; fog { mode: LINEAR coord_src: FOG_COORD color: [0.2, "
          "0.4, 0, 1] }");
    default:
      sketch.Texture({.unit = unit});
      if (function.size > 2 || TakesWholeNumbers(function))
        sketch.Do(
            "load_matrix { mode: TEXTURE values: [0.31, 0.07, 0, 0, 0.05, "
            "0.23, 0, 0, 0.43, 0.29, 1, 0, 0.03, 0.05, 0, 1] }");
      sketch.Do(
          "draw { tex_coords { unit: $0 size: 4 values: [0.9, 0.8, 0.7, 2] } }",
          unit);
      // The function's unit does not depend on the active one.
      if (unit != 0) sketch.Select(0);
  }
}

void AddAttribute(Cases& cases, const gl::EntryPoint& function) {
  const bool multi = function.parameters[0].use == gl::Use::kConstant;
  const auto attribute = static_cast<Attribute>(function.detail);
  const auto call = [=, &function](int corner) {
    const Vec4 value = ValueOf(function, corner);
    return CallOf(function, multi ? "GL_TEXTURE1, " : "",
                  std::span(value).first(function.size),
                  attribute != Attribute::kTexCoord);
  };
  AddTrial(cases, function,
           {[=, &function](Sketch& sketch) {
              PrepareAttribute(sketch, function, multi ? 1 : 0);
            },
            [=](Sketch& sketch) {
              // For each vertex of the lower half, and then as a current value.
              std::string calls = "glBegin(GL_TRIANGLE_STRIP); ";
              for (int corner = 0; corner < 4; ++corner)
                calls += Text("$0; glVertex2f($1, $2); ", call(corner),
                              kCorners[corner][0], corner < 2 ? -1 : 0);
              if (!sketch.implementation().is_es())
                sketch.Call(calls + "glEnd()");
              sketch.Call(call(1));
            },
            [](Sketch& sketch) {
              sketch.Do(
                  "draw { mode: TRIANGLE_STRIP positions { size: 2 values: "
                  "[-1, 0, 1, 0, -1, 1, 1, 1] } }");
            }});
}

// It makes z move x, and takes whole numbers into the viewport.
constexpr auto kShrinks =
    "load_matrix { values: [0.125, 0, 0, 0, 0, 0.125, 0, 0, 0.0625, 0, 0.125, "
    "0, 0, 0, 0, 1] }";

void AddPosition(Cases& cases, const gl::EntryPoint& function) {
  std::string calls = "glBegin(GL_TRIANGLES); ";
  for (const Vec4& position :
       {Vec4{-6.25, -5.25, 2.25, 1}, Vec4{6.75, -3.25, -2.75, 2},
        Vec4{-1.25, 6.75, 1.25, 1}})
    calls +=
        CallOf(function, "", std::span(position).first(function.size)) + "; ";
  AddTrial(cases, function,
           {[](Sketch& sketch) {
              sketch.Texture({});
              sketch.Do(
                  "$0; draw { tex_coords { size: 2 values: [0.3, 0.7] } }",
                  kShrinks);
            },
            [=](Sketch& sketch) { sketch.Call(calls + "glEnd()"); }});
}

void AddRasterPosition(Cases& cases, const gl::EntryPoint& function,
                       bool window) {
  const Vec4 position =
      window ? Vec4{19.25, 6.75, 0.25} : Vec4{-3.25, 2.25, 2.25, 2};
  AddTrial(cases, function,
           {[](Sketch& sketch) { sketch.Do(kShrinks); },
            [=, &function](Sketch& sketch) {
              sketch.Call(CallOf(function, "",
                                 std::span(position).first(function.size)));
            },
            [](Sketch& sketch) {
              sketch.Do(
                  "get { pname: CURRENT_RASTER_POSITION }; draw_pixels { "
                  "width: 3 height: 2 values: $0 }",
                  sketch.Bytes(24));
            }});
}

void AddRect(Cases& cases, const gl::EntryPoint& function) {
  const auto corner = [&](double x, double y) {
    const std::string call = CallOf(function, "", std::array{x, y});
    return call.substr(call.find('(') + 1, call.size() - call.find('(') - 2);
  };
  const std::string call = Text("$0($1, $2)", function.name,
                                corner(-6.25, -2.75), corner(3.25, 5.75));
  AddTrial(cases, function,
           {[](Sketch& sketch) {
              sketch.Texture({});
              sketch.Do(
                  "$0; enable: CULL_FACE; draw { tex_coords { size: 2 values: "
                  "[0.3, 0.7] } }",
                  kShrinks);
            },
            [=](Sketch& sketch) { sketch.Call(call); }});
}

}  // namespace

void AddVertexTrial(Cases& cases, const gl::EntryPoint& function) {
  if (function.behaviour == gl::Behaviour::kRect) AddRect(cases, function);
  if (function.behaviour == gl::Behaviour::kCall &&
      (function.detail == gl::RasterPos::kEntryPoint ||
       function.detail == gl::WindowPos::kEntryPoint))
    AddRasterPosition(cases, function,
                      function.detail == gl::WindowPos::kEntryPoint);
  if (function.behaviour != gl::Behaviour::kAttribute) return;
  if (static_cast<Attribute>(function.detail) == Attribute::kPosition) {
    AddPosition(cases, function);
  } else if (static_cast<Attribute>(function.detail) != Attribute::kEdgeFlag) {
    AddAttribute(cases, function);
  }
}

}  // namespace texact
