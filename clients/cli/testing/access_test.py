"""Who may reach a server: TLS, client certificates and the token."""

import pathlib
import subprocess

import grpc
import pytest

RENDER = ["render", "ws/examples/blend.txtpb", "--out=a.png"]
TLS = ["--tls_cert=server.pem", "--tls_key=server.key"]


@pytest.fixture(autouse=True)
def certificates(texact):
    for name, signer in [("ca", None), ("stranger", None), ("server", "ca"), ("client", "ca")]:
        signing = ["-CA", "ca.pem", "-CAkey", "ca.key"] if signer else []
        subprocess.run(
            ["openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256",
             "-nodes", "-subj", "/CN=" + name, "-addext", "subjectAltName=IP:127.0.0.1",
             "-keyout", name + ".key", "-out", name + ".pem", *signing],
            check=True, capture_output=True)
    pathlib.Path("token").write_text("sesame\r\n", "utf-8-sig")


def test_a_wrong_or_missing_token_is_refused(texact, package):
    address = texact.start_server("--token_file=token")
    driver = "--driver=grpc:" + address
    texact(*RENDER, driver, "--token_file=token")
    texact(*RENDER, driver, TEXACT_TOKEN="sesame")
    assert "needs a bearer token" in texact(*RENDER, driver, code=2)
    for wrong in ["sesam", "sesamesesame", "Sesame"]:
        assert "token is wrong" in texact(*RENDER, driver, code=2, TEXACT_TOKEN=wrong)

    client = package.Client(address, token="wrong")
    for call in [client.describe, client.list_cases, lambda: client.render({}),
                 lambda: list(client.render_batch([{}])), lambda: client.explain({}, 0, 0),
                 lambda: client.verify({}, b"a"), lambda: client.get_case("a")]:
        with pytest.raises(package.ServerError, match="UNAUTHENTICATED"):
            call()
    texact.started[0].terminate()
    assert "sesam" not in texact.started[0].communicate()[1]


def test_reflection_needs_no_token(texact):
    address = texact.start_server("--token_file=token")
    channel = grpc.insecure_channel(address, [("grpc.enable_http_proxy", 0)])

    def list_services(version):
        path = f"/grpc.reflection.{version}.ServerReflection/ServerReflectionInfo"
        return next(channel.stream_stream(path)(iter([b"\x3a\x00"])))

    # Tools try v1, which only a recent gRPC has, and go on to v1alpha only after this code.
    try:
        assert b"texact.v1.RenderService" in list_services("v1")
    except grpc.RpcError as refusal:
        assert refusal.code().name == "UNIMPLEMENTED"
    assert b"texact.v1.RenderService" in list_services("v1alpha")


def test_plaintext_to_a_tls_port_is_refused(texact, package):
    address = texact.start_server(*TLS)
    driver = "--driver=grpc:" + address
    texact(*RENDER, driver, "--tls_ca=ca.pem")
    assert package.Client(address, tls_ca="ca.pem").describe().driver_info.vendor == "texact"
    assert "agree on TLS" in texact(*RENDER, driver, code=2)
    assert "cannot reach" in texact(*RENDER, driver, "--tls_ca=stranger.pem", code=2)
    with pytest.raises(package.ServerError, match="UNAVAILABLE"):
        package.Client(address).describe()


def test_a_missing_or_foreign_certificate_is_refused(texact, package):
    addresses = [texact.start_server(*TLS, "--tls_client_ca=ca.pem") for _ in range(2)]
    render = [*RENDER, "--driver=grpc:" + ",".join(addresses), "--tls_ca=ca.pem"]
    texact(*render, "--tls_cert=client.pem", "--tls_key=client.key")
    package.Client(addresses[0], tls_ca="ca.pem", tls_cert="client.pem",
                   tls_key="client.key").describe()
    assert "cannot reach" in texact(*render, code=2)
    assert "cannot reach" in texact(*render, "--tls_cert=stranger.pem", "--tls_key=stranger.key",
                                    code=2)


@pytest.mark.parametrize("flags", [[], TLS, ["--token_file=token"]])
def test_an_open_address_needs_saying_so(texact, flags):
    assert "--insecure" in texact("serve", "--listen=0.0.0.0:0", *flags, code=2)


@pytest.mark.parametrize("flags, message", [
    (TLS[:1], "--tls_key"), (["--tls_client_ca=ca.pem"], "need TLS"),
    (["--tls_cert=server.key", TLS[1]], "server.key is not a certificate"),
    ([TLS[0], "--tls_key=client.key"], "not a pair"), (["--token_file=/dev/null"], "a token is"),
])
def test_credentials_that_cannot_work_are_errors(texact, flags, message):
    assert message in texact("serve", "--listen=127.0.0.1:0", *flags, code=2)
