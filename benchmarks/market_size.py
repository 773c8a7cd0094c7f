"""Runs an exchange of the real market's size, and measures how long each call holds up FIX.

Run it with `make bench-size`. Times are the exchange's processor time, so it needs Linux.
"""

import argparse
import asyncio
import json
import re
import socket
import sys
import tempfile
import urllib.request
from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import asynccontextmanager
from datetime import date, timedelta
from functools import partial
from pathlib import Path
from typing import Final, TypeAlias

from simulator.toolkit.fix_client import FixClient

HOST: Final = "127.0.0.1"
EQUITIES: Final = 12_000
ROOTS: Final = 2_000
EXPIRIES: Final = [date(2099, 1, 2) + timedelta(weeks=n) for n in range(10)]
STRIKES: Final = range(1, 26)
SERIES: Final = "S1990102C00010000"
_BUILD: Final = Path(__file__).resolve().parent.parent / "build"
_ORDER: Final = {21: "1", 54: "1", 38: "100", 40: "2", 44: "5.00", 60: "20300102-14:30:00"}
_PARTS: Final = ["calls", "day", "close", "rlp", "lists", "csv", "feed"]
_CALLS: Final = (
    ("GET", "/metrics", None),
    ("GET", "/api/symbols", None),
    ("GET", "/api/symbols?root=S1999", None),
    ("GET", "/api/chains", None),
    ("GET", "/console/overview", None),
    ("GET", f"/api/symbols/{SERIES}/book", None),
    ("PUT", "/api/symbols/S1/phase", {"phase": "halted"}),
    ("PUT", "/api/members/NEW", {}),
    ("POST", "/api/reset", None),
    ("PATCH", "/api/settings", {"scheduled": True}),
    ("POST", "/api/clock", {"advance_ms": 30 * 86_400_000}),
    ("POST", "/api/reset?definitions=true", None),
)
_A_DAY: Final = (
    ("POST", "/api/clock", {"set": "2030-01-02T09:00"}),
    ("POST", "/api/clock", {"set": "2030-01-02T08:00"}),
    ("PATCH", "/api/settings", {"scheduled": True}),
    ("POST", "/api/clock", {"set": "2030-01-03T10:00"}),
    ("POST", "/api/clock", {"set": "2030-01-03T09:00"}),
    ("PATCH", "/api/settings", {"scheduled": False}),
    ("POST", "/api/reset", None),
)
_RLP: Final = {"roles": ["slp", "rlp"], "rlp_symbols": [f"S{n}" for n in range(EQUITIES)]}
_RPI: Final = {44: "5.01", 9416: "7"}


def configure(folder: Path, in_csv: bool, feeds_port: int = 0) -> Path:
    """Each root has 500 series: as one chain, or as 500 rows of the CSV file."""
    rows = ["symbol,previous_close", *(f"S{n},10.00" for n in range(EQUITIES))]
    config: dict[str, object] = {
        "sessions": [
            {"comp_id": "PROBE"},
            {"comp_id": "CLIENT"},
            {"comp_id": "LEAVER", "cancel_on_disconnect": "all"},
        ],
        "instruments_csv": "instruments.csv",
    }
    if feeds_port:
        config["feeds"] = {"integrated": {"address": f"{HOST}:{feeds_port}"}}
    if in_csv:
        strips = [f"{day:%y%m%d}{right}" for day in EXPIRIES for right in "CP"]
        names = (f"S{n}{strip}" for n in range(ROOTS) for strip in strips)
        rows += [f"{name}{strike:05}000," for name in names for strike in STRIKES]
    else:
        strikes = {"from": STRIKES[0], "to": STRIKES[-1], "step": 1}
        chain = {"expiries": [str(day) for day in EXPIRIES], "strikes": strikes}
        config["option_chains"] = [{"root": f"S{n}", **chain} for n in range(ROOTS)]
    (folder / "instruments.csv").write_text("\n".join(rows))
    (folder / "exchange.yaml").write_text(json.dumps(config))
    return folder / "exchange.yaml"


class Running:
    def __init__(self, pid: int, greeting: str) -> None:
        self._proc = Path("/proc", str(pid))
        self.fix_port, self._http_port = map(int, re.findall(rf"{HOST}:(\d+)", greeting)[:2])

    def seconds(self) -> float:
        """Of the thread that trades."""
        return int((self._proc / "schedstat").read_text().split()[0]) / 1e9

    def peak_mb(self) -> float:
        status = (self._proc / "status").read_text()
        return int(status.partition("VmHWM:")[2].split()[0]) / 1e3

    async def call(self, method: str, path: str, body: object = None) -> None:
        request = urllib.request.Request(
            f"http://{HOST}:{self._http_port}{path}",
            None if body is None else json.dumps(body).encode(),
            {"Content-Type": "application/json"},
            method=method,
        )
        opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        await asyncio.to_thread(lambda: opener.open(request).read())

    async def log_on(self, comp_id: str) -> FixClient:
        client = await FixClient.logged_on(HOST, self.fix_port, comp_id)
        client.timeout = 600
        return client

    async def measure(self, name: str, probe: FixClient, action: Awaitable[None]) -> None:
        """The work that the exchange does while another session's TestRequest waits."""
        began, longest, task = self.seconds(), 0.0, asyncio.ensure_future(action)
        while not task.done():
            before = self.seconds()
            await probe.barrier()
            longest = max(longest, self.seconds() - before)
            await asyncio.sleep(0.002)
        await task
        print(f"| {name} | {self.seconds() - began:.2f} s | {longest * 1e3:.0f} ms |", flush=True)


Part: TypeAlias = Callable[[Running, FixClient, FixClient], Awaitable[None]]
"""Takes the session that probes, and the one that trades."""


@asynccontextmanager
async def serving(name: str, config: Path) -> AsyncIterator[Running]:
    flags = ["--config", config, "--data-dir", config.with_name("data")]
    command = ["-m", "simulator", "serve", "--fix-port", "0", "--http-port", "0", *flags]
    pipe, nowhere = asyncio.subprocess.PIPE, asyncio.subprocess.DEVNULL
    process = await asyncio.create_subprocess_exec(
        sys.executable, *command, stdout=pipe, stderr=nowhere
    )
    try:
        assert process.stdout is not None
        running = Running(process.pid, (await process.stdout.readuntil(b"is ready")).decode())
        print(f"| {name} | {running.seconds():.1f} s, {running.peak_mb():.0f} MB | |", flush=True)
        yield running
    finally:
        if process.returncode is None:
            process.terminate()
        await process.wait()


async def _enter(
    client: FixClient, count: int, symbols: int, more: dict[int, str] | None = None
) -> None:
    for number in range(count):
        client.send(
            "D", {11: str(client.next_out), 55: f"S{number % symbols}", **_ORDER, **(more or {})}
        )
        if number % 1_000 == 999 or number == count - 1:
            assert all(each.get(39) != "8" for each in await client.barrier())


async def _read_definitions(client: FixClient, count: int) -> None:
    client.send("c", {320: "ALL", 321: "3"})
    for _ in range(count):
        await client.receive()
    await client.close()


async def _calls(running: Running, probe: FixClient, client: FixClient) -> None:
    for method, path, body in _CALLS:
        await running.measure(f"`{method} {path}`", probe, running.call(method, path, body))


async def _a_day(running: Running, probe: FixClient, client: FixClient) -> None:
    await _enter(client, EQUITIES, EQUITIES)
    for method, path, body in _A_DAY:
        name = f"`{method} {path}` {json.dumps(body)}, with {EQUITIES:,} symbols in use"
        await running.measure(name, probe, running.call(method, path, body))
    await running.measure("The first orders after that reset", probe, _enter(client, 10_000, 1))
    await running.call("POST", "/api/reset")


async def _busy_close(running: Running, probe: FixClient, client: FixClient) -> None:
    await running.call("POST", "/api/clock", {"set": "2030-01-02T15:59:59", "freeze": True})
    await running.call("PATCH", "/api/settings", {"scheduled": True})
    await _enter(client, EQUITIES, EQUITIES)
    slow = {"when": {"comp_id": "LEAVER"}, "then": [{"fill": 1}, {"fill": 1, "after_ms": 1_050}]}
    await running.call("POST", "/api/responders", slow | {"times": 1})
    leaver = await running.log_on("LEAVER")
    await _enter(leaver, 10, 10)

    async def close() -> None:
        await running.call("POST", "/api/clock", {"freeze": False})
        while all(each.get(39) != "C" for each in await client.barrier()):
            await asyncio.sleep(0.01)
        await leaver.close()
        await running.call("PUT", "/api/symbols/S1/phase", {"phase": "halted"})

    name = "A close, with a disconnection, a responder's delayed fill and a halt during it"
    await running.measure(name, probe, close())
    await running.call("POST", "/api/reset")


async def _quoting_days(running: Running, probe: FixClient, client: FixClient) -> None:
    await running.call("POST", "/api/clock", {"set": "2030-01-02T12:00"})
    await running.call("PUT", "/api/members/CLIENT", _RLP)
    await _enter(client, EQUITIES, EQUITIES)
    for what, time in (("The clock set back", "11:00"), ("The end of the quoting day", "17:00")):
        await _enter(client, EQUITIES, EQUITIES, _RPI)
        moving = running.call("POST", "/api/clock", {"set": f"2030-01-02T{time}"})
        await running.measure(f"{what}, with RPIs in {EQUITIES:,} symbols", probe, moving)
    await running.call("POST", "/api/reset")


async def _long_answers(orders: int, running: Running, probe: FixClient, client: FixClient) -> None:
    await _enter(client, orders, 1)
    for path in ("/api/orders", "/api/symbols/S0/book"):
        name = f"`GET {path}`, with {orders:,} resting"
        await running.measure(name, probe, running.call("GET", path))
    name = "The first 50,000 answers to a 35=c for everything"
    await running.measure(name, probe, _read_definitions(client, 50_000))


async def _run(name: str, parts: list[Part], in_csv: bool = False, feeds_port: int = 0) -> None:
    with tempfile.TemporaryDirectory(dir=_BUILD) as scratch:
        config = configure(Path(scratch), in_csv, feeds_port)
        async with serving(f"Start, {name}", config):
            pass
        async with serving(f"Restart, {name}", config) as running:
            probe, client = await running.log_on("PROBE"), await running.log_on("CLIENT")
            for part in parts:
                await part(running, probe, client)
            await probe.close()
            await client.close()


async def main(names: list[str], orders: int) -> None:
    print("| What | In all | The longest wait of a TestRequest |\n|---|---|---|")
    _BUILD.mkdir(exist_ok=True)
    parts: dict[str, Part] = {
        "calls": _calls,
        "day": _a_day,
        "close": _busy_close,
        "rlp": _quoting_days,
        "lists": partial(_long_answers, orders),
    }
    if chosen := [part for name, part in parts.items() if name in names]:
        await _run("from chains", chosen)
    if "csv" in names:
        await _run("from a CSV file", [], in_csv=True)
    if "feed" in names:
        with socket.socket(type=socket.SOCK_DGRAM) as reader:
            reader.bind((HOST, 0))
            await _run("with the Integrated Feed", [_a_day], feeds_port=reader.getsockname()[1])


if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="make bench-size", description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"only some of: {', '.join(_PARTS)}")
    parser.add_argument("--orders", type=int, default=200_000, help="resting, for the long lists")
    given = parser.parse_args()
    if unknown := set(given.parts).difference(_PARTS):
        parser.error(f"there is no part {min(unknown)}")
    asyncio.run(main(given.parts or _PARTS, given.orders))
