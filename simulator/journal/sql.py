"""A SQLite connection whose errors are StorageErrors."""

import sqlite3
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import chain
from typing import Any, Final

from msgspec import json

from simulator.journal.errors import StorageError

SQL_ERRORS: Final = (sqlite3.Error, UnicodeDecodeError, MemoryError)
"""The last two come of a damaged name or length."""
_NOT_DAMAGE: Final = (
    sqlite3.SQLITE_BUSY,
    sqlite3.SQLITE_CANTOPEN,
    sqlite3.SQLITE_FULL,
    sqlite3.SQLITE_IOERR,
    sqlite3.SQLITE_LOCKED,
    sqlite3.SQLITE_PERM,
    sqlite3.SQLITE_PROTOCOL,
    sqlite3.SQLITE_READONLY,
)
_ROW_COUNTS: Final = (512, 128, 32)
"""What one statement may take. Spare rows are filled with -1, which binds faster than null."""


class Health:
    """After one failure, the storage takes no more."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.failure: StorageError | None = None
        self.on_failure: Callable[[], object] | None = None
        """It may be called in the thread that makes checkpoints."""

    def fail(self, message: str) -> StorageError:
        if self.failure is None:
            self.failure = StorageError(message)
            if self.on_failure is not None:
                self.on_failure()
        return self.failure

    def damaged(self, detail: object) -> StorageError:
        return self.fail(f"{self.name} is damaged ({detail}): use a copy of the whole directory")

    def failed(self, error: Exception, name: str = "") -> StorageError:
        code = getattr(error, "sqlite_errorcode", 0) & 0xFF
        if code in _NOT_DAMAGE or isinstance(error, (OSError, sqlite3.ProgrammingError)):
            advice = "check its disk's space and access"
            return self.fail(f"{name or self.name} cannot be used ({error}): {advice}")
        return self.damaged(ascii(str(error)[:100])[1:-1])


class Sql:
    def __init__(self, connection: sqlite3.Connection, health: Health) -> None:
        self.connection = connection
        self.health = health

    def query(self, statement: str, *values: object) -> list[Any]:
        return self._execute(statement, values)

    def scan(self, statement: str) -> Iterator[Any]:
        try:
            rows = self.connection.execute(statement)
            while (row := rows.fetchone()) is not None:
                yield row
        except SQL_ERRORS as error:
            raise self.health.failed(error) from None

    def query_rows(self, statement: str, rows: Sequence[tuple[Any, ...]], *first: int) -> list[Any]:
        """`{}` stands for a table of the rows, with `column1` and so on. `first` go before it.

        A thread must win back the interpreter after each statement, so each takes many rows.
        """
        found: list[Any] = []
        done = 0
        while done < len(rows):
            count = min([it for it in _ROW_COUNTS if it * 2 > len(rows) - done] or _ROW_COUNTS[:1])
            width = len(rows[0])
            values: list[object] = [*first, *chain.from_iterable(rows[done : done + count])]
            values += [-1] * (len(first) + count * width - len(values))
            found += self._execute(_with_rows(statement, count, width), values)
            done += count
        return found

    def write(self, statement: str, *values: object) -> None:
        self._begin()
        self._execute(statement, values)

    def write_rows(self, statement: str, rows: Sequence[tuple[Any, ...]], *first: int) -> None:
        self._begin()
        self.query_rows(statement, rows, *first)

    def commit(self) -> None:
        if self.connection.in_transaction:
            self.query("COMMIT")

    def check_pages(self, table: str = "") -> None:
        """Those of one table and its indexes, or else all."""
        if self.query(f"PRAGMA integrity_check({table or 1})") != [("ok",)]:
            raise self.health.damaged("its pages do not fit together")

    def _begin(self) -> None:
        if self.health.failure is not None:
            raise self.health.failure
        if not self.connection.in_transaction:
            self.query("BEGIN")

    def _execute(self, statement: str, values: Sequence[object]) -> list[Any]:
        try:
            return self.connection.execute(statement, values).fetchall()
        except SQL_ERRORS as error:
            raise self.health.failed(error) from None


def array(numbers: list[int]) -> str:
    """SQLite reads many rows from a JSON array faster than Python can bind them."""
    return json.encode(numbers).decode()


@lru_cache(maxsize=64)
def _with_rows(statement: str, count: int, width: int) -> str:
    rows = ",".join([f"({','.join('?' * width)})"] * count)
    return statement.format(f"(SELECT * FROM (VALUES {rows}) WHERE column1 IS NOT -1)")
