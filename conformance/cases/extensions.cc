// swizzle.*, anisotropy.*, feedback.*, pixel_buffer.* and imaging.*: what
// programs use beside the core of texturing.

#include <string>
#include <vector>

#include "conformance/cases/groups.h"

namespace texact {

namespace {

void AddSwizzles(Cases& cases) {
  for (const gl::Enum format :
       {gl::ALPHA, gl::LUMINANCE, gl::LUMINANCE_ALPHA, gl::INTENSITY, gl::RGB,
        gl::RGBA, gl::DEPTH_COMPONENT}) {
    cases.Add({"swizzle", format}, [=](Sketch& sketch) {
      sketch.Texture(
          {.format = format,
           .env = "mode: COMBINE combine_rgb: REPLACE combine_alpha: REPLACE"});
      for (const char* fields :
           {"swizzle_r: BLUE swizzle_g: ALPHA swizzle_b: RED swizzle_a: GREEN",
            "swizzle_r: ONE swizzle_b: ZERO swizzle_a: RED"}) {
        sketch.Do("tex_parameters { $0 }", fields);
        sketch.Show();
      }
      sketch.Texture({.format = format, .env = ""});
      sketch.Show();
    });
  }
  cases.Add({"swizzle", "border_color"}, [](Sketch& sketch) {
    sketch.Texture(
        {.parameters =
             Text("$0 wrap_s: CLAMP_TO_BORDER border_color: [0.2, 0.4, 0.6, "
                  "0.8] swizzle_r: BLUE swizzle_g: ONE swizzle_a: RED",
                  kNearest)});
    sketch.Draw(Mapped(Span({-0.5, 1.5}, {0, 1})));
  });
}

// The scheme is free, so each level has one colour, and the levels that may be
// read agree on some channels.
void AddAnisotropy(Cases& cases) {
  const std::vector<std::array<const char*, 2>> settings = {
      {"no_mipmaps", "min_filter: LINEAR"},
      {"levels", "min_filter: LINEAR_MIPMAP_LINEAR base_level: 1 max_level: 2"},
      {"off_again", "min_filter: NEAREST_MIPMAP_NEAREST mag_filter: NEAREST"}};
  for (const auto& setting : settings) {
    cases.Add({"anisotropy", setting[0]}, [=](Sketch& sketch) {
      TextureSpec spec = {
          .size = {32, 32},
          .parameters = Text("$0 max_anisotropy: 2", setting[1])};
      sketch.Bind(spec);
      for (int level = 0; level <= 5; ++level) {
        const Vec4 color = level == 1 || level == 2
                               ? Vec4{0.2, 0.8, 0.4 + (level / 255.0), 0.6}
                               : sketch.random().Color();
        spec.paint = [=](const gl::Int3& /*texel*/) { return color; };
        sketch.Image(spec, level);
      }
      sketch.Set(spec);
      sketch.Do("get_tex_parameter { pname: TEXTURE_MAX_ANISOTROPY_EXT }");
      if (*setting[0] == 'o') sketch.Do("tex_parameters { max_anisotropy: 1 }");
      sketch.Draw(LodProbe(spec, {-1, 1, 2, 3, 5}, sketch.random()));
    });
  }
}

// What the vertex stages make of a few points.
void AddFeedback(Cases& cases) {
  const auto add = [&](const char* name,
                       const std::vector<std::string>& settings) {
    cases.Add({"feedback", name}, [=](Sketch& sketch) {
      sketch.Texture({});
      sketch.Stage(32);
      Camera(sketch);
      for (const std::string& steps : settings)
        sketch.Do(
            R"($0; draw { mode: POINTS feedback: true positions { size: 3 values: [-0.5, -0.25, 0, 0.75, 0.5, 0.25, 9, 0, 0, 0.25, -0.75, -0.5] }
                     colors { size: 4 values: [1, 0.2, 0.4, 0.6, 0.2, 0.8, 0.6, 1, 0, 0, 0, 0, 0.4, 0.6, 1, 0.2] }
                     normals { size: 3 values: [0, 0.6, 0.8, 0.6, 0, 0.8, 0, 0, 1, -0.48, 0.6, 0.64] }
                     tex_coords { size: 4 values: [1, 2, 3, 4, -0.5, 0.25, 2, 0.5, 0, 0, 0, 1, 7, -3, 0.125, 2] } })",
            steps);
      sketch.DrawOnStage({.normals = FannedNormals(sketch.random())});
    });
  };
  add("plain", {""});
  add("texture_matrix",
      {"load_matrix { mode: TEXTURE values: [1, 2, 3, 0.5, -2, 1, 0.5, 0.25, "
       "3, -1, 2, 1, 0.5, 0.25, -1, 2] }"});
  add("clipped",
      {"clip_plane { plane: CLIP_PLANE0 equation: [1, 0, 0, 0] }; enable: "
       "CLIP_PLANE0"});
  std::vector<std::string> modes;
  for (const TexGenMode mode : gl::All<TexGenMode>()) {
    std::string& steps = modes.emplace_back(
        "tex_gen { coord: R object_plane: [1, 2, -3, 0.5] eye_plane: [-2, 1, "
        "0.5, 3] };");
    for (const char* coord : {"S", "T", "R"}) {
      if (mode != TexGenMode::SPHERE_MAP || *coord != 'R')
        steps += Text("tex_gen { coord: $0 mode: $1 }; enable: TEXTURE_GEN_$0;",
                      coord, mode);
    }
  }
  add("generated", modes);
}

void AddPixelBuffers(Cases& cases) {
  for (const gl::Enum target : kTargets) {
    const gl::Enum face = target == gl::TEXTURE_CUBE_MAP
                              ? gl::TEXTURE_CUBE_MAP_NEGATIVE_Y
                              : target;
    const TextureSpec spec = {.target = target, .size = {4, 4, 4}};
    for (const bool listed : {false, true}) {
      cases.Add({"pixel_buffer", target, listed ? "listed" : "unpack"},
                [=](Sketch& sketch) {
                  sketch.Texture(spec);
                  if (listed) sketch.Do("new_list { list: 1 }");
                  sketch.Upload("tex_image", spec, face, 0, SizeOf(spec),
                                "buffer_offset: 0");
                  gl::Int3 part = SizeOf(spec);
                  part[0] = 2;
                  sketch.Upload("tex_sub_image", spec, face, 0, part,
                                "xoffset: 1 buffer_offset: 21");
                  if (listed) sketch.Do("end_list {}; call_list: 1");
                  sketch.Show();
                });
    }
    cases.Add({"pixel_buffer", target, "pack"}, [=](Sketch& sketch) {
      sketch.Texture(spec);
      sketch.Do(
          "get_tex_image { target: $0 buffer_offset: 0 }; pixel_store { "
          "pack_row_length: 7 pack_skip_pixels: 1 };"
          "get_tex_image { target: $0 format: RGB fill: 99 buffer_offset: 20 }",
          face);
    });
  }
  cases.Add({"pixel_buffer", "compressed"}, [](Sketch& sketch) {
    sketch.Bind({});
    sketch.Set({});
    sketch.Do(
        "compressed_tex_image { $0 width: 8 height: 8 values: $1 "
        "buffer_offset: 0 };"
        "compressed_tex_sub_image { $0 xoffset: 4 width: 4 height: 8 values: "
        "$2 buffer_offset: 16 }",
        "internal_format: COMPRESSED_RGBA_S3TC_DXT5_EXT", sketch.Bytes(64),
        sketch.Bytes(32));
    sketch.Show();
  });
}

void AddImaging(Cases& cases) {
  const auto add = [&](const std::string& name, const std::string& steps,
                       int wider) {
    cases.Add({"imaging", name}, [=](Sketch& sketch) {
      sketch.Bind({});
      sketch.Set({});
      sketch.Do(steps, absl::StrReplaceAll(sketch.Bytes(36),
                                           {{"[", "{"}, {"]", "}"}}));
      sketch.Do("tex_image { width: $0 height: $0 values: $1 }", 8 + wider,
                sketch.Bytes(4 * (8 + wider) * (8 + wider)));
      sketch.Do(
          "get_tex_level_parameter { pname: TEXTURE_WIDTH integer: true }");
      sketch.Show();
      sketch.Do("tex_sub_image { xoffset: 2 width: $0 height: $0 values: $1 }",
                4 + wider, sketch.Bytes(4 * (4 + wider) * (4 + wider)));
      sketch.Show();
    });
  };
  for (const gl::Enum format : kColorFormats) {
    add("color_table." + Written(format),
        Text("call: 'glColorTable(GL_COLOR_TABLE, GL_$0, 8, GL_RGBA, "
             "GL_UNSIGNED_BYTE, $$0)'; enable: COLOR_TABLE",
             format),
        0);
    add("convolution." + Written(format),
        Text("call: 'glConvolutionParameterfv(GL_CONVOLUTION_2D, "
             "GL_CONVOLUTION_FILTER_SCALE, {0.2, 0.2, 0.2, 0.2});"
             "glConvolutionParameteri(GL_CONVOLUTION_2D, "
             "GL_CONVOLUTION_BORDER_MODE, GL_REPLICATE_BORDER);"
             "glConvolutionFilter2D(GL_CONVOLUTION_2D, GL_$0, 3, 3, GL_RGBA, "
             "GL_UNSIGNED_BYTE, $$0)'; enable: CONVOLUTION_2D",
             format),
        0);
  }
  add("reduce",
      "call: 'glSeparableFilter2D(GL_SEPARABLE_2D, GL_INTENSITY, 3, 3, GL_RED, "
      "GL_FLOAT, {0.25, 0.5, 0.25}, {0.5, 0.125, 0.375})';"
      "enable: SEPARABLE_2D",
      2);
  add("constant_border",
      "call: 'glConvolutionParameterf(GL_CONVOLUTION_2D, "
      "GL_CONVOLUTION_BORDER_MODE, GL_CONSTANT_BORDER);"
      "glConvolutionParameteriv(GL_CONVOLUTION_2D, "
      "GL_CONVOLUTION_BORDER_COLOR, {2147483647, 0, 1073741823, 2147483647});"
      "glConvolutionFilter2D(GL_CONVOLUTION_2D, GL_INTENSITY, 2, 2, GL_RED, "
      "GL_FLOAT, {1, -0.5, 0.25, 0.25})'; enable: CONVOLUTION_2D;"
      "pixel_transfer { other { pname: POST_CONVOLUTION_RED_SCALE values: 0.5 "
      "} other { pname: POST_CONVOLUTION_BLUE_BIAS values: 0.25 } }",
      0);
  for (const char* table :
       {"POST_CONVOLUTION_COLOR_TABLE", "POST_COLOR_MATRIX_COLOR_TABLE"})
    add(table,
        Text(
            "call: 'glColorTableParameterfv(GL_$0, GL_COLOR_TABLE_SCALE, {0.5, "
            "1, 0.25, 1});"
            "glColorTableParameteriv(GL_$0, GL_COLOR_TABLE_BIAS, {0, 0, 0, 0});"
            "glColorTable(GL_$0, GL_RGBA, 4, GL_RGBA, GL_UNSIGNED_BYTE, $$0)'; "
            "enable: $0",
            table),
        0);
  cases.Add({"imaging", "convolution", "1d"}, [](Sketch& sketch) {
    sketch.Texture({.target = gl::TEXTURE_1D});
    sketch.Do(
        "call: 'glConvolutionFilter1D(GL_CONVOLUTION_1D, GL_INTENSITY, 3, "
        "GL_RED, GL_FLOAT, {0.5, 0.125, 0.375})';"
        "enable: CONVOLUTION_1D; tex_image { target: TEXTURE_1D width: 10 "
        "values: $0 }",
        sketch.Bytes(40));
    sketch.Show();
  });
}

}  // namespace

void AddExtensionCases(Cases& cases) {
  AddSwizzles(cases);
  AddAnisotropy(cases);
  AddFeedback(cases);
  AddPixelBuffers(cases);
  AddImaging(cases);
}

}  // namespace texact
