#include "clients/gl/egl_display.h"

#include <EGL/eglext.h>

#include <algorithm>
#include <utility>

#include "clients/gl/contexts.h"
#include "clients/gl/entry_points.h"

namespace texact {

namespace {

// Converts to zero or to null.
struct Failure {
  explicit Failure(EGLint code) { Display::error = code; }

  template <typename Result>
  // NOLINTNEXTLINE(google-explicit-constructor)
  operator Result() const {
    return {};
  }
};

EGLBoolean Answer(const std::map<EGLint, EGLint>& values, EGLint attribute,
                  EGLint* value) {
  if (!values.contains(attribute)) return Failure(EGL_BAD_ATTRIBUTE);
  if (value == nullptr) return Failure(EGL_BAD_PARAMETER);
  *value = values.at(attribute);
  return EGL_TRUE;
}

bool HasOnly(const std::map<EGLint, EGLint>& asked,
             std::initializer_list<EGLint> known) {
  return std::ranges::all_of(asked, [&](const auto& each) {
    return std::ranges::count(known, each.first) > 0;
  });
}

EGLBoolean List(const std::vector<const Config*>& chosen, EGLConfig* configs,
                EGLint room, EGLint* count) {
  if (count == nullptr) return Failure(EGL_BAD_PARAMETER);
  *count = std::clamp<EGLint>(configs == nullptr ? INT32_MAX : room, 0,
                              static_cast<EGLint>(chosen.size()));
  for (int i = 0; configs != nullptr && i < *count; ++i)
    configs[i] = const_cast<Config*>(chosen[i]);
  return EGL_TRUE;
}

}  // namespace

Display::Display(XConnection connection)
    : connection_(connection),
      configs_(MakeConfigs(connection == nullptr
                               ? std::nullopt
                               : std::optional(RootVisual(connection)))) {}

const Config* Display::FindConfig(EGLConfig handle) const {
  const auto found = std::ranges::find(
      configs_, handle,
      [](const Config& each) { return static_cast<const void*>(&each); });
  return found == configs_.end() ? nullptr : &*found;
}

EGLBoolean Display::Initialize(EGLint* major, EGLint* minor) {
  initialized_ = true;
  if (major != nullptr) *major = 1;
  if (minor != nullptr) *minor = 4;
  return EGL_TRUE;
}

EGLBoolean Display::Terminate() {
  initialized_ = false;
  surfaces_.clear();
  for (const auto& [handle, entry] : contexts_)
    Contexts::Get().Destroy(FindContext(handle));
  contexts_.clear();
  return EGL_TRUE;
}

const char* Display::QueryString(EGLint name) {
  switch (name) {
    case EGL_VENDOR:
      return "texact";
    case EGL_VERSION:
      return "1.4 texact";
    case EGL_CLIENT_APIS:
      return "OpenGL OpenGL_ES";
    case EGL_EXTENSIONS:
      return "EGL_KHR_create_context EGL_KHR_get_all_proc_addresses "
             "EGL_KHR_no_config_context EGL_KHR_surfaceless_context";
    default:
      return Failure(EGL_BAD_PARAMETER);
  }
}

EGLBoolean Display::GetConfigs(EGLConfig* configs, EGLint room, EGLint* count) {
  return ChooseConfig(
      std::array<EGLint, 3>{EGL_SURFACE_TYPE, 0, EGL_NONE}.data(), configs,
      room, count);
}

EGLBoolean Display::ChooseConfig(const EGLint* attributes, EGLConfig* configs,
                                 EGLint room, EGLint* count) {
  const std::optional<std::vector<const Config*>> chosen =
      ChooseConfigs(configs_, attributes);
  if (!chosen) return Failure(EGL_BAD_ATTRIBUTE);
  if (chosen->empty())
    Tell(connection_ == nullptr
             ? "no EGL configuration matches; there are pbuffers for OpenGL "
               "and ES 1.1, with no samples, and windows only on X11"
             : "no EGL configuration matches; they are for OpenGL and ES 1.1, "
               "with 8 bits a colour and no samples");
  return List(*chosen, configs, room, count);
}

EGLBoolean Display::GetConfigAttrib(EGLConfig config, EGLint attribute,
                                    EGLint* value) {
  if (FindConfig(config) == nullptr) return Failure(EGL_BAD_CONFIG);
  return Answer(*FindConfig(config), attribute, value);
}

EGLSurface Display::CreatePbufferSurface(EGLConfig config,
                                         const EGLint* attributes) {
  const Config* found = FindConfig(config);
  if (found == nullptr) return Failure(EGL_BAD_CONFIG);
  std::map<EGLint, EGLint> asked = ReadAttributes(attributes);
  if (!HasOnly(asked,
               {EGL_WIDTH, EGL_HEIGHT, EGL_LARGEST_PBUFFER, EGL_TEXTURE_FORMAT,
                EGL_TEXTURE_TARGET, EGL_MIPMAP_TEXTURE, EGL_VG_COLORSPACE,
                EGL_VG_ALPHA_FORMAT}))
    return Failure(EGL_BAD_ATTRIBUTE);
  if (asked.contains(EGL_TEXTURE_FORMAT) &&
      asked[EGL_TEXTURE_FORMAT] != EGL_NO_TEXTURE)
    return Failure(EGL_BAD_ATTRIBUTE);
  if (std::min(asked[EGL_WIDTH], asked[EGL_HEIGHT]) < 0)
    return Failure(EGL_BAD_PARAMETER);
  if (std::max(asked[EGL_WIDTH], asked[EGL_HEIGHT]) > kLargestSurface &&
      asked[EGL_LARGEST_PBUFFER] == EGL_FALSE)
    return Failure(EGL_BAD_ALLOC);
  return AddSurface(*found,
                    std::make_shared<ProgramSurface>(
                        FormatOf(*found, /*double_buffered=*/false),
                        std::min(asked[EGL_WIDTH], kLargestSurface),
                        std::min(asked[EGL_HEIGHT], kLargestSurface)),
                    asked[EGL_LARGEST_PBUFFER]);
}

EGLSurface Display::CreateWindowSurface(EGLConfig config,
                                        EGLNativeWindowType window,
                                        const EGLint* attributes) {
  const Config* found = FindConfig(config);
  if (found == nullptr) return Failure(EGL_BAD_CONFIG);
  std::map<EGLint, EGLint> asked = ReadAttributes(attributes);
  if (!HasOnly(asked,
               {EGL_RENDER_BUFFER, EGL_VG_COLORSPACE, EGL_VG_ALPHA_FORMAT}))
    return Failure(EGL_BAD_ATTRIBUTE);
  std::unique_ptr<NativeWindow> native =
      connection_ == nullptr
          ? nullptr
          : OpenXWindow(connection_, static_cast<uint32_t>(window));
  if (!native) return Failure(EGL_BAD_NATIVE_WINDOW);
  return AddSurface(
      *found,
      std::make_shared<ProgramSurface>(
          FormatOf(*found, asked[EGL_RENDER_BUFFER] != EGL_SINGLE_BUFFER),
          std::move(native)),
      EGL_FALSE);
}

// EXT_platform_x11 passes a pointer to Xlib's Window.
EGLSurface Display::CreatePlatformWindowSurface(EGLConfig config, void* window,
                                                const EGLAttrib* attributes) {
  if (window == nullptr) return Failure(EGL_BAD_NATIVE_WINDOW);
  std::vector<EGLint> list;
  for (; attributes != nullptr && attributes[0] != EGL_NONE; attributes += 2)
    list.insert(list.end(), attributes, attributes + 2);
  list.push_back(EGL_NONE);
  return CreateWindowSurface(config, *static_cast<EGLNativeWindowType*>(window),
                             list.data());
}

EGLSurface Display::AddSurface(const Config& config,
                               std::shared_ptr<ProgramSurface> surface,
                               EGLint largest) {
  EGLSurface handle = surface.get();
  const bool single =
      surface->is_window() && !surface->format().double_buffered;
  // Table 3.5.
  surfaces_[handle] = {
      {{EGL_CONFIG_ID, config.at(EGL_CONFIG_ID)},
       {EGL_LARGEST_PBUFFER, largest},
       {EGL_RENDER_BUFFER, single ? EGL_SINGLE_BUFFER : EGL_BACK_BUFFER},
       {EGL_SWAP_BEHAVIOR, EGL_BUFFER_PRESERVED},
       {EGL_TEXTURE_FORMAT, EGL_NO_TEXTURE},
       {EGL_TEXTURE_TARGET, EGL_NO_TEXTURE},
       {EGL_MIPMAP_TEXTURE, EGL_FALSE},
       {EGL_MIPMAP_LEVEL, 0},
       {EGL_MULTISAMPLE_RESOLVE, EGL_MULTISAMPLE_RESOLVE_DEFAULT},
       {EGL_HORIZONTAL_RESOLUTION, EGL_UNKNOWN},
       {EGL_VERTICAL_RESOLUTION, EGL_UNKNOWN},
       {EGL_PIXEL_ASPECT_RATIO, EGL_UNKNOWN},
       {EGL_VG_COLORSPACE, EGL_VG_COLORSPACE_sRGB},
       {EGL_VG_ALPHA_FORMAT, EGL_VG_ALPHA_FORMAT_NONPRE}},
      std::move(surface)};
  return handle;
}

EGLBoolean Display::DestroySurface(EGLSurface surface) {
  if (surfaces_.erase(surface) == 0) return Failure(EGL_BAD_SURFACE);
  return EGL_TRUE;
}

EGLBoolean Display::QuerySurface(EGLSurface surface, EGLint attribute,
                                 EGLint* value) {
  if (!surfaces_.contains(surface)) return Failure(EGL_BAD_SURFACE);
  auto& [attributes, own] = surfaces_[surface];
  const Canvas& canvas = own->drawable()->pixels();
  attributes[EGL_WIDTH] = canvas.width();
  attributes[EGL_HEIGHT] = canvas.height();
  return Answer(attributes, attribute, value);
}

// Section 3.5.6. None of these has an effect.
EGLBoolean Display::SurfaceAttrib(EGLSurface surface, EGLint attribute,
                                  EGLint value) {
  if (!surfaces_.contains(surface)) return Failure(EGL_BAD_SURFACE);
  if (attribute != EGL_MIPMAP_LEVEL && attribute != EGL_SWAP_BEHAVIOR &&
      attribute != EGL_MULTISAMPLE_RESOLVE)
    return Failure(EGL_BAD_ATTRIBUTE);
  if (attribute != EGL_MIPMAP_LEVEL &&
      value != (attribute == EGL_SWAP_BEHAVIOR
                    ? EGL_BUFFER_DESTROYED
                    : EGL_MULTISAMPLE_RESOLVE_DEFAULT))
    return Failure(EGL_BAD_MATCH);
  surfaces_[surface].attributes[attribute] = value;
  return EGL_TRUE;
}

EGLBoolean Display::SwapBuffers(EGLSurface surface) {
  if (!surfaces_.contains(surface)) return Failure(EGL_BAD_SURFACE);
  Contexts::Swap(*surfaces_[surface].surface);
  return EGL_TRUE;
}

EGLContext Display::CreateContext(EGLConfig config, EGLContext shared,
                                  const EGLint* attributes, bool es) {
  if (config != EGL_NO_CONFIG_KHR && FindConfig(config) == nullptr)
    return Failure(EGL_BAD_CONFIG);
  ProgramContext* other = FindContext(shared);
  if (shared != EGL_NO_CONTEXT && (other == nullptr || other->is_es() != es))
    return Failure(EGL_BAD_CONTEXT);
  std::map<EGLint, EGLint> asked = ReadAttributes(attributes);
  if (!HasOnly(asked,
               {EGL_CONTEXT_MAJOR_VERSION_KHR, EGL_CONTEXT_MINOR_VERSION_KHR,
                EGL_CONTEXT_FLAGS_KHR, EGL_CONTEXT_OPENGL_PROFILE_MASK_KHR,
                EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY_KHR}))
    return Failure(EGL_BAD_ATTRIBUTE);
  asked.try_emplace(EGL_CONTEXT_MAJOR_VERSION_KHR, 1);
  if (!Contexts::Get().HasVersion(es, asked[EGL_CONTEXT_MAJOR_VERSION_KHR],
                                  asked[EGL_CONTEXT_MINOR_VERSION_KHR]))
    return Failure(EGL_BAD_MATCH);
  EGLContext handle = Contexts::Get().Create(es, other);
  contexts_[handle] = {FindConfig(config)};
  return handle;
}

ProgramContext* Display::FindContext(EGLContext handle) const {
  return contexts_.contains(handle) ? Contexts::Get().Find(handle) : nullptr;
}

EGLBoolean Display::DestroyContext(EGLContext context) {
  ProgramContext* found = FindContext(context);
  if (found == nullptr) return Failure(EGL_BAD_CONTEXT);
  contexts_.erase(context);
  Contexts::Get().Destroy(found);
  return EGL_TRUE;
}

EGLBoolean Display::QueryContext(EGLContext context, EGLint attribute,
                                 EGLint* value) {
  const ProgramContext* found = FindContext(context);
  if (found == nullptr) return Failure(EGL_BAD_CONTEXT);
  const auto& [config, render_buffer] = contexts_.at(context);
  return Answer(
      {{EGL_CONFIG_ID, config != nullptr ? config->at(EGL_CONFIG_ID) : 0},
       {EGL_CONTEXT_CLIENT_TYPE,
        found->is_es() ? EGL_OPENGL_ES_API : EGL_OPENGL_API},
       {EGL_CONTEXT_CLIENT_VERSION, 1},
       {EGL_RENDER_BUFFER, render_buffer}},
      attribute, value);
}

EGLBoolean Display::MakeCurrent(EGLSurface draw, EGLSurface read,
                                EGLContext context) {
  ProgramContext* entry = FindContext(context);
  if (entry == nullptr && context != EGL_NO_CONTEXT)
    return Failure(initialized_ ? EGL_BAD_CONTEXT : EGL_NOT_INITIALIZED);
  const bool surfaceless = draw == EGL_NO_SURFACE;
  if (surfaceless != (read == EGL_NO_SURFACE) ||
      (entry == nullptr && !surfaceless))
    return Failure(EGL_BAD_MATCH);
  if (!surfaceless && !(surfaces_.contains(draw) && surfaces_.contains(read)))
    return Failure(EGL_BAD_SURFACE);
  if (Contexts::Get().IsCurrentElsewhere(entry)) return Failure(EGL_BAD_ACCESS);

  if (contexts_.contains(current_context))
    contexts_.at(current_context).render_buffer = EGL_NONE;
  if (!surfaceless)
    contexts_.at(context).render_buffer =
        surfaces_[draw].attributes[EGL_RENDER_BUFFER];
  Contexts::Get().MakeCurrent(entry,
                              surfaceless ? nullptr : surfaces_[draw].surface,
                              surfaceless ? nullptr : surfaces_[read].surface);
  return EGL_TRUE;
}

}  // namespace texact
