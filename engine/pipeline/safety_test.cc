// Hostile numbers end in a picture or an error. The sanitizers watch these
// runs.
#include <string>

#include "engine/testing/filler.h"
#include "engine/testing/steps.h"
#include "gtest/gtest.h"

namespace texact::test {

namespace {

// Most scenes must be played, or the test would show nothing.
void Survive(const std::string& steps, int least_played) {
  Filler fill;
  int played = 0;
  for (int trial = 0; trial < 1000; ++trial) {
    const std::string scene = fill(steps);
    const Outcome outcome = Try(scene, 8, 8);
    ASSERT_FALSE(absl::IsInternal(outcome.status) ||
                 absl::IsUnknown(outcome.status))
        << outcome.status << "\n"
        << scene;
    played += static_cast<int>(outcome.rgba.size() == 256);
  }
  EXPECT_GE(played, least_played);
}

std::string Textures() {
  std::string steps;
  for (const char* target :
       {"1D", "2D", "3D", "CUBE_MAP_POSITIVE_X", "CUBE_MAP_NEGATIVE_X",
        "CUBE_MAP_POSITIVE_Y", "CUBE_MAP_NEGATIVE_Y", "CUBE_MAP_POSITIVE_Z",
        "CUBE_MAP_NEGATIVE_Z"})
    steps += Grey(std::string("mipmaps: true target: TEXTURE_") + target +
                      (*target == '1' ? " width: 4" : " width: 2 height: 2"),
                  "1, 2, 3, 4");
  return steps + "enable: TEXTURE_<1D|2D|2D|3D|CUBE_MAP>;";
}

TEST(SafetyTest, AnyTextureCoordinate) {
  Survive(Textures() +
              "tex_parameters { wrap_s: "
              "<REPEAT|CLAMP|MIRRORED_REPEAT|CLAMP_TO_BORDER|MIRROR_CLAMP_EXT> "
              "min_filter: <NEAREST|LINEAR_MIPMAP_LINEAR> min_lod: ? max_lod: "
              "? lod_bias: ? base_level: # max_level: # }" +
              Quad("tex_coords { size: 4 values: [?,?,?,?, ?,?,?,?, ?,?,?,?, "
                   "?,?,?,?] }"),
          1000);
}

TEST(SafetyTest, AnyPrimitive) {
  Survive(
      Textures() +
          "enable: "
          "<LIGHTING|FOG|POINT_SPRITE|DEPTH_TEST|CLIP_PLANE0|TEXTURE_GEN_S|"
          "POLYGON_OFFSET_FILL>; point_size: ?; line_width: ?; "
          "polygon_offset { factor: ? units: ? }; <point_size: 3|viewport { x: "
          "1 width: 2147483647 height: 3 }>; scale { x: ? };"
          "draw { mode: <POINTS|LINE_LOOP|TRIANGLES|POLYGON> positions { "
          "size: <2|4> values: [?,?,?,?, ?,?,?,?, ?,?,?,?] } colors { "
          "size: 3 values: [?,?,?] } normals { values: [?,?,?] } }",
      1000);
}

TEST(SafetyTest, AnyRasterPosition) {
  Survive(
      "<raster_pos|window_pos> { x: ? y: ? z: ? }; pixel_zoom { x: ? y: ? }; "
      "draw_pixels { width: 1 values: [1, 2, 3, 4] }; bitmap { width: 8 "
      "height: 1 xorig: ? ymove: ? values: 255 }; enable: SCISSOR_TEST; "
      "scissor { x: # y: # width: # height: # }" +
          Quad(),
      1000);
}

TEST(SafetyTest, AnyPixelStorage) {
  std::string bytes = "0";
  for (int i = 1; i < 200; ++i) bytes += ",7";
  Survive(
      "tex_image { target: TEXTURE_3D width: 2 height: 2 depth: 2 }; "
      "pixel_store { unpack_row_length: # unpack_skip_rows: # "
      "unpack_skip_pixels: # unpack_alignment: <1|2|4|8> unpack_image_height: "
      "# unpack_skip_images: # pack_row_length: # pack_skip_rows: # };"
      "<tex_image|tex_sub_image> { target: TEXTURE_<2D|3D> width: # height: # "
      "format: <RGB|LUMINANCE|COLOR_INDEX> type: <UNSIGNED_BYTE|SHORT|BITMAP> "
      "values: [" +
          bytes + "] }; get_tex_image { target: TEXTURE_3D }",
      500);
}

TEST(SafetyTest, AnyRectangleOfAnImage) {
  Survive(
      "tex_image { width: 4 height: 4 border: <0|1> }; copy_tex_sub_image { x: "
      "# y: # width: # height: # xoffset: # yoffset: # level: # }; "
      "tex_sub_image { width: 1 xoffset: # yoffset: # values: [1, 2, 3, 4] };"
      "compressed_tex_<image|sub_image> { internal_format: "
      "COMPRESSED_RGB_S3TC_DXT1_EXT width: # height: # level: # values: [1, 2, "
      "3, 4, 5, 6, 7, 8] }" +
          Use() + QuadTo(1, 1),
      500);
}

}  // namespace

}  // namespace texact::test
