"""Which driver is judged on a machine that has a GPU's EGL vendor beside Mesa."""

import json
import pathlib
import re
import shutil
import subprocess

import pytest

from conftest import skip_without_es

ONE = "--filter=env.add.rgb"


@pytest.fixture(autouse=True)
def vendors(texact, monkeypatch):
    """Installs the stand-in before Mesa, as a GPU's package does."""
    mesa = subprocess.check_output(["cc", "-print-file-name=libEGL_mesa.so.0"], text=True)
    monkeypatch.setenv("OWN_MESA", shutil.copy(mesa.strip(), str(texact.folder / "libown.so")))
    folder = texact.folder / "vendors"
    folder.mkdir()
    stand_in = texact.folder / "ws/clients/cli/testing/libstand_in.so"
    for name, library in [("10_gpu", str(stand_in)), ("50_mesa", "libEGL_mesa.so.0")]:
        (folder / f"{name}.json").write_text(json.dumps(
            {"file_format_version": "1.0.0", "ICD": {"library_path": library}}))
    monkeypatch.setenv("__EGL_VENDOR_LIBRARY_DIRS", str(folder))
    return folder


def judged(texact, driver, *words, **environment):
    skip_without_es(driver)
    out = texact("check", "--driver=" + driver, ONE, *words, **environment)
    assert "1 Pass" in out
    return re.match(r"Driver: (.*?)( \(|,| Vulkan)", out)[1]


def software_device(texact, **environment):
    return re.search(r"egl(@\d+) .*\[software\]", texact("drivers", **environment))[1]


@pytest.mark.parametrize("driver", ["egl", "gles1", "egl:libEGL.so.1"])
@pytest.mark.parametrize("traits, renderer", [("", "Stand-in GPU"), ("devices", "Stand-in GPU 0")])
def test_the_gpu_is_judged(texact, driver, traits, renderer):
    assert judged(texact, driver, VENDOR=traits) == renderer


def test_hardware_is_preferred_though_mesa_comes_first(texact, vendors):
    (vendors / "10_gpu.json").rename(vendors / "90_gpu.json")
    assert judged(texact, "egl", VENDOR="devices") == "Stand-in GPU 0"
    assert "90_gpu.json gave no display" in texact("check", "--driver=egl", ONE, code=2)


def test_devices_are_listed_and_picked(texact):
    listing = texact("drivers", VENDOR="devices")
    assert re.search(r"\negl@1 +starts: Stand-in GPU 1, .*\[hardware, Stand-in GPU 1\]\n", listing)
    software = re.search(r"\n(egl@\d+) +starts: llvmpipe .*\[software\]\n", listing)[1]
    assert judged(texact, software, VENDOR="devices") == "llvmpipe"
    assert judged(texact, "egl", VENDOR="devices", EGL_PLATFORM="device") == "Stand-in GPU 0"
    for driver in ["egl@1", "egl@1:libEGL.so.1", "gles1@1"]:
        assert judged(texact, driver, VENDOR="devices") == "Stand-in GPU 1"


@pytest.mark.parametrize("driver, cause", [
    ("egl@99", "no device 99; device 0 is hardware, Stand-in GPU 0"), ("egl@", "number"),
    ("egl@-1", "number"), ("glx@0", "takes no device"), ("llvmpipe@0", "takes no device")])
def test_a_device_that_is_not_there_is_an_error(texact, driver, cause):
    assert cause in texact("check", "--driver=" + driver, ONE, code=2, VENDOR="devices")


@pytest.mark.parametrize("traits", ["broken", "devices broken", "idle"])
def test_software_does_not_stand_in_for_a_gpu_that_fails(texact, traits):
    assert "10_gpu.json gave no display" in texact("check", "--driver=egl", ONE, code=2,
                                                   VENDOR=traits)
    assert judged(texact, "egl" + software_device(texact, VENDOR=traits),
                  VENDOR=traits) == "llvmpipe"


@pytest.mark.parametrize("traits", ["", "devices surfaceless"])
def test_mesas_drivers_are_found_behind_the_gpu(texact, traits):
    for preset in ["llvmpipe", "softpipe", "zink"]:
        assert judged(texact, preset, VENDOR=traits) == preset
    assert judged(texact, "egl", VENDOR=traits, LIBGL_ALWAYS_SOFTWARE="1",
                  GALLIUM_DRIVER="softpipe") == "softpipe"


def test_a_preset_finds_the_systems_mesa_when_only_the_gpu_is_named(texact, vendors):
    only = {"__EGL_VENDOR_LIBRARY_FILENAMES": str(vendors / "10_gpu.json")}
    assert judged(texact, "egl", **only) == "Stand-in GPU"
    assert judged(texact, "softpipe", **only) == "softpipe"


@pytest.mark.parametrize("driver", ["egl", "gles1"])
@pytest.mark.parametrize("platform", ["x11", "wayland", "surfaceles"])
def test_a_platform_that_cannot_start_is_an_error(texact, vendors, driver, platform):
    (vendors / "10_gpu.json").unlink()
    assert f'EGL_PLATFORM is "{platform}"' in texact("check", "--driver=" + driver, ONE, code=2,
                                                     EGL_PLATFORM=platform)
    assert judged(texact, driver, EGL_PLATFORM="surfaceless",
                  LIBGL_ALWAYS_SOFTWARE="1") == "llvmpipe"


def test_a_driver_that_mesa_lacks_is_an_error(texact, vendors):
    (vendors / "10_gpu.json").unlink()
    for variable in ["GALLIUM_DRIVER", "MESA_LOADER_DRIVER_OVERRIDE"]:
        assert "does not start" in texact("check", "--driver=egl", ONE, code=2,
                                          **{variable: "absent"})


def test_a_renderer_can_be_required(texact):
    assert judged(texact, "egl", "--renderer=(?i)stand-in", "--renderer=GPU$") == "Stand-in GPU"
    assert "not a regular expression" in texact("check", "--driver=egl", "--renderer=(", code=2)


@pytest.mark.parametrize("words", [
    ["check", ONE, "--out=out"], ["render", "ws/examples/blend.txtpb", "--out=out"],
    ["serve", "--listen=127.0.0.1:0"], ["--deqp-case=env.info.renderer"]])
def test_another_renderer_than_the_required_one_is_an_error(texact, words):
    assert 'the renderer is "softpipe", which --renderer=GPU does not match' in texact(
        *words, "--driver=softpipe", "--renderer=GPU", "--renderer=soft", code=2)
    assert not pathlib.Path("out").exists()


def test_a_findings_program_runs_on_the_gpu(texact):
    texact("check", "--driver=egl", "--filter=wrap.border_texels.2d.clamp", "--out=out", code=1)
    subprocess.run(["cc", "out/findings/1/repro.c", "-ldl"], check=True)
    run = subprocess.run(["./a.out"], capture_output=True, text=True)
    assert (run.returncode, run.stdout.splitlines()[0]) == (1, "renderer Stand-in GPU")
