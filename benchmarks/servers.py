"""Starts the exchange in a process of its own, with a fresh store on disk."""

import json
import os
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Final, NamedTuple

import psutil

from simulator.model.prices import DOLLAR
from simulator.toolkit.load.flow import Flow, sides_around
from simulator.toolkit.load.generator import Generator, logged_on

BIN: Final = Path(sys.executable).parent
# Not the system's temporary directory, which may be in memory.
BUILD: Final = Path(__file__).resolve().parent.parent / "build"
PRICE: Final = 10 * DOLLAR
_AWAY_QUOTE: Final = {
    "market": "ARCX",
    "bid": "9.95",
    "bid_size": 10_000,
    "ask": "10.05",
    "ask_size": 10_000,
}


class Build(NamedTuple):
    """Where `make bench` has installed the checkout and the release, in one of their two builds."""

    name: str
    checkout: str
    release: str


COMPILED: Final = Build("compiled", "", str(BIN.parent / "release/compiled"))
INTERPRETED: Final = Build(
    "interpreted", str(BIN.parent / "interpreted"), str(BIN.parent / "release/interpreted")
)


@dataclass(frozen=True)
class Market:
    """Each session is its own member, and trades every symbol."""

    sessions: int
    symbols: int

    @property
    def comp_ids(self) -> list[str]:
        return [f"LOAD{n}" for n in range(self.sessions)]

    @property
    def tickers(self) -> list[str]:
        return [f"S{n}" for n in range(self.symbols)]

    def flows(self) -> dict[str, Flow]:
        sides = [side for each in self.tickers for side in sides_around(each, PRICE)]
        return {each: Flow(sides, seed=each) for each in self.comp_ids}

    def configuration(self) -> str:
        instrument = {"previous_close": "10.00", "away_quotes": [_AWAY_QUOTE]}
        return json.dumps(
            {
                "sessions": [{"comp_id": each} for each in self.comp_ids],
                "instruments": [{"symbol": each, **instrument} for each in self.tickers],
            }
        )


@dataclass(frozen=True)
class Running:
    process: psutil.Process
    port: int
    seconds_to_ready: float

    def driven_by(self, flows: dict[str, Flow]) -> AbstractContextManager[Generator]:
        return logged_on("127.0.0.1", self.port, "XNYS", flows)

    def rss_bytes(self) -> int:
        return sum(each.memory_info().rss for each in self._processes())

    def cpu_seconds(self) -> float:
        return sum(sum(each.cpu_times()[:2]) for each in self._processes())

    def _processes(self) -> list[psutil.Process]:
        return [self.process, *self.process.children(recursive=True)]


@contextmanager
def exchange(
    market: Market | None,
    under: Sequence[str | Path] = (),
    *,
    path: str = COMPILED.checkout,
    flags: Sequence[str] = (),
) -> Iterator[Running]:
    """The exchange in `path`, with its journal. Without a market, the default one."""
    with tempfile.TemporaryDirectory(dir=BUILD) as scratch:
        command = [*under, sys.executable, "-P", "-m", "simulator", "serve", "--host", "127.0.0.1"]
        command += ["--fix-port", "0", "--http-port", "0", "--data-dir", Path(scratch, "data")]
        command += flags
        if market:
            config = Path(scratch, "exchange.yaml")
            config.write_text(market.configuration())
            command += ["--config", config]
        with _launched(command, scratch, PYTHONPATH=path) as running:
            yield running


@contextmanager
def _launched(command: Sequence[str | Path], scratch: str, **variables: str) -> Iterator[Running]:
    log, pipe = Path(scratch, "log"), subprocess.PIPE
    started = time.perf_counter()
    with (
        log.open("wb") as errors,
        subprocess.Popen(
            command, stdin=pipe, stdout=pipe, stderr=errors, text=True, env=os.environ | variables
        ) as process,
    ):
        greeting = ""
        while "is ready" not in greeting:
            if not (line := process.stdout.readline()):
                sys.exit(f"The server did not start:\n{log.read_text()}")
            greeting += line
        seconds = time.perf_counter() - started
        launched = psutil.Process(process.pid)
        # Under a profiler the server is the child, and the profiler ends when it does.
        server = launched if command[0] == sys.executable else launched.children()[0]
        try:
            yield Running(server, int(re.search(r"FIX 4\.2 +\S+:(\d+)", greeting)[1]), seconds)
        except Exception:
            print(log.read_text()[-2_000:], file=sys.stderr)
            raise
        finally:
            if process.poll() is None:
                server.terminate()
            process.communicate()
