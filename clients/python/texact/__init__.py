"""A client of texact's render service.

    with texact.Client("127.0.0.1:50051") as client:
        picture = client.render("scene.txtpb").image        # height x width x RGBA
        client.assert_legal("scene.txtpb", my_own_picture)

The messages are in `texact.v1`.
"""

from texact.client import Client, Rendering
from texact.errors import Error, SceneError, ServerError
from texact.images import pixels
from texact.scenes import SceneLike, load_scene

__all__ = ["Client", "Error", "Rendering", "SceneError", "SceneLike", "ServerError", "load_scene",
           "pixels"]
