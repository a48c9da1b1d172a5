"""Runs clang-tidy on each file whose text or headers differ from any clean run's.

Most of its time goes on system headers, so a folder's files are checked together where they can be.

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
ROOTS = [".", "bazel-bin", "bazel-bin/proto", "bazel-bin/engine/gl", "conformance/drivers"]
INCLUDE = re.compile(rb'^#include "([^"]+)"', re.MULTILINE)
PRIVATE = re.compile(r"^namespace \{$(.*?)^\}  // namespace$", re.MULTILINE | re.DOTALL)
DECLARED = re.compile(r"^(?:(?:class|struct|enum class|using) |\w[^(={\n]* )(\w+)", re.MULTILINE)
# What a file for another system needs.
OTHER_SYSTEMS = {"wgl_plugin.c": ["--target=x86_64-w64-mingw32",
                                  "-isystem/usr/share/mingw-w64/include"]}
# More would leave a core idle at the end.
MOST_TOGETHER = 12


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


def command(paths: list[pathlib.Path]) -> list[str]:
    standard = "-std=c99" if paths[0].suffix == ".c" else "-std=c++20"
    includes = [("-isystem" if root.startswith("bazel") else "-I") + root for root in ROOTS]
    includes += OTHER_SYSTEMS.get(paths[0].name, [])
    others = [word for path in paths[1:] for word in ["-include", str(path)]]
    return [TIDY, "--quiet", str(paths[0]), "--", standard, *includes, *others]


@functools.cache
def tool_key() -> bytes:
    version = subprocess.run([TIDY, "--version"], capture_output=True, check=True).stdout
    return version.splitlines()[0] + pathlib.Path(".clang-tidy").read_bytes()


@functools.cache
def stamp(cache: pathlib.Path, path: pathlib.Path) -> pathlib.Path:
    digest = hashlib.sha256(tool_key() + " ".join(command([path])).encode())
    for each in inputs(path):
        digest.update(each.read_bytes())
    return cache / digest.hexdigest()


@functools.cache
def private_names(path: pathlib.Path) -> set[str]:
    return set(DECLARED.findall("".join(PRIVATE.findall(path.read_text()))))


@functools.cache
def stands_alone(path: pathlib.Path) -> bool:
    found = re.search(r"^(#define|int main|extern \"C\")", path.read_text(), re.MULTILINE)
    return path.suffix == ".c" or found is not None


def can_join(a: pathlib.Path, b: pathlib.Path) -> bool:
    return a.parent == b.parent and not (
        stands_alone(a) or stands_alone(b) or private_names(a) & private_names(b))


def make_groups(paths: list[pathlib.Path]) -> list[list[pathlib.Path]]:
    groups: list[list[pathlib.Path]] = []
    for path in paths:
        for group in groups:
            if len(group) < MOST_TOGETHER and all(can_join(path, each) for each in group):
                group.append(path)
                break
        else:
            groups.append([path])
    return sorted(groups, key=len, reverse=True)


def check(cache: pathlib.Path, paths: list[pathlib.Path]) -> bool:
    run = subprocess.run(command(paths), capture_output=True, text=True, check=False)
    if len(paths) > 1 and "[clang-diagnostic-error]" in run.stdout:
        # Their names may clash after all.
        return all([check(cache, half) for half in (paths[::2], paths[1::2])])
    if run.returncode != 0:
        print(run.stdout or run.stderr, end="", flush=True)
        return False
    for path in paths:
        stamp(cache, path).touch()
    return True


def main() -> int:
    cache = pathlib.Path(sys.argv[1])
    cache.mkdir(parents=True, exist_ok=True)
    stale = [path for path in map(pathlib.Path, sys.argv[2:]) if not stamp(cache, path).exists()]
    with concurrent.futures.ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        clean = list(pool.map(functools.partial(check, cache), make_groups(stale)))
    return 0 if all(clean) else 1


if __name__ == "__main__":
    sys.exit(main())
