#include "engine/play/reference.h"

#include "engine/pipeline/context.h"

namespace texact {

namespace {

class ReferenceDriver final : public Driver {
 public:
  explicit ReferenceDriver(const Stages<double>* stages) : stages_(stages) {}

  absl::StatusOr<v1::DriverInfo> Describe() override {
    const gl::Implementation& implementation = gl::Implementation::Reference();
    v1::DriverInfo info;
    info.set_vendor("texact");
    info.set_renderer("texact reference");
    info.set_version(implementation.version());
    info.mutable_extensions()->Assign(implementation.extensions().begin(),
                                      implementation.extensions().end());
    for (const auto& [pname, value] : implementation.limits())
      (*info.mutable_limits())[gl::Name(pname)] = value;
    return info;
  }

  absl::StatusOr<std::unique_ptr<gl::Api>> Open(int width,
                                                int height) override {
    return std::make_unique<Context<double>>(Arithmetic<double>(), width,
                                             height, stages_);
  }

 private:
  const Stages<double>* stages_;
};

}  // namespace

std::unique_ptr<Driver> MakeReferenceDriver(const Stages<double>* stages) {
  return std::make_unique<ReferenceDriver>(stages);
}

std::unique_ptr<Renderer> MakeReferenceRenderer() {
  return MakeRenderer(MakeReferenceDriver());
}

}  // namespace texact
