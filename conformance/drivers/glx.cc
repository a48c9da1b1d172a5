// GLX 1.3 is declared here, so that building needs no X11 headers.

#include <array>
#include <cstdlib>
#include <memory>

#include "absl/time/clock.h"
#include "conformance/drivers/library.h"
#include "conformance/drivers/window_systems.h"
#include "engine/base/status_macros.h"

namespace texact {

namespace {

using Xid = unsigned long;  // NOLINT(google-runtime-int): Xlib's own type.

constexpr int kDoubleBuffer = 5;
constexpr int kRedSize = 8;
constexpr int kAlphaSize = 11;
constexpr int kDepthSize = 12;
constexpr int kStencilSize = 13;
constexpr int kDrawableType = 0x8010;
constexpr int kPbufferBit = 4;
constexpr int kRgbaType = 0x8014;
constexpr int kPbufferHeight = 0x8040;
constexpr int kPbufferWidth = 0x8041;

struct Glx {
  absl::Status Load(const Library& library) {
    RETURN_IF_ERROR(library.Require("glXGetProcAddressARB", get_proc_address));
    RETURN_IF_ERROR(library.Require("glXChooseFBConfig", choose_config));
    RETURN_IF_ERROR(library.Require("glXGetFBConfigAttrib", get_config_attrib));
    RETURN_IF_ERROR(library.Require("glXCreatePbuffer", create_pbuffer));
    RETURN_IF_ERROR(library.Require("glXDestroyPbuffer", destroy_pbuffer));
    RETURN_IF_ERROR(library.Require("glXCreateNewContext", create_context));
    make_context_current = {"glXMakeContextCurrent",
                            library.Find("glXMakeContextCurrent")};
    const absl::Status older = library.Require("glXMakeCurrent", make_current);
    if (make_context_current == nullptr) RETURN_IF_ERROR(older);
    return library.Require("glXDestroyContext", destroy_context);
  }

  // The older call is enough for one drawable, and nearly every program uses
  // it, so it is the likelier to work in a young implementation.
  bool MakeCurrent(Xid drawable, void* context) const {
    return (make_current != nullptr &&
            make_current(display, drawable, context) != 0) ||
           (make_context_current != nullptr &&
            make_context_current(display, drawable, drawable, context) != 0);
  }

  Noted<void* (*)(const char*)> get_proc_address;
  Noted<void** (*)(void*, int, const int*, int*)> choose_config;
  Noted<int (*)(void*, void*, int, int*)> get_config_attrib;
  Noted<Xid (*)(void*, void*, const int*)> create_pbuffer;
  Noted<void (*)(void*, Xid)> destroy_pbuffer;
  Noted<void* (*)(void*, void*, int, void*, int)> create_context;
  Noted<int (*)(void*, Xid, void*)> make_current;
  Noted<int (*)(void*, Xid, Xid, void*)> make_context_current;
  Noted<void (*)(void*, void*)> destroy_context;

  void* display;
  void* config;
};

class GlxContext final : public CurrentContext {
 public:
  explicit GlxContext(const Glx& glx) : glx_(glx) {}
  GlxContext(const GlxContext&) = delete;
  GlxContext& operator=(const GlxContext&) = delete;

  ~GlxContext() override {
    glx_.MakeCurrent(0, nullptr);
    if (second_ != nullptr) glx_.destroy_context(glx_.display, second_);
    if (context_ != nullptr) glx_.destroy_context(glx_.display, context_);
    if (pbuffer_ != 0) glx_.destroy_pbuffer(glx_.display, pbuffer_);
  }

  absl::Status Create(int width, int height) {
    const std::array<int, 5> size = {kPbufferWidth, width, kPbufferHeight,
                                     height, 0};
    pbuffer_ = glx_.create_pbuffer(glx_.display, glx_.config, size.data());
    if (pbuffer_ == 0) return absl::UnavailableError("glXCreatePbuffer failed");
    context_ = glx_.create_context(glx_.display, glx_.config, kRgbaType,
                                   nullptr, /*direct=*/1);
    if (context_ == nullptr)
      return absl::UnavailableError("glXCreateNewContext failed");
    if (!glx_.MakeCurrent(pbuffer_, context_))
      return absl::UnavailableError("GLX cannot make the context current");
    return absl::OkStatus();
  }

  absl::Status Use(int index) override {
    if (second_ == nullptr)
      second_ = glx_.create_context(glx_.display, glx_.config, kRgbaType,
                                    context_, /*direct=*/1);
    if (second_ == nullptr ||
        !glx_.MakeCurrent(pbuffer_, index == 0 ? context_ : second_))
      return absl::OutOfRangeError(
          "needs a second context that shares objects, which GLX refused");
    return absl::OkStatus();
  }

  void* Find(const char* function) override {
    return glx_.get_proc_address(function);
  }

 private:
  Glx glx_;
  Xid pbuffer_ = 0;
  void* context_ = nullptr;
  void* second_ = nullptr;
};

// GLX lists the deepest colours first, and the fewest samples among those.
absl::Status ChooseGlxConfig(Glx& glx, int screen) {
  // With a back buffer nothing is presented to the X server, which may refuse
  // that for a pbuffer. -1 is either.
  using Wish = std::array<int, 4>;
  for (const auto [alpha, depth, buffers, stencil] :
       {Wish{8, 24, 1, 8}, Wish{8, 24, 1}, Wish{8, 24, -1}, Wish{0, 1, 1},
        Wish{0, 1, -1}, Wish{0, 0, -1}}) {
    const std::array<int, 11> needs = {
        kDrawableType, kPbufferBit, kAlphaSize,   alpha,   kDepthSize, depth,
        kDoubleBuffer, buffers,     kStencilSize, stencil, 0};
    int count = 0;
    void** configs =
        glx.choose_config(glx.display, screen, needs.data(), &count);
    if (configs == nullptr || count == 0) continue;
    glx.config = configs[0];
    for (int i = count - 1; i >= 0; --i) {
      int red = 0;
      glx.get_config_attrib(glx.display, configs[i], kRedSize, &red);
      if (red == 8) glx.config = configs[i];
    }
    std::free(static_cast<void*>(configs));  // All that XFree does.
    return absl::OkStatus();
  }
  return absl::UnavailableError("GLX has no pbuffer config");
}

}  // namespace

absl::StatusOr<ContextMaker> StartGlx(const std::string& library) {
  ASSIGN_OR_RETURN(
      const Library loaded,
      library.empty() ? Library::Load("libGL.so.1", "on Debian, install libgl1")
                      : Library::Load(library, ""));
  Glx glx = {};
  RETURN_IF_ERROR(glx.Load(loaded));
  ASSIGN_OR_RETURN(const Library x11,
                   Library::Load("libX11.so.6", "on Debian, install libx11-6"));
  Noted<void* (*)(const char*)> open_display;
  Noted<int (*)(void*)> default_screen;
  RETURN_IF_ERROR(x11.Require("XOpenDisplay", open_display));
  RETURN_IF_ERROR(x11.Require("XDefaultScreen", default_screen));
  glx.display = open_display(nullptr);
  // A server resets when its last client leaves, as a worker just may have.
  for (int i = 0;
       i < 10 && glx.display == nullptr && std::getenv("DISPLAY") != nullptr;
       ++i) {
    absl::SleepFor(absl::Milliseconds(200));
    glx.display = open_display(nullptr);
  }
  if (glx.display == nullptr)
    return absl::UnavailableError(
        "cannot open an X display; set DISPLAY, or run under xvfb-run");
  RETURN_IF_ERROR(ChooseGlxConfig(glx, default_screen(glx.display)));
  return [glx](int width,
               int height) -> absl::StatusOr<std::unique_ptr<CurrentContext>> {
    auto context = std::make_unique<GlxContext>(glx);
    RETURN_IF_ERROR(context->Create(width, height));
    return context;
  };
}

}  // namespace texact
