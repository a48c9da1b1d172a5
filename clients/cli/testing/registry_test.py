"""The quick level calls every function of the Khronos registry that bears on texturing."""

import pathlib
import re
import xml.etree.ElementTree as ElementTree

import pytest

# Each of these functions is never called, for that reason.
EXCEPTIONS = {
    "shaders replace what texact is about":
        r"gl(\w*(Shader|Program|Uniform|VertexAttrib)\w*|\w+Attrib(Location)|GetActiveAttrib)",
    "colour-index mode has no texturing": r"gl(Index\w+|ClearIndex)",
    "they come after texturing, and use nothing of it but the alpha":
        r"gl(\w*Stencil\w*|LogicOp|\w*Accum|SampleCoveragex?|DrawBuffers|\w*Quer(y|ies)\w*)",
    "selection and markers report no texture coordinates":
        r"gl(SelectBuffer|InitNames|(Load|Pop|Push)Name|PassThrough)",
    "they only choose which fragments a primitive has": r"gl(\w*Stipple|EdgeFlag\w*|PolygonMode)",
    "evaluators make vertices, which are then textured as any other":
        r"gl(Map[12G]\w+|Eval\w+|GetMap\w+)",
    "the player makes these calls itself, so no case holds them": r"glGet(Error|String)",
    "a scene chooses its own names": r"glGen(Lists|Buffers)",
    "an address means nothing outside the driver's process": r"glGet(Buffer)?Pointerv",
    "a scene has no way to ask, and pictures show the same state":
        r"glGet(ClipPlane[fx]?|PixelMap\w+)",
}


def functions_of(api):
    registry = ElementTree.parse("ws/external/texact_system/gl.xml").getroot()
    return {command.get("name") for feature in registry.findall("feature")
            if feature.get("api") == api and float(feature.get("number")) <= 2.1
            for command in feature.findall("require/command")}


@pytest.mark.parametrize("api", ["gl", "gles1"])
def test_each_function_is_called_or_has_a_reason(texact, api):
    texact("export", "--api=" + api, "--out=device")
    cases = pathlib.Path("device/cases.bin").read_bytes()
    called = {name.decode() for name in re.findall(rb"(gl[A-Z]\w+)\0", cases)}
    excepted = {name for name in functions_of(api)
                if any(re.fullmatch(pattern, name) for pattern in EXCEPTIONS.values())}
    assert functions_of(api) - called == excepted


def test_each_reason_is_needed(texact):
    for reason, pattern in EXCEPTIONS.items():
        assert any(re.fullmatch(pattern, name) for name in functions_of("gl")), reason
