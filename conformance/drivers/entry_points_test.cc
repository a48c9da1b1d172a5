#include "conformance/drivers/entry_points.h"

#include "gtest/gtest.h"

namespace texact {

namespace {

TEST(EntryPointTest, FollowsTheVersion) {
  EXPECT_EQ(EntryPointName("glActiveTexture", {"1.2", {}, {}}),
            "glActiveTextureARB");
  EXPECT_EQ(EntryPointName("glActiveTexture", {"1.3", {}, {}}),
            "glActiveTexture");
  EXPECT_EQ(EntryPointName("glBlendEquationSeparate", {"1.5", {}, {}}),
            "glBlendEquationSeparateEXT");
  EXPECT_EQ(EntryPointName("glActiveTexture", {"OpenGL ES-CM 1.1", {}, {}}),
            "glActiveTexture");
  EXPECT_EQ(EntryPointName("glBlendEquation", {"OpenGL ES-CM 1.1", {}, {}}),
            "glBlendEquationOES");
}

}  // namespace

}  // namespace texact
