"""OpenGL ES may keep an image at any resolution, on every route to it."""

import os
import pathlib
import subprocess

import pytest

from conftest import skip_without_es

COARSE = "--driver=plugin:ws/clients/cli/testing/libcoarse_es.so"
SOME = "--filter=env.*,update.*"
TEXTURING = ("--filter=basic.*,env.*,combine.rgb.*,combine.scale.*,wrap.*,filter.*,"
             "generate_mipmap.*,pixels.*,update.*,large.*")
MESA = {"LIBGL_ALWAYS_SOFTWARE": "1", "GALLIUM_DRIVER": "llvmpipe"}


@pytest.fixture(autouse=True)
def es():
    skip_without_es()


def sizes(info):
    return {(row["format"], row["type"]): row["bits"] for row in info["texel_sizes"]}


@pytest.mark.parametrize("bits, trouble", [(4, ""), (6, "truncate")])
def test_a_coarse_driver_fails_only_what_mesa_does(texact, bits, trouble):
    out = texact("check", COARSE, "--out=out", TEXTURING,
                 "--baseline=ws/conformance/baselines/gles1.csv",
                 BITS=str(bits), TROUBLE=trouble, **MESA)
    assert f"RGBA {bits}-{bits}-{bits}-{bits}, " in out
    assert f"LUMINANCE {bits}, ALPHA {bits}, " in pathlib.Path("out/report.html").read_text()
    measured = sizes(texact.results()["driver_info"])
    assert measured["RGB", "UNSIGNED_BYTE"] == [bits, bits, bits, 0]
    assert measured["RGB", "UNSIGNED_SHORT_5_6_5"] == [5, 6, 5, 0]


def test_the_resolution_may_depend_on_the_size(texact):
    out = texact("check", COARSE, "--filter=env.*,large.*", BITS="4", TROUBLE="large", **MESA)
    assert "RGBA 4-4-4-4 or more" in out


def test_a_fault_is_not_taken_for_coarse_storage(texact):
    out = texact("check", COARSE, "--filter=env.replace.*", "--out=out", code=1,
                 BITS="4", TROUBLE="dark", **MESA)
    assert "RGBA 8-8-8-8" in out
    assert set(texact.statuses().values()) == {"Fail", "Skip"}


def test_an_export_measures_the_device(texact):
    texact("export", "--api=gles1", SOME, "--out=device")
    subprocess.run(["cc", "-Idevice", "-oplayer", "device/texact_player.c",
                    "ws/clients/cli/testing/coarse_es_plugin.c", "-lEGL", "-lOpenGL"], check=True)
    subprocess.run(["./player", "device/cases.bin", "device/results.bin"], check=True,
                   env=os.environ | MESA | {"BITS": "4"})
    assert "RGBA 4-4-4-4" in texact("verify", "device", "--out=out")
    texact("check", COARSE, SOME, "--out=direct", BITS="4", **MESA)
    assert texact.statuses() == texact.statuses("direct")


def test_verify_takes_the_sizes_or_asks_for_them(texact, package):
    with package.Client(texact.start_server(COARSE, BITS="4", **MESA)) as client:
        info = client.describe().driver_info
        scene = client.get_case("env.modulate.rgba", driver_info=info).scene
        image = client.render(scene).image

        def verdict(picture):
            answer = client.verify(scene, picture, driver_info=info)
            return answer.Status.Name(answer.status), answer.reason

        assert verdict(image)[0] == "PASS"
        assert verdict(image // 2)[0] == "FAIL"
        del info.texel_sizes[:]
        status, reason = verdict(image)
        assert status == "SKIP" and "texel_sizes" in reason
        assert verdict(image // 2)[0] == "FAIL"
