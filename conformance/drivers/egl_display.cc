#include "conformance/drivers/egl_display.h"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <tuple>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_split.h"
#include "conformance/drivers/egl_vendors.h"
#include "conformance/drivers/environment.h"
#include "engine/base/status_macros.h"

namespace texact {

namespace {

// EGL_ANGLE_platform_angle: its Vulkan back end, on SwiftShader.
constexpr EGLenum kAnglePlatform = 0x3202;
constexpr std::array<EGLint, 5> kAngleOnSwiftShader = {0x3203, 0x3450, 0x3209,
                                                       0x3487, EGL_NONE};

// EGL_EXT_device_type, which is newer than Debian 12's headers.
constexpr EGLint kDeviceType = 0x3590;
constexpr EGLAttrib kCpuDevice = 0x3594;

// What libglvnd and Mesa take for $EGL_PLATFORM, besides a number.
constexpr std::array kPlatformNames = {
    "surfaceless", "device", "x11", "xcb", "wayland", "gbm", "drm", "android"};

bool Lists(const char* extensions, absl::string_view name) {
  const std::vector<absl::string_view> names =
      absl::StrSplit(absl::NullSafeStringView(extensions), ' ');
  return std::ranges::count(names, name) != 0;
}

bool HasClientExtension(const Egl& egl, absl::string_view name) {
  return Lists(egl.query_string(EGL_NO_DISPLAY, EGL_EXTENSIONS), name);
}

template <typename Function>
Noted<Function> Extension(const Egl& egl, const char* name) {
  return {name, reinterpret_cast<void*>(egl.get_proc_address(name))};
}

struct Device {
  EGLDeviceEXT handle;
  bool software = false;
  std::string description;
};

// A device that says nothing of itself is taken for hardware.
Device Inspect(const Egl& egl, EGLDeviceEXT handle) {
  const auto text =
      Extension<PFNEGLQUERYDEVICESTRINGEXTPROC>(egl, "eglQueryDeviceStringEXT");
  const auto number =
      Extension<PFNEGLQUERYDEVICEATTRIBEXTPROC>(egl, "eglQueryDeviceAttribEXT");
  const char* extensions =
      text == nullptr ? nullptr : text(handle, EGL_EXTENSIONS);
  EGLAttrib type = 0;
  if (number != nullptr && Lists(extensions, "EGL_EXT_device_type"))
    number(handle, kDeviceType, &type);
  const bool software =
      type == kCpuDevice || Lists(extensions, "EGL_MESA_device_software");
  Device device = {handle, software, software ? "software" : "hardware"};
  for (const auto& [extension, name] :
       {std::pair{"EGL_EXT_device_query_name", EGL_RENDERER_EXT},
        std::pair{"EGL_EXT_device_drm", EGL_DRM_DEVICE_FILE_EXT}}) {
    if (const char* value =
            Lists(extensions, extension) ? text(handle, name) : nullptr)
      absl::StrAppend(&device.description, ", ", value);
  }
  return device;
}

std::vector<Device> Devices(const Egl& egl) {
  const auto query =
      Extension<PFNEGLQUERYDEVICESEXTPROC>(egl, "eglQueryDevicesEXT");
  const bool offered = HasClientExtension(egl, "EGL_EXT_device_enumeration") ||
                       HasClientExtension(egl, "EGL_EXT_device_base");
  EGLint count = 0;
  if (!offered || query == nullptr || query(0, nullptr, &count) == EGL_FALSE ||
      count <= 0)
    return {};
  std::vector<EGLDeviceEXT> handles(count);
  if (query(count, handles.data(), &count) == EGL_FALSE) return {};
  handles.resize(std::clamp<EGLint>(count, 0, std::ssize(handles)));
  std::vector<Device> devices;
  devices.reserve(handles.size());
  for (EGLDeviceEXT handle : handles) devices.push_back(Inspect(egl, handle));
  return devices;
}

// Prefers RGBA8 with depth, and takes whatever single-sampled config there is.
absl::Status ChooseConfig(Egl& egl, bool windows) {
  egl.windows = windows;
  const std::array<EGLint, 5> needs = {
      EGL_SURFACE_TYPE, windows ? EGL_WINDOW_BIT : EGL_PBUFFER_BIT,
      EGL_RENDERABLE_TYPE, egl.es ? EGL_OPENGL_ES_BIT : EGL_OPENGL_BIT,
      EGL_NONE};
  std::vector<EGLConfig> configs(1024);
  EGLint count = 0;
  if (egl.choose_config(egl.display, needs.data(), configs.data(),
                        static_cast<EGLint>(configs.size()),
                        &count) == EGL_FALSE) {
    return egl.Failure("eglChooseConfig");
  }
  if (count <= 0 || (!windows && egl.create_pbuffer == nullptr))
    return absl::UnavailableError(absl::StrCat(
        "EGL has no ", windows ? "window" : "pbuffer", " config for ",
        egl.es ? "OpenGL ES 1" : "desktop OpenGL"));
  configs.resize(count);
  egl.config = std::ranges::min(configs, {}, [&](EGLConfig config) {
    const auto off = [&](EGLint attribute, int wanted) {
      EGLint value = 0;
      egl.get_config_attrib(egl.display, config, attribute, &value);
      return std::abs(value - wanted);
    };
    return std::tuple(off(EGL_SAMPLES, 0),
                      off(EGL_RED_SIZE, 8) + off(EGL_ALPHA_SIZE, 8),
                      off(EGL_DEPTH_SIZE, 24), off(EGL_STENCIL_SIZE, 8));
  });
  return absl::OkStatus();
}

// A platform's native window is an X window or, on a device with no window
// system, null for the whole screen. The others' are pointers to their own
// types.
absl::Status ChooseWindowConfig(Egl& egl) {
  if (const std::string platform = Variable("EGL_PLATFORM");
      egl.create_window == nullptr ||
      (platform != "x11" && std::ranges::count(kPlatformNames, platform) != 0))
    return absl::UnavailableError("its windows are not X's");
  RETURN_IF_ERROR(ChooseConfig(egl, /*windows=*/true));
  EGLint visual = 0;
  egl.get_config_attrib(egl.display, egl.config, EGL_NATIVE_VISUAL_ID, &visual);
  egl.screen = XScreen::Open().value_or(nullptr);
  if (egl.screen != nullptr && !egl.screen->MakeWindow(visual, 1, 1).ok())
    egl.screen = nullptr;
  return absl::OkStatus();
}

// Tries displays until one starts, and remembers why the others did not.
class Search {
 public:
  Search(const Library& library, Egl& egl)
      : egl_(&egl),
        on_platform_("eglGetPlatformDisplay",
                     library.Find("eglGetPlatformDisplay")),
        on_platform_ext_(Extension<PFNEGLGETPLATFORMDISPLAYEXTPROC>(
            egl, "eglGetPlatformDisplayEXT")) {}

  bool TryDevice(const std::vector<Device>& devices, int index) {
    return Try(
        absl::StrCat("device ", index, " (", devices[index].description, ")"),
        OnPlatform(EGL_PLATFORM_DEVICE_EXT, devices[index].handle));
  }

  bool TryDevices(const std::vector<Device>& devices, bool software) {
    for (int i = 0; i < std::ssize(devices); ++i) {
      if (devices[i].software == software && TryDevice(devices, i)) return true;
    }
    return false;
  }

  bool TryDefault() {
    return Try("the default display", egl_->get_display(EGL_DEFAULT_DISPLAY),
               /*may_have_windows=*/true);
  }

  bool TrySurfaceless() {
    return HasClientExtension(*egl_, "EGL_MESA_platform_surfaceless") &&
           Try("the surfaceless platform",
               OnPlatform(EGL_PLATFORM_SURFACELESS_MESA, nullptr));
  }

  bool TryAngle() {
    return on_platform_ext_ != nullptr &&
           HasClientExtension(
               *egl_, "EGL_ANGLE_platform_angle_device_type_swiftshader") &&
           Try("ANGLE on SwiftShader",
               on_platform_ext_(kAnglePlatform, nullptr,
                                kAngleOnSwiftShader.data()));
  }

  // Whether the display that has started is Mesa's.
  bool IsMesa() const {
    return absl::StartsWith(
        absl::NullSafeStringView(egl_->query_string(egl_->display, EGL_VENDOR)),
        "Mesa");
  }

  // Mesa's default display is the X server's, so any other is another vendor's,
  // even one that is built on Mesa and has kept its name.
  bool IsMesasDefault() const {
    return IsMesa() && !Variable("DISPLAY").empty() &&
           egl_->display == OnPlatform(EGL_PLATFORM_X11_KHR, nullptr);
  }

  // `what` went wrong, for the reasons so far.
  absl::Status Failure(absl::string_view what,
                       absl::string_view cure = "") const {
    return absl::UnavailableError(absl::StrCat(
        what, failures_.empty() ? "" : ": ", absl::StrJoin(failures_, "; "),
        cure.empty() ? "" : "; ", cure));
  }

 private:
  EGLDisplay OnPlatform(EGLenum name, void* native) const {
    if (on_platform_ != nullptr) return on_platform_(name, native, nullptr);
    return on_platform_ext_ != nullptr ? on_platform_ext_(name, native, nullptr)
                                       : EGL_NO_DISPLAY;
  }

  bool Try(const std::string& name, EGLDisplay display,
           bool may_have_windows = false) {
    egl_->display = display;
    absl::Status status = absl::UnavailableError("EGL does not offer it");
    if (display != EGL_NO_DISPLAY &&
        egl_->initialize(display, nullptr, nullptr) == EGL_FALSE) {
      status = egl_->Failure("eglInitialize");
    } else if (display != EGL_NO_DISPLAY) {
      status = ChooseConfig(*egl_, /*windows=*/false);
      if (!status.ok() && may_have_windows && ChooseWindowConfig(*egl_).ok())
        return true;
    }
    if (!status.ok())
      failures_.push_back(absl::StrCat("on ", name, ", ", status.message()));
    return status.ok();
  }

  Egl* egl_;
  Noted<PFNEGLGETPLATFORMDISPLAYPROC> on_platform_;
  Noted<PFNEGLGETPLATFORMDISPLAYEXTPROC> on_platform_ext_;
  std::vector<std::string> failures_;
};

bool IsGlvnd(const Egl& egl) {
  return absl::StrContains(
      absl::NullSafeStringView(egl.query_string(EGL_NO_DISPLAY, EGL_VERSION)),
      "libglvnd");
}

absl::Status OpenDevice(const Egl& egl, int index, Search& search) {
  const std::vector<Device> devices = Devices(egl);
  if (index < std::ssize(devices))
    return search.TryDevice(devices, index)
               ? absl::OkStatus()
               : search.Failure("EGL gave no display");
  std::string choices = devices.empty() ? "; it lists none" : "";
  for (size_t i = 0; i < devices.size(); ++i)
    absl::StrAppend(&choices, "; device ", i, " is ", devices[i].description);
  return absl::UnavailableError(
      absl::StrCat("EGL has no device ", index, choices));
}

absl::Status OpenPlatform(const Egl& egl, const std::string& name,
                          Search& search) {
  // Both ignore a name that they do not know. Another EGL may know more.
  if (IsGlvnd(egl) && !absl::ascii_isdigit(name[0]) &&
      std::ranges::count(kPlatformNames, name) == 0)
    return absl::UnavailableError(
        absl::StrCat("EGL_PLATFORM is \"", name, "\"; it takes one of ",
                     absl::StrJoin(kPlatformNames, ", ")));
  // The device platform has no default display.
  const std::vector<Device> devices =
      name == "device" ? Devices(egl) : std::vector<Device>();
  if (devices.empty()
          ? search.TryDefault()
          : search.TryDevices(devices,
                              std::ranges::all_of(devices, &Device::software)))
    return absl::OkStatus();
  return search.Failure(
      absl::StrCat("EGL_PLATFORM is \"", name, "\", which gave no display"),
      "unset it to let texact choose");
}

absl::Status OpenBest(const Egl& egl, Search& search) {
  const std::vector<std::string> others =
      IsGlvnd(egl) ? VendorsBesideMesa() : std::vector<std::string>();
  const std::vector<Device> devices = Devices(egl);
  // A device would override that variable, which concerns only Mesa.
  const bool wants_software = MesaIsToldToUseSoftware();
  if ((!wants_software || !others.empty()) &&
      search.TryDevices(devices, /*software=*/false))
    return absl::OkStatus();
  // libglvnd offers a display to each vendor in turn, and Mesa takes any.
  if (!others.empty() && ((search.TryDefault() && !search.IsMesasDefault()) ||
                          (search.TrySurfaceless() && !search.IsMesa())))
    return absl::OkStatus();
  constexpr auto kCure =
      "`texact drivers` lists the devices, software among them, to pick from";
  if (!wants_software && !others.empty())
    return search.Failure(
        absl::StrCat("the vendor of ", absl::StrJoin(others, " and "),
                     " gave no display"),
        kCure);
  // An EGL that cannot open a device may reach the same hardware another way.
  if (!wants_software && HasClientExtension(egl, "EGL_EXT_platform_device") &&
      !std::ranges::all_of(devices, &Device::software))
    return search.Failure("no hardware gave a display", kCure);
  if (search.TrySurfaceless() || search.TryDefault() ||
      search.TryDevices(devices, /*software=*/true) || search.TryAngle())
    return absl::OkStatus();
  return search.Failure("EGL gave no display");
}

}  // namespace

std::vector<std::string> DescribeDevices(const Egl& egl) {
  std::vector<std::string> descriptions;
  for (const Device& device : Devices(egl))
    descriptions.push_back(device.description);
  return descriptions;
}

absl::Status OpenDisplay(const Library& library, std::optional<int> device,
                         Egl& egl) {
  Search search(library, egl);
  if (device) return OpenDevice(egl, *device, search);
  if (const std::string name = Variable("EGL_PLATFORM"); !name.empty())
    return OpenPlatform(egl, name, search);
  return OpenBest(egl, search);
}

}  // namespace texact
