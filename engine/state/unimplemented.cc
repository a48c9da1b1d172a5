#include "engine/state/unimplemented.h"

#include <variant>

#include "absl/strings/str_cat.h"

namespace texact {

namespace {

constexpr auto kImaging =
    "the imaging subset's colour matrix, histogram and minmax";

struct Use {
  const char* feature = nullptr;
  gl::Enum name = gl::ZERO;
};

Use Named(gl::Enum name) {
  if (gl::IndexOf(name, gl::POST_COLOR_MATRIX_RED_SCALE, 8) >= 0) {
    return {kImaging, name};
  }
  return {};
}

Use Capability(gl::Enum cap) { return {UnimplementedCapability(cap), cap}; }

Use UseOf(const gl::Enable& call) { return Capability(call.cap); }
Use UseOf(const gl::IsEnabled& call) { return Capability(call.cap); }
Use UseOf(const gl::SetParameter& call) { return Named(call.pname); }

Use UseOf(const gl::GetParameter& call) {
  const Use named = Named(call.pname);
  return named.feature == nullptr && call.family == gl::Family::kState
             ? Capability(call.pname)
             : named;
}

Use UseOf(const gl::MatrixMode& call) {
  return {call.mode == gl::COLOR ? kImaging : nullptr, call.mode};
}

Use UseOf(const gl::RenderMode& call) {
  return {call.mode == gl::FEEDBACK || call.mode == gl::SELECT
              ? "selection, and feedback other than a draw's"
              : nullptr,
          call.mode};
}

Use UseOf(const gl::DrawPixels& call) {
  return {call.pixels.format == gl::STENCIL_INDEX ? "drawing stencil values"
                                                  : nullptr,
          call.pixels.format};
}

Use UseOf(const gl::CopyPixels& call) {
  return {call.type == gl::STENCIL ? "drawing stencil values" : nullptr,
          call.type};
}

Use UseOf(const auto& /*call*/) { return {}; }

}  // namespace

const char* UnimplementedCapability(gl::Enum cap) {
  switch (cap) {
    case gl::HISTOGRAM:
    case gl::MINMAX:
      return kImaging;
    case gl::MULTISAMPLE:
    case gl::SAMPLE_ALPHA_TO_COVERAGE:
    case gl::SAMPLE_ALPHA_TO_ONE:
    case gl::SAMPLE_COVERAGE:
      return "multisampling";
    default:
      return nullptr;
  }
}

std::string UnimplementedFeature(const gl::Call& call) {
  const Use use =
      std::visit([](const auto& each) { return UseOf(each); }, call);
  if (use.feature == nullptr) return "";
  return absl::StrCat(use.feature, " (", gl::Name(use.name), ")");
}

absl::Status RefuseImaging(const Imaging& imaging) {
  if (!imaging.is_enabled()) return absl::OkStatus();
  return absl::UnimplementedError(
      "the reference implements colour tables and convolution for textures "
      "alone");
}

absl::Status RefuseUnimplemented(const gl::Call& call) {
  const std::string feature = UnimplementedFeature(call);
  if (feature.empty()) return absl::OkStatus();
  return absl::UnimplementedError("the reference does not implement " +
                                  feature);
}

}  // namespace texact
