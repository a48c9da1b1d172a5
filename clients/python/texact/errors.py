"""What can go wrong."""

import difflib
from collections.abc import Iterable


class Error(Exception):
    """The base of this package's errors."""


class SceneError(Error, ValueError):
    """A scene or an image that cannot be sent. The message says where."""


class ServerError(Error):
    """A call that failed. `code` is the name of its gRPC status, such as "INVALID_ARGUMENT"."""

    def __init__(self, code: str, message: str) -> None:
        super().__init__(code, message)
        self.code = code
        self.message = message

    def __str__(self) -> str:
        return f"{self.code}: {self.message}"


def did_you_mean(name: str, names: Iterable[str]) -> str:
    nearest = difflib.get_close_matches(name, list(names), n=1)
    return f"; did you mean {nearest[0]}?" if nearest else ""
