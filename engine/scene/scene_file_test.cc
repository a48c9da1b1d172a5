#include "engine/scene/scene_file.h"

#include <string>

#include "engine/base/files.h"
#include "engine/play/reference.h"
#include "engine/scene/png.h"
#include "engine/testing/steps.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"

namespace texact::test {

namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;

absl::StatusOr<v1::Scene> Load(const std::string& name,
                               const std::string& contents) {
  const std::string path = testing::TempDir() + "/" + name;
  EXPECT_TRUE(WriteFile(path, contents).ok());
  return LoadScene(path);
}

std::string Complaint(const absl::Status& status) {
  return std::string(status.message());
}

constexpr auto kText = "width: 2\nheight: 3\nsteps { enable: TEXTURE_2D }\n";

TEST(SceneFileTest, EveryWayOfSavingGivesTheSameScene) {
  const std::string binary = ParseScene(kText)->SerializeAsString();
  std::string utf16 = "\xFF\xFE";
  for (const char c : std::string(kText)) utf16 += {c, '\0'};
  const std::pair<const char*, std::string> files[] = {
      {"a.binpb", binary},
      {"a.json",
       R"({"width": 2, "height": 3, "steps": [{"enable": "GL_TEXTURE_2D"}]})"},
      {"bom.txtpb", std::string("\xEF\xBB\xBF") + kText},
      {"utf16.txtpb", utf16},
      {"dos.txtpb",
       "# caf\xE9\r\nwidth: 2\r\n\r\nheight: 3 steps { enable: gl_texture_2d "
       "}"},
      {"again.txtpb", FormatScene(*ParseScene(kText))},
  };
  for (const auto& [name, contents] : files) {
    const absl::StatusOr<v1::Scene> scene = Load(name, contents);
    ASSERT_TRUE(scene.ok()) << scene.status();
    EXPECT_EQ(scene->SerializeAsString(), binary) << name;
  }
}

TEST(SceneFileTest, ATypingErrorGetsItsPlaceAndTheNearestName) {
  EXPECT_THAT(Complaint(Load("typo.txtpb",
                             "width: 1\nsteps { tex_env { mode: MODULTE } }")
                            .status()),
              AllOf(HasSubstr("typo.txtpb:2:25"), HasSubstr("MODULATE")));
  EXPECT_THAT(Complaint(Load("typo.json", "{\n\"widht\": 1}").status()),
              AllOf(HasSubstr("typo.json:2:"), HasSubstr("width")));
}

TEST(SceneFileTest, AValueOfTheWrongKindGetsItsPlace) {
  const std::pair<const char*, const char*> mistakes[] = {
      {R"({"width": 4.5})", "a:1:11: width takes a whole number"},
      {R"({"width": 4 "height": 4})", "a:1:13: a comma"},
      {R"({"steps": [{"enable": ["FOG"]}]})", "a:1:23: enable takes one value"},
      {R"({"steps": [{"clear": {"color": [0, "x"]}}]})",
       "a:1:36: color takes a number"},
      {R"({"steps": [{"clear": 1}]})", "a:1:22: clear takes fields in braces"},
      {"steps { depth_mask: GL_TRUE }", "write true or false"},
      {"steps { tex_env { src0_rgb: GL_TEXTURE0_ARB } }", "mean TEXTURE0?"}};
  for (const auto& [text, complaint] : mistakes)
    EXPECT_THAT(Complaint(Load("a", text).status()), HasSubstr(complaint));
}

TEST(SceneFileTest, APngIsFoundBesideTheSceneWithItsTopRowAtOne) {
  ASSERT_TRUE(WriteFile(testing::TempDir() + "/sub/two.png",
                        *EncodePng(1, 2, "TOP!low."))
                  .ok());
  const absl::StatusOr<v1::Scene> scene =
      Load("sub/a.txtpb",
           SceneText("tex_image { file: 'two.png' }" + Use() + QuadAt("0, 0.9"),
                     1, 1));
  ASSERT_TRUE(scene.ok()) << scene.status();
  EXPECT_EQ(MakeReferenceRenderer()->Render(*scene)->image().rgba(), "TOP!");
}

TEST(CompileTest, ARendererReadsNoFile) {
  EXPECT_THAT(Complaint(Try("tex_image { file: 'a.png' }").status),
              HasSubstr("file"));
}

TEST(SceneFileTest, SmallNumbersAreSpeltByTheirUse) {
  for (const char* step : {"tex_image { internal_format: 1 }",
                           "tex_image { internal_format: RGB }",
                           "tex_parameters { compare_mode: NONE }"}) {
    const std::string line = std::string("steps { ") + step + " }";
    EXPECT_THAT(FormatScene(ParseScene(line).value_or(v1::Scene())),
                HasSubstr(line));
  }
}

TEST(CompileTest, DataMustCoverItsSizes) {
  const std::pair<const char*, const char*> scenes[] = {
      {"tex_image { width: 2 height: 2 values: [1, 2, 3, 4] }",
       "steps[0].tex_image"},
      {"pixel_store { unpack_skip_rows: 1 }; tex_image { width: 1 values: [1, "
       "2, 3, 4] }",
       "steps[1].tex_image"},
      {"tex_image { width: 1 values: [1, 2, 3, 256] }", "256"},
      {"draw_pixels { width: 9 data: 'abc' }", "steps[0].draw_pixels"},
      {"bitmap { width: 9 height: 9 values: 1 }", "steps[0].bitmap"},
      {"draw { mode: POINTS positions { size: 2 values: [0, 0] } indices: 1 }",
       "indices"},
      {"draw { mode: POINTS positions { size: 2 values: [0, 0, 0, 0, 0, 0] } "
       "normals { values: [0, 0, 1, 0, 0, 1] } }",
       "normals"},
      {"rotate { angle: 30 }", "axis"},
      {"load_matrix { values: [1, 2] }", "16"},
      {"tex_env { color: [1, 2] }", "color"},
      {"prioritize_textures { names: [1, 2] priorities: 1 }", "priorities"},
  };
  for (const auto& [steps, cause] : scenes) {
    const absl::Status status = Try(steps).status;
    EXPECT_TRUE(absl::IsInvalidArgument(status)) << steps;
    EXPECT_THAT(Complaint(status), HasSubstr(cause));
  }
}

}  // namespace

}  // namespace texact::test
