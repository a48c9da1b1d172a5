// update.* and get_image.*: sections 3.8.2 and 6.1.4.

#include <string>

#include "conformance/cases/groups.h"
#include "engine/gl/targets.h"
#include "engine/pixels/formats.h"

namespace texact {

namespace {

std::vector<gl::Enum> FacesOf(gl::Enum target) {
  if (target != gl::TEXTURE_CUBE_MAP) return {target};
  std::vector<gl::Enum> faces(kCubeFaces);
  for (int face = 0; face < kCubeFaces; ++face)
    faces[face] = gl::Nth(gl::TEXTURE_CUBE_MAP_POSITIVE_X, face);
  return faces;
}

// A different offset on each axis.
std::string Offsets(gl::Enum target, int x = 3, int y = 1, int z = 2) {
  const int dimensions = DimensionsOf(target);
  return Text("xoffset: $0 yoffset: $1 zoffset: $2", x, dimensions > 1 ? y : 0,
              dimensions > 2 ? z : 0);
}

// Fills the picture's first tile with texels to copy. Returns the fields of a
// copy from inside it.
std::string Source(Sketch& sketch) {
  sketch.Texture({.size = {16, 16}});
  sketch.Show();
  sketch.Do("disable: TEXTURE_2D");
  return "x: 5 y: 2";
}

std::string Size(gl::Enum target, int width, int height) {
  return Text("width: $0 height: $1", width,
              DimensionsOf(target) > 1 ? height : 1);
}

// Shows level 0 and, if there are mipmaps, level 1.
void Show(Sketch& sketch, const TextureSpec& spec) {
  sketch.Show(spec.target == gl::TEXTURE_CUBE_MAP ? 16 : 32);
  if (!spec.mipmaps) return;
  sketch.Do("tex_parameters { target: $0 min_filter: NEAREST_MIPMAP_NEAREST }",
            spec.target);
  if (spec.target == gl::TEXTURE_CUBE_MAP) sketch.Show(4);
  for (int i = 0; i < 8; ++i)
    sketch.Draw(LodProbe(spec,
                         {spec.target == gl::TEXTURE_CUBE_MAP ? 0.0 : 1.0},
                         sketch.random()));
}

void AddUpdates(Cases& cases, gl::Enum target, int level) {
  const TextureSpec spec = {
      .target = target, .size = {8, 8, 8}, .mipmaps = level > 0};
  const std::string where = level > 0 ? "mipmap" : "base";
  const std::string offsets =
      level > 0 ? Offsets(target, 1, 2, 1) : Offsets(target);
  cases.Add({"update", "sub_image", target, where}, [=](Sketch& sketch) {
    sketch.Texture(spec);
    sketch.Show();
    for (const gl::Enum face : FacesOf(target)) {
      sketch.Upload("tex_sub_image", spec, face, level,
                    SizeOf({.target = face == target ? target : gl::TEXTURE_2D,
                            .size = {3, 2, 3}}),
                    offsets);
    }
    Show(sketch, spec);
  });
  cases.Add({"update", "copy_sub_image", target, where}, [=](Sketch& sketch) {
    Source(sketch);
    sketch.Texture(spec);
    int x = 0;
    for (const gl::Enum face : FacesOf(target)) {
      sketch.Do("copy_tex_sub_image { target: $0 level: $1 $2 x: $3 y: 7 $4 }",
                face, level, offsets, x += 2, Size(target, 3, 2));
    }
    Show(sketch, spec);
  });
  if (target == gl::TEXTURE_3D) return;
  cases.Add({"update", "copy_image", target, where}, [=](Sketch& sketch) {
    Source(sketch);
    sketch.Texture(spec);
    int x = 0;
    for (const gl::Enum face : FacesOf(target)) {
      sketch.Do("copy_tex_image { target: $0 level: $1 x: $2 y: 7 $3 }", face,
                level, ++x, Size(target, 8 >> level, 8 >> level));
    }
    Show(sketch, spec);
  });
}

void AddFormats(Cases& cases, gl::Enum format) {
  const TextureSpec spec = {.format = format};
  cases.Add({"update", "sub_image", "format", format}, [=](Sketch& sketch) {
    sketch.Texture(spec);
    sketch.Upload("tex_sub_image", spec, gl::TEXTURE_2D, 0, {4, 5, 1},
                  Offsets(gl::TEXTURE_2D));
    sketch.Show();
  });
  cases.Add({"update", "copy_image", "format", format}, [=](Sketch& sketch) {
    const std::string source = Source(sketch);
    sketch.Texture({});
    sketch.Do("copy_tex_image { internal_format: $0 $1 width: 8 height: 4 }",
              format, source);
    sketch.Show();
    sketch.Do(
        "copy_tex_sub_image { xoffset: 2 yoffset: 1 x: 1 y: 9 width: 5 height: "
        "2 }");
    sketch.Show();
  });
  // Table 6.1: luminance and intensity come back in red alone.
  cases.Add({"get_image", "format", format}, [=](Sketch& sketch) {
    sketch.Image({.format = format, .size = {4, 2}});
    for (const gl::Enum as : {gl::RGBA, gl::LUMINANCE_ALPHA, gl::GREEN}) {
      // Only a texture without green and blue leaves no doubt what L is.
      if (as != gl::LUMINANCE_ALPHA ||
          (format != gl::RGB && format != gl::RGBA))
        sketch.Do("get_tex_image { format: $0 }", as);
    }
  });
}

void AddOthers(Cases& cases) {
  cases.Add({"update", "redefine"}, [](Sketch& sketch) {
    sketch.Texture({});
    sketch.Show();
    for (const TextureSpec& spec :
         {TextureSpec{}, TextureSpec{.size = {4, 16}},
          TextureSpec{.format = gl::ALPHA, .size = {4, 16}},
          TextureSpec{.format = gl::RGB}}) {
      sketch.Image(spec);
      sketch.Show();
    }
  });
  cases.Add({"update", "null_then_sub_image"}, [](Sketch& sketch) {
    sketch.Bind({});
    sketch.Do("tex_image { width: 8 height: 8 }");
    for (const int y : {0, 4})
      sketch.Upload("tex_sub_image", {}, gl::TEXTURE_2D, 0, {8, 4, 1},
                    Text("yoffset: $0", y));
    sketch.Set({});
    sketch.Show();
  });
  cases.Add({"update", "empty_sub_image"}, [](Sketch& sketch) {
    sketch.Texture({});
    sketch.Do(
        "tex_sub_image { xoffset: 8 width: 0 height: 4 }; copy_tex_sub_image { "
        "yoffset: 2 width: 1 height: 0 }");
    sketch.Show();
  });
  // Each acts on the active unit's texture, and on no other.
  cases.Add({"update", "other_unit"}, [](Sketch& sketch) {
    const std::string source = Source(sketch);
    sketch.Texture({});
    sketch.Texture({.unit = sketch.unit_count() - 1, .env = "mode: MODULATE"});
    sketch.Do(
        "copy_tex_image { $0 width: 8 height: 8 }; copy_tex_sub_image { x: 1 "
        "y: 9 width: 3 height: 8 }",
        source);
    sketch.Upload("tex_sub_image", {}, gl::TEXTURE_2D, 0, {4, 4, 1},
                  "xoffset: 4");
    sketch.Show();
  });
  cases.Add({"update", "copy_image", "transfer"}, [](Sketch& sketch) {
    const std::string source = Source(sketch);
    sketch.Texture({});
    sketch.Do(
        "pixel_transfer { red_scale: 0.5 blue_bias: 0.25 alpha_scale: 0.75 }; "
        "copy_tex_image { $0 width: 8 height: 8 }",
        source);
    sketch.Show();
    sketch.Do("copy_tex_sub_image { width: 4 height: 8 }");
    sketch.Show();
  });
  // A copy is no fragment, and does not come from client memory.
  cases.Add({"update", "copy_image", "unaffected"}, [](Sketch& sketch) {
    const std::string source = Source(sketch);
    sketch.Texture({});
    sketch.Do(
        R"(scissor { width: 6 height: 6 }; enable: SCISSOR_TEST; pixel_store { unpack_alignment: 8 pack_alignment: 8 };
                 copy_tex_image { $0 width: 8 height: 8 }; disable: SCISSOR_TEST)",
        source);
    sketch.Show();
  });
  // Offsets count from inside the border.
  for (const int offset : {0, -1}) {
    cases.Add({"update", "border_texels", offset == 0 ? "inside" : "ring"},
              [=](Sketch& sketch) {
                sketch.Texture(
                    {.border = 1,
                     .parameters = Text("$0 wrap_s: $1 wrap_t: $1", kNearest,
                                        offset == 0 ? gl::CLAMP_TO_EDGE
                                                    : gl::CLAMP_TO_BORDER)});
                sketch.Upload("tex_sub_image", {}, gl::TEXTURE_2D, 0, {3, 3, 1},
                              Offsets(gl::TEXTURE_2D, offset, offset));
                sketch.Draw(Mapped(Span({-0.5, 1.5}, {-0.5, 1.5}), 32, 32));
              });
  }
}

void AddReads(Cases& cases) {
  for (const gl::Enum target : kTargets) {
    cases.Add({"get_image", "target", target}, [=](Sketch& sketch) {
      const TextureSpec spec = {.unit = 1,
                                .target = target,
                                .size = {4, 2, 8},
                                .mipmaps = target != gl::TEXTURE_RECTANGLE};
      sketch.Texture({.target = target});
      sketch.Texture(spec);
      for (const gl::Enum face : FacesOf(target))
        sketch.Do(
            "get_tex_image { target: $0 }; get_tex_image { target: $0 level: "
            "$1 }",
            face, spec.mipmaps ? 1 : 0);
    });
  }
  for (const DataType& type : DataTypes()) {
    if (type.name == gl::BITMAP || type.name == gl::DOUBLE) continue;
    cases.Add({"get_image", "type", type.name}, [&](Sketch& sketch) {
      sketch.Image({.size = {4, 4}});
      for (const PixelFormat& format : PixelFormats()) {
        if (format.kind == PixelFormat::Kind::kColor &&
            !ValidateFormatAndType(format.name, type.name)) {
          sketch.Do("get_tex_image { format: $0 type: $1 }", format.name,
                    type.name);
        }
      }
    });
  }
}

}  // namespace

void AddUpdateCases(Cases& cases) {
  for (const gl::Enum target : kTargets) AddUpdates(cases, target, 0);
  for (const gl::Enum target : kMipmapTargets) AddUpdates(cases, target, 1);
  for (const gl::Enum format : kColorFormats) AddFormats(cases, format);
  AddOthers(cases);
  AddReads(cases);
}

}  // namespace texact
