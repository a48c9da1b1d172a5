// compression.*: section 3.8.3 and EXT_texture_compression_s3tc.

#include <string>

#include "conformance/cases/groups.h"
#include "engine/pixels/internal_formats.h"
#include "engine/pixels/s3tc.h"

namespace texact {

namespace {

// Any bytes are valid blocks, and take every branch of the decoder.
void Blocks(Sketch& sketch, const char* step, gl::Enum format, int width,
            int height, const std::string& fields = "") {
  sketch.Do(
      "$0 { internal_format: $1 width: $2 height: $3 values: $4 $5 }", step,
      format, width, height,
      sketch.Bytes(static_cast<int>(S3tcImageBytes(format, width, height))),
      fields);
}

void DefineS3tc(Sketch& sketch, gl::Enum format, int width, int height,
                int unit = 0) {
  sketch.Bind({.unit = unit});
  Blocks(sketch, "compressed_tex_image", format, width, height);
  sketch.Set({});
}

void AddS3tc(Cases& cases, const std::string& name, gl::Enum format) {
  cases.Add({"compression", name, "blocks"}, [=](Sketch& sketch) {
    DefineS3tc(sketch, format, 32, 16);
    sketch.Show(32);
  });
  cases.Add({"compression", name, "partial_blocks"}, [=](Sketch& sketch) {
    DefineS3tc(sketch, format, 10, 7, 1);
    Blocks(sketch, "compressed_tex_sub_image", format, 2, 3,
           "xoffset: 8 yoffset: 4");
    sketch.Show(32);
  });
  cases.Add({"compression", name, "sub_image"}, [=](Sketch& sketch) {
    DefineS3tc(sketch, format, 16, 16);
    sketch.Show();
    Blocks(sketch, "compressed_tex_sub_image", format, 8, 4,
           "xoffset: 4 yoffset: 8");
    sketch.Show();
  });
  cases.Add({"compression", name, "mipmap"}, [=](Sketch& sketch) {
    DefineS3tc(sketch, format, 16, 16);
    for (int level = 1; level <= 4; ++level)
      Blocks(sketch, "compressed_tex_image", format, 16 >> level, 16 >> level,
             Text("level: $0", level));
    Blocks(sketch, "compressed_tex_sub_image", format, 4, 8,
           "level: 1 xoffset: 4");
    sketch.Do("tex_parameters { $0 }", kNearestMipmap);
    sketch.Draw(
        LodProbe({.size = {16, 16}}, {0, 1, 1, 1, 2, 3, 4}, sketch.random()));
  });
  cases.Add({"compression", name, "cube_map"}, [=](Sketch& sketch) {
    sketch.Bind({.target = gl::TEXTURE_CUBE_MAP});
    for (int face = 0; face < 6; ++face)
      Blocks(
          sketch, "compressed_tex_image", format, 8, 8,
          Text("target: $0", gl::Nth(gl::TEXTURE_CUBE_MAP_POSITIVE_X, face)));
    sketch.Set({.target = gl::TEXTURE_CUBE_MAP});
    sketch.Show();
  });
  cases.Add({"compression", name, "query"}, [=](Sketch& sketch) {
    DefineS3tc(sketch, format, 16, 8);
    for (const gl::Enum pname :
         {gl::TEXTURE_COMPRESSED, gl::TEXTURE_COMPRESSED_IMAGE_SIZE,
          gl::TEXTURE_INTERNAL_FORMAT, gl::TEXTURE_WIDTH}) {
      sketch.Do("get_tex_level_parameter { pname: $0 integer: true }", pname);
    }
    sketch.Do("get_compressed_tex_image {}; get_tex_image {}");
  });
  // Neither the store nor the transfer applies to blocks.
  cases.Add({"compression", name, "pixel_state"}, [=](Sketch& sketch) {
    sketch.Do(
        "pixel_store { unpack_row_length: 24 unpack_skip_pixels: 4 "
        "unpack_swap_bytes: true }; pixel_transfer { red_scale: 0.25 }");
    DefineS3tc(sketch, format, 16, 16);
    sketch.Show();
  });
}

// The implementation compresses it, so the image is flat over wide areas.
void AddLossy(Cases& cases, const std::string& name, gl::Enum format) {
  cases.Add({"compression", name, "from_pixels"}, [=](Sketch& sketch) {
    constexpr std::array<Vec4, 2> kColors = {Vec4{0.8, 0.2, 0.4, 0.8},
                                             Vec4{0.2, 0.6, 1, 0.2}};
    sketch.Texture({.format = format,
                    .size = {64, 4},
                    .paint = [&](const gl::Int3& texel) {
                      return kColors[texel[0] / 32];
                    }});
    for (const double s : {0.125, 0.625})
      sketch.Draw(Mapped(Span({s, s + 0.25}, {0, 1}), 16, 4));
    sketch.Do(
        "get_tex_level_parameter { pname: TEXTURE_INTERNAL_FORMAT integer: "
        "true }; get_tex_level_parameter { pname: TEXTURE_COMPRESSED integer: "
        "true }");
  });
}

}  // namespace

void AddCompressionCases(Cases& cases) {
  for (const InternalFormat& format : InternalFormats()) {
    if (format.compression == InternalFormat::Compression::kNone) continue;
    const std::string name =
        absl::StrReplaceAll(gl::Name(format.name),
                            {{"COMPRESSED_", ""}, {"_S3TC", ""}, {"_EXT", ""}});
    if (format.compression == InternalFormat::Compression::kS3tc)
      AddS3tc(cases, name, format.name);
    AddLossy(cases, name, format.name);
  }
}

}  // namespace texact
