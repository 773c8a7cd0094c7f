"""Bytes to messages and back."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Final, TypeAlias
from zlib import adler32

from simulator.fix import tags
from simulator.fix.message import Message
from simulator.fix.timestamps import THREE_DIGITS

SOH: Final = "\x01"
BEGIN_STRING: Final = "FIX.4.2"
TRAILER_BYTES: Final = len("10=000|")

Pairs: TypeAlias = Iterable[tuple[int, str | int]]
Body: TypeAlias = str | Pairs

# Engines send the same few sequences of tags all day, so work on a sequence is cached.
# Long ones are not, which bounds the caches' memory.
MAX_CACHED_FIELDS: Final = 100

_MAX_SHAPES: Final = 8
_FRAMING_BYTES: Final = len("8=|9=|") + TRAILER_BYTES
_START: Final = b"8=FIX"
_HEAD: Final = re.compile(rb"8=FIX[^\x01]{0,8}\x019=([0-9]{1,18})\x01")
_PARTIAL_HEAD: Final = re.compile(rb"8=FIX[^\x01]{0,8}(\x01(9(=[0-9]{0,18})?)?)?")
_CHECK_SUMS: Final = tuple(b"10=%03d\x01" % value for value in range(256))
_TRAILERS: Final = tuple(b"\x01" + field for field in _CHECK_SUMS)
_TAG: Final = re.compile(r"-?[0-9]{1,9}")
_NOT_SEPARATORS: Final = bytes(byte for byte in range(256) if byte not in b"=\x01")
# A data field may hold any byte, so it is read by the length field that comes just before it.
LENGTH_TAG_OF: Final = {89: 93} | {
    tag: tag - 1 for tag in (91, 96, 213, *range(349, 366, 2), 446, 619, 622, 1402, 1404)
}


def clean(text: str) -> str:
    """Make text safe as one field's value. Decoded values, but for data fields, already are."""
    return text.replace(SOH, " ")


def format_body(body: Body) -> str:
    """Fields as text, each ending in SOH. Preformatted text is trusted: see `clean`."""
    if isinstance(body, str):
        return body + SOH if body and body[-1] != SOH else body
    return "".join([f"{tag}={clean(str(value))}\x01" for tag, value in body])


def split_pairs(body: str) -> list[tuple[int, str]]:
    """The reverse of `format_body`, for our own text."""
    fields = [field.partition("=") for field in body.split(SOH)[:-1]]
    return [(int(tag), value) for tag, _, value in fields]


def split_body(body: str) -> dict[int, str]:
    return dict(split_pairs(body))


def encode(
    msg_type: str,
    seq_num: int,
    sender: str,
    target: str,
    sending_time: str,
    body: Body = "",
    begin_string: str = BEGIN_STRING,
) -> bytes:
    """One whole frame. Further header fields, such as 43 or 115, go first in `body`."""
    rest = body if type(body) is str and body[-1:] == SOH else format_body(body)
    return frame(
        f"35={msg_type}\x0134={seq_num}\x0149={sender}\x0152={sending_time}\x0156={target}\x01{rest}",
        begin_string,
    )


def frame(fields: str, begin_string: str = BEGIN_STRING) -> bytes:
    """Put BeginString, BodyLength and CheckSum around fields that start with MsgType."""
    data = f"8={begin_string}\x019={len(fields)}\x01{fields}".encode("latin-1", "replace")
    return data + _CHECK_SUMS[checksum(data)]


def number_of(data: bytes) -> int:
    """The MsgSeqNum of the first frame, which `encode` has made."""
    start = data.index(b"\x0134=") + 4
    return int(data[start : data.index(b"\x01", start)])


def own_frames(data: bytes) -> list[bytes]:
    """Takes apart frames that `encode` has made."""
    frames, start = [], 0
    while head := _HEAD.match(data, start):
        frames.append(data[start : (end := head.end() + int(head[1]) + TRAILER_BYTES)])
        start = end
    return frames


def checksum(data: bytes) -> int:
    # Adler-32's low half is the byte sum modulo 65,521, which these lengths cannot reach.
    if len(data) <= 256 or (len(data) <= 512 and data.isascii()):
        return adler32(data, 0) & 0xFF
    return sum(data) & 0xFF


@dataclass(frozen=True, slots=True)
class Garbled:
    """Bytes that were dropped, and why."""

    reason: str
    oversized: bool = False


class Shape:
    """One sequence of tags, with a pattern for each value that matches only if it is valid."""

    def __init__(self, numbers: tuple[int, ...], patterns: list[str]) -> None:
        fields = [f"{tag}=({each})\x01" for tag, each in zip(numbers, patterns, strict=True)]
        self.tags = numbers
        self.match = re.compile("".join(fields)).match


class Decoder:
    """Cuts a byte stream into messages. The result does not depend on how reads split it."""

    def __init__(self, max_message_bytes: int = 1 << 24) -> None:
        self._max_message_bytes = max_message_bytes
        self._buffer = b""
        self._end = 0
        """Where the last message with an expected shape ended."""
        self._resyncing = False
        self._shapes: list[Shape] = []

    def expect(self, shape: Shape) -> None:
        """From now on, read and validate a message of this shape in one step."""
        if shape not in self._shapes:
            self._shapes = [*self._shapes[1 - _MAX_SHAPES :], shape]

    def feed(self, data: bytes) -> list[Message | Garbled]:
        """Every message that `data` completes, and one Garbled for each stretch dropped."""
        return list(self.items(data))

    def items(self, data: bytes) -> Iterator[Message | Garbled]:
        """As `feed`, one at a time. Each message can then use the memory that the last one had."""
        buffer, start = self._buffer + data, 0
        text = buffer.decode("latin-1") if self._shapes else ""
        self._buffer = b""
        while start < len(buffer):
            if message := self._read_expected(buffer, text, start):
                start, self._resyncing = self._end, False
                yield message
                continue
            item, start_of_next = self._read(buffer, start)
            if item is None:
                break
            start = start_of_next
            if isinstance(item, Message):
                self._resyncing = False
                yield item
            elif item.oversized or not self._resyncing:
                self._resyncing = True
                yield item
        self._buffer = buffer[start:]

    def _read_expected(self, buffer: bytes, text: str, start: int) -> Message | None:
        """The message at `start`, if it is sound and has an expected shape."""
        for shape in self._shapes:
            if match := shape.match(text, start):
                values: tuple[str, ...] = match.groups()
                end = self._end = match.end()
                length = end - start - _FRAMING_BYTES - len(values[0]) - len(values[1])
                if int(values[1]) != length or length > self._max_message_bytes:
                    return None
                if values[-1] != THREE_DIGITS[checksum(buffer[start : end - TRAILER_BYTES])]:
                    return None
                return Message(shape.tags, values, True)
        return None

    def _read(self, buffer: bytes, start: int) -> tuple[Message | Garbled | None, int]:
        """What begins at `start` (None until more arrives), and where to read next."""
        head = _HEAD.match(buffer, start)
        if head is None:
            return _resync(buffer, start)
        length = int(head[1])
        if length > self._max_message_bytes:
            reason = f"BodyLength(9) is {length}; the limit is {self._max_message_bytes} bytes"
            return Garbled(reason, oversized=True), head.end()
        body_end = head.end() + length
        end = body_end + TRAILER_BYTES
        if end > len(buffer):
            return None, start
        expected = checksum(buffer[start:body_end])
        if buffer[body_end - 1 : end] == _TRAILERS[expected]:
            return _parse(buffer[start:end]), end
        if buffer.startswith(b"\x0110=", body_end - 1):
            return Garbled(f"CheckSum(10) should be {expected:03d}"), body_end
        return Garbled(f"BodyLength(9) is {length}, but CheckSum(10) is not there"), body_end


def _resync(buffer: bytes, start: int) -> tuple[Garbled | None, int]:
    if _START.startswith(buffer[start : start + 6]) or _PARTIAL_HEAD.fullmatch(buffer, start):
        return None, start
    following = buffer.find(_START, start + 1)
    if following < 0:
        following = max(start + 1, len(buffer) - len(_START) + 1)
    reason = "a message must start with BeginString(8) and BodyLength(9), each ending in SOH (0x01)"
    return Garbled(reason), following


def _parse(data: bytes) -> Message | Garbled:
    text = data.decode("latin-1")
    parts = text.replace(SOH, "=").split("=")
    count = len(parts) // 2
    if count <= MAX_CACHED_FIELDS and data.translate(None, _NOT_SEPARATORS) == b"=\x01" * count:
        numbers = _plain_tags("=".join(parts[0:-1:2]))
        if numbers is not None:
            return Message(numbers, tuple(parts[1::2]))
    return _parse_field_by_field(text)


@lru_cache(maxsize=1024)
def _plain_tags(joined: str) -> tuple[int, ...] | None:
    """The tags as numbers, unless one of them needs a closer look."""
    names = joined.split("=")
    if names[2] != "35" or not all(map(_TAG.fullmatch, names)):
        return None
    numbers = tuple(map(int, names))
    return numbers if LENGTH_TAG_OF.keys().isdisjoint(numbers) else None


def _parse_field_by_field(text: str) -> Message | Garbled:
    numbers: list[int] = []
    values: list[str] = []
    start = 0
    while start < len(text):
        end = text.index(SOH, start)
        equals = text.find("=", start, end)
        if equals < 0 or not _TAG.fullmatch(text, start, equals):
            return Garbled(f"field {len(numbers) + 1} is not of the form number=value")
        tag = int(text[start:equals])
        if numbers and numbers[-1] == LENGTH_TAG_OF.get(tag):
            length = parse_count(values[-1])
            end = equals + 1 + (length or 0)
            if length is None or not text.startswith(SOH, end, -TRAILER_BYTES):
                return Garbled(f"tag {numbers[-1]} does not give the length of tag {tag}")
        numbers.append(tag)
        values.append(text[equals + 1 : end])
        start = end + 1
    if numbers[2] != tags.MSG_TYPE:
        return Garbled("MsgType(35) must be the third field")
    return Message(tuple(numbers), tuple(values))


def parse_count(text: str | None) -> int | None:
    """A whole number from 0 up that fits 64 bits, or None."""
    return int(text) if text and text.isdecimal() and len(text) <= 18 else None
