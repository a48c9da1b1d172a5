// texact render: one scene to a PNG.

#include <algorithm>
#include <filesystem>
#include <iostream>
#include <memory>
#include <string>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "clients/cli/command.h"
#include "clients/cli/credentials.h"
#include "clients/cli/shared_flags.h"
#include "engine/base/files.h"
#include "engine/base/status_macros.h"
#include "engine/base/text.h"
#include "engine/scene/png.h"
#include "engine/scene/scene_file.h"
#include "engine/script/compile.h"
#include "engine/script/script.h"

namespace texact {

namespace {

// Answers go to stdout, and errors and diagnostics to stderr.
void Print(const v1::Scene& scene, const v1::Rendering& rendering) {
  const auto place = [&](int step) {
    const bool known = step >= 0 && step < scene.steps_size();
    return Place(
        step, known ? v1::Step::descriptor()
                          ->FindFieldByNumber(scene.steps(step).command_case())
                          ->name()
                    : "");
  };
  for (const v1::GlError& error : rendering.errors()) {
    std::cerr << ToValidUtf8(
        absl::StrCat(Place(error.step(), error.call()), ": ",
                     gl::Name(static_cast<gl::Enum>(error.error())),
                     error.reason().empty() ? "" : ": ", error.reason(), "\n"));
  }
  for (const v1::Diagnostic& diagnostic : rendering.diagnostics())
    std::cerr << place(diagnostic.step()) << ": "
              << ToValidUtf8(diagnostic.message()) << '\n';
  for (const v1::Answer& answer : rendering.answers()) {
    std::cout << place(answer.step()) << " = "
              << absl::StrJoin(answer.values(), ", ",
                               [](std::string* out, double value) {
                                 absl::StrAppendFormat(out, "%.10g", value);
                               })
              << '\n';
  }
}

// LoadScene leaves no trace of a file's name, so the scene's own text is
// searched for it.
bool IsImageOf(const std::string& out, const std::string& path,
               const v1::Scene& scene) {
  if (std::error_code ignored; !std::filesystem::is_regular_file(out, ignored))
    return false;
  const std::string png = ReadFile(out).value_or("");
  const bool used =
      !png.empty() &&
      std::ranges::any_of(scene.steps(), [&](const v1::Step& step) {
        return step.tex_image().png() == png ||
               step.tex_sub_image().png() == png ||
               step.draw_pixels().png() == png;
      });
  return used &&
         absl::StrContains(ReadTextFile(path).value_or(""),
                           std::filesystem::path(out).filename().string());
}

// The scene may be left without its images.
absl::StatusOr<v1::Rendering> RenderOnce(Renderer& renderer, v1::Scene& scene) {
  if (!renderer.plays_scripts()) return renderer.Render(scene);
  ASSIGN_OR_RETURN(Script script, CompileSpending(scene));
  return renderer.Render(scene, {.spent = &script});
}

absl::StatusOr<int> Render(const Arguments& arguments) {
  const std::string& path = arguments.operands()[0];
  ASSIGN_OR_RETURN(const std::string out, arguments.Require("out"));
  if (std::error_code ignored; std::filesystem::equivalent(path, out, ignored))
    return Invalid("--out is the scene itself, ", path, "; name a .png file");
  ASSIGN_OR_RETURN(const RendererMaker make_renderer,
                   RendererMakerFrom(arguments, "reference"));
  ASSIGN_OR_RETURN(v1::Scene scene, LoadScene(path));
  if (IsImageOf(out, path, scene))
    return Invalid("--out is an image that the scene reads, ", out,
                   "; name another file");
  ASSIGN_OR_RETURN(const std::unique_ptr<Renderer> renderer, make_renderer());
  ASSIGN_OR_RETURN(const v1::Rendering rendering,
                   At(path, RenderOnce(*renderer, scene)));
  const v1::Image& image = rendering.image();
  ASSIGN_OR_RETURN(const std::string png,
                   EncodePng(image.width(), image.height(), image.rgba()));
  RETURN_IF_ERROR(WriteFile(out, png));
  Print(scene, rendering);
  return kExitOk;
}

}  // namespace

Command RenderCommand() {
  return {
      "render",
      "SCENE --out=PNG [--driver=D]",
      "render a scene, on the reference by default",
      WithConnectionFlags(
          {{"out", "PNG", "where to write the picture: RGBA, top row first"},
           kDriverFlag,
           kRendererFlag,
           kTimeoutFlag,
           kThreadsFlag}),
      1,
      1,
      Render};
}

}  // namespace texact
