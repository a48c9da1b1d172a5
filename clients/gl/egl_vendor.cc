// The engine as an EGL vendor library of libglvnd (glvnd/libeglabi.h).
#include "clients/gl/egl_display.h"
// After EGL's own header has been told to leave X11 out.
#include <glvnd/libeglabi.h>

#include <algorithm>
#include <map>
#include <mutex>
#include <string>

#include "clients/gl/contexts.h"
#include "clients/gl/entry_points.h"

namespace texact {

namespace {

const __EGLapiExports* glvnd = nullptr;

// EXT_device_base. There is one, and this is its handle.
char device;

// One for each connection. None is ever destroyed.
std::map<XConnection, Display>& Displays() {
  static auto* const kDisplays = new std::map<XConnection, Display>;
  return *kDisplays;
}

// Makes an entry point of one of the display's commands.
template <auto kCommand, bool kNeedsInitialized = true>
struct Entry;

template <typename Result, typename... Arguments,
          Result (Display::*kCommand)(Arguments...), bool kNeedsInitialized>
struct Entry<kCommand, kNeedsInitialized> {
  static Result Call(EGLDisplay handle, Arguments... arguments) {
    const std::scoped_lock lock(Contexts::Get().mutex());
    auto* display = static_cast<Display*>(handle);
    Display::error =
        std::ranges::none_of(
            Displays(),
            [&](const auto& each) { return &each.second == display; })
            ? EGL_BAD_DISPLAY
        : kNeedsInitialized && !display->is_initialized() ? EGL_NOT_INITIALIZED
                                                          : EGL_SUCCESS;
    return Display::error == EGL_SUCCESS ? (display->*kCommand)(arguments...)
                                         : Result{};
  }
};

// For commands whose arguments do not matter. C lets a caller pass them all the
// same.
template <EGLint kError>
intptr_t Always() {
  Display::error = kError;
  return kError == EGL_SUCCESS ? EGL_TRUE : EGL_FALSE;
}

EGLint GetError() { return std::exchange(Display::error, EGL_SUCCESS); }

EGLContext CreateContext(EGLDisplay display, EGLConfig config,
                         EGLContext shared, const EGLint* attributes) {
  return Entry<&Display::CreateContext>::Call(
      display, config, shared, attributes,
      glvnd->getCurrentApi() == EGL_OPENGL_ES_API);
}

EGLBoolean ReleaseThread() {
  const std::scoped_lock lock(Contexts::Get().mutex());
  // The thread's context may be GLX's.
  if (glvnd->getCurrentContext() != EGL_NO_CONTEXT)
    Contexts::Get().MakeCurrent(nullptr, nullptr, nullptr);
  return EGL_TRUE;
}

const char* QueryString(EGLDisplay display, EGLint name) {
  if (display == EGL_NO_DISPLAY && name == EGL_EXTENSIONS)
    return "EGL_EXT_client_extensions EGL_EXT_device_base "
           "EGL_EXT_device_enumeration EGL_EXT_device_query "
           "EGL_EXT_platform_base EGL_KHR_client_get_all_proc_addresses";
  return Entry<&Display::QueryString>::Call(display, name);
}

EGLBoolean QueryDevices(EGLint room, EGLDeviceEXT* devices, EGLint* count) {
  if (count == nullptr || (devices != nullptr && room < 1))
    return Always<EGL_BAD_PARAMETER>();
  *count = 1;
  if (devices != nullptr) *devices = &device;
  return Always<EGL_SUCCESS>();
}

const char* QueryDeviceString(EGLDeviceEXT handle, EGLint name) {
  Display::error = handle != &device        ? EGL_BAD_DEVICE_EXT
                   : name != EGL_EXTENSIONS ? EGL_BAD_PARAMETER
                                            : EGL_SUCCESS;
  return Display::error == EGL_SUCCESS ? "EGL_MESA_device_software" : nullptr;
}

EGLBoolean QueryDisplayAttrib(EGLDisplay /*display*/, EGLint attribute,
                              EGLAttrib* value) {
  if (attribute != EGL_DEVICE_EXT || value == nullptr)
    return Always<EGL_BAD_ATTRIBUTE>();
  *value = reinterpret_cast<EGLAttrib>(&device);
  return Always<EGL_SUCCESS>();
}

void* GetProcAddress(const char* name) {
  const auto of = [](auto* function) {
    return reinterpret_cast<void*>(function);
  };
  static const auto* const kEgl = new std::map<std::string, void*>{
      {"eglInitialize", of(Entry<&Display::Initialize, false>::Call)},
      {"eglTerminate", of(Entry<&Display::Terminate, false>::Call)},
      {"eglMakeCurrent", of(Entry<&Display::MakeCurrent, false>::Call)},
      {"eglQueryString", of(QueryString)},
      {"eglQueryDevicesEXT", of(QueryDevices)},
      {"eglQueryDeviceStringEXT", of(QueryDeviceString)},
      {"eglQueryDeviceAttribEXT", of(Always<EGL_BAD_ATTRIBUTE>)},
      {"eglQueryDisplayAttribEXT", of(QueryDisplayAttrib)},
      {"eglCreatePlatformWindowSurface",
       of(Entry<&Display::CreatePlatformWindowSurface>::Call)},
      {"eglCreatePlatformPixmapSurface", of(Always<EGL_BAD_NATIVE_PIXMAP>)},
      {"eglGetConfigs", of(Entry<&Display::GetConfigs>::Call)},
      {"eglChooseConfig", of(Entry<&Display::ChooseConfig>::Call)},
      {"eglGetConfigAttrib", of(Entry<&Display::GetConfigAttrib>::Call)},
      {"eglCreatePbufferSurface",
       of(Entry<&Display::CreatePbufferSurface>::Call)},
      {"eglDestroySurface", of(Entry<&Display::DestroySurface>::Call)},
      {"eglQuerySurface", of(Entry<&Display::QuerySurface>::Call)},
      {"eglSwapBuffers", of(Entry<&Display::SwapBuffers>::Call)},
      {"eglDestroyContext", of(Entry<&Display::DestroyContext>::Call)},
      {"eglQueryContext", of(Entry<&Display::QueryContext>::Call)},
      {"eglCreateContext", of(CreateContext)},
      {"eglGetError", of(GetError)},
      {"eglReleaseThread", of(ReleaseThread)},
      {"eglSwapInterval", of(Always<EGL_SUCCESS>)},
      {"eglWaitClient", of(Always<EGL_SUCCESS>)},
      {"eglWaitGL", of(Always<EGL_SUCCESS>)},
      {"eglWaitNative", of(Always<EGL_SUCCESS>)},
      {"eglCreateWindowSurface",
       of(Entry<&Display::CreateWindowSurface>::Call)},
      {"eglCreatePixmapSurface", of(Always<EGL_BAD_NATIVE_PIXMAP>)},
      {"eglCopyBuffers", of(Always<EGL_BAD_NATIVE_PIXMAP>)},
      {"eglCreatePbufferFromClientBuffer", of(Always<EGL_BAD_PARAMETER>)},
      {"eglSurfaceAttrib", of(Entry<&Display::SurfaceAttrib>::Call)},
      {"eglBindTexImage", of(Always<EGL_BAD_MATCH>)},
      {"eglReleaseTexImage", of(Always<EGL_BAD_MATCH>)},
  };
  return kEgl->contains(name) ? kEgl->at(name) : FindEntryPoint(name);
}

EGLDisplay GetPlatformDisplay(EGLenum platform, void* native,
                              const EGLAttrib* /*attributes*/) {
  const bool on_x = platform == EGL_PLATFORM_X11_KHR;
  XConnection connection = nullptr;
  if (on_x || (platform == EGL_NONE && native == nullptr))
    connection = native == nullptr ? DefaultConnection() : ConnectionOf(native);
  const bool known =
      on_x ? connection != nullptr
      : platform == EGL_PLATFORM_DEVICE_EXT
          ? native == &device
          : native == nullptr && (platform == EGL_NONE ||
                                  platform == EGL_PLATFORM_SURFACELESS_MESA);
  Display::error = known ? EGL_SUCCESS : EGL_BAD_PARAMETER;
  if (!known) {
    Tell(on_x ? "cannot open the X display"
              : "the only EGL platforms are X11, the surfaceless one and the "
                "device");
    return EGL_NO_DISPLAY;
  }
  const std::scoped_lock lock(Contexts::Get().mutex());
  return &Displays().try_emplace(connection, connection).first->second;
}

}  // namespace

}  // namespace texact

EGLBoolean __egl_Main(uint32_t version, const __EGLapiExports* exports,
                      __EGLvendorInfo* /*vendor*/, __EGLapiImports* imports) {
  if (EGL_VENDOR_ABI_GET_MAJOR_VERSION(version) != EGL_VENDOR_ABI_MAJOR_VERSION)
    return EGL_FALSE;
  texact::glvnd = exports;
  imports->getPlatformDisplay = texact::GetPlatformDisplay;
  imports->getSupportsAPI = [](EGLenum api) -> EGLBoolean {
    return api == EGL_OPENGL_API || api == EGL_OPENGL_ES_API;
  };
  imports->getVendorString = [](int name) {
    return name == __EGL_VENDOR_STRING_PLATFORM_EXTENSIONS
               ? "EGL_EXT_platform_device EGL_EXT_platform_x11 "
                 "EGL_KHR_platform_x11 EGL_MESA_platform_surfaceless"
               : nullptr;
  };
  imports->getProcAddress = texact::GetProcAddress;
  // There is no other vendor to dispatch to.
  imports->getDispatchAddress = [](const char* name) {
    return name[0] == 'e' ? texact::GetProcAddress(name) : nullptr;
  };
  imports->setDispatchIndex = [](const char* /*name*/, int /*index*/) {};
  return EGL_TRUE;
}
