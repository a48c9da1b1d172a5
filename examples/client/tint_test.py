"""Tests a texture function written in NumPy against the specification.

    TEXACT_SERVER=127.0.0.1:50051 python3 -m pytest examples/client/tint_test.py
"""

import os

import numpy as np
import pytest
import texact

TEXTURE = np.random.default_rng(1).integers(0, 256, (8, 8, 4), dtype=np.uint8)
TINT = [1, 0.6, 0.2, 0.8]
SCENE = {"width": 8, "height": 8, "steps": [
    {"tex_image": texact.pixels(TEXTURE)},
    {"tex_parameters": {"min_filter": "NEAREST", "mag_filter": "NEAREST"}},
    {"enable": "TEXTURE_2D"},
    {"draw": {"shape": {"kind": "SQUARE"}, "colors": {"size": 4, "values": TINT}}},
]}


def my_modulate(texture, color):
    return np.rint(texture * np.array(color)).astype(np.uint8)


@pytest.fixture
def client():
    with texact.Client(os.environ.get("TEXACT_SERVER", "127.0.0.1:50051")) as connected:
        yield connected


def test_modulate_is_legal(client):
    client.assert_legal(SCENE, my_modulate(TEXTURE, TINT))


def test_it_is_close_to_the_servers_picture(client):
    np.testing.assert_allclose(client.render(SCENE).image, 1.0 * my_modulate(TEXTURE, TINT), atol=1)
