"""Diagnosis of Mesa with a young implementation's faults: young_plugin.c lists them."""

import re

import pytest

YOUNG = ["check", "--driver=plugin:ws/clients/cli/testing/libyoung.so", "--out=out",
         "--baseline=ws/conformance/baselines/softpipe.csv"]
SOME = "--filter=basic.*,env.*,wrap.2d.*,filter.2d.*,combine.rgb.*,fog.*,primitive.triangle*"

BASICS = {
    "flipped": "the picture is read back upside down",
    "swapped": "the picture is read back with red and blue exchanged",
    "opaque": "the target's alpha does not come back",
    "viewport": "the viewport does not start as the whole target",
    "corners": "pixels are sampled at a corner",
    "spill": "where a triangle reaches an edge of the target",
    "nameless": "the default texture, which has the name 0, cannot be drawn with",
    "blank": "glDrawArrays is ignored",
}

TWELVE = [
    "GL_CLAMP behaves as GL_CLAMP_TO_EDGE",
    "GL_TEXTURE_MAX_LEVEL is ignored",
    "GL_SUBTRACT behaves as GL_ADD",
    "yoffset",
    "GL_FLAT behaves as GL_SMOOTH",
    "GL_UNPACK_SKIP_ROWS is ignored",
    "GL_TEXTURE_ENV_COLOR",
    "glTexParameteriv",
    "GL_FOG_DENSITY",
    "glTexImage2D refuses the pixel format GL_BGR with GL_INVALID_ENUM",
    "the driver crashes with SIGABRT in glCopyTexSubImage1D",
    "glRotate",
]


@pytest.fixture(autouse=True)
def softpipe(monkeypatch):
    """It compiles no shaders, so experiments on it are quick."""
    monkeypatch.setenv("GALLIUM_DRIVER", "softpipe")
    monkeypatch.setenv("DRAW_USE_LLVM", "0")


def titles(results):
    return [finding["title"] for finding in results["findings"]]


@pytest.mark.parametrize("trouble", BASICS)
def test_a_basic_fault_is_the_first_of_few_findings(texact, trouble):
    texact(*YOUNG, SOME, code=1, TROUBLE=trouble)
    results = texact.results()
    assert titles(results)[0].startswith(BASICS[trouble])
    assert len(results["findings"]) <= 3
    assert not results.get("unexplained_cases")


def test_the_faults_behind_basic_ones_are_found(texact):
    texact(*YOUNG, "--filter=basic.*,wrap.2d.clamp*", code=1,
           TROUBLE="flipped swapped viewport twelve")
    found = titles(texact.results())
    assert set(found[:3]) == {BASICS[trouble] for trouble in ["flipped", "swapped", "viewport"]}
    assert found[3:] == [TWELVE[0]]


def test_twelve_faults_at_once_are_all_named(texact):
    # These are long, and most of their cases repeat a fault that others show.
    slow = {"sequence", "flushed", "batch", "upload", "array"}
    groups = {name.split(".")[0] for name in texact("list").split()} - slow
    texact(*YOUNG, "--filter=" + ",".join(group + ".*" for group in sorted(groups)), code=1,
           TROUBLE="twelve")
    results = texact.results()
    found = "\n".join(titles(results))
    assert [fault for fault in TWELVE if fault not in found] == [], found
    assert len(results["findings"]) <= 20, found
    failures = int(re.search(r"of (\d+) failures", results["findings"][0]["summary"])[1])
    left = results.get("unexplained_cases", []) + results.get("partly_explained_cases", [])
    assert len(left) < failures / 20, left
    assert "not written yet" in results["findings"][0]["driver_output"]
