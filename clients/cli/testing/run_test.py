"""texact run: ordinary programs on the engine, with libGLU, and captured as scenes."""

import collections
import os
import pathlib
import subprocess

import PIL.Image
import pytest

HEAD = """#define GL_GLEXT_PROTOTYPES
#include <EGL/egl.h>
#include <GL/glu.h>
#include <stdio.h>
#include <stdlib.h>
static GLubyte got[1024];
static void show(int count) { for (int i = 0; i < count; ++i) printf("%d ", got[i]); }
static void pixel(int x, int y) {
  glReadPixels(x, y, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, got);
  show(4);
}
static void level(GLenum target, int level, int count) {
  glGetTexImage(target, level, GL_LUMINANCE, GL_UNSIGNED_BYTE, got);
  show(count);
}
static void get(GLenum pname) { GLint value; glGetIntegerv(pname, &value); printf("%d ", value); }
static void error(void) { printf("%d ", glGetError()); }
int main(void) {
  const EGLint wanted[] = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT,
                           EGL_ALPHA_SIZE, 8, EGL_DEPTH_SIZE, 16, EGL_STENCIL_SIZE, 1, EGL_NONE};
  const EGLint size[] = {EGL_WIDTH, 16, EGL_HEIGHT, 16, EGL_NONE};
  EGLConfig config;
  EGLint count;
  EGLDisplay display = eglGetDisplay(EGL_DEFAULT_DISPLAY);
  eglInitialize(display, NULL, NULL);
  eglChooseConfig(display, wanted, &config, 1, &count);
  eglBindAPI(EGL_OPENGL_API);
  EGLSurface surface = eglCreatePbufferSurface(display, config, size);
  eglMakeCurrent(display, surface, surface, eglCreateContext(display, config, NULL, NULL));
  glPixelStorei(GL_PACK_ALIGNMENT, 1);
  glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
"""
RAMP = "const GLubyte ramp[] = {0, 40, 80, 120, 160, 200, 240, 200};"
BYTES = "GL_LUMINANCE, GL_UNSIGNED_BYTE"
INVALID_ENUM, INVALID_VALUE, INVALID_OPERATION, STACK_UNDERFLOW = 0x500, 0x501, 0x502, 0x504


def build(body):
    pathlib.Path("a.c").write_text(HEAD + body + "\n}\n")
    subprocess.run(["cc", "a.c", "-lEGL", "-lOpenGL", "-lGLU"], check=True)
    return "./a.out"


# Each with what the specification has it print. Mesa must print the same.
PROGRAMS = {
    "glu_mipmaps": (RAMP + f"""
        gluBuild1DMipmaps(GL_TEXTURE_1D, GL_LUMINANCE, 8, {BYTES}, ramp);
        level(GL_TEXTURE_1D, 1, 4); level(GL_TEXTURE_1D, 3, 1);
        gluBuild2DMipmaps(GL_TEXTURE_2D, GL_LUMINANCE, 4, 2, {BYTES}, ramp);
        level(GL_TEXTURE_2D, 1, 2);
        gluBuild3DMipmaps(GL_TEXTURE_3D, GL_LUMINANCE, 2, 2, 2, {BYTES}, ramp);
        level(GL_TEXTURE_3D, 1, 1); error();""", [20, 100, 180, 220, 130, 100, 160, 130, 0]),
    "glu_levels": (RAMP + f"""
        gluBuild1DMipmapLevels(GL_TEXTURE_1D, GL_LUMINANCE, 8, {BYTES}, 1, 2, 3, ramp);
        level(GL_TEXTURE_1D, 3, 2);
        gluBuild2DMipmapLevels(GL_TEXTURE_2D, GL_LUMINANCE, 4, 2, {BYTES}, 2, 3, 4, ramp);
        level(GL_TEXTURE_2D, 4, 1);
        gluBuild3DMipmapLevels(GL_TEXTURE_3D, GL_LUMINANCE, 2, 2, 2, {BYTES}, 1, 1, 2, ramp);
        level(GL_TEXTURE_3D, 2, 1);
        GLint width; glGetTexLevelParameteriv(GL_TEXTURE_1D, 1, GL_TEXTURE_WIDTH, &width);
        printf("%d ", width); error();""", [60, 200, 130, 130, 0, 0]),
    "glu_scale": (RAMP + """
        glPixelStorei(GL_UNPACK_ROW_LENGTH, 4); glPixelStorei(GL_UNPACK_SKIP_PIXELS, 2);
        gluScaleImage(GL_LUMINANCE, 2, 2, GL_UNSIGNED_BYTE, ramp, 1, 1, GL_UNSIGNED_BYTE, got);
        show(1); error();""", [160, 0]),
    "lists_copy_memory_under_the_store_of_their_time": (RAMP + f"""
        GLubyte texel[] = {{7, 90}};
        glPixelStorei(GL_UNPACK_SKIP_PIXELS, 1);
        glNewList(5, GL_COMPILE);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE, 1, 1, 0, {BYTES}, texel);
        glEnable(GL_TEXTURE_2D); glRectf(-1, -1, 0, 1);
        glEndList();
        texel[1] = 0; glPixelStorei(GL_UNPACK_SKIP_PIXELS, 0); pixel(0, 0);
        glListBase(3); glCallLists(1, GL_2_BYTES, (GLubyte[]){{0, 2}}); pixel(0, 0);
        get(GL_UNPACK_SKIP_PIXELS); glEndList(); error();
        """, [0, 0, 0, 0, 90, 90, 90, 255, 0, INVALID_OPERATION]),
    "attribute_stack": ("""
        glBindTexture(GL_TEXTURE_2D, 4); glPushAttrib(GL_TEXTURE_BIT | GL_VIEWPORT_BIT);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, 3); glBindTexture(GL_TEXTURE_2D, 9);
        glEnable(GL_TEXTURE_2D); glEnable(GL_BLEND); glViewport(3, 0, 1, 1); glPopAttrib();
        get(GL_TEXTURE_BINDING_2D); get(GL_TEXTURE_2D); get(GL_BLEND);
        GLint most; glGetTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, &most);
        printf("%d ", most);
        glPushAttrib(GL_ENABLE_BIT); glDisable(GL_BLEND); glDepthFunc(GL_NEVER); glPopAttrib();
        get(GL_BLEND); get(GL_DEPTH_FUNC); glPopAttrib(); error();
        glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS); glPixelStorei(GL_UNPACK_ALIGNMENT, 8);
        glEnableClientState(GL_COLOR_ARRAY); glPopClientAttrib();
        get(GL_UNPACK_ALIGNMENT); get(GL_COLOR_ARRAY);
        """, [4, 0, 1, 1000, 1, 0x200, STACK_UNDERFLOW, 1, 0]),
    "type_variants": ("""
        glShadeModel(GL_FLAT); glBegin(GL_QUADS);
        glVertex2s(-1, -1); glVertex3d(1, -1, 0); glVertex4iv((GLint[]){2, 2, 0, 2});
        glColor4us(0x3333, 0xFFFF, 0, 0x6666); glVertex2f(-1, 1); glFinish();
        glEnd(); error(); pixel(8, 8);
        glColor3b(127, -128, 127); glRects(-1, -1, 1, 1); pixel(8, 8);
        glLoadTransposeMatrixd((GLdouble[]){1, 0, 0, 1, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1});
        glColor3ub(1, 2, 3); glRecti(-1, -1, 1, 1); pixel(7, 8); pixel(8, 8);
        """, [INVALID_OPERATION, 51, 255, 0, 102, 255, 0, 255, 255,
              255, 0, 255, 255, 1, 2, 3, 255]),
    "stencil": ("""
        glEnable(GL_STENCIL_TEST); glClearStencil(254); glClear(GL_STENCIL_BUFFER_BIT);
        glStencilOp(GL_KEEP, GL_KEEP, GL_INCR); glRecti(-1, -1, 0, 1); glRecti(-1, -1, 0, 1);
        glStencilFunc(GL_EQUAL, 255, 1); glStencilOp(GL_INVERT, GL_KEEP, GL_INCR_WRAP);
        glStencilMask(15); glColor3ub(9, 9, 9); glRecti(-1, -1, 1, 1); pixel(0, 0); pixel(9, 0);
        glReadPixels(7, 0, 2, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, got); show(2);
        glStencilOp(GL_ADD, GL_KEEP, GL_KEEP); error();
        """, [9, 9, 9, 255, 0, 0, 0, 0, 240, 241, INVALID_ENUM]),
    "a_texture_with_stencil": ("""
        glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH24_STENCIL8, 1, 1, 0, GL_DEPTH_STENCIL,
                     GL_UNSIGNED_INT_24_8, (GLuint[]){0x01020304});
        glGetTexImage(GL_TEXTURE_2D, 0, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, got);
        printf("%d ", *(GLuint*)got); GLint bits;
        glGetTexLevelParameteriv(GL_TEXTURE_2D, 0, GL_TEXTURE_STENCIL_SIZE, &bits);
        printf("%d ", bits); glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 0, 0, 1, 1, 0);
        glGetTexLevelParameteriv(GL_TEXTURE_2D, 0, GL_TEXTURE_STENCIL_SIZE, &bits);
        printf("%d ", bits);""", [0x01020304, 8, 0]),
    "logical_operations": ("""
        glColor4ub(12, 12, 12, 12); glRecti(-1, -1, 1, 1);
        glEnable(GL_COLOR_LOGIC_OP); glEnable(GL_BLEND); glBlendFunc(GL_ZERO, GL_ZERO);
        glLogicOp(GL_XOR); glColor4ub(10, 0, 255, 12); glRecti(-1, -1, 1, 1); pixel(0, 0);
        glLogicOp(GL_AND_INVERTED); glColor4ub(2, 4, 3, 0); glRecti(-1, -1, 1, 1); pixel(0, 0);
        """, [6, 12, 243, 0, 4, 8, 240, 0]),
    "stipples": ("""
        GLubyte rows[128] = {0xA0, 0, 0, 0, 0x40};
        glPolygonStipple(rows); glEnable(GL_POLYGON_STIPPLE); glRecti(-1, -1, 1, 1);
        glReadPixels(0, 0, 3, 2, GL_RED, GL_UNSIGNED_BYTE, got); show(6);
        glOrtho(0, 16, 0, 16, -1, 1); glLineStipple(2, 5); glEnable(GL_LINE_STIPPLE);
        glBegin(GL_LINES); glVertex2f(0.25, 8.5); glVertex2f(12.25, 8.5); glEnd();
        glReadPixels(0, 8, 8, 1, GL_RED, GL_UNSIGNED_BYTE, got); show(8);
        """, [255, 0, 255, 0, 255, 0, 255, 255, 0, 0, 255, 255, 0, 0]),
    "polygon_mode_and_edge_flags": ("""
        glOrtho(0, 16, 0, 16, -1, 1); glPolygonMode(GL_FRONT, GL_LINE);
        glBegin(GL_QUADS); glVertex2f(2.5, 2.5); glEdgeFlag(GL_FALSE); glVertex2f(9.5, 2.5);
        glEdgeFlag(GL_TRUE); glVertex2f(9.5, 9.5); glVertex2f(2.5, 9.5); glEnd();
        glReadPixels(2, 5, 8, 1, GL_RED, GL_UNSIGNED_BYTE, got); show(8);
        glRectf(15, 12, 12, 15); pixel(13, 13);
        """, [255, 0, 0, 0, 0, 0, 0, 0, 255, 255, 255, 255]),
    "evaluators": ("""
        const GLfloat corners[] = {-1, -1, 0, 0, -1, 0, -1, 1, 0, 0, 1, 0};
        glMap2f(GL_MAP2_VERTEX_3, 0, 1, 3, 2, 0, 1, 6, 2, corners); glEnable(GL_MAP2_VERTEX_3);
        glMapGrid2f(2, 0, 1, 3, 0, 1); glEvalMesh2(GL_FILL, 0, 1, 0, 3); pixel(3, 9); pixel(4, 9);
        glMap1f(GL_MAP1_COLOR_4, 2, 4, 4, 3, (GLfloat[]){0, 0, 0, 0, .4, 0, 0, 0, 0, .8, 0, 0});
        glMap1f(GL_MAP1_VERTEX_3, 0, 1, 3, 1, (GLfloat[]){0.5625, 0.5625, 0});
        glEnable(GL_MAP1_COLOR_4); glEnable(GL_MAP1_VERTEX_3);
        glBegin(GL_POINTS); glEvalCoord1f(3); glEnd(); pixel(12, 12); error();
        """, [255, 255, 255, 255, 0, 0, 0, 0, 51, 51, 0, 0, 0]),
    "materials_between_vertices": ("""
        glEnable(GL_LIGHTING); glLightModelfv(GL_LIGHT_MODEL_AMBIENT, (GLfloat[]){0, 0, 0, 1});
        glShadeModel(GL_FLAT); glBegin(GL_TRIANGLE_STRIP); glVertex2i(-1, -1); glVertex2i(1, -1);
        glMaterialfv(GL_FRONT, GL_EMISSION, (GLfloat[]){0.2, 0, 0, 1}); glVertex2i(-1, 1);
        glMaterialfv(GL_FRONT, GL_EMISSION, (GLfloat[]){0, 0.4, 0, 1}); glVertex2i(1, 1); glEnd();
        pixel(0, 0); pixel(15, 15);""", [51, 0, 0, 255, 0, 102, 0, 255]),
    "locked_arrays": ("""
        glVertexPointer(2, GL_SHORT, 0, (GLshort[]){-1, -1, 3, -1, -1, 3});
        glEnableClientState(GL_VERTEX_ARRAY);
        ((void (*)(int, int))eglGetProcAddress("glLockArraysEXT"))(0, 3);
        glDrawArrays(GL_TRIANGLES, 0, 3); pixel(5, 5);
        eglGetProcAddress("glUnlockArraysEXT")(); error();
        eglGetProcAddress("glUnlockArraysEXT")(); error();
        """, [255, 255, 255, 255, 0, INVALID_OPERATION]),
    "shared_contexts": (f"""
        glBindTexture(GL_TEXTURE_2D, 7); glNewList(3, GL_COMPILE); glRecti(-1, -1, 1, 1);
        glEndList(); glTexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE, 1, 1, 0, {BYTES}, "A");
        EGLContext second = eglCreateContext(display, config, eglGetCurrentContext(), NULL);
        eglDestroyContext(display, eglGetCurrentContext());
        eglMakeCurrent(display, surface, surface, second); get(GL_TEXTURE_BINDING_2D);
        glBindTexture(GL_TEXTURE_2D, 7); glEnable(GL_TEXTURE_2D); glCallList(3); pixel(0, 0);
        """, [0, 65, 65, 65, 255]),
    "arrays_and_buffers": ("""
        struct { GLubyte color[4]; GLfloat at[2]; } quad[] = {
            {{0}}, {{9, 8, 7, 6}, {-1, -1}}, {{9, 8, 7, 6}, {3, -1}}, {{9, 8, 7, 6}, {-1, 3}}};
        GLuint buffer; glGenBuffers(1, &buffer); glBindBuffer(GL_ARRAY_BUFFER, buffer);
        glBufferData(GL_ARRAY_BUFFER, sizeof quad, quad, GL_STATIC_DRAW);
        glInterleavedArrays(GL_C4UB_V2F, 0, NULL); glBindBuffer(GL_ARRAY_BUFFER, 0);
        glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_SHORT, (GLushort[]){3, 1, 2}); pixel(8, 8);
        glDrawArrays(GL_TRIANGLES, 0, -1); error(); glVertexPointer(2, GL_RGB, 0, quad); error();
        """, [9, 8, 7, 6, INVALID_VALUE, INVALID_ENUM]),
    "reading": ("""
        glClearColor(0.2, 0.4, 0.2, 1); glClear(GL_COLOR_BUFFER_BIT);
        glPixelStorei(GL_PACK_SKIP_PIXELS, 1); got[0] = 5;
        glReadPixels(0, 0, 1, 1, GL_LUMINANCE, GL_UNSIGNED_BYTE, got); show(2);
        glPixelStorei(GL_PACK_SKIP_PIXELS, 0);
        glEnable(GL_SCISSOR_TEST); glScissor(4, 4, 1, 1); glColor3f(1, 0, 0); glRecti(-1, -1, 1, 1);
        glDisable(GL_SCISSOR_TEST); glWindowPos2i(9, 9); glCopyPixels(4, 4, 2, 1, GL_COLOR);
        pixel(9, 9); pixel(10, 9);""", [5, 204, 255, 0, 0, 255, 51, 102, 51, 255]),
    "stale_state": ("""
        glEnableClientState(GL_NORMAL_ARRAY); glEnableClientState(GL_TEXTURE_COORD_ARRAY);
        glEnableClientState(GL_VERTEX_ARRAY);
        glVertexPointer(2, GL_FLOAT, 0, (GLfloat[]){-1, -1, 3, -1, -1, 3});
        glPushAttrib(GL_ALL_ATTRIB_BITS); glDrawBuffer(GL_NONE); glReadBuffer(GL_NONE);
        glPopAttrib(); glDisable(GL_AUTO_NORMAL); glInitNames();
        glPointParameterf(GL_POINT_FADE_THRESHOLD_SIZE, 2);
        glDrawArrays(GL_TRIANGLES, 0, 3); pixel(8, 8); error();""", [255, 255, 255, 255, 0]),
    "idle_state_can_be_read": ("""
        glDisable(GL_MAP1_VERTEX_3); get(GL_MAP1_VERTEX_3); get(GL_POINT_FADE_THRESHOLD_SIZE);
        printf("%d ", glIsEnabled(GL_INDEX_LOGIC_OP)); glBegin(GL_POINTS);
        glMaterialfv(GL_FRONT, GL_COLOR_INDEXES, (GLfloat[]){0, 1, 1}); glEnd(); error();
        """, [0, 1, 0, 0]),
    "egl_attributes": ("""
        printf("%d ", eglChooseConfig(display, (EGLint[]){EGL_MATCH_NATIVE_PIXMAP, EGL_NONE,
               EGL_SURFACE_TYPE, 0, EGL_RENDERABLE_TYPE, 0, EGL_NONE}, NULL, 0, &count));
        printf("%d ", eglSurfaceAttrib(display, surface, EGL_MIPMAP_LEVEL, 0));
        printf("%d ", eglQuerySurface(display, surface, EGL_VG_COLORSPACE, &count));
        eglCreatePbufferSurface(display, config, (EGLint[]){0x1234, 1, EGL_NONE});
        printf("%d ", eglGetError());
        eglCreateContext(display, config, NULL, (EGLint[]){0x1234, 1, EGL_NONE});
        printf("%d ", eglGetError());
        eglCreateContext(display, config, NULL,
                         (EGLint[]){EGL_CONTEXT_MAJOR_VERSION, 10, EGL_NONE});
        printf("%d ", eglGetError());
        eglMakeCurrent(display, NULL, NULL, eglGetCurrentContext());
        eglQueryContext(display, eglGetCurrentContext(), EGL_RENDER_BUFFER, &count);
        printf("%d ", count);""", [1, 1, 1, 0x3004, 0x3004, 0x3009, 0x3038]),
    "a_deleted_attachment": ("""
        glBindTexture(GL_TEXTURE_2D, 1); glBindFramebuffer(GL_FRAMEBUFFER, 1);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, NULL);
        glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 1, 0);
        glBindFramebuffer(GL_FRAMEBUFFER, 0); glDeleteTextures(1, (GLuint[]){1});
        glBindTexture(GL_TEXTURE_2D, 1);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, "abc");
        glBindFramebuffer(GL_FRAMEBUFFER, 1); glClear(GL_COLOR_BUFFER_BIT);
        level(GL_TEXTURE_2D, 0, 1); error();""", [97, 0]),
    "render_to_texture": ("""
        GLuint object; glGenFramebuffers(1, &object); glBindFramebuffer(GL_FRAMEBUFFER, object);
        glClear(GL_COLOR_BUFFER_BIT); error();
        glBindTexture(GL_TEXTURE_2D, 1);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 2, 2, 0, GL_RGB, GL_UNSIGNED_BYTE, NULL);
        glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 1, 0);
        glClearColor(0.8, 0.4, 0, 0); glClear(GL_COLOR_BUFFER_BIT); pixel(0, 0);
        glGenerateMipmap(GL_TEXTURE_2D); glBindFramebuffer(GL_FRAMEBUFFER, 0);
        glEnable(GL_TEXTURE_2D); glRecti(-1, -1, 1, 1); pixel(15, 15);
        """, [0x506, 204, 102, 0, 255, 204, 102, 0, 255]),
}


@pytest.mark.parametrize("name", PROGRAMS)
def test_a_program_prints_what_the_specification_says(texact, name):
    body, expected = PROGRAMS[name]
    program = build(body)
    assert list(map(int, texact("run", "--", program).split())) == expected
    mesa = subprocess.check_output(program, env=os.environ | {
        "EGL_PLATFORM": "surfaceless", "LIBGL_ALWAYS_SOFTWARE": "1", "GALLIUM_DRIVER": "softpipe"})
    assert list(map(int, mesa.split())) == expected


@pytest.mark.parametrize("extension", ["txtpb", "json", "binpb"])
def test_a_capture_replays_to_the_same_pixels(texact, extension):
    program = build(PROGRAMS["render_to_texture"][0] + f"""
        GLubyte noise[64]; for (int i = 0; i < 64; ++i) noise[i] = i * 97;
        gluBuild2DMipmaps(GL_TEXTURE_2D, GL_LUMINANCE, 8, 8, {BYTES}, noise);
        glPushAttrib(GL_ALL_ATTRIB_BITS);
        glEnable(GL_LIGHTING); glEnable(GL_LIGHT0); glEnable(GL_DEPTH_TEST);
        glMatrixMode(GL_PROJECTION); glPushMatrix(); gluPerspective(50, 1, 1, 9);
        gluLookAt(0, 1, 3, 0, 0, 0, 0, 1, 0);
        GLUquadric* ball = gluNewQuadric(); gluQuadricTexture(ball, GL_TRUE);
        gluSphere(ball, 1, 8, 6); glPopMatrix(); glPopAttrib();
        glColor3f(0, 1, 0); glEnableClientState(GL_VERTEX_ARRAY);
        glEnableClientState(GL_COLOR_ARRAY); glColorPointer(3, GL_UNSIGNED_BYTE, 0, noise);
        glVertexPointer(2, GL_FLOAT, 0, (GLfloat[]){{-1, -1, 0, -1, -1, 0}});
        glDrawArrays(GL_TRIANGLES, 0, 3); glRectf(0.5, 0.5, 1, 1);
        glReadPixels(0, 0, 16, 16, GL_RGBA, GL_UNSIGNED_BYTE, got); show(1024);""")
    scene = "new/a." + extension
    pixels = bytes(map(int, texact("run", "--capture=" + scene, "--", program).split()[-1024:]))
    assert len(set(pixels)) > 40
    texact("render", scene, "--out=a.png")
    assert PIL.Image.open("a.png").transpose(PIL.Image.FLIP_TOP_BOTTOM).tobytes() == pixels
    assert "Fail" not in texact("check", "--driver=softpipe", scene)
    assert "samples TEXTURE_2D" in texact("explain", scene, "--pixel=8,8")


@pytest.mark.parametrize("name", ["stencil", "logical_operations", "stipples", "evaluators",
                                  "polygon_mode_and_edge_flags", "materials_between_vertices"])
def test_the_bounds_cover_what_programs_use(texact, name):
    program = build(PROGRAMS[name][0])
    assert not texact.start("run", "--capture=a.txtpb", "--", program).communicate()[1]
    for driver in ["reference", "fast", "llvmpipe"]:
        assert "1 Pass" in texact("check", "--driver=" + driver, "a.txtpb")


def test_a_capture_keeps_the_programs_own_calls(texact):
    program = build("""static GLshort xy[] = {-1, -1, 1, -1, -1, 1, 1, 1};
        const GLubyte order[] = {0, 1, 2};
        GLuint list = glGenLists(1);
        glVertexPointer(2, GL_SHORT, 0, xy); glEnableClientState(GL_VERTEX_ARRAY);
        glNewList(list, GL_COMPILE); glColor3ub(255, 0, 0);
        glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_BYTE, order); glEndList();
        xy[2] = 0; glColor3s(0, 32767, 0); glDrawArrays(GL_TRIANGLES, 1, 3);
        glCallList(list); glFinish();""")
    assert "does not replay" not in texact("run", "--capture=a.txtpb", "--", program)
    text = pathlib.Path("a.txtpb").read_text()
    for part in ["new_list", "call_list", "glColor3ub(255, 0, 0)", "GL_UNSIGNED_BYTE",
                 "glDrawArrays(GL_TRIANGLES, 1, 3)"]:
        assert part in text
    assert "1 Pass" in texact("check", "--driver=softpipe", "a.txtpb")


def test_a_capture_that_is_inexact_or_missing_says_so(texact):
    program = build("""glColor3f(1, 0, 0); glRecti(-1, -1, 0, 0);
        EGLSurface second = eglCreatePbufferSurface(display, config, size);
        eglMakeCurrent(display, second, surface, eglGetCurrentContext());
        glRasterPos2i(0, 0); glCopyPixels(0, 0, 4, 4, GL_COLOR);""")
    err = texact.start("run", "--capture=a.txtpb", "--", program).communicate()[1]
    assert "does not replay" in err and "16 pixels differ" in err
    before = pathlib.Path("a.txtpb").read_text()
    assert "no scene was written" in texact("run", "--capture=a.txtpb", "--", "true", code=2)
    assert pathlib.Path("a.txtpb").read_text() == before


def test_a_capture_follows_the_context_and_the_framebuffer_that_make_the_picture(texact):
    program = build("""
        EGLContext first = eglGetCurrentContext();
        eglMakeCurrent(display, NULL, NULL, eglCreateContext(display, config, NULL, NULL));
        glViewport(0, 0, 3, 3);
        EGLContext second = eglGetCurrentContext();
        eglMakeCurrent(display, surface, surface, first); glClear(GL_COLOR_BUFFER_BIT);
        eglMakeCurrent(display, NULL, NULL, second);
        glGetIntegerv(GL_VIEWPORT, (GLint*)got); printf("%d", got[8]);
        eglMakeCurrent(display, surface, surface, second);
        glBindRenderbuffer(GL_RENDERBUFFER, 1); glBindFramebuffer(GL_FRAMEBUFFER, 1);
        glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, 16, 16);
        glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, 1);
        glDisable(GL_CONVOLUTION_1D); glEnable(GL_DEPTH_TEST); glDepthFunc(GL_NEVER);
        glColor3f(0, 1, 0); glRecti(-1, -1, 1, 1); glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
        glBlitFramebuffer(0, 0, 16, 16, 0, 0, 16, 16, GL_COLOR_BUFFER_BIT, GL_NEAREST);""")
    out, err = texact.start("run", "--capture=a.txtpb", "--", program).communicate()
    assert out == "3" and "does not replay" not in err
    texact("render", "a.txtpb", "--out=a.png")
    assert PIL.Image.open("a.png").getcolors() == [(256, (0, 255, 0, 255))]
    assert "1 Pass" in texact("check", "--driver=softpipe", "a.txtpb")


def test_it_names_itself_and_what_it_lacks(texact):
    program = build("""puts((char*)glGetString(GL_RENDERER)); puts((char*)glGetString(GL_VERSION));
        glAccum(GL_LOAD, 1); error(); glEnable(GL_HISTOGRAM); error(); exit(7);""")
    process = texact.start("run", "--", program, "--help")
    out, err = process.communicate()
    assert out == f"texact reference\n1.5 texact\n{INVALID_OPERATION} {INVALID_OPERATION} "
    assert "not implemented: glAccum\n" in err and "HISTOGRAM" in err
    assert process.returncode == 7
    assert "\n2.1 texact\n" in texact("run", "--gl_version=2.1", "--", program, code=7)
    assert "MAJOR.MINOR" in texact("run", "--gl_version=two", "--", program, code=2)
    assert "cannot run ./none" in texact("run", "--", "./none", code=2)


def test_es_passes_through_the_library(texact):
    texact("run", "--", "ws/clients/cli/texact", "check", "--driver=gles1", "--out=out",
           "--filter=es.*,entry.*,error.*,query.*")
    assert texact.results()["driver_info"]["version"] == "OpenGL ES-CM 1.1 texact"
    assert texact.statuses()["es.point_sizes.fixed.buffer"] == "Pass"


def test_the_suite_passes_through_the_library(texact):
    texact("run", "--", "ws/clients/cli/texact", "check", "--driver=egl", "--out=out")
    assert texact.results()["driver_info"]["version"] == "1.5 texact"
    statuses = texact.statuses()
    assert set(statuses.values()) == {"Pass", "Skip"}
    # The rest is ES's, the imaging subset's, or needs a later version than it reports.
    assert collections.Counter(statuses.values())["Skip"] < len(statuses) / 20
    assert statuses["wrap.border_texels.2d.clamp"] == "Pass"
