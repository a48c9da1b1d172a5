#include "engine/scene/renderer.h"

#include <map>
#include <set>
#include <utility>

#include "absl/strings/str_join.h"
#include "engine/base/status_macros.h"
#include "engine/math/hash.h"
#include "engine/scene/player.h"
#include "engine/scene/script.h"

namespace texact {

namespace {

class DriverRenderer final : public Renderer {
 public:
  explicit DriverRenderer(std::unique_ptr<Driver> driver)
      : driver_(std::move(driver)) {}

  absl::StatusOr<v1::DriverInfo> Describe() override {
    return driver_->Describe();
  }

 private:
  absl::StatusOr<v1::Rendering> DoRender(
      const v1::Scene& scene, const RenderOptions& options) override {
    Script own;
    if (options.compiled == nullptr) {
      ASSIGN_OR_RETURN(own, Compile(scene));
    }
    const Script& script =
        options.compiled != nullptr ? *options.compiled : own;
    ASSIGN_OR_RETURN(const std::unique_ptr<gl::Api> context,
                     driver_->Open(script.width, script.height));
    return Play(script, *context, {.cancellation = options.cancellation});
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
  for (const auto& [name, value] : info.limits())
    facts.insert(absl::StrCat(name, "=", value));
  uint64_t hash = 0;
  for (const char letter : absl::StrJoin(facts, "\n"))
    hash =
        Hash(hash, {static_cast<double>(static_cast<unsigned char>(letter))});
  return absl::StrCat(absl::Hex(hash, absl::kZeroPad16));
}

gl::Implementation ToImplementation(const v1::DriverInfo& info) {
  std::map<gl::Enum, double> limits;
  for (const auto& [name, value] : info.limits())
    limits[gl::FromName(name)] = value;
  return {info.version(),
          {info.extensions().begin(), info.extensions().end()},
          std::move(limits)};
}

}  // namespace texact
