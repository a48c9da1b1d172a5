#include <string>

#include "engine/testing/steps.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"

namespace texact::test {

namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

std::string Refusal(const std::string& steps) {
  return std::string(Try(steps).status.message());
}

// Four points, one on each pixel of a row, with reds of 10, 20, 30 and 40.
std::string Row() {
  return "memory { name: 'xy' values: [-0.75, 0, -0.25, 0, 0.25, 0, 0.75, 0] };"
         "memory { name: 'rgba' type: UNSIGNED_BYTE values: "
         "[10, 0, 0, 0, 20, 0, 0, 0, 30, 0, 0, 0, 40, 0, 0, 0] };" +
         Calls(
             "glVertexPointer(2, GL_FLOAT, 0, xy);"
             "glColorPointer(4, GL_UNSIGNED_BYTE, 0, rgba);"
             "glEnableClientState(GL_VERTEX_ARRAY);"
             "glEnableClientState(GL_COLOR_ARRAY)");
}

std::vector<int> Drawn(const std::string& calls) {
  return RedsOf(Row() + Calls(calls), 4);
}

TEST(ArraysTest, EachDrawTakesItsOwnElements) {
  EXPECT_THAT(Drawn("glDrawArrays(GL_POINTS, 1, 2)"),
              ElementsAre(0, 20, 30, 0));
  for (const char* type : {"BYTE", "SHORT", "INT"})
    EXPECT_THAT(Drawn(std::string("glDrawElements(GL_POINTS, 2, GL_UNSIGNED_") +
                      type + ", {3, 0})"),
                ElementsAre(10, 0, 0, 40));
  EXPECT_THAT(
      Drawn("glDrawRangeElements(GL_POINTS, 1, 3, 1, GL_UNSIGNED_BYTE, {2})"),
      ElementsAre(0, 0, 30, 0));
  EXPECT_THAT(Drawn("glMultiDrawArrays(GL_POINTS, {0, 2}, {1, 2}, 2)"),
              ElementsAre(10, 0, 30, 40));
  EXPECT_THAT(Drawn("glMultiDrawElements(GL_POINTS, {1, 1}, GL_UNSIGNED_BYTE, "
                    "{{1}, {3}}, 2)"),
              ElementsAre(0, 20, 0, 40));
  EXPECT_THAT(Drawn("glBegin(GL_POINTS); glArrayElement(2); glEnd()"),
              ElementsAre(0, 0, 30, 0));
}

TEST(ArraysTest, ADrawReadsTheMemoryAsItThenIs) {
  EXPECT_THAT(RedsOf(Row() + Calls("glDrawArrays(GL_POINTS, 0, 2)") +
                         "memory { name: 'rgba' offset: 4 data: 'c' };" +
                         Calls("glDrawArrays(GL_POINTS, 1, 2)"),
                     4),
              ElementsAre(10, 'c', 30, 0));
}

TEST(ArraysTest, InterleavedArraysTurnsOffWhatItLacks) {
  EXPECT_THAT(Drawn("glColor3ub(77, 0, 0); glInterleavedArrays(GL_V2F, 0, xy);"
                    "glDrawArrays(GL_POINTS, 0, 2)"),
              ElementsAre(77, 77, 0, 0));
}

TEST(ArraysTest, TheClientsStackRestoresThem) {
  EXPECT_THAT(Drawn("glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);"
                    "glColorPointer(4, GL_UNSIGNED_BYTE, 0, rgba + 4);"
                    "glDrawArrays(GL_POINTS, 0, 1); glPopClientAttrib();"
                    "glDrawArrays(GL_POINTS, 2, 1)"),
              ElementsAre(20, 0, 30, 0));
  EXPECT_EQ(ErrorOf("pop_client_attrib {}"), "STACK_UNDERFLOW");
}

TEST(ArraysTest, ReadingPastTheMemoryIsRefused) {
  EXPECT_THAT(Refusal(Row() + Calls("glDrawArrays(GL_POINTS, 3, 2)")),
              HasSubstr("glDrawArrays"));
  EXPECT_THAT(Refusal(Row() + Quad()), HasSubstr("brings its own arrays"));
}

TEST(BuffersTest, APointerKeepsItsBufferAndSeesUpdates) {
  const std::string start =
      Row() + Calls(
                  "glBindBuffer(GL_ARRAY_BUFFER, 5); "
                  "glBufferData(GL_ARRAY_BUFFER, 16, rgba, GL_STATIC_DRAW);"
                  "glColorPointer(4, GL_UNSIGNED_BYTE, 0, 0)");
  const std::string draw =
      Calls("glBindBuffer(GL_ARRAY_BUFFER, 0); glDrawArrays(GL_POINTS, 0, 4)");
  EXPECT_THAT(
      RedsOf(
          start +
              Calls("glBufferSubData(GL_ARRAY_BUFFER, 8, 1, (GLubyte[]){99})") +
              draw,
          4),
      ElementsAre(10, 20, 99, 40));
  EXPECT_THAT(
      RedsOf(start + Calls("glMapBuffer(GL_ARRAY_BUFFER, GL_WRITE_ONLY)") +
                 "memory { name: 'mapped' offset: 12 data: 'a' };" +
                 Calls("glUnmapBuffer(GL_ARRAY_BUFFER)") + draw,
             4),
      ElementsAre(10, 20, 30, 'a'));
  EXPECT_EQ(
      ErrorOf(start + Calls("glBufferSubData(GL_ARRAY_BUFFER, 16, 1, rgba)")),
      "INVALID_VALUE");
}

TEST(ListsTest, OnlyCompileAndExecuteRunsAtOnce) {
  const std::string body = Tint("1, 0, 0, 1") + Quad() + "end_list {};";
  EXPECT_EQ(RedOf("new_list { list: 1 };" + body), 0);
  EXPECT_EQ(RedOf("new_list { list: 1 };" + body + "call_list: 1"), 255);
  EXPECT_EQ(RedOf("new_list { list: 1 mode: COMPILE_AND_EXECUTE };" + body),
            255);
}

// Section 5.4.
TEST(ListsTest, AListKeepsArraysAndImagesAsTheyWere) {
  EXPECT_THAT(
      RedsOf(Row() + "new_list { list: 1 };" +
                 Calls("glDrawArrays(GL_POINTS, 0, 2)") +
                 "end_list {}; memory { name: 'rgba' data: 'z' }; call_list: 1",
             4),
      ElementsAre(10, 20, 0, 0));
  EXPECT_EQ(
      RedOf(
          "pixel_store { unpack_skip_pixels: 1 unpack_row_length: 2 }; "
          "new_list { list: 1 };"
          "tex_image { internal_format: LUMINANCE format: LUMINANCE width: 1 "
          "height: 1 data: 'ab' };"
          "end_list {}; pixel_store { unpack_skip_pixels: 0 }; call_list: 1;" +
          Use() + Quad()),
      'b');
}

TEST(ListsTest, AnErrorShowsWhenTheListIsCalled) {
  const std::string list =
      "new_list { list: 1 }; pop_matrix: MODELVIEW; end_list {};";
  EXPECT_EQ(ErrorOf(list), "NO_ERROR");
  EXPECT_EQ(ErrorOf(list + "call_list: 1"), "STACK_UNDERFLOW");
  EXPECT_EQ(ErrorOf("end_list {}"), "INVALID_OPERATION");
  EXPECT_EQ(ErrorOf("new_list { list: 0 }"), "INVALID_VALUE");
}

TEST(ListsTest, CallListsAddsTheBase) {
  EXPECT_EQ(
      RedOf("new_list { list: 12 };" + Calls("glColor3ub(50, 0, 0)") +
            "end_list {};" +
            Calls("glListBase(10); glCallLists(1, GL_UNSIGNED_BYTE, {2})") +
            Quad()),
      50);
}

TEST(ListsTest, ListsThatNeverEndAreRefused) {
  EXPECT_THAT(
      Refusal("new_list { list: 1 }; call_list: 1; end_list {}; call_list: 1"),
      HasSubstr("nest more than 64"));
}

// Table 2.9, and section 2.3 of OpenGL ES 1.1.
TEST(EntryPointsTest, EachTypeIsConvertedItsOwnWay) {
  EXPECT_EQ(RedOf(Calls("glColor3b(63, 0, 0)") + Quad()), 127);
  EXPECT_EQ(RedOf(Calls("glColor4usv({13107, 0, 0, 0})") + Quad()), 51);
  EXPECT_EQ(RedOf(Calls("glColor4x(13107, 0, 0, 0)") + Quad()), 51);
  EXPECT_THAT(
      AnswerOf(Calls("glTexEnvx(GL_TEXTURE_ENV, GL_RGB_SCALE, 0x20000);"
                     "glGetTexEnvfv(GL_TEXTURE_ENV, GL_RGB_SCALE, out)")),
      ElementsAre(2));
  EXPECT_THAT(AnswerOf(Calls(
                  "glTexEnvx(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_DECAL);"
                  "glGetTexEnvxv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, out)")),
              ElementsAre(0x2101));
  EXPECT_THAT(
      AnswerOf(Calls(
          "glTexCoord2s(3, 4); glGetDoublev(GL_CURRENT_TEXTURE_COORDS, out)")),
      ElementsAre(3, 4, 0, 1));
}

TEST(EntryPointsTest, FewCommandsMayComeBetweenBeginAndEnd) {
  EXPECT_EQ(ErrorOf(Calls("glBegin(GL_POINTS); glEnable(GL_FOG); glEnd()")),
            "INVALID_OPERATION");
  EXPECT_THAT(Refusal(Calls("glBegin(GL_POINTS)")), HasSubstr("no glEnd"));
}

}  // namespace

}  // namespace texact::test
