"""Bytes as they were read or written, damaged ones too: their messages, less any secrets."""

import re
from typing import Final

from simulator.fix.codec import SOH
from simulator.fix.legible import HIDDEN, SECRET_AT_LOGON, without_secrets
from simulator.fix.log_reader import read_log

_CHECK_SUM: Final = b"\x0110="
_LAST_FIELD: Final = re.compile(rb"\x0110=[^\x01]*\x01")
# A search for plain bytes is many times faster than one for a pattern.
_SECRET_MARKS: Final = tuple(
    [b"%d=" % tag if tag >= 100 else b"\x01%d=" % tag for tag in sorted(SECRET_AT_LOGON)]
)


def most_frames(data: bytes) -> int:
    """`frames` gives no more than so many. Nothing is split to find it."""
    ends_whole = data[-8:-4] == _CHECK_SUM and data[-4:-1].isdigit() and data[-1] == 1
    return data.count(_CHECK_SUM) + (0 if ends_whole else 1)


def frames(data: bytes) -> list[bytes]:
    """Each ends with a CheckSum field, or else is the last."""
    found, start = [], 0
    for last_field in _LAST_FIELD.finditer(data):
        found.append(data[start : last_field.end()])
        start = last_field.end()
    return [*found, data[start:]] if start < len(data) else found


def end_of_frames(data: bytes, end: int) -> int:
    """Where the last whole CheckSum field of `data[:end]` ends, or 0."""
    at = data.rfind(_CHECK_SUM, 0, max(data.rfind(b"\x01", 0, end), 0))
    return data.index(b"\x01", at + 1) + 1 if at >= 0 else 0


def may_have_secrets(data: bytes) -> bool:
    for mark in _SECRET_MARKS:  # noqa: SIM110 - `any` would take as long again.
        if data.find(mark) >= 0:  # `in` first tries it as a number, which takes longer.
            return True
    return False


def with_secrets_hidden(data: bytes) -> bytes:
    return "".join([_hidden(frame) for frame in frames(data)]).encode("latin-1")


def fields_of(frame: bytes) -> dict[int, str]:
    """The first value of each tag. Text has one character for each byte."""
    fields: dict[int, str] = {}
    for field in frame.decode("latin-1").split(SOH):
        tag, equals, value = field.partition("=")
        if equals and tag.isascii() and tag.isdigit() and len(tag) < 10:
            fields.setdefault(int(tag), value)
    return fields


def _hidden(frame: bytes) -> str:
    text = frame.decode("latin-1")
    if without_secrets(text) == text:
        return text
    written = [
        f"{tag}={HIDDEN if tag in SECRET_AT_LOGON else without_secrets(value)}{SOH}"
        for message in read_log([frame])
        for tag, value in message.fields
    ]
    return "".join(written) or without_secrets(text)
