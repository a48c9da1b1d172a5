"""A server's limits, cancellation, overload, log and shutdown."""

import concurrent.futures
import io
import itertools
import pathlib
import queue
import re
import signal

import grpc
import numpy as np
import PIL.Image
import PIL.PngImagePlugin
import pytest

from conftest import wait_for

SQUARE = {"draw": {"shape": {"kind": "SQUARE"}}}
# Within the limits, and half a minute's work for the reference.
SLOW = {"width": 2048, "height": 2048, "steps": [SQUARE] * 60}
SMALL = {"width": 1, "height": 1}
RENDER = "/texact.v1.RenderService/Render"


def peak_megabytes(process):
    status = pathlib.Path(f"/proc/{process.pid}/status").read_text()
    return int(re.search(r"VmHWM:\s*(\d+)", status)[1]) / 1024


def cpu_ticks(process):
    return sum(map(int, pathlib.Path(f"/proc/{process.pid}/stat").read_text().split()[13:15]))


def occupy(process, client, scene=SLOW):
    """Gives the future of a rendering that the server has begun."""
    before = cpu_ticks(process)
    future = concurrent.futures.ThreadPoolExecutor().submit(client.render, scene)
    wait_for(lambda: cpu_ticks(process) > before + 20)
    return future


def log_of(process):
    process.terminate()
    log = process.communicate()[1]
    assert process.returncode == 0
    return log.splitlines()


def raw(address, method=RENDER):
    return grpc.insecure_channel(address, [("grpc.enable_http_proxy", 0)]).unary_unary(method)


def bomb():
    file = io.BytesIO()
    PIL.Image.new("1", (8000, 8000)).save(file, "PNG")
    return file.getvalue()


def test_each_limit_is_named_with_its_field_before_memory_is_taken(texact, package):
    client = package.Client(texact.start_server())
    empty = {"tex_image": {"width": 4096, "height": 4096}}
    for size, steps, message in [
        (8192, [], "width times height .* target_pixels"),
        (1, [{"enable": "FOG"}] * 100_001, "steps is above the limit steps"),
        (1, [{"tex_image": {"width": 8192, "height": 8192}}], r"steps\[0\].*texture_texels"),
        (1, [{"tex_image": {"png": bomb()}}], r"steps\[0\].tex_image: png.*png_pixels"),
        (1, [empty] * 9, r"steps\[8\].tex_image.*texture_bytes"),
        (1, [{"pixel_store": {"unpack_skip_rows": 1 << 30}},
             {"tex_image": {"width": 1, "type": "FOG", "data": b"a"}}], r"steps\[1\].*scene_bytes"),
        (1, [empty, {"get_tex_image": {"type": "FLOAT"}}], r"steps\[1\].get_tex.*scene_bytes"),
        (1, [{"draw": {"shape": {"kind": "SPHERE", "divisions": 512}}}] * 170,
         r"steps\[\d+\].draw.*scene_bytes"),
        (4096, [SQUARE] * 64, r"steps\[63\].draw.*fragment_work"),
        (4096, [{"clear": {"depth": 0}}] * 129, r"steps\[128\].clear.*fragment_work"),
    ]:
        with pytest.raises(package.ServerError, match="RESOURCE_EXHAUSTED.*" + message):
            client.render({"width": size, "height": size, "steps": steps})
    assert peak_megabytes(texact.started[0]) < 64


def test_a_message_that_is_large_or_that_would_swell_is_refused(texact, package):
    address = texact.start_server("--limits=message_bytes=20000000,scene_bytes=100000000")
    assert package.Client(address).describe().limits.message_bytes == 20_000_000

    def field(tag, body):
        return tag + bytes([len(body) >> shift & 127 | 128 for shift in (0, 7, 14)] +
                           [len(body) >> 21]) + body

    # scene.steps.tex_env, with five million empty `other` entries.
    swelling = field(b"\x0a", field(b"\x1a", field(b"\x9a\x01", b"\xa2\x06\x00" * 5_000_000)))
    for request, code, message in [(bytes(20_000_001), "RESOURCE_EXHAUSTED", "20000000"),
                                   (swelling, "RESOURCE_EXHAUSTED", "scene_bytes"),
                                   (b"\xff\xff", "INVALID_ARGUMENT", "RenderRequest")]:
        with pytest.raises(grpc.RpcError) as refusal:
            raw(address)(request)
        assert refusal.value.code().name == code and message in refusal.value.details()
    assert peak_megabytes(texact.started[0]) < 150
    assert "did you mean steps" in texact("serve", "--limits=step=1", code=2)


def test_what_is_behind_the_eye_or_outside_the_scissor_is_not_charged(texact, package):
    frustum = {"mode": "PROJECTION", "left": -0.1, "right": 0.1, "bottom": -0.1, "top": 0.1,
               "near": 0.1, "far": 9}
    client = package.Client(texact.start_server("--limits=fragment_work=20000000"))
    sky = client.render({"width": 1280, "height": 720, "steps": [
        {"frustum": frustum}, {"draw": {"shape": {"kind": "SPHERE"}}}, {"enable": "SCISSOR_TEST"},
        {"scissor": {"width": 8, "height": 8}}, *[{"clear": {"depth": 0}}] * 100]})
    assert sky.image.min() == 255


def test_a_client_that_stops_reading_is_cut_off(texact, package):
    address = texact.start_server("--limits=message_bytes=1000", "--timeout=2s")
    stalled = package.Client(address).render_batch([{"width": 4096, "height": 4096}] * 9)
    next(stalled)
    client = package.Client(address)

    def is_full():
        return getattr(next(client.render_batch([SMALL])), "code", "") == "RESOURCE_EXHAUSTED"

    wait_for(is_full)
    wait_for(lambda: not is_full())
    with pytest.raises(package.ServerError, match="CANCELLED.*not read within the server's"):
        list(stalled)
    assert any(" DEADLINE_EXCEEDED " in line and "did not read the answer within 2s" in line
               for line in log_of(texact.started[0]))


@pytest.mark.parametrize("side, texture", [(16, 4095), (4096, 16)])
def test_an_image_is_in_memory_once(texact, package, side, texture):
    client = package.Client(texact.start_server("--driver=fast"))
    client.render(SMALL)
    before = peak_megabytes(texact.started[0])
    texels = np.random.default_rng(0).integers(0, 256, (texture, texture, 4), np.uint8)
    client.render({"width": side, "height": side, "steps": [
        {"tex_image": package.pixels(texels)}, {"tex_parameters": {"min_filter": "NEAREST"}},
        {"enable": "TEXTURE_2D"}, SQUARE]})
    assert peak_megabytes(texact.started[0]) - before < 1.5 * 64


def test_the_largest_target_and_texture_work(texact, package):
    texture = np.random.default_rng(0).integers(0, 256, (4096, 4096, 4), np.uint8)
    scene = {"width": 4096, "height": 4096, "steps": [
        {"tex_image": package.pixels(texture)}, {"tex_parameters": {"min_filter": "NEAREST",
                                                                    "mag_filter": "NEAREST"}},
        {"enable": "TEXTURE_2D"}, SQUARE]}
    assert np.array_equal(package.Client(texact.start_server()).render(scene).image, texture)


@pytest.mark.parametrize("call", ["render", "explain", "verify", "hang"])
def test_a_deadline_stops_the_work(texact, package, call):
    flags = [texact.unruly] if call == "hang" else []
    address = texact.start_server("--jobs=1", "--timeout=1h", *flags, TROUBLE="hang")
    client = package.Client(address, timeout=2)
    with pytest.raises(package.ServerError, match="DEADLINE_EXCEEDED"):
        {"render": lambda: client.render(SLOW), "explain": lambda: client.explain(SLOW, 0, 0),
         "verify": lambda: client.verify(SLOW, np.zeros((2048, 2048, 4), np.uint8)),
         "hang": lambda: client.render("ws/examples/blend.txtpb")}[call]()
    package.Client(address).render(SMALL)
    # Work that ran to its end would be logged as OK.
    statuses = [line.split()[3] for line in log_of(texact.started[0]) if " Describe " not in line]
    assert statuses == ["DEADLINE_EXCEEDED", "OK"]


def test_the_servers_timeout_stops_work_that_has_no_deadline(texact, package):
    slow, small = package.Client(texact.start_server("--timeout=0.5s")).render_batch([SLOW, SMALL])
    assert slow.code == "DEADLINE_EXCEEDED" and "timeout of 500ms" in slow.message
    assert small.image.shape == (1, 1, 4)


def test_overload_is_refused_and_ends_when_the_work_is_cancelled(texact, package):
    address = texact.start_server("--jobs=1", "--queue=0")
    busy = package.Client(address)
    occupy(texact.started[0], busy)
    with pytest.raises(package.ServerError, match="RESOURCE_EXHAUSTED.*overloaded"):
        package.Client(address, timeout=2).render(SMALL)
    pool = concurrent.futures.ThreadPoolExecutor()
    waiting = [pool.submit(package.Client(address).render, SMALL),
               pool.submit(texact, "render", "ws/examples/blend.txtpb", "--out=a.png",
                           "--driver=grpc:" + address)]
    # That is well past gRPC's own five tries.
    assert not concurrent.futures.wait(waiting, timeout=3).done
    busy.close()
    for each in waiting:
        each.result()
    assert any(" Render CANCELLED " in line for line in log_of(texact.started[0]))


def test_sigterm_drains(texact, package):
    address = texact.start_server("--drain=1h", "--timeout=6s", "--jobs=2")
    server = texact.started[0]
    health = raw(address, "/grpc.health.v1.Health/Check")
    # Field 1 of the reply is SERVING, and then NOT_SERVING.
    assert health(b"") == b"\x08\x01"
    client = package.Client(address)
    # One batch never ends, one waits for its next scene, and one call is under way.
    endless = client.render_batch(itertools.repeat(SMALL))
    scenes = queue.SimpleQueue()
    scenes.put(SMALL)
    idle = client.render_batch(iter(scenes.get, None))
    next(endless), next(idle)
    under_way = occupy(server, client)
    server.terminate()
    wait_for(lambda: health(b"") == b"\x08\x02")
    for call in [lambda: client.render(SMALL), lambda: list(endless), lambda: list(idle)]:
        with pytest.raises(package.ServerError, match="UNAVAILABLE.*stopping"):
            call()
    scenes.put(None)
    assert under_way.exception().code == "DEADLINE_EXCEEDED"
    assert server.wait() == 0


def test_work_that_outlasts_the_drain_is_cancelled(texact, package):
    client = package.Client(texact.start_server("--drain=0"))
    future = occupy(texact.started[0], client)
    assert " Render CANCELLED " in log_of(texact.started[0])[0]
    assert future.exception().code == "UNAVAILABLE"


def test_a_second_interrupt_ends_the_drain(texact, package):
    address = texact.start_server("--drain=1h")
    server = texact.started[0]
    future = occupy(server, package.Client(address))
    server.send_signal(signal.SIGINT)
    wait_for(lambda: raw(address, "/grpc.health.v1.Health/Check")(b"") == b"\x08\x02")
    server.send_signal(signal.SIGINT)
    assert server.wait() == -signal.SIGINT
    assert future.exception().code == "UNAVAILABLE"


def test_each_request_is_one_line_of_the_log(texact, package):
    address = texact.start_server()
    client = package.Client(address)
    client.render(SMALL)
    with pytest.raises(package.ServerError):
        client.get_case("a\nb\x1b[31m")
    with pytest.raises(grpc.RpcError):
        raw(address, "/no/Such")(b"")
    first, second, third = log_of(texact.started[0])
    assert re.fullmatch(r"\S+Z ipv4:127.0.0.1:\d+ Render OK [\d.]+ms in=6 out=\d+", first)
    assert " GetCase NOT_FOUND " in second and r"a\nb\x1b" in second
    assert " /no/Such UNIMPLEMENTED " in third


def test_a_log_that_nobody_reads_holds_nothing_up(texact, package):
    client = package.Client(texact.start_server())
    assert len(list(client.render_batch([SMALL] * 3000))) == 3000
    texact.started[0].terminate()
    assert texact.started[0].wait() == 0


def test_a_pngs_text_is_not_inflated(texact, package):
    text = PIL.PngImagePlugin.PngInfo()
    for key in range(30):
        text.add_text(str(key), "a" * 7_000_000, zip=True)
    file = io.BytesIO()
    PIL.Image.new("L", (1, 1)).save(file, "PNG", pnginfo=text)
    package.Client(texact.start_server()).verify(SMALL, file.getvalue())
    assert peak_megabytes(texact.started[0]) < 100
