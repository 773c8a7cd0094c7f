"""Runs what the README has a new user type in the second terminal."""

import os
import re
import subprocess
import sys
from pathlib import Path

from tests.support.processes import FREE_PORTS, serving

README = (Path(__file__).parents[2] / "README.md").read_text(encoding="utf-8")


def test_the_second_terminal(tmp_path):
    script = re.search(r"second terminal:\s+```sh\n(.*?)```", README, re.DOTALL)[1]
    (tmp_path / ".venv").symlink_to(sys.prefix)
    with serving(*FREE_PORTS, cwd=tmp_path) as server:
        variables = {"PATH": os.defpath, "EXCHANGE_SIM_HTTP_PORT": str(server.http_port)}
        done = subprocess.run(
            ["bash", "-ec", script], cwd=tmp_path, env=variables, capture_output=True, text=True
        )

    assert done.returncode == 0, done.stdout + done.stderr
    story = done.stdout.partition("BROKER1 A1: buy 300 ABC at 10.05")[2]
    assert "filled 100 at 10.02 on XNYS" in story
    assert "routed 200 at 10.05 on ARCX" in story
    assert "(Rule 72(c)(i))" in story
    assert (tmp_path / "client/quickfix-client.cfg").is_file()
    assert (tmp_path / "client/FIX42-exchange.xml").is_file()
