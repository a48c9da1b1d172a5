#include "engine/play/renderer.h"

#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <utility>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_replace.h"
#include "engine/base/status_macros.h"
#include "engine/math/hash.h"
#include "engine/play/player.h"
#include "engine/script/compile.h"
#include "engine/script/script.h"

namespace texact {

namespace {

class DriverRenderer final : public Renderer {
 public:
  explicit DriverRenderer(std::unique_ptr<Driver> driver)
      : driver_(std::move(driver)) {}

  absl::StatusOr<v1::DriverInfo> Describe() override {
    return driver_->Describe();
  }

  bool plays_scripts() const override { return true; }

 private:
  absl::StatusOr<v1::Rendering> DoRender(
      const v1::Scene& scene, const RenderOptions& options) override {
    Script own;
    if (options.spent != nullptr) {
      own = std::move(*options.spent);
    } else if (options.compiled == nullptr) {
      ASSIGN_OR_RETURN(own, Compile(scene));
    }
    const Script& script =
        options.compiled != nullptr ? *options.compiled : own;
    ASSIGN_OR_RETURN(const std::unique_ptr<gl::Api> context,
                     driver_->Open(script.width, script.height));
    // Pixels that the context has copied need not be kept.
    const auto release = [&own, next = size_t{0}](const Instruction&,
                                                  const gl::Reply&) mutable {
      if (next == own.instructions.size()) return;
      if (auto* image =
              std::get_if<gl::TexImage>(&own.instructions[next++].call))
        image->pixels.bytes.reset();
    };
    return Play(script, *context,
                {.after = release,
                 .cancellation = options.cancellation,
                 .last_use = true});
  }

  std::unique_ptr<Driver> driver_;
};

}  // namespace

std::unique_ptr<Renderer> MakeRenderer(std::unique_ptr<Driver> driver) {
  return std::make_unique<DriverRenderer>(std::move(driver));
}

std::string Fingerprint(const v1::DriverInfo& info) {
  std::set<std::string> facts(info.extensions().begin(),
                              info.extensions().end());
  facts.insert(
      absl::StrCat(info.vendor(), "\n", info.renderer(), "\n", info.version()));
  for (const auto& [name, value] : info.limits()) {
    // The results of release 1.0 lack it.
    if (name != "STENCIL_BITS") facts.insert(absl::StrCat(name, "=", value));
  }
  const uint64_t hash = HashBytes(0, absl::StrJoin(facts, "\n"));
  return absl::StrCat(absl::Hex(hash, absl::kZeroPad16));
}

gl::Implementation ToImplementation(const v1::DriverInfo& info) {
  std::map<gl::Enum, double> limits;
  for (const auto& [name, value] : info.limits())
    limits[gl::FromName(name)] = value;
  gl::TexelSizeTable texel_sizes;
  for (const v1::TexelSizes& given : info.texel_sizes()) {
    gl::TexelSizes& sizes = texel_sizes[{static_cast<gl::Enum>(given.format()),
                                         static_cast<gl::Enum>(given.type())}];
    std::copy_n(given.bits().begin(), std::min(given.bits_size(), 4),
                sizes.bits.begin());
    sizes.at_least = given.at_least();
  }
  return {info.version(),
          {info.extensions().begin(), info.extensions().end()},
          std::move(limits),
          std::move(texel_sizes)};
}

std::string DescribeDriver(const v1::DriverInfo& info) {
  // On one line, so that a driver cannot add lines to a report.
  return absl::StrReplaceAll(
      absl::StrCat(
          info.renderer(),
          absl::StartsWith(info.version(), "OpenGL") ? ", " : ", OpenGL ",
          info.version()),
      {{"\n", " "}});
}

std::string DescribeTexelSizes(const v1::DriverInfo& info) {
  std::vector<std::string> parts;
  for (const v1::TexelSizes& sizes : info.texel_sizes()) {
    std::vector<int> bits(sizes.bits().begin(), sizes.bits().end());
    std::erase(bits, 0);
    const auto type = static_cast<gl::Enum>(sizes.type());
    parts.push_back(absl::StrCat(
        gl::Name(static_cast<gl::Enum>(sizes.format())),
        type == gl::UNSIGNED_BYTE ? "" : " as " + gl::Name(type), " ",
        absl::StrJoin(bits, "-"), sizes.at_least() ? " or more" : ""));
  }
  return absl::StrJoin(parts, ", ");
}

}  // namespace texact
