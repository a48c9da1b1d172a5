// The checks, and main. The program exits with 0 if the driver is right, with 1
// if it is wrong, and with 2 if it cannot be started.

static int reproduce(void);

static int finished;

static inline int finish(int code) {
  finished = 1;
  return code;
}

static inline void give_up(const char* reason) {
  fprintf(stderr, "%s\n", reason);
  exit(finish(2));
}

static inline void* load(const char* path) {
  void* handle = dlopen(path, RTLD_NOW);
  if (handle == NULL) give_up(dlerror());
  return handle;
}

static inline void* require(void* handle, const char* symbol) {
  void* address = dlsym(handle, symbol);
  if (address == NULL) give_up(dlerror());
  return address;
}

// Like texact, it takes an extension's function in place of a core one.
static inline void* find_function(const char* preferred, const char* core) {
  const char* suffixes[] = {"", "ARB", "EXT", "OES"};
  void* address = look_up(preferred);
  for (int i = 0; address == NULL && i < 4; ++i) {
    char name[96];
    snprintf(name, sizeof name, "%s%s", core, suffixes[i]);
    address = look_up(name);
  }
  if (address != NULL) return address;
  printf("expected an entry point %s\nobserved none\n", core);
  exit(finish(1));
}

// Zeros, with some to spare for a driver that reads a little too far.
static inline char* client_memory(size_t size) {
  char* memory = calloc(size + 64, 1);
  if (memory == NULL) give_up("there is no memory for the arrays");
  return memory;
}

static inline void* guarded_memory(size_t size) {
  const size_t page = (size_t)sysconf(_SC_PAGESIZE);
  const size_t room = (size / page + 1) * page;
  void* block = NULL;
  if (posix_memalign(&block, page, room + page) != 0 ||
      mprotect((char*)block + room, page, PROT_NONE) != 0)
    give_up("there is no memory for the image");
  return (char*)block + room - (size + 3) / 4 * 4;
}

static inline const GLubyte* read_picture(void) {
  static GLubyte rgba[4 * WIDTH * HEIGHT];
  if (!read_own_way(rgba))
    glReadPixels(0, 0, WIDTH, HEIGHT, GL_RGBA, GL_UNSIGNED_BYTE, rgba);
  return rgba;
}

// `legal` is "(255, 0, 126..129, 255)", or several such with "or" between.
static inline int expect_pixel(int x, int y, const char* legal) {
  const GLubyte* pixel = read_picture() + 4 * (y * WIDTH + x);
  printf("window pixel (%d, %d)\nexpected %s\nobserved (%d, %d, %d, %d)\n", x,
         y, legal, pixel[0], pixel[1], pixel[2], pixel[3]);
  for (char* at = strchr(legal, '('); at != NULL; at = strchr(at, '(')) {
    int inside = 0;
    for (int c = 0; c < 4; ++c) {
      const long low = strtol(at + 1, &at, 10);
      const long high = *at == '.' ? strtol(at + 2, &at, 10) : low;
      inside += pixel[c] >= low && pixel[c] <= high;
    }
    if (inside == 4) return 0;
  }
  return 1;
}

static inline int check_error(const char* names, const long* legal) {
  const long error = glGetError();
  printf("expected error 0x%04lX (%s)\nobserved error 0x%04lX\n", legal[0],
         names, error);
  while (*legal >= 0 && *legal != error) ++legal;
  return *legal < 0;
}

// Any one of the errors will do.
#define expect_error(...) \
  check_error(#__VA_ARGS__, (const long[]){__VA_ARGS__, -1})

static inline int expect_between(double value, double low, double high) {
  printf("expected %.10g", low);
  if (high != low) printf(" to %.10g", high);
  printf("\nobserved %.10g\n", value);
  return !(value >= low && value <= high);
}

static inline int expect_value(double value, double due) {
  return expect_between(value, due, due);
}

// A driver may put its work off until the picture is read.
static inline int expect_to_get_here(void) {
  read_picture();
  return 0;
}

static void on_early_exit(void) {
  if (finished) return;
  puts("expected every call to return\nobserved an exit");
  _exit(1);
}

static void on_alarm(int number) {
  const char text[] = "expected every call to return\nobserved a hang\n";
  (void)number;
  _exit(write(STDOUT_FILENO, text, sizeof text - 1) < 0 ? 2 : 1);
}

int main(int argc, char** argv) {
  setvbuf(stdout, NULL, _IONBF, 0);
  atexit(on_early_exit);
  signal(SIGALRM, on_alarm);
  alarm(SECONDS_ALLOWED);
  start(argc > 1 ? argv[1] : LIBRARY);
  printf("renderer %s\n", (const char*)glGetString(GL_RENDERER));
  glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
  const int wrong = reproduce();
  stop();
  puts(wrong ? "The fault shows." : "The fault does not show.");
  return finish(wrong);
}
