"""A page of the wire log. Only what may be shown is decoded, and each page's work is bounded."""

import re
from collections.abc import Iterator
from typing import Final, Literal, TypeAlias

from msgspec import Struct

from simulator.fix.legible import HIDDEN, SECRET_AT_LOGON, legible
from simulator.fix.log_reader import LoggedMessage, read_log
from simulator.gateway.transport.wire_log import Chunk, WireLog

Kind: TypeAlias = Literal["all", "orders", "market_data", "session", "rejects"]

_KINDS: Final[dict[Kind, re.Pattern[bytes]]] = {
    "all": re.compile(b""),
    "orders": re.compile(rb"\x0135=[DFGH89SZbsQ]\x01"),
    "market_data": re.compile(rb"\x0135=[VWXYcdefgh6]\x01"),
    "session": re.compile(rb"\x0135=[0-5A]\x01"),
    "rejects": re.compile(rb"\x01(?:35=[39jY]|150=8|297=5)\x01"),
}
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


class Page(Struct):
    entries: list[Entry]
    """Newest first."""
    cursor: int
    """The `after` of the next page."""
    more: bool = False
    """Whether older messages were passed over."""


def page(log: WireLog, after: int, comp_id: str | None, kind: Kind, text: str) -> Page:
    """`text` is sought, in any case, in messages written with | for SOH."""
    found = Page([], log.latest)
    budget, wanted = _MAX_DECODED_BYTES, text.lower()
    wanted_bytes = wanted.replace("|", "\x01").encode()
    for searched, (key, chunk, frame) in enumerate(_frames(log, after, comp_id)):
        if searched == _MAX_SEARCHED or budget <= 0:
            found.more = True
            break
        if _KINDS[kind].search(frame) and wanted_bytes in frame.lower():
            budget -= min(len(frame), _MAX_FRAME_BYTES)
            # Sought again without the secrets, which a filter must not help to guess.
            entries = _entries(key, chunk, frame)
            found.entries += [each for each in entries if wanted in _written(each).lower()]
    return found


def _frames(log: WireLog, after: int, comp_id: str | None) -> Iterator[tuple[str, Chunk, bytes]]:
    for chunk in log.chunks(after, comp_id):
        for index, frame in enumerate(chunk.frames()):
            yield f"{chunk.number}.{index}", chunk, frame


def _entries(key: str, chunk: Chunk, frame: bytes) -> Iterator[Entry]:
    """A damaged frame may hold several messages, or none."""
    messages = list(read_log([frame[:_MAX_FRAME_BYTES]]))
    if not messages:
        messages = [LoggedMessage(problems=[f"{len(frame):,} bytes that are not a FIX message"])]
    elif len(frame) > _MAX_FRAME_BYTES:
        messages[-1].problems = [f"only {_MAX_FRAME_BYTES:,} of {len(frame):,} bytes are shown"]
    for index, message in enumerate(reversed(messages)):
        yield Entry(
            f"{key}.{index}",
            int(chunk.time * 1000),
            chunk.comp_id,
            chunk.inbound,
            [
                (tag, HIDDEN if tag in SECRET_AT_LOGON else legible(value))
                for tag, value in message.fields
            ],
            [legible(problem) for problem in message.problems],
        )


def _written(entry: Entry) -> str:
    return "".join(f"{tag}={value}|" for tag, value in entry.fields)
