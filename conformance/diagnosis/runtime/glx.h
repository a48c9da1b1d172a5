// A context on a GLX pbuffer.

enum {
  GLX_PBUFFER_BIT = 4,
  GLX_DOUBLEBUFFER = 5,
  GLX_RED_SIZE = 8,
  GLX_ALPHA_SIZE = 11,
  GLX_DEPTH_SIZE = 12,
  GLX_STENCIL_SIZE = 13,
  GLX_DRAWABLE_TYPE = 0x8010,
  GLX_RGBA_TYPE = 0x8014,
  GLX_PBUFFER_HEIGHT = 0x8040,
  GLX_PBUFFER_WIDTH = 0x8041
};

typedef unsigned long XID;

static void* library;
static void* display;
static void* config;
static void* context;
static XID pbuffer;

// It prefers RGBA8 with depth, stencil and a back buffer. -1 is either.
static void* choose_config(int screen) {
  const int wishes[][4] = {{8, 24, 1, 8}, {8, 24, 1}, {8, 24, -1},
                           {0, 1, 1},     {0, 1, -1}, {0, 0, -1}};
  for (int i = 0; i < 6; ++i) {
    const int needs[] = {GLX_DRAWABLE_TYPE,
                         GLX_PBUFFER_BIT,
                         GLX_ALPHA_SIZE,
                         wishes[i][0],
                         GLX_DEPTH_SIZE,
                         wishes[i][1],
                         GLX_DOUBLEBUFFER,
                         wishes[i][2],
                         GLX_STENCIL_SIZE,
                         wishes[i][3],
                         0};
    int count = 0;
    void** configs =
        CALL(void**, glXChooseFBConfig, (void*, int, const int*, int*))(
            display, screen, needs, &count);
    if (configs == NULL || count == 0) continue;
    for (int j = 0; j < count; ++j) {
      int red = 0;
      CALL(int, glXGetFBConfigAttrib, (void*, void*, int, int*))(
          display, configs[j], GLX_RED_SIZE, &red);
      if (red == 8) return configs[j];
    }
    return configs[0];
  }
  give_up("GLX has no pbuffer config");
  return NULL;
}

static int make_current(XID drawable, void* which) {
  return (dlsym(library, "glXMakeCurrent") != NULL &&
          CALL(int, glXMakeCurrent, (void*, XID, void*))(display, drawable,
                                                         which)) ||
         CALL(int, glXMakeContextCurrent, (void*, XID, XID, void*))(
             display, drawable, drawable, which);
}

static void start(const char* path) {
  const int size[] = {GLX_PBUFFER_WIDTH, WIDTH, GLX_PBUFFER_HEIGHT, HEIGHT, 0};
  void* glx = load(path);
  library = load("libX11.so.6");
  display = CALL(void*, XOpenDisplay, (const char*))(NULL);
  // A server resets when its last client leaves, as one just may have.
  for (int i = 0; i < 2 && display == NULL && getenv("DISPLAY") != NULL; ++i) {
    sleep(1);
    display = CALL(void*, XOpenDisplay, (const char*))(NULL);
  }
  if (display == NULL)
    give_up("cannot open an X display; set DISPLAY, or run under xvfb-run");
  const int screen = CALL(int, XDefaultScreen, (void*))(display);
  library = glx;
  config = choose_config(screen);
  pbuffer = CALL(XID, glXCreatePbuffer, (void*, void*, const int*))(
      display, config, size);
  context = CALL(void*, glXCreateNewContext, (void*, void*, int, void*, int))(
      display, config, GLX_RGBA_TYPE, NULL, 1);
  if (pbuffer == 0 || context == NULL || !make_current(pbuffer, context))
    give_up("GLX gave no context");
}

static void* look_up(const char* name) {
  return CALL(void*, glXGetProcAddressARB, (const char*))(name);
}

// Context 1 shares context 0's objects and its target.
static inline void use_context(int index) {
  static void* second;
  if (second == NULL)
    second = CALL(void*, glXCreateNewContext, (void*, void*, int, void*, int))(
        display, config, GLX_RGBA_TYPE, context, 1);
  if (second == NULL || !make_current(pbuffer, index ? second : context))
    give_up("GLX gave no second context");
}

static int read_own_way(GLubyte* rgba) { return (void)rgba, 0; }

static void stop(void) {
  make_current(0, NULL);
  CALL(void, glXDestroyContext, (void*, void*))(display, context);
  CALL(void, glXDestroyPbuffer, (void*, XID))(display, pbuffer);
}
