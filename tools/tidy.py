"""Runs clang-tidy on each file whose text or headers differ from any clean run's.

Usage, from the root of the workspace: tidy.py CACHE_FOLDER FILE...
"""

import concurrent.futures
import functools
import hashlib
import os
import pathlib
import re
import subprocess
import sys

TIDY = "clang-tidy-19"
ROOTS = [".", "bazel-bin", "bazel-bin/proto", "conformance/drivers"]
INCLUDE = re.compile(rb'^#include "([^"]+)"', re.MULTILINE)


@functools.cache
def direct_includes(path: pathlib.Path) -> list[pathlib.Path]:
    names = INCLUDE.findall(path.read_bytes())
    candidates = (pathlib.Path(root, name.decode()) for name in names for root in ROOTS)
    return [each for each in candidates if each.is_file()]


def inputs(path: pathlib.Path) -> list[pathlib.Path]:
    found = {path}
    pending = [path]
    while pending:
        new = set(direct_includes(pending.pop())) - found
        found |= new
        pending += new
    return sorted(found)


def command(path: pathlib.Path) -> list[str]:
    standard = "-std=c99" if path.suffix == ".c" else "-std=c++20"
    includes = [("-isystem" if root.startswith("bazel") else "-I") + root for root in ROOTS]
    return [TIDY, "--quiet", str(path), "--", standard, *includes]


@functools.cache
def tool_key() -> bytes:
    version = subprocess.run([TIDY, "--version"], capture_output=True, check=True).stdout
    return version.splitlines()[0] + pathlib.Path(".clang-tidy").read_bytes()


def check(cache: pathlib.Path, path: pathlib.Path) -> bool:
    digest = hashlib.sha256(tool_key() + " ".join(command(path)).encode())
    for each in inputs(path):
        digest.update(each.read_bytes())
    stamp = cache / digest.hexdigest()
    if stamp.exists():
        return True
    run = subprocess.run(command(path), capture_output=True, text=True, check=False)
    if run.returncode != 0:
        print(run.stdout or run.stderr, end="", flush=True)
        return False
    stamp.touch()
    return True


def main() -> int:
    cache = pathlib.Path(sys.argv[1])
    cache.mkdir(parents=True, exist_ok=True)
    with concurrent.futures.ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        clean = list(pool.map(functools.partial(check, cache), map(pathlib.Path, sys.argv[2:])))
    return 0 if all(clean) else 1


if __name__ == "__main__":
    sys.exit(main())
