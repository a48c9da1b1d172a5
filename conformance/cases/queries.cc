// query.*: section 6.1. Each case reads the default, sets a value, and reads it
// back. Those of query.units.* do so on a second unit, while the first keeps
// its default.

#include <string>

#include "conformance/cases/groups.h"

namespace texact {

namespace {

struct QueriedSetting {
  gl::Enum pname;
  const char* fields;
};

constexpr QueriedSetting kTextureSettings[] = {
    {gl::TEXTURE_MIN_FILTER, "min_filter: NEAREST"},
    {gl::TEXTURE_MAG_FILTER, "mag_filter: NEAREST"},
    {gl::TEXTURE_WRAP_S, "wrap_s: CLAMP_TO_EDGE"},
    {gl::TEXTURE_WRAP_T, "wrap_t: CLAMP_TO_EDGE"},
    {gl::TEXTURE_WRAP_R, "wrap_r: CLAMP"},
    {gl::TEXTURE_BORDER_COLOR, "border_color: [0.2, 0.4, 0.6, 0.8]"},
    {gl::TEXTURE_PRIORITY, "priority: 0.25"},
    {gl::TEXTURE_MIN_LOD, "min_lod: -2.25"},
    {gl::TEXTURE_MAX_LOD, "max_lod: 3.25"},
    {gl::TEXTURE_BASE_LEVEL, "base_level: 2"},
    {gl::TEXTURE_MAX_LEVEL, "max_level: 5"},
    {gl::TEXTURE_LOD_BIAS, "lod_bias: 1.25"},
    {gl::DEPTH_TEXTURE_MODE, "depth_texture_mode: ALPHA"},
    {gl::TEXTURE_COMPARE_MODE, "compare_mode: COMPARE_R_TO_TEXTURE"},
    {gl::TEXTURE_COMPARE_FUNC, "compare_func: GEQUAL"},
    {gl::GENERATE_MIPMAP, "generate_mipmap: true"},
};

constexpr QueriedSetting kEnvironmentSettings[] = {
    {gl::TEXTURE_ENV_MODE, "mode: DECAL"},
    {gl::TEXTURE_ENV_COLOR, "color: [0.2, 0.4, 0.6, 0.8]"},
    {gl::COMBINE_RGB, "combine_rgb: DOT3_RGB"},
    {gl::COMBINE_ALPHA, "combine_alpha: SUBTRACT"},
    {gl::SRC0_RGB, "src0_rgb: CONSTANT"},
    {gl::SRC1_RGB, "src1_rgb: PRIMARY_COLOR"},
    {gl::SRC2_RGB, "src2_rgb: PREVIOUS"},
    {gl::SOURCE3_RGB_NV, "src3_rgb: TEXTURE"},
    {gl::SRC0_ALPHA, "src0_alpha: PRIMARY_COLOR"},
    {gl::SRC1_ALPHA, "src1_alpha: CONSTANT"},
    {gl::SRC2_ALPHA, "src2_alpha: TEXTURE"},
    {gl::SOURCE3_ALPHA_NV, "src3_alpha: CONSTANT"},
    {gl::OPERAND0_RGB, "operand0_rgb: SRC_ALPHA"},
    {gl::OPERAND1_RGB, "operand1_rgb: ONE_MINUS_SRC_COLOR"},
    {gl::OPERAND2_RGB, "operand2_rgb: SRC_COLOR"},
    {gl::OPERAND3_RGB_NV, "operand3_rgb: SRC_ALPHA"},
    {gl::OPERAND0_ALPHA, "operand0_alpha: ONE_MINUS_SRC_ALPHA"},
    {gl::OPERAND1_ALPHA, "operand1_alpha: ONE_MINUS_SRC_ALPHA"},
    {gl::OPERAND2_ALPHA, "operand2_alpha: ONE_MINUS_SRC_ALPHA"},
    {gl::OPERAND3_ALPHA_NV, "operand3_alpha: SRC_ALPHA"},
    {gl::RGB_SCALE, "rgb_scale: 4"},
    {gl::ALPHA_SCALE, "alpha_scale: 2"},
    {gl::TEXTURE_LOD_BIAS, "lod_bias: -1.25"},
    {gl::COORD_REPLACE, "coord_replace: true"},
    {gl::TEXTURE_LIGHTING_MODE_HP, "lighting_mode: TEXTURE_PRE_SPECULAR_HP"},
};

// The steps that change what GetFloatv reads of the active unit.
constexpr QueriedSetting kUnitSettings[] = {
    {gl::ACTIVE_TEXTURE, ""},
    {gl::TEXTURE_BINDING_2D, "bind_texture { name: 5 }"},
    {gl::TEXTURE_MATRIX,
     "translate { mode: TEXTURE x: 2 y: -3 }; scale { z: 4 }"},
    {gl::TEXTURE_STACK_DEPTH, "push_matrix: TEXTURE"},
    {gl::CURRENT_TEXTURE_COORDS,
     "draw { tex_coords { unit: $0 size: 2 values: [2, -3] } }"},
    {gl::CURRENT_RASTER_TEXTURE_COORDS,
     "scale { mode: TEXTURE x: 2 }; draw { tex_coords { unit: $0 size: 2 "
     "values: [2, -3] } }; raster_pos {}"},
};

// `query` is a step without its closing brace.
void RoundTrip(Sketch& sketch, const std::string& query,
               const std::string& change, bool integer_too = true,
               int unit = 0) {
  const auto read = [&] {
    sketch.Do("$0 }", query);
    if (integer_too) sketch.Do("$0 integer: true }", query);
  };
  sketch.Select(unit);
  read();
  sketch.Do(change, unit);
  read();
  sketch.Select(0);
  if (unit != 0) read();
}

// Adds the case on unit 0, and under query.units on unit 1.
void AddOnUnits(Cases& cases, const NamePart& family, const NamePart& name,
                const std::function<void(Sketch&, int unit)>& recipe) {
  for (const int unit : {0, 1})
    cases.Add({unit == 0 ? "query" : "query.units", family.text, name.text},
              [=](Sketch& sketch) { recipe(sketch, unit); });
}

void AddTextureQueries(Cases& cases) {
  for (const QueriedSetting& setting : kTextureSettings) {
    // The text does not say how a priority becomes an integer.
    const bool integer_too = setting.pname != gl::TEXTURE_PRIORITY;
    AddOnUnits(
        cases, "tex_parameter", setting.pname, [=](Sketch& sketch, int unit) {
          sketch.Bind({.unit = unit});
          RoundTrip(
              sketch, Text("get_tex_parameter { pname: $0", setting.pname),
              Text("tex_parameters { $0 }", setting.fields), integer_too, unit);
        });
  }
  for (const gl::Enum target : kTargets) {
    cases.Add({"query", "tex_parameter", target}, [=](Sketch& sketch) {
      for (const gl::Enum pname :
           {gl::TEXTURE_MIN_FILTER, gl::TEXTURE_MAG_FILTER, gl::TEXTURE_WRAP_S,
            gl::TEXTURE_WRAP_T}) {
        sketch.Do("get_tex_parameter { target: $0 pname: $1 integer: true }",
                  target, pname);
      }
      sketch.Do(
          "tex_parameters { target: $0 mag_filter: NEAREST }; "
          "get_tex_parameter { target: $0 pname: TEXTURE_MAG_FILTER }",
          target);
    });
    AddOnUnits(cases, "enabled", target, [=](Sketch& sketch, int unit) {
      sketch.Select(unit);
      sketch.Do(
          "is_enabled: $0; enable: $0; is_enabled: $0; get { pname: $0 "
          "integer: true }",
          target);
      sketch.Select(0);
      sketch.Do("is_enabled: $0", target);
    });
    cases.Add({"query", "level", target}, [=](Sketch& sketch) {
      const bool mipmaps = target != gl::TEXTURE_RECTANGLE;
      const gl::Enum face = target == gl::TEXTURE_CUBE_MAP
                                ? gl::TEXTURE_CUBE_MAP_NEGATIVE_Y
                                : target;
      const auto read = [&](int level) {
        for (const gl::Enum pname :
             {gl::TEXTURE_WIDTH, gl::TEXTURE_HEIGHT, gl::TEXTURE_DEPTH,
              gl::TEXTURE_BORDER, gl::TEXTURE_INTERNAL_FORMAT,
              gl::TEXTURE_COMPRESSED}) {
          const std::string query = Text(
              "get_tex_level_parameter { target: $0 level: $1 pname: $2 "
              "integer: $3 }",
              face, level, pname, level == 0);
          if (pname == gl::TEXTURE_WIDTH || sketch.Can(query)) sketch.Do(query);
        }
      };
      read(0);
      sketch.Texture({.target = target,
                      .format = gl::LUMINANCE8_ALPHA8,
                      .size = {16, 4, 8},
                      .mipmaps = mipmaps});
      read(0);
      if (mipmaps) read(1);
    });
  }
  cases.Add({"query", "level", "border_texels"}, [](Sketch& sketch) {
    sketch.Image({.size = {4, 4}, .border = 1});
    for (const gl::Enum pname :
         {gl::TEXTURE_WIDTH, gl::TEXTURE_HEIGHT, gl::TEXTURE_BORDER})
      sketch.Do("get_tex_level_parameter { pname: $0 integer: true }", pname);
    sketch.Do("get_tex_image {}");
  });
}

void AddTexGenQueries(Cases& cases) {
  for (const char* coord : {"S", "T", "R", "Q"}) {
    AddOnUnits(cases, "texgen", coord, [=](Sketch& sketch, int unit) {
      // The eye plane comes back in eye coordinates.
      sketch.Do("translate { mode: MODELVIEW x: 2 }; scale { y: 0.5 }");
      const std::vector<std::array<const char*, 2>> settings = {
          {"TEXTURE_GEN_MODE", "mode: OBJECT_LINEAR"},
          {"OBJECT_PLANE", "object_plane: [1, 2, -3, 4]"},
          {"EYE_PLANE", "eye_plane: [5, -6, 7, 8]"}};
      for (const auto& setting : settings) {
        RoundTrip(sketch,
                  Text("get_tex_gen { target: $0 pname: $1", coord, setting[0]),
                  Text("tex_gen { coord: $0 $1 }", coord, setting[1]),
                  /*integer_too=*/true, unit);
      }
      sketch.Do(
          "is_enabled: TEXTURE_GEN_$0; enable: TEXTURE_GEN_$0; is_enabled: "
          "TEXTURE_GEN_$0",
          coord);
      sketch.Select(unit);
      sketch.Do("is_enabled: TEXTURE_GEN_$0", coord);
    });
  }
}

}  // namespace

void AddQueryCases(Cases& cases) {
  AddTextureQueries(cases);
  AddTexGenQueries(cases);
  for (const QueriedSetting& setting : kEnvironmentSettings) {
    AddOnUnits(cases, "tex_env",
               setting.pname == gl::TEXTURE_ENV_MODE ? "mode"
                                                     : gl::Name(setting.pname),
               [=](Sketch& sketch, int unit) {
                 RoundTrip(sketch,
                           Text("get_tex_env { pname: $0", setting.pname),
                           Text("tex_env { $0 }", setting.fields),
                           /*integer_too=*/true, unit);
               });
  }
  for (const QueriedSetting& setting : kUnitSettings) {
    AddOnUnits(cases, "state", setting.pname, [=](Sketch& sketch, int unit) {
      RoundTrip(sketch, Text("get { pname: $0", setting.pname), setting.fields,
                /*integer_too=*/setting.pname != gl::TEXTURE_MATRIX, unit);
    });
  }
  // A matrix is not a colour, so its entries are rounded, not scaled.
  cases.Add({"query", "state", "matrix_as_integers"}, [](Sketch& sketch) {
    sketch.Do(
        "translate { mode: TEXTURE x: 2.25 y: -3 }; get { pname: "
        "TEXTURE_MATRIX integer: true }");
  });
  cases.Add({"query", "state", "pixel_store"}, [](Sketch& sketch) {
    const auto read = [&] {
      for (const gl::Enum first :
           {gl::UNPACK_SWAP_BYTES, gl::PACK_SWAP_BYTES}) {
        for (int i = 0; i < 6; ++i)
          sketch.Do("get { pname: $0 integer: true }", gl::Nth(first, i));
      }
    };
    read();
    sketch.Do(
        "pixel_store { unpack_row_length: 3 unpack_skip_rows: 5 "
        "unpack_skip_pixels: 7 unpack_alignment: 2 unpack_lsb_first: true "
        "pack_alignment: 8 pack_swap_bytes: true }");
    read();
  });
  // A limit below the specification's least is not the value that is expected.
  cases.Add({"query", "state", "limits"}, [](Sketch& sketch) {
    for (const gl::Enum pname :
         {gl::MAX_TEXTURE_SIZE, gl::MAX_TEXTURE_STACK_DEPTH,
          gl::MAX_TEXTURE_UNITS, gl::SUBPIXEL_BITS})
      sketch.DoIfAble("get { pname: $0 integer: true }", pname);
  });
}

}  // namespace texact
