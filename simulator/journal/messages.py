"""Every message on each session's wire.

Trading pays for one record to each read and write, however many messages that holds. They are
split and decoded only when somebody looks.
"""

import re
from collections.abc import Iterator
from typing import Final, NamedTuple

from simulator.fix import wire
from simulator.journal.codec import encode
from simulator.journal.database import Database
from simulator.journal.items import read_items
from simulator.journal.records import Item, Traffic

_SENDER: Final = re.compile(rb"\x0149=([!-~]{1,64})\x01")
_TARGET: Final = re.compile(rb"\x0156=([!-~]{1,64})\x01")
_NEXT_BLOCK: Final = (
    "SELECT block FROM wire_ids WHERE comp_id = ? AND last_id > ? ORDER BY last_id LIMIT 1"
)


class WireMessage(NamedTuple):
    message_id: int
    comp_id: str
    time_ns: int
    inbound: bool
    frame: bytes


class Messages:
    def __init__(self, database: Database) -> None:
        self._database = database
        self.pending: list[Traffic] = []
        """What is not yet in a batch."""
        self.before_reset: int = read_items(database, "messages_before").get(None, 0)
        """The id of the last message before the latest reset."""
        self._stored_before_reset = self.before_reset
        ((stored_id,),) = database.sql.query("SELECT ifnull(max(last_id), 0) FROM wire_ids")
        self.last_id: int = max(stored_id, self.before_reset)

    def add(self, comp_id: str, inbound: bool, time: float, data: bytes) -> None:
        """Without a `comp_id` the connection has not logged on, and goes by the name it claims."""
        if not comp_id or (inbound and wire.may_have_secrets(data)):
            data = wire.with_secrets_hidden(data)
        if not comp_id and (claimed := (_SENDER if inbound else _TARGET).search(data)):
            comp_id = claimed[1].decode()
        first_id = self.last_id + 1
        self.last_id += wire.most_frames(data)
        self.pending.append(Traffic(comp_id, first_id, self.last_id, time, inbound, data))

    def reset(self) -> None:
        self.before_reset = self.last_id

    def capture(self, items: list[Item]) -> list[Traffic]:
        if self._stored_before_reset != self.before_reset:
            self._stored_before_reset = self.before_reset
            items.append(("messages_before", encode(None), encode(self.before_reset)))
        traffic, self.pending = self.pending, []
        return traffic

    def after(self, comp_id: str, after_id: int) -> list[Traffic]:
        """The next part of a session's traffic. Empty if there is no more."""
        if stored := _stored(self._database, comp_id, after_id):
            return stored
        latest = list(self.pending)
        latest.reverse()
        for batch in reversed(self._database.unfolded):
            if latest and latest[-1].last_id <= after_id:
                break
            latest += reversed(batch.wire)
        return [it for it in reversed(latest) if it.comp_id == comp_id and it.last_id > after_id]


def messages_in(traffic: Traffic) -> list[WireMessage]:
    time_ns = round(traffic.time * 1e6) * 1000
    return [
        WireMessage(message_id, traffic.comp_id, time_ns, traffic.inbound, frame)
        for message_id, frame in enumerate(wire.frames(traffic.data), traffic.first_id)
    ]


def all_messages(database: Database) -> Iterator[WireMessage]:
    """Every session's, oldest first. Data that release 0.1.0 stored has none."""
    for block in range(database.blocks.first, database.blocks.last + 1):
        for traffic in database.blocks.traffic(block):
            yield from messages_in(traffic)
    for batch in database.unfolded:
        for traffic in batch.wire:
            yield from messages_in(traffic)


def _stored(database: Database, comp_id: str, after_id: int) -> list[Traffic]:
    rows = database.sql.query(_NEXT_BLOCK, comp_id, after_id)
    traffic = database.blocks.traffic(rows[0][0]) if rows else []
    return [each for each in traffic if each.comp_id == comp_id and each.last_id > after_id]
