// Every call of the suite, written down as a step, means what it did before.
#include <algorithm>
#include <string>

#include "absl/strings/match.h"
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
  const std::vector<Case> cases = Suite(Level::kQuick);
  size_t compared = 0;
  for (const Case& each : cases) {
    const Script script =
        Compile(each.make(gl::Implementation::Reference()).value()).value();
    Context<double> context(Arithmetic<double>(), script.width, script.height);
    v1::Scene copy;
    copy.set_width(script.width);
    copy.set_height(script.height);
    bool whole = true;
    const PlayOptions observer = {.after = [&](const Instruction& instruction,
                                               const gl::Reply& reply) {
      if (reply.error || instruction.step < 0 || !instruction.is_for_engine())
        return;
      std::optional<v1::Step> step =
          Transcribe(instruction.call, context.state().unpack);
      // Such calls are kept only as they were written.
      whole =
          whole &&
          (step ||
           !gl::Is<gl::Draw, gl::DrawTex, gl::ImagingTable, gl::DeleteObjects>(
               instruction.call));
      if (step) *copy.add_steps() = *std::move(step);
    }};
    const std::string picture =
        Play(script, context, observer).value().image().rgba();
    if (!whole) continue;
    ++compared;
    const absl::StatusOr<v1::Rendering> again =
        MakeReferenceRenderer()->Render(copy);
    ASSERT_TRUE(again.ok()) << each.name << ": " << again.status();
    EXPECT_EQ(again->errors_size(), 0) << each.name;
    // A step keeps an integer colour as a float, which may round the other way.
    const int slack = absl::EndsWith(each.name, "iv") ? 1 : 0;
    EXPECT_TRUE(std::ranges::equal(
        again->image().rgba(), picture,
        [&](uint8_t a, uint8_t b) { return std::abs(a - b) <= slack; }))
        << each.name;
  }
  EXPECT_GT(compared, cases.size() * 0.98);
}

}  // namespace

}  // namespace texact
