"""Answers a ResendRequest from the store, a little at a time."""

from collections.abc import Iterator
from typing import Final

from simulator.fix import msg_types, tags
from simulator.fix.codec import SOH, TRAILER_BYTES, Pairs, format_body
from simulator.fix.session import Session
from simulator.fix.timestamps import format_timestamp

_MESSAGES_PER_READ: Final = 256


def resend(session: Session, begin: int, end: int) -> Iterator[bytes]:
    """Messages `begin` to `end` again, with one gap fill for each run that was not kept."""
    unanswered = begin
    for first in range(begin, end + 1, _MESSAGES_PER_READ):
        kept = session.store.read(first, min(first + _MESSAGES_PER_READ - 1, end))
        for seq_num, original in kept:
            if seq_num > unanswered:
                yield _gap_fill(session, unanswered, seq_num)
            yield duplicate(session, seq_num, original)
            unanswered = seq_num + 1
        if not kept:
            yield b""  # Lets the caller pause in a long run of messages that were not kept.
    if unanswered <= end:
        yield _gap_fill(session, unanswered, end + 1)


def duplicate(session: Session, seq_num: int, original: bytes) -> bytes:
    # codec.encode always begins with 8, 9, 35, 34, 49, 52 and 56.
    *header, rest = original.decode("latin-1").split(SOH, 7)
    msg_type = header[2].removeprefix("35=")
    sending_time = header[5].removeprefix("52=")
    body = format_body(_poss_dup(sending_time)) + rest[:-TRAILER_BYTES]
    return session.encode(msg_type, seq_num, session.clock(), body)


def _gap_fill(session: Session, seq_num: int, new_seq_num: int) -> bytes:
    now = session.clock()
    body: Pairs = [
        *_poss_dup(format_timestamp(now)),
        (tags.GAP_FILL_FLAG, "Y"),
        (tags.NEW_SEQ_NO, new_seq_num),
    ]
    return session.encode(msg_types.SEQUENCE_RESET, seq_num, now, body)


def _poss_dup(original_sending_time: str) -> Pairs:
    return [(tags.POSS_DUP_FLAG, "Y"), (tags.ORIG_SENDING_TIME, original_sending_time)]
