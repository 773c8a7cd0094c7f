"""The image's health check, run as the image runs it."""

import shutil
import subprocess
import sys

import pytest

from tests.support.paths import ROOT
from tests.support.processes import FREE_PORTS, serving


def check(port):
    command = [sys.executable, "-I", "-S", ROOT / "docker/healthcheck.py"]
    variables = {"EXCHANGE_SIM_HTTP_PORT": str(port)}
    return subprocess.run(command, env=variables, capture_output=True, text=True)


def test_it_needs_no_token_and_fails_once_the_exchange_has_stopped(tmp_path):
    with serving(*FREE_PORTS, cwd=tmp_path, EXCHANGE_SIM_TOKEN="a-token-it-lacks") as server:
        assert check(server.http_port).returncode == 0

    stopped = check(server.http_port)
    assert stopped.returncode == 1
    assert f"No exchange answers on port {server.http_port}" in stopped.stderr


@pytest.mark.skipif(not shutil.which("openssl"), reason="openssl makes the certificate")
def test_it_follows_the_exchange_to_tls(tmp_path):
    request = "req -x509 -newkey rsa:2048 -nodes -keyout key.pem -out cert.pem -subj /CN=sim"
    subprocess.run(["openssl", *request.split()], cwd=tmp_path, check=True, capture_output=True)
    (tmp_path / "tls.yaml").write_text("access: {tls: {certificate: cert.pem, key: key.pem}}")

    with serving("--config", "tls.yaml", *FREE_PORTS, cwd=tmp_path) as server:
        assert "https://" in server.greeting
        assert check(server.http_port).returncode == 0
