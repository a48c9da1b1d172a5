"""Fixtures that run the real command, in a folder of the test's own."""

import contextlib
import csv
import importlib
import json
import os
import pathlib
import secrets
import shutil
import subprocess
import sys
import time
import types
import typing
import xml.etree.ElementTree as ElementTree

import pytest

import mesa


class Texact:
    """Paths are relative to `folder`, in which the workspace appears as `ws`."""

    unruly = "--driver=plugin:ws/clients/cli/testing/libunruly.so"

    def __init__(self, folder: pathlib.Path, workspace: pathlib.Path) -> None:
        self.folder = folder
        self.started: list[subprocess.Popen[str]] = []
        (folder / "ws").symlink_to(workspace)

    def start(self, *words: str, **environment: str) -> subprocess.Popen[str]:
        self.started.append(subprocess.Popen(
            ["ws/clients/cli/texact", *words], cwd=self.folder, env=os.environ | environment,
            stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True))
        return self.started[-1]

    def __call__(self, *words: str, code: int = 0, **environment: str) -> str:
        """Checks the exit code, and gives stderr if that is 2, or else stdout."""
        process = self.start(*words, **environment)
        out, err = process.communicate()
        assert process.returncode == code, out + err
        return err if code == 2 else out

    def start_server(self, *words: str, **environment: str) -> str:
        """Gives its address."""
        process = self.start("serve", "--listen=127.0.0.1:0", *words, **environment)
        assert process.stdout
        line = process.stdout.readline()
        assert line.startswith("listening on 127.0.0.1:"), line
        return line.split()[-1]

    def serve(self, *words: str, **environment: str) -> str:
        """Gives the --driver flag that reaches the server."""
        return "--driver=grpc:" + self.start_server(*words, **environment)

    def statuses(self, out: str = "out") -> dict[str, str]:
        with open(self.folder / out / "results.csv", encoding="utf-8") as file:
            return {name: status for name, status, _ in csv.reader(file)}

    def results(self, out: str = "out") -> typing.Any:
        return json.loads((self.folder / out / "results.json").read_text())

    def junit_errors(self, out: str = "out") -> list[str | None]:
        root = ElementTree.parse(self.folder / out / "junit.xml").getroot()
        errors = [error.text for error in root.iter("error")]
        assert root.get("errors") == str(len(errors))
        assert root.get("tests") == str(len(list(root.iter("testcase"))))
        return errors


def skip_without_es(driver: str = "gles1") -> None:
    if driver.startswith("gles1") and not mesa.version("gles1"):
        pytest.skip("this Mesa was built without OpenGL ES 1")


def wait_for(condition: typing.Callable[[], bool]) -> None:
    for _ in range(1200):
        if condition():
            return
        time.sleep(0.05)
    pytest.fail("it did not happen in a minute")


@pytest.fixture(scope="session")
def package(tmp_path_factory: pytest.TempPathFactory,
            pytestconfig: pytest.Config) -> types.ModuleType:
    """The Python client, as pip installs it."""
    folder = tmp_path_factory.mktemp("package")
    for part in ["clients/python", "proto/texact"]:
        shutil.copytree(pytestconfig.rootpath / part, folder / part)
    subprocess.run([sys.executable, "-m", "pip", "install", "--quiet", "--no-index", "--no-deps",
                    "--no-build-isolation", "--no-cache-dir", "--target", folder / "site",
                    folder / "clients/python"], check=True)
    sys.path.insert(0, str(folder / "site"))
    return importlib.import_module("texact")


@contextlib.contextmanager
def x_server(*flags: str) -> typing.Iterator[str]:
    """Gives the name of an X server of the test's own."""
    # A number of its own, since sandboxes share the abstract sockets but not their lock files.
    number = 100 + secrets.randbelow(1 << 14)
    with subprocess.Popen(["Xvfb", f":{number}", "-displayfd", "1", "-screen", "0", "640x480x24",
                           "-nolisten", "tcp", "-noreset", *flags],
                          stdout=subprocess.PIPE) as server:
        assert server.stdout and server.stdout.readline(), "Xvfb did not start"
        try:
            yield f":{number}"
        finally:
            server.terminate()


@pytest.fixture(scope="session")
def display() -> typing.Iterator[str]:
    with x_server() as name:
        yield name


@pytest.fixture
def texact(tmp_path: pathlib.Path, monkeypatch: pytest.MonkeyPatch) -> typing.Iterator[Texact]:
    command = Texact(tmp_path, pathlib.Path.cwd())
    monkeypatch.chdir(tmp_path)
    yield command
    for process in command.started:
        process.kill()
        process.wait()
