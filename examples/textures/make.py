"""Draws the examples' textures into this folder. It needs Pillow and the DejaVu fonts."""

import math
import pathlib
import random
from collections.abc import Callable

from PIL import Image, ImageDraw, ImageFont

FOLDER = pathlib.Path(__file__).parent


def paint(width: int, height: int, color: Callable[[float, float], list[float]]) -> Image.Image:
    """`color` takes (s, t), and gives channels from 0 to 1."""
    mode = ["L", "LA", "RGB", "RGBA"][len(color(0.5, 0.5)) - 1]
    samples = bytes(
        round(255 * min(max(channel, 0), 1))
        for y in range(height) for x in range(width)
        for channel in color((x + 0.5) / width, 1 - (y + 0.5) / height))
    return Image.frombytes(mode, (width, height), samples)


def write(image: Image.Image, text: str, size: int, color: str, y: float = 0.5) -> Image.Image:
    font = ImageFont.truetype("DejaVuSans-Bold.ttf", size)
    ImageDraw.Draw(image).text((image.width / 2, image.height * y), text, color, font, "mm")
    return image


def sky(x: float, y: float, z: float) -> list[float]:
    """What is seen in a direction: a chequered floor under a sky with a sun."""
    length = math.hypot(x, y, z)
    up = y / length
    sun = max(0, (0.5 * x + 0.6 * y + 0.62 * z) / length) ** 60
    if up >= 0:
        return [0.95 - 0.8 * up ** 0.5 + sun, 0.9 - 0.5 * up ** 0.5 + sun, 0.95 + sun]
    light = (math.floor(1.5 * x / y) + math.floor(1.5 * z / y)) % 2
    haze = (1 + up) ** 5
    return [haze * 0.8 + (1 - haze) * c for c in ([0.9, 0.8, 0.6] if light else [0.5, 0.15, 0.1])]


def sphere_map(s: float, t: float) -> list[float]:
    x, y = 2 * s - 1, 2 * t - 1
    z = math.sqrt(max(1 - x * x - y * y, 1e-4))
    return sky(2 * z * x, 2 * z * y, 2 * z * z - 1)


def studs(s: float, t: float) -> list[float]:
    x, y = 2.4 * s - 1.2, 2.4 * t - 1.2
    if math.hypot(x, y) > 0.9:
        x = y = 0
    return [0.5 + c / 2 for c in (x, y, math.sqrt(1 - x * x - y * y))]


def wood(s: float, stacked: float) -> list[float]:
    r, t = divmod(32 * stacked, 1)
    ring = 0.5 + 0.5 * math.sin(55 * math.hypot(s - 0.4 + r / 200, t - 0.45))
    return [0.5 + 0.4 * ring, 0.27 + 0.38 * ring, 0.1 + 0.25 * ring]


def face(corner: Callable[[float, float], tuple[float, float, float]]) -> Image.Image:
    return paint(64, 64, lambda s, t: sky(*corner(2 * s - 1, 2 * t - 1)))


def main() -> None:
    noise = random.Random(1)
    badge = Image.new("RGBA", (64, 64), (200, 30, 40, 0))
    ImageDraw.Draw(badge).ellipse((2, 2, 61, 61), (200, 30, 40, 255), "white", 3)
    label = paint(256, 128, lambda s, t: [0.1, 0.45, 0.3] if abs(
        t - 0.55 - 0.04 * math.sin(8 * math.pi * s)) < 0.25 else [0.95, 0.9, 0.75])
    images = {
        "swatch": paint(16, 16, lambda s, t: [s, 0.8, 1 - s, t]),
        "letter": write(paint(16, 16, lambda s, t: [0.1 + 0.9 * s, 0.2 + 0.6 * t, 0.6]),
                        "F", 14, "white"),
        "checks": paint(64, 64, lambda s, t: [0.95 if (int(4 * s) + int(4 * t)) % 2 else 0.1]),
        "grain": paint(32, 32, lambda s, t: [noise.random()]),
        "badge": write(badge, "GL", 28, "white"),
        "label": write(write(label, "texact", 22, "white", 0.45), "330 ml", 12, "#143", 0.9),
        "studs": paint(32, 32, studs),
        "wood": paint(64, 64 * 32, wood),
        "sphere_map": paint(128, 128, sphere_map),
        "positive_x": face(lambda s, t: (1, -t, -s)),
        "negative_x": face(lambda s, t: (-1, -t, s)),
        "positive_y": face(lambda s, t: (s, 1, t)),
        "negative_y": face(lambda s, t: (s, -1, -t)),
        "positive_z": face(lambda s, t: (s, -t, 1)),
        "negative_z": face(lambda s, t: (-s, -t, -1)),
    }
    for name, image in images.items():
        image.save(FOLDER / f"{name}.png", optimize=True)


if __name__ == "__main__":
    main()
