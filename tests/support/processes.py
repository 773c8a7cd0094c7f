"""Runs `exchange-sim` as users do, in a process of its own, or more quickly in this one."""

import gc
import os
import re
import subprocess
import sys
from contextlib import contextmanager
from types import SimpleNamespace

from typer.testing import CliRunner

from simulator.cli import app

COMMAND = (sys.executable, "-m", "simulator")
FREE_PORTS = ("--fix-port", "0", "--http-port", "0")


def invoke(*arguments, env=None):
    try:
        return CliRunner().invoke(app, [str(each) for each in arguments], env=env)
    finally:
        gc.enable()  # A `serve` that gives up leaves it off.


def run(*arguments, cwd, **variables):
    return subprocess.run([*COMMAND, *arguments], **_options(cwd, variables), timeout=120)


@contextmanager
def serving(*arguments, cwd, command=COMMAND, **variables):
    """A `serve` that has said it is ready, with the ports that it printed."""
    with subprocess.Popen([*command, "serve", *arguments], **_options(cwd, variables)) as process:
        try:
            greeting = ""
            while "ready" not in greeting:
                line = process.stdout.readline()
                assert line, process.stderr.read()
                greeting += line
            fix, http = map(int, re.findall(r":(\d+)", greeting)[:2])
            yield SimpleNamespace(process=process, greeting=greeting, fix_port=fix, http_port=http)
        finally:
            process.kill()


def _options(cwd, variables):
    inherited = {
        name: value
        for name, value in os.environ.items()
        if not name.startswith(("EXCHANGE_SIM_", "PYTHONUNBUFFERED", "FORCE_COLOR"))
    }
    pipes = dict.fromkeys(("stdout", "stderr"), subprocess.PIPE)
    return {"cwd": cwd, "env": inherited | variables, "text": True, **pipes}
