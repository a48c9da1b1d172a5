"""Scenes from dicts and files."""

import base64
import codecs
import json
import os
import pathlib
import re
from collections.abc import Mapping
from typing import Any, TypeAlias

import numpy as np
from google.protobuf import descriptor, message, text_format

from texact.errors import SceneError, did_you_mean
from texact.v1 import scene_pb2

SceneLike: TypeAlias = scene_pb2.Scene | Mapping[str, Any] | str | os.PathLike[str]

# A comment, a string, or a word that starts a value.
_TOKEN = re.compile(r"""#.*|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|"""
                    r"(:(?:\s|#.*\n)*)([A-Za-z_]\w*)")


def load_scene(scene: SceneLike) -> scene_pb2.Scene:
    """Takes a message, a dict shaped like one, or the path of a .txtpb, .json or .binpb file.

    Each `file` becomes the PNG that it names, relative to the scene's file or else the working
    directory. In a dict, an array may stand for any list of numbers, and a 4x4 one for a matrix.
    """
    loaded = scene_pb2.Scene()
    folder = pathlib.Path()
    if isinstance(scene, scene_pb2.Scene):
        loaded.CopyFrom(scene)
    elif isinstance(scene, Mapping):
        _fill(loaded, scene, "scene")
    else:
        folder = pathlib.Path(scene).parent
        _read(pathlib.Path(scene), loaded)
    for index, step in enumerate(loaded.steps):
        for image in (step.tex_image, step.tex_sub_image, step.draw_pixels):
            if image.file and image.png:
                raise SceneError(f"steps[{index}]: file and png are both set; give one")
            if image.file:
                image.png = read_bytes(folder / image.file)
                image.file = ""
    return loaded


def read_bytes(path: pathlib.Path) -> bytes:
    try:
        data = path.read_bytes()
    except OSError as error:
        raise SceneError(f"cannot read {path}: {error.strerror}") from None
    if not data:
        raise SceneError(f"{path} is empty")
    return data


def _decode(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encoding = "utf-16"
    elif b"\0" in data[:2]:
        encoding = "utf-16-le" if data[0] else "utf-16-be"
    else:
        encoding = "utf-8-sig"
    return re.sub(r"\r\n?", "\n", data.decode(encoding, errors="replace"))


def _read(path: pathlib.Path, scene: scene_pb2.Scene) -> None:
    data = read_bytes(path)
    try:
        if path.suffix.lower() in (".binpb", ".pb"):
            scene.ParseFromString(data)
        elif (text := _decode(data)).lstrip().startswith("{"):
            _fill(scene, json.loads(text), f"{path}: scene")
        else:
            text_format.Parse(_TOKEN.sub(_respell, text), scene)
    except json.JSONDecodeError as error:
        raise SceneError(f"{path}:{error.lineno}:{error.colno}: {error.msg}") from None
    except text_format.ParseError as error:
        raise SceneError(f"{path}:{error}{_suggest(str(error))}") from None
    except message.DecodeError:
        raise SceneError(f"{path} is not a binary texact.v1.Scene") from None


def _enum_name(name: str) -> str:
    return name.upper().removeprefix("GL_")


def _respell(token: re.Match[str]) -> str:
    """Keeps the length, so that columns stay right."""
    # `t` is a texture coordinate only where it can be one, and otherwise true.
    if token[2] == "t" and not token.string.endswith("coord", 0, token.start()):
        return token[0]
    if not token[2] or token[2].lower() in ("true", "false", "inf", "infinity", "nan", "f"):
        return token[0]
    return token[1] + _enum_name(token[2]).ljust(len(token[2]))


def _suggest(error: str) -> str:
    pool = scene_pb2.DESCRIPTOR.pool
    if found := re.search(r'Enum type "(\S+)" has no value named (\w+)', error):
        return did_you_mean(found[2], pool.FindEnumTypeByName(found[1]).values_by_name)
    if found := re.search(r'Message type "(\S+)" has no field named "(\w+)"', error):
        return did_you_mean(found[2], pool.FindMessageTypeByName(found[1]).fields_by_name)
    return ""


def _fill(target: message.Message, given: Any, place: str) -> None:
    if isinstance(given, type(target)):
        target.CopyFrom(given)
        return
    if not isinstance(given, Mapping):
        raise SceneError(f"{place} takes a dict, not {type(given).__name__}")
    target.SetInParent()
    fields = target.DESCRIPTOR.fields_by_name
    for key, value in ((str(key), value) for key, value in given.items() if value is not None):
        field = fields.get(re.sub("[A-Z]", lambda letter: "_" + letter[0].lower(), key))
        if field is None:
            raise SceneError(f"{place} has no field {key}{did_you_mean(key, fields)}")
        if field.containing_oneof and (other := target.WhichOneof(field.containing_oneof.name)):
            raise SceneError(f"{place} has both {other} and {key}; a step takes one command")
        try:
            _set(target, field, value, f"{place}.{key}")
        except SceneError:
            raise
        except (TypeError, ValueError) as error:
            raise SceneError(f"{place}.{key}: {error}") from None


def _set(target: message.Message, field: descriptor.FieldDescriptor, value: Any,
         place: str) -> None:
    current = getattr(target, field.name)
    if field.message_type and isinstance(current, message.Message):
        _fill(current, value, place)
    elif field.message_type:
        for index, each in enumerate([value] if isinstance(value, Mapping) else value):
            _fill(current.add(), each, f"{place}[{index}]")
    elif hasattr(current, "extend"):
        # A scene has a matrix column by column, and an array has it as it is written.
        if target.DESCRIPTOR.name == "Matrix":
            value = np.transpose(value)
        current.extend(_scalar(field, each, place) for each in np.ravel(value).tolist())
    else:
        setattr(target, field.name, _scalar(field, value, place))


def _scalar(field: descriptor.FieldDescriptor, value: Any, place: str) -> Any:
    if isinstance(value, (np.generic, np.ndarray)):
        value = value.tobytes() if field.type == field.TYPE_BYTES else value.item()
    if isinstance(value, (bytearray, memoryview)):
        return bytes(value)
    if field.type == field.TYPE_STRING:
        return os.fspath(value)
    if field.cpp_type in (field.CPPTYPE_INT32, field.CPPTYPE_UINT32):
        return int(float(value)) if float(value).is_integer() else value
    if not isinstance(value, str):
        return value
    if field.enum_type:
        name, names = _enum_name(value), field.enum_type.values_by_name
        if name not in names:
            raise SceneError(f"{place} cannot be {value}{did_you_mean(name, names)}")
        return names[name].number
    if field.type == field.TYPE_BYTES:
        return base64.urlsafe_b64decode(value + "==")
    return value if field.type == field.TYPE_BOOL else float(value)
