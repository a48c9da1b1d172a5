"""The Python package, installed with pip, and the service's methods through it."""

import io
import json
import os
import pathlib
import shutil
import signal
import subprocess
import sys
import unittest

import numpy as np
import PIL.Image
import pytest

# Table 3.22 for the numbers in the scene.
BLEND = [222, 14, 95, 81]
SCENE = "ws/examples/blend.txtpb"


@pytest.fixture
def client(texact, package):
    with package.Client(texact.start_server()) as connected:
        yield connected


def flat(*steps, size=1):
    return {"width": size, "height": size, "steps": list(steps)}


def textured(image, size):
    return flat({"tex_image": image}, {"enable": "GL_TEXTURE_2D"},
                {"tex_parameters": {"min_filter": "nearest", "magFilter": "NEAREST"}},
                {"draw": {"shape": {"kind": "SQUARE"}}}, size=size)


def test_the_examples_run(texact, package):
    address = texact.start_server()
    run = subprocess.run(
        [sys.executable, "-B", "-m", "pytest", "-p", "no:cacheprovider", "--noconftest",
         "ws/examples/client/tint_test.py"], capture_output=True, text=True,
        env=os.environ | {"TEXACT_SERVER": address, "PYTHONPATH": package.__path__[0] + "/.."})
    assert "2 passed" in run.stdout, run.stdout
    out = subprocess.check_output(["ws/examples/client/render", address, SCENE, "a.png"], text=True)
    assert out == "texact reference: PASS\n"
    assert list(PIL.Image.open("a.png").getpixel((0, 0))) == BLEND


def test_raw_and_png_agree(client):
    assert client.render(SCENE).image[0, 0].tolist() == BLEND
    png = PIL.Image.open(io.BytesIO(client.render_png("ws/examples/can.txtpb")))
    assert np.array_equal(png, client.render("ws/examples/can.txtpb").image)


@pytest.mark.parametrize("dtype, one", [("u1", 255), (">u2", 65535), ("f8", 1)])
@pytest.mark.parametrize("channels", [1, 3, 4])
def test_an_array_comes_back_the_same_way_up(client, package, dtype, one, channels):
    given = np.random.default_rng(0).integers(0, 256, (5, 5, channels))
    image = client.render(textured(package.pixels((given * one / 255).astype(dtype)), 5)).image
    assert np.array_equal(image[..., :channels], given)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_a_scene_loads_however_it_was_saved(texact, package, encoding):
    text = "# café\n" + pathlib.Path(SCENE).read_text().replace(": BLEND", ": gl_Blend")
    pathlib.Path("a.txtpb").write_text(text, encoding, newline="\r\n")
    assert package.load_scene("a.txtpb") == package.load_scene(SCENE)


def test_json_and_binary_load(texact, package):
    from google.protobuf import json_format
    scene = package.load_scene("ws/examples/can.txtpb")
    pathlib.Path("a.json").write_text(json.dumps(json_format.MessageToDict(scene)))
    pathlib.Path("a.binpb").write_bytes(scene.SerializeToString())
    assert package.load_scene("a.json") == package.load_scene("a.binpb") == scene


def test_a_typing_error_gets_its_place_and_the_nearest_name(texact, package):
    pathlib.Path("a.txtpb").write_text("width: 1\nsteps { enable: TEXTUR_2D }")
    for scene, message in [("a.txtpb", r"a.txtpb:2:17.*did you mean TEXTURE_2D"),
                           (flat({"enable": "FOGG"}), r"steps\[0\].enable.*did you mean FOG"),
                           (flat({"tex_env": {"mod": 1}}), "did you mean mode"),
                           (flat({"enable": "FOG", "disable": "FOG"}), "one command"),
                           ({"width": 1.5}, "scene.width"), ("none.txtpb", "cannot read none")]:
        with pytest.raises(package.SceneError, match=message):
            package.load_scene(scene)


def test_a_dict_takes_what_python_programs_have(package):
    shift = np.eye(4)
    shift[0, 3] = 5
    scene = package.load_scene({"width": np.float64(8), "steps": [
        {"enable": np.str_("blend"), "disable": None}, {"tex_image": {"data": bytearray(b"ab")}},
        {"load_matrix": {"values": shift}}, package.load_scene(flat({"enable": 7})).steps[0]]})
    assert (scene.width, scene.steps[0].enable, scene.steps[1].tex_image.data,
            scene.steps[2].load_matrix.values[12], scene.steps[3].enable) == (8, 0xBE2, b"ab", 5, 7)


def test_a_request_chooses_its_engine(client):
    scene = flat({"draw_pixels": {"width": 1, "values": [1, 2, 3, 4]}})
    for engine, kinds in [("reference", []), ("fast", ["FELL_BACK"])]:
        said = client.render(scene, engine=engine).details.diagnostics
        assert [each.Kind.Name(each.kind) for each in said] == kinds
        assert client.render(SCENE, engine=engine).image[0, 0].tolist() == BLEND


def test_a_batch_has_a_status_for_each_item(client, package):
    first, bad, large, last = client.render_batch([SCENE, flat(size=0), flat(size=8192), SCENE])
    assert first.image[0, 0].tolist() == last.image[0, 0].tolist() == BLEND
    assert (bad.code, large.code) == ("INVALID_ARGUMENT", "RESOURCE_EXHAUSTED")
    batch = client.render_batch([SCENE, "none.txtpb"])
    assert next(batch).image[0, 0].tolist() == BLEND
    with pytest.raises(package.SceneError):
        next(batch)


def test_explain(client, package):
    assert "Ideal: (222, 14, 95, 81)" in client.explain(SCENE, 0, 0)
    with pytest.raises(package.ServerError, match="INVALID_ARGUMENT.*outside"):
        client.explain(SCENE, -1, 0)


def test_verify_names_the_wrong_pixel(client, package):
    image = client.render(SCENE).image
    client.assert_legal(SCENE, image, strict=True)
    client.assert_legal(SCENE, image[..., :3], strict=True)
    image[1, 2, 0] -= 20
    with pytest.raises(AssertionError, match=r"pixel \(2, 1\)"):
        client.assert_legal(SCENE, image)
    with pytest.raises(package.ServerError, match="image: it is"):
        client.verify(SCENE, image[1:])


@pytest.mark.parametrize("mode", ["RGB", "L", "P", "LA"])
def test_verify_takes_any_kind_of_png(client, mode):
    scene = flat({"clear": {"color": [0.2, 0.2, 0.2, 1]}},
                 {"draw": {"shape": {"kind": 1}, "colors": {"size": 3, "values": [0.4] * 3}}})
    for grey, status in [(102, "PASS"), (51, "FAIL")]:
        file = io.BytesIO()
        PIL.Image.new("RGB", (1, 1), (grey,) * 3).convert(mode).save(file, "PNG")
        verdict = client.verify(scene, file.getvalue())
        assert verdict.Status.Name(verdict.status) == status


def test_a_picture_alone_is_not_failed_for_what_it_cannot_show(client, package):
    texel = package.pixels(np.full((1, 1, 4), 60, np.uint8), internal_format="RGBA4")
    # With 4 bits it is 51 or 68, and with 8 it is 60. Far from those, no storage explains it.
    for value, status in [(68, "PASS"), (60, "PASS"), (74, "SKIP"), (200, "FAIL")]:
        verdict = client.verify(textured(texel, 1), np.full((1, 1, 4), value, np.uint8))
        assert verdict.Status.Name(verdict.status) == status
    with pytest.raises(unittest.SkipTest, match="how the image of steps.0.* is stored"):
        client.assert_legal(textured(texel, 1), np.full((1, 1, 4), 74, np.uint8))
    scene = flat({"enable": 1}, {"get": {"pname": "VIEWPORT"}}, {"draw": {"shape": {"kind": 1}}})
    rendering = client.render(scene)
    client.assert_legal(scene, rendering.image)
    rendering.details.errors[0].call = ""
    client.assert_legal(scene, rendering)
    rendering.details.answers[0].values[2] = 7
    with pytest.raises(AssertionError, match=r"steps\[1\]"):
        client.assert_legal(scene, rendering)


def verdict_by_default(client, name):
    scene = client.get_case(name).scene
    return client.verify(scene, client.render(scene).details)


def test_the_reference_passes_the_whole_suite_with_every_default(client):
    verdicts = {name: verdict_by_default(client, name) for name in client.list_cases()}
    assert "query.state.limits" in verdicts
    assert {name: verdict.reason for name, verdict in verdicts.items()
            if verdict.status != verdict.PASS and not verdict.undefined} == {}


def test_limits_and_extensions_that_are_not_known_fail_no_driver(texact, package):
    with package.Client(texact.start_server("--driver=softpipe")) as mesa:
        for name, status in [("query.state.limits", "PASS"), ("proxy.3d.too_large", "PASS"),
                             ("query.tex_env.lighting_mode_hp", "SKIP")]:
            verdict = verdict_by_default(mesa, name)
            assert verdict.Status.Name(verdict.status) == status, verdict.reason


def test_a_limit_must_be_legal_and_keep_its_value(client):
    scene = flat(*[{"get": {"pname": "MAX_TEXTURE_SIZE", "integer": True}}] * 2)
    rendering = client.render(scene).details
    for first, second, status in [(64, 64, "PASS"), (32, 32, "FAIL"), (64, 128, "FAIL")]:
        rendering.answers[0].values[0], rendering.answers[1].values[0] = first, second
        verdict = client.verify(scene, rendering)
        assert verdict.Status.Name(verdict.status) == status


def test_an_implementation_can_test_itself(texact, client, package):
    mine = package.Client(texact.start_server(texact.unruly, TROUBLE="wrong"))
    info = mine.describe().driver_info
    failed = []
    for name in client.list_cases(filter="env.*.rgb,wrap.2d.*"):
        scene = client.get_case(name, driver_info=info).scene
        rendering = mine.render(scene)
        verdict = client.verify(scene, rendering.details, driver_info=info)
        assert (client.verify(scene, rendering.image).status == verdict.FAIL) == (
            verdict.status == verdict.FAIL)
        failed += [name] * (verdict.status == verdict.FAIL)
    assert failed == ["env.blend.rgb"]
    with pytest.raises(package.ServerError, match="NOT_FOUND.*did you mean env.blend.rgb"):
        client.get_case("env.blnd.rgb")
    info.version = "1.1"
    del info.extensions[:]
    assert "OpenGL 1.3" in client.get_case("env.add.rgb", driver_info=info).skip_reason
    info.extensions.append("ARB_texture_env_add")
    assert not client.get_case("env.add.rgb", driver_info=info).skip_reason
    info.limits["gl_alfa_bits"] = 0
    with pytest.raises(package.ServerError, match="INVALID_ARGUMENT.*did you mean ALPHA_BITS"):
        client.get_case("env.add.rgb", driver_info=info)


def test_a_batch_notices_a_frozen_server(texact, package):
    address = texact.start_server()
    batch = package.Client(address).render_batch(iter(lambda: {"width": 1, "height": 1}, None))
    next(batch)
    texact.started[0].send_signal(signal.SIGSTOP)
    try:
        with pytest.raises(package.ServerError, match="UNAVAILABLE"):
            list(batch)
    finally:
        texact.started[0].send_signal(signal.SIGCONT)


@pytest.mark.parametrize("way", ["editable", "sdist"])
def test_other_ways_to_install(texact, pytestconfig, way):
    for part in ["clients/python", "proto/texact"]:
        shutil.copytree(pytestconfig.rootpath / part, pathlib.Path("checkout", part))
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", "--system-site-packages",
                    "venv"], check=True)
    what = ["--editable", "checkout/clients/python"]
    if way == "sdist":
        build = f"import setuptools.build_meta as b; b.build_sdist({os.getcwd()!r})"
        subprocess.run([sys.executable, "-c", build], cwd="checkout/clients/python", check=True)
        shutil.rmtree("checkout")
        what = list(pathlib.Path().glob("texact-*.tar.gz"))
    subprocess.run(["venv/bin/python", "-m", "pip", "install", "--quiet", "--no-index", "--no-deps",
                    "--no-build-isolation", "--no-cache-dir", *what], check=True)
    use = f"import texact; print(texact.Client({texact.start_server()!r}).describe().driver_info)"
    assert b"texact reference" in subprocess.check_output(["venv/bin/python", "-I", "-c", use])
