// The engine as a GLX vendor library of libglvnd (glvnd/libglxabi.h). Each
// function is named after GLX's.
#include <algorithm>
#include <cstdlib>
#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <utility>

#include "clients/gl/contexts.h"
#include "clients/gl/entry_points.h"
#include "clients/gl/glx_fonts.h"
#include "clients/gl/x_window.h"
// These bring Xlib's macros.
#include <glvnd/libglxabi.h>

#include "clients/gl/glx_configs.h"

namespace texact {

namespace {

constexpr auto kExtensions =
    "GLX_ARB_create_context GLX_ARB_create_context_profile "
    "GLX_ARB_get_proc_address GLX_EXT_create_context_es_profile "
    "GLX_EXT_swap_control GLX_EXT_visual_info GLX_EXT_visual_rating "
    "GLX_MESA_swap_control GLX_SGI_swap_control";

struct GlxDrawable {
  const GlxConfig* config;
  std::shared_ptr<ProgramSurface> surface;
};

// The lock of Contexts guards it.
struct Glx {
  const __GLXapiExports* glvnd = nullptr;
  __GLXvendorInfo* vendor = nullptr;
  // A visual's number is the same on every connection to a server.
  std::map<std::pair<std::string, int>, GlxScreen> screens;
  std::map<GLXContext, const GlxConfig*> contexts;
  std::map<std::pair<::Display*, GLXDrawable>, GlxDrawable> drawables;
  // There is no refresh to wait for, so it is only remembered.
  int swap_interval = 0;
};

// That of the thread's context.
thread_local ::Display* current_display = nullptr;

Glx& TheGlx() {
  static auto* const kGlx = new Glx;
  return *kGlx;
}

template <auto kFunction>
struct Locked;

template <typename Result, typename... Arguments,
          Result (*kFunction)(Arguments...)>
struct Locked<kFunction> {
  static Result Call(Arguments... arguments) {
    const std::scoped_lock lock(Contexts::Get().mutex());
    return kFunction(arguments...);
  }
};

GlxScreen& ScreenOf(::Display* display, int screen) {
  return TheGlx()
      .screens.try_emplace({DisplayString(display), screen}, display, screen)
      .first->second;
}

const GlxConfig* From(GLXFBConfig handle) {
  return reinterpret_cast<const GlxConfig*>(handle);
}

int AnswerFrom(const std::map<int, int>& values, int attribute, int* value) {
  if (!values.contains(attribute)) return GLX_BAD_ATTRIBUTE;
  *value = values.at(attribute);
  return Success;
}

GLXFBConfig* ChooseFBConfig(::Display* display, int screen, const int* list,
                            int* count) {
  const std::vector<const GlxConfig*> chosen =
      ScreenOf(display, screen).Choose(ReadPairs(list));
  *count = static_cast<int>(chosen.size());
  if (chosen.empty()) return nullptr;
  // The program frees it with XFree.
  auto* handles =
      static_cast<GLXFBConfig*>(std::calloc(chosen.size(), sizeof(void*)));
  for (int i = 0; i < *count; ++i)
    handles[i] =
        reinterpret_cast<GLXFBConfig>(const_cast<GlxConfig*>(chosen[i]));
  return handles;
}

GLXFBConfig* GetFBConfigs(::Display* display, int screen, int* count) {
  return ChooseFBConfig(display, screen, nullptr, count);
}

int GetFBConfigAttrib(::Display* /*display*/, GLXFBConfig config, int attribute,
                      int* value) {
  return AnswerFrom(From(config)->attributes, attribute, value);
}

XVisualInfo* GetVisualFromFBConfig(::Display* display, GLXFBConfig config) {
  return ScreenOf(display, From(config)->screen)
      .VisualOf(display, *From(config));
}

XVisualInfo* ChooseVisual(::Display* display, int screen, int* list) {
  GlxScreen& own = ScreenOf(display, screen);
  const std::vector<const GlxConfig*> chosen = own.Choose(ReadVisualList(list));
  return chosen.empty() ? nullptr : own.VisualOf(display, *chosen.front());
}

int GetConfig(::Display* display, XVisualInfo* visual, int attribute,
              int* value) {
  const GlxConfig* config =
      ScreenOf(display, visual->screen).ConfigOf(visual->visualid);
  if (config != nullptr)
    return AnswerFrom(config->attributes, attribute, value);
  return AnswerFrom({{GLX_USE_GL, 0}}, attribute, value) == Success
             ? Success
             : GLX_BAD_VISUAL;
}

GLXContext MakeContext(const GlxConfig* config, GLXContext shared, bool es) {
  ProgramContext* other = Contexts::Get().Find(shared);
  if (config == nullptr || (shared != nullptr && other == nullptr))
    return nullptr;
  auto* handle =
      reinterpret_cast<GLXContext>(Contexts::Get().Create(es, other));
  TheGlx().contexts[handle] = config;
  return handle;
}

GLXContext CreateContextForVisual(::Display* display, XVisualInfo* visual,
                                  GLXContext shared, Bool /*direct*/) {
  return MakeContext(
      ScreenOf(display, visual->screen).ConfigOf(visual->visualid), shared,
      /*es=*/false);
}

GLXContext CreateNewContext(::Display* /*display*/, GLXFBConfig config,
                            int type, GLXContext shared, Bool /*direct*/) {
  return type == GLX_RGBA_TYPE ? MakeContext(From(config), shared, /*es=*/false)
                               : nullptr;
}

GLXContext CreateContextAttribs(::Display* /*display*/, GLXFBConfig config,
                                GLXContext shared, Bool /*direct*/,
                                const int* list) {
  std::map<int, int> asked = ReadPairs(list);
  asked.try_emplace(GLX_CONTEXT_MAJOR_VERSION_ARB, 1);
  const bool es =
      asked[GLX_CONTEXT_PROFILE_MASK_ARB] == GLX_CONTEXT_ES_PROFILE_BIT_EXT;
  if (!Contexts::Get().HasVersion(es, asked[GLX_CONTEXT_MAJOR_VERSION_ARB],
                                  asked[GLX_CONTEXT_MINOR_VERSION_ARB]))
    return nullptr;
  return MakeContext(From(config), shared, es);
}

void DestroyContext(::Display* /*display*/, GLXContext context) {
  if (ProgramContext* found = Contexts::Get().Find(context))
    Contexts::Get().Destroy(found);
}

int QueryContext(::Display* /*display*/, GLXContext context, int attribute,
                 int* value) {
  if (!TheGlx().contexts.contains(context)) return GLX_BAD_CONTEXT;
  if (attribute == GLX_RENDER_TYPE)
    return AnswerFrom({{attribute, GLX_RGBA_TYPE}}, attribute, value);
  return AnswerFrom(TheGlx().contexts[context]->attributes, attribute, value);
}

// A window takes the configuration that it is first used with. Null if it
// cannot be drawn on.
std::shared_ptr<ProgramSurface> SurfaceOf(::Display* display,
                                          GLXDrawable drawable,
                                          const GlxConfig* config) {
  Glx& glx = TheGlx();
  if (const auto found = glx.drawables.find({display, drawable});
      found != glx.drawables.end())
    return found->second.surface;
  std::unique_ptr<NativeWindow> window =
      config == nullptr || drawable == None
          ? nullptr
          : OpenXWindow(ConnectionOf(display), drawable);
  if (!window) return nullptr;
  glx.glvnd->addVendorDrawableMapping(display, drawable, glx.vendor);
  return (glx.drawables[{display, drawable}] =
              {config, std::make_shared<ProgramSurface>(config->format,
                                                        std::move(window))})
      .surface;
}

GLXWindow CreateWindow(::Display* display, GLXFBConfig config, Window window,
                       const int* /*list*/) {
  TheGlx().drawables.erase({display, window});
  return SurfaceOf(display, window, From(config)) ? window : None;
}

GLXPbuffer CreatePbuffer(::Display* display, GLXFBConfig config,
                         const int* list) {
  std::map<int, int> asked = ReadPairs(list);
  const int width = std::clamp(asked[GLX_PBUFFER_WIDTH], 0, kLargestSurface);
  const int height = std::clamp(asked[GLX_PBUFFER_HEIGHT], 0, kLargestSurface);
  if (asked[GLX_LARGEST_PBUFFER] == 0 && (width != asked[GLX_PBUFFER_WIDTH] ||
                                          height != asked[GLX_PBUFFER_HEIGHT]))
    return None;
  // The pixmap only reserves a number.
  const GLXPbuffer name =
      XCreatePixmap(display, DefaultRootWindow(display), 1, 1, 1);
  TheGlx().drawables[{display, name}] = {
      From(config),
      std::make_shared<ProgramSurface>(From(config)->format, width, height)};
  return name;
}

void DestroyWindow(::Display* display, GLXDrawable drawable) {
  TheGlx().drawables.erase({display, drawable});
}

void DestroyPbuffer(::Display* display, GLXPbuffer pbuffer) {
  if (TheGlx().drawables.erase({display, pbuffer}) != 0)
    XFreePixmap(display, pbuffer);
}

void QueryDrawable(::Display* display, GLXDrawable drawable, int attribute,
                   unsigned* value) {
  const auto found = TheGlx().drawables.find({display, drawable});
  const GlxDrawable* own =
      found == TheGlx().drawables.end() ? nullptr : &found->second;
  std::array<int, 2> size = {};
  if (own != nullptr && !own->surface->is_window()) {
    size = {own->surface->drawable()->pixels().width(),
            own->surface->drawable()->pixels().height()};
  } else if (const std::unique_ptr<NativeWindow> window =
                 OpenXWindow(ConnectionOf(display), drawable)) {
    size = window->Size();
  }
  int answer = 0;
  AnswerFrom(
      {{GLX_WIDTH, size[0]},
       {GLX_HEIGHT, size[1]},
       {GLX_PRESERVED_CONTENTS, 1},
       {GLX_FBCONFIG_ID,
        own == nullptr ? 0 : own->config->attributes.at(GLX_FBCONFIG_ID)},
       {GLX_SWAP_INTERVAL_EXT, TheGlx().swap_interval},
       {GLX_MAX_SWAP_INTERVAL_EXT, 1}},
      attribute, &answer);
  *value = answer;
}

Bool MakeContextCurrent(::Display* display, GLXDrawable draw, GLXDrawable read,
                        GLXContext context) {
  ProgramContext* found = Contexts::Get().Find(context);
  if ((found == nullptr && context != nullptr) ||
      Contexts::Get().IsCurrentElsewhere(found))
    return False;
  const GlxConfig* config =
      found == nullptr ? nullptr : TheGlx().contexts.at(context);
  std::shared_ptr<ProgramSurface> drawn = SurfaceOf(display, draw, config);
  std::shared_ptr<ProgramSurface> source = SurfaceOf(display, read, config);
  if (found != nullptr &&
      ((!drawn && draw != None) || (!source && read != None)))
    return False;
  current_display = display;
  Contexts::Get().MakeCurrent(found, std::move(drawn), std::move(source));
  return True;
}

Bool MakeCurrent(::Display* display, GLXDrawable drawable, GLXContext context) {
  return MakeContextCurrent(display, drawable, drawable, context);
}

void SwapBuffers(::Display* display, GLXDrawable drawable) {
  if (const std::shared_ptr<ProgramSurface> surface =
          SurfaceOf(display, drawable, nullptr))
    Contexts::Swap(*surface);
}

int SwapInterval(int interval) {
  TheGlx().swap_interval = interval;
  return Success;
}

void SwapIntervalOf(::Display* /*display*/, GLXDrawable /*drawable*/,
                    int interval) {
  SwapInterval(interval);
}

int GetSwapInterval() { return TheGlx().swap_interval; }

void WaitGl() {
  if (current_context != nullptr)
    reinterpret_cast<void (*)()>(FindEntryPoint("glFinish"))();
}

void UseFont(Font font, int first, int count, int first_list) {
  if (current_context != nullptr)
    UseXFont(current_display, font, first, count, first_list);
}

const char* GetClientString(::Display* /*display*/, int name) {
  return name == GLX_VENDOR       ? "texact"
         : name == GLX_VERSION    ? "1.4"
         : name == GLX_EXTENSIONS ? kExtensions
                                  : nullptr;
}

const char* QueryServerString(::Display* display, int /*screen*/, int name) {
  return GetClientString(display, name);
}

const char* QueryExtensionsString(::Display* /*display*/, int /*screen*/) {
  return kExtensions;
}

// No drawable is ever clobbered, so there is no event to select.
void GetSelectedEvent(::Display* /*display*/, GLXDrawable /*drawable*/,
                      XID* mask) {
  *mask = 0;
}

// For functions whose arguments do not matter. C lets a caller pass them all
// the same.
template <intptr_t kResult>
intptr_t Giving() {
  return kResult;
}

intptr_t Refuse() {
  Tell("not implemented: GLX pixmaps and glXCopyContext");
  return None;
}

template <auto kFunction>
void* Address() {
  return reinterpret_cast<void*>(Locked<kFunction>::Call);
}

void* FindGlxFunction(const GLubyte* name) {
  static const auto* const kFunctions = new std::map<std::string, void*>{
      {"glXChooseFBConfig", Address<ChooseFBConfig>()},
      {"glXChooseVisual", Address<ChooseVisual>()},
      {"glXCopyContext", Address<Refuse>()},
      {"glXCreateContext", Address<CreateContextForVisual>()},
      {"glXCreateContextAttribsARB", Address<CreateContextAttribs>()},
      {"glXCreateGLXPixmap", Address<Refuse>()},
      {"glXCreateNewContext", Address<CreateNewContext>()},
      {"glXCreatePbuffer", Address<CreatePbuffer>()},
      {"glXCreatePixmap", Address<Refuse>()},
      {"glXCreateWindow", Address<CreateWindow>()},
      {"glXDestroyContext", Address<DestroyContext>()},
      {"glXDestroyGLXPixmap", Address<Giving<0>>()},
      {"glXDestroyPbuffer", Address<DestroyPbuffer>()},
      {"glXDestroyPixmap", Address<Giving<0>>()},
      {"glXDestroyWindow", Address<DestroyWindow>()},
      {"glXGetClientString", Address<GetClientString>()},
      {"glXGetConfig", Address<GetConfig>()},
      {"glXGetFBConfigAttrib", Address<GetFBConfigAttrib>()},
      {"glXGetFBConfigs", Address<GetFBConfigs>()},
      {"glXGetSelectedEvent", Address<GetSelectedEvent>()},
      {"glXGetSwapIntervalMESA", Address<GetSwapInterval>()},
      {"glXGetVisualFromFBConfig", Address<GetVisualFromFBConfig>()},
      {"glXIsDirect", Address<Giving<True>>()},
      {"glXMakeContextCurrent", Address<MakeContextCurrent>()},
      {"glXMakeCurrent", Address<MakeCurrent>()},
      {"glXQueryContext", Address<QueryContext>()},
      {"glXQueryDrawable", Address<QueryDrawable>()},
      {"glXQueryExtensionsString", Address<QueryExtensionsString>()},
      {"glXQueryServerString", Address<QueryServerString>()},
      {"glXSelectEvent", Address<Giving<0>>()},
      {"glXSwapBuffers", Address<SwapBuffers>()},
      {"glXSwapIntervalEXT", Address<SwapIntervalOf>()},
      {"glXSwapIntervalMESA", Address<SwapInterval>()},
      {"glXSwapIntervalSGI", Address<SwapInterval>()},
      {"glXUseXFont", Address<UseFont>()},
      {"glXWaitGL", Address<WaitGl>()},
      {"glXWaitX", Address<Giving<0>>()},
  };
  const auto found = kFunctions->find(reinterpret_cast<const char*>(name));
  return found == kFunctions->end() ? nullptr : found->second;
}

}  // namespace

}  // namespace texact

Bool __glx_Main(uint32_t version, const __GLXapiExports* exports,
                __GLXvendorInfo* vendor, __GLXapiImports* imports) {
  if (GLX_VENDOR_ABI_GET_MAJOR_VERSION(version) != GLX_VENDOR_ABI_MAJOR_VERSION)
    return False;
  texact::TheGlx().glvnd = exports;
  texact::TheGlx().vendor = vendor;
  imports->isScreenSupported = [](Display* /*display*/, int /*screen*/) {
    return True;
  };
  imports->getProcAddress = [](const GLubyte* name) {
    void* function = texact::FindGlxFunction(name);
    return function != nullptr
               ? function
               : texact::FindEntryPoint(reinterpret_cast<const char*>(name));
  };
  // There is no other vendor to dispatch to.
  imports->getDispatchAddress = texact::FindGlxFunction;
  imports->setDispatchIndex = [](const GLubyte* /*name*/, int /*index*/) {};
  return True;
}
