"""The tables of history: a compressed block for each checkpoint, and indexes that lead to them."""

import logging
from operator import itemgetter
from typing import Final, Literal

from msgspec import msgpack
from zstandard import ZstdCompressor, ZstdDecompressor, ZstdError

from simulator.journal.records import Batch, Frames, Keys, Traffic
from simulator.journal.sql import Sql, array

_SESSION: Final = itemgetter(1)
_NAME: Final = itemgetter(2)
_TRAFFIC: Final = msgpack.Decoder(list[Traffic])
_ROW_BYTES: Final = 24
"""About what a row takes, besides its text."""
_PUT_NAMES: Final = (
    "INSERT OR REPLACE INTO names"
    " SELECT column1, column2, length(CAST(column3 AS BLOB)), column3, column4, ?1 FROM {}"
)
# Where a ClOrdID has been used again, its entry is a later block's.
_DROP_NAMES: Final = (
    "DELETE FROM names WHERE block = ?1 AND (day, comp_id, length, cl_ord_id) IN"
    " (SELECT column1, column2, length(CAST(column3 AS BLOB)), column3 FROM {})"
)
_COUNT_NAMES: Final = (
    "SELECT total(block > ?1 OR block = ?1 AND order_id = column4) FROM {} CROSS JOIN names"
    " ON day = column1 AND comp_id = column2 AND length = length(CAST(column3 AS BLOB))"
    " AND cl_ord_id = column3"
)
_COUNT_SENT: Final = (
    "SELECT total(block = ?1) FROM {} CROSS JOIN sent"
    " ON comp_id = column1 AND generation = column2 AND last_number = column3"
)
_COUNT_STEPS: Final = (
    "SELECT count(*) FROM json_each(?) CROSS JOIN steps ON order_id = value AND block = ?"
)
_COUNT_TRADES: Final = "SELECT count(*) FROM trades WHERE last_trade_id = ? AND block = ?"
_COUNT_WIRE: Final = (
    "SELECT total(block = ?1) FROM {} CROSS JOIN wire_ids"
    " ON comp_id = column1 AND last_id = column2"
)
_DROP_WIRE: Final = "DELETE FROM wire_ids WHERE (comp_id, last_id) IN (SELECT * FROM {})"


class Blocks:
    """Those from `first` to `last` are kept. Past `most_bytes`, `prune` drops the oldest."""

    def __init__(self, sql: Sql, most_bytes: int) -> None:
        self._sql = sql
        self._most_bytes = most_bytes
        self._compressor = ZstdCompressor(level=1, write_checksum=True)
        self._decompressor = ZstdDecompressor()
        self._added = 0
        """Bytes, since the last pruning."""
        self._warned = False
        rows = sql.query(
            "SELECT first, last, bytes, ifnull((SELECT min(block) FROM blocks), 1),"
            " ifnull((SELECT max(block) FROM blocks), 0) FROM extent"
        )
        if len(rows) != 1 or rows[0][:2] != rows[0][3:] or type(rows[0][2]) is not int:
            raise sql.health.damaged("part of its history is missing")
        self.first: int = rows[0][0]
        self.last: int = rows[0][1]
        self.size: int = rows[0][2]

    @property
    def pruned(self) -> bool:
        return self.first > 1

    def read(self, column: Literal["log", "frames", "keys", "traffic"], block: int) -> bytes:
        table = "wire" if column == "traffic" else "blocks"
        rows = self._sql.query(f"SELECT {column} FROM {table} WHERE block = ?", block)
        try:
            return self._decompressor.decompress(rows[0][0])
        except (IndexError, TypeError, ZstdError, MemoryError, OverflowError):
            raise self._sql.health.damaged("a block is missing or fails its checksum") from None

    def traffic(self, block: int) -> list[Traffic]:
        """Every session's, oldest first. A block of format 1 has none."""
        return _TRAFFIC.decode(self.read("traffic", block)) if self._keys(block).wire else []

    def add(self, batches: list[Batch]) -> None:
        frames, wire = _frames(batches), [each for batch in batches for each in batch.wire]
        keys = Keys(
            sorted({order_id for batch in batches for order_id in batch.orders}),
            [name for batch in batches for name in batch.names],
            max([batch.last_trade_id for batch in batches]),
            [(comp_id, generation, sent[-1][0]) for comp_id, (generation, sent) in frames.items()],
            tuple({each.comp_id: each.last_id for each in wire}.items()),
        )
        log = b"".join([batch.log for batch in batches])
        blobs = [self._pack(keys), self._compressor.compress(log), self._pack(frames)]
        self.last += 1
        traffic = self._pack(wire)
        size = sum(map(len, blobs)) + len(traffic) + _index_bytes(keys)
        self._sql.write("INSERT INTO blocks VALUES (?, ?, ?, ?, ?)", self.last, size, *blobs)
        self._sql.write("INSERT INTO wire VALUES (?, ?)", self.last, traffic)
        self._index(keys)
        self._grow(size)
        self._added += size

    def verify(self, most_bytes: int) -> None:
        """The latest blocks, up to that size, and that the indexes lead to them."""
        sql = self._sql
        if sql.query("SELECT count(*), total(bytes) FROM blocks") != [
            (self.last + 1 - self.first, self.size)
        ]:
            raise sql.health.damaged("part of its history is missing")
        for block, size in sql.query("SELECT block, bytes FROM blocks ORDER BY block DESC"):
            if most_bytes <= 0:
                break
            most_bytes -= size
            self.read("log", block)
            self.read("frames", block)
            self.traffic(block)
            if not self._is_indexed(block, self._keys(block)):
                raise sql.health.damaged("an index has lost an entry")

    def index_names_again(self) -> None:
        for block in range(self.first, self.last + 1):
            self._index_names(self._keys(block), block)

    def prune(self) -> None:
        """Make for the limit in a small step: twice what has been added. The last block stays."""
        freed, enough, self._added = 0, 2 * self._added, 0
        while self._is_over_limit() and freed < enough:
            self._unindex(self._keys(self.first))
            ((size,),) = self._sql.query("SELECT bytes FROM blocks WHERE block = ?", self.first)
            self._sql.write("DELETE FROM blocks WHERE block = ?", self.first)
            self._sql.write("DELETE FROM wire WHERE block = ?", self.first)
            self.first += 1
            self._grow(-size)
            freed += size
        if freed and not self._warned:
            self._warned = True
            logging.getLogger("simulator").warning(
                "History has reached %s bytes, so its oldest part is being dropped: old ClOrdIDs,"
                " trades and messages will be forgotten. --keep-history sets the size.",
                f"{self._most_bytes:,}",
            )

    def _pack(self, value: object) -> bytes:
        return self._compressor.compress(msgpack.encode(value))

    def _keys(self, block: int) -> Keys:
        return msgpack.decode(self.read("keys", block), type=Keys)

    def _is_over_limit(self) -> bool:
        return self.size > self._most_bytes and self.first < self.last

    def _grow(self, size: int) -> None:
        self.size += size
        extent = self.first, self.last, self.size
        self._sql.write("UPDATE extent SET first = ?, last = ?, bytes = ?", *extent)

    def _index_names(self, keys: Keys, block: int) -> None:
        # Neighbours in the index go in faster together.
        self._sql.write_rows(_PUT_NAMES, sorted(keys.names, key=_SESSION), block)

    def _index(self, keys: Keys) -> None:
        sql, block = self._sql, self.last
        self._index_names(keys, block)
        sql.write("INSERT INTO steps SELECT value, ? FROM json_each(?)", block, array(keys.orders))
        sql.write_rows("INSERT INTO sent SELECT *, ?1 FROM {}", keys.sent, block)
        sql.write_rows("INSERT INTO wire_ids SELECT *, ?1 FROM {}", keys.wire, block)
        if keys.last_trade_id:
            sql.write("INSERT INTO trades VALUES (?, ?)", keys.last_trade_id, block)

    def _is_indexed(self, block: int, keys: Keys) -> bool:
        """Each entry is looked up as trading would look it up."""
        sql = self._sql
        names = list({name[:3]: name for name in keys.names}.values())
        found = [
            *sql.query_rows(_COUNT_NAMES, names, block),
            *sql.query_rows(_COUNT_SENT, keys.sent, block),
            *sql.query_rows(_COUNT_WIRE, keys.wire, block),
            *sql.query(_COUNT_STEPS, array(keys.orders), block),
            *sql.query(_COUNT_TRADES, keys.last_trade_id, block),
        ]
        entries = len(names) + len(keys.sent) + len(keys.wire) + len(keys.orders)
        return bool(sum([count for (count,) in found]) == entries + (keys.last_trade_id > 0))

    def _unindex(self, keys: Keys) -> None:
        sql = self._sql
        sql.write_rows(_DROP_NAMES, keys.names, self.first)
        sql.write_rows(_DROP_WIRE, keys.wire)
        sql.write(
            "DELETE FROM steps WHERE block = ? AND order_id IN (SELECT value FROM json_each(?))",
            self.first,
            array(keys.orders),
        )
        sql.write("DELETE FROM trades WHERE last_trade_id = ?", keys.last_trade_id)
        # Each session keeps one row that leads nowhere, to show how far its messages have gone.
        for sent in keys.sent:
            sql.write(
                "DELETE FROM sent WHERE comp_id = ? AND (generation, last_number) < (?, ?)", *sent
            )


def _frames(batches: list[Batch]) -> Frames:
    """Messages from before a session's numbers started again can never be asked for."""
    frames: Frames = {}
    for batch in batches:
        for comp_id, (generation, sent) in batch.frames.items():
            if comp_id not in frames or frames[comp_id][0] != generation:
                frames[comp_id] = generation, []
            frames[comp_id][1].extend(sent)
    return frames


def _index_bytes(keys: Keys) -> int:
    text = len("".join(map(_SESSION, keys.names))) + len("".join(map(_NAME, keys.names)))
    rows = 2 + len(keys.orders) + len(keys.names) + len(keys.sent) + len(keys.wire)
    return text + _ROW_BYTES * rows
