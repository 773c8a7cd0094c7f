"""Runs a private exchange in a process of its own, where no client can block it or hold its GIL."""

import json
import os
import selectors
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Final

from simulator.testing.exchange import Exchange
from simulator.tls import own_context

_START_SECONDS: Final = 60
_STOP_SECONDS: Final = 10


class StartError(Exception):
    """The exchange did not start. The message says why, such as a mistake in its configuration."""


@contextmanager
def start_exchange(
    config: Path | str | None = None, *, log: Path | str | None = None
) -> Iterator[Exchange]:
    """An exchange on free loopback ports, which ends with the block or with this process."""
    with tempfile.TemporaryDirectory(prefix="exchange-sim-") as scratch:
        log_path = Path(log or Path(scratch, "log"))
        with log_path.open("wb") as log_file, _child(config, log_file) as output:
            if not (line := _first_line(output)):
                cause = log_path.read_text(errors="replace").strip() or "it gave no reason"
                raise StartError(f"the exchange did not start: {cause}")
            fix_port, http_port, certificate = json.loads(line)
            tls = own_context(certificate) if certificate else None
            yield Exchange("127.0.0.1", fix_port, http_port, tls=tls)


@contextmanager
def _child(config: Path | str | None, log: IO[bytes]) -> Iterator[IO[bytes]]:
    arguments = [] if config is None else [os.fspath(config)]
    with subprocess.Popen(
        [sys.executable, "-P", "-m", "simulator.testing.child", *arguments],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=log,
        env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)},
        start_new_session=True,  # Ctrl-C is for the tests, whose fixtures may still need it.
    ) as process:
        try:
            assert process.stdout is not None
            yield process.stdout
        finally:
            process.terminate()
            try:
                process.wait(_STOP_SECONDS)
            finally:
                process.kill()


def _first_line(output: IO[bytes]) -> bytes:
    with selectors.DefaultSelector() as selector:
        selector.register(output, selectors.EVENT_READ)
        return output.readline() if selector.select(_START_SECONDS) else b""
