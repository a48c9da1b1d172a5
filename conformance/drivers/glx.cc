// Contexts on a GLX pbuffer or, where there are none, on a window. GLX is
// declared here, so that building needs none of its headers.

#include <array>
#include <cstdlib>
#include <memory>

#include "absl/strings/str_cat.h"
#include "conformance/drivers/library.h"
#include "conformance/drivers/window_systems.h"
#include "conformance/drivers/x_windows.h"
#include "engine/base/status_macros.h"

namespace texact {

namespace {

constexpr int kRgbaVisual = 4;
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

// The bits of alpha and of depth, whether there is a back buffer, and the bits
// of stencil, best first. With a back buffer nothing is presented to the X
// server, which may refuse that for a pbuffer. -1 is either.
constexpr std::array<std::array<int, 4>, 6> kGlxWishes = {{{8, 24, 1, 8},
                                                           {8, 24, 1},
                                                           {8, 24, -1},
                                                           {0, 1, 1},
                                                           {0, 1, -1},
                                                           {0, 0, -1}}};

struct Glx {
  // Of GLX 1.3.
  absl::Status LoadPbuffers() {
    RETURN_IF_ERROR(library.Require("glXChooseFBConfig", choose_config));
    RETURN_IF_ERROR(library.Require("glXGetFBConfigAttrib", get_config_attrib));
    RETURN_IF_ERROR(library.Require("glXCreatePbuffer", create_pbuffer));
    RETURN_IF_ERROR(library.Require("glXDestroyPbuffer", destroy_pbuffer));
    return library.Require("glXCreateNewContext", create_new_context);
  }

  absl::Status Load() {
    // Without it, the library exports what it has.
    library.Require("glXGetProcAddressARB", get_proc_address).IgnoreError();
    library.Require("glXMakeContextCurrent", make_context_current)
        .IgnoreError();
    const absl::Status older = library.Require("glXMakeCurrent", make_current);
    if (make_context_current == nullptr) RETURN_IF_ERROR(older);
    return library.Require("glXDestroyContext", destroy_context);
  }

  void* display() const { return screen->display(); }

  // The older call is enough for one drawable, and nearly every program uses
  // it, so it is the likelier to work in a young implementation.
  bool MakeCurrent(Xid drawable, void* context) const {
    return (make_current != nullptr &&
            make_current(display(), drawable, context) != 0) ||
           (make_context_current != nullptr &&
            make_context_current(display(), drawable, drawable, context) != 0);
  }

  void* CreateContext(void* shared) const {
    return visual != nullptr
               ? create_context(display(), visual, shared, /*direct=*/1)
               : create_new_context(display(), config, kRgbaType, shared,
                                    /*direct=*/1);
  }

  // Zero if it fails.
  Xid CreatePbuffer(int width, int height) const {
    const std::array<int, 5> size = {kPbufferWidth, width, kPbufferHeight,
                                     height, 0};
    screen->TakeError();
    const Xid pbuffer = create_pbuffer(display(), config, size.data());
    return screen->TakeError() ? 0 : pbuffer;
  }

  Library library;
  Noted<void* (*)(const char*)> get_proc_address;
  Noted<void** (*)(void*, int, const int*, int*)> choose_config;
  Noted<int (*)(void*, void*, int, int*)> get_config_attrib;
  Noted<Xid (*)(void*, void*, const int*)> create_pbuffer;
  Noted<void (*)(void*, Xid)> destroy_pbuffer;
  Noted<void* (*)(void*, void*, int, void*, int)> create_new_context;
  Noted<void* (*)(void*, void*, void*, int)> create_context;
  Noted<int (*)(void*, Xid, void*)> make_current;
  Noted<int (*)(void*, Xid, Xid, void*)> make_context_current;
  Noted<void (*)(void*, void*)> destroy_context;

  XScreen* screen;
  // For pbuffers, and an XVisualInfo if windows take their place.
  void* config;
  void* visual;
};

class GlxContext final : public CurrentContext {
 public:
  explicit GlxContext(const Glx& glx) : glx_(glx) {}
  GlxContext(const GlxContext&) = delete;
  GlxContext& operator=(const GlxContext&) = delete;

  ~GlxContext() override {
    glx_.MakeCurrent(0, nullptr);
    if (second_ != nullptr) glx_.destroy_context(glx_.display(), second_);
    if (context_ != nullptr) glx_.destroy_context(glx_.display(), context_);
    if (!window_ && drawable_ != 0)
      glx_.destroy_pbuffer(glx_.display(), drawable_);
  }

  absl::Status Create(int width, int height) {
    if (glx_.visual != nullptr) {
      ASSIGN_OR_RETURN(
          window_, glx_.screen->MakeWindow(glx_.screen->IdOfVisual(glx_.visual),
                                           width, height));
    }
    drawable_ = window_ ? window_->id() : glx_.CreatePbuffer(width, height);
    if (drawable_ == 0)
      return absl::UnavailableError("glXCreatePbuffer failed");
    context_ = glx_.CreateContext(nullptr);
    if (context_ == nullptr)
      return absl::UnavailableError(window_ ? "glXCreateContext failed"
                                            : "glXCreateNewContext failed");
    if (!glx_.MakeCurrent(drawable_, context_))
      return absl::UnavailableError("GLX cannot make the context current");
    return absl::OkStatus();
  }

  absl::Status Use(int index) override {
    if (second_ == nullptr) second_ = glx_.CreateContext(context_);
    if (second_ == nullptr ||
        !glx_.MakeCurrent(drawable_, index == 0 ? context_ : second_))
      return absl::OutOfRangeError(
          "needs a second context that shares objects, which GLX refused");
    return absl::OkStatus();
  }

  void* Find(const char* function) override {
    void* found = glx_.get_proc_address == nullptr
                      ? nullptr
                      : glx_.get_proc_address(function);
    return found != nullptr ? found : glx_.library.Find(function);
  }

 private:
  Glx glx_;
  std::unique_ptr<XWindow> window_;
  Xid drawable_ = 0;
  void* context_ = nullptr;
  void* second_ = nullptr;
};

// GLX lists the deepest colours first, and the fewest samples among those.
absl::Status ChoosePbuffers(Glx& glx) {
  RETURN_IF_ERROR(glx.LoadPbuffers());
  for (const auto [alpha, depth, buffers, stencil] : kGlxWishes) {
    const std::array<int, 11> needs = {
        kDrawableType, kPbufferBit, kAlphaSize,   alpha,   kDepthSize, depth,
        kDoubleBuffer, buffers,     kStencilSize, stencil, 0};
    int count = 0;
    void** configs = glx.choose_config(glx.display(), glx.screen->number(),
                                       needs.data(), &count);
    if (configs == nullptr || count == 0) continue;
    glx.config = configs[0];
    for (int i = count - 1; i >= 0; --i) {
      int red = 0;
      glx.get_config_attrib(glx.display(), configs[i], kRedSize, &red);
      if (red == 8) glx.config = configs[i];
    }
    std::free(static_cast<void*>(configs));  // All that XFree does.
    const Xid trial = glx.CreatePbuffer(1, 1);
    if (trial == 0) return absl::UnavailableError("glXCreatePbuffer failed");
    glx.destroy_pbuffer(glx.display(), trial);
    return absl::OkStatus();
  }
  return absl::UnavailableError("GLX has no pbuffer config");
}

// With GLX 1.0's calls, in which a flag has no value.
absl::Status ChooseWindows(Glx& glx) {
  Noted<void* (*)(void*, int, int*)> choose_visual;
  RETURN_IF_ERROR(glx.library.Require("glXChooseVisual", choose_visual));
  RETURN_IF_ERROR(glx.library.Require("glXCreateContext", glx.create_context));
  for (const auto [alpha, depth, buffers, stencil] : kGlxWishes) {
    for (const int flag : {kDoubleBuffer, 0}) {
      std::array needs = {kRgbaVisual, kRedSize,   1,     kAlphaSize,
                          alpha,       kDepthSize, depth, kStencilSize,
                          stencil,     flag,       0};
      glx.visual =
          choose_visual(glx.display(), glx.screen->number(), needs.data());
      if (glx.visual != nullptr) return absl::OkStatus();
      if (buffers == 1) break;
    }
  }
  return absl::UnavailableError("GLX has no RGBA visual");
}

}  // namespace

absl::StatusOr<ContextMaker> StartGlx(const std::string& library) {
  ASSIGN_OR_RETURN(
      const Library loaded,
      library.empty() ? Library::Load("libGL.so.1", "on Debian, install libgl1")
                      : Library::Load(library, ""));
  Glx glx = {loaded};
  RETURN_IF_ERROR(glx.Load());
  ASSIGN_OR_RETURN(glx.screen, XScreen::Open());
  if (const absl::Status pbuffers = ChoosePbuffers(glx); !pbuffers.ok()) {
    if (const absl::Status windows = ChooseWindows(glx); !windows.ok())
      return absl::UnavailableError(
          absl::StrCat(pbuffers.message(), ", and ", windows.message()));
  }
  return [glx](int width,
               int height) -> absl::StatusOr<std::unique_ptr<CurrentContext>> {
    auto context = std::make_unique<GlxContext>(glx);
    RETURN_IF_ERROR(context->Create(width, height));
    return context;
  };
}

}  // namespace texact
