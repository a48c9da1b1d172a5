"""What each release promised, from its folder in compatibility/."""

import json
import os
import pathlib
import re
import subprocess
import sys

import PIL.Image
import pytest

RELEASES = sorted(pathlib.Path("compatibility").absolute().glob("*.*/cases.csv"))
FORMATS = ["txtpb", "json", "binpb"]
BORDER = "wrap.border_texels.2d.clamp"


@pytest.fixture(params=[path.parent for path in RELEASES], ids=lambda path: path.name)
def release(request):
    return request.param


def test_the_first_release_is_there():
    assert RELEASES[0].parent.name == "1.0"


def test_every_case_keeps_its_name_and_its_level(texact, release):
    stored = [line.split(",") for line in (release / "cases.csv").read_text().split()]
    for level in ["quick", "full", "exhaustive"]:
        promised = {name for name, first in stored if first == level}
        assert promised and not promised - set(texact("list", "--level=" + level).split())


def test_names_form_a_tree(texact):
    names = texact("list", "--level=exhaustive").split()
    assert len(set(names)) == len(names)
    assert [name for name in names if not re.fullmatch(r"[a-z0-9_]+(\.[a-z0-9_]+)+", name)] == []
    groups = {name[:dot.start()] for name in names for dot in re.finditer(r"\.", name)}
    assert not groups & set(names)


def test_every_command_keeps_its_flags(texact, release):
    for command, *flags in map(str.split, (release / "flags.txt").read_text().splitlines()):
        assert not set(flags) - set(re.findall(r"--[a-z_]+=?", texact(command, "--help")))


@pytest.mark.parametrize("extension", FORMATS)
def test_a_scene_gives_the_same_picture(texact, release, extension):
    texact("render", f"{release}/scenes/blend.{extension}", "--out=a.png")
    assert [color for _, color in PIL.Image.open("a.png").getcolors()] == [(222, 14, 95, 81)]


@pytest.mark.parametrize("extension", FORMATS)
def test_every_step_keeps_its_meaning(texact, release, extension):
    scene = f"{release}/scenes/every_step.{extension}"
    out, err = texact.start("render", scene, "--out=a.png").communicate()
    assert err == ""
    assert PIL.Image.open("a.png").getcolors() == [(64, (102, 102, 102, 255))]
    assert dict(re.findall(r"\]\.(\w+) = (.*)", out)).items() >= {
        "get_compressed_tex_image": "1, 2, 3, 4, 5, 6, 7, 8", "get_tex_image": "10, 30",
        "get_tex_parameter": str(0x812F), "get_tex_level_parameter": "1", "get_tex_env": "2",
        "get_tex_gen": "2, 0, 0, 0", "is_texture": "0", "get_light": "3", "get_material": "5",
        "is_enabled": "1", "get": "0, 0, 8, 8"}.items()


def fields(value, path=""):
    if isinstance(value, list):
        return set().union(*(fields(each, path) for each in value))
    if isinstance(value, dict) and not path.endswith("limits"):
        return set().union(*(fields(each, f"{path}.{key}") for key, each in value.items()))
    return {(path, type(value) is str)}


def test_results_open_and_keep_their_fields(texact, release):
    stored = release / "results"
    run = ["check", "--driver=softpipe", f"--filter=env.decal.*,{BORDER}"]
    texact(*run, "--out=out", code=1)
    assert not fields(json.loads((stored / "results.json").read_text())) - fields(texact.results())
    assert texact.statuses() == texact.statuses(stored)
    texact("compare", str(stored), "out")
    texact("check", "--driver=reference", *run[2:], "--out=right")
    assert BORDER in texact("compare", "right", str(stored), code=1)
    for baseline in ["failures.csv", "results.csv"]:
        assert "1 ExpectedFail" in texact(*run, f"--baseline={stored / baseline}")
    texact("check", "--driver=softpipe", str(stored / "finding.txtpb"), code=1)


def test_an_export_is_verified(texact, release):
    texact("verify", str(release / "export"), "--out=out", code=1)
    statuses = texact.statuses()
    assert (len(statuses), statuses[BORDER], statuses["env.decal.rgba"]) == (7, "Fail", "Pass")


def test_a_plugin_built_with_the_old_header_loads(texact, release):
    subprocess.run(["cc", "-shared", "-fPIC", "-I", release, "-o", "libold.so",
                    release / "osmesa_plugin.c", "-lOSMesa"], check=True)
    assert "6 Pass" in texact("check", "--driver=plugin:./libold.so", "--filter=env.add.*")


def test_the_cpp_program_of_1_0_runs(texact):
    out = subprocess.check_output(
        ["ws/compatibility/client_1_0", texact.start_server(),
         "ws/compatibility/1.0/scenes/blend.txtpb", "saved.json"], text=True)
    assert out.split() == ["texact", "PASS", "0", "OK", "INVALID_ARGUMENT", "PASS"]


def test_the_python_program_of_1_0_runs(texact, package):
    site = pathlib.Path(package.__file__).parents[1]
    subprocess.run([sys.executable, "-B", "-m", "pytest", "-q", "-p", "no:cacheprovider",
                    "ws/compatibility/1.0/client_test.py"], check=True,
                   env=os.environ | {"TEXACT_SERVER": texact.start_server(), "PYTHONPATH": site})
