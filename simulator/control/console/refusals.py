"""Refused logons, each with the Logon itself while the wire log still has it."""

from typing import Final, NamedTuple

from msgspec import Struct

from simulator.fix import tags
from simulator.fix.legible import legible
from simulator.fix.wire import fields_of
from simulator.gateway.dialects.registry import PLAIN_DIALECTS
from simulator.gateway.transport.chunk import Chunk
from simulator.gateway.transport.wire_log import RefusedLogon, WireLog

_HEADER_BYTES: Final = 512
_NOT_LOGGED_ON: Final = ""


class Refused(NamedTuple):
    logon: RefusedLogon
    chunk: Chunk | None
    """The read that begins with the Logon. None if the refusal came later, or it has gone."""


class Row(Struct):
    number: int
    time_ms: int
    comp_id: str
    reason: str
    target_comp_id: str
    dialect: str
    """The one that its BeginString implies, if any does."""


def refused_logons(log: WireLog, after: int = 0) -> list[Refused]:
    """Newest first."""
    logons = [each for each in reversed(log.refusals) if each.number > after]
    if not logons:
        return []
    reads = {each.number: each for each in log.chunks(logons[-1].number, _NOT_LOGGED_ON)}
    # A read is logged as soon as it has been acted on, so it comes right after its refusal.
    return [Refused(each, _if_from(each.comp_id, reads.get(each.number + 1))) for each in logons]


def rows(log: WireLog) -> list[Row]:
    return [_row(*each) for each in refused_logons(log)]


def _if_from(comp_id: str | None, chunk: Chunk | None) -> Chunk | None:
    sender = _header(chunk).get(tags.SENDER_COMP_ID)
    return chunk if comp_id and sender == comp_id else None


def _header(chunk: Chunk | None) -> dict[int, str]:
    return fields_of(chunk.data[:_HEADER_BYTES]) if chunk and chunk.inbound else {}


def _row(logon: RefusedLogon, chunk: Chunk | None) -> Row:
    header = _header(chunk)
    return Row(
        logon.number,
        int(logon.time * 1000),
        legible(logon.comp_id or ""),
        legible(logon.reason),
        legible(header.get(tags.TARGET_COMP_ID, "")),
        PLAIN_DIALECTS.get(header.get(tags.BEGIN_STRING, ""), ""),
    )
