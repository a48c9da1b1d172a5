// A context on an EGL pbuffer. DEVICE is a device's number, or -1 for any.

enum {
  EGL_PBUFFER_BIT = 1,
  EGL_OPENGL_ES_BIT = 1,
  EGL_OPENGL_BIT = 8,
  EGL_ALPHA_SIZE = 0x3021,
  EGL_RED_SIZE = 0x3024,
  EGL_DEPTH_SIZE = 0x3025,
  EGL_STENCIL_SIZE = 0x3026,
  EGL_SAMPLES = 0x3031,
  EGL_SURFACE_TYPE = 0x3033,
  EGL_NONE = 0x3038,
  EGL_RENDERABLE_TYPE = 0x3040,
  EGL_EXTENSIONS = 0x3055,
  EGL_HEIGHT = 0x3056,
  EGL_WIDTH = 0x3057,
  EGL_CONTEXT_CLIENT_VERSION = 0x3098,
  EGL_OPENGL_ES_API = 0x30A0,
  EGL_OPENGL_API = 0x30A2,
  EGL_PLATFORM_DEVICE_EXT = 0x313F,
  EGL_PLATFORM_SURFACELESS_MESA = 0x31DD,
  EGL_PLATFORM_ANGLE_ANGLE = 0x3202
};

static void* library;
// What exports the core functions, if eglGetProcAddress lacks them.
static void* core_library;
static void* display;
static void* surface;
static void* config;
static void* context;

static void* look_up(const char* name) {
  void* address = CALL(void*, eglGetProcAddress, (const char*))(name);
  return address == NULL && core_library != NULL ? dlsym(core_library, name)
                                                 : address;
}

static int offers(const char* extension) {
  const char* all =
      CALL(const char*, eglQueryString, (void*, int))(NULL, EGL_EXTENSIONS);
  return all != NULL && strstr(all, extension) != NULL;
}

static int off_by(void* each, int attribute, int wanted) {
  int value = 0;
  CALL(int, eglGetConfigAttrib, (void*, void*, int, int*))(display, each,
                                                           attribute, &value);
  return abs(value - wanted);
}

// It prefers one sample, then RGBA8, then 24 bits of depth and 8 of stencil.
static int demerits(void* each) {
  return 1000000 * off_by(each, EGL_SAMPLES, 0) +
         1000 *
             (off_by(each, EGL_RED_SIZE, 8) + off_by(each, EGL_ALPHA_SIZE, 8)) +
         10 * off_by(each, EGL_DEPTH_SIZE, 24) +
         off_by(each, EGL_STENCIL_SIZE, 8);
}

static int make_current(void* on, void* which) {
  return CALL(int, eglMakeCurrent, (void*, void*, void*, void*))(display, on,
                                                                 on, which);
}

static int start_on(void* candidate) {
  const int needs[] = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE,
                       ES ? EGL_OPENGL_ES_BIT : EGL_OPENGL_BIT, EGL_NONE};
  const int size[] = {EGL_WIDTH, WIDTH, EGL_HEIGHT, HEIGHT, EGL_NONE};
  const int version[] = {ES ? EGL_CONTEXT_CLIENT_VERSION : EGL_NONE, 1,
                         EGL_NONE};
  void* configs[1024];
  int count = 0;
  display = candidate;
  if (display == NULL ||
      !CALL(int, eglInitialize, (void*, int*, int*))(display, NULL, NULL) ||
      !CALL(int, eglChooseConfig, (void*, const int*, void**, int, int*))(
          display, needs, configs, 1024, &count) ||
      count <= 0)
    return 0;
  config = configs[0];
  for (int i = 1; i < count; ++i) {
    if (demerits(configs[i]) < demerits(config)) config = configs[i];
  }
  CALL(int, eglBindAPI, (int))(ES ? EGL_OPENGL_ES_API : EGL_OPENGL_API);
  context = CALL(void*, eglCreateContext, (void*, void*, void*, const int*))(
      display, config, NULL, version);
  surface = CALL(void*, eglCreatePbufferSurface, (void*, void*, const int*))(
      display, config, size);
  return context != NULL && surface != NULL && make_current(surface, context);
}

static int start_on_default(void) {
  return start_on(CALL(void*, eglGetDisplay, (void*))(NULL));
}

static int start_on_platform(int platform, void* native,
                             const int* attributes) {
  void* (*get)(int, void*, const int*) =
      (void* (*)(int, void*, const int*))look_up("eglGetPlatformDisplayEXT");
  return get != NULL && start_on(get(platform, native, attributes));
}

static int start_on_device(int software_too) {
  int (*list)(int, void**, int*) =
      (int (*)(int, void**, int*))look_up("eglQueryDevicesEXT");
  const char* (*ask)(void*, int) =
      (const char* (*)(void*, int))look_up("eglQueryDeviceStringEXT");
  void* devices[64];
  int count = 0;
  if (!offers("EGL_EXT_device_") || list == NULL || !list(64, devices, &count))
    return 0;
  for (int i = 0; i < count; ++i) {
    const char* extensions =
        ask == NULL ? NULL : ask(devices[i], EGL_EXTENSIONS);
    const int software =
        extensions != NULL && strstr(extensions, "EGL_MESA_device_software");
    if ((DEVICE < 0 || i == DEVICE) && (software_too || !software) &&
        start_on_platform(EGL_PLATFORM_DEVICE_EXT, devices[i], NULL))
      return 1;
  }
  return 0;
}

static int start_on_any(void) {
  const int swiftshader[] = {0x3203, 0x3450, 0x3209, 0x3487, EGL_NONE};
  const char* platform = getenv("EGL_PLATFORM");
  const char* software = getenv("LIBGL_ALWAYS_SOFTWARE");
  const int hardware = DEFAULT_DISPLAY_FIRST || software == NULL ||
                       strchr("0fFnN", software[0]) != NULL;
  if (DEVICE >= 0) return start_on_device(1);
  if (platform != NULL && strcmp(platform, "device") == 0)
    return start_on_device(0) || start_on_device(1);
  if (platform != NULL && platform[0] != '\0') return start_on_default();
  return (hardware && start_on_device(0)) ||
         (DEFAULT_DISPLAY_FIRST && start_on_default()) ||
         (offers("EGL_MESA_platform_surfaceless") &&
          start_on_platform(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL)) ||
         start_on_default() || start_on_device(1) ||
         (offers("device_type_swiftshader") &&
          start_on_platform(EGL_PLATFORM_ANGLE_ANGLE, NULL, swiftshader));
}

static void start(const char* path) {
  library = load(path);
  if (!start_on_any()) give_up("EGL gave no context");
  if (look_up("glGetError") != NULL) return;
  const char* slash = strrchr(path, '/');
  char beside[4096];
  snprintf(beside, sizeof beside, "%.*s%s",
           slash == NULL ? 0 : (int)(slash + 1 - path), path,
           ES ? "libGLESv1_CM.so.1" : "libGL.so.1");
  core_library = dlsym(library, "glGetError") != NULL ? library : load(beside);
}

// Context 1 shares context 0's objects and its target.
static inline void use_context(int index) {
  static void* second;
  const int version[] = {ES ? EGL_CONTEXT_CLIENT_VERSION : EGL_NONE, 1,
                         EGL_NONE};
  if (second == NULL)
    second = CALL(void*, eglCreateContext, (void*, void*, void*, const int*))(
        display, config, context, version);
  if (second == NULL || !make_current(surface, index ? second : context))
    give_up("EGL gave no second context");
}

static int read_own_way(GLubyte* rgba) { return (void)rgba, 0; }

static void stop(void) {
  make_current(NULL, NULL);
  CALL(int, eglDestroyContext, (void*, void*))(display, context);
  CALL(int, eglDestroySurface, (void*, void*))(display, surface);
}
