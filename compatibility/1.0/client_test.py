"""A program that uses all of the Python client of release 1.0."""

import os
import pathlib

import numpy as np
import pytest
import texact

BLEND = pathlib.Path(__file__).with_name("scenes") / "blend.txtpb"


def test_everything():
    with texact.Client(address=os.environ["TEXACT_SERVER"], timeout=60, token=None, tls=False,
                       tls_ca=None, tls_cert=None, tls_key=None, insecure=False) as client:
        info = client.describe().driver_info
        scene: texact.SceneLike = texact.load_scene(BLEND)
        rendering = client.render(scene=scene, engine="reference")
        assert isinstance(rendering, texact.Rendering) and not rendering.details.errors
        assert list(rendering.image[0, 0]) == [222, 14, 95, 81]
        png = client.render_png(scene=scene, engine="fast")
        verdict = client.verify(scene=scene, observed=png, driver_info=info)
        assert verdict.status == verdict.PASS
        client.assert_legal(scene=scene, observed=rendering.image, driver_info=info, strict=True)
        assert "BLEND" in client.explain(scene=scene, x=0, y=0)

        name, = client.list_cases(level="quick", filter="env.blend.rgb")
        case = client.get_case(name=name, driver_info=info, seed=0)
        good, bad = client.render_batch(scenes=[case.scene, {"width": 0}], engine=None)
        client.assert_legal(case.scene, good)
        assert isinstance(bad, texact.ServerError) and bad.code == "INVALID_ARGUMENT"
        assert "width" in bad.message

        texact.load_scene({"steps": [{"tex_image": texact.pixels(np.zeros((1, 1, 4), np.uint8))}]})
        with pytest.raises(texact.SceneError) as raised:
            texact.load_scene({"widht": 1})
        assert isinstance(raised.value, texact.Error)
    client.close()
