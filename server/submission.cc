#include "server/submission.h"

#include <string>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "absl/strings/ascii.h"
#include "absl/strings/strip.h"
#include "engine/base/spelling.h"
#include "engine/base/status_macros.h"
#include "engine/gl/enum.h"
#include "engine/gl/implementation.h"
#include "engine/play/renderer.h"
#include "engine/scene/png.h"
#include "engine/script/script.h"
#include "texact/v1/rendering.pb.h"

namespace texact {

namespace {

// No constant's name comes near it.
constexpr size_t kLongestConstant = 100;

}  // namespace

absl::StatusOr<gl::Implementation> ReadDriverInfo(v1::DriverInfo info) {
  const size_t dot = info.version().find('.');
  if (dot == std::string::npos || dot == 0 ||
      !absl::ascii_isdigit(info.version()[dot - 1]))
    return Invalid("driver_info.version is \"", info.version(),
                   "\"; give GL_VERSION, such as \"2.1 Mine\"");
  std::vector<std::string> names;
  for (const gl::LimitRule& rule : gl::LimitRules())
    names.push_back(gl::Name(rule.pname));
  for (const auto& [given, value] : std::exchange(*info.mutable_limits(), {})) {
    const std::string name(absl::StripPrefix(
        absl::AsciiStrToUpper(given.substr(0, kLongestConstant)), "GL_"));
    if (gl::FromName(name) == gl::ZERO)
      return Invalid("driver_info.limits has \"", name,
                     "\", which is no constant that texact knows",
                     DidYouMean(name, names));
    (*info.mutable_limits())[name] = value;
  }
  for (std::string& extension : *info.mutable_extensions()) {
    if (!extension.starts_with("GL_")) extension.insert(0, "GL_");
  }
  return ToImplementation(info);
}

absl::Status UnpackImage(const Script& script, Submission& submission) {
  v1::Image& image = *submission.rendering.mutable_image();
  const auto check_size = [&](int width, int height) {
    if (width == script.width && height == script.height)
      return absl::OkStatus();
    return Invalid("it is ", width, "x", height, ", but the scene is ",
                   script.width, "x", script.height);
  };
  if (image.rgba().empty() == image.png().empty())
    return Invalid("it takes either rgba or png");
  if (!image.png().empty()) {
    ASSIGN_OR_RETURN(const PngImage png,
                     DecodePng(image.png(), [&](const PngImage& header) {
                       return check_size(header.width, header.height);
                     }));
    image.set_width(png.width);
    image.set_height(png.height);
    image.set_rgba(ToRgba(png));
    if (png.channels % 2 == 1) submission.scope.alpha = false;
  }
  RETURN_IF_ERROR(check_size(image.width(), image.height()));
  const size_t size = size_t{4} * script.width * script.height;
  if (image.rgba().size() != size)
    return Invalid("rgba has ", image.rgba().size(), " bytes; it takes ", size);
  return absl::OkStatus();
}

}  // namespace texact
