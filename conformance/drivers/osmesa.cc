#include <memory>
#include <vector>

#include "conformance/drivers/library.h"
#include "conformance/drivers/window_systems.h"
#include "engine/base/status_macros.h"

namespace texact {

namespace {

struct OsMesa {
  Noted<void* (*)(unsigned format, int depth_bits, int stencil_bits,
                  int accum_bits, void* share)>
      create_context;
  Noted<unsigned char (*)(void* context, void* buffer, unsigned type, int width,
                          int height)>
      make_current;
  Noted<void (*)(void* context)> destroy_context;
  Noted<void* (*)(const char*)> get_proc_address;
};

class OsMesaContext final : public CurrentContext {
 public:
  explicit OsMesaContext(const OsMesa& mesa)
      : mesa_(mesa),
        context_(mesa.create_context(gl::RGBA, 24, 8, 0, nullptr)) {}
  OsMesaContext(const OsMesaContext&) = delete;
  OsMesaContext& operator=(const OsMesaContext&) = delete;

  ~OsMesaContext() override {
    mesa_.make_current(nullptr, nullptr, 0, 0, 0);
    if (context_ != nullptr) mesa_.destroy_context(context_);
  }

  absl::Status Create(int width, int height) {
    if (context_ == nullptr)
      return absl::UnavailableError("OSMesaCreateContextExt failed");
    pixels_.resize(size_t{4} * width * height);
    if (mesa_.make_current(context_, pixels_.data(), gl::UNSIGNED_BYTE, width,
                           height) == 0)
      return absl::UnavailableError("OSMesaMakeCurrent failed");
    return absl::OkStatus();
  }

  void* Find(const char* function) override {
    return mesa_.get_proc_address(function);
  }

 private:
  OsMesa mesa_;
  void* context_;
  std::vector<unsigned char> pixels_;
};

}  // namespace

absl::StatusOr<ContextMaker> StartOsMesa(const std::string& library) {
  ASSIGN_OR_RETURN(
      const Library loaded,
      library.empty()
          ? Library::Load("libOSMesa.so.8", "on Debian, install libosmesa6")
          : Library::Load(library, ""));
  OsMesa mesa = {};
  RETURN_IF_ERROR(
      loaded.Require("OSMesaCreateContextExt", mesa.create_context));
  RETURN_IF_ERROR(loaded.Require("OSMesaMakeCurrent", mesa.make_current));
  RETURN_IF_ERROR(loaded.Require("OSMesaDestroyContext", mesa.destroy_context));
  RETURN_IF_ERROR(
      loaded.Require("OSMesaGetProcAddress", mesa.get_proc_address));
  return [mesa](int width,
                int height) -> absl::StatusOr<std::unique_ptr<CurrentContext>> {
    auto context = std::make_unique<OsMesaContext>(mesa);
    RETURN_IF_ERROR(context->Create(width, height));
    return context;
  };
}

}  // namespace texact
