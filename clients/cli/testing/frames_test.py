"""From a program or its trace to the draw that a driver gets wrong."""

import os
import pathlib
import re
import subprocess

import PIL.Image
import pytest

FIELD = "--driver=plugin:ws/conformance/field/libfield.so"
MESA = {"LIBGL_ALWAYS_SOFTWARE": "1", "GALLIUM_DRIVER": "llvmpipe"}

# From its third frame on, its last draw but one is a line with culling on.
GAME = """#include <GL/glut.h>
#include <stdlib.h>
static GLuint list;
static void draw(void) {
  static int frame;
  if (++frame > 4) exit(0);
  glClear(GL_COLOR_BUFFER_BIT);
  glEnable(GL_TEXTURE_2D); glBindTexture(GL_TEXTURE_2D, 1); glCallList(list);
  glDisable(GL_TEXTURE_2D); glRectf(0.5, 0.5, 0.75, 0.75);
  if (frame == 2) { glEnable(GL_CULL_FACE); glLineWidth(3); }
  glBegin(GL_LINES); glVertex2f(-0.9, 0.01); glVertex2f(0.9, 0.01); glEnd();
  glRectf(-0.75, -0.75, -0.5, -0.5);
  ALSO;
  glutSwapBuffers(); glutPostRedisplay();
}
int main(int argc, char** argv) {
  glutInit(&argc, argv); glutInitDisplayMode(GLUT_DOUBLE); glutInitWindowSize(96, 80);
  glutCreateWindow("a");
  for (int name = 1; name <= 2; ++name) {
    glBindTexture(GL_TEXTURE_2D, name);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, "A~P" + name - 1);
  }
  glNewList(list = glGenLists(1), GL_COMPILE); glRecti(-1, -1, 1, 1); glEndList();
  glutDisplayFunc(draw); glutMainLoop();
}
"""


def build(also=""):
    pathlib.Path("game.c").write_text(GAME)
    subprocess.run(["cc", "game.c", "-o", "game", "-DGL_GLEXT_PROTOTYPES", "-DALSO=" + also,
                    "-lglut", "-lGL"], check=True)
    return "./game"


def trace(display, *command, api="gl"):
    subprocess.run(["apitrace", "trace", "--api=" + api, "-o", "game.trace", *command],
                   env=os.environ | MESA | {"DISPLAY": display}, check=True)
    return "game.trace"


def test_a_frame_has_what_it_needs_and_no_earlier_draw(texact, display):
    texact("run", "--capture=a.txtpb", "--frame=2", "--", build(), DISPLAY=display)
    scene = pathlib.Path("a.txtpb").read_text()
    assert scene.count("call_list") == scene.count("tex_image") == 1
    texact("render", "a.txtpb", "--out=a.png")
    assert PIL.Image.open("a.png").getpixel((0, 0))[:3] == (65, 126, 80)
    assert "1 Pass" in texact("check", "--driver=llvmpipe", "a.txtpb")
    assert "(65, 126, 80" in texact("explain", "a.txtpb", "--pixel=0,0")
    assert "ended before its frame 9" in texact("run", "--capture=b.txtpb", "--frame=9", "--",
                                                "./game", code=2, DISPLAY=display)


def test_what_cannot_be_reproduced_is_marked_and_not_judged(texact, display):
    texact("run", "--capture=a.txtpb", "--frame=1", "--", build("glAccum(GL_RETURN, 1)"),
           DISPLAY=display)
    assert re.search(r"unjudged {\s+reason: .*glAccum", pathlib.Path("a.txtpb").read_text())
    assert "nothing was judged" in texact("check", "--driver=llvmpipe", "a.txtpb", code=2)


def test_a_trace_leads_to_the_wrong_call(texact, display):
    file = trace(display, build())
    fault = MESA | {"FAULT": "points_and_lines_culled"}
    assert "1 Pass" in texact("check", FIELD, "--frame=1", file, **fault)
    assert "1 Pass" in texact("check", "--driver=llvmpipe", "--frame=3", file)
    out = texact("check", FIELD, "--frame=3", "--out=out", file, code=1, **fault)
    dump = subprocess.run(["apitrace", "dump", "--color=never", file], capture_output=True,
                          text=True, check=True).stdout
    call = re.findall(r"^(\d+) glBegin\(mode = GL_LINES", dump, re.MULTILINE)[2]
    assert f"number 4 of 5, which is call {call} of the trace" in out
    results = texact.results()
    draw = results["cases"][0]["verdict"]["wrong_draw"]
    assert draw["trace_call"] == call
    assert len(results["findings"]) == 1 and not results["unexplained_cases"]
    alone = "out/" + draw["scene_file"]
    assert pathlib.Path(alone).read_text().count("mode: LINES") == 1
    assert "1 Fail" in texact("check", FIELD, alone, code=1, **fault)
    assert "1 Pass" in texact("check", "--driver=llvmpipe", alone)
    assert "The pixels that this draw got wrong" in pathlib.Path("out/report.html").read_text()
    assert "1 Pass" in texact("check", "--driver=llvmpipe", "--rerun=out")


def test_a_trace_of_egl(texact, display):
    pathlib.Path("a.c").write_text("""#include <GL/gl.h>
        #include <SDL2/SDL.h>
        int main(void) {
          setenv("SDL_VIDEO_X11_FORCE_EGL", "1", 1); SDL_Init(SDL_INIT_VIDEO);
          SDL_Window* window = SDL_CreateWindow("a", 0, 0, 32, 16, SDL_WINDOW_OPENGL);
          SDL_GL_CreateContext(window); glViewport(0, 0, 32, 16);
          glClear(GL_COLOR_BUFFER_BIT); glRecti(0, 0, 1, 1); SDL_GL_SwapWindow(window);
        }""")
    subprocess.run(["cc", "a.c", "-lSDL2", "-lGL"], check=True)
    out = texact("check", "--driver=softpipe", "--frame=1", trace(display, "./a.out", api="egl"))
    assert "1 Pass" in out and "128 pixels judged" in out


def test_glxgears(texact, display):
    texact("run", "--driver=fast", "--capture=a.binpb", "--frame=5", "--exit", "--", "glxgears",
           DISPLAY=display)
    texact("check", "--driver=llvmpipe", "--out=out", "a.binpb")
    pixels = texact.results()["cases"][0]["verdict"]["pixels"]
    assert int(pixels["tight"]) > int(pixels["judged"]) / 2 > 10000


def test_a_trace_that_needs_shaders_is_refused(texact, display):
    file = trace(display, build("glUseProgram(glCreateProgram())"))
    assert re.search(r"needs shaders.*call \d+ is glUseProgram",
                     texact("check", "--driver=llvmpipe", "--frame=2", file, code=2))


@pytest.mark.parametrize("words, message", [
    (["game.trace"], "needs --frame"), (["--frame=5", "game.trace"], "it has 4 frames"),
    (["--frame=1", "none.trace"], "No such file"), (["--frame=1", "text.trace"], "cannot read it"),
    (["--frame=1", "ws/examples/can.txtpb"], "is for an apitrace file")])
def test_bad_input_is_named(texact, display, words, message):
    trace(display, build())
    pathlib.Path("text.trace").write_text("This is no trace.")
    assert message in texact("check", "--driver=llvmpipe", *words, code=2)
