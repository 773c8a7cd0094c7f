"""Keeps a server running in a terminal: says where it is, logs, and stops on a signal."""

import asyncio
import logging
import signal
import textwrap
from collections.abc import Sequence
from typing import Final

import uvloop

from simulator.server import Server

_LABEL_WIDTH: Final = 17
_MAX_NAMES: Final = 24


def run_until_signalled(server: Server) -> None:
    logging.basicConfig(format="%(asctime)s %(levelname)s %(message)s")
    logging.getLogger("simulator").setLevel(logging.INFO)
    uvloop.run(_run(server))


async def _run(server: Server) -> None:
    stop = asyncio.Event()
    for number in (signal.SIGINT, signal.SIGTERM):
        asyncio.get_running_loop().add_signal_handler(number, stop.set)
    async with server:
        print(_greeting(server), flush=True)
        await stop.wait()
    logging.getLogger("simulator").info("The exchange has stopped")


def _greeting(server: Server) -> str:
    config = server.config
    host = f"[{server.host}]" if ":" in server.host else server.host
    rows = {
        "FIX 4.2": f"{host}:{server.fix_port}",
        "Control API": f"http://{host}:{server.http_port}/docs",
        "TargetCompID": config.comp_id,
        "SenderCompID": _listed([each.comp_id for each in config.sessions if each.member]),
        "Market data": _listed([each.comp_id for each in config.sessions if not each.member]),
        "Symbols": _listed([each.symbol for each in config.instruments]),
    }
    indent = " " * _LABEL_WIDTH
    lines = [
        textwrap.fill(f"  {label}".ljust(_LABEL_WIDTH) + text, 80, subsequent_indent=indent)
        for label, text in rows.items()
    ]
    return "\n".join([*lines, "The exchange is ready. Ctrl-C stops it."])


def _listed(names: Sequence[str]) -> str:
    more = f" and {len(names) - _MAX_NAMES} more" if len(names) > _MAX_NAMES else ""
    return (", ".join(names[:_MAX_NAMES]) or "none") + more
