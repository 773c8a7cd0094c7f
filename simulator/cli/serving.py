"""Keeps a server running in a terminal: says where it is, logs, and stops on a signal."""

import asyncio
import logging
import signal
import sys
import textwrap
from collections.abc import Sequence
from ipaddress import ip_address
from typing import Final

import uvloop

from simulator.cli.collector import Collector
from simulator.control.catalogue import Catalogue
from simulator.server import Server
from simulator.toolkit.terminal import log_to_stderr, show
from simulator.version import build, version

_SWITCH_SECONDS: Final = 0.0005
"""How long trading and a checkpoint may keep each other from the interpreter."""
_LABEL_WIDTH: Final = 17
_MAX_NAMES: Final = 24
_LOCALLY: Final = {"0.0.0.0": "127.0.0.1", "[::]": "[::1]"}


def run_until_signalled(server: Server) -> None:
    log_to_stderr()
    server.examples = lambda: _shipped_examples(server)
    sys.setswitchinterval(_SWITCH_SECONDS)
    uvloop.run(_run(server))


def _shipped_examples(server: Server) -> Catalogue:
    from simulator.toolkit.conformance.examples import ShippedExamples  # Slow, and seldom wanted.

    return ShippedExamples(server.config, server.engine, server.gateway)


async def _run(server: Server) -> None:
    for number in (signal.SIGINT, signal.SIGTERM):
        asyncio.get_running_loop().add_signal_handler(number, server.stopping.set)
    given_token, collector = server.token, Collector(server.engine.exchange.registry)
    async with server:
        collector.start()
        show(_greeting(server, new_token=server.token != given_token))
        await server.stopping.wait()
    collector.stop()
    logging.getLogger("simulator").info("The exchange has stopped")


def _greeting(server: Server, *, new_token: bool) -> str:
    config = server.config
    bound = f"[{server.host}]" if ":" in server.host else server.host
    host = _LOCALLY.get(bound, bound)
    scheme = "https" if config.access.tls else "http"
    listeners = [each for each in config.sessions if not each.member]
    rows = {
        "Version": f"{version()} ({build()})",
        "FIX 4.2": f"{host}:{server.fix_port}",
        "FIX 4.4": "the same port",
        "Control API": f"{scheme}://{host}:{server.http_port}/docs",
        "Console": f"{scheme}://{host}:{server.http_port}/",
        "TargetCompID": config.comp_id,
        "SenderCompID": _listed([each.comp_id for each in config.sessions if each.member]),
        "Market data": _listed([each.comp_id for each in listeners if not each.drop_copy_of]),
        "Drop copy": _listed([each.comp_id for each in listeners if each.drop_copy_of]),
        "Symbols": _listed([each.symbol for each in config.instruments]),
    }
    if chains := server.engine.exchange.setup.chains:
        series = sum(each.size for each in chains)
        rows["Option chains"] = f"{_listed([each.root for each in chains])} ({series:,} series)"
    for label, feed in (("Integrated", config.feeds.integrated), ("BBO", config.feeds.bbo)):
        if feed is not None:
            rows[label] = f"UDP to {feed.address}"
    if server.feeds is not None and server.feeds.request_port is not None:
        rows["Feed requests"] = f"{host}:{server.feeds.request_port}"
    targets = {each.comp_id: each.target_on(config.comp_id) for each in config.sessions}
    if others := [
        f"{target} for {name}" for name, target in targets.items() if target != config.comp_id
    ]:
        rows["Other targets"] = _listed(others)
    if config.accept_any:
        rows["Accepting"] = _accepted(server)
    if host != bound:
        rows["Listening on"] = "every interface"
        if any(each.password is None for each in config.sessions):
            rows["Listening on"] += "; anyone who can reach it may use a session with no password"
    indent = " " * _LABEL_WIDTH
    lines = [
        textwrap.fill(f"  {label}".ljust(_LABEL_WIDTH) + text, 80, subsequent_indent=indent)
        for label, text in rows.items()
    ]
    if new_token:
        link = f"{scheme}://{host}:{server.http_port}/#token={server.token}"
        lines += ["  Token".ljust(_LABEL_WIDTH) + str(server.token), f"Open the console at {link}"]
    return "\n".join([*lines, "The exchange is ready. Ctrl-C stops it."])


def _accepted(server: Server) -> str:
    if ip_address(server.address).is_loopback:
        return "any other SenderCompID, TargetCompID and equity, on FIX 4.2 or 4.4"
    limits = server.config.limits
    return (
        "ANYONE who can reach the FIX port, with no password. They may log on under any new"
        f" SenderCompID, trade, read market data and list equities, up to {limits.sessions:,}"
        f" sessions and {limits.instruments:,} instruments in all."
    )


def _listed(names: Sequence[str]) -> str:
    more = f" and {len(names) - _MAX_NAMES} more" if len(names) > _MAX_NAMES else ""
    return (", ".join(names[:_MAX_NAMES]) or "none") + more
