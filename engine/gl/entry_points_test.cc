#include "engine/gl/entry_points.h"

#include "gtest/gtest.h"

namespace texact::gl {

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

TEST(EntryPointTest, PrefersTheExtensionThatIsClaimed) {
  const Implementation ext("2.1", {"GL_EXT_framebuffer_object"}, {});
  const Implementation arb("2.1", {"GL_ARB_framebuffer_object"}, {});
  EXPECT_EQ(EntryPointName("glBindFramebuffer", ext), "glBindFramebufferEXT");
  EXPECT_EQ(EntryPointName("glBindFramebuffer", arb), "glBindFramebuffer");
  EXPECT_EQ(EntryPointName("glBindFramebufferEXT", arb), "glBindFramebuffer");
  EXPECT_EQ(Claimed(*FindEntryPoint("glBindFramebuffer"), {"2.1", {}, {}}),
            nullptr);
}

TEST(EntryPointTest, HasTheRegistrysFacts) {
  const EntryPoint& function = *FindEntryPoint("glTexGendv");
  EXPECT_STREQ(function.signature, "iip");
  EXPECT_EQ(function.parameters[2].type, DOUBLE);
  EXPECT_FALSE(function.support.in_es);
  EXPECT_EQ(FindEntryPoint("glTexEnvx")->parameters[2].use, Use::kFixed);
  EXPECT_TRUE(FindEntryPoint("glTexEnvx")->support.in_es);
  EXPECT_EQ(FindEntryPoint("glMultiDrawArrays")->support.version, 14);
  EXPECT_EQ(FindEntryPoint("glTexEnv"), nullptr);
}

TEST(EntryPointTest, FindsEveryFunction) {
  for (const EntryPoint& each : EntryPoints())
    EXPECT_EQ(FindEntryPoint(each.name), &each);
}

}  // namespace

}  // namespace texact::gl
