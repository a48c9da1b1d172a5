"""NumPy arrays as pictures and textures. Like a PNG, an array has its top row first."""

from typing import Any

import numpy as np
import numpy.typing as npt

from texact.errors import SceneError
from texact.v1 import rendering_pb2

_FORMATS = ["LUMINANCE", "LUMINANCE_ALPHA", "RGB", "RGBA"]
_TYPES = {"uint8": "UNSIGNED_BYTE", "int8": "BYTE", "uint16": "UNSIGNED_SHORT", "int16": "SHORT",
          "uint32": "UNSIGNED_INT", "int32": "INT", "float32": "FLOAT"}


def pixels(array: npt.ArrayLike, **fields: Any) -> dict[str, Any]:
    """The fields of a `tex_image`, `tex_sub_image` or `draw_pixels` step, with `fields` added.

    The shape is (height, width), (height, width, channels) or (depth, height, width, channels).
    Floats run from 0 to 1, and integers over their type's range. The unpack state must be GL's
    default.
    """
    given = np.asarray(array)
    if given.dtype.kind in "fb":
        given = given.astype(np.float32)
    if given.ndim == 2:
        given = given[..., np.newaxis]
    if given.ndim not in (3, 4) or not 1 <= given.shape[-1] <= 4 or given.size == 0:
        raise SceneError(f"an array of shape {np.shape(array)} is not height x width x channels")
    if given.dtype.name not in _TYPES:
        raise SceneError(f"pixels cannot be {given.dtype}; use floats or {', '.join(_TYPES)}")
    sizes = dict(zip(["width", "height", "depth"], given.shape[-2::-1]))
    data = np.flip(given, axis=-3).astype(given.dtype.newbyteorder("<")).tobytes()
    return sizes | {"format": _FORMATS[given.shape[-1] - 1], "type": _TYPES[given.dtype.name],
                    "data": data} | fields


def to_array(image: rendering_pb2.Image) -> npt.NDArray[np.uint8]:
    return np.frombuffer(bytearray(image.rgba), np.uint8).reshape(image.height, image.width, 4)


def to_image(array: npt.ArrayLike) -> rendering_pb2.Image:
    """Without alpha, the image is opaque."""
    given = np.asarray(array)
    if given.dtype != np.uint8 or given.ndim != 3 or given.shape[2] not in (3, 4):
        raise SceneError(f"a picture is height x width x RGBA of uint8, not {given.shape} of "
                         f"{given.dtype}")
    rgba = np.full((*given.shape[:2], 4), 255, np.uint8)
    rgba[..., :given.shape[2]] = given
    return rendering_pb2.Image(width=given.shape[1], height=given.shape[0], rgba=rgba.tobytes())
