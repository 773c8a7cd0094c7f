"""Carries out the Dockerfile without Docker, in Debian roots, and then tries the result.

`make sandbox-check` runs `build` and then, in a network of its own, `try`. Both need root.
"""

import json
import re
import shutil
import ssl
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

from tests.docker.dockerfile import stages, variables
from tests.support.paths import ROOT

SYSTEM_PATH = "/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin"
FINAL = dict(stages()[-1])


def build(work):
    """`work/base` stands in for the base image."""
    from docker.utils.build import exclude_paths

    context = work / "context"
    lines = (ROOT / ".dockerignore").read_text().splitlines()
    for name in exclude_paths(ROOT, [line for line in lines if not line.startswith("#")]):
        if (ROOT / name).is_file():
            (context / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, context / name)
    for name, instructions in zip(("build", "final"), stages(), strict=True):
        subprocess.run(["cp", "--archive", work / "base", work / name], check=True)
        _carry_out(instructions, work / name, context)


def _carry_out(instructions, root, context):
    # pip trusts what this machine trusts.
    shutil.copy(ssl.get_default_verify_paths().cafile, root / "tmp/ca.pem")
    environment, folder = {"PATH": SYSTEM_PATH, "PIP_CERT": "/tmp/ca.pem"}, "/"
    for keyword, arguments in instructions:
        print(keyword, arguments, flush=True)
        if keyword == "RUN":
            command = ["chroot", root, "sh", "-c", f"cd {folder} && {arguments}"]
            subprocess.run(command, env=environment, check=True)
        elif keyword == "ENV":
            environment |= _expanded(arguments)
        elif keyword == "WORKDIR":
            folder = arguments
            (root / folder[1:]).mkdir(exist_ok=True)
        elif keyword == "COPY":
            *stage, source, target = arguments.split()
            origin = root.with_name(stage[0].removeprefix("--from=")) if stage else context
            paths = f"{origin}/{source}", f"{root}/{Path(folder, target)}"
            subprocess.run(["cp", "--archive", *paths], check=True)
    (root / "tmp/ca.pem").unlink()


def _expanded(arguments):
    return variables(arguments.replace("$PATH", SYSTEM_PATH))


def _start(root, command, **extra):
    """As the image's user, with its environment."""
    entered = ["chroot", f"--userspec={FINAL['USER']}", root, "env", "-C", FINAL["WORKDIR"]]
    environment = _expanded(FINAL["ENV"]) | extra
    return subprocess.Popen(entered + command, env=environment, stdout=subprocess.PIPE, text=True)


def _is_healthy(root):
    with _start(root, json.loads(FINAL["HEALTHCHECK"].partition("CMD")[2])) as check:
        return check.wait() == 0


@contextmanager
def _serving(root, **extra):
    """Gives the greeting, and at the end requires a clean exit on SIGTERM."""
    command = json.loads(FINAL["ENTRYPOINT"]) + json.loads(FINAL["CMD"])
    with _start(root, command, **extra) as process:
        try:
            greeting = ""
            while "is ready" not in greeting:
                line = process.stdout.readline()
                assert line, "the exchange did not start"
                greeting += line
            assert _is_healthy(root)
            yield greeting
        finally:
            process.terminate()
        assert process.wait(30) == 0
    assert not _is_healthy(root)


def _output(*command):
    return subprocess.check_output(command, text=True)


def try_out(work):
    root, command = work / "final", (sys.executable, "-m", "simulator")
    assert not (root / "usr/bin/gcc").exists()
    _output(*command, "init", work / "client")
    client = (
        sys.executable,
        ROOT / "examples/quickfix_client.py",
        work / "client/quickfix-client.cfg",
    )

    with _serving(root, EXCHANGE_SIM_TOKEN="") as greeting:
        print(greeting)
        assert "0.0.0.0" not in greeting
        token = re.search(r"http://127.0.0.1:8080/#token=(\w+)", greeting)[1]
        _output(*command, "send", "--token", token, "BROKER2 sells 300 at 10.01, id S1")
        assert "filled, 100 at 10.01 on XNYS" in _output(*client)

    with _serving(root, EXCHANGE_SIM_TOKEN=token):
        assert "offer 200 at 10.01" in _output(*client)
        assert "100 left" in _output(*command, "explain", "--token", token, "BROKER2", "S1")

    with _serving(root, EXCHANGE_SIM_LIVE="true"):
        assert "Logged on" in _output(*client)
    print("The image's steps installed, traded, stopped and carried on from the same volume.")


if __name__ == "__main__":
    {"build": build, "try": try_out}[sys.argv[1]](Path(sys.argv[2]))
