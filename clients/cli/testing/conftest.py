"""Fixtures that run the real command, in a folder of the test's own."""

import csv
import json
import os
import pathlib
import subprocess
import typing

import pytest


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

    def serve(self, *words: str, **environment: str) -> str:
        """Gives the --driver flag that reaches the server."""
        process = self.start("serve", "--listen=127.0.0.1:0", *words, **environment)
        assert process.stdout
        line = process.stdout.readline()
        assert line.startswith("listening on 127.0.0.1:"), line
        return "--driver=grpc:" + line.split()[-1]

    def statuses(self, out: str = "out") -> dict[str, str]:
        with open(self.folder / out / "results.csv", encoding="utf-8") as file:
            return {name: status for name, status, _ in csv.reader(file)}

    def results(self, out: str = "out") -> typing.Any:
        return json.loads((self.folder / out / "results.json").read_text())


@pytest.fixture
def texact(tmp_path: pathlib.Path, monkeypatch: pytest.MonkeyPatch) -> typing.Iterator[Texact]:
    command = Texact(tmp_path, pathlib.Path.cwd())
    monkeypatch.chdir(tmp_path)
    yield command
    for process in command.started:
        process.kill()
        process.wait()
