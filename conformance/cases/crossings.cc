// inert.*, together.* and on.*: each piece of state where it is not usually
// tried. That is where it must have no effect, beside the rest of its attribute
// group, on other things than polygons, and on a texture as the target.

#include <algorithm>
#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "conformance/cases/groups.h"
#include "conformance/cases/knobs.h"

namespace texact {

namespace {

std::vector<const Knob*> AllKnobs() {
  std::vector<const Knob*> all;
  for (const auto knobs : {LookupKnobs, EnvironmentKnobs, PipelineKnobs}) {
    for (const Knob& knob : knobs()) all.push_back(&knob);
  }
  return all;
}

// Without the context that makes it matter.
void AddInert(Cases& cases, const Knob& knob) {
  cases.Add({"inert", knob.name}, [&knob](Sketch& sketch) {
    TextureSpec spec = SpecOf(knob);
    spec.env = "";
    sketch.Texture(spec);
    sketch.Do(knob.step, knob.second);
    Probe(sketch, knob);
  });
}

// A pop that restores one thing must not let it disturb the next.
void AddTogether(Cases& cases, const char* name, uint32_t group) {
  for (const bool back : {false, true}) {
    cases.Add({"together", name, back ? "back" : "forth"}, [=](Sketch& sketch) {
      const auto turn = [&](bool second) {
        for (const Knob& knob : PipelineKnobs()) {
          // These hide the others.
          const absl::string_view own = knob.name;
          if (knob.group == group && own != "lighting" && own != "fog" &&
              sketch.DoIfAble(knob.step, second ? knob.second : knob.first))
            // A driver may hold a material back until something is drawn.
            sketch.Do(
                "draw { mode: POINTS positions { size: 2 values: [9, 9] } "
                "submission: IMMEDIATE }; flush {}");
        }
      };
      const Knob& first =
          *std::ranges::find(PipelineKnobs(), group, &Knob::group);
      sketch.Texture(SpecOf(first));
      sketch.Do(first.context);
      sketch.Do(first.step, first.second);
      turn(back);
      sketch.Do("push_attrib: $0", group);
      turn(!back);
      sketch.Do("draw { colors { size: 4 values: [0.2, 0.9, 0.5, 0.7] } }");
      Probe(sketch, first);
      sketch.Do("pop_attrib {}");
      Probe(sketch, first);
    });
  }
}

// Each takes the current values, and lies near the eye's axis.
constexpr std::array<const char*, 2> kFigures[] = {
    {"points",
     "point_size: 6; draw { mode: POINTS positions { size: 3 values: [0, 0, "
     "-0.75] } }"},
    {"lines",
     "line_width: 5; draw { mode: LINES positions { size: 3 values: [-0.75, "
     "0.0625, -0.75, 0.75, 0.0625, -0.75] } }"},
    {"bitmap",
     "raster_pos { x: -0.21875 y: -0.09375 z: -0.75 }; bitmap { width: 6 "
     "height: 3 values: [180, 104, 220] }"},
    {"draw_pixels",
     "raster_pos { x: -0.21875 y: -0.09375 z: -0.75 }; draw_pixels { width: "
     "2 height: 2 values: [200, 100, 50, 255, 20, 90, 250, 28, 9, 240, 130, "
     "190, 255, 255, 30, 110] }"}};

// With a clip w of 2.
constexpr auto kSetting =
    "load_matrix { mode: PROJECTION values: [2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 2, "
    "0, 0, 0, 0, 2] }; matrix_mode: MODELVIEW; draw { colors { size: 4 values: "
    "[1, 0.6, 0.8, 0.6] } tex_coords { size: 2 "
    "values: [0.3, 0.2] } }";

void AddFigure(Cases& cases, const char* name, const char* figure) {
  cases.Add({"on", name, "untextured"}, [=](Sketch& sketch) {
    sketch.Stage(16);
    sketch.Do("$0; $1", kSetting, figure);
  });
  // A driver that queues it must not draw it with a later texture.
  cases.Add({"on", name, "rebound"}, [=](Sketch& sketch) {
    const uint32_t later = sketch.Texture({.size = {4, 4}, .env = ""});
    sketch.Texture({.size = {4, 4}, .env = ""});
    sketch.Stage(16);
    sketch.Do("$0; $1; bind_texture { name: $2 }", kSetting, figure, later);
    sketch.Show();
  });
  for (const Knob& knob : PipelineKnobs()) {
    if (absl::string_view(knob.second) != "enable") continue;
    cases.Add({"on", name, knob.name}, [=, &knob](Sketch& sketch) {
      sketch.Texture(SpecOf(knob));
      sketch.Do("$0; $1", kSetting, knob.context);
      sketch.Do(knob.step, knob.second);
      // Only polygons have a face.
      for (const char* winding : {"CW", "CCW"}) {
        sketch.Stage(16);
        sketch.Do("front_face: $0; $1", winding, figure);
      }
    });
  }
}

// Drivers turn a texture upside down, and must make up for that everywhere.
void AddOnTexture(Cases& cases, const std::string& name,
                  const std::string& steps) {
  cases.Add({"on", "texture", name}, [=](Sketch& sketch) {
    const uint32_t target = sketch.Texture({.size = {16, 16}, .env = ""});
    sketch.Texture({.size = {4, 4}, .env = ""});
    sketch.Call(
        "glBindFramebuffer(GL_FRAMEBUFFER, 1); glFramebufferTexture2D("
        "GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, $0, 0); "
        "glCheckFramebufferStatus(GL_FRAMEBUFFER)",
        target);
    sketch.Do("viewport { width: 16 height: 16 }; $0; $1; flush {}", kSetting,
              steps);
    sketch.DoIfAble("disable: POINT_SPRITE");
    sketch.Do(
        "call: 'glBindFramebuffer(GL_FRAMEBUFFER, 0)'; disable: SCISSOR_TEST; "
        "disable: CULL_FACE; disable: LIGHTING; disable: CLIP_PLANE0; "
        "bind_texture { name: $0 }; tex_env { mode: REPLACE }",
        target);
    sketch.RestoreViewport();
    ShowEveryTexel(sketch, gl::TEXTURE_2D, {16, 16, 1});
  });
}

}  // namespace

void AddCrossingCases(Cases& cases) {
  for (const Knob* knob : AllKnobs()) {
    if (*knob->context != '\0' && knob->group != gl::CURRENT_BIT)
      AddInert(cases, *knob);
  }
  // What was tracked stays (section 2.14.3).
  cases.Add({"together", "lighting", "undrawn"}, [](Sketch& sketch) {
    sketch.Stage(16);
    sketch.Do(
        "enable: LIGHTING; enable: LIGHT0; material { diffuse: [0.1, 0.3, 0.4, "
        "0.2] }; "
        "enable: COLOR_MATERIAL; disable: COLOR_MATERIAL; draw { colors { "
        "size: 4 values: [0.2, 0.9, 0.5, 0.7] } }; draw { $0 }",
        kSquare);
  });
  AddTogether(cases, "lighting", gl::LIGHTING_BIT);
  AddTogether(cases, "fog", gl::FOG_BIT);
  AddTogether(cases, "color_buffer", gl::COLOR_BUFFER_BIT);
  AddTogether(cases, "depth_buffer", gl::DEPTH_BUFFER_BIT);
  AddTogether(cases, "polygon", gl::POLYGON_BIT);
  AddTogether(cases, "point", gl::POINT_BIT);
  for (const auto& [name, figure] : kFigures) {
    AddFigure(cases, name, figure);
    AddOnTexture(cases, name, figure);
  }
  for (const Knob& knob : PipelineKnobs()) {
    if (knob.group == gl::POINT_BIT || knob.group == gl::POLYGON_BIT ||
        knob.group == gl::SCISSOR_BIT ||
        absl::string_view(knob.name) == "two_side" ||
        absl::string_view(knob.name) == "clip_plane")
      AddOnTexture(cases, knob.name,
                   Text("$0; $1; $2", knob.context,
                        Text(knob.step, knob.second), knob.figure));
  }
  AddOnTexture(cases, "copy_pixels",
               "disable: TEXTURE_2D; raster_pos { x: 0.03 y: 0.28 }; "
               "copy_pixels { x: 1 y: 2 width: 5 height: 4 }; enable: "
               "TEXTURE_2D");
}

}  // namespace texact
