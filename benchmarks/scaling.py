"""Measures a server's time and memory for a usual scene, and for one with ten times the work.

Usage: scaling.py TEXACT [DRIVER], with the Python client installed. docs/performance.md has the
figures.
"""

import math
import pathlib
import re
import subprocess
import sys
import time
from collections.abc import Callable
from typing import Any

import numpy as np
import texact

Scene = dict[str, Any]


def scene(size: float = 512, texture: float = 512, divisions: float = 1, changes: int = 0) -> Scene:
    texels = np.random.default_rng(0).integers(0, 256, (round(texture),) * 2 + (4,), np.uint8)
    return {"width": round(size), "height": round(size), "steps": [
        {"tex_image": texact.pixels(texels)}, {"tex_parameters": {"min_filter": "LINEAR"}},
        {"enable": "TEXTURE_2D"}, *[{"tex_env": {"mode": "MODULATE"}}] * changes,
        {"draw": {"shape": {"kind": "SQUARE", "divisions": round(divisions)}}}]}


# Each makes a scene with that many times the work.
KINDS: dict[str, Callable[[int], Scene]] = {
    "pixels": lambda times: scene(size=512 * math.sqrt(times), texture=16),
    "texels": lambda times: scene(size=16, texture=512 * math.sqrt(times)),
    "pixels, to 4096": lambda times: scene(size=1295 * math.sqrt(times), texture=16),
    "texels, to 4096": lambda times: scene(size=16, texture=1295 * math.sqrt(times)),
    "triangles": lambda times: scene(size=64, texture=16, divisions=160 * math.sqrt(times)),
    "steps": lambda times: scene(size=16, texture=16, changes=9000 * times),
}


def measure(command: list[str], given: Scene) -> tuple[float, float, float]:
    """The least of five times in ms, by the server's log and by the client's clock, and the first
    request's peak memory in MiB."""
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as server:
        assert server.stdout
        client = texact.Client(server.stdout.readline().split()[-1].decode())

        def peak() -> float:
            status = pathlib.Path(f"/proc/{server.pid}/status").read_text()
            return int(re.findall(r"VmHWM:\s*(\d+)", status)[0]) / 1024

        loaded = texact.load_scene(given)
        client.render(scene(size=16, texture=16))
        before = peak()
        runs = []
        for _ in range(5):
            start = time.perf_counter()
            client.render(loaded)
            runs.append((1e3 * (time.perf_counter() - start), peak() - before))
        server.terminate()
        logged = re.findall(rb" Render OK ([\d.]+)ms", server.communicate()[1])[1:]
    return min(map(float, logged)), min(runs)[0], runs[0][1]


def main() -> None:
    driver = sys.argv[2] if len(sys.argv) > 2 else "reference"
    command = [sys.argv[1], "serve", "--listen=127.0.0.1:0", "--threads=1", "--driver=" + driver]
    for name, make in KINDS.items():
        usual, large = (measure(command, make(each)) for each in (1, 10))
        print(f"{name}:", ", ".join(
            f"{a:.1f} to {b:.0f} {unit} ({b / a:.1f} times)"
            for a, b, unit in zip(usual, large, ["ms in the server", "ms in all", "MiB"])))


if __name__ == "__main__":
    main()
