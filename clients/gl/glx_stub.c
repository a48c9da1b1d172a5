// libglvnd looks for a GLX vendor in a file of its own. That file is this, and
// passes the call on to LIBRARY, so that a program that uses both GLX and EGL
// has the engine once.
#include <dlfcn.h>
#include <glvnd/libglxabi.h>
#include <stdio.h>

#ifndef LIBRARY
#define LIBRARY "libEGL_texact.so"
#endif

Bool __glx_Main(uint32_t version, const __GLXapiExports* exports,
                __GLXvendorInfo* vendor, __GLXapiImports* imports) {
  void* library = dlopen(LIBRARY, RTLD_LAZY);
  __PFNGLXMAINPROC start = NULL;
  if (library != NULL) *(void**)&start = dlsym(library, __GLX_MAIN_PROTO_NAME);
  if (start != NULL) return start(version, exports, vendor, imports);
  fprintf(stderr, "texact: %s\n", dlerror());
  return False;
}
