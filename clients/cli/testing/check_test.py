"""check, render, serve and list, as a user runs them."""

import collections
import json
import pathlib
import re
import subprocess
import xml.etree.ElementTree as ElementTree

import grpc
import pytest
from PIL import Image, ImageChops

BLEND = "ws/examples/blend.txtpb"
BLEND_JSON = {"width": 4, "height": 4, "steps": [
    {"texImage": {"internalFormat": "INTENSITY", "width": 1, "values": [200, 100, 50, 128]}},
    {"tex_env": {"mode": "BLEND", "color": [1, 0, 0.2, 0.2]}},
    {"enable": "TEXTURE_2D"},
    {"draw": {"shape": {"kind": "SQUARE"}, "colors": {"size": 4, "values": [0.4, 0.25, 1, 0.75]}}},
]}


@pytest.mark.parametrize("remote", [False, True])
@pytest.mark.parametrize("driver", ["reference", "llvmpipe", "softpipe"])
def test_26_cells_pass_and_4_are_undefined(texact, driver, remote):
    flag = texact.serve("--driver=" + driver) if remote else "--driver=" + driver
    out = texact("check", flag, "--filter=env.*", "--out=out")
    assert collections.Counter(texact.statuses().values()) == {"Pass": 26, "Skip": 4}
    assert re.search(r"INTENSITY +Pass +Pass +undefined +Pass +Pass", out)
    for case in texact.results()["cases"]:
        if case["status"] == "Skip":
            assert re.match(r"undefined: .*DECAL.*; the driver", case["reason"])
    assert len(list(ElementTree.parse("out/junit.xml").iter("testcase"))) == 30
    assert pathlib.Path("out/failures.csv").read_text() == ""


@pytest.mark.parametrize("remote", [False, True])
def test_blend_as_text_and_as_json(texact, remote):
    flags = [texact.serve()] if remote else []
    pathlib.Path("blend.json").write_text(json.dumps(BLEND_JSON))
    for scene in [BLEND, "blend.json"]:
        texact("render", scene, "--out=a.png", *flags)
        assert Image.open("a.png").getcolors() == [(16, (222, 14, 95, 81))]


def test_the_gallery_shows_what_the_examples_render(texact):
    scenes = [each for each in pathlib.Path("ws/examples").glob("*.txtpb") if each.stem != "blend"]
    assert len(scenes) >= 12
    for scene in scenes:
        texact("render", str(scene), "--out=a.png")
        shown = Image.open(f"ws/docs/gallery/{scene.stem}.png")
        difference = ImageChops.difference(Image.open("a.png"), shown)
        assert max(high for _, high in difference.getextrema()) <= 1, scene


@pytest.mark.parametrize("words, cause", [
    (["render", "absent.txtpb", "--out=a.png"], "absent.txtpb.*No such file"),
    (["render", "typo.txtpb", "--out=a.png"], "typo.txtpb:1:.*width"),
    (["check", "--driver=reference", "short.txtpb"], r"short.txtpb.*steps\[0\].tex_image"),
    (["check", "--driver=egl:./libabsent.so"], "libabsent.so"),
    (["check", "--driver=plugin:libm.so.6"], "texact_get_plugin"),
    (["check", "--driver=lvmpipe"], "llvmpipe"),
    (["check"], "--driver is missing"),
    (["render", "typo.txtpb", "--out=./typo.txtpb"], "the scene itself"),
    (["list", "--filter=env.*, wrapp.*"], r'"wrapp\.\*"'),
    (["check", "--driver=reference", "--filter=nothing"], "nothing"),
    (["check", "--driver=reference", "--filter=env.decal.alpha"], "nothing was judged"),
    (["check", "--driver=reference", "--baseline=absent.csv"], "absent.csv"),
    (["check", "--driver=reference", "--levle=full"], "level"),
    (["explain", BLEND, "--pixel=4,0"], "outside the 4x4"),
    (["compare", "one", "two"], "one"),
    (["verify", "nowhere"], "nowhere"),
])
def test_what_cannot_run_exits_2_with_the_cause(texact, words, cause):
    pathlib.Path("typo.txtpb").write_text("widht: 1")
    pathlib.Path("short.txtpb").write_text(
        "width: 1 height: 1 steps { tex_image { width: 9 values: 1 } }")
    assert re.search(cause, texact(*words, code=2))


def test_a_port_in_use_and_a_server_that_is_gone_are_errors(texact):
    flag = texact.serve()
    address = flag.removeprefix("--driver=grpc:")
    assert address in texact("serve", "--listen=" + address, code=2)
    texact.started[0].terminate()
    assert texact.started[0].wait() == 0
    assert address in texact("check", flag, code=2)


def test_the_server_has_health_and_reflection(texact):
    address = texact.serve().removeprefix("--driver=grpc:")
    with grpc.insecure_channel(address, [("grpc.enable_http_proxy", 0)]) as channel:
        # Field 1 of the reply is SERVING. Field 7 of the request is list_services.
        assert channel.unary_unary("/grpc.health.v1.Health/Check")(b"") == b"\x08\x01"
        reflect = channel.stream_stream(
            "/grpc.reflection.v1alpha.ServerReflection/ServerReflectionInfo")
        [services] = reflect(iter([b"\x3a\x00"]))
    assert b"texact.v1.RenderService" in services


def test_a_baseline_expects_failures_and_notices_fixes(texact):
    check = ["check", texact.unruly, "--filter=env.*.rgb", "--out=out"]
    out = texact(*check, code=1, TROUBLE="wrong")
    assert re.search(r"env.blend.rgb: Fail\n +pixel \(\d+, \d+\) observed .*, legal ", out)
    pathlib.Path("out/failures.csv").rename("known.csv")
    texact(*check, "--baseline=known.csv", TROUBLE="wrong")
    assert texact.statuses()["env.blend.rgb"] == "ExpectedFail"
    texact(*check, "--baseline=known.csv", code=1)
    assert texact.statuses()["env.blend.rgb"] == "UnexpectedImprovement(Pass)"


def test_a_baseline_from_a_spreadsheet(texact):
    pathlib.Path("known.csv").write_text("name;status\r\n\r\n env.blend.rgb ; Fail\r\n", "utf-16")
    texact("check", texact.unruly, "--filter=env.*.rgb", "--baseline=known.csv", TROUBLE="wrong")


def test_skip_and_flake_lists(texact):
    pathlib.Path("list.txt").write_text("# Not written yet.\n^env\\.blend\n")
    for flag, status in [("--skips", "Skip"), ("--flakes", "Flake")]:
        texact("check", texact.unruly, "--filter=env.*.rgb", "--out=out", flag, "list.txt",
               TROUBLE="wrong")
        assert texact.statuses()["env.blend.rgb"] == status


def test_the_shards_together_are_the_suite(texact):
    whole = texact("list", "--level=full").split()
    parts = [texact("list", "--level=full", f"--shard={i}/7").split() for i in range(1, 8)]
    assert sorted(sum(parts, [])) == sorted(set(whole))
    assert all(parts)


def test_a_rotation_needs_an_axis_whatever_its_angle(texact):
    pathlib.Path("a.txtpb").write_text("width: 1 height: 1 steps { rotate { angle: 0 } }")
    assert "steps[0].rotate: it has no axis" in texact("render", "a.txtpb", "--out=a.png", code=2)


def test_repeated_filters_add_up_in_the_suites_order(texact):
    repeated = texact("list", "--filter=wrap.2d.*", "--filter=env.*", "--filter=env.add.*")
    assert repeated == texact("list", "--filter=env.*,wrap.2d.*")
    assert "wrapp" in texact("list", "--filter=wrapp.*", "--filter=env.*", code=2)


@pytest.mark.parametrize("flag, line, status", [
    ("--skips", "blend.{}$", "Skip"), ("--flakes", "blend.{}$", "Flake"),
    ("--baseline", "env.blend.{},Fail", "ExpectedFail")])
def test_repeated_lists_add_up(texact, flag, line, status):
    for name in ["rgb", "rgba"]:
        pathlib.Path(name).write_text(line.format(name))
    texact("check", texact.unruly, "--filter=env.*.rgb,env.*.rgba", "--out=out", flag, "rgb",
           flag, "rgba", TROUBLE="wrong")
    assert texact.statuses()["env.blend.rgb"] == texact.statuses()["env.blend.rgba"] == status


def test_baselines_that_disagree_are_refused(texact):
    pathlib.Path("a.csv").write_text("env.add.rgb,Fail")
    pathlib.Path("b.csv").write_text("env.add.rgb,Crash")
    assert "b.csv:1: env.add.rgb is listed as both" in texact(
        "check", "--driver=reference", "--baseline=a.csv", "--baseline=b.csv", code=2)


def test_repeated_limits_add_up(texact):
    server = texact.serve("--limits=steps=1", "--limits=target_pixels=100")
    assert "steps" in texact("render", BLEND, "--out=a.png", server, code=2)


def test_a_flag_that_overrides_another_says_so(texact):
    out, err = texact.start("list", "--level=full", "--level=quick").communicate()
    assert (out, err) == (texact("list"), "texact: --level=quick overrides --level=full\n")


@pytest.mark.parametrize("redirection, cause", [(">/dev/full", "No space"), (">&-", "Bad file")])
@pytest.mark.parametrize("words", [
    "list", "list --filter=env.add.rgb", "--help", "--version", f"explain {BLEND} --pixel=0,0",
    "check --driver=reference --filter=env.add.rgb --out=out", "export --filter=env.* --out=out",
    "--driver=reference --deqp-case=env.add.rgb"])
def test_output_that_is_lost_is_an_error(texact, words, redirection, cause):
    run = subprocess.run(f"ws/clients/cli/texact {words} {redirection}", shell=True,
                         stderr=subprocess.PIPE, text=True)
    assert run.returncode == 2
    assert "cannot write to standard output: " + cause in run.stderr


@pytest.mark.parametrize("steps", [
    "", "steps { translate { x: 9 } } steps { draw { shape { kind: SQUARE } } }",
    "steps { draw { shape { kind: SQUARE } } } steps { clear { color: [1, 0, 0, 1] } }"])
def test_a_scene_with_nothing_to_judge_is_no_pass(texact, steps):
    scene = pathlib.Path("a.txtpb")
    scene.write_text("width: 4 height: 4 " + steps)
    check = ["check", "--driver=reference", "a.txtpb", "--out=out"]
    assert "nothing was judged" in texact(*check, code=2)
    assert "no pixel could be judged" in texact.results()["cases"][0]["reason"]
    assert texact.junit_errors() == ["nothing was judged"]
    scene.write_text(scene.read_text() + " steps { get { pname: VIEWPORT } }")
    assert "1 Pass" in texact(*check)


def test_a_baseline_entry_may_be_for_some_drivers_only(texact):
    name = "wrap.border_texels.2d.clamp"

    def status(*lines, code=0):
        pathlib.Path("known.csv").write_text("".join(f"{name},{line}\n" for line in lines))
        said = texact("check", "--driver=softpipe", "--filter=" + name, "--baseline=known.csv",
                      "--diagnosis=0", "--out=out", code=code)
        return said if code == 2 else texact.statuses()[name]

    assert status("Fail,driver=^softpipe.*Mesa \\d") == "ExpectedFail"
    assert status("Fail,Driver=llvmpipe", code=1) == "Fail"
    assert status("Fail,driver=softpipe", "Crash", "Timeout,driver=other") == "ExpectedFail"
    assert status("Fail", "Crash,driver=softpipe", code=1) == "Fail"
    assert "known.csv:1: driver= takes a regular expression" in status("Fail,driver=(", code=2)
