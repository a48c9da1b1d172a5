// current.*: the current value of each vertex attribute (section 2.7), and
// switches that are turned back off.
#include <algorithm>
#include <string>

#include "conformance/cases/groups.h"

namespace texact {

namespace {

// Covers the stage, with no attribute of its own.
constexpr auto kBareQuad =
    "draw { mode: TRIANGLE_STRIP positions { size: 2 values: [-1, -1, 1, -1, "
    "-1, 1, 1, 1] } }";

struct ArrayAttribute {
  const char* name;
  const char* setup;
  const char* first;
  const char* second;
};

constexpr ArrayAttribute kAttributes[] = {
    {"color", "", "colors { size: 4 values: [0.9, 0.3, 0.6, 0.8] }",
     "colors { size: 3 values: [0.2, 0.7, 0.9] }"},
    {"color_bytes", "",
     "colors { size: 4 type: UNSIGNED_BYTE values: [200, 70, 140, 220] }",
     "colors { size: 4 type: UNSIGNED_BYTE values: [60, 190, 230, 90] }"},
    {"color_again", "", "colors { size: 4 values: [0.9, 0.3, 0.6, 0.8] }",
     "colors { size: 4 values: [0.2, 0.7, 0.9, 0.4] }"},
    {"normal", "enable: LIGHTING; enable: LIGHT0",
     "normals { values: [0.6, 0, 0.8] }",
     "normals { values: [0, 0.96, 0.28] }"},
    {"secondary_color", "enable: COLOR_SUM",
     "secondary_colors { values: [0.3, 0.1, 0.2] }",
     "secondary_colors { values: [0, 0.3, 0.1] }"},
    {"fog_coord",
     "enable: FOG; fog { coord_src: FOG_COORD mode: LINEAR start: -1 end: 2 "
     "color: [1, 0, 1, 1] }",
     "fog_coords { values: 0.4 }", "fog_coords { values: 1.3 }"},
    {"tex_coord_short", "scale { mode: TEXTURE x: 0.0625 y: 0.0625 }",
     "tex_coords { size: 2 type: SHORT values: [5, -3] }",
     "tex_coords { size: 2 type: SHORT values: [9, 7] }"},
    {"tex_coord_int", "scale { mode: TEXTURE x: 0.0625 y: 0.0625 }",
     "tex_coords { size: 2 type: INT values: [5, -3] }",
     "tex_coords { size: 2 type: INT values: [9, 7] }"},
    {"tex_coord_double", "",
     "tex_coords { size: 2 type: DOUBLE values: [0.3, 0.8] }",
     "tex_coords { size: 2 type: DOUBLE values: [0.55, 0.2] }"},
};

// What turns a feature on, and what turns it off again.
constexpr std::array<const char*, 3> kSwitches[] = {
    {"off_again.blend", "enable: BLEND; blend_func { src: SRC_ALPHA dst: ONE }",
     "disable: BLEND"},
    {"off_again.cull_face", "enable: CULL_FACE; cull_face: FRONT_AND_BACK",
     "disable: CULL_FACE"},
    {"change.clear_depth", "enable: DEPTH_TEST; clear { depth: 0.25 }",
     "clear { depth: 0.75 }"},
};

}  // namespace

void AddCurrentCases(Cases& cases) {
  for (const ArrayAttribute& attribute : kAttributes) {
    cases.Add({"current", attribute.name}, [&](Sketch& sketch) {
      sketch.Texture({.env = ""});
      sketch.Do(attribute.setup);
      for (const char* value : {attribute.first, attribute.second}) {
        sketch.Stage(4);
        sketch.Do("draw { $0 }; $1", value, kBareQuad);
      }
    });
  }
  for (const auto& each : kSwitches) {
    cases.Add({"state", each[0]}, [&](Sketch& sketch) {
      sketch.Texture({});
      for (const char* steps : {each[1], each[2]}) {
        sketch.Do(steps);
        sketch.Show(8);
      }
    });
  }
  cases.Add({"state", "change", "unpack_alignment"}, [](Sketch& sketch) {
    sketch.Texture({.format = gl::RGB});
    for (const int alignment : {8, 1, 4}) {
      sketch.Do(
          "pixel_store { unpack_alignment: $0 }; tex_image { format: RGB "
          "width: 1 height: 8 values: $1 }",
          alignment, sketch.Bytes(8 * std::max(alignment, 3)));
      sketch.Show(8);
    }
  });
  cases.Add({"state", "change", "pack_alignment"}, [](Sketch& sketch) {
    sketch.Texture({.format = gl::RGB, .size = {1, 8}});
    for (const int alignment : {8, 1, 4}) {
      sketch.Do(
          "pixel_store { pack_alignment: $0 }; get_tex_image { format: RGB "
          "fill: 165 }",
          alignment);
      sketch.Show(8);
    }
  });
  cases.Add({"primitive", "cull", "both_faces"}, [](Sketch& sketch) {
    sketch.Texture({});
    sketch.Show(8);
    sketch.Do("enable: CULL_FACE; cull_face: FRONT_AND_BACK; front_face: CW");
    sketch.Show(8);
  });
  for (int unit = 1; unit < gl::kUnitCount; ++unit) {
    const std::string name = Text("unit$0", unit);
    cases.Add({"state", "off_again", "texgen", name}, [=](Sketch& sketch) {
      sketch.Texture({.unit = unit, .target = gl::TEXTURE_3D});
      for (const char* coord : {"S", "T", "R", "Q"})
        sketch.Do(
            "tex_gen { coord: $0 eye_plane: [0, 0, 0, $1] }; enable: "
            "TEXTURE_GEN_$0",
            coord, *coord == 'Q' ? 2 : 0.3);
      sketch.Show(8);
      for (const char* coord : {"S", "T", "R", "Q"})
        sketch.Do("disable: TEXTURE_GEN_$0", coord);
      sketch.Show(8);
    });
    cases.Add({"multitexture", name, "rebind"}, [=](Sketch& sketch) {
      const uint32_t first = sketch.Texture({.unit = unit});
      sketch.Texture({.unit = unit});
      sketch.Show(8);
      sketch.Do("bind_texture { name: $0 }", first);
      sketch.Show(8);
    });
  }
}

}  // namespace texact
