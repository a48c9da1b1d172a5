// Objects, defaults, queries and errors (sections 2.5, 3.8.11, 3.8.12 and 6.1).
#include <string>
#include <utility>

#include "engine/testing/steps.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"

namespace texact::test {

namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

TEST(DefaultsTest, FollowTheStateTables) {
  const std::pair<const char*, double> defaults[] = {
      {"get_tex_parameter { pname: TEXTURE_MIN_FILTER }", 0x2702},
      {"get_tex_parameter { pname: TEXTURE_MAG_FILTER }", 0x2601},
      {"get_tex_parameter { pname: TEXTURE_WRAP_R }", 0x2901},
      {"get_tex_parameter { pname: TEXTURE_MIN_LOD }", -1000},
      {"get_tex_parameter { pname: TEXTURE_MAX_LEVEL }", 1000},
      {"get_tex_parameter { pname: TEXTURE_PRIORITY }", 1},
      {"get_tex_parameter { target: TEXTURE_RECTANGLE pname: TEXTURE_WRAP_S }",
       0x812F},
      {"get_tex_env { pname: TEXTURE_ENV_MODE }", 0x2100},
      {"get_tex_env { pname: OPERAND2_RGB }", 0x0302},
      {"get_tex_gen { pname: TEXTURE_GEN_MODE }", 0x2400},
      {"get_tex_level_parameter { pname: TEXTURE_INTERNAL_FORMAT }", 1},
      {"get_tex_parameter { pname: TEXTURE_PRIORITY integer: true }", 1},
      {"get { pname: UNPACK_ALIGNMENT }", 4},
      {"get { pname: MAX_TEXTURE_UNITS }", 8},
  };
  for (const auto& [query, value] : defaults)
    EXPECT_THAT(AnswerOf(query), ElementsAre(value)) << query;
}

TEST(ObjectTest, ANameIsATextureOnceBound) {
  EXPECT_THAT(AnswerOf("is_texture: 5"), ElementsAre(0));
  EXPECT_THAT(AnswerOf("bind_texture { name: 5 }; is_texture: 5"),
              ElementsAre(1));
  EXPECT_THAT(AnswerOf("bind_texture { name: 1 }; gen_textures: 2"),
              testing::Not(testing::Contains(1)));
}

TEST(ObjectTest, DeletingRevertsEveryUnitToTheDefault) {
  EXPECT_EQ(RedOf(Texel("RGB", "1, 0, 0, 0") + "bind_texture { name: 5 }" +
                  Texel("RGB", "2, 0, 0, 0") +
                  "active_texture: 1; delete_textures { names: 5 }" + Quad()),
            1);
}

TEST(ObjectTest, PrioritiesAreClamped) {
  EXPECT_THAT(
      AnswerOf(
          "bind_texture { name: 5 }; prioritize_textures { names: 5 "
          "priorities: -3 }; get_tex_parameter { pname: TEXTURE_PRIORITY }"),
      ElementsAre(0));
}

TEST(ObjectTest, AProxyAnswersWithoutAnError) {
  const std::string query =
      " }; get_tex_level_parameter { target: PROXY_TEXTURE_2D pname: "
      "TEXTURE_WIDTH }";
  EXPECT_THAT(
      AnswerOf("tex_image { target: PROXY_TEXTURE_2D width: 64" + query),
      ElementsAre(64));
  EXPECT_THAT(
      AnswerOf("tex_image { target: PROXY_TEXTURE_2D width: 1048576" + query),
      ElementsAre(0));
}

TEST(ErrorTest, EachBadCallRaisesItsError) {
  const std::pair<const char*, const char*> calls[] = {
      {"tex_parameters { mag_filter: LINEAR_MIPMAP_LINEAR }", "INVALID_ENUM"},
      {"tex_parameters { base_level: -1 }", "INVALID_VALUE"},
      {"tex_env { combine_alpha: DOT3_RGB }", "INVALID_ENUM"},
      {"tex_env { operand0_alpha: SRC_COLOR }", "INVALID_ENUM"},
      {"tex_env { rgb_scale: 3 }", "INVALID_VALUE"},
      {"tex_gen { coord: R mode: SPHERE_MAP }", "INVALID_ENUM"},
      {"tex_image { width: 4 height: 4 border: 2 }", "INVALID_VALUE"},
      {"tex_image { width: 1 internal_format: 5 }", "INVALID_VALUE"},
      {"tex_image { width: 1 type: UNSIGNED_SHORT_5_6_5 }",
       "INVALID_OPERATION"},
      {"tex_image { target: TEXTURE_CUBE_MAP_POSITIVE_X width: 2 }",
       "INVALID_VALUE"},
      {"tex_image { width: 1 internal_format: DEPTH_COMPONENT }",
       "INVALID_OPERATION"},
      {"tex_image { width: 1 }; tex_sub_image { width: 1 xoffset: 1 values: "
       "[0, 0, 0, 0] }",
       "INVALID_VALUE"},
      {"bind_texture { name: 1 }; bind_texture { target: TEXTURE_1D name: 1 }",
       "INVALID_OPERATION"},
      {"pixel_store { unpack_alignment: 3 }", "INVALID_VALUE"},
      {"pop_matrix: TEXTURE", "STACK_UNDERFLOW"},
      {"active_texture: 8", "INVALID_ENUM"},
  };
  for (const auto& [steps, error] : calls)
    EXPECT_EQ(ErrorOf(steps), error) << steps;
}

TEST(ErrorTest, ARejectedCallChangesNothing) {
  const Outcome outcome = Try(
      Texel("RGB", "9, 8, 7, 0") +
      "tex_env { mode: LINEAR }; tex_image { width: 1 level: 0 border: 3 }" +
      Tint("0, 0, 0, 1") + Quad());
  EXPECT_THAT(outcome.errors, ElementsAre("INVALID_ENUM", "INVALID_VALUE"));
  EXPECT_EQ(outcome.At(0), "9 8 7 255");
}

TEST(RefusalTest, NamesWhatIsNotImplemented) {
  const std::pair<const char*, const char*> steps[] = {
      {"enable: HISTOGRAM", "imaging"},
      {"enable: SAMPLE_COVERAGE", "multisampl"},
      {"render_mode: SELECT", "selection"},
  };
  for (const auto& [step, name] : steps) {
    const absl::Status status = Try(step).status;
    EXPECT_TRUE(absl::IsUnimplemented(status)) << status;
    EXPECT_THAT(std::string(status.message()), HasSubstr(name));
  }
}

}  // namespace

}  // namespace texact::test
