"""Findings, their reproducers, explain and compare."""

import base64
import json
import pathlib
import subprocess
import xml.etree.ElementTree as ElementTree

import PIL.Image
import pytest

import mesa


def run_program(finding):
    command = finding["how_to_run"].replace("cc ", "cc -Wall -Werror ", 1)
    return subprocess.run(command, shell=True, cwd="out", capture_output=True, text=True)


@pytest.mark.parametrize("cases, hypothesis", [
    ("wrap.border_texels.?d.*", "border_texels_dropped"),
    ("target.precedence.*", "incomplete_falls_back"),
    ("error.get.*", "get_image_takes_indices"),
    ("query.state.*", "integer_matrix_scaled"),
    ("primitive.bitmap.*,primitive.draw_pixels.*", "raster_coordinates_lost"),
    ("pixels.unpack.*", "index_rows_misplaced"),
    ("update.copy_image.*", "copy_transfer_garbage"),
    pytest.param("lighting.two_side.*", "back_tracks_only_red", marks=pytest.mark.skipif(
        mesa.release() > 22, reason="Mesa has mended it")),
    ("wrap.switch_over.*", "nearest_clamp_reads_border"),
])
def test_a_deviation_of_mesas_is_one_finding_whose_program_shows_it(texact, cases, hypothesis):
    texact("check", "--driver=llvmpipe", "--filter=" + cases, "--out=out", code=1)
    [finding] = texact.results()["findings"]
    assert finding["hypothesis"] == hypothesis
    scene = pathlib.Path("out", finding["scene_file"])
    assert scene.read_text().count("steps") <= 12
    texact("check", "--driver=llvmpipe", str(scene), code=1)
    # A scene that leaves most colours open is a Skip, and a run must judge something.
    texact("check", "--driver=reference", str(scene), "ws/examples/blend.txtpb")
    run = run_program(finding)
    assert run.returncode == 1
    assert "expected" in run.stdout and "observed" in run.stdout


@pytest.mark.parametrize("stored", ["png", "data"])
def test_a_users_large_image_is_shrunk_however_it_is_stored(texact, stored):
    image = PIL.Image.new("RGBA", (256, 256), (200, 100, 50, 255))
    image.save("large.png")
    pixels = {"png": {"file": "large.png"},
              "data": {"width": 256, "height": 256,
                       "data": base64.b64encode(image.tobytes()).decode()}}[stored]
    pathlib.Path("a.json").write_text(json.dumps({"width": 8, "height": 8, "steps": [
        {"tex_image": pixels}, {"tex_parameters": {"min_filter": "NEAREST"}},
        {"tex_env": {"mode": "BLEND"}}, {"enable": "TEXTURE_2D"},
        {"draw": {"shape": {"kind": "SQUARE"}}}]}))
    texact("check", texact.unruly, "a.json", "--out=out", code=1, TROUBLE="wrong")
    [finding] = texact.results()["findings"]
    assert "tex_image { width: 1 " in pathlib.Path("out", finding["scene_file"]).read_text()
    assert len(pathlib.Path("out", finding["program_file"]).read_text().splitlines()) < 100


def test_shrinking_a_long_scene_ends_with_its_time(texact):
    # Trying to drop each of these steps would outlast the test.
    pathlib.Path("a.txtpb").write_text(
        "width: 1 height: 1 " + "steps { tex_env { mode: BLEND } }" * 50000 + """
        steps { tex_image { width: 1 values: [200, 100, 50, 255] } } steps { enable: TEXTURE_2D }
        steps { draw { shape { kind: SQUARE } } }""")
    texact("check", texact.unruly, "a.txtpb", "--out=out", "--diagnosis=1ms", code=1,
           TROUBLE="wrong")
    assert texact.results()["diagnosis_cut_short"]
    assert len(texact.results()["unexplained_cases"]) == 1


def test_a_program_passes_on_a_driver_without_the_fault(texact):
    texact("check", texact.unruly, "--filter=env.*", "--out=out", code=1, TROUBLE="wrong markup")
    [finding] = texact.results()["findings"]
    assert finding["summary"].startswith("GL_BLEND behaves as GL_ADD")
    assert finding["summary"].endswith("explains 5 of 5 failures")
    assert run_program(finding).returncode == 0


def test_a_drivers_strings_stay_text(texact):
    out = texact("check", texact.unruly, "--filter=env.*.rgb", "--out=out", code=1,
                 TROUBLE="crash markup")
    assert "\x1b" not in out
    assert "<img" not in pathlib.Path("out/report.html").read_text()
    assert "<not>" in "".join(ElementTree.parse("out/junit.xml").getroot().itertext())
    assert "<img" in texact.results()["driver_info"]["renderer"]


def test_diagnosis_changes_no_verdict(texact):
    check = ["check", texact.unruly, "--filter=env.*"]
    texact(*check, "--out=out", code=1, TROUBLE="wrong")
    texact(*check, "--out=plain", "--diagnosis=0", code=1, TROUBLE="wrong")
    assert texact.statuses() == texact.statuses("plain")
    assert not texact.results("plain").get("findings")


def test_explain_tells_the_story(texact):
    # The one pixel spans two texels of level 0, and samples level 1 a quarter of the way along.
    pathlib.Path("a.txtpb").write_text("""width: 1 height: 1
        steps { tex_image { format: LUMINANCE width: 4 values: [0, 0, 204, 204] mipmaps: true } }
        steps { tex_parameters { min_filter: LINEAR_MIPMAP_NEAREST } }
        steps { enable: TEXTURE_2D }
        steps { draw { shape { kind: SQUARE units: 1 } colors { size: 3 values: [1, 0.5, 0] }
                       tex_coords { size: 1 values: [0.125, 0.625, 0.125, 0.625] } } }""")
    story = texact("explain", "a.txtpb", "--pixel=0,0")
    for part in ["rho = 2;", "level 1, weight 1", "texel (1, 0) = (0.8, 0.8, 0.8, 1), weight 0.125",
                 "Cv = Cp * Cs = (1, 0.5, 0) * (0.2, 0.2, 0.2)", "section 3.8.13", "Legal"]:
        assert part in story


def test_explain_gives_the_bounds_of_a_channel_that_has_any(texact):
    # An image with no data has any colour, but one without alpha is opaque (table 3.20).
    pathlib.Path("a.txtpb").write_text("""width: 1 height: 1
        steps { tex_image { internal_format: RGB width: 1 } } steps { enable: TEXTURE_2D }
        steps { draw { shape { kind: SQUARE } } }""")
    assert "(Pass): (0..255, 0..255, 0..255, 255)" in texact("explain", "a.txtpb", "--pixel=0,0")


def test_compare_finds_regressions_and_fixes(texact):
    check = ["check", texact.unruly, "--filter=env.*.rgb"]
    texact(*check, "--out=good")
    texact(*check, "--out=bad", code=1, TROUBLE="wrong markup")
    out = texact("compare", "good", "bad", "--out=page.html", code=1)
    assert "Regressions: 1\n  Pass     Fail     env.blend.rgb\n" in out
    page = pathlib.Path("page.html").read_text()
    assert "env.blend.rgb" in page and "<img" not in page
    assert "Fixes: 1\n" in texact("compare", "bad", "good")


def test_compare_is_not_green_for_runs_that_cannot_show_a_regression(texact):
    texact("check", "--driver=reference", "--filter=env.add.*", "--out=add")
    texact("check", "--driver=reference", "--filter=env.blend.*", "--out=blend")
    assert "no case was judged in both add and blend" in texact("compare", "add", "blend", code=2)
    pathlib.Path("cut.json").write_text(json.dumps(texact.results("add") | {"interrupted": True}))
    assert "cut.json stopped before its last case" in texact("compare", "add", "cut.json", code=2)
