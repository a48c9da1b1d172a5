// An ordinary OpenGL program, which draws a tinted texture and prints a pixel.
// docs/programs.md runs it on texact.

#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/gl.h>
#include <stdio.h>

enum { kSize = 64 };

static int make_context(void) {
  const EGLint wanted[] = {
      EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE,
      EGL_OPENGL_BIT,   EGL_ALPHA_SIZE,  8,
      EGL_NONE};
  const EGLint size[] = {EGL_WIDTH, kSize, EGL_HEIGHT, kSize, EGL_NONE};
  EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA,
                                             EGL_DEFAULT_DISPLAY, NULL);
  EGLConfig config;
  EGLint count = 0;
  if (!eglInitialize(display, NULL, NULL) || !eglBindAPI(EGL_OPENGL_API) ||
      !eglChooseConfig(display, wanted, &config, 1, &count) || count == 0)
    return 0;
  EGLSurface surface = eglCreatePbufferSurface(display, config, size);
  return eglMakeCurrent(
      display, surface, surface,
      eglCreateContext(display, config, EGL_NO_CONTEXT, NULL));
}

int main(void) {
  if (!make_context()) {
    fprintf(stderr, "no OpenGL context: EGL error 0x%x\n", eglGetError());
    return 1;
  }
  const GLubyte texels[] = {40, 200, 200, 40};
  glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE, 2, 2, 0, GL_LUMINANCE,
               GL_UNSIGNED_BYTE, texels);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
  glEnable(GL_TEXTURE_2D);

  glColor3f(1, 0.6F, 0.2F);
  glBegin(GL_TRIANGLE_STRIP);
  for (int t = 0; t < 2; ++t) {
    for (int s = 0; s < 2; ++s) {
      glTexCoord2i(s, t);
      glVertex2i((2 * s) - 1, (2 * t) - 1);
    }
  }
  glEnd();

  GLubyte pixel[4];
  glReadPixels(48, 16, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
  printf("%s: %d %d %d %d\n", glGetString(GL_RENDERER), pixel[0], pixel[1],
         pixel[2], pixel[3]);
  return 0;
}
