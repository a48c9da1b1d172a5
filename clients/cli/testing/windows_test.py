"""texact run: programs with windows, on an X server of the test's own."""

import os
import pathlib
import subprocess

import PIL.Image
import pytest

from conftest import skip_without_es

X = """#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/glx.h>
#include <stdio.h>
static Display* server;
static Window open_window(XVisualInfo* visual) {
  Window root = DefaultRootWindow(server);
  XSetWindowAttributes wanted = {.colormap = XCreateColormap(server, root, visual->visual, 0)};
  Window window = XCreateWindow(server, root, 0, 0, 16, 16, 0, visual->depth, InputOutput,
                                visual->visual, CWColormap | CWBorderPixel, &wanted);
  XMapWindow(server, window);
  XSync(server, False);
  return window;
}
static void shown(Window window, int x, int y) {
  XSync(server, False);
  XImage* image = XGetImage(server, window, x, y, 1, 1, AllPlanes, ZPixmap);
  printf("%06lx ", XGetPixel(image, 0, 0) & 0xFFFFFF);
}
static void fill(int r, int g, int b) { glColor3ub(r, g, b); glRecti(-1, -1, 1, 1); }
int main(void) {
  server = XOpenDisplay(NULL);
"""
GLX = """XVisualInfo* visual = glXChooseVisual(server, 0, (int[]){GLX_RGBA, %s None});
    Window window = open_window(visual);
    GLXContext context = glXCreateContext(server, visual, NULL, True);
    glXMakeCurrent(server, window, context);"""
SINGLE, DOUBLE = GLX % "", GLX % "GLX_DOUBLEBUFFER,"
EGL = """EGLDisplay display = eglGetDisplay(server); eglInitialize(display, NULL, NULL);
    EGLConfig config; EGLint count, id;
    eglChooseConfig(display, (EGLint[]){EGL_RED_SIZE, 8, EGL_NONE}, &config, 1, &count);
    eglGetConfigAttrib(display, config, EGL_NATIVE_VISUAL_ID, &id);
    Window window = open_window(
        XGetVisualInfo(server, VisualIDMask, &(XVisualInfo){.visualid = id}, &count));
    EGLSurface surface = eglCreateWindowSurface(display, config, window, NULL);
    eglBindAPI(%s);
    eglMakeCurrent(display, surface, surface, eglCreateContext(display, config, NULL, NULL));"""

# Each with what it must print. Mesa must print the same.
PROGRAMS = {
    "the_back_buffer_shows_at_a_swap": (DOUBLE + """
        fill(1, 2, 3); glXSwapBuffers(server, window); glFinish(); shown(window, 0, 0);
        fill(4, 5, 6); glColor3ub(7, 8, 9); glRecti(-1, 0, 1, 1); glFinish(); shown(window, 0, 0);
        glXSwapBuffers(server, window); glFinish(); shown(window, 0, 0); shown(window, 0, 15);
        glDrawBuffer(GL_FRONT); fill(10, 11, 12); glFinish(); shown(window, 0, 0);
        """, "010203 010203 070809 040506 0a0b0c"),
    "one_buffer_shows_at_a_flush": (SINGLE + """
        fill(1, 2, 3); glFinish(); shown(window, 3, 3);
        GLint two; glGetIntegerv(GL_DOUBLEBUFFER, &two); printf("%d", two);""", "010203 0"),
    "a_window_grows": (DOUBLE + """
        fill(1, 2, 3); glXSwapBuffers(server, window);
        XResizeWindow(server, window, 40, 30); XSync(server, False); glViewport(0, 0, 40, 30);
        fill(4, 5, 6); glXSwapBuffers(server, window); glFinish(); shown(window, 39, 29);
        unsigned width; glXQueryDrawable(server, window, GLX_WIDTH, &width); printf("%u", width);
        """, "040506 40"),
    "contexts_share_lists": (SINGLE + """
        glNewList(1, GL_COMPILE); fill(1, 2, 3); glEndList();
        glXMakeCurrent(server, window, glXCreateContext(server, visual, context, True));
        glCallList(1); glFinish(); shown(window, 0, 0);
        glXMakeCurrent(server, window, glXCreateContext(server, visual, NULL, True));
        printf("%d", glIsList(1));""", "010203 0"),
    "a_pbuffer": ("""int count;
        GLXFBConfig config = *glXChooseFBConfig(
            server, 0, (int[]){GLX_DRAWABLE_TYPE, GLX_PBUFFER_BIT, GLX_RED_SIZE, 8, None}, &count);
        GLXPbuffer buffer = glXCreatePbuffer(
            server, config, (int[]){GLX_PBUFFER_WIDTH, 5, GLX_PBUFFER_HEIGHT, 3, None});
        glXMakeContextCurrent(server, buffer, buffer,
                              glXCreateNewContext(server, config, GLX_RGBA_TYPE, NULL, True));
        GLint box[4]; glGetIntegerv(GL_VIEWPORT, box); printf("%d %d", box[2], box[3]);""", "5 3"),
    "a_font": (SINGLE + """
        glXUseXFont(XLoadFont(server, "fixed"), '_', 1, 1); fill(0, 0, 0); glColor3ub(1, 2, 3);
        glRasterPos2i(0, 0); glCallList(1); glFinish(); shown(window, 10, 8); shown(window, 10, 7);
        GLfloat at[4]; glGetFloatv(GL_CURRENT_RASTER_POSITION, at); printf("%g", at[0]);
        """, "000000 010203 14"),
    "an_egl_window": (EGL % "EGL_OPENGL_API" + """
        fill(1, 2, 3); eglSwapBuffers(display, surface); glFinish(); shown(window, 15, 15);
        """, "010203"),
    "es": (EGL % "EGL_OPENGL_ES_API" + """
        ((void (*)(int, int, int, int))eglGetProcAddress("glColor4x"))(65536, 0, 13107, 65536);
        glVertexPointer(2, GL_BYTE, 0, (GLbyte[]){-1, -1, 3, -1, -1, 3});
        glEnableClientState(GL_VERTEX_ARRAY); glDrawArrays(GL_TRIANGLES, 0, 3);
        eglSwapBuffers(display, surface); glFinish(); shown(window, 0, 0);
        printf("%.16s", glGetString(GL_VERSION));""", "ff0033 OpenGL ES-CM 1.1"),
    "a_device": ("""EGLDeviceEXT device; EGLint count;
        ((PFNEGLQUERYDEVICESEXTPROC)eglGetProcAddress("eglQueryDevicesEXT"))(1, &device, &count);
        EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_DEVICE_EXT, device, NULL);
        printf("%d %d", count, eglInitialize(display, NULL, NULL));""", "1 1"),
}

# Both draw a square whose red is the frame's number, for ever.
TOOLKITS = {
    "-lglut": """#include <GL/glut.h>
        static void draw(void) {
          static int frame;
          glClear(GL_COLOR_BUFFER_BIT); glColor3ub(++frame, 90, 0); glRecti(0, 0, 1, 1);
          glutSwapBuffers(); glutPostRedisplay();
        }
        int main(int argc, char** argv) {
          glutInit(&argc, argv); glutInitDisplayMode(GLUT_DOUBLE | GLUT_DEPTH | GLUT_STENCIL);
          glutInitWindowSize(32, 16); glutCreateWindow("a"); glutDisplayFunc(draw); glutMainLoop();
        }""",
    "-lSDL2": """#include <GL/gl.h>
        #include <SDL2/SDL.h>
        int main(void) {
          SDL_Init(SDL_INIT_VIDEO);
          SDL_Window* window = SDL_CreateWindow("a", 0, 0, 32, 16, SDL_WINDOW_OPENGL);
          if (!SDL_GL_CreateContext(window)) return puts(SDL_GetError());
          for (int frame = 1;; ++frame) {
            glClear(GL_COLOR_BUFFER_BIT); glColor3ub(frame, 90, 0); glRecti(0, 0, 1, 1);
            SDL_GL_SwapWindow(window);
          }
        }""",
}


def build(source, *libraries):
    pathlib.Path("a.c").write_text(source + "\n")
    subprocess.run(["cc", "a.c", "-lEGL", "-lGL", "-lX11", *libraries], check=True)
    return "./a.out"


@pytest.mark.parametrize("name", PROGRAMS)
def test_a_program_does_as_on_mesa(texact, display, name):
    body, wanted = PROGRAMS[name]
    program = build(X + body + "}")
    for driver in ["reference", "fast"]:
        assert texact("run", "--driver=" + driver, "--", program, DISPLAY=display).strip() == wanted
    if name == "es":
        skip_without_es()
    mesa = subprocess.run([program], env=os.environ | {"DISPLAY": display}, text=True,
                          capture_output=True, check=True)
    assert mesa.stdout.strip() == wanted


@pytest.mark.parametrize("library, environment", [
    ("-lglut", {}), ("-lSDL2", {}), ("-lSDL2", {"SDL_VIDEO_X11_FORCE_EGL": "1"}),
    ("-lSDL2", {"SDL_VIDEODRIVER": "offscreen"})])
def test_a_toolkits_third_frame_is_captured(texact, display, library, environment):
    texact("run", "--capture=a.txtpb", "--frame=3", "--exit", "--",
           build(TOOLKITS[library], library), DISPLAY=display, **environment)
    texact("render", "a.txtpb", "--out=a.png")
    assert sorted(PIL.Image.open("a.png").convert("RGB").getcolors()) == [
        (128, (3, 90, 0)), (384, (0, 0, 0))]
    assert pathlib.Path("a.txtpb").read_text().count("glRecti") == 1


def test_glxinfo_names_the_engine(texact, display):
    for driver in ["reference", "fast"]:
        out = texact("run", "--driver=" + driver, "--", "glxinfo", DISPLAY=display)
        assert f"OpenGL renderer string: texact {driver}\n" in out and "Mesa" not in out


def test_a_program_that_draws_elsewhere_is_told_of(texact):
    err = texact.start("run", "--", "ws/clients/cli/texact", "check", "--driver=osmesa",
                       "--filter=env.add.rgb").communicate()[1]
    assert "made no OpenGL context on texact" in err
    assert "reference or fast" in texact("run", "--driver=llvmpipe", "--", "true", code=2)
