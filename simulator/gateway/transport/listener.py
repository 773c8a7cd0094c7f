"""The FIX port: accepts connections, runs their timers and batches their output."""

import asyncio
import time
from collections.abc import Callable
from ssl import SSLContext
from typing import Any, Final, cast

from simulator.fix.acceptor import Acceptor
from simulator.fix.application import Application
from simulator.fix.dictionary import Dictionary
from simulator.fix.limits import Limits
from simulator.fix.log import logger
from simulator.fix.session import Clock
from simulator.gateway.faults.session_faults import SessionFaults
from simulator.gateway.transport.connection import Connection
from simulator.gateway.transport.wire_log import WireLog

_TICK_SECONDS: Final = 0.1
_DEFAULT_LIMITS: Final = Limits()


class Listener(Acceptor):
    """An acceptor on a TCP port.

    Nothing reaches a socket except in `flush`, which first calls `before_flush`: there a
    journal can commit all that is about to be said. One flush follows each tick, and
    each turn of the event loop that had input or output, so all of a turn's reads share a commit.
    """

    def __init__(
        self,
        application: Application,
        comp_id: str,
        dictionary: Dictionary,
        *,
        limits: Limits = _DEFAULT_LIMITS,
        clock: Clock = time.time,
    ) -> None:
        super().__init__(application, comp_id, dictionary, limits, clock)
        self.connections: set[Connection] = set()
        self.wire_log = WireLog(clock)
        self.faults: dict[str, SessionFaults] = {}
        self.before_flush: Callable[[], None] | None = None
        self._awake: dict[Connection, None] = {}  # A set that keeps its order.
        self._flush_scheduled = False
        self._last_heard: Connection | None = None
        self._server: asyncio.Server | None = None
        self._timer: asyncio.TimerHandle | None = None

    async def start(self, host: str, port: int, tls: SSLContext | None = None) -> int:
        """Listen, and return the port. Raises OSError if it cannot be had."""
        loop = asyncio.get_running_loop()
        patience = self.limits.logon_timeout_seconds if tls else None
        self._server = await loop.create_server(
            lambda: Connection(self, self), host, port, ssl=tls, ssl_handshake_timeout=patience
        )
        self._keep_ticking()
        # uvloop gives a list of sockets where asyncio promises a tuple.
        return int(cast(Any, self._server).sockets[0].getsockname()[1])

    async def stop(self) -> None:
        """Log every client out, wait briefly for the answers, and close."""
        if self._server is None or self._timer is None:
            return
        self._server.close()
        self._timer.cancel()
        for connection in list(self.connections):
            connection.link.shut_down("The exchange is shutting down")
        self.flush()
        await self._all_lost()
        for connection in list(self.connections):
            connection.abort("no answer to our Logout")
        await self._all_lost()
        self.flush()

    def tick(self) -> None:
        """Act on whatever the clock has made due."""
        now = self.clock()
        for connection in list(self.connections):
            connection.tick(now)
        self.flush()

    def flush(self) -> None:
        """Write every connection's waiting output."""
        awake, self._awake = self._awake, {}
        try:
            if self.before_flush is not None:
                self.before_flush()
        except Exception as error:
            if awake:
                logger.error("Output could not be recorded, so it is not sent: %s", error)
            for connection in awake:
                connection.abort("dropped because its output could not be recorded")
            return
        for connection in awake:
            connection.write()

    def admit(self, connection: Connection) -> None:
        """Past a limit, whoever has longest failed to log on goes, so idlers shut nobody out."""
        self.connections.add(connection)
        limits = self.limits
        if len(self.connections) <= min(
            limits.max_connections, limits.max_connections_before_logon
        ):
            return
        links = [each.link for each in self.connections if each.link.closed_at is None]
        waiting = [link for link in links if not link.comp_id]
        if len(links) > limits.max_connections:
            reason = f"over {limits.max_connections} connections are open"
        elif len(waiting) > limits.max_connections_before_logon:
            reason = f"over {limits.max_connections_before_logon} connections have not logged on"
        else:
            return
        min(waiting, key=lambda link: link.number).refuse(None, reason)

    def wake(self, connection: Connection) -> None:
        self._awake[connection] = None
        if not (self._flush_scheduled or connection.is_reading):
            self._flush_scheduled = True
            connection.loop.call_soon(self._scheduled_flush)

    def end_turn(self, connection: Connection) -> None:
        """A client that is alone has nobody to share a commit with, and is answered at once."""
        is_alone, self._last_heard = self._last_heard is connection, connection
        if is_alone:
            self._awake[connection] = None
            self.flush()
        else:
            self.wake(connection)

    def _scheduled_flush(self) -> None:
        self._flush_scheduled = False
        if self._awake:
            self.flush()

    def _keep_ticking(self) -> None:
        self._timer = asyncio.get_running_loop().call_later(_TICK_SECONDS, self._keep_ticking)
        self.tick()

    async def _all_lost(self) -> None:
        if self.connections:
            lost = [connection.lost for connection in self.connections]
            await asyncio.wait(lost, timeout=self.limits.logout_timeout_seconds)
