"""Plays scenarios through QuickFIX, and fails on any message that QuickFIX objects to."""

import asyncio
import json
import sys
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path
from typing import Final, TypeAlias

from simulator.config import SessionConfig
from simulator.control.client import ControlClient
from simulator.fix import msg_types, tags
from simulator.fix.codec import SOH, Decoder, encode
from simulator.fix.message import Message
from simulator.toolkit.conformance.context import Pairs
from simulator.toolkit.conformance.engines.dialect import Address, Dialect, DialectConnection
from simulator.toolkit.fix_client import FixClientError

_News: TypeAlias = asyncio.Queue[tuple[str, bytes]]

_SCRIPT: Final = Path(__file__).with_name("quickfix_process.py")
_TIMEOUT_SECONDS: Final = 30
_MAX_LINE_BYTES: Final = 1 << 24
_ANY_TIME: Final = "20300102-15:00:00"  # QuickFIX writes the header afresh.


def is_installed() -> bool:
    return find_spec("quickfix") is not None


class QuickFix(Dialect):
    """One process serves all the sessions. It starts with the first of them."""

    def __init__(self) -> None:
        self._process: _Process | None = None

    async def log_on(
        self, address: Address, control: ControlClient, session: SessionConfig
    ) -> DialectConnection:
        if self._process is None:
            arguments = address.host, str(address.fix_port), self.dictionary
            pipe = asyncio.subprocess.PIPE
            child = await asyncio.create_subprocess_exec(
                *(sys.executable, "-P", _SCRIPT, *arguments),
                stdin=pipe,
                stdout=pipe,
                limit=_MAX_LINE_BYTES,
                start_new_session=True,  # Ctrl-C is for us; it ends when its input does.
            )
            self._process = _Process(child)
        connection = _Session(self._process, session.comp_id, session.target_on(address.target))
        await connection.logon(address.credentials(session))
        return DialectConnection(connection)

    async def aclose(self) -> None:
        if self._process is not None:
            await self._process.end()
            self._process = None


class _Process:
    def __init__(self, child: asyncio.subprocess.Process) -> None:
        assert child.stdin
        assert child.stdout
        self.news: dict[str, _News] = {}
        self._child = child
        self._input = child.stdin
        self._reading = asyncio.create_task(self._read(child.stdout))

    def tell(self, word: str, comp_id: str, text: bytes = b"") -> None:
        if self._input.is_closing() or self._reading.done():
            raise FixClientError("QuickFIX has stopped")
        self._input.write(f"{word} {comp_id} ".encode() + text + b"\n")

    async def end(self) -> None:
        with suppress(ProcessLookupError):
            self._child.kill()
        await self._reading
        await self._child.wait()

    async def _read(self, output: asyncio.StreamReader) -> None:
        while (line := await output.readline()).endswith(b"\n"):
            word, comp_id, text = line[:-1].split(b" ", 2)
            self.news[comp_id.decode()].put_nowait((word.decode(), text))
        for news in self.news.values():
            news.put_nowait(("stopped", b""))


class _Session:
    def __init__(self, process: _Process, comp_id: str, target: str) -> None:
        self._process = process
        self._comp_id = comp_id
        self._target = target
        self._news: _News = process.news.setdefault(comp_id, asyncio.Queue())
        self._decoder = Decoder()

    async def logon(self, credentials: dict[int, str]) -> None:
        details = json.dumps([self._target, credentials])
        self._process.tell("connect", self._comp_id, details.encode())
        while await self._next() is not None:
            pass

    def send(self, msg_type: str, fields: Pairs, /) -> None:
        frame = encode(msg_type, 1, self._comp_id, self._target, _ANY_TIME, fields)
        self._process.tell("send", self._comp_id, frame)

    async def barrier(self) -> list[Message]:
        self.send(msg_types.TEST_REQUEST, [(tags.TEST_REQ_ID, "barrier")])
        received = []
        while message := await self._next():
            if message.msg_type not in (msg_types.HEARTBEAT, msg_types.TEST_REQUEST):
                received.append(message)
            elif message.get(tags.TEST_REQ_ID) == "barrier":
                break
        return received

    async def close(self) -> None:
        """The connection ends with the process."""

    async def _next(self) -> Message | None:
        """None once the session has logged on."""
        try:
            async with asyncio.timeout(_TIMEOUT_SECONDS):
                word, text = await self._news.get()
        except TimeoutError:
            raise self._error(f"heard nothing for {_TIMEOUT_SECONDS} s") from None
        if word == "logon":
            return None
        if word == "objects":
            raise self._error(f"objects to a message: {text.decode('latin-1').replace(SOH, '|')}")
        if word != "in":
            raise self._error("was disconnected" if word == "logout" else "has stopped")
        (message,) = self._decoder.feed(text)
        assert isinstance(message, Message)
        if message.msg_type == msg_types.LOGOUT:
            raise self._error(f"was logged out: {message.get(tags.TEXT) or message}")
        return message

    def _error(self, what: str) -> FixClientError:
        return FixClientError(f"QuickFIX, as {self._comp_id}, {what}")
