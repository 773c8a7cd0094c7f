"""A running exchange: the FIX port and the control API, on one event loop."""

import errno
import os
import socket
from collections.abc import AsyncIterator, Iterator
from contextlib import AsyncExitStack, asynccontextmanager, contextmanager
from typing import Final, Self

import uvicorn
from fastapi import FastAPI

from simulator.config import Config
from simulator.control.app import create_app
from simulator.control.services import Services
from simulator.engine import Engine
from simulator.gateway.gateway import Gateway
from simulator.journal.history import MemoryHistory

_HTTP_GRACE_SECONDS: Final = 2


class ListenError(Exception):
    """The exchange cannot listen where it was told to. `setting` names what to change."""

    def __init__(self, message: str, setting: str) -> None:
        super().__init__(message)
        self.setting = setting


class Server:
    """`async with Server(config) as server:` runs an exchange. Port 0 picks a free port."""

    def __init__(
        self, config: Config, host: str = "127.0.0.1", fix_port: int = 0, http_port: int = 0
    ) -> None:
        self.config = config
        self.host = host
        self.fix_port = fix_port
        self.http_port = http_port
        self.engine = Engine(config.to_setup())
        self.history = MemoryHistory()
        self.engine.consumers.append(self.history.record)
        self.gateway = Gateway(self.engine, config)
        self._running = AsyncExitStack()

    async def __aenter__(self) -> Self:
        app = create_app(Services(self.config, self.engine, self.gateway, self.history))
        family, address = _resolve(self.host)
        async with AsyncExitStack() as stack:
            with _explained("HTTP", self.host, self.http_port):
                http = socket.create_server((address, self.http_port), family=family)
            self.http_port = stack.enter_context(http).getsockname()[1]
            with _explained("FIX", self.host, self.fix_port):
                self.fix_port = await self.gateway.start(address, self.fix_port)
            stack.push_async_callback(self.gateway.stop)
            self.engine.start()
            stack.callback(self.engine.stop)
            await stack.enter_async_context(_serving(app, http))
            self._running = stack.pop_all()
        return self

    async def __aexit__(self, *_: object) -> None:
        await self._running.aclose()


def _resolve(host: str) -> tuple[socket.AddressFamily, str]:
    """One address for both ports. IPv4 if there is a choice, as many FIX engines need it."""
    try:
        found = socket.getaddrinfo(host, None, type=socket.SOCK_STREAM)
    except (OSError, UnicodeError):
        raise ListenError(f"{host!r} is not an address or a known host name", "host") from None
    return min((family, str(address[0])) for family, _, _, _, address in found)


@contextmanager
def _explained(protocol: str, host: str, port: int) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        if error.errno == errno.EADDRNOTAVAIL:
            raise ListenError(f"{host} is not an address of this machine", "host") from None
        if error.errno == errno.EADDRINUSE:
            cause = "is already in use"
        else:
            cause = f"cannot be used ({os.strerror(error.errno) if error.errno else error})"
        message = f"the {protocol} port {port} on {host} {cause}"
        raise ListenError(message, f"{protocol.lower()}_port") from None


@asynccontextmanager
async def _serving(app: FastAPI, listening: socket.socket) -> AsyncIterator[None]:
    """Run uvicorn without its `serve`, which would take over the process's signals."""
    config = uvicorn.Config(
        app,
        lifespan="off",
        ws="none",
        log_config=None,
        access_log=False,
        proxy_headers=False,
        timeout_graceful_shutdown=_HTTP_GRACE_SECONDS,
    )
    config.load()
    server = uvicorn.Server(config)
    server.lifespan = config.lifespan_class(config)
    await server.startup([listening])
    try:
        yield
    finally:
        await server.shutdown()
