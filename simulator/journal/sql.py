"""A SQLite connection whose errors are StorageErrors, and the checksums of its values."""

import sqlite3
from collections.abc import Callable, Iterator, Sequence
from itertools import chain
from typing import Any, Final
from zlib import crc32

from msgspec import json

from simulator.journal.errors import StorageError

_DAMAGED: Final = (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB)
_CHECKSUM_BYTES: Final = 4
_ROWS_PER_STATEMENT: Final = (128, 16, 1)


class Health:
    """After one failure, the storage takes no more."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.failure: StorageError | None = None
        self.on_failure: Callable[[], None] | None = None

    def fail(self, message: str) -> StorageError:
        if self.failure is None:
            self.failure = StorageError(message)
            if self.on_failure is not None:
                self.on_failure()
        return self.failure

    def damaged(self, detail: object) -> StorageError:
        return self.fail(f"{self.name} is damaged ({detail}): restore it from a copy")

    def failed(self, error: sqlite3.Error | OSError) -> StorageError:
        if getattr(error, "sqlite_errorcode", 0) & 0xFF in _DAMAGED:
            return self.damaged(error)
        return self.fail(f"{self.name} cannot be used ({error}): check its disk's space and access")


class Sql:
    def __init__(self, connection: sqlite3.Connection, health: Health) -> None:
        self._connection = connection
        self.health = health
        self.uncommitted = False

    def query(self, statement: str, *values: object) -> list[Any]:
        try:
            return self._connection.execute(statement, values).fetchall()
        except sqlite3.Error as error:
            raise self.health.failed(error) from None

    def scan(self, statement: str) -> Iterator[Any]:
        try:
            rows = self._connection.execute(statement)
            while (row := rows.fetchone()) is not None:
                yield row
        except sqlite3.Error as error:
            raise self.health.failed(error) from None

    def write(self, statement: str, *values: object) -> None:
        if self.health.failure is not None:
            raise self.health.failure
        if not self.uncommitted:
            self.query("BEGIN")
            self.uncommitted = True
        self.query(statement, *values)

    def write_rows(self, statement: str, rows: Sequence[tuple[Any, ...]]) -> None:
        """`{}` stands for the rows. Many to a statement cost half as much as one at a time."""
        done = 0
        for count in _ROWS_PER_STATEMENT:
            if len(rows) - done >= count:
                text = statement.format(",".join([f"({','.join('?' * len(rows[0]))})"] * count))
                while len(rows) - done >= count:
                    self.write(text, *chain.from_iterable(rows[done : done + count]))
                    done += count

    def commit(self) -> None:
        self.query("COMMIT")
        self.uncommitted = False

    def verified(self, stored: object) -> bytes:
        if isinstance(stored, bytes):
            data = stored[:-_CHECKSUM_BYTES]
            if checked(data) == stored:
                return data
        raise self.health.damaged("a record is missing or fails its checksum")


def array(numbers: list[int]) -> str:
    """SQLite reads many rows from a JSON array faster than Python can bind them."""
    return json.encode(numbers).decode()


def checked(data: bytes) -> bytes:
    """SQLite notices a broken page, but not a changed byte within a value."""
    return data + crc32(data).to_bytes(_CHECKSUM_BYTES)
