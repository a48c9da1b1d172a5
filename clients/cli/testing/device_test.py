"""The round trip of export, the C player and verify."""

import os
import pathlib
import re
import resource
import signal
import struct
import subprocess

import pytest

# Pictures, errors, queries, images read back, and each way of giving vertices.
MIXED = ("--filter=env.*.rgb,error.tex_env.*,query.level.*,get_image.target.?d*,compress*,"
         "coord.*.shared")
PLUGIN = "ws/examples/plugin/osmesa_plugin.c"


def build_player(*words):
    subprocess.run(["cc", "-std=c99", "-Wall", "-Wextra", "-Werror", "-Idevice", "-oplayer",
                    "device/texact_player.c", *words, "-lOSMesa"], check=True)


def play(trouble="", flags=()):
    return subprocess.run(["./player", *flags, "device/cases.bin", "device/results.bin"],
                          env=os.environ | {"TROUBLE": trouble}).returncode


def reasons(texact):
    return "\n".join(case.get("reason", "") for case in texact.results()["cases"])


def test_gives_the_verdicts_of_a_direct_run(texact):
    baseline = "--baseline=ws/conformance/baselines/llvmpipe.csv"
    texact("export", MIXED, "--out=device")
    build_player(PLUGIN)
    assert play() == 0
    texact("verify", "device", "--out=out", baseline)
    texact("check", "--driver=osmesa", MIXED, "--out=direct", baseline)
    assert texact.statuses() == texact.statuses("direct")
    assert "ExpectedFail" in texact.statuses().values()


def test_the_player_goes_on_after_a_crash(texact):
    texact("export", "--filter=env.*.rgb", "--out=device")
    build_player("ws/clients/cli/testing/unruly_plugin.c")
    assert play("crash") != 0
    assert "lacks 1 cases" in texact("verify", "device", code=2)
    assert play("crash") == 0
    texact("verify", "device", "--out=out", code=1)
    assert list(texact.statuses().values()) == ["Pass", "Pass", "Pass", "Crash", "Pass"]
    assert re.search(r"crashed in gl\w+, at steps\[\d+\]\.tex_env", reasons(texact))


def test_damaged_or_foreign_results_accuse_no_one(texact):
    texact("export", "--filter=env.*.rgb", "--out=device")
    build_player(PLUGIN)
    assert play() == 0
    results = pathlib.Path("device/results.bin")
    results.write_bytes(results.read_bytes()[:-100])
    assert "lacks 1 cases" in texact("verify", "device", "--out=out", code=2)
    assert list(texact.statuses().values()) == ["Pass"] * 4
    assert texact.junit_errors() == ["the run stopped before its last case"]
    assert play() == 0
    texact("verify", "device", "--renderer=pipe")
    assert "does not match" in texact("verify", "device", "--renderer=GPU", code=2)

    texact("export", "--filter=env.*.rgba", "--like=device/results.bin", "--out=other")
    assert "another export" in texact("verify", "other", "device/results.bin", code=2)


def test_an_export_keeps_what_the_devices_results_need(texact):
    texact("export", "--filter=env.*.rgb", "--out=device")
    build_player(PLUGIN)
    assert play() == 0
    texact("export", "--filter=env.*.rgb", "--out=device")
    assert not pathlib.Path("device/earlier").exists()
    texact("export", "--filter=env.*.rgba", "--like=device/results.bin", "--out=device")
    assert "another export" in texact("verify", "device", code=2)
    assert "5 Pass" in texact("verify", "device/earlier/1")


# The player's own blocks, of which there may be 4 MB at a time.
SMALL_HEAP = """
#include <malloc.h>
void* __real_calloc(size_t count, size_t size);
void __real_free(void* block);
static size_t used;
void* __wrap_calloc(size_t count, size_t size) {
  void* block = used + count * size > 4000000 ? NULL : __real_calloc(count, size);
  used += malloc_usable_size(block);
  return block;
}
void __wrap_free(void* block) {
  const size_t size = malloc_usable_size(block);
  used -= size < used ? size : used;
  __real_free(block);
}
"""


def test_a_device_with_little_memory_skips_only_what_cannot_fit(texact):
    draw = "steps { draw { submission: IMMEDIATE shape { kind: SQUARE divisions: 150 } } }"
    # The first has more than 4 MB of calls, and the second of texels.
    pathlib.Path("long.txtpb").write_text("width: 64 height: 64 " + draw)
    pathlib.Path("wide.txtpb").write_text(
        "width: 8 height: 8 steps { tex_image { width: 1024 height: 1024 } } "
        "steps { get_tex_image { format: RGBA } } " + draw.replace("150", "1"))
    texact("export", "long.txtpb", "--out=long")
    assert pathlib.Path("long/cases.bin").stat().st_size > 8e6
    texact("export", "long.txtpb", "wide.txtpb", "ws/examples/blend.txtpb", "--out=device")
    pathlib.Path("heap.c").write_text(SMALL_HEAP)
    build_player(PLUGIN, "heap.c", "-Wl,--wrap=calloc,--wrap=free")
    assert play() == 0
    texact("verify", "device", "--out=out")
    assert list(texact.statuses().values()) == ["Pass", "Skip", "Pass"]
    assert "needs more memory than the device has" in reasons(texact)


@pytest.mark.parametrize("reads", ["read_pixels", "NULL"])
def test_a_target_of_one_size(texact, reads):
    source = pathlib.Path(PLUGIN).read_text().replace("read_pixels, destroy", reads + ", destroy")
    source = source.replace("  struct context* context =\n      calloc",
                            "  width = 320, height = 240;\n  struct context* context = calloc")
    assert "320" in source
    pathlib.Path("fixed.c").write_text(source)
    cases = "--filter=basic.*,scissor.*,update.copy*,primitive.point*"
    texact("export", cases, "--out=device")
    build_player("fixed.c", "-Wno-unused-function")
    assert play(flags=["--target=320x240"]) == 0
    baseline = "--baseline=ws/conformance/baselines/llvmpipe.csv"
    texact("verify", "device", "--out=out", baseline)
    texact("check", "--driver=osmesa", cases, "--out=direct", baseline)
    assert texact.statuses() == texact.statuses("direct")

    pathlib.Path("tall.txtpb").write_text(
        "width: 8 height: 241 steps { draw { shape { kind: SQUARE } } }")
    pathlib.Path("device/results.bin").unlink()
    texact("export", "tall.txtpb", "ws/examples/blend.txtpb", "--out=device")
    assert play(flags=["--target=320"]) == 2
    assert play(flags=["--target=320x240"]) == 0
    texact("verify", "device", "--out=out")
    assert "needs a larger target than the device has" in reasons(texact)


def test_damaged_cases_stop_the_player_with_the_cause(texact):
    texact("export", "--filter=basic.texels", "--out=device")
    build_player(PLUGIN)
    cases = pathlib.Path("device/cases.bin")
    whole = cases.read_bytes()
    for damaged, cause in [(whole[:-9], "cut short"), (whole[:8], "cut short"),
                           (whole[:32] + b"\xff" * 4 + whole[36:], "damaged")]:
        cases.write_bytes(damaged)
        pathlib.Path("results.bin").unlink(missing_ok=True)
        run = subprocess.run(["./player", cases, "results.bin"], capture_output=True, text=True)
        assert run.returncode == 2 and cause in run.stderr


@pytest.mark.parametrize("trouble", ["short cases", "full disk"])
def test_the_players_own_trouble_accuses_no_one(texact, trouble):
    texact("export", "--filter=env.*.rgb", "--out=device")
    build_player(PLUGIN)
    assert play() == 0
    results = pathlib.Path("device/results.bin")
    whole = results.read_bytes()
    results.unlink()
    if trouble == "short cases":
        pathlib.Path("short.bin").write_bytes(pathlib.Path("device/cases.bin").read_bytes()[:-9])
        assert subprocess.run(["./player", "short.bin", results]).returncode == 2
    else:
        # The disk fills at the very end of a chunk, which is how a crash leaves the file.
        end = 8
        while struct.unpack_from("<II", whole, end) != (3, 2):
            end += 12 + struct.unpack_from("<I", whole, end + 8)[0]

        def limit():
            signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
            resource.setrlimit(resource.RLIMIT_FSIZE, (end, end))

        assert subprocess.run(["./player", "device/cases.bin", results], preexec_fn=limit,
                              capture_output=True).returncode == 2
    assert "lacks" in texact("verify", "device", code=2)
    assert play() == 0
    assert "5 Pass" in texact("verify", "device")


def test_a_function_is_called_by_a_name_that_the_device_has(texact):
    source = pathlib.Path(PLUGIN).read_text().replace(
        "  (void)context;\n", '  (void)context;\n  if (strstr(name, "OES")) return NULL;\n')
    assert "OES" in source
    pathlib.Path("desktop.c").write_text(source)
    texact("export", "--filter=entry.glcleardepthf", "--out=device")
    build_player("desktop.c")
    assert play() == 0
    assert "1 Pass" in texact("verify", "device")
