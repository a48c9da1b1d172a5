// Wrap modes, filters, mipmaps, cube maps and comparisons (sections 3.8.6
// to 3.8.15).
#include <string>

#include "absl/strings/str_cat.h"
#include "engine/testing/steps.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"

namespace texact::test {

namespace {

using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

// Four texels, and a border colour of 102.
int Wrapped(const std::string& wrap, const std::string& filter,
            const std::string& s) {
  return RedOf(Grey("width: 4", "20, 60, 140, 220") +
               Use("TEXTURE_2D", filter) +
               "tex_parameters { border_color: [0.4, 0, 0, 0] wrap_s: " + wrap +
               " }" + QuadAt(s + ", 0.5"));
}

TEST(WrapTest, Nearest) {
  EXPECT_EQ(Wrapped("REPEAT", "NEAREST", "1.3"), 60);
  EXPECT_EQ(Wrapped("REPEAT", "NEAREST", "-0.1"), 220);
  EXPECT_EQ(Wrapped("CLAMP", "NEAREST", "1.3"), 220);
  EXPECT_EQ(Wrapped("CLAMP_TO_EDGE", "NEAREST", "-2"), 20);
  EXPECT_EQ(Wrapped("CLAMP_TO_BORDER", "NEAREST", "-2"), 102);
  EXPECT_EQ(Wrapped("MIRRORED_REPEAT", "NEAREST", "1.3"), 140);
  EXPECT_EQ(Wrapped("MIRRORED_REPEAT", "NEAREST", "-0.3"), 60);
}

TEST(WrapTest, LinearAtTheEdge) {
  EXPECT_EQ(Wrapped("REPEAT", "LINEAR", "0"), 120);
  EXPECT_EQ(Wrapped("CLAMP", "LINEAR", "0"), 61);
  EXPECT_EQ(Wrapped("CLAMP", "LINEAR", "5"), 161);
  EXPECT_EQ(Wrapped("CLAMP_TO_EDGE", "LINEAR", "0"), 20);
  EXPECT_EQ(Wrapped("CLAMP_TO_BORDER", "LINEAR", "0"), 61);
  EXPECT_EQ(Wrapped("CLAMP_TO_BORDER", "LINEAR", "5"), 102);
  EXPECT_EQ(Wrapped("MIRRORED_REPEAT", "LINEAR", "1"), 220);
}

TEST(WrapTest, MirrorClamps) {
  EXPECT_EQ(Wrapped("MIRROR_CLAMP_EXT", "LINEAR", "0"), 20);
  EXPECT_EQ(Wrapped("MIRROR_CLAMP_EXT", "LINEAR", "-5"), 161);
  EXPECT_EQ(Wrapped("MIRROR_CLAMP_TO_EDGE_EXT", "LINEAR", "-5"), 220);
  EXPECT_EQ(Wrapped("MIRROR_CLAMP_TO_BORDER_EXT", "LINEAR", "-5"), 102);
}

TEST(WrapTest, EachAxisHasItsOwn) {
  const std::string cube =
      Grey("target: TEXTURE_3D width: 2 height: 2 depth: 2",
           "0, 1, 2, 3, 4, 5, 6, 7") +
      Use("TEXTURE_3D") + "tex_parameters { target: TEXTURE_3D ";
  const std::string beyond = ": CLAMP_TO_EDGE }" + QuadAt("1.25, 1.25, 1.25");
  EXPECT_EQ(RedOf(cube + "wrap_s" + beyond), 1);
  EXPECT_EQ(RedOf(cube + "wrap_t" + beyond), 2);
  EXPECT_EQ(RedOf(cube + "wrap_r" + beyond), 4);
}

TEST(WrapTest, BorderColorTakesTheBaseFormat) {
  const auto border = [](const std::string& format) {
    return ColorOf(Texel(format, "0, 0, 0, 0") +
                   "tex_parameters { wrap_s: CLAMP_TO_BORDER border_color: "
                   "[0.2, 0.4, 0.6, 0.8] }" +
                   QuadAt("-2"));
  };
  EXPECT_EQ(border("RGBA"), "51 102 153 204");
  EXPECT_EQ(border("RGB"), "51 102 153 255");
  EXPECT_EQ(border("INTENSITY"), "51 51 51 51");
  EXPECT_EQ(border("LUMINANCE_ALPHA"), "51 51 51 204");
  EXPECT_EQ(border("ALPHA"), "255 255 255 204");
}

TEST(WrapTest, BorderTexelsReplaceTheBorderColor) {
  EXPECT_EQ(
      RedOf(Grey("target: TEXTURE_1D width: 4 border: 1", "200, 100, 0, 0") +
            Use("TEXTURE_1D", "LINEAR") +
            "tex_parameters { target: TEXTURE_1D wrap_s: CLAMP }" +
            QuadAt("0")),
      150);
}

TEST(FilterTest, LinearWeighsTheNeighbors) {
  // u - 1/2 is 1.25, and then (0.25, 0.75).
  EXPECT_EQ(Wrapped("REPEAT", "LINEAR", "0.4375"), 80);
  EXPECT_EQ(RedOf(Grey("width: 2 height: 2", "0, 160, 80, 240") +
                  Use("TEXTURE_2D", "LINEAR") + QuadAt("0.375, 0.625")),
            100);
}

TEST(TargetTest, SizesNeedNotBePowersOfTwo) {
  EXPECT_THAT(RedsOf(Grey("width: 3", "10, 20, 30") + Use() + QuadTo(2, 0), 6),
              ElementsAre(10, 20, 30, 10, 20, 30));
}

TEST(TargetTest, RectanglesCountInTexels) {
  EXPECT_EQ(RedOf(Grey("target: TEXTURE_RECTANGLE width: 3", "10, 20, 30") +
                  Use("TEXTURE_RECTANGLE") + QuadAt("1.5, 0.5")),
            20);
}

TEST(TargetTest, CubeFacesFollowTable3_19) {
  std::string cube = Use("TEXTURE_CUBE_MAP");
  int first = 0;
  for (const char* face : {"POSITIVE_X", "NEGATIVE_X", "POSITIVE_Y",
                           "NEGATIVE_Y", "POSITIVE_Z", "NEGATIVE_Z"}) {
    first += 10;
    cube += Grey(
        absl::StrCat("width: 2 height: 2 target: TEXTURE_CUBE_MAP_", face),
        absl::StrCat(first, ",", first + 1, ",", first + 2, ",", first + 3));
  }
  // The last digit is 1 if sc is positive, plus 2 if tc is.
  EXPECT_EQ(RedOf(cube + QuadAt("2, 1, 1")), 10);
  EXPECT_EQ(RedOf(cube + QuadAt("-2, 1, 1")), 21);
  EXPECT_EQ(RedOf(cube + QuadAt("1, 2, 1")), 33);
  EXPECT_EQ(RedOf(cube + QuadAt("1, -2, 1")), 41);
  EXPECT_EQ(RedOf(cube + QuadAt("1, 1, 2")), 51);
  EXPECT_EQ(RedOf(cube + QuadAt("1, 1, -2")), 60);
}

// Levels 0 to 3 are 0, 80, 160 and 240. The one pixel spans `texels` of level
// 0.
int Mipmapped(const std::string& parameters, double texels,
              const std::string& steps = "") {
  return RedOf(
      Grey("width: 8", "0, 0, 0, 0, 0, 0, 0, 0") +
      Grey("level: 1 width: 4", "80, 80, 80, 80") +
      Grey("level: 2 width: 2", "160, 160") + Grey("level: 3 width: 1", "240") +
      Use() +
      "tex_parameters { min_filter: LINEAR_MIPMAP_LINEAR }; tex_parameters { " +
      parameters + " };" + steps + QuadTo(texels / 8, 0));
}

TEST(MipmapTest, LambdaIsTheLogarithmOfRho) {
  EXPECT_EQ(Mipmapped("", 0.5), 0);
  EXPECT_EQ(Mipmapped("", 2), 80);
  // log2(3) = 1.585.
  EXPECT_EQ(Mipmapped("", 3), 127);
  EXPECT_EQ(Mipmapped("min_filter: NEAREST_MIPMAP_LINEAR", 3), 127);
  EXPECT_EQ(Mipmapped("min_filter: LINEAR_MIPMAP_NEAREST", 3), 160);
  EXPECT_EQ(Mipmapped("min_filter: NEAREST_MIPMAP_NEAREST", 2.75), 80);
  EXPECT_EQ(Mipmapped("min_filter: LINEAR", 3), 0);
  EXPECT_EQ(Mipmapped("", 100), 240);
}

TEST(MipmapTest, BiasesAddAndLimitsClamp) {
  EXPECT_EQ(Mipmapped("lod_bias: 0.25", 2, "tex_env { lod_bias: 0.5 }"), 140);
  EXPECT_EQ(Mipmapped("min_lod: 1.5", 1), 120);
  EXPECT_EQ(Mipmapped("max_lod: 0.5", 8), 40);
  EXPECT_EQ(Mipmapped("base_level: 1", 1), 80);
  EXPECT_EQ(Mipmapped("base_level: 1", 4), 160);
  EXPECT_EQ(Mipmapped("max_level: 2", 8), 160);
}

TEST(MipmapTest, SwitchOverIsAHalfForLinearWithNearestMipmaps) {
  EXPECT_EQ(
      Mipmapped(
          "mag_filter: LINEAR min_filter: NEAREST_MIPMAP_LINEAR lod_bias: 0.25",
          1),
      0);
  EXPECT_EQ(Mipmapped("mag_filter: NEAREST min_filter: NEAREST_MIPMAP_LINEAR "
                      "lod_bias: 0.25",
                      1),
            20);
}

TEST(MipmapTest, AnIncompleteTextureTurnsItsUnitOffAndNamesTheLevel) {
  const Outcome outcome =
      Render(Grey("width: 4", "9, 9, 9, 9") +
             Grey("level: 1 width: 2", "9, 9") + "enable: TEXTURE_2D" + Quad());
  EXPECT_EQ(outcome.At(0), "255 255 255 255");
  EXPECT_THAT(outcome.diagnostics,
              ElementsAre(AllOf(HasSubstr("unit 0"), HasSubstr("level 2"))));
}

std::string Shadow(const std::string& parameters) {
  return "tex_image { internal_format: DEPTH_COMPONENT format: DEPTH_COMPONENT "
         "type: FLOAT width: 1 values: 0.4 }" +
         Use() + "tex_parameters { " + parameters + " }";
}

TEST(DepthTextureTest, Modes) {
  EXPECT_EQ(ColorOf(Shadow("") + Quad()), "102 102 102 255");
  EXPECT_EQ(ColorOf(Shadow("depth_texture_mode: INTENSITY") + Quad()),
            "102 102 102 102");
  EXPECT_EQ(ColorOf(Shadow("depth_texture_mode: ALPHA") + Quad()),
            "255 255 255 102");
}

TEST(DepthTextureTest, ComparesRWithTheTexel) {
  const auto results = [](const std::string& function) {
    const std::string map =
        Shadow("compare_mode: COMPARE_R_TO_TEXTURE compare_func: " + function);
    return absl::StrCat(RedOf(map + QuadAt("0, 0, 0.3")) / 255,
                        RedOf(map + QuadAt("0, 0, 0.5")) / 255);
  };
  for (const char* function : {"LESS", "LEQUAL"})
    EXPECT_EQ(results(function), "10");
  for (const char* function : {"GREATER", "GEQUAL"})
    EXPECT_EQ(results(function), "01");
  for (const char* function : {"ALWAYS", "NOTEQUAL"})
    EXPECT_EQ(results(function), "11");
  for (const char* function : {"NEVER", "EQUAL"})
    EXPECT_EQ(results(function), "00");
}

TEST(DepthTextureTest, CopiesTheDepthBuffer) {
  EXPECT_EQ(RedOf("clear { depth: 0.6 }; copy_tex_image { internal_format: "
                  "DEPTH_COMPONENT width: 1 }" +
                  Use() + Quad()),
            153);
}

TEST(SrgbTest, DecodesColorButNotAlpha) {
  // ((128/255 + 0.055) / 1.055)^2.4 = 0.2159, and 10/255 / 12.92 = 0.003.
  EXPECT_EQ(ColorOf(Texel("SRGB8_ALPHA8", "128, 10, 255, 128") + Quad()),
            "55 1 255 128");
}

}  // namespace

}  // namespace texact::test
