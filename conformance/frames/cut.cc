#include "conformance/frames/cut.h"

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <utility>

#include "absl/strings/str_cat.h"
#include "conformance/judge/expectation.h"
#include "conformance/judge/judge.h"
#include "conformance/judge/observe.h"
#include "conformance/judge/requirements.h"
#include "engine/capture/state_calls.h"
#include "engine/capture/texture_history.h"
#include "engine/math/arithmetic.h"
#include "engine/pipeline/context.h"
#include "engine/script/compile.h"
#include "engine/script/transcribe.h"

namespace texact {

namespace {

// Of the small part. It starts at a multiple of the stipple's size.
constexpr int kPartSize = 64;
constexpr int kStippleSize = 32;

// Clears to what the worst pixel held before the draw.
std::vector<v1::Step> Background(const v1::Scene& scene,
                                 const v1::Verdict& verdict,
                                 const gl::Implementation& implementation) {
  std::vector<v1::Step> steps(1);
  v1::ClearBuffers& clear = *steps[0].mutable_clear();
  for (const int channel : verdict.wrong_draw().color_before())
    clear.add_color(static_cast<float>(channel) / 255);
  const int x = verdict.wrong_pixel().x();
  const int y = scene.height() - 1 - verdict.wrong_pixel().y();
  std::vector<bool> focus(static_cast<size_t>(scene.width()) * scene.height());
  focus[(y * scene.width()) + x] = true;
  const absl::StatusOr<Script> script =
      Compile(EndingAt(scene, verdict.wrong_draw().step() - 1));
  if (!script.ok()) return steps;
  const absl::StatusOr<Expectation> before =
      Expect(*script, implementation, kStrict, {}, {.focus = std::move(focus)});
  if (!before.ok()) return steps;
  const PixelValue& pixel = before->pixels.At(x, y).back();
  if (const int bits = implementation.Limit(gl::DEPTH_BITS);
      bits > 0 && pixel.depth_high < FixedOne(bits))
    clear.set_depth((0.5 * pixel.depth_low + 0.5 * pixel.depth_high) /
                    FixedOne(bits));
  if (pixel.stencil_low != 0)
    steps.emplace_back().set_call(
        absl::StrCat("glClearStencil(", pixel.stencil_low,
                     "); glClear(GL_STENCIL_BUFFER_BIT); glClearStencil(0)"));
  return steps;
}

// Keeps the state and the textures, and draws only where a texture comes of it.
class Bystander {
 public:
  explicit Bystander(const Script& script)
      : context_(Arithmetic<double>(), script.width, script.height),
        copies_(CopiesFromTarget(script)) {}

  void Make(const gl::Call& call) {
    FragmentOperations& operations = context_.state().operations;
    const std::pair scissor(operations.scissor_test, operations.scissor);
    const bool mute = gl::IsDrawing(call) && !copies_ &&
                      context_.framebuffers().draw_name() == 0;
    if (mute)
      std::tie(operations.scissor_test, operations.scissor) =
          std::pair(true, Box{});
    const absl::StatusOr<gl::Reply> reply = context_.Execute(call);
    if (mute) std::tie(operations.scissor_test, operations.scissor) = scissor;
    if (reply.ok() && !reply->error) history_.Note(context_.state(), call);
  }

  // What `calls` need, as it is now, for a picture that starts at (x, y).
  std::vector<v1::Step> Snapshot(const std::vector<gl::Call>& calls,
                                 const std::set<TextureKey>& textures, int x,
                                 int y) {
    std::vector<v1::Step> steps;
    for (const TextureKey& key : textures)
      std::ranges::move(history_.StepsFor(context_, key),
                        std::back_inserter(steps));
    Shift(-x, -y);
    AddSteps(
        StateCalls(
            context_.state(),
            std::ranges::any_of(
                calls,
                [](const gl::Call& call) {
                  return gl::Is<gl::Bitmap, gl::DrawPixels, gl::CopyPixels>(
                      call);
                })),
        steps);
    Shift(x, y);
    for (const gl::Call& call : calls) {
      if (std::optional<v1::Step> step =
              Transcribe(call, context_.state().unpack))
        steps.push_back(*std::move(step));
    }
    return steps;
  }

  const State& state() const { return context_.state(); }

 private:
  void Shift(int x, int y) {
    State& state = context_.state();
    for (Box* box :
         {&state.transformation.viewport, &state.operations.scissor}) {
      box->x += x;
      box->y += y;
    }
    state.raster_position.vertex.position.x += x;
    state.raster_position.vertex.position.y += y;
  }

  Context<double> context_;
  TextureHistory history_;
  bool copies_;
};

v1::Scene SceneOf(int width, int height,
                  const std::vector<v1::Step>& background,
                  const std::vector<v1::Step>& steps) {
  v1::Scene scene;
  scene.set_width(width);
  scene.set_height(height);
  scene.mutable_steps()->Add(background.begin(), background.end());
  scene.mutable_steps()->Add(steps.begin(), steps.end());
  return scene;
}

// The steps that draw on the target, and leave nothing behind but the picture
// and current values.
std::set<int> BareDraws(const Script& script) {
  std::set<int> drawing;
  std::set<int> other;
  bool on_object = false;
  for (const Instruction& each : script.instructions) {
    if (const auto* bind = std::get_if<gl::BindFramebuffer>(&each.call);
        bind != nullptr && bind->target != gl::READ_FRAMEBUFFER)
      on_object = bind->framebuffer != 0;
    if (!each.is_for_engine()) continue;
    if (gl::IsDrawing(each.call) && !on_object) drawing.insert(each.step);
    if (each.origin >= 0 &&
        !gl::Is<gl::Draw, gl::SetCurrent, gl::Outcome>(each.call))
      other.insert(each.step);
  }
  std::erase_if(drawing, [&](int step) { return other.contains(step); });
  return drawing;
}

v1::Scene WithoutEarlierDraws(const v1::Scene& scene, const Script& script,
                              const std::vector<v1::Step>& background) {
  const std::set<int> bare = BareDraws(script);
  v1::Scene cut = SceneOf(scene.width(), scene.height(), background, {});
  const int last = scene.steps_size() - 1;
  for (int i = 0; i <= last; ++i) {
    if (i == last || !bare.contains(i)) *cut.add_steps() = scene.steps(i);
  }
  return cut;
}

// The part that starts at (x, y). A box that a written call sets is not moved,
// and the scene may then not fail.
v1::Scene Cropped(const v1::Scene& scene, int x, int y) {
  v1::Scene part = SceneOf(std::min(kPartSize, scene.width() - x),
                           std::min(kPartSize, scene.height() - y), {}, {});
  const auto whole = [&](auto& box) {
    box.set_width(scene.width());
    box.set_height(scene.height());
  };
  whole(*part.add_steps()->mutable_viewport());
  whole(*part.add_steps()->mutable_scissor());
  part.mutable_steps()->MergeFrom(scene.steps());
  const auto move = [&](auto& box) {
    box.set_x(box.x() - x);
    box.set_y(box.y() - y);
  };
  for (v1::Step& step : *part.mutable_steps()) {
    if (step.has_viewport()) move(*step.mutable_viewport());
    if (step.has_scissor()) move(*step.mutable_scissor());
  }
  return part;
}

// With nothing between the last draw's fragments and the picture, a slight
// fault shows better.
v1::Scene Unblended(v1::Scene scene) {
  const auto last = std::ranges::find_if(
      scene.steps().rbegin(), scene.steps().rend(),
      [](const v1::Step& step) { return step.draw().has_positions(); });
  const int index =
      std::max(0, static_cast<int>(scene.steps().rend() - last) - 1);
  const int end = scene.steps_size();
  for (const v1::GlEnum cap : {v1::BLEND, v1::DEPTH_TEST, v1::STENCIL_TEST})
    scene.add_steps()->set_disable(cap);
  auto& steps = *scene.mutable_steps();
  std::rotate(steps.pointer_begin() + index, steps.pointer_begin() + end,
              steps.pointer_end());
  return scene;
}

}  // namespace

std::optional<Failing> FirstThatFails(
    std::vector<v1::Scene> scenes, Renderer& renderer,
    const gl::Implementation& implementation) {
  for (v1::Scene& scene : scenes) {
    const absl::StatusOr<Script> script = Compile(scene);
    if (!script.ok() || !MissingRequirement(*script, implementation).empty())
      continue;
    absl::StatusOr<v1::Rendering> rendering =
        Observe(renderer, scene, {.compiled = &*script});
    if (!rendering.ok()) continue;
    const absl::StatusOr<v1::Verdict> verdict =
        Judge(*script, implementation, *rendering);
    if (verdict.ok() && verdict->status() == v1::Verdict::FAIL &&
        verdict->has_wrong_pixel())
      return Failing{std::move(scene), *std::move(rendering)};
  }
  return std::nullopt;
}

v1::Scene EndingAt(v1::Scene scene, int step) {
  scene.mutable_steps()->DeleteSubrange(step + 1,
                                        scene.steps_size() - step - 1);
  scene.clear_read_after();
  return scene;
}

std::vector<v1::Scene> CutsTo(const v1::Scene& scene,
                              const v1::Verdict& verdict,
                              const gl::Implementation& implementation) {
  const int step = verdict.wrong_draw().step();
  const v1::Scene head = EndingAt(scene, step);
  const absl::StatusOr<Script> script = Compile(head);
  if (!script.ok()) return {};
  // A list may bind textures, so a second bystander goes on through the step to
  // see which.
  Bystander before(*script);
  Bystander after(*script);
  std::vector<gl::Call> calls;
  std::set<TextureKey> textures;
  for (const Instruction& each : script->instructions) {
    if (!each.is_for_engine() || each.step < 0) continue;
    if (each.step == step) {
      calls.push_back(each.call);
      for (const TextureKey& key : TexturesOf(after.state(), each.call))
        textures.insert(key);
    } else {
      before.Make(each.call);
    }
    after.Make(each.call);
  }
  const std::vector<v1::Step> background =
      Background(scene, verdict, implementation);
  const auto corner = [](int pixel) {
    return std::max(0, pixel - (kStippleSize / 2)) / kStippleSize *
           kStippleSize;
  };
  const int x = corner(verdict.wrong_pixel().x());
  const int y = corner(scene.height() - 1 - verdict.wrong_pixel().y());
  const v1::Scene part =
      SceneOf(std::min(kPartSize, scene.width() - x),
              std::min(kPartSize, scene.height() - y), background,
              before.Snapshot(calls, textures, x, y));
  const v1::Scene own = WithoutEarlierDraws(head, *script, background);
  std::vector<v1::Scene> cuts = {part, Unblended(part)};
  if (std::max(scene.width(), scene.height()) > kPartSize) {
    cuts.push_back(Cropped(own, x, y));
    cuts.push_back(SceneOf(scene.width(), scene.height(), background,
                           before.Snapshot(calls, textures, 0, 0)));
  }
  cuts.push_back(own);
  return cuts;
}

}  // namespace texact
