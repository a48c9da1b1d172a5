#include "conformance/diagnosis/diagnose.h"

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "conformance/diagnosis/measure.h"
#include "conformance/faults/proving_ground.h"
#include "conformance/faults/rewrites.h"
#include "conformance/faults/wrong_errors.h"
#include "engine/play/reference.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"

namespace texact {

namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::UnorderedElementsAre;

Diagnosis DiagnosisOf(const Fault& fault, DiagnosisOptions options = {}) {
  static const auto* const kGround =
      new ProvingGround(ProvingGround::Make().value());
  const auto driver =
      MakeRenderer(WithFault(MakeReferenceDriver(fault.stages.get()), fault));
  options.renderer = driver.get();
  options.jobs = 2;
  return Diagnose(Suite(Level::kQuick), kGround->Run(fault), options);
}

std::vector<std::string> Titles(const Diagnosis& diagnosis) {
  std::vector<std::string> titles(diagnosis.causes.size());
  std::ranges::transform(
      diagnosis.causes, titles.begin(),
      [](const Cause& cause) { return cause.finding.title(); });
  return titles;
}

TEST(DiagnoseTest, NamesACataloguedFaultAndNothingElse) {
  for (const char* name :
       {"clamp_is_clamp_to_edge", "decal_by_fragment_alpha", "stale_mode",
        "lod_one_too_high", "rev_ignored", "query_reads_unit_0"}) {
    const Diagnosis diagnosis = DiagnosisOf(*FindFault(name));
    EXPECT_THAT(Titles(diagnosis), ElementsAre(FindFault(name)->summary));
    EXPECT_THAT(diagnosis.unexplained_cases, IsEmpty()) << name;
  }
}

TEST(DiagnoseTest, ACaseThatNeedsTwoFixesIsTurnedByNeither) {
  const std::vector<const Fault*> faults = {FindFault("blend_reversed"),
                                            FindFault("intensity_is_opaque")};
  const Diagnosis diagnosis = DiagnosisOf(Together(faults));
  EXPECT_THAT(Titles(diagnosis),
              UnorderedElementsAre(faults[0]->summary, faults[1]->summary));
  for (const Cause& cause : diagnosis.causes) {
    EXPECT_EQ(std::ranges::count(cause.finding.cases(), "env.blend.intensity"),
              1);
    EXPECT_EQ(
        std::ranges::count(cause.finding.turned_cases(), "env.blend.intensity"),
        0);
    EXPECT_GT(cause.finding.turned_cases_size(), 0);
  }
}

TEST(DiagnoseTest, AGenericHypothesisCoversWhatTheCatalogueLacks) {
  EXPECT_THAT(Titles(DiagnosisOf(
                  {.rewrite = ActAs(Tex({gl::TEXTURE_WRAP_T}),
                                    gl::MIRRORED_REPEAT, gl::CLAMP_TO_EDGE)})),
              ElementsAre("GL_MIRRORED_REPEAT behaves as GL_CLAMP_TO_EDGE in "
                          "GL_TEXTURE_WRAP_T"));
}

TEST(DiagnoseTest, NamesTheTargetThatAFaultIsConfinedTo) {
  const auto in_3d = [](const Tap& tap) {
    const gl::SetParameter* set = tap.Sets(gl::TEXTURE_WRAP_T);
    return set != nullptr && set->target == gl::TEXTURE_3D;
  };
  EXPECT_THAT(Titles(DiagnosisOf(
                  {.rewrite = When(in_3d, ActAs(Wraps(), gl::MIRRORED_REPEAT,
                                                gl::REPEAT))})),
              ElementsAre("GL_MIRRORED_REPEAT behaves as GL_REPEAT in "
                          "GL_TEXTURE_WRAP_T of GL_TEXTURE_3D"));
}

TEST(DiagnoseTest, NamesAWrongErrorCode) {
  EXPECT_THAT(
      Titles(DiagnosisOf({.rewrite = RaiseInstead("glTexEnv", gl::INVALID_VALUE,
                                                  gl::INVALID_ENUM)})),
      ElementsAre("glTexEnv raises GL_INVALID_VALUE where it should raise "
                  "GL_INVALID_ENUM"));
}

TEST(DiagnoseTest, NamesTheConstantThatIsRefused) {
  const auto refuse = [](Tap& tap) {
    const gl::SetParameter* set = tap.Sets(gl::COMBINE_RGB);
    if (set == nullptr || set->values[0] != static_cast<double>(gl::DOT3_RGBA))
      return;
    tap.Drop();
    tap.ChangeReply(
        [](gl::Reply& reply) { reply.error = gl::Error(gl::INVALID_ENUM); });
  };
  EXPECT_THAT(
      Titles(DiagnosisOf({.rewrite = refuse})),
      ElementsAre("glTexEnv refuses GL_DOT3_RGBA with GL_INVALID_ENUM"));
}

TEST(DiagnoseTest, WithoutTimeEveryFailureIsUnexplained) {
  const Diagnosis diagnosis = DiagnosisOf(*FindFault("subtract_is_add"),
                                          {.deadline = {absl::InfinitePast()}});
  EXPECT_TRUE(diagnosis.cut_short);
  EXPECT_THAT(diagnosis.causes, IsEmpty());
  EXPECT_THAT(diagnosis.unexplained_cases,
              testing::Contains("combine.rgb.subtract"));
}

TEST(DiagnoseTest, ExperimentsAloneFindTheStateOfAFault) {
  const std::pair<const char*, const char*> unknown[] = {
      {"decal_by_fragment_alpha", "GL_DECAL"},
      {"interpolate_ends_swapped", "GL_INTERPOLATE"},
      {"intensity_is_opaque", "GL_INTENSITY"},
      {"sphere_map_from_normal", "GL_SPHERE_MAP"},
      {"rev_ignored", "_REV"},
      {"rectangle_normalized", "RECTANGLE"},
      {"level_weight_reversed", "blends two levels"},
      {"border_texels_dropped", "border texels"}};
  for (const auto& [name, state] : unknown) {
    const Diagnosis diagnosis =
        DiagnosisOf(*FindFault(name), {.catalogue = {}, .generic = false});
    ASSERT_FALSE(diagnosis.causes.empty()) << name;
    EXPECT_THAT(diagnosis.causes[0].finding.title(), HasSubstr(state));
    EXPECT_THAT(diagnosis.causes[0].finding.difference(),
                HasSubstr(", passes"));
  }
}

TEST(MeasureTest, FindsTheErrorThatWasPutIn) {
  const gl::Implementation& reference = gl::Implementation::Reference();
  const v1::MeasuredPrecision exact =
      MeasurePrecision(*MakeReferenceRenderer(), reference);
  ASSERT_TRUE(exact.has_texel_error() && exact.has_lambda_error_high());
  EXPECT_NEAR(exact.texel_error(), 0, 1e-4);
  EXPECT_NEAR(exact.lambda_error_high(), 0, 1e-4);
  const auto with = [&](const char* fault) {
    return MeasurePrecision(
        *MakeRenderer(MakeReferenceDriver(FindFault(fault)->stages.get())),
        reference);
  };
  EXPECT_NEAR(with("half_texel_offset").texel_error(), 0.5, 0.005);
  EXPECT_NEAR(with("lod_half_too_high").lambda_error_high(), 0.5, 0.005);
}

}  // namespace

}  // namespace texact
