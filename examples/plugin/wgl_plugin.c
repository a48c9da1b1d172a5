// A texact plug-in for the exported player, on Windows. It draws on the back
// buffer of a window that stays on top, since a covered pixel is undefined.
//
//   x86_64-w64-mingw32-gcc -I device -o player.exe device/texact_player.c
//       wgl_plugin.c -lopengl32 -lgdi32

#include <stdio.h>
#include <string.h>
#include <windows.h>

#include "texact_plugin.h"

struct context {
  HWND window;
  HDC device;
  HGLRC gl;
};

// A dialogue would keep a script from running the player again.
static LONG WINAPI end_at_once(EXCEPTION_POINTERS* exception) {
  TerminateProcess(GetCurrentProcess(),
                   exception->ExceptionRecord->ExceptionCode);
  return EXCEPTION_EXECUTE_HANDLER;
}

static void destroy_context(void* opaque) {
  const struct context* context = opaque;
  wglMakeCurrent(NULL, NULL);
  wglDeleteContext(context->gl);
}

static BOOL make_window(struct context* context) {
  const WNDCLASSA kind = {.style = CS_OWNDC,
                          .lpfnWndProc = DefWindowProcA,
                          .lpszClassName = "texact"};
  const PIXELFORMATDESCRIPTOR wanted = {
      .nSize = sizeof wanted,
      .nVersion = 1,
      .dwFlags = PFD_DRAW_TO_WINDOW | PFD_SUPPORT_OPENGL | PFD_DOUBLEBUFFER,
      .iPixelType = PFD_TYPE_RGBA,
      .cColorBits = 32,
      .cAlphaBits = 8,
      .cDepthBits = 24,
      .cStencilBits = 8};
  SetUnhandledExceptionFilter(end_at_once);
  // Otherwise a window's pixels need not be the screen's.
  SetProcessDPIAware();
  RegisterClassA(&kind);
  context->window = CreateWindowExA(
      WS_EX_TOPMOST | WS_EX_TOOLWINDOW | WS_EX_NOACTIVATE, kind.lpszClassName,
      "texact", WS_POPUP | WS_VISIBLE, 0, 0, 1, 1, NULL, NULL, NULL, NULL);
  context->device = GetDC(context->window);
  const int format = ChoosePixelFormat(context->device, &wanted);
  return format != 0 && SetPixelFormat(context->device, format, &wanted);
}

// One window serves every case, since closing one can take long.
static void* create_context(int width, int height, char* error,
                            size_t error_size) {
  static struct context context;
  if ((context.window != NULL || make_window(&context)) &&
      SetWindowPos(context.window, HWND_TOPMOST, 0, 0, width, height,
                   SWP_NOACTIVATE)) {
    for (MSG message; PeekMessageA(&message, NULL, 0, 0, PM_REMOVE);)
      DispatchMessageA(&message);
    context.gl = wglCreateContext(context.device);
    if (context.gl != NULL && wglMakeCurrent(context.device, context.gl))
      return &context;
  }
  snprintf(error, error_size, "Windows error %lu", GetLastError());
  return NULL;
}

// The functions of OpenGL 1.1 are the library's, and the rest the driver's.
static void* get_function(void* context, const char* name) {
  PROC function = GetProcAddress(GetModuleHandleA("opengl32.dll"), name);
  if (function == NULL) function = wglGetProcAddress(name);
  void* address;
  (void)context;
  memcpy((void*)&address, (const void*)&function, sizeof address);
  // Some drivers say "none" with a small number.
  return (INT_PTR)address >= -1 && (INT_PTR)address <= 3 ? NULL : address;
}

const struct texact_plugin* texact_get_plugin(void) {
  static const struct texact_plugin plugin = {TEXACT_PLUGIN_VERSION,
                                              create_context, get_function,
                                              NULL, destroy_context};
  return &plugin;
}
