"""A running exchange: the FIX port, the binary feeds and the control API, on one event loop."""

import asyncio
import errno
import os
import socket
from collections.abc import AsyncIterator, Callable, Iterator
from contextlib import AbstractContextManager, AsyncExitStack, asynccontextmanager, contextmanager
from ssl import SSLContext
from typing import Final, Self, TypeAlias

import uvicorn
from starlette.types import ASGIApp

from simulator.config import Config
from simulator.config.limits import LimitsConfig
from simulator.control.activity import Activity
from simulator.control.catalogue import Catalogue
from simulator.control.committing import committing
from simulator.control.first_call import built_at_first_call
from simulator.control.guard import Guard, required_token
from simulator.control.http_protocol import bounded_protocol
from simulator.engine import Engine
from simulator.gateway.gateway import Gateway
from simulator.journal.database import Database
from simulator.journal.order_index import OrderIndex
from simulator.tls import server_context
from simulator.xdp.service import BinaryFeeds

_HTTP_GRACE_SECONDS: Final = 2

Traders: TypeAlias = Callable[[Engine], AbstractContextManager[None]]
"""Simulated traders, who trade through the engine for as long as their context lasts."""


class ListenError(Exception):
    """The exchange cannot listen where it was told to. `setting` names what to change."""

    def __init__(self, message: str, setting: str) -> None:
        super().__init__(message)
        self.setting = setting


class Server:
    """`async with Server(config) as server:` runs an exchange. Port 0 picks a free port.

    It takes over `database`, and closes it. Opening and closing can raise StorageError.
    Opening can also raise ListenError, TlsError and FeedError.
    """

    def __init__(
        self,
        config: Config,
        host: str = "127.0.0.1",
        fix_port: int = 0,
        http_port: int = 0,
        *,
        database: Database | None = None,
        live: Traders | None = None,
        token: str | None = None,
    ) -> None:
        self.config = config
        self.host = host
        self.address = ""
        """The IP address that `host` stands for, once it has started."""
        self.fix_port = fix_port
        self.http_port = http_port
        self.token = token
        """What the control API asks for. Off loopback, one is made at the start if need be."""
        self.database = database or Database()
        self.stopping = asyncio.Event()
        """Set when the journal fails, after which nothing more is said. Stop the server then."""
        try:
            self.engine = Engine(config.to_setup(), database=self.database)
            self.gateway = Gateway(self.engine, config)
            self.engine.reconfigure()
        except BaseException:
            self.database.close()
            raise
        self.feeds: BinaryFeeds | None = None
        if config.feeds.integrated or config.feeds.bbo:
            self.feeds = BinaryFeeds(config.feeds, self.engine, self.gateway.publisher.figures)
        self.history = self.engine.journal.history
        self.examples: Callable[[], Catalogue] | None = None
        """Reads the console's rule examples, which are in a higher layer. Set it before a start."""
        self._live = live
        self._running = AsyncExitStack()

    async def __aenter__(self) -> Self:
        in_loop = asyncio.get_running_loop().call_soon_threadsafe
        self.database.health.on_failure = lambda: in_loop(self.stopping.set)
        orders = OrderIndex(self.engine.exchange, self.database)
        activity, closing = Activity(), asyncio.Event()
        self.engine.consumers.append(activity.record)
        app = built_at_first_call(lambda: self._control_api(orders, activity, closing))
        commit = self.engine.journal.commit
        async with AsyncExitStack() as stack:
            stack.callback(self.database.close)
            stack.callback(orders.close)
            family, address = _resolve(self.host)
            self.address = address
            self.token = required_token(address, self.token)
            files = self.config.access.tls
            tls = server_context(files.certificate, files.key) if files else None
            with _explained("HTTP", self.host, self.http_port):
                http = socket.create_server((address, self.http_port), family=family)
            self.http_port = stack.enter_context(http).getsockname()[1]
            with _explained("FIX", self.host, self.fix_port):
                self.fix_port = await self.gateway.start(address, self.fix_port, tls)
            stack.callback(self.engine.journal.finish)
            if self.feeds is not None:
                stack.callback(self.feeds.stop)  # After the gateway, whose logouts cancel orders.
            stack.push_async_callback(self.gateway.stop)
            if self.feeds is not None:
                with _explained("feed request", self.host, self.config.feeds.request_port or 0):
                    await self.feeds.start(address, failover=self.engine.journal.resumed)
            self.engine.start()
            stack.callback(self.engine.stop)
            if self._live is not None:
                stack.enter_context(self._live(self.engine))
            guarded = self._guarded(committing(app, commit))
            await stack.enter_async_context(_serving(guarded, http, tls, self.config.limits))
            stack.callback(closing.set)
            self._running = stack.pop_all()
        return self

    async def __aexit__(self, *_: object) -> None:
        await self._running.aclose()

    def _control_api(
        self, orders: OrderIndex, activity: Activity, closing: asyncio.Event
    ) -> ASGIApp:
        from simulator.control.app import create_app
        from simulator.control.services import Services

        parts = self.config, self.engine, self.gateway, self.history, orders
        return create_app(Services(*parts, self.examples, self.feeds, activity, closing=closing))

    def _guarded(self, app: ASGIApp) -> ASGIApp:
        names = self.host, *self.config.access.allowed_hosts
        return Guard(app, self.token, names, self.config.limits.http_body_bytes)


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
        raise ListenError(message, f"{protocol.lower()} port".replace(" ", "_")) from None


@asynccontextmanager
async def _serving(
    app: ASGIApp, listening: socket.socket, tls: SSLContext | None, limits: LimitsConfig
) -> AsyncIterator[None]:
    """Run uvicorn without its `serve`, which would take over the process's signals."""
    config = uvicorn.Config(
        app,
        http=bounded_protocol(limits),
        lifespan="off",
        ws="none",
        log_config=None,
        access_log=False,
        proxy_headers=False,
        timeout_graceful_shutdown=_HTTP_GRACE_SECONDS,
    )
    config.load()
    config.ssl = tls
    server = uvicorn.Server(config)
    server.lifespan = config.lifespan_class(config)
    await server.startup([listening])
    try:
        yield
    finally:
        if server.server_state.connections or server.server_state.tasks:
            await server.shutdown()
        else:  # That would sleep for a tenth of a second even so.
            for listener in server.servers:
                listener.close()
