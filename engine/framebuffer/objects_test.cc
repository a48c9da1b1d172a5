#include <string>

#include "engine/gl/enum.h"
#include "engine/testing/steps.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"

namespace texact::test {

namespace {

using ::testing::ElementsAre;

// Texture 1 is bound, and framebuffer 3 draws on it.
std::string OnTexture(const std::string& format = "RGBA8") {
  return "bind_texture { name: 1 }; tex_image { internal_format: " + format +
         " width: 2 height: 1 values: "
         "[10, 0, 0, 0, 20, 0, 0, 0] };" +
         Calls(
             "glBindFramebuffer(GL_FRAMEBUFFER, 3);"
             "glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, "
             "GL_TEXTURE_2D, 1, 0)");
}

std::string Shown() {
  return Calls("glBindFramebuffer(GL_FRAMEBUFFER, 0)") +
         "viewport { width: 2 height: 1 };" + Use() + QuadTo(1, 1);
}

std::string Status() {
  return Calls("glCheckFramebufferStatus(GL_FRAMEBUFFER)");
}

TEST(FramebufferTest, ADrawChangesTheTextureAndNotTheTarget) {
  const std::string drawn = OnTexture() +
                            "viewport { x: 1 width: 1 height: 1 };" +
                            Tint("0.2, 0, 0, 1") + Quad();
  EXPECT_THAT(RedsOf(drawn, 2), ElementsAre(0, 0));
  EXPECT_THAT(RedsOf(drawn + Shown(), 2), ElementsAre(10, 51));
}

TEST(FramebufferTest, AFormatWithoutAlphaGivesOne) {
  EXPECT_EQ(
      Render(
          OnTexture("RGB8") +
              Calls(
                  "glClearColor(1, 0, 0, 0.5); glClear(GL_COLOR_BUFFER_BIT)") +
              Tint("1, 1, 1, 1") + Shown(),
          2)
          .At(0),
      "255 0 0 255");
}

TEST(FramebufferTest, AnIncompleteOneRefusesDraws) {
  const std::string empty = Calls("glBindFramebuffer(GL_FRAMEBUFFER, 3)");
  EXPECT_THAT(AnswerOf(OnTexture() + Status()),
              ElementsAre(gl::FRAMEBUFFER_COMPLETE));
  EXPECT_THAT(AnswerOf(empty + Status()),
              ElementsAre(gl::FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT));
  EXPECT_EQ(ErrorOf(empty + Quad()), "INVALID_FRAMEBUFFER_OPERATION");
}

TEST(FramebufferTest, ADepthRenderbufferHidesWhatIsBehind) {
  EXPECT_THAT(
      RedsOf(OnTexture() +
                 Calls("glBindRenderbuffer(GL_RENDERBUFFER, 1); "
                       "glRenderbufferStorage(GL_RENDERBUFFER, "
                       "GL_DEPTH_COMPONENT16, 2, 1);"
                       "glFramebufferRenderbuffer(GL_FRAMEBUFFER, "
                       "GL_DEPTH_ATTACHMENT, GL_RENDERBUFFER, 1);"
                       "glClearDepth(0.25); glClear(GL_DEPTH_BUFFER_BIT)") +
                 "enable: DEPTH_TEST;" + Quad() + "disable: DEPTH_TEST;" +
                 Shown(),
             2),
      ElementsAre(10, 20));
}

TEST(FramebufferTest, DeletingTheBoundOneBindsTheTarget) {
  EXPECT_EQ(RedOf(OnTexture() + Calls("glDeleteFramebuffers(1, {3})") + Quad()),
            255);
}

TEST(FramebufferTest, ABlitMayMirror) {
  EXPECT_THAT(
      RedsOf(OnTexture() + Calls("glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);"
                                 "glBlitFramebuffer(0, 0, 2, 1, 2, 0, 0, 1, "
                                 "GL_COLOR_BUFFER_BIT, GL_NEAREST)"),
             2),
      ElementsAre(20, 10));
}

}  // namespace

}  // namespace texact::test
