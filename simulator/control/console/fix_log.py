"""The wire log, by the page or whole. Only what may be shown is decoded, a little at a time."""

import asyncio
import re
from collections.abc import Iterable, Iterator
from datetime import UTC, datetime
from heapq import merge
from typing import Final, Literal, NamedTuple, TypeAlias

from msgspec import Struct

from simulator.control.console.refusals import refused_logons
from simulator.fix.legible import HIDDEN, SECRET_AT_LOGON, legible
from simulator.fix.log_reader import LoggedMessage, read_log
from simulator.gateway.transport.chunk import Chunk
from simulator.gateway.transport.wire_log import WireLog

Kind: TypeAlias = Literal["all", "orders", "market_data", "session", "rejects"]

_KINDS: Final[dict[Kind, re.Pattern[bytes]]] = {
    "all": re.compile(b""),
    "orders": re.compile(rb"\x0135=[DFGH89SZbsQ]\x01"),
    "market_data": re.compile(rb"\x0135=[VWXYcdefgh6]\x01"),
    "session": re.compile(rb"\x0135=[0-5A]\x01"),
    "rejects": re.compile(rb"\x01(?:35=[39jY]|150=8|297=5)\x01"),
}
_REFUSAL_KINDS: Final = ("all", "session", "rejects")
_FRAMES_A_TURN: Final = 20
_MAX_SEARCHED: Final = 5000
_MAX_DECODED_BYTES: Final = 32 * 1024
_MAX_FRAME_BYTES: Final = 8 * 1024


class Entry(Struct):
    key: str
    time_ms: int
    comp_id: str
    inbound: bool
    fields: list[tuple[int, str]]
    problems: list[str]
    refused: str = ""
    """Why a Logon was refused. The entry has no fields if the refusal came some time after it."""


class Page(Struct):
    entries: list[Entry]
    """Newest first."""
    cursor: int
    """The `after` of the next page."""
    more: bool = False
    """Whether older messages were passed over."""


class _Frame(NamedTuple):
    key: str
    chunk: Chunk
    data: bytes
    refused: str


class Filter:
    """`text` is sought, in any case, in messages written with | for SOH."""

    def __init__(self, comp_id: str | None, kind: Kind, text: str) -> None:
        self.comp_id = comp_id
        self._kind = kind
        self._text = text.lower()
        self._bytes = self._text.replace("|", "\x01").encode()

    def may_match(self, frame: _Frame) -> bool:
        if frame.refused:
            of_kind = self._kind in _REFUSAL_KINDS
        else:
            of_kind = _KINDS[self._kind].search(frame.data) is not None
        return of_kind and self._bytes in frame.data.lower()

    def matches(self, frame: _Frame) -> list[Entry]:
        """Sought again without the secrets, which a filter must not help to guess."""
        return [each for each in _entries(frame) if self._text in _written(each).lower()]


def page(log: WireLog, after: int, wanted: Filter) -> Page:
    found, budget = Page([], log.latest), _MAX_DECODED_BYTES
    for searched, frame in enumerate(_frames(_chunks(log, after, wanted.comp_id))):
        if searched == _MAX_SEARCHED or budget <= 0:
            found.more = True
            break
        if wanted.may_match(frame):
            budget -= min(len(frame.data), _MAX_FRAME_BYTES)
            found.entries += wanted.matches(frame)
    return found


async def as_text(log: WireLog, wanted: Filter) -> str:
    """All that is kept, oldest first. Trading goes on while it is written."""
    kept = list(_chunks(log, 0, wanted.comp_id))
    lines: list[str] = []
    for searched, frame in enumerate(_frames(kept)):
        if searched % _FRAMES_A_TURN == 0:
            await asyncio.sleep(0)
        if wanted.may_match(frame):
            lines += map(_lines, wanted.matches(frame))
    return "".join(reversed(lines))


def _chunks(log: WireLog, after: int, comp_id: str | None) -> Iterator[tuple[Chunk, str]]:
    """Newest first, each with the reason if it was refused. That goes under the name it gave."""
    refused = [
        (chunk or Chunk(logon.number, logon.time, logon.comp_id or "", True, b""), logon.reason)
        for logon, chunk in refused_logons(log, after)
        if comp_id in (None, logon.comp_id)
    ]
    numbers = {chunk.number for chunk, _ in refused}
    others = ((each, "") for each in log.chunks(after, comp_id) if each.number not in numbers)
    return merge(refused, others, reverse=True)


def _frames(chunks: Iterable[tuple[Chunk, str]]) -> Iterator[_Frame]:
    for chunk, reason in chunks:
        before = len(chunk.data)
        for index, data in enumerate(chunk.frames() if chunk.data else [b""]):
            before -= len(data)
            yield _Frame(f"{chunk.number}.{index}", chunk, data, "" if before else reason)


def _entries(frame: _Frame) -> Iterator[Entry]:
    for index, message in enumerate(reversed(_messages(frame.data))):
        yield Entry(
            f"{frame.key}.{index}",
            int(frame.chunk.time * 1000),
            legible(frame.chunk.comp_id),
            frame.chunk.inbound,
            [
                (tag, HIDDEN if tag in SECRET_AT_LOGON else legible(value))
                for tag, value in message.fields
            ],
            [legible(problem) for problem in message.problems],
            legible(frame.refused),
        )


def _messages(data: bytes) -> list[LoggedMessage]:
    """A damaged frame may hold several messages, or none."""
    messages = list(read_log([data[:_MAX_FRAME_BYTES]]))
    if not messages:
        problems = [f"{len(data):,} bytes that are not a FIX message"] if data else []
        return [LoggedMessage(problems=problems)]
    if len(data) > _MAX_FRAME_BYTES:
        messages[-1].problems = [f"only {_MAX_FRAME_BYTES:,} of {len(data):,} bytes are shown"]
    return messages


def _written(entry: Entry) -> str:
    return "".join(f"{tag}={value}|" for tag, value in entry.fields)


def _lines(entry: Entry) -> str:
    """The message, and then a line for each thing that was wrong with it."""
    time = datetime.fromtimestamp(entry.time_ms / 1000, UTC).isoformat(timespec="milliseconds")
    prefix = f"{time} {entry.comp_id or '-'} {'in' if entry.inbound else 'out'}"
    texts = [_written(entry), *entry.problems, entry.refused and f"Logon refused: {entry.refused}"]
    return "".join(f"{prefix} {text}\n" for text in texts if text)
