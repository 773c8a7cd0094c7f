"""Runs the commands of the sandbox tutorial against what the container runs, on free ports."""

import os
import re
import socket
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support.paths import ROOT
from tests.support.processes import FREE_PORTS, serving

TUTORIAL = (ROOT / "docs/tutorials/sandbox.md").read_text()
TOKEN = "a-token-for-the-tutorial"


def blocks(language):
    return "".join(re.findall(rf"```{language}\n(.*?)```", TUTORIAL, re.DOTALL))


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def commands(server):
    init = "exchange-sim init build/client\n"
    redirect = f"sed -i.orig s/9878/{server.fix_port}/ build/client/quickfix-client.cfg\n"
    ports = {"8080": server.http_port, "9879": free_port()}
    script = re.sub("|".join(ports), lambda found: str(ports[found[0]]), blocks("sh"))
    return script.replace(init, init + redirect)


def test_the_tutorial(tmp_path):
    pytest.importorskip("quickfix")
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    arguments = "--live", "--data-dir", "data", *FREE_PORTS
    with serving(*arguments, cwd=tmp_path, EXCHANGE_SIM_TOKEN=TOKEN) as server:
        variables = {
            "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}",
            "EXCHANGE_SIM_TOKEN": TOKEN,
            "EXCHANGE_SIM_HTTP_PORT": str(server.http_port),
        }
        script = ["bash", "-ec", commands(server)]
        done = subprocess.run(script, cwd=tmp_path, env=variables, capture_output=True, text=True)

    assert done.returncode == 0, done.stdout + done.stderr
    assert re.search("Buy 100 ABC: (filled|cancelled)", done.stdout)
    for line in blocks("text").splitlines():
        assert line in done.stdout
    assert (tmp_path / "build/certified.html").is_file()
