// A context from OSMesa.

static void* library;
static void* context;

static void start(const char* path) {
  static GLubyte target[4 * WIDTH * HEIGHT];
  library = load(path);
  context = CALL(void*, OSMesaCreateContextExt, (int, int, int, int, void*))(
      GL_RGBA, 24, 8, 0, NULL);
  if (context == NULL ||
      !CALL(GLubyte, OSMesaMakeCurrent, (void*, void*, int, int, int))(
          context, target, GL_UNSIGNED_BYTE, WIDTH, HEIGHT))
    give_up("OSMesa gave no context");
}

static void* look_up(const char* name) {
  return CALL(void*, OSMesaGetProcAddress, (const char*))(name);
}

static int read_own_way(GLubyte* rgba) { return (void)rgba, 0; }

static void stop(void) { CALL(void, OSMesaDestroyContext, (void*))(context); }
