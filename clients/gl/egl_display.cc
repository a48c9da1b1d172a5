#include "clients/gl/egl_display.h"

#include <EGL/eglext.h>

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "absl/strings/str_cat.h"
#include "clients/gl/entry_points.h"
#include "clients/gl/environment.h"
#include "clients/gl/recording.h"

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

const Config* FindConfig(EGLConfig handle) {
  const auto found = std::ranges::find(
      Configs(), handle,
      [](const Config& each) { return static_cast<const void*>(&each); });
  return found == Configs().end() ? nullptr : &*found;
}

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

Display::Display() {
  if (const char* version = std::getenv(kVersionVariable))
    version_ = version;  // NOLINT(concurrency-mt-unsafe)
}

void Display::FinishRecording() {
  for (auto& [handle, entry] : contexts_) entry.context->FinishRecording();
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
  for (auto& [handle, entry] : contexts_) entry.destroyed = true;
  Sweep();
  return EGL_TRUE;
}

const char* Display::QueryString(EGLint name) {
  switch (name) {
    case EGL_VENDOR:
      return "texact";
    case EGL_VERSION:
      return "1.4 texact";
    case EGL_CLIENT_APIS:
      return "OpenGL";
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
      ChooseConfigs(attributes);
  if (!chosen) return Failure(EGL_BAD_ATTRIBUTE);
  if (chosen->empty())
    Tell(
        "no EGL configuration matches; there are pbuffers for desktop OpenGL, "
        "with no stencil and no samples");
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
  if (std::max(asked[EGL_WIDTH], asked[EGL_HEIGHT]) > kLargestPbuffer &&
      asked[EGL_LARGEST_PBUFFER] == EGL_FALSE)
    return Failure(EGL_BAD_ALLOC);
  auto drawable = std::make_shared<Drawable<double>>(
      gl::Implementation::Reference(),
      std::min(asked[EGL_WIDTH], kLargestPbuffer),
      std::min(asked[EGL_HEIGHT], kLargestPbuffer),
      ChannelBits{8, 8, 8, found->at(EGL_ALPHA_SIZE)},
      found->at(EGL_DEPTH_SIZE));
  // Table 3.5.
  surfaces_[drawable.get()] = {
      {{EGL_CONFIG_ID, found->at(EGL_CONFIG_ID)},
       {EGL_WIDTH, drawable->pixels().width()},
       {EGL_HEIGHT, drawable->pixels().height()},
       {EGL_LARGEST_PBUFFER, asked[EGL_LARGEST_PBUFFER]},
       {EGL_RENDER_BUFFER, EGL_BACK_BUFFER},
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
      drawable};
  return drawable.get();
}

EGLBoolean Display::DestroySurface(EGLSurface surface) {
  if (surfaces_.erase(surface) == 0) return Failure(EGL_BAD_SURFACE);
  return EGL_TRUE;
}

EGLBoolean Display::QuerySurface(EGLSurface surface, EGLint attribute,
                                 EGLint* value) {
  if (!surfaces_.contains(surface)) return Failure(EGL_BAD_SURFACE);
  return Answer(surfaces_[surface].attributes, attribute, value);
}

// Section 3.5.6. None of these has an effect on a pbuffer.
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
  return EGL_TRUE;
}

EGLContext Display::CreateContext(EGLConfig config, EGLContext shared,
                                  const EGLint* attributes) {
  if (config != EGL_NO_CONFIG_KHR && FindConfig(config) == nullptr)
    return Failure(EGL_BAD_CONFIG);
  if (shared != EGL_NO_CONTEXT) {
    Tell("not implemented: sharing objects between contexts");
    return Failure(EGL_BAD_MATCH);
  }
  std::map<EGLint, EGLint> asked = ReadAttributes(attributes);
  if (!HasOnly(asked,
               {EGL_CONTEXT_MAJOR_VERSION_KHR, EGL_CONTEXT_MINOR_VERSION_KHR,
                EGL_CONTEXT_FLAGS_KHR, EGL_CONTEXT_OPENGL_PROFILE_MASK_KHR,
                EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY_KHR}))
    return Failure(EGL_BAD_ATTRIBUTE);
  asked.try_emplace(EGL_CONTEXT_MAJOR_VERSION_KHR, 1);
  const std::pair version(asked[EGL_CONTEXT_MAJOR_VERSION_KHR],
                          asked[EGL_CONTEXT_MINOR_VERSION_KHR]);
  if (const gl::Implementation own(version_, {}, {});
      !own.AtLeast(version.first, version.second)) {
    Tell(absl::StrCat("the program asks for OpenGL ", version.first, ".",
                      version.second, ", and this is ", version_,
                      "; --gl_version changes what is reported"));
    return Failure(EGL_BAD_MATCH);
  }
  auto context = std::make_unique<ProgramContext>(version_, MakeRecorder);
  EGLContext handle = context.get();
  contexts_[handle] = {FindConfig(config), std::move(context)};
  return handle;
}

Display::ContextEntry* Display::FindContext(EGLContext handle) {
  const auto found = contexts_.find(handle);
  return found == contexts_.end() || found->second.destroyed ? nullptr
                                                             : &found->second;
}

void Display::Sweep() {
  std::erase_if(contexts_, [](const auto& each) {
    const ContextEntry& entry = each.second;
    if (entry.current || !entry.destroyed) return false;
    entry.context->FinishRecording();
    return true;
  });
}

EGLBoolean Display::DestroyContext(EGLContext context) {
  ContextEntry* entry = FindContext(context);
  if (entry == nullptr) return Failure(EGL_BAD_CONTEXT);
  entry->destroyed = true;
  Sweep();
  return EGL_TRUE;
}

EGLBoolean Display::QueryContext(EGLContext context, EGLint attribute,
                                 EGLint* value) {
  const ContextEntry* entry = FindContext(context);
  if (entry == nullptr) return Failure(EGL_BAD_CONTEXT);
  return Answer(
      {{EGL_CONFIG_ID,
        entry->config != nullptr ? entry->config->at(EGL_CONFIG_ID) : 0},
       {EGL_CONTEXT_CLIENT_TYPE, EGL_OPENGL_API},
       {EGL_CONTEXT_CLIENT_VERSION, 1},
       {EGL_RENDER_BUFFER,
        entry->current && entry->has_surface ? EGL_BACK_BUFFER : EGL_NONE}},
      attribute, value);
}

EGLBoolean Display::MakeCurrent(EGLSurface draw, EGLSurface read,
                                EGLContext context) {
  ContextEntry* entry = FindContext(context);
  if (entry == nullptr && context != EGL_NO_CONTEXT)
    return Failure(initialized_ ? EGL_BAD_CONTEXT : EGL_NOT_INITIALIZED);
  const bool surfaceless = draw == EGL_NO_SURFACE;
  if (surfaceless != (read == EGL_NO_SURFACE) ||
      (entry == nullptr && !surfaceless))
    return Failure(EGL_BAD_MATCH);
  if (!surfaceless && !(surfaces_.contains(draw) && surfaces_.contains(read)))
    return Failure(EGL_BAD_SURFACE);
  if (entry != nullptr && entry->current && context != current_context)
    return Failure(EGL_BAD_ACCESS);

  if (current_context != nullptr) {
    current_context->SetSurfaces(nullptr, nullptr);
    contexts_.at(current_context).current = false;
  }
  current_context = nullptr;
  if (entry != nullptr) {
    entry->current = true;
    entry->has_surface = !surfaceless;
    current_context = entry->context.get();
    current_context->SetSurfaces(
        surfaceless ? nullptr : surfaces_[draw].drawable,
        surfaceless ? nullptr : surfaces_[read].drawable);
  }
  Sweep();
  return EGL_TRUE;
}

}  // namespace texact
