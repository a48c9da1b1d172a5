"""GLX 1.2, and EGL with nothing but windows, give the verdicts that pbuffers give."""

import pathlib

import pytest

from conftest import x_server

LIBRARY = "ws/clients/cli/testing/libwindows_only.so"
CASES = "--filter=env.*.rgba,wrap.border_texels.2d.*,update.copy*,scissor.*,state.*"


def verdicts(texact, driver, **environment):
    texact("check", "--driver=" + driver, CASES, "--jobs=3", "--diagnosis=0", "--out=out", code=1,
           LIBGL_ALWAYS_SOFTWARE="1", **environment)
    return texact.statuses()


@pytest.mark.parametrize("kind", ["glx", "egl"])
def test_x_windows(texact, display, kind):
    statuses = verdicts(texact, f"{kind}:{LIBRARY}", DISPLAY=display)
    assert statuses == verdicts(texact, "llvmpipe")
    assert list(statuses.values()).count("Pass") > 20


def test_an_x_server_without_backing_store(texact):
    with x_server("-bs") as display:
        assert verdicts(texact, "glx:" + LIBRARY, DISPLAY=display) == verdicts(texact, "llvmpipe")


def test_a_window_may_be_larger_than_the_screen(texact, display):
    pathlib.Path("large.txtpb").write_text(
        "width: 900 height: 700 steps { draw { shape { kind: SQUARE } } }")
    assert "1 Pass" in texact("check", "--driver=glx:" + LIBRARY, "large.txtpb", DISPLAY=display)


def test_a_screen_with_no_window_system(texact):
    assert verdicts(texact, "egl:" + LIBRARY, SCREEN="700") == verdicts(texact, "llvmpipe")


def test_a_scene_that_is_larger_than_that_screen_is_skipped(texact):
    for side in [16, 65]:
        pathlib.Path(f"{side}.txtpb").write_text(
            f"width: 9 height: {side} steps {{ draw {{ shape {{ kind: SQUARE }} }} }}")
    texact("check", "--driver=egl:" + LIBRARY, "16.txtpb", "65.txtpb", "--out=out", SCREEN="64")
    assert list(texact.statuses().values()) == ["Pass", "Skip"]
    assert "larger than the screen" in pathlib.Path("out/results.json").read_text()
