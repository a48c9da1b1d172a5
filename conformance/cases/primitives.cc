// primitive.*: texturing on everything that can be drawn (sections 2.6, 2.12
// and 3.3 to 3.7).

#include <cmath>
#include <numbers>
#include <string>

#include "conformance/cases/groups.h"

namespace texact {

namespace {

// A draw of (x, y) points on a stage. Coordinates follow position, so that any
// triangulation agrees. Colours do too, unless `distinct`.
void DrawPoints(Sketch& sketch, const std::string& mode,
                const std::vector<double>& xy, bool distinct = false) {
  std::vector<double> coords;
  std::vector<double> colors;
  for (size_t i = 0; i < xy.size(); i += 2) {
    const double x = (xy[i] + 1) / 2;
    const double y = (xy[i + 1] + 1) / 2;
    coords.insert(coords.end(), {x + (1.0 / 128), y + (1.0 / 128)});
    const Vec4 color =
        distinct ? sketch.random().Color()
                 : Vec4{1 - (x / 2), 0.5 + (y / 2), 0.8, 0.6 + (x / 4)};
    colors.insert(colors.end(), color.begin(), color.end());
  }
  sketch.Do(
      "draw { mode: $0 positions { size: 2 values: $1 } colors { size: 4 "
      "values: $2 } tex_coords { size: 2 values: $3 } }",
      mode, xy, colors, coords);
}

// Each ends with a vertex too many, unless the mode takes any number.
std::vector<double> Outline(const std::string& mode) {
  if (mode == "TRIANGLES")
    return {-0.875, -0.875, 0.5,  -0.75, -0.75, 0.625, 0.875,
            0.875,  -0.5,   0.75, 0.75,  -0.5,  0,     0};
  if (mode == "QUADS")
    return {-0.875, -0.875, -0.125, -0.75, -0.25, 0.875, -0.75, 0.5, 0.125,
            -0.5,   0.875,  -0.875, 0.75,  0.75,  0.25,  0.625, 0,   0};
  if (mode == "TRIANGLE_FAN" || mode == "POLYGON")
    return {-0.875, -0.25, -0.25, -0.875, 0.625,  -0.625,
            0.875,  0.375, 0.125, 0.875,  -0.625, 0.625};
  return {-0.875, 0.75, -0.75, -0.875, -0.125, 0.875,  0,
          -0.625, 0.75, 0.5,   0.875,  -0.75,  0.9375, 0.25};
}

void AddPolygons(Cases& cases) {
  for (const char* mode : {"TRIANGLES", "TRIANGLE_STRIP", "TRIANGLE_FAN",
                           "QUADS", "QUAD_STRIP", "POLYGON"}) {
    const auto add = [&](const char* name,
                         const std::vector<std::string>& settings,
                         bool distinct = false) {
      cases.Add({"primitive", mode, name}, [=](Sketch& sketch) {
        sketch.Texture({.env = ""});
        for (const std::string& steps : settings) {
          sketch.Stage();
          sketch.Do(steps);
          DrawPoints(sketch, mode, Outline(mode), distinct);
        }
      });
    };
    // Blending would show a pixel that is covered twice.
    add("smooth", {"", "enable: BLEND; blend_func { src: ONE dst: ONE }"});
    add("flat", {"shade_model: FLAT"}, /*distinct=*/true);
    add("culled",
        {"enable: CULL_FACE", "scale { mode: MODELVIEW x: -1 }",
         "cull_face: FRONT", "front_face: CW", "cull_face: FRONT_AND_BACK",
         "cull_face: BACK", "front_face: CCW", "disable: CULL_FACE"});
    add("clipped", {"scale { mode: MODELVIEW x: 2 y: 1.5 }",
                    "load_identity: MODELVIEW; rotate { angle: 60 x: 1 y: 1 }; "
                    "scale { x: 2 y: 2 }"});
  }
}

void AddClipping(Cases& cases) {
  // The floor passes behind the eye.
  cases.Add({"primitive", "clip", "near_plane"}, [](Sketch& sketch) {
    sketch.Texture({.env = ""});
    sketch.Stage(64);
    sketch.Do(
        R"(frustum { mode: PROJECTION left: -1 right: 1 bottom: -1 top: 1 near: 1 far: 3.5 };
                 translate { mode: MODELVIEW y: -0.625 z: -1.5 }; rotate { angle: -80 x: 1 }; scale { x: 2 y: 3 })");
    sketch.DrawOnStage({});
  });
  for (int plane = 0; plane < 6; ++plane) {
    cases.Add({"primitive", "clip", Text("plane$0", plane)},
              [=](Sketch& sketch) {
                sketch.Texture({.env = ""});
                sketch.Do(
                    "translate { mode: MODELVIEW x: 0.25 }; clip_plane { "
                    "plane: CLIP_PLANE$0 equation: [$1, $2, 0.5, 0.25] }; "
                    "load_identity: MODELVIEW",
                    plane, std::cos(plane), std::sin(plane));
                for (const char* verb : {"enable", "disable"}) {
                  sketch.Stage();
                  sketch.Do("$0: CLIP_PLANE$1", verb, plane);
                  sketch.DrawOnStage({.z = {0.5, 0, 0, -0.5}});
                }
              });
  }
}

// A line may stray by a pixel, so only a wide one has pixels that must be
// drawn.
void AddLines(Cases& cases) {
  const std::vector<double> corners = {-0.75, -0.71875, 0.75,  -0.71875,
                                       0.75,  0.71875,  -0.75, 0.71875};
  for (const char* mode : {"LINES", "LINE_STRIP", "LINE_LOOP"}) {
    cases.Add({"primitive", mode, "wide"}, [=](Sketch& sketch) {
      sketch.Texture({.env = ""});
      sketch.Do("line_width: 5");
      sketch.Stage(64);
      DrawPoints(sketch, mode, corners);
      sketch.Stage(64);
      sketch.Do("shade_model: FLAT");
      DrawPoints(sketch, mode, corners, /*distinct=*/true);
    });
  }
  cases.Add({"primitive", "lines", "thin"}, [](Sketch& sketch) {
    sketch.Texture({.env = ""});
    sketch.Stage(64);
    DrawPoints(sketch, "LINES",
               {-0.875, -0.890625, 0.875, -0.890625, 0.890625, 0.875, 0.890625,
                -0.75, -0.875, -0.625, 0.625, 0.75});
  });
  cases.Add({"primitive", "lines", "perspective_mipmap"}, [](Sketch& sketch) {
    sketch.Texture(
        {.size = {32, 32}, .mipmaps = true, .parameters = kNearestMipmap});
    sketch.Stage(64);
    sketch.Do(
        R"(line_width: 7; draw { mode: LINES positions { size: 4 values: [-0.875, 0.015625, 0, 1, 3.5, 0.0625, 0, 4] }
                 tex_coords { size: 2 values: [0, 0.3, 5, 0.3] } })");
  });
}

void AddPoints(Cases& cases) {
  const auto add_at = [&](const char* name,
                          const std::vector<std::string>& settings, int unit,
                          double fraction) {
    std::vector<double> centres = {8, 8.5, 24, 9, 8.5, 24.5, 24.5, 23};
    for (double& coordinate : centres)
      coordinate = ((coordinate + fraction) / 16) - 1;
    cases.Add({"primitive", "points", name}, [=](Sketch& sketch) {
      sketch.Texture({.env = ""});
      if (unit != 0) sketch.Texture({.unit = unit, .env = ""});
      if (unit != 0)
        sketch.Do("draw { tex_coords { unit: $0 size: 2 values: [0.3, 0.7] } }",
                  unit);
      for (const std::string& steps : settings) {
        sketch.Stage();
        sketch.Do(steps);
        DrawPoints(sketch, "POINTS", centres);
      }
    });
  };
  const auto add = [&](const char* name,
                       const std::vector<std::string>& settings,
                       int unit = 0) { add_at(name, settings, unit, 0.125); };
  // Just short of where an even size, and an odd one, moves on by a pixel.
  add_at("rounding", {"point_size: 4", "point_size: 7"}, 0, 0.375);
  add("sizes", {"", "point_size: 4", "point_size: 7"});
  add("attenuated",
      {"point_size: 8; point_parameters { distance_attenuation: [4, 0, 0] }",
       "point_parameters { size_min: 6 }",
       "point_parameters { size_min: 1 size_max: 2 }"});
  // At (0.6, 0.6, 0.3) the distance is 0.9, three times the depth. The sizes
  // are whole, so that a fault in rounding them does not show here.
  cases.Add({"primitive", "points", "attenuated_off_axis"}, [](Sketch& sketch) {
    for (const char* attenuation : {"0, 0, 4.9382716", "0, 4.4444444, 0"}) {
      sketch.Stage();
      sketch.Do(
          "point_size: 8; point_parameters { distance_attenuation: [$0] }",
          attenuation);
      sketch.Do(
          "draw { mode: POINTS positions { size: 3 values: [-0.6, -0.6, 0.3] } "
          "}");
    }
  });
  add("fractional_sizes",
      {"point_size: 3.4", "point_size: 5.6",
       "point_size: 2; point_parameters { size_min: 5.6 }",
       "point_size: 9; point_parameters { size_min: 1 size_max: 3.6 }"});
  const std::string sprite = "point_size: 12; enable: POINT_SPRITE";
  const std::string replace = "tex_env { coord_replace: true }";
  add("sprite", {sprite, replace, "tex_env { coord_replace: false }"});
  // Each edge is a sixteenth of a pixel from a row or a column of centres.
  add_at("sprite_placement", {sprite}, 0, 0.4375);
  cases.Add({"primitive", "points", "sprite_scissored"}, [=](Sketch& sketch) {
    sketch.Stage();
    sketch.Do(
        "$0; enable: SCISSOR_TEST; scissor { x: 7 y: 7 width: 19 height: 18 }",
        sprite);
    sketch.Do(
        "draw { mode: POINTS positions { size: 2 values: [-0.49, -0.44, 0.51, "
        "-0.42, -0.44, 0.55, 0.55, 0.445] } }");
  });
  // Whether a sprite's rho is 1 or is measured depends on the version.
  cases.Add({"primitive", "points", "sprite_mipmapped"}, [=](Sketch& sketch) {
    sketch.Texture(
        {.size = {16, 16},
         .mipmaps = true,
         .parameters = "min_filter: LINEAR_MIPMAP_NEAREST mag_filter: LINEAR"});
    sketch.Stage();
    sketch.Do(
        "point_size: 4; enable: POINT_SPRITE; $0; draw { mode: POINTS "
        "positions { size: 2 values: [-0.5, -0.5, 0.5, 0.5] } }",
        replace);
  });
  add("sprite_disabled", {"point_size: 12; " + replace, "enable: POINT_SPRITE",
                          "disable: POINT_SPRITE"});
  add("sprite_origin",
      {sprite + ";" + replace +
           "; point_parameters { sprite_coord_origin: LOWER_LEFT }",
       "point_parameters { sprite_coord_origin: UPPER_LEFT }"});
  // The texture matrix does not apply to replaced coordinates.
  add("sprite_matrix",
      {sprite + ";" + replace + "; scale { mode: TEXTURE x: 2 }"});
  add("sprite_other_unit", {sprite + ";" + replace}, 1);
  cases.Add({"primitive", "points", "sprite_state_on_triangles"},
            [=](Sketch& sketch) {
              sketch.Texture({});
              sketch.Do("$0; $1", sprite, replace);
              sketch.Show();
            });
}

// Every fragment takes the raster position's coordinates.
void AddRectangles(Cases& cases) {
  const auto add = [&](const char* name, const std::string& before,
                       const std::string& position, int unit = 0) {
    for (const bool bitmap : {false, true}) {
      cases.Add({"primitive", bitmap ? "bitmap" : "draw_pixels", name},
                [=](Sketch& sketch) {
                  sketch.Texture({.unit = unit, .env = ""});
                  sketch.Stage();
                  sketch.Do(
                      "draw { colors { size: 4 values: [1, 0.6, 0.8, 0.8] } "
                      "tex_coords { unit: $0 size: 4 values: [0.6, 1.4, 0, 2] "
                      "} }; $1; $2",
                      unit, before, position);
                  sketch.Do("draw { colors { size: 4 values: [0, 0, 1, 1] } }");
                  for (int i = 0; i < (bitmap ? 2 : 1); ++i) {
                    sketch.Do(
                        bitmap
                            ? "bitmap { width: 8 height: 8 xorig: 1 yorig: -2 "
                              "xmove: 9 ymove: 3 values: $0 }"
                            : "draw_pixels { width: 8 height: 8 values: $0 }",
                        sketch.Bytes(bitmap ? 8 : 256));
                  }
                });
    }
  };
  const std::string raster_pos = "raster_pos { x: -0.734375 y: -0.609375 }";
  add("raster_pos", "", raster_pos);
  add("window_pos", "translate { mode: TEXTURE x: 0.25 }",
      "window_pos { x: 4.25 y: 6.25 }");
  add("current_changed", "",
      raster_pos + "; draw { tex_coords { size: 2 values: [0.9, 0.1] } }");
  add("other_unit", "", raster_pos, 1);
  add("texture_matrix", "translate { mode: TEXTURE x: 0.25 y: 0.5 }",
      raster_pos);
  add("texgen",
      "tex_gen { coord: S eye_plane: [0.5, 1, 0, 0.1] }; enable: TEXTURE_GEN_S",
      raster_pos);
  add("zoomed", "pixel_zoom { x: 2 y: 3 }", raster_pos);
  cases.Add({"primitive", "draw_pixels", "after_polygons"},
            [=](Sketch& sketch) {
              sketch.Texture({.env = ""});
              sketch.Show();
              sketch.Stage();
              sketch.Do(
                  "draw { colors { size: 4 values: [1, 0.6, 0.8, 0.8] } "
                  "tex_coords { size: 2 values: [0.3, 0.7] } }; $0; "
                  "draw_pixels { width: 8 height: 8 values: $1 }",
                  raster_pos, sketch.Bytes(256));
            });
  cases.Add({"primitive", "draw_pixels", "invalid_position"}, [](Sketch&
                                                                     sketch) {
    sketch.Texture({});
    sketch.Show();
    sketch.Do(
        "raster_pos { x: -1.25 }; get { pname: CURRENT_RASTER_POSITION_VALID "
        "}; draw_pixels { width: 8 height: 8 values: $0 }",
        sketch.Bytes(256));
  });
}

}  // namespace

void AddPrimitiveCases(Cases& cases) {
  AddPolygons(cases);
  AddClipping(cases);
  AddLines(cases);
  AddPoints(cases);
  AddRectangles(cases);
}

}  // namespace texact
