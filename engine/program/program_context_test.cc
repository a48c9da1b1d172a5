#include "engine/program/program_context.h"

#include <array>
#include <memory>
#include <vector>

#include "gmock/gmock.h"
#include "gtest/gtest.h"

namespace texact::test {

namespace {

using ::testing::ElementsAre;

class ProgramContextTest : public ::testing::Test {
 protected:
  Passed Call(const char* function, const std::vector<Passed>& arguments = {}) {
    return context_.Enter(*gl::FindEntryPoint(function), arguments);
  }
  double Error() { return Call("glGetError").number; }

  ProgramContext context_ = ProgramContext({});
};

// Section 2.5.
TEST_F(ProgramContextTest, KeepsTheFirstErrorUntilItIsAskedFor) {
  Call("glPopMatrix");
  Call("glPointSize", {{-1}});
  EXPECT_EQ(Error(), GL_STACK_UNDERFLOW);
  EXPECT_EQ(Error(), GL_NO_ERROR);
}

TEST_F(ProgramContextTest, AnswersInTheCallersType) {
  Call("glColor4ub", {{255}, {0}, {51}, {255}});
  std::array<double, 4> reals = {};
  std::array<GLboolean, 4> booleans = {};
  Call("glGetDoublev", {{GL_CURRENT_COLOR}, {.pointer = reals.data()}});
  Call("glGetBooleanv", {{GL_CURRENT_COLOR}, {.pointer = booleans.data()}});
  EXPECT_THAT(reals, ElementsAre(1, 0, ::testing::DoubleNear(0.2, 1e-6), 1));
  EXPECT_THAT(booleans, ElementsAre(1, 0, 1, 1));
}

TEST_F(ProgramContextTest, GeneratedListsAreNotGivenOutTwice) {
  const double first = Call("glGenLists", {{3}}).number;
  EXPECT_EQ(Call("glIsList", {{first + 2}}).number, 1);
  EXPECT_GE(Call("glGenLists", {{1}}).number, first + 3);
}

TEST_F(ProgramContextTest, AnImageComesBackUnderThePackState) {
  const std::array<GLubyte, 2> texels = {7, 9};
  Call("glTexImage2D", {{GL_TEXTURE_2D},
                        {0},
                        {GL_LUMINANCE8},
                        {2},
                        {1},
                        {0},
                        {GL_LUMINANCE},
                        {GL_UNSIGNED_BYTE},
                        {.pointer = texels.data()}});
  Call("glPixelStorei", {{GL_PACK_SKIP_PIXELS}, {1}});
  std::array<GLubyte, 4> read = {1, 1, 1, 1};
  Call("glGetTexImage", {{GL_TEXTURE_2D},
                         {0},
                         {GL_RED},
                         {GL_UNSIGNED_BYTE},
                         {.pointer = read.data()}});
  EXPECT_THAT(read, ElementsAre(1, 7, 9, 1));
  EXPECT_EQ(Error(), GL_NO_ERROR);
}

TEST_F(ProgramContextTest, AMissingFunctionIsAnError) {
  context_.EnterMissing("glDispatchCompute");
  EXPECT_EQ(Error(), GL_INVALID_OPERATION);
}

}  // namespace

}  // namespace texact::test
