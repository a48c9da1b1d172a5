#include "conformance/diagnosis/model.h"

#include "conformance/faults/rewrites.h"
#include "engine/play/reference.h"
#include "engine/scene/scene_file.h"
#include "engine/testing/steps.h"
#include "gtest/gtest.h"

namespace texact {

namespace {

// Under the belief, the pop leaves the defined texture bound, or the undefined
// one. By section 6.1.15 it is the other way round.
TEST(ModelTest, ACallThatIsRightIsNoSymptomWhateverTheModelExpects) {
  const gl::Implementation& reference = gl::Implementation::Reference();
  Model model(reference);
  model.Add(
      {.finding = 0, .fault = Fault{.rewrite = IgnoreCall("glPopAttrib")}});
  for (const char* pushed :
       {"bind_texture { name: 2 }; push_attrib: 0x40000; bind_texture { name: "
        "1 };",
        "push_attrib: 0x40000; bind_texture { name: 2 };"}) {
    const v1::Scene scene =
        ParseScene(
            test::SceneText(
                absl::StrCat("bind_texture { name: 1 }; tex_image { width: 1 "
                             "height: 1 values: [1, 2, 3, 4] };",
                             pushed,
                             "pop_attrib {}; tex_sub_image { width: 1 height: "
                             "1 values: [5, 6, 7, 8] }"),
                1, 1))
            .value();
    const Symptom symptom =
        model.Examine(*Subject::Make(scene, reference),
                      MakeReferenceRenderer()->Render(scene));
    EXPECT_EQ(symptom.kind, Symptom::Kind::kUntestable) << symptom.description;
  }
}

}  // namespace

}  // namespace texact
