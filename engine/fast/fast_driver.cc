#include "engine/fast/fast_driver.h"

#include "engine/base/status_macros.h"
#include "engine/fast/fast_context.h"
#include "engine/play/reference.h"

namespace texact {

namespace {

class FastDriver final : public Driver {
 public:
  explicit FastDriver(int threads) : workshop_(threads) {}

  absl::StatusOr<v1::DriverInfo> Describe() override {
    ASSIGN_OR_RETURN(v1::DriverInfo info, MakeReferenceDriver()->Describe());
    info.set_renderer("texact fast");
    return info;
  }

  absl::StatusOr<std::unique_ptr<gl::Api>> Open(int width,
                                                int height) override {
    return std::make_unique<fast::FastContext>(width, height, workshop_);
  }

 private:
  fast::Workshop workshop_;
};

}  // namespace

std::unique_ptr<Driver> MakeFastDriver(int threads) {
  return std::make_unique<FastDriver>(threads);
}

std::unique_ptr<Renderer> MakeFastRenderer(int threads) {
  return MakeRenderer(MakeFastDriver(threads));
}

}  // namespace texact
