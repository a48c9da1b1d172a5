"""Unpacks the Debian package, and uses what it holds from another folder."""

import gzip
import pathlib
import re
import subprocess
import tomllib

import pytest

DEB = pathlib.Path("texact.deb").absolute()
PYPROJECT = pathlib.Path("clients/python/pyproject.toml").absolute()


def run(*words, **options):
    done = subprocess.run(list(map(str, words)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def field(name):
    return run("dpkg-deb", "--field", DEB, name).strip()


@pytest.fixture(scope="module")
def usr(tmp_path_factory):
    root = tmp_path_factory.mktemp("root")
    run("dpkg-deb", "--raw-extract", DEB, root)
    return root / "usr"


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_everything_has_one_version(usr):
    version = field("Version")
    assert re.fullmatch(r"\d+\.\d+\.\d+", version)
    assert run(usr / "bin/texact", "--version").startswith(f"texact {version}\n")
    assert tomllib.loads(PYPROJECT.read_text())["project"]["version"] == version


def test_the_files_are_roots_and_match_their_sums(usr):
    for line in run("dpkg-deb", "--contents", DEB).splitlines():
        mode, owner, *_, path = line.split()
        runs = path.endswith("/") or path == "./usr/bin/texact"
        assert (mode[1:], owner) == ("rwxr-xr-x" if runs else "rw-r--r--", "root/root"), line
    run("md5sum", "--check", "DEBIAN/md5sums", cwd=usr.parent)


def test_the_man_page_has_every_command_with_its_flags(usr):
    page = gzip.decompress((usr / "share/man/man1/texact.1.gz").read_bytes()).decode()
    sections = dict(re.findall(r"^\.SS (\w+)\n(.*?)(?=^\.S[SH])", page, re.MULTILINE | re.DOTALL))
    assert {"check", "render", "serve", "run"} <= set(sections)
    for command, text in sections.items():
        flags = re.findall(r"^  (--\S+)", run(usr / "bin/texact", command, "--help"), re.MULTILINE)
        assert re.findall(r"^\.B (--\S+)", text.replace("\\-", "-"), re.MULTILINE) == flags


def test_it_depends_on_every_library_that_it_links(usr):
    depends = {each.split()[0] for each in field("Depends").split(",")}
    dynamic = run("readelf", "--dynamic", usr / "bin/texact", *usr.glob("lib/texact/*.so"))
    assert "PATH" not in dynamic
    needed = set(re.findall(r"Shared library: \[(.*)\]", dynamic))
    assert len(needed) > 5
    for library in needed | {"libEGL.so.1"}:
        owners = run("dpkg-query", "--search", "*/" + library)
        names = re.findall(r"^[^:\s]+(?=:)", owners, re.MULTILINE)
        provided = run("dpkg-query", "--show", "--showformat=${Provides} ", *names)
        assert depends & {*names, *re.findall(r"[\w.+-]+", provided)}, library


def test_it_checks_a_driver_against_its_baseline(usr):
    out = run(usr / "bin/texact", "check", "--driver=softpipe", "--filter=env.*,*border*",
              f"--baseline={usr}/share/texact/baselines/softpipe.csv")
    assert "ExpectedFail" in out


def test_its_baselines_name_cases_that_exist(usr):
    text = "".join(path.read_text() for path in usr.glob("share/texact/baselines/*.csv"))
    listed = set(re.findall(r"^([^#,\n]+),", text, re.MULTILINE))
    assert len(listed) > 100
    assert not listed - set(run(usr / "bin/texact", "list", "--level=exhaustive").split())


def test_every_example_has_its_textures(usr):
    scenes = list(usr.glob("share/texact/examples/*.txtpb"))
    assert len(scenes) > 10
    run(usr / "bin/texact", "check", "--driver=fast", *scenes)


def test_a_program_runs_on_it_and_is_captured(usr):
    run("cc", "-o", "program", usr / "share/texact/examples/program/quad.c", "-lEGL", "-lGL")
    assert "texact" in run(usr / "bin/texact", "run", "--", "./program")
    run(usr / "bin/texact", "run", "--capture=quad.txtpb", "--", "./program")
    run(usr / "bin/texact", "check", "--driver=softpipe", "quad.txtpb")


def test_a_plugin_builds_against_its_header(usr):
    run("cc", "-shared", "-fPIC", "-I", usr / "include", "-o", "libmine.so",
        usr / "share/texact/examples/plugin/osmesa_plugin.c", "-lOSMesa")
    run(usr / "bin/texact", "check", "--driver=plugin:./libmine.so", "--filter=env.add.*")


def test_its_protos_compile(usr):
    run("protoc", "-I", usr / "include", "--python_out=.", "texact/v1/render_service.proto",
        "texact/v1/results.proto")
    assert pathlib.Path("texact/v1/render_service_pb2.py").exists()


@pytest.mark.parametrize("line, wanted", [
    ("texact c", ["check", "compare"]),
    ("texact check --ba", ["--baseline="]),
    ("texact serve --tls_c", ["--tls_cert=", "--tls_client_ca="]),
    ("texact check --driver=l", ["llvmpipe"]),
    ("texact list --level=", ["quick", "full", "exhaustive"]),
    ("texact check --filter=env.add.lum", ["env.add.luminance", "env.add.luminance_alpha"]),
    ("texact check --out=", []),
    ("texact check --rer", ["--rerun="]),
    ("texact check --rerun=run --finding=1", ["1", "12"]),
    ("texact check --finding=", []),
    ("texact render ", []),
    ("texact run -- program --", []),
])
def test_completion(usr, line, wanted, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    pathlib.Path("run").mkdir()
    pathlib.Path("run/baseline.csv").write_text("# Finding 1: a\n# Finding 2: b\n# Finding 12: c")
    script = """source "$1"; COMP_LINE=$3 COMP_POINT=${#3}; read -ra COMP_WORDS <<<"${3}_"
        COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _texact "$2"; echo "${COMPREPLY[@]}" """
    assert run("bash", "-c", script, "bash", usr / "share/bash-completion/completions/texact",
               usr / "bin/texact", line).split() == wanted
