"""Calls to a server."""

import dataclasses
import json
import os
import pathlib
import time
import unittest
from collections.abc import Iterable, Iterator
from typing import Any, Literal, TypeAlias, TypeVar

import grpc
import numpy as np
import numpy.typing as npt
from google.protobuf import message

from texact import images
from texact.errors import Error, SceneError, ServerError
from texact.scenes import SceneLike, load_scene, read_bytes
from texact.v1 import render_service_pb2 as service
from texact.v1 import rendering_pb2, verdict_pb2

Path: TypeAlias = str | os.PathLike[str]
Engine: TypeAlias = Literal["reference", "fast"]
DriverInfo: TypeAlias = rendering_pb2.DriverInfo

_Response = TypeVar("_Response", bound=message.Message)

_SERVICE = "texact.v1.RenderService"
_CODES = {code.value[0]: code.name for code in grpc.StatusCode}
_CONFIG = {
    "loadBalancingConfig": [{"round_robin": {}}],
    "methodConfig": [{"name": [{"service": _SERVICE}], "retryPolicy": {
        "maxAttempts": 5, "initialBackoff": "0.05s", "maxBackoff": "1s", "backoffMultiplier": 2,
        "retryableStatusCodes": ["UNAVAILABLE", "RESOURCE_EXHAUSTED"]}}],
}


@dataclasses.dataclass(frozen=True)
class Rendering:
    """`image` is height x width x RGBA, top row first. `details` has the GL errors, the answers
    to queries and the diagnostics."""

    image: npt.NDArray[np.uint8]
    details: rendering_pb2.Rendering


# An array as `Rendering.image` has, with or without alpha; a PNG file's path or bytes; or a whole
# rendering, whose errors and answers are then judged too.
Observed: TypeAlias = (npt.NDArray[np.uint8] | Path | bytes | rendering_pb2.Image | Rendering
                       | rendering_pb2.Rendering)


class Client:
    """Any number of threads may use one. A call that fails raises ServerError.

    Any of the PEM files turns on TLS. The token defaults to $TEXACT_TOKEN, and goes to another
    machine without TLS only if `insecure` says so. `timeout` is in seconds, for each call but a
    batch.
    """

    def __init__(self, address: str = "127.0.0.1:50051", *, timeout: float = 60,
                 token: str | None = None, tls: bool = False, tls_ca: Path | None = None,
                 tls_cert: Path | None = None, tls_key: Path | None = None,
                 insecure: bool = False) -> None:
        token = os.environ.get("TEXACT_TOKEN") if token is None else token
        if (tls_cert is None) != (tls_key is None):
            raise Error("a client certificate needs its key: give tls_cert and tls_key")
        pems = [pathlib.Path(path).read_bytes() if path else None
                for path in (tls_ca, tls_key, tls_cert)]
        tls = tls or any(pems)
        local = address.rpartition(":")[0] in ("localhost", "127.0.0.1", "[::1]")
        if token and not (tls or local or insecure):
            raise Error("the token would go to another machine in the clear; give tls or insecure")
        options = [("grpc.max_receive_message_length", -1),
                   ("grpc.per_rpc_retry_buffer_size", 2**31 - 1),
                   # Pings tell a frozen server from a slow one, for a batch has no deadline.
                   ("grpc.keepalive_time_ms", 10_000), ("grpc.keepalive_timeout_ms", 10_000),
                   ("grpc.http2.max_pings_without_data", 0),
                   ("grpc.enable_http_proxy", int(not local)),
                   ("grpc.service_config", json.dumps(_CONFIG))]
        self._channel = (grpc.secure_channel(address, grpc.ssl_channel_credentials(*pems), options)
                         if tls else grpc.insecure_channel(address, options))
        self._metadata = [("authorization", "Bearer " + token.strip())] if token else []
        self._address = address
        self._timeout = timeout

    def __enter__(self) -> "Client":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._channel.close()

    def describe(self) -> service.DescribeResponse:
        """The server's driver and limits."""
        return self._call("Describe", service.DescribeRequest(), service.DescribeResponse)

    def render(self, scene: SceneLike, *, engine: Engine | None = None) -> Rendering:
        """Without `engine`, on the server's own driver."""
        response = self._call("Render", _render_request(scene, engine), service.RenderResponse)
        return _unpack(response.rendering)

    def render_png(self, scene: SceneLike, *, engine: Engine | None = None) -> bytes:
        request = _render_request(scene, engine)
        request.encoding = service.ENCODING_PNG
        return self._call("Render", request, service.RenderResponse).rendering.image.png

    def render_batch(self, scenes: Iterable[SceneLike], *,
                     engine: Engine | None = None) -> Iterator[Rendering | ServerError]:
        """In order. A scene that the server refuses gives its error, and the rest go on. One that
        cannot be read raises SceneError, after the results of those before it."""
        if isinstance(scenes, (str, dict)):
            raise SceneError("render_batch takes several scenes; put this one in a list")
        unreadable: list[Exception] = []

        def requests() -> Iterator[bytes]:
            # gRPC would swallow an exception from here.
            try:
                for scene in scenes:
                    item = service.RenderBatchRequest(request=_render_request(scene, engine))
                    yield item.SerializeToString()
            except Exception as error:
                unreadable.append(error)

        call = self._channel.stream_stream(f"/{_SERVICE}/RenderBatch")(
            requests(), metadata=self._metadata)
        try:
            for item in map(service.RenderBatchResponse.FromString, call):
                yield (ServerError(_CODES[item.code], item.message) if item.code
                       else _unpack(item.rendering))
        except grpc.RpcError as error:
            failure = self._convert(error)
            # The server's reason would have had to wait behind the answer.
            raise (ServerError(failure.code, "the batch was cut off, as it is if a large answer is "
                               "not read within the server's --timeout")
                   if failure.code == "CANCELLED" else failure) from None
        finally:
            call.cancel()
        if unreadable:
            raise unreadable[0]

    def explain(self, scene: SceneLike, x: int, y: int) -> str:
        """How the specification arrives at `image[y, x]`."""
        request = service.ExplainRequest(scene=load_scene(scene), x=x, y=y)
        return self._call("Explain", request, service.ExplainResponse).text

    def verify(self, scene: SceneLike, observed: Observed, *,
               driver_info: DriverInfo | None = None) -> verdict_pb2.Verdict:
        """`driver_info` is what the implementation reports. It makes the bounds tighter."""
        request = service.VerifyRequest(scene=load_scene(scene), driver_info=driver_info)
        if isinstance(observed, Rendering):
            request.rendering.CopyFrom(observed.details)
            request.rendering.image.CopyFrom(images.to_image(observed.image))
        elif isinstance(observed, rendering_pb2.Rendering):
            request.rendering.CopyFrom(observed)
        elif isinstance(observed, rendering_pb2.Image):
            request.image.CopyFrom(observed)
        elif isinstance(observed, (str, os.PathLike)):
            request.image.png = read_bytes(pathlib.Path(observed))
        elif isinstance(observed, (bytes, bytearray)):
            request.image.png = bytes(observed)
        else:
            request.image.CopyFrom(images.to_image(observed))
            request.ignore_alpha = np.shape(observed)[2] == 3
        return self._call("Verify", request, service.VerifyResponse).verdict

    def assert_legal(self, scene: SceneLike, observed: Observed, *,
                     driver_info: DriverInfo | None = None, strict: bool = False) -> None:
        """For pytest and unittest: fails the test on a Fail, and with `strict` on a Warn. Skips it
        if nothing could be judged."""
        __tracebackhide__ = True
        verdict = self.verify(scene, observed, driver_info=driver_info)
        if verdict.status == verdict.SKIP:
            raise unittest.SkipTest(verdict.reason)
        if verdict.status == verdict.FAIL or (strict and verdict.status == verdict.WARN):
            raise AssertionError(verdict.reason)

    def list_cases(self, level: str = "quick", filter: str = "") -> list[str]:
        request = service.ListCasesRequest(level=level, filter=filter)
        return list(self._call("ListCases", request, service.ListCasesResponse).names)

    def get_case(self, name: str, *, driver_info: DriverInfo | None = None,
                 seed: int = 0) -> service.GetCaseResponse:
        """Its `scene`, made to suit `driver_info`, and a `skip_reason` if that falls short."""
        request = service.GetCaseRequest(name=name, driver_info=driver_info, seed=seed)
        return self._call("GetCase", request, service.GetCaseResponse)

    def _call(self, method: str, request: message.Message, kind: type[_Response]) -> _Response:
        # gRPC would send a request that is too large several times over before giving up.
        if request.ByteSize() > 4 << 20 and request.ByteSize() > (
                most := self.describe().limits.message_bytes):
            raise ServerError("RESOURCE_EXHAUSTED", f"the request's size in bytes is "
                              f"{request.ByteSize()}, and the limit message_bytes is {most}")
        call = self._channel.unary_unary(f"/{_SERVICE}/{method}")
        data = request.SerializeToString()
        end = time.monotonic() + self._timeout
        while True:
            try:
                response: _Response = kind.FromString(
                    call(data, timeout=self._timeout, metadata=self._metadata))
                return response
            except grpc.RpcError as error:
                # gRPC waits between its own tries, but makes only five.
                if not _may_retry(error) or time.monotonic() > end:
                    raise self._convert(error) from None

    def _convert(self, error: Any) -> ServerError:
        lost = error.code() == grpc.StatusCode.UNAVAILABLE
        return ServerError(error.code().name, f"{self._address}: " * lost + error.details())


def _may_retry(error: Any) -> bool:
    """Whether a busy server has asked the client to come back."""
    return int(dict(error.trailing_metadata() or ()).get("grpc-retry-pushback-ms", -1)) >= 0


def _render_request(scene: SceneLike, engine: Engine | None) -> service.RenderRequest:
    name = "ENGINE_" + (engine or "unspecified").upper()
    if name not in service.DESCRIPTOR.enum_types_by_name["Engine"].values_by_name:
        raise SceneError(f"there is no engine {engine!r}; the engines are reference and fast")
    return service.RenderRequest(scene=load_scene(scene), engine=name)


def _unpack(rendering: rendering_pb2.Rendering) -> Rendering:
    return Rendering(images.to_array(rendering.image), rendering)
