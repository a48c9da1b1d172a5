// Tables 3.20 to 3.24, and the extensions that add to them.
#include <array>
#include <string>

#include "engine/testing/steps.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"

namespace texact::test {

namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

constexpr auto kTexel = "200, 100, 50, 128";
constexpr std::array kFormats = {"ALPHA",     "LUMINANCE", "LUMINANCE_ALPHA",
                                 "INTENSITY", "RGB",       "RGBA"};

// In 255ths the fragment is (102, 63.75, 255, 191.25), and the environment
// (255, 0, 51, 51).
std::string Cell(const std::string& mode, const std::string& format,
                 const std::string& texel = kTexel) {
  return Texel(format, texel) +
         "tex_env { color: [1, 0, 0.2, 0.2] mode: " + mode + " }" +
         Tint("0.4, 0.25, 1, 0.75") + Quad();
}

void ExpectColumn(const std::string& mode,
                  const std::array<const char*, 6>& expected,
                  const std::string& texel = kTexel) {
  for (size_t i = 0; i < kFormats.size(); ++i)
    EXPECT_EQ(ColorOf(Cell(mode, kFormats[i], texel)), expected[i])
        << kFormats[i];
}

TEST(TextureFunctionTest, Replace) {
  ExpectColumn("REPLACE",
               {"102 64 255 128", "200 200 200 191", "200 200 200 128",
                "200 200 200 200", "200 100 50 191", "200 100 50 128"});
}

TEST(TextureFunctionTest, Modulate) {
  ExpectColumn("MODULATE", {"102 64 255 96", "80 50 200 191", "80 50 200 96",
                            "80 50 200 150", "80 25 50 191", "80 25 50 96"});
}

TEST(TextureFunctionTest, Blend) {
  ExpectColumn("BLEND", {"102 64 255 96", "222 14 95 191", "222 14 95 96",
                         "222 14 95 81", "222 39 215 191", "222 39 215 96"});
}

TEST(TextureFunctionTest, Add) {
  ExpectColumn("ADD",
               {"102 64 255 96", "142 104 255 191", "142 104 255 96",
                "142 104 255 231", "142 164 255 191", "142 164 255 96"},
               "40, 100, 50, 128");
}

TEST(TextureFunctionTest, DecalMixesByTheTexelsAlpha) {
  EXPECT_EQ(ColorOf(Cell("DECAL", "RGB")), "200 100 50 191");
  EXPECT_EQ(ColorOf(Cell("DECAL", "RGBA")), "151 82 152 191");
}

TEST(TextureFunctionTest, UndefinedDecalPassesTheFragmentAndSaysSo) {
  for (int i = 0; i < 4; ++i) {
    const Outcome outcome = Render(Cell("DECAL", kFormats[i]));
    EXPECT_EQ(outcome.At(0), "102 64 255 191");
    EXPECT_THAT(outcome.diagnostics, ElementsAre(HasSubstr("DECAL")));
  }
}

// By default the arguments are the texel, the fragment (81.6, 61.2, 183.6,
// 163.2), and the environment's alpha of 0.2.
std::string Combined(const std::string& fields,
                     const std::string& fragment = "0.32, 0.24, 0.72, 0.64") {
  return ColorOf(
      Texel("RGBA", kTexel) +
      "tex_env { mode: COMBINE color: [1, 0, 0.2, 0.2] }; tex_env { " + fields +
      " }" + Tint(fragment) + Quad());
}

std::string Both(const std::string& function) {
  return Combined("combine_rgb: " + function + " combine_alpha: " + function);
}

TEST(CombineTest, Functions) {
  EXPECT_EQ(Both("REPLACE"), "200 100 50 128");
  EXPECT_EQ(Both("MODULATE"), "64 24 36 82");
  EXPECT_EQ(Both("ADD"), "255 161 234 255");
  EXPECT_EQ(Both("ADD_SIGNED"), "154 34 106 164");
  EXPECT_EQ(Both("INTERPOLATE"), "105 69 157 156");
  EXPECT_EQ(Both("SUBTRACT"), "118 39 0 0");
}

TEST(CombineTest, DefaultsToModulate) {
  EXPECT_EQ(Combined(""), "64 24 36 82");
}

TEST(CombineTest, Dot3) {
  // 4 (72.5 * 0.5 + 27.5 * 0.25 + 77.5 * 0.25) = 250.
  const std::string light = "1, 0.25, 0.25, 0.64";
  EXPECT_EQ(Combined("combine_rgb: DOT3_RGB", light), "250 250 250 82");
  EXPECT_EQ(Combined("combine_rgb: DOT3_RGBA", light), "250 250 250 250");
  // With red at 0.5 it is 105. The extension's function ignores the scale.
  EXPECT_EQ(
      Combined("combine_rgb: DOT3_RGB rgb_scale: 2", "0.5, 0.25, 0.25, 1"),
      "210 210 210 128");
  EXPECT_EQ(
      Combined("combine_rgb: DOT3_RGB_EXT rgb_scale: 2", "0.5, 0.25, 0.25, 1"),
      "105 105 105 128");
}

TEST(CombineTest, SourcesOperandsAndScales) {
  const std::string replace = "combine_rgb: REPLACE combine_alpha: REPLACE ";
  EXPECT_EQ(Combined(replace + "src0_rgb: CONSTANT src0_alpha: PRIMARY_COLOR"),
            "255 0 51 163");
  EXPECT_EQ(Combined(replace + "src0_rgb: PREVIOUS src0_alpha: CONSTANT"),
            "82 61 184 51");
  EXPECT_EQ(Combined(replace + "operand0_rgb: ONE_MINUS_SRC_COLOR "
                               "operand0_alpha: ONE_MINUS_SRC_ALPHA"),
            "55 155 205 127");
  EXPECT_EQ(Combined(replace + "operand0_rgb: SRC_ALPHA"), "128 128 128 128");
  EXPECT_EQ(Combined(replace + "operand0_rgb: ONE_MINUS_SRC_ALPHA"),
            "127 127 127 128");
  EXPECT_EQ(Combined("rgb_scale: 4 alpha_scale: 2"), "255 96 144 164");
}

TEST(CombineTest, Extensions) {
  // a0 a2 + a1, less a half, and a0 a2 - a1.
  EXPECT_EQ(Both("MODULATE_ADD_ATI"), "122 81 194 189");
  EXPECT_EQ(Both("MODULATE_SIGNED_ADD_ATI"), "0 0 66 61");
  EXPECT_EQ(
      Combined("combine_rgb: MODULATE_SUBTRACT_ATI", "0.04, 0.04, 0.2, 1"),
      "30 10 0 128");
  // a0 a1 + a2 a3, where a3 is 1 by default.
  EXPECT_EQ(Combined("mode: COMBINE4_NV combine_rgb: ADD combine_alpha: ADD"),
            "115 75 87 133");
}

TEST(MultitextureTest, UnitsApplyInOrderAcrossGaps) {
  const std::string two = Texel("RGBA", kTexel) +
                          "active_texture: 7; bind_texture { name: 1 }" +
                          Texel("RGBA", "51, 102, 255, 255");
  EXPECT_EQ(ColorOf(two + "tex_env { mode: MODULATE }" + Quad()),
            "40 40 50 128");
  EXPECT_EQ(ColorOf(two +
                    "tex_env { mode: COMBINE combine_rgb: SUBTRACT src0_rgb: "
                    "TEXTURE7 src1_rgb: TEXTURE0 }" +
                    Quad()),
            "0 2 205 128");
  EXPECT_EQ(ColorOf(two + "disable: TEXTURE_2D" + Quad()), "200 100 50 128");
}

TEST(MultitextureTest, EachUnitsResultIsClamped) {
  // Unclamped, 200 + 255 would come out as 91.
  EXPECT_EQ(
      RedOf(
          Texel("RGB", kTexel) +
          "tex_env { mode: ADD }; active_texture: 1; bind_texture { name: 1 }" +
          Texel("RGB", "51, 0, 0, 0") + "tex_env { mode: MODULATE }" + Quad()),
      51);
}

TEST(MultitextureTest, ReadingADisabledUnitIsDiagnosed) {
  EXPECT_THAT(Render(Texel("RGB", kTexel) +
                     "tex_env { mode: COMBINE src0_rgb: TEXTURE3 }" + Quad())
                  .diagnostics,
              ElementsAre(HasSubstr("unit 3")));
}

TEST(MultitextureTest, TheHigherDimensionTakesPrecedence) {
  const std::string low =
      Grey("target: TEXTURE_1D width: 1", "10") + Use("TEXTURE_1D");
  const std::string flat = low + Grey("width: 1", "20") + Use();
  const std::string deep =
      flat + Grey("target: TEXTURE_3D width: 1", "30") + Use("TEXTURE_3D");
  EXPECT_EQ(RedOf(low + Quad()), 10);
  EXPECT_EQ(RedOf(flat + Quad()), 20);
  EXPECT_EQ(RedOf(deep + Quad()), 30);
  // An incomplete cube map turns the unit off. It does not yield.
  EXPECT_EQ(RedOf(deep + "enable: TEXTURE_CUBE_MAP" + Quad()), 255);
}

}  // namespace

}  // namespace texact::test
