#include "conformance/cases/basics.h"

#include <algorithm>
#include <string>

#include "conformance/cases/groups.h"

namespace texact {

namespace {

// Large enough that a triangle which is a pixel off still surely covers some.
constexpr int kSide = 32;

// Every channel differs from the others, even in 4 bits.
constexpr auto kOrange = "colors { size: 4 values: [1, 0.6, 0.2, 0.4] }";

// A rectangle with these edges, in pixels.
std::string Rectangle(double left, double bottom, double right, double top,
                      const std::string& fields) {
  const auto at = [](double pixels) { return (2 * pixels / kSide) - 1; };
  return Text(
      "draw { mode: TRIANGLE_STRIP positions { size: 2 values: [$0, $1, $2, "
      "$1, $0, $3, $2, $3] } $4 }",
      at(left), at(bottom), at(right), at(top), fields);
}

std::string TexturedSteps() {
  return Rectangle(0, 0, kSide, kSide,
                   "tex_coords { size: 2 values: [0, 0, 1, 0, 0, 1, 1, 1] }");
}

constexpr Rung kRungs[] = {
    {"clear", "a clear and its readback", false},
    {"triangles", "untextured triangles", false},
    {"orientation", "which way up the picture is", false},
    {"pixel_centres", "pixel centres", false},
    {"edges", "the edges of the target", false},
    {"colors", "many plain colours", false},
    {"smooth_color", "a colour for each vertex", false},
    {"one_texel", "a texture of one colour", true},
    {"texels", "where texels lie", true},
    {"default_texture", "the default texture", true},
};

}  // namespace

std::span<const Rung> Rungs() { return kRungs; }

void AddBasicCases(Cases& cases) {
  const Rung* rung = kRungs;
  const auto add = [&](const Recipe& recipe) {
    cases.Add({"basic", rung++->name}, [recipe](Sketch& sketch) {
      sketch.Allocate(kSide, kSide);
      recipe(sketch);
    });
  };
  add([](Sketch& sketch) { sketch.Do("clear { color: [1, 0.6, 0.2, 0.4] }"); });
  add([](Sketch& sketch) { sketch.Do(Rectangle(4, 4, 28, 28, kOrange)); });
  add([](Sketch& sketch) { sketch.Do(Rectangle(2, 2, 22, 16, kOrange)); });
  add([](Sketch& sketch) {
    // Each edge is a quarter of a pixel from a centre, on one side or the
    // other.
    sketch.Do(Rectangle(2.25, 2.25, 15.75, 15.75, kOrange));
    sketch.Do(Rectangle(17.75, 17.75, 30.25, 30.25, kOrange));
  });
  add([](Sketch& sketch) {
    sketch.Do(Rectangle(0, 0, 14, 14, kOrange));
    sketch.Do(Rectangle(18, 18, kSide, kSide, kOrange));
  });
  add([](Sketch& sketch) {
    // Each is just above or below a value of 4 bits, where rounding shows.
    for (int i = 0; i < 16; ++i) {
      const auto value = [](int step, int off) {
        return std::clamp((17 * (step % 16)) + off, 0, 255) / 255.0;
      };
      const int x = 2 + (7 * (i % 4));
      const int y = 2 + (7 * (i / 4));
      sketch.Do(Rectangle(
          x, y, x + 6, y + 6,
          Text("colors { size: 4 values: [$0, $1, $2, $3] }", value(i, 1),
               value(i + 5, -1), value(i + 10, 0), value(15 - i, 8))));
    }
  });
  add([](Sketch& sketch) {
    sketch.Do(Rectangle(4, 4, 28, 28,
                        "colors { size: 4 values: [0, 0, 0.2, 1, 1, 0, 0.2, 1, "
                        "0, 1, 0.2, 1, 1, 1, 0.2, 1] }"));
  });
  add([](Sketch& sketch) {
    sketch.Texture({.size = {4, 4, 1}, .paint = [](const gl::Int3&) {
                      return Vec4{0.2, 0.6, 1, 0.8};
                    }});
    sketch.Do(TexturedSteps());
  });
  add([](Sketch& sketch) {
    sketch.Texture({});
    sketch.Do(TexturedSteps());
  });
  add([](Sketch& sketch) {
    sketch.Do("tex_image { width: 4 height: 4 values: $0 }", sketch.Bytes(64));
    sketch.Do("tex_parameters { min_filter: NEAREST mag_filter: NEAREST }");
    sketch.Do("enable: TEXTURE_2D");
    sketch.Do(TexturedSteps());
  });
}

}  // namespace texact
