#include <string>
#include <vector>

#include "engine/scene/scene_file.h"
#include "engine/script/call_text.h"
#include "engine/script/compile.h"
#include "engine/testing/steps.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"

namespace texact::test {

namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

TEST(CallTextTest, ComesBackAsItWasWritten) {
  for (const char* text :
       {"glTexCoord2f(0.1, -3)",
        "glTexGendv(GL_S, GL_OBJECT_PLANE, {1, 0.25, 0, 0})",
        "glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_DECAL)",
        "glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT)",
        "glBegin(GL_POINTS)", "glDepthMask(GL_FALSE)",
        "glVertexPointer(2, GL_SHORT, 0, NULL)",
        "glDrawElements(GL_LINES, 2, GL_UNSIGNED_SHORT, (GLushort[]){7, 8})"}) {
    const absl::StatusOr<std::vector<gl::Command>> commands =
        ParseCalls(text, {});
    ASSERT_TRUE(commands.ok()) << commands.status();
    EXPECT_EQ(FormatCall(commands->at(0)), text);
  }
}

TEST(CallTextTest, AnErrorNamesItsCause) {
  for (const auto& [text, part] :
       std::vector<std::pair<const char*, const char*>>{
           {"glTexCord2f(0, 0)", "glTexCoord2f"},
           {"glTexCoord2f(0)", "takes (s, t)"},
           {"glColor3ub(256, 0, 0)", "GLubyte cannot hold 256"},
           {"glColor4x(0.5, 0, 0, 0)", "65536 stands for 1"},
           {"glEnable(GL_TEXTURE_2E)", "GL_TEXTURE_2D"},
           {"glFlush() glFlush()", "semicolon"},
           {"glVertexPointer(2, GL_FLOAT, 0, xy)", "no memory step"},
           {"glColor4fv({1, 1})", "glColor4fv"},
           {"glGenLists(1)", "chooses its own names"},
           {"glIsList(1); glIsList(2)", "one answer"}}) {
    const absl::Status status = Try(Calls(text)).status;
    EXPECT_TRUE(absl::IsInvalidArgument(status)) << text << ": " << status;
    EXPECT_THAT(std::string(status.message()), HasSubstr(part));
    EXPECT_THAT(std::string(status.message()), HasSubstr("steps[0]"));
  }
}

// How many calls a driver is given that set a current value.
int CurrentValuesSent(const std::string& steps) {
  const Script script = *Compile(*ParseScene(SceneText(steps, 1, 1)));
  return static_cast<int>(
      std::ranges::count_if(script.instructions, [](const Instruction& each) {
        return each.is_for_drivers() && gl::Is<gl::SetCurrent>(each.call);
      }));
}

TEST(UnreadValuesTest, ADrawsLastColourIsSentOnlyIfItIsRead) {
  const std::string colored =
      Quad("colors { size: 3 values: [0, 0, 0, 0, 0, 0, 0, 0, 0, 0.2, 0, 0] }");
  EXPECT_EQ(CurrentValuesSent(colored), 0);
  EXPECT_EQ(CurrentValuesSent(colored + colored), 0);
  EXPECT_EQ(CurrentValuesSent(colored + Quad()), 1);
  EXPECT_EQ(CurrentValuesSent(colored + "get { pname: CURRENT_COLOR }"), 1);
  EXPECT_EQ(RedOf(colored + Quad()), 51);
}

// Section 5.6.
TEST(HintTest, IsKeptAndChecked) {
  EXPECT_THAT(AnswerOf("get { pname: FOG_HINT }"), ElementsAre(gl::DONT_CARE));
  EXPECT_THAT(
      AnswerOf(
          "hint { target: FOG_HINT mode: NICEST }; get { pname: FOG_HINT }"),
      ElementsAre(gl::NICEST));
  EXPECT_EQ(ErrorOf("hint { target: FOG_HINT mode: LINEAR }"), "INVALID_ENUM");
}

// Section 4.3.3.
TEST(CopyPixelsTest, ReadsAllBeforeItWrites) {
  EXPECT_THAT(RedsOf("window_pos {}; draw_pixels { width: 4 height: 1 format: "
                     "LUMINANCE values: [1, 2, 3, 4] };"
                     "window_pos { x: 1 }; copy_pixels { width: 3 height: 1 }",
                     4),
              ElementsAre(1, 1, 2, 3));
}

}  // namespace

}  // namespace texact::test
