// batch.*, matrix.shape.* and clear.*: the draws, matrices and clears that
// drivers join, sort or turn into something else.

#include <string>
#include <utility>
#include <vector>

#include "conformance/cases/groups.h"
#include "conformance/cases/knobs.h"
#include "texact/v1/draw_steps.pb.h"

namespace texact {

namespace {

// The corners of one shape, in the order that its mode takes them.
std::vector<std::array<int, 2>> CornersOf(PrimitiveMode mode) {
  using enum PrimitiveMode;
  if (mode == TRIANGLE_STRIP || mode == QUAD_STRIP)
    return {{0, 0}, {5, 0}, {0, 6}, {5, 6}, {0, 13}, {5, 13}};
  if (mode == TRIANGLES)
    return {{0, 0}, {5, 0}, {0, 6}, {5, 6}, {5, 13}, {0, 13}};
  if (mode == QUADS)
    return {{0, 0}, {5, 0}, {5, 5}, {0, 5}, {0, 7}, {5, 7}, {5, 13}, {0, 13}};
  if (mode == TRIANGLE_FAN || mode == POLYGON)
    return {{0, 0}, {5, 0}, {6, 6}, {5, 13}, {0, 13}};
  return {{0, 0}, {5, 0}, {5, 13}, {0, 13}};
}

// Two shapes of one mode with nothing between, which a driver may join. In the
// ways called spare, each has a vertex that its mode ignores.
void AddPrimitiveMode(Cases& cases, PrimitiveMode mode,
                      const std::string& way) {
  const std::string name = v1::Primitive_Name(static_cast<int>(mode));
  cases.Add({"batch", name, way}, [=](Sketch& sketch) {
    const bool lines = mode < PrimitiveMode::TRIANGLES;
    sketch.Texture({.size = {2, 2}, .env = ""});
    sketch.Do(
        "shade_model: FLAT; scale { x: 0.125 y: 0.125 }; translate { x: $0 y: "
        "$0 }",
        lines ? -6.75 : -7);
    std::vector<std::array<int, 2>> corners = CornersOf(mode);
    if (way.starts_with("spare")) corners.push_back({3, 3});
    // The vertices lie side by side in memory, after one that is not used.
    std::vector<double> memory(8);
    std::array<std::string, 2> immediate;
    std::array<std::vector<int>, 2> indices;
    for (int shape = 0; shape < 2; ++shape) {
      for (const auto [x, y] : corners) {
        const Vec4 color = sketch.random().Color();
        const double s = lines ? 0.25 : (x + 0.3) / 6;
        indices[shape].push_back(static_cast<int>(memory.size()) / 8);
        memory.insert(memory.end(), {x + (8.0 * shape), 1.0 * y, s, 0.25,
                                     color[0], color[1], color[2], color[3]});
        immediate[shape] +=
            Text("glColor4fv($0); glTexCoord2f($1, 0.25); glVertex2f($2, $3);",
                 Braced(color), s, x + (8 * shape), y);
      }
    }
    const bool arrays = !absl::StrContains(way, "immediate");
    if (arrays) sketch.Do("memory { name: 'all' values: $0 }", memory);
    const bool buffer = way.starts_with("buffer");
    if (buffer)
      sketch.Call(
          "glBindBuffer(GL_ARRAY_BUFFER, 1); glBufferData(GL_ARRAY_BUFFER, $0, "
          "all, GL_STATIC_DRAW)",
          4 * memory.size());
    if (arrays)
      sketch.Call(
          "glVertexPointer(2, GL_FLOAT, 32, $0 0); glTexCoordPointer(2, "
          "GL_FLOAT, 32, $0 8); glColorPointer(4, GL_FLOAT, 32, $0 16);"
          "glEnableClientState(GL_VERTEX_ARRAY); "
          "glEnableClientState(GL_TEXTURE_COORD_ARRAY); "
          "glEnableClientState(GL_COLOR_ARRAY)",
          buffer ? "" : "all +");
    sketch.Stage(32);
    if (way.ends_with("listed")) sketch.Do("new_list { list: 1 }");
    for (int shape = 0; shape < 2; ++shape) {
      if (!arrays) {
        sketch.Call("glBegin(GL_$0); $1 glEnd()", name, immediate[shape]);
      } else if (absl::StrContains(way, "elements")) {
        sketch.Call("glDrawElements(GL_$0, $1, GL_UNSIGNED_SHORT, $2)", name,
                    corners.size(), Braced(indices[shape]));
      } else {
        sketch.Call("glDrawArrays(GL_$0, $1, $2)", name, indices[shape][0],
                    corners.size());
      }
    }
    if (way.ends_with("listed")) sketch.Do("end_list {}; call_list: 1");
  });
}

// Implementations sort matrices by shape, and invert each shape its own way.
constexpr std::array<const char*, 2> kShapes[] = {
    {"translation", "translate { x: 0.125 y: -0.25 z: 0.125 }"},
    {"translation_xy", "translate { x: 0.125 y: -0.25 }"},
    {"uniform_scale", "scale { x: 0.75 y: 0.75 z: 0.75 }"},
    {"scale_xy", "translate { x: 0.125 }; scale { x: 0.75 y: -0.5 }"},
    {"scale", "translate { z: 0.125 }; scale { x: 0.75 y: 0.5 z: 0.875 }"},
    {"about_x", "rotate { angle: 25 x: 1 }"},
    {"about_y", "rotate { angle: 25 y: 2 }"},
    {"about_z", "rotate { angle: 25 z: 1 }"},
    {"about_minus_x", "rotate { angle: 25 x: -2 }"},
    {"about_minus_y", "rotate { angle: 25 y: -1 }"},
    {"about_minus_z", "rotate { angle: 90 z: -0.5 }"},
    {"about_any", "rotate { angle: -385 x: 1 y: -2 z: 3 }"},
    {"similarity",
     "translate { x: 0.125 }; rotate { angle: 25 x: 1 y: 1 }; scale { x: 0.75 "
     "y: 0.75 z: 0.75 }"},
    {"shear",
     "mult_matrix { values: [0.75, 0.125, 0.125, 0, 0, 0.75, 0, 0, 0.25, "
     "-0.125, 0.75, 0, 0, 0.125, 0, 1] }"},
    {"projective",
     "mult_matrix { values: [1, 0, 0, 0.125, 0, 1, 0, 0, 0, 0, 1, -0.25, 0, 0, "
     "0, 1.25] }"},
    {"popped",
     "rotate { angle: 25 x: 1 }; push_matrix: MODELVIEW; load_identity: "
     "MODELVIEW; pop_matrix: MODELVIEW"},
};

void AddShapes(Cases& cases) {
  // Each uses the matrix's inverse. The second also shows the texture matrix.
  constexpr std::array<const char*, 2> kUses[] = {
      {"normals",
       "enable: LIGHTING; enable: LIGHT0; light { position: [0.48, 0.6, 0.64, "
       "0] diffuse: [0.6, 0.6, 0.6, 1] }; $0"},
      {"rescaled",
       "enable: LIGHTING; enable: LIGHT0; enable: RESCALE_NORMAL; $0"},
      {"planes",
       "$0; clip_plane { plane: CLIP_PLANE0 equation: [1, 0.5, 0.25, 0.75] }; "
       "enable: CLIP_PLANE0; load_identity: MODELVIEW"},
      {"texture", "matrix_mode: TEXTURE; $0"}};
  for (const auto& shape : kShapes) {
    for (const auto& use : kUses) {
      cases.Add({"matrix", "shape", shape[0], use[0]}, [=](Sketch& sketch) {
        sketch.Texture({.size = {4, 4}, .env = ""});
        sketch.Do("scale { mode: PROJECTION z: 0.25 }; matrix_mode: MODELVIEW");
        sketch.Do(use[1], shape[1]);
        sketch.Stage(16);
        // Rescaling may normalise, which is the same for the initial normal.
        if (absl::string_view(use[0]) == "rescaled") {
          sketch.Do("draw { $0 }", kSquare);
        } else {
          sketch.Do(PipelineKnobs().front().figure);
        }
      });
    }
  }
}

}  // namespace

void AddBatchCases(Cases& cases) {
  for (const PrimitiveMode mode : gl::All<PrimitiveMode>()) {
    for (const char* way :
         {"immediate", "immediate_listed", "arrays", "arrays_listed",
          "elements", "elements_listed", "buffer", "buffer_elements"})
      AddPrimitiveMode(cases, mode, way);
  }
  for (const PrimitiveMode mode :
       {PrimitiveMode::LINES, PrimitiveMode::TRIANGLES, PrimitiveMode::QUADS,
        PrimitiveMode::QUAD_STRIP}) {
    for (const char* way : {"spare", "spare_immediate", "spare_listed"})
      AddPrimitiveMode(cases, mode, way);
  }
  AddShapes(cases);
  // A clear obeys the masks and the scissor box, and no other state.
  for (const auto& [name, steps] :
       std::vector<std::pair<std::string, std::string>>{
           {"masks", "color_mask { red: true blue: true }; depth_mask: false"},
           {"scissor",
            "enable: SCISSOR_TEST; scissor { x: 3 y: 2 width: 7 height: 5 }"},
           {"other_state",
            "viewport { x: 2 width: 4 height: 4 }; enable: BLEND; blend_func { "
            "src: ZERO dst: ONE }; enable: ALPHA_TEST;"
            "alpha_func { func: NEVER }; enable: CULL_FACE; cull_face: "
            "FRONT_AND_BACK; enable: FOG; depth_func: NEVER; depth_range { "
            "far: 0.5 }"}}) {
    cases.Add({"clear", name}, [steps = steps](Sketch& sketch) {
      sketch.Texture({.size = {4, 4}, .env = ""});
      sketch.Do("enable: DEPTH_TEST");
      sketch.Stage(16);
      sketch.Do(
          "$0; $1; clear { color: [0.2, 0.4, 0.6, 0.8] depth: 0.1 }; disable: "
          "ALPHA_TEST; disable: CULL_FACE; depth_func: LESS; $0",
          PipelineKnobs().front().figure, steps);
    });
  }
  for (const bool listed : {false, true}) {
    cases.Add(
        {listed ? "list.immediate" : "immediate", "materials"},
        [=](Sketch& sketch) {
          sketch.Do("enable: LIGHTING; enable: LIGHT0");
          sketch.Stage(16);
          if (listed) sketch.Do("new_list { list: 1 }");
          sketch.Call(
              "glBegin(GL_TRIANGLES); glMaterialfv(GL_FRONT, GL_DIFFUSE, {0.2, "
              "0.4, 0.6, 0.8}); glVertex2f(-1, -1); glVertex2f(0, -1);"
              "glVertex2f(-1, 0); glMaterialfv(GL_FRONT, GL_DIFFUSE, {0.6, "
              "0.2, 0.4, 0.4}); glVertex2f(0, -1); glVertex2f(1, -1); "
              "glVertex2f(0, 0); glEnd()");
          if (listed) sketch.Do("end_list {}; call_list: 1");
          sketch.Stage(8);
          sketch.Do("draw { $0 }", kSquare);
        });
  }
}

}  // namespace texact
