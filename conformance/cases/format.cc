// format.*: the internal formats of tables 3.15 and 3.16, and sRGB.

#include <string>

#include "conformance/cases/groups.h"
#include "engine/math/arithmetic.h"
#include "engine/pixels/internal_formats.h"

namespace texact {

namespace {

// Every other row holds values that the desired bits store exactly.
TextureSpec Painted(Sketch& sketch, gl::Enum name) {
  const InternalFormat& format = *FindInternalFormat(name);
  return {
      .format = name,
      .size = {16, 16},
      .paint = [&sketch, &format](const gl::Int3& texel) {
        Vec4 color = sketch.random().Color();
        for (int c = 0; c < 4 && texel[1] % 4 != 3; ++c) {
          const double one = FixedOne(
              format.bits[c] == 0 || format.bits[c] > 8 ? 8 : format.bits[c]);
          color[c] = Round(color[c] * one) / one;
        }
        return color;
      }};
}

void AddFormat(Cases& cases, const std::string& label, gl::Enum name) {
  cases.Add({"format", label, "sample"}, [=](Sketch& sketch) {
    sketch.Texture(Painted(sketch, name));
    sketch.Show();
  });
  cases.Add({"format", label, "query"}, [=](Sketch& sketch) {
    const bool depth =
        FindInternalFormat(name)->base == BaseFormat::DEPTH_COMPONENT;
    sketch.Image(Painted(sketch, name));
    for (const gl::Enum pname : kSizeQueries) {
      if (depth || pname != gl::TEXTURE_DEPTH_SIZE)
        sketch.Do("get_tex_level_parameter { pname: $0 integer: true }", pname);
    }
    sketch.Do(
        "get_tex_level_parameter { pname: TEXTURE_INTERNAL_FORMAT integer: "
        "true }");
    sketch.Do(
        depth ? "get_tex_image { format: DEPTH_COMPONENT type: UNSIGNED_SHORT }"
              : "get_tex_image {}");
  });
}

}  // namespace

void AddFormatCases(Cases& cases) {
  for (const InternalFormat& format : InternalFormats()) {
    if (format.compression == InternalFormat::Compression::kNone)
      AddFormat(cases, gl::Name(format.name), format.name);
  }
  for (int components = 1; components <= 4; ++components)
    AddFormat(cases, Text("legacy$0", components),
              static_cast<gl::Enum>(components));

  // A driver that reports more than 8 bits must keep them.
  for (const gl::Enum format :
       {gl::RGBA16, gl::RGB10_A2, gl::LUMINANCE16_ALPHA16, gl::INTENSITY12}) {
    cases.Add({"format", format, "precision"}, [=](Sketch& sketch) {
      std::vector<int> values(64);
      for (int& value : values) value = sketch.random().Below(1 << 16);
      sketch.Do(
          "tex_image { internal_format: $0 width: 4 height: 4 type: "
          "UNSIGNED_SHORT values: $1 }; get_tex_image { type: UNSIGNED_SHORT }",
          format, values);
    });
  }
  // Every code, in every channel. Alpha is not decoded.
  cases.Add({"format", "srgb8_alpha8", "curve"}, [](Sketch& sketch) {
    sketch.Texture({.format = gl::SRGB8_ALPHA8,
                    .size = {16, 16},
                    .paint = [](const gl::Int3& texel) {
                      return PerComponent([&](int c) {
                        return ((texel[0] + (16 * texel[1]) + (64 * c)) % 256) /
                               255.0;
                      });
                    }});
    sketch.Show();
  });
  cases.Add({"format", "srgb8_alpha8", "filtered"}, [](Sketch& sketch) {
    sketch.Texture({.format = gl::SRGB8_ALPHA8,
                    .size = {4, 4},
                    .parameters = kLinear,
                    .env = ""});
    sketch.Show();
  });
  for (const gl::Enum target : kTargets) {
    if (target == gl::TEXTURE_2D) continue;
    for (const gl::Enum format : {gl::INTENSITY, gl::ALPHA, gl::SRGB8}) {
      cases.Add({"format", format, target}, [=](Sketch& sketch) {
        sketch.Texture({.target = target, .format = format});
        sketch.Show();
      });
    }
  }
}

}  // namespace texact
