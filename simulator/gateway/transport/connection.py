"""Joins one socket to the session layer."""

import asyncio
from collections.abc import Callable
from typing import Final, Protocol, cast

from simulator.fix.acceptor import Acceptor
from simulator.fix.link import Link
from simulator.fix.log import logger
from simulator.gateway.faults.line import FaultyLine
from simulator.gateway.faults.session_faults import SessionFaults
from simulator.gateway.transport.wire_log import Tap, WireLog

_TURN_BYTES: Final = 32 * 1024
"""About 200 requests. After so much of one client's input, the others get their turns."""


class Flusher(Protocol):
    """Decides when connections write: the listener."""

    connections: set["Connection"]
    wire_log: WireLog
    faults: dict[str, SessionFaults]

    def admit(self, connection: "Connection") -> None: ...

    def wake(self, connection: "Connection") -> None: ...

    def end_turn(self, connection: "Connection") -> None: ...


class Connection(asyncio.Protocol):
    """asyncio and uvloop both set TCP_NODELAY on the sockets that they accept."""

    link: Link
    _tap: Tap
    _transport: asyncio.Transport

    def __init__(self, acceptor: Acceptor, flusher: Flusher) -> None:
        self.loop = asyncio.get_running_loop()
        """Kept, because asking for it takes a system call."""
        self.lost: asyncio.Future[None] = self.loop.create_future()
        self.is_reading = False
        self._acceptor = acceptor
        self._flusher = flusher
        self._paused = False
        self._line: FaultyLine | None = None
        self._input = b""
        self._awaits_turn = False

    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        self._transport = cast(asyncio.Transport, transport)
        host, port, *_ = transport.get_extra_info("peername") or ("unknown", 0)
        self.link = Link(self._acceptor, f"{host}:{port}", self._wake)
        self._tap = Tap(self._flusher.wire_log, self.link)
        self._flusher.admit(self)

    def data_received(self, data: bytes) -> None:
        self._input += data
        if not self._awaits_turn:
            self._take_turn()

    def eof_received(self) -> bool:
        self._guard(lambda: self._receive(len(self._input)))  # TLS may not wait for our turn.
        self.link.close("the client closed the connection")
        # `write` closes our side, after any output that is left. TLS has no half-closed state.
        return self._transport.get_extra_info("sslcontext") is None

    def connection_lost(self, exc: Exception | None) -> None:
        self.link.close("the connection was lost")
        self._tap.close()
        self._flusher.connections.discard(self)
        self.lost.set_result(None)

    def pause_writing(self) -> None:
        self._paused = True

    def resume_writing(self) -> None:
        self._paused = False
        self._wake()

    def tick(self, now: float) -> None:
        limits = self._acceptor.limits
        closed_at = self.link.closed_at
        unread = self.link.outbox.size + self._transport.get_write_buffer_size()
        if closed_at is not None and now - closed_at >= limits.logout_timeout_seconds:
            self.abort("the client did not read our last messages")
        elif self._paused and unread > limits.max_output_bytes:
            self.abort(
                f"the client is not reading, and over {limits.max_output_bytes} bytes are "
                "waiting; it can log on again and ask for a resend"
            )
        else:
            self._guard(lambda: self.link.tick(now))
            self._wait_for_turn()

    def write(self) -> None:
        """Give the socket what is ready. The rest of a resend waits for another turn."""
        if not self._transport.is_closing():
            self._guard(self._write)

    def abort(self, reason: str) -> None:
        self.link.fail(reason)
        self._transport.abort()

    def _take_turn(self) -> None:
        self.is_reading = True
        self._guard(self._read)
        self.is_reading = False
        self._flusher.end_turn(self)
        self._wait_for_turn()

    def _read(self) -> None:
        if self.link.delay:
            self._receive(len(self._input))  # It only joins what the throttle holds back.
            self.link.resume()
        else:
            self._receive(_TURN_BYTES)

    def _receive(self, size: int) -> None:
        data, self._input = self._input[:size], self._input[size:]
        try:
            self.link.receive(data)
        finally:
            self._tap.received(data)  # Only now is it known whose Logon this was.

    def _wait_for_turn(self) -> None:
        """What is not read stays with TCP, so a flood costs no more memory than one read."""
        has_more = self._input or self.link.delay
        if has_more and not (self._awaits_turn or self._transport.is_closing()):
            self._awaits_turn = True
            self._transport.pause_reading()
            self.loop.call_later(self.link.delay, self._resume)

    def _resume(self) -> None:
        self._awaits_turn = False
        self._take_turn()
        if not (self._awaits_turn or self._transport.is_closing()):
            self._transport.resume_reading()

    def _write(self) -> None:
        outbox = self.link.outbox
        if self.link.closed_at is not None:
            self._send(outbox.take())
            if self._line is not None:
                self._line.release()
            self._transport.close()
        elif not self._paused:
            self._send(outbox.take())
            if outbox.size:
                self._wake()

    def _send(self, data: bytes) -> None:
        faults = self._flusher.faults.get(self.link.comp_id)
        if faults is None or (self._line is None and faults.session.interference is None):
            self._transport.write(data)
            self._tap.sent(data)
        else:
            line = self._line or FaultyLine(faults, self._transport, self._tap.sent)
            line.write(data)
            self._line = None if line.idle else line

    def _wake(self) -> None:
        self._flusher.wake(self)

    def _guard(self, work: Callable[[], None]) -> None:
        try:
            work()
        except Exception:
            logger.exception("Internal error in a FIX connection")
            self.abort("dropped after an internal error")
