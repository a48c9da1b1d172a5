"""Several servers, named one by one or behind HAProxy."""

import pathlib
import socket
import subprocess

import pytest

from conftest import wait_for

CASES = "--filter=env.*,combine.*,wrap.*,filter.*,lod.*"


@pytest.fixture
def join(texact):
    """Gives the --driver flag for some servers, by one route or the other."""
    def joined(route, a, b):
        if route == "list":
            return f"--driver=grpc:{a},{b}"
        with socket.create_server(("127.0.0.1", 0)) as listener:
            config = pathlib.Path("ws/examples/client/haproxy.cfg").read_text()
            for old, new in [("127.0.0.1:50050", f"fd@{listener.fileno()}"),
                             ("127.0.0.1:50051 ", a + " "), ("127.0.0.1:50052 ", b + " ")]:
                config = config.replace(old, new)
            pathlib.Path("haproxy.cfg").write_text(config)
            texact.started.append(subprocess.Popen(
                ["/usr/sbin/haproxy", "-db", "-n", "100", "-f", "haproxy.cfg"],
                pass_fds=[listener.fileno()]))
            return "--driver=grpc:127.0.0.1:%d" % listener.getsockname()[1]
    return joined


@pytest.mark.parametrize("route", ["list", "haproxy"])
def test_killing_one_of_two_loses_no_case_and_changes_no_verdict(texact, join, route):
    texact("check", "--driver=softpipe", CASES, "--out=alone", "--diagnosis=0", code=1)
    driver = join(route, *(texact.start_server("--driver=softpipe") for _ in range(2)))
    victim = texact.started[1]
    run = texact.start("check", driver, CASES, "--out=out", "--diagnosis=0", "--jobs=4")
    for _ in range(40):
        assert " OK " in victim.stderr.readline()
    victim.kill()
    wait_for(lambda: victim.poll() is not None)
    assert len(texact.statuses()) < len(texact.statuses("alone"))
    assert run.wait() == 1, run.stderr.read()
    assert texact.statuses() == texact.statuses("alone")
    assert {"Pass", "Fail"} <= set(texact.statuses().values())


@pytest.mark.parametrize("route", ["list", "haproxy"])
def test_servers_whose_drivers_differ_are_refused(texact, join, route):
    driver = join(route, texact.start_server(), texact.start_server("--driver=softpipe"))
    assert "drivers differ" in texact("check", driver, CASES, code=2)


def test_a_server_that_is_down_from_the_start_is_passed_over(texact):
    gone, there = texact.start_server(), texact.start_server().replace("127.0.0.1", "localhost")
    texact.started[0].kill()
    texact.started[0].wait()
    assert "26 Pass" in texact("check", f"--driver=grpc:{gone},{there}", "--filter=env.*")
