#include "conformance/diagnosis/program.h"

#include <string>

#include "absl/strings/str_cat.h"
#include "engine/scene/scene_file.h"
#include "engine/script/compile.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"

namespace texact {

namespace {

using ::testing::HasSubstr;
using ::testing::Not;

constexpr auto kQuad = R"(steps { draw {
    mode: TRIANGLE_STRIP
    positions { size: 2 values: [-1, -1, 1, -1, -1, 1, 1, 1] }
    tex_coords { size: 2 values: [0, 0, 1, 0, 0, 1, 1, 1] } } })";

// The function of a program for a crash.
std::string BodyOf(const std::string& steps) {
  const absl::StatusOr<v1::Scene> scene =
      ParseScene("width: 2 height: 2 " + steps);
  const absl::StatusOr<Script> script =
      scene.ok() ? Compile(*scene) : scene.status();
  const absl::StatusOr<Program> program =
      script.ok() ? MakeProgram(*script, gl::Implementation::Reference(), {})
                  : script.status();
  if (!program.ok()) return program.status().ToString();
  return program->source.substr(program->source.find("{\n") + 2);
}

TEST(ProgramTest, HasOnlyTheCallsThatMatter) {
  EXPECT_EQ(BodyOf(absl::StrCat(
                "steps { tex_image { internal_format: 3 width: 1 values: [255, "
                "0, 0, 255] } }"
                "steps { tex_env { mode: BLEND color: [0, 1, 0, 0] } }",
                kQuad)),
            R"(  const GLubyte texels[12] = {255, 0, 0, 255};
  glTexImage2D(GL_TEXTURE_2D, 0, 3, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
  glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_BLEND);
  const GLfloat texture_env_color[] = {0, 1, 0, 0};
  glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, texture_env_color);
  const GLfloat positions[] = {-1, -1,  1, -1,  -1, 1,  1, 1};
  const GLfloat coords[] = {0, 0,  1, 0,  0, 1,  1, 1};
  glVertexPointer(2, GL_FLOAT, 0, positions);
  glEnableClientState(GL_VERTEX_ARRAY);
  glTexCoordPointer(2, GL_FLOAT, 0, coords);
  glEnableClientState(GL_TEXTURE_COORD_ARRAY);
  glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
  return expect_to_get_here();
}
)");
}

TEST(ProgramTest, TidiesUpAfterADrawIfALaterCallCouldTell) {
  const std::string body = BodyOf(absl::StrCat(kQuad, kQuad));
  EXPECT_THAT(body, HasSubstr("glDisableClientState"));
  // The second draw has coordinates of its own.
  EXPECT_THAT(body, Not(HasSubstr("glTexCoord2fv")));
  EXPECT_THAT(body, Not(HasSubstr("positions2")));
  EXPECT_THAT(body, HasSubstr("0, 4);\n  return"));
}

TEST(ProgramTest, GuardsAnImageThatACrashingDriverWrites) {
  EXPECT_THAT(
      BodyOf("steps { tex_image { width: 1 } } steps { get_tex_image {} }"),
      HasSubstr("GLubyte* image = guarded_memory("));
}

TEST(ProgramTest, NamesANumberByItsUse) {
  const std::pair<const char*, const char*> steps[] = {
      {"blend_func { src: ONE dst: ZERO }", "glBlendFunc(GL_ONE, GL_ZERO)"},
      {"tex_env { src0_rgb: ONE }", "GL_SRC0_RGB, GL_ONE)"},
      {"tex_parameters { compare_mode: NONE }", "_MODE, GL_NONE)"},
      {"tex_parameters { generate_mipmap: true }", "_MIPMAP, GL_TRUE)"},
      {"tex_parameters { base_level: 1 }", "_LEVEL, 1)"},
      {"pixel_store { unpack_row_length: 512 }", "_LENGTH, 512)"},
      {"tex_image { internal_format: 1 width: 1 }", "GL_TEXTURE_2D, 0, 1, 1,"},
      {"draw { mode: POINTS positions { size: 2 values: [0, 0] } }",
       "(GL_POINTS,"},
      {"draw { mode: TRIANGLES positions { size: 2 values: [0, 0] } }",
       "(GL_TRIANGLES,"},
  };
  for (const auto& [step, text] : steps)
    EXPECT_THAT(BodyOf(absl::StrCat("steps { ", step, " }")), HasSubstr(text));
}

}  // namespace

}  // namespace texact
