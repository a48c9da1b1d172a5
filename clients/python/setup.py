"""Adds texact.v1, generated from the checkout's .proto files, to the package."""

import importlib.util
import pathlib
import shutil
import subprocess
import sys

import setuptools
import setuptools.command.build_py

PROTOS = pathlib.Path(__file__).absolute().parents[2] / "proto"


def find_protoc() -> list[str]:
    if shutil.which("protoc"):
        return ["protoc"]
    if importlib.util.find_spec("grpc_tools"):
        return [sys.executable, "-m", "grpc_tools.protoc"]
    raise SystemExit("Building texact needs protoc. On Debian, install protobuf-compiler.")


class BuildWithProtos(setuptools.command.build_py.build_py):
    def run(self) -> None:
        super().run()
        sources = sorted(map(str, PROTOS.glob("texact/v1/*.proto")))
        if not sources:
            raise SystemExit(f"There are no .proto files in {PROTOS}; build in a whole checkout.")
        subprocess.run([*find_protoc(), f"--proto_path={PROTOS}", f"--python_out={self.build_lib}",
                        f"--pyi_out={self.build_lib}", *sources], check=True)
        pathlib.Path(self.build_lib, "texact/v1/__init__.py").touch()


setuptools.setup(cmdclass={"build_py": BuildWithProtos})
