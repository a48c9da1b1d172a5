// es.*: what OpenGL ES 1.1 and its extensions add to texturing.

#include <string>
#include <vector>

#include "conformance/cases/entry_trials.h"
#include "engine/pixels/es_formats.h"

namespace texact {

namespace {

// Random bytes, but for the differences that would leave ETC1 undefined.
std::string DataOf(Sketch& sketch, const EsFormat& format, int width,
                   int height, int levels) {
  std::string bytes = sketch.RawBytes(
      static_cast<size_t>(EsImageBytes(format, width, height, levels)));
  for (size_t block = 0; format.index_bits == 0 && block < bytes.size();
       block += 8) {
    for (size_t c = 0; (bytes[block + 3] & 2) != 0 && c < 3; ++c)
      bytes[block + c] = static_cast<char>(
          ((4 + sketch.random().Below(25)) << 3) | sketch.random().Below(8));
  }
  return bytes;
}

void Define(Sketch& sketch, gl::Enum name, int width, int height, int level = 0,
            const char* step = "compressed_tex_image") {
  sketch.Do("$0 { internal_format: $1 width: $2 height: $3 level: $4 }", step,
            name, width, height, level);
  sketch.Give(DataOf(sketch, *FindEsFormat(name), width, height,
                     1 - std::min(level, 0)));
}

void AddCompressed(Cases& cases, gl::Enum name) {
  const bool paletted = name != gl::ETC1_RGB8_OES;
  cases.Add({"es", name, "sizes"}, [=](Sketch& sketch) {
    sketch.Bind({});
    sketch.Set({.env = ""});
    // The store has no bearing on these.
    sketch.Do("pixel_store { unpack_alignment: 8 }");
    for (const auto [width, height] :
         {std::array{1, 1}, {2, 1}, {1, 4}, {2, 8}, {32, 16}}) {
      Define(sketch, name, width, height);
      ShowEveryTexel(sketch, gl::TEXTURE_2D, {width, height, 1});
    }
    sketch.Do("tex_image { format: RGB width: 4 height: 2 }");
    sketch.GiveAny();
    sketch.Show();
  });
  cases.Add({"es", name, "levels"}, [=](Sketch& sketch) {
    for (const auto [width, height] : {std::array{16, 4}, {2, 16}}) {
      sketch.Bind({});
      sketch.Set({.parameters = kNearestMipmap});
      if (paletted) Define(sketch, name, width, height, -4);
      for (int level = 0; !paletted && level <= 4; ++level)
        Define(sketch, name, std::max(width >> level, 1),
               std::max(height >> level, 1), level);
      for (int level = 0; level <= 4; ++level)
        ShowEveryTexel(
            sketch, gl::TEXTURE_2D,
            {std::max(width >> level, 1), std::max(height >> level, 1), 1});
    }
  });
  if (paletted && name != gl::PALETTE4_RGBA8_OES) return;
  const auto refused = [&](const char* what, const Recipe& call) {
    cases.Add({"error", name, what}, [=](Sketch& sketch) {
      sketch.Bind({});
      sketch.Set({});
      Define(sketch, name, 8, 8);
      call(sketch);
      sketch.Show();
    });
  };
  refused("size", [=](Sketch& sketch) {
    sketch.Do(
        "compressed_tex_image { internal_format: $0 width: 8 height: 8 values: "
        "[1, 2] }",
        name);
  });
  refused("sub_image", [=](Sketch& sketch) {
    Define(sketch, name, 8, 8, 0, "compressed_tex_sub_image");
  });
  if (paletted)
    refused("level", [=](Sketch& sketch) { Define(sketch, name, 4, 4, 1); });
}

void AddPointSizes(Cases& cases) {
  for (const std::string type : {"FLOAT", "FIXED"}) {
    for (const std::string way :
         {"client", "buffer", "sprites", "attenuated"}) {
      cases.Add({"es", "point_sizes", type, way}, [=](Sketch& sketch) {
        const double one = type == "FIXED" ? 65536 : 1;
        sketch.Texture({});
        sketch.Do(
            "memory { name: 'sizes' type: $0 values: $1 }; point_size: 4; draw "
            "{ tex_coords { size: 2 values: [0.3, 0.2] } }",
            type == "FIXED" ? "INT" : "FLOAT",
            std::array{8 * one, 99.0, 2 * one, 99.0, 12 * one, 99.0});
        if (way == "sprites")
          sketch.Do("enable: POINT_SPRITE; tex_env { coord_replace: true }");
        if (way == "attenuated")
          sketch.Do(
              "point_parameters { distance_attenuation: [0.25, 0, 0] size_max: "
              "14 }");
        sketch.Call(
            "glVertexPointer(2, GL_FLOAT, 0, {-0.5, -0.5, 0.5, -0.5, 0, 0.5}); "
            "glEnableClientState(GL_VERTEX_ARRAY)");
        if (way == "buffer")
          sketch.Call(
              "glBindBuffer(GL_ARRAY_BUFFER, 1); glBufferData(GL_ARRAY_BUFFER, "
              "24, sizes, GL_STATIC_DRAW)");
        sketch.Call("glPointSizePointerOES(GL_$0, 8, $1)", type,
                    way == "buffer" ? "0" : "sizes");
        for (const char* calls :
             {"glDrawArrays(GL_POINTS, 0, 3)",
              "glEnableClientState(GL_POINT_SIZE_ARRAY_OES); "
              "glDrawArrays(GL_POINTS, 0, 3)",
              "glDrawElements(GL_POINTS, 2, GL_UNSIGNED_BYTE, {2, 1})",
              "glDrawArrays(GL_POINTS, 1, 2)",
              "glDisableClientState(GL_POINT_SIZE_ARRAY_OES); glPointSize(6); "
              "glDrawArrays(GL_POINTS, 0, 3)"}) {
          sketch.Stage(32);
          sketch.Call(calls);
        }
      });
    }
  }
}

void DrawTex(Sketch& sketch, const std::string& function,
             const std::array<int, 4>& crop, double z = 0, int width = 16,
             int height = 8) {
  const Tile tile = sketch.Allocate(width + 2, height + 2);
  sketch.Call("glTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_CROP_RECT_OES, $0)",
              Braced(crop));
  sketch.Call(CallOf(
      *gl::FindEntryPoint(function), "",
      std::array{tile.x + 1.0, tile.y + 1.0, z, 1.0 * width, 1.0 * height}));
}

void AddDrawTex(Cases& cases) {
  for (const gl::EntryPoint& function : gl::EntryPoints()) {
    if (function.behaviour != gl::Behaviour::kCall ||
        function.detail != gl::DrawTex::kEntryPoint)
      continue;
    cases.Add({"entry", function.name}, [&function](Sketch& sketch) {
      sketch.Texture({.size = {16, 8}});
      sketch.Do("enable: DEPTH_TEST; clear { depth: 0.5 }");
      for (const double z : {0.25, 0.75})
        DrawTex(sketch, function.name, {2, 1, 8, 4}, z);
    });
  }
  const auto add = [&](const char* name, const char* steps) {
    cases.Add({"es", "draw_texture", name}, [=](Sketch& sketch) {
      sketch.Texture({.size = {16, 8},
                      .mipmaps = true,
                      .parameters = kNearestMipmap,
                      .env = ""});
      sketch.Do(steps);
      for (const std::array<int, 4>& crop : {std::array{0, 0, 16, 8},
                                             {16, 0, -16, 8},
                                             {0, 8, 16, -8},
                                             {-3, 5, 8, 4}})
        DrawTex(sketch, "glDrawTexiOES", crop, 1);
      DrawTex(sketch, "glDrawTexiOES", {0, 0, 16, 8}, 1, 8, 4);
    });
  };
  add("crop", "");
  add("matrices",
      "scale { mode: TEXTURE x: 2 }; scale { mode: MODELVIEW x: 0.5 }; scale { "
      "mode: PROJECTION y: -1 }");
  add("viewport", "viewport { x: 3 y: 2 width: 4 height: 4 }");
  add("unlit", "enable: LIGHTING");
  add("not_culled", "enable: CULL_FACE; cull_face: FRONT_AND_BACK");
  add("depth_range",
      "enable: DEPTH_TEST; clear { depth: 0.5 }; depth_range { near: 1 far: "
      "0.25 }");
  add("blended",
      "clear { color: [0.2, 0.4, 0.6, 1] }; enable: BLEND; blend_func { src: "
      "SRC_ALPHA dst: ONE_MINUS_SRC_ALPHA }");
  add("color", "draw { colors { size: 4 values: [1, 0.6, 0.8, 0.6] } }");
  add("untextured", "disable: TEXTURE_2D");
  // It draws between other draws, and disturbs none of their state.
  cases.Add({"es", "draw_texture", "between_draws"}, [](Sketch& sketch) {
    sketch.Texture({});
    sketch.Do("scale { mode: TEXTURE x: 2 }");
    sketch.Show();
    DrawTex(sketch, "glDrawTexiOES", {0, 0, 8, 8});
    sketch.Show();
    sketch.Texture({.size = {16, 8}});
    DrawTex(sketch, "glDrawTexiOES", {4, 0, 8, 8});
    sketch.Do(
        "bind_texture { name: 1 }; call: 'glGetTexParameteriv(GL_TEXTURE_2D, "
        "GL_TEXTURE_CROP_RECT_OES, answer)'");
  });
  // Each unit's texture has its own rectangle.
  cases.Add({"es", "draw_texture", "units"}, [](Sketch& sketch) {
    sketch.Texture({});
    sketch.Call(
        "glTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_CROP_RECT_OES, {1, 2, 4, "
        "4})");
    sketch.Texture({.unit = 1, .size = {16, 8}, .env = ""});
    sketch.Show();
    DrawTex(sketch, "glDrawTexiOES", {0, 0, 16, 8});
    sketch.Show();
    sketch.Do(
        "active_texture: 0; call: 'glGetTexParameteriv(GL_TEXTURE_2D, "
        "GL_TEXTURE_CROP_RECT_OES, answer)'; disable: TEXTURE_2D; "
        "active_texture: 1");
    DrawTex(sketch, "glDrawTexiOES", {0, 0, 8, 8});
  });
  cases.Add({"error", "draw_texture", "size"}, [](Sketch& sketch) {
    sketch.Call("glDrawTexiOES(0, 0, 0, 0, 1); glDrawTexiOES(0, 1, 0, 1, -1)");
  });
}

void AddTexGen(Cases& cases) {
  for (const char* mode : {"default", "NORMAL_MAP", "REFLECTION_MAP"}) {
    cases.Add({"es", "texgen", mode}, [=](Sketch& sketch) {
      for (const int unit : {0, 1}) {
        sketch.Texture(
            {.unit = unit,
             .target = gl::TEXTURE_CUBE_MAP,
             .parameters = Text(
                 "$0 wrap_s: CLAMP_TO_EDGE wrap_t: CLAMP_TO_EDGE", kNearest)});
        if (*mode != 'd')
          sketch.Call(
              "glTexGeniOES(GL_TEXTURE_GEN_STR_OES, GL_TEXTURE_GEN_MODE, "
              "GL_$0)",
              mode);
        if (unit == 0) Camera(sketch);
        for (const char* step : {"enable", "disable"}) {
          sketch.Do("$0: TEXTURE_GEN_STR_OES; is_enabled: TEXTURE_GEN_STR_OES",
                    step);
          sketch.Stage(32);
          sketch.DrawOnStage({.normals = FannedNormals(sketch.random())});
        }
      }
    });
  }
}

}  // namespace

void AddEmbeddedCases(Cases& cases) {
  for (int i = 0; i < 10; ++i)
    AddCompressed(cases, gl::Nth(gl::PALETTE4_RGB8_OES, i));
  AddCompressed(cases, gl::ETC1_RGB8_OES);
  AddPointSizes(cases);
  AddDrawTex(cases);
  AddTexGen(cases);
}

}  // namespace texact
