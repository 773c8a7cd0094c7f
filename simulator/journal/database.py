"""The tables: batches as they come, and the state and indexes that a checkpoint folds them into."""

import sqlite3
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack
from pathlib import Path
from typing import Any, Final, Literal
from zlib import crc32

from msgspec import json, msgpack

from simulator.journal.directory import FILE_NAME, open_private, open_to_read, open_to_write
from simulator.journal.errors import StorageError
from simulator.journal.records import SURVIVE_RESET, Changes

_DAMAGED: Final = (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB)
_CHECKSUM_BYTES: Final = 4


class Database:
    """Without a directory it is private and temporary. After one failure it takes no more."""

    def __init__(
        self, directory: Path | None = None, *, full_sync: bool = False, read_only: bool = False
    ) -> None:
        self.name = "the temporary database" if directory is None else str(directory / FILE_NAME)
        self.lasting = directory is not None
        self.failure: StorageError | None = None
        self.on_failure: Callable[[], None] = lambda: None
        self.checkpoints = 0
        self.backlog = 0
        """How much the next checkpoint has to fold: batches, orders and items."""
        self._tail: list[tuple[int, Changes]] = []
        self._batch = 0
        with ExitStack() as stack:
            try:
                if directory is None:
                    self._connection = open_private(stack)
                elif read_only:
                    self._connection = open_to_read(stack, directory)
                else:
                    self._connection = open_to_write(stack, directory, full_sync)
            except sqlite3.Error as error:
                raise self._failed(error) from None
            except OSError as error:
                why = "it is a file" if isinstance(error, FileExistsError) else error.strerror
                raise StorageError(f"{directory} cannot be a data directory: {why}") from None
            if not read_only:
                self._read_tail()
            self._resources = stack.pop_all()

    def close(self) -> None:
        """Whatever has not been committed is dropped."""
        self._resources.close()

    # Writing

    def append(self, log: bytes, frames: bytes, changes: Changes) -> None:
        self._batch += 1
        self._extend_tail(self._batch, changes)
        if self.lasting:
            stored = _checked(msgpack.encode(changes))
        elif changes.orders or changes.sent:
            stored = None  # Nobody will recover from it, or replay it.
        else:
            return
        row = self._batch, _checked(log), _checked(frames), stored
        self._write("INSERT INTO batches VALUES (?, ?, ?, ?)", [row])

    def commit(self) -> None:
        if self.failure is not None:
            raise self.failure
        try:
            self._connection.commit()
        except sqlite3.Error as error:
            raise self._failed(error) from None

    def checkpoint(self) -> None:
        """Bring the state and the indexes up to date. It costs what the tail holds, no more."""
        tail, self._tail, self.backlog = self._tail, [], 0
        if tail:
            self._fold_state([changes for _, changes in tail])
            self._fold_indexes(tail)
            self._write("UPDATE checkpoint SET batch = ?", [(self._batch,)])
            self.checkpoints += 1

    def _fold_state(self, tail: list[Changes]) -> None:
        orders: dict[int, bytes | None] = {}
        items: dict[tuple[str, bytes], bytes | None] = {}
        for changes in tail:
            if changes.reset:
                orders.clear()
                items = {key: value for key, value in items.items() if key[0] in SURVIVE_RESET}
                self._write("DELETE FROM orders", [()])
                self._write(f"DELETE FROM items WHERE kind NOT IN {SURVIVE_RESET}", [()])
            orders.update(changes.orders)
            for kind, key, value in changes.items:
                items[kind, key] = value
        self._write(
            "DELETE FROM orders WHERE order_id IN (SELECT value FROM json_each(?))",
            [(_array([key for key, record in orders.items() if record is None]),)],
        )
        self._write(
            "INSERT OR REPLACE INTO orders VALUES (?, ?)",
            [(key, _checked(record)) for key, record in orders.items() if record],
        )
        self._write(
            "DELETE FROM items WHERE kind = ? AND key = ?",
            [key for key, value in items.items() if value is None],
        )
        # An update keeps its row, so items are read back in the order in which they first came.
        self._write(
            "INSERT INTO items VALUES (?, ?, ?)"
            " ON CONFLICT (kind, key) DO UPDATE SET value = excluded.value",
            [(*key, _checked(value)) for key, value in items.items() if value],
        )

    def _fold_indexes(self, tail: list[tuple[int, Changes]]) -> None:
        self._write(
            "INSERT OR REPLACE INTO names VALUES (?1, ?2, length(CAST(?3 AS BLOB)), ?3, ?4)",
            [name for _, changes in tail for name in changes.names],
        )
        self._write(
            "INSERT INTO steps SELECT value, ? FROM json_each(?)",
            [(batch, _array(list(changes.orders))) for batch, changes in tail if changes.orders],
        )
        self._write(
            "INSERT INTO trades VALUES (?, ?)",
            [(changes.last_trade_id, batch) for batch, changes in tail if changes.last_trade_id],
        )
        self._write(
            "INSERT INTO sent VALUES (?, ?, ?, ?)",
            [(*sent, batch) for batch, changes in tail for sent in changes.sent],
        )

    def _write(self, statement: str, rows: Iterable[tuple[Any, ...]]) -> None:
        if self.failure is not None:
            raise self.failure
        try:
            if not self._connection.in_transaction:
                self._connection.execute("BEGIN")
            self._connection.executemany(statement, rows)
        except sqlite3.Error as error:
            raise self._failed(error) from None

    # Reading. The state and the indexes are as the last checkpoint left them.

    def query(self, statement: str, *values: object) -> list[Any]:
        try:
            return self._connection.execute(statement, values).fetchall()
        except sqlite3.Error as error:
            raise self._failed(error) from None

    def blob(self, column: Literal["log", "frames", "changes"], batch: int) -> bytes:
        rows = self.query(f"SELECT {column} FROM batches WHERE batch = ?", batch)
        return self._verified(rows[0][0] if rows else None)

    def logs(self) -> Iterator[bytes]:
        """Every batch's commands and events, up to the last that there is now."""
        return (self.blob("log", batch) for batch in range(1, self._last_batch() + 1))

    def orders(self) -> Iterator[bytes]:
        try:
            for (record,) in self._connection.execute("SELECT record FROM orders"):
                yield self._verified(record)
        except sqlite3.Error as error:
            raise self._failed(error) from None

    def items(self, kind: str) -> list[tuple[bytes, bytes]]:
        rows = self.query("SELECT key, value FROM items WHERE kind = ? ORDER BY rowid", kind)
        return [(key, self._verified(value)) for key, value in rows]

    def damaged(self, detail: object) -> StorageError:
        return self.fail(f"{self.name} is damaged ({detail}): restore it from a copy")

    def fail(self, message: str) -> StorageError:
        if self.failure is None:
            self.failure = StorageError(message)
            self.on_failure()
        return self.failure

    def _read_tail(self) -> None:
        self._batch = self._last_batch()
        rows = self.query("SELECT batch FROM checkpoint")
        if len(rows) != 1 or rows[0][0] not in range(self._batch + 1):
            raise self.damaged("its checkpoint does not match its batches")
        for batch in range(rows[0][0] + 1, self._batch + 1):
            self._extend_tail(batch, msgpack.decode(self.blob("changes", batch), type=Changes))

    def _last_batch(self) -> int:
        return int(self.query("SELECT max(batch) FROM batches")[0][0] or 0)

    def _extend_tail(self, batch: int, changes: Changes) -> None:
        self._tail.append((batch, changes))
        self.backlog += 1 + len(changes.orders) + len(changes.items)

    def _verified(self, stored: object) -> bytes:
        if isinstance(stored, bytes):
            data = stored[:-_CHECKSUM_BYTES]
            if crc32(data).to_bytes(_CHECKSUM_BYTES) == stored[-_CHECKSUM_BYTES:]:
                return data
        raise self.damaged("a record is missing or fails its checksum")

    def _failed(self, error: sqlite3.Error) -> StorageError:
        if getattr(error, "sqlite_errorcode", 0) & 0xFF in _DAMAGED:
            return self.damaged(error)
        return self.fail(f"{self.name} cannot be used ({error}): check its disk's space and access")


def _checked(data: bytes) -> bytes:
    """SQLite notices a broken page, but not a changed byte within a value."""
    return data + crc32(data).to_bytes(_CHECKSUM_BYTES)


def _array(numbers: list[int]) -> str:
    """SQLite reads many rows from a JSON array faster than Python can bind them."""
    return json.encode(numbers).decode()
