// Every call of the suite, written down as a step, means what it did before.
#include <string>

#include "conformance/cases/suite.h"
#include "engine/pipeline/context.h"
#include "engine/play/player.h"
#include "engine/play/reference.h"
#include "engine/script/compile.h"
#include "engine/script/transcribe.h"
#include "gtest/gtest.h"

namespace texact {

namespace {

TEST(TranscriptionTest, KeepsThePictureOfEveryQuickCase) {
  for (const Case& each : Suite(Level::kQuick)) {
    const Script script =
        Compile(each.make(gl::Implementation::Reference()).value()).value();
    Context<double> context(Arithmetic<double>(), script.width, script.height);
    v1::Scene copy;
    copy.set_width(script.width);
    copy.set_height(script.height);
    const PlayOptions observer = {.after = [&](const Instruction& instruction,
                                               const gl::Reply& reply) {
      if (reply.error || instruction.step < 0 || !instruction.is_for_engine())
        return;
      if (std::optional<v1::Step> step =
              Transcribe(instruction.call, context.state().unpack))
        *copy.add_steps() = *std::move(step);
    }};
    const std::string picture =
        Play(script, context, observer).value().image().rgba();

    const absl::StatusOr<v1::Rendering> again =
        MakeReferenceRenderer()->Render(copy);
    ASSERT_TRUE(again.ok()) << each.name << ": " << again.status();
    EXPECT_EQ(again->errors_size(), 0) << each.name;
    EXPECT_TRUE(again->image().rgba() == picture) << each.name;
  }
}

}  // namespace

}  // namespace texact
