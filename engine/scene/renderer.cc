#include "engine/scene/renderer.h"

#include <map>
#include <utility>

#include "engine/base/status_macros.h"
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

  absl::StatusOr<v1::Rendering> Render(const v1::Scene& scene) override {
    ASSIGN_OR_RETURN(const Script script, Compile(scene));
    ASSIGN_OR_RETURN(const std::unique_ptr<gl::Api> context,
                     driver_->Open(script.width, script.height));
    return Play(script, *context);
  }

 private:
  std::unique_ptr<Driver> driver_;
};

}  // namespace

std::unique_ptr<Renderer> MakeRenderer(std::unique_ptr<Driver> driver) {
  return std::make_unique<DriverRenderer>(std::move(driver));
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
