"""Adds texact.v1, generated from the checkout's .proto files, to the package."""

import importlib.util
import pathlib
import shutil
import subprocess
import sys

import setuptools
import setuptools.command.build_py
import setuptools.command.sdist

HERE = pathlib.Path(__file__).absolute().parent
# A source distribution has its own copy.
PROTOS = HERE / "proto" if (HERE / "proto").is_dir() else HERE.parent.parent / "proto"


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
        # An editable installation imports the package from where it lies.
        out = HERE if self.editable_mode else self.build_lib
        subprocess.run([*find_protoc(), f"--proto_path={PROTOS}", f"--python_out={out}",
                        f"--pyi_out={out}", *sources], check=True)
        pathlib.Path(out, "texact/v1/__init__.py").touch()


class SdistWithProtos(setuptools.command.sdist.sdist):
    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        super().make_release_tree(base_dir, files)
        shutil.copytree(PROTOS / "texact/v1", pathlib.Path(base_dir, "proto/texact/v1"))


setuptools.setup(cmdclass={"build_py": BuildWithProtos, "sdist": SdistWithProtos})
