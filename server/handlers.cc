#include "server/handlers.h"

#include <algorithm>
#include <string>
#include <type_traits>
#include <utility>

#include "absl/strings/str_cat.h"
#include "conformance/explain/explain.h"
#include "conformance/judge/requirements.h"
#include "conformance/judge/verify.h"
#include "engine/base/spelling.h"
#include "engine/base/status_macros.h"
#include "engine/base/version.h"
#include "engine/limits/survey.h"
#include "engine/scene/png.h"
#include "engine/script/compile.h"
#include "server/submission.h"
#include "server/unknown_driver.h"

namespace texact {

namespace {

// No case's name or pattern comes near it.
constexpr size_t kLongestName = 1024;

// Within these, even the reference takes only milliseconds.
constexpr Limits kBriefLimits = {.steps = 256,
                                 .target_pixels = 1 << 12,
                                 .texture_texels = 1 << 14,
                                 .png_pixels = 1 << 14,
                                 .texture_bytes = 1 << 17,
                                 .scene_bytes = 1 << 19,
                                 .fragment_work = 1 << 15};

// With the seed 0.
const std::vector<Case>& EveryCase() {
  static const auto* const kCases =
      new std::vector<Case>(Suite(Level::kExhaustive));
  return *kCases;
}

}  // namespace

Handlers::Handlers(std::unique_ptr<Renderer> served, RendererMaker make_served,
                   const v1::DriverInfo& info, const ServerOptions& options)
    : make_served_(std::move(make_served)),
      served_implementation_(ToImplementation(info)),
      options_(&options),
      limits_(&options.limits),
      brief_limits_(kBriefLimits) {
  for (const auto& [name, member] : kNamedLimits)
    brief_limits_.*member =
        std::min(brief_limits_.*member, options.limits.*member);
  renderers_[v1::ENGINE_UNSPECIFIED] = std::move(served);
}

template <typename Request>
absl::StatusOr<Script> Handlers::Admit(Request& request,
                                       const gl::Implementation& implementation,
                                       Cancellation cancellation) const {
  if (!request.has_scene()) return Invalid("scene is missing");
  absl::StatusOr<Script> script;
  if constexpr (std::is_const_v<Request>) {
    script = Compile(request.scene(), *limits_, cancellation);
  } else {
    script = CompileSpending(*request.mutable_scene(), *limits_, cancellation);
  }
  if (script.ok())
    RETURN_IF_ERROR(Survey(*script, implementation, *limits_, cancellation));
  return script;
}

absl::StatusOr<Renderer*> Handlers::RendererFor(v1::Engine engine) {
  if (!v1::Engine_IsValid(engine))
    return Invalid("engine is ", engine,
                   "; it takes ENGINE_REFERENCE or ENGINE_FAST");
  if (engine != v1::ENGINE_UNSPECIFIED && !options_->engines.contains(engine))
    return absl::UnimplementedError(
        absl::StrCat("engine is ", v1::Engine_Name(engine),
                     ", which this server does not offer"));
  std::unique_ptr<Renderer>& renderer = renderers_[engine];
  if (!renderer) {
    ASSIGN_OR_RETURN(renderer, engine == v1::ENGINE_UNSPECIFIED
                                   ? make_served_()
                                   : options_->engines.at(engine)());
  }
  return renderer.get();
}

absl::StatusOr<v1::RenderResponse> Handlers::Render(v1::RenderRequest& request,
                                                    Cancellation cancellation) {
  if (!v1::Encoding_IsValid(request.encoding()))
    return Invalid("encoding is ", request.encoding(),
                   "; it takes ENCODING_RGBA or ENCODING_PNG");
  ASSIGN_OR_RETURN(Renderer * renderer, RendererFor(request.engine()));
  const gl::Implementation& implementation =
      request.engine() == v1::ENGINE_UNSPECIFIED
          ? served_implementation_
          : gl::Implementation::Reference();
  ASSIGN_OR_RETURN(
      Script script,
      renderer->plays_scripts()
          ? Admit(request, implementation, cancellation)
          : Admit(std::as_const(request), implementation, cancellation));
  // Another process will compile it again.
  if (!renderer->plays_scripts()) script = {};
  v1::RenderResponse response;
  ASSIGN_OR_RETURN(
      *response.mutable_rendering(),
      renderer->Render(
          request.scene(),
          {.cancellation = cancellation,
           .spent = renderer->plays_scripts() ? &script : nullptr}));
  if (request.encoding() == v1::ENCODING_PNG) {
    v1::Image& image = *response.mutable_rendering()->mutable_image();
    ASSIGN_OR_RETURN(*image.mutable_png(),
                     EncodePng(image.width(), image.height(), image.rgba()));
    image.clear_rgba();
  }
  return response;
}

std::optional<v1::RenderResponse> Handlers::RenderBriefly(
    v1::RenderRequest& request) {
  // Making a renderer may take long, and so may another process.
  const auto found = renderers_.find(request.engine());
  if (found == renderers_.end() || !found->second ||
      !found->second->plays_scripts())
    return std::nullopt;
  limits_ = &brief_limits_;
  absl::StatusOr<v1::RenderResponse> response = Render(request, {});
  limits_ = &options_->limits;
  if (!response.ok()) return std::nullopt;
  return *std::move(response);
}

absl::StatusOr<v1::ExplainResponse> Handlers::Explain(
    const v1::ExplainRequest& request, Cancellation cancellation) {
  ASSIGN_OR_RETURN(
      const Script script,
      Admit(request, gl::Implementation::Reference(), cancellation));
  v1::ExplainResponse response;
  ASSIGN_OR_RETURN(
      *response.mutable_text(),
      ExplainPixel(script, request.x(), request.y(), cancellation));
  return response;
}

absl::StatusOr<v1::VerifyResponse> Handlers::Verify(
    const v1::VerifyRequest& request, Cancellation cancellation) {
  if (request.observed_case() == v1::VerifyRequest::OBSERVED_NOT_SET)
    return Invalid("image is missing; give an image or a rendering");
  Submission submission = {
      request.rendering(),
      {.calls = request.has_rendering(), .alpha = !request.ignore_alpha()}};
  if (request.has_driver_info()) {
    ASSIGN_OR_RETURN(submission.implementation,
                     ReadDriverInfo(request.driver_info()));
  } else {
    submission.limits = AnsweredLimits(request.scene(), request.rendering());
  }
  // How much memory a scene takes depends on the limits that it is judged by.
  const auto admit = [&] {
    const gl::Implementation& reference = gl::Implementation::Reference();
    return Admit(
        request,
        submission.implementation.value_or(gl::Implementation(
            reference.version(), reference.extensions(), submission.limits)),
        cancellation);
  };
  ASSIGN_OR_RETURN(const Script script, admit());
  if (request.has_image())
    *submission.rendering.mutable_image() = request.image();
  RETURN_IF_ERROR(At(request.has_image() ? "image" : "rendering.image",
                     UnpackImage(script, submission)));
  v1::VerifyResponse response;
  v1::Verdict& verdict = *response.mutable_verdict();
  ASSIGN_OR_RETURN(verdict, texact::Verify(script, submission, cancellation));
  if (submission.implementation || verdict.status() != v1::Verdict::FAIL ||
      verdict.has_wrong_pixel())
    return response;
  submission.limits = WithRoomToSpare(submission.limits);
  if (admit().ok()) {
    ASSIGN_OR_RETURN(v1::Verdict roomy,
                     texact::Verify(script, submission, cancellation));
    if (roomy.status() != v1::Verdict::FAIL) verdict = std::move(roomy);
  }
  SkipIfAnExtensionMayBeMissing(script, submission.rendering, verdict);
  return response;
}

absl::StatusOr<v1::ListCasesResponse> Handlers::ListCases(
    const v1::ListCasesRequest& request, Cancellation /*cancellation*/) {
  if (std::max(request.level().size(), request.filter().size()) > kLongestName)
    return Invalid("level and filter take at most ", kLongestName, " bytes");
  ASSIGN_OR_RETURN(
      const Level level,
      At("level",
         ParseLevel(request.level().empty() ? "quick" : request.level())));
  std::vector<Case> cases = Suite(level);
  if (!request.filter().empty())
    RETURN_IF_ERROR(At("filter", KeepMatching(request.filter(), cases)));
  v1::ListCasesResponse response;
  for (Case& each : cases) response.add_names(std::move(each.name));
  return response;
}

absl::StatusOr<v1::GetCaseResponse> Handlers::GetCase(
    const v1::GetCaseRequest& request, Cancellation /*cancellation*/) {
  if (request.name().size() > kLongestName)
    return Invalid("name takes at most ", kLongestName, " bytes");
  const bool seeded =
      request.seed() != 0 && request.name().starts_with("random.");
  const std::vector<Case> own =
      seeded ? Suite(Level::kFull, request.seed()) : std::vector<Case>();
  const std::vector<Case>& cases = seeded ? own : EveryCase();
  const auto found = std::ranges::find(cases, request.name(), &Case::name);
  if (found == cases.end()) {
    std::vector<std::string> names(cases.size());
    std::ranges::transform(cases, names.begin(), &Case::name);
    return absl::NotFoundError(absl::StrCat("name: there is no case \"",
                                            request.name(), "\"",
                                            DidYouMean(request.name(), names)));
  }
  ASSIGN_OR_RETURN(const gl::Implementation implementation,
                   request.has_driver_info()
                       ? ReadDriverInfo(request.driver_info())
                       : gl::Implementation::Reference());
  v1::GetCaseResponse response;
  ASSIGN_OR_RETURN(*response.mutable_scene(), found->make(implementation));
  ASSIGN_OR_RETURN(
      const Script script,
      At("driver_info", Compile(response.scene(), options_->limits)));
  response.set_skip_reason(MissingRequirement(script, implementation));
  return response;
}

v1::DescribeResponse Describe(const v1::DriverInfo& info,
                              const ServerOptions& options) {
  v1::DescribeResponse response;
  *response.mutable_driver_info() = info;
  response.set_version(kVersion);
  for (const auto& [engine, maker] : options.engines)
    response.add_engines(engine);
  v1::Limits& limits = *response.mutable_limits();
  limits.set_message_bytes(options.message_bytes);
  for (const auto& [name, member] : kNamedLimits) {
    v1::Limits::GetReflection()->SetInt64(
        &limits, v1::Limits::descriptor()->FindFieldByName(name),
        options.limits.*member);
  }
  limits.set_timeout_seconds(absl::ToDoubleSeconds(options.timeout));
  response.set_jobs(options.jobs);
  response.set_queue(options.queue);
  return response;
}

}  // namespace texact
