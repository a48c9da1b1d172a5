"""Each finding's C program, built and run as the finding says."""

import os
import pathlib
import signal
import subprocess

import pytest

from conftest import skip_without_es

BLEND = "--filter=env.blend.rgb"


def only_program(texact, *words, **environment):
    texact("check", *words, "--out=out", code=1, **environment)
    [finding] = texact.results()["findings"]
    source = pathlib.Path("out", finding["program_file"]).read_text()
    assert finding["how_to_run"].split(" && ", 1)[1] in source.split("#include")[0]
    return finding["how_to_run"], source


def run(command, **environment):
    strict = command.replace("cc ", "cc -std=c99 -Wall -Wextra -Werror ", 1)
    return subprocess.run(strict, shell=True, cwd="out", capture_output=True, text=True,
                          env=os.environ | environment)


@pytest.mark.parametrize("driver, environment, renderer", [
    ("llvmpipe", {"GALLIUM_DRIVER": "softpipe", "EGL_PLATFORM": "x11"}, "llvmpipe"),
    ("softpipe", {}, "softpipe"),
    ("osmesa", {}, "llvmpipe"),
    ("egl:libEGL.so.1", {"LIBGL_ALWAYS_SOFTWARE": "1"}, "llvmpipe"),
    ("gles1", {"LIBGL_ALWAYS_SOFTWARE": "1"}, "llvmpipe"),
])
def test_a_program_runs_on_the_route_that_showed_the_fault(texact, driver, environment, renderer):
    skip_without_es(driver)
    command, _ = only_program(texact, "--driver=" + driver,
                              "--filter=query.state.matrix_as_integers", **environment)
    shown = run(command, **environment)
    assert shown.returncode == 1, shown.stdout + shown.stderr
    assert shown.stdout.startswith("renderer " + renderer)
    assert shown.stdout.endswith("The fault shows.\n")


@pytest.mark.parametrize("trouble, code, words", [
    ("wrong", 1, "window pixel"),
    ("refuse", 1, "(GL_NO_ERROR)\nobserved error 0x0500"),
    ("missing", 1, "expected an entry point glTexEnvfv"),
    ("exit", 1, "observed an exit"),
    ("hang", 1, "observed a hang"),
    ("crash", 128 + signal.SIGABRT, "renderer"),
])
def test_a_plugins_program_shows_the_fault_until_it_is_fixed(texact, trouble, code, words):
    command, _ = only_program(texact, texact.unruly, BLEND, "--timeout=5s", TROUBLE=trouble)
    shown = run(command + "; exit $?", TROUBLE=trouble)
    assert (shown.returncode, words in shown.stdout) == (code, True), shown.stdout + shown.stderr
    assert run(command).returncode == 0


@pytest.mark.parametrize("function", ["glGetTexLevelParameteriv", "glDisableClientState"])
def test_a_call_that_is_otherwise_needless_stays_if_it_crashes(texact, function):
    command, source = only_program(texact, texact.unruly, BLEND, DIE_IN=function)
    assert f"  {function}(" in source
    assert run(command + "; exit $?", DIE_IN=function).returncode == 128 + signal.SIGABRT


def test_a_plugin_may_have_any_path(texact):
    pathlib.Path("it's \"here\" ??").mkdir()
    library = pathlib.Path("it's \"here\" ??/lib.so")
    library.write_bytes(pathlib.Path(texact.unruly.split(":")[1]).read_bytes())
    command, _ = only_program(texact, f"--driver=plugin:{library}", BLEND, TROUBLE="wrong markup")
    assert run(command, TROUBLE="wrong").stdout.endswith("The fault shows.\n")
    library.rename("moved.so")
    assert run(command).returncode == 2
    assert run(command + " ../../../moved.so").returncode == 0
