"""piglit, a suite that this project did not write, on the engine."""

import pathlib
import sysconfig

import pytest

BIN = pathlib.Path("/usr/lib", sysconfig.get_config_var("MULTIARCH"), "piglit/bin")
TESTS = """gl-1.3-texture-env crossbar texunits gl-1.0-texgen lodbias lodclamp mipmap-setup
    gen-teximage tex-border-1 tex3d cubemap depth-tex-compare texture-al texture-packed-formats
    texsubimage-unpack copytexsubimage proxy-texture nv_texture_env_combine4-combine
    teximage-errors arb_texture_compression-internal-format-query
    fbo-generatemipmap fbo-cubemap fbo-3d fbo-blit s3tc-teximage getteximage-formats
    gl-1.0-dlist-bitmap sized-texture-format-channels""".split() + [
    "texwrap GL_EXT_texture_sRGB bordercolor", "texwrap 2D GL_RGBA8 proj",
    "compressedteximage GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT"]


def run(texact, test, *flags):
    name, *arguments = test.split()
    process = texact.start("run", "--gl_version=2.1", *flags, "--", str(BIN / name), *arguments,
                           "-auto", "-fbo", PIGLIT_PLATFORM="surfaceless_egl",
                           PIGLIT_SOURCE_DIR=str(BIN.parent))
    out, err = process.communicate()
    assert out.endswith('PIGLIT: {"result": "pass" }\n'), out + err
    return err


@pytest.mark.parametrize("test", TESTS)
def test_passes(texact, test):
    run(texact, test)


# They use the attribute stack, generated mipmaps, and textures that were drawn on.
@pytest.mark.parametrize("test", ["texture-al", "depth-tex-compare", "gl-1.0-texgen",
                                  "fbo-generatemipmap", "fbo-cubemap", "fbo-3d"])
def test_a_capture_replays_and_judges_a_driver(texact, test):
    assert "does not replay" not in run(texact, test, "--capture=a.txtpb")
    assert "Fail" not in texact("check", "--driver=softpipe", "a.txtpb")
