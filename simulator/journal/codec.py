"""Turns commands, events and records into JSON, and back."""

from collections.abc import Iterator
from functools import cache, reduce
from operator import or_
from typing import Any, Final

import msgspec
from msgspec.structs import force_setattr

from simulator.model.commands import Command
from simulator.model.events import Event
from simulator.model.reasons import Reason
from simulator.model.setup import Setup


class Started(Command, frozen=True):
    """In the log, where a process took up the data, and the configuration that it ran with."""

    setup: Setup


_ENCODER: Final = msgspec.json.Encoder()
encode: Final = _ENCODER.encode
encode_lines: Final = _ENCODER.encode_lines


def decode(data: bytes, shape: Any) -> Any:
    try:
        return _decoder(shape).decode(data)
    except msgspec.ValidationError:
        plain = msgspec.json.decode(data)
        if not isinstance(plain, dict) or "reason" not in plain:
            raise
    event = msgspec.convert(plain | {"reason": Reason.ACCEPTED}, shape)
    force_setattr(event, "reason", reason_of(plain["reason"]))
    return event


def decode_event(line: bytes) -> Event:
    event: Event = decode(line, any_of(Event))
    return event


def decode_command(line: bytes) -> tuple[int, Command]:
    time_ns, command = decode(line, tuple[int, any_of(Command)])  # type: ignore[misc]
    return time_ns, command


def encode_entry(entry: tuple[int, Command], events: list[Event]) -> bytes:
    """It must stay interpreted, so that the checkpoints' thread can get a turn at each command.

    Compiled code never gives up the interpreter by itself.
    """
    return encode_lines((entry, *events))


def entries(log: bytes) -> Iterator[tuple[bytes, list[bytes]]]:
    """A log has a line `[time, command]` for each command, then a line for each of its events."""
    for entry in (b"\n" + log).split(b"\n[")[1:]:
        command, *events = entry.splitlines()
        yield b"[" + command, events


def lines_with(log: bytes, text: bytes) -> Iterator[bytes]:
    """The events that contain `text`. JSON escapes quotes, so users' words cannot imitate a key."""
    end = 0
    while (found := log.find(text, end)) >= 0:
        end = log.index(b"\n", found)
        line = log[log.rfind(b"\n", 0, found) + 1 : end]
        if line.startswith(b"{"):
            yield line


@cache
def reason_of(code: str) -> Reason:
    """A code that this release no longer gives still reads as itself."""
    try:
        return Reason(code)
    except ValueError:
        retired = str.__new__(Reason, code)
        retired._name_ = retired._value_ = code
        retired.rule, retired.wording = "another release", "this release does not give this reason"
        return retired


@cache
def any_of(base: Any) -> Any:
    """The union of the classes that derive from `base`."""
    return reduce(or_, (any_of(each) for each in base.__subclasses__()), base)


@cache
def _decoder(shape: Any) -> msgspec.json.Decoder[Any]:
    return msgspec.json.Decoder(shape)
