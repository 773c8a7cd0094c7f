"""Copies SQLite's write-ahead log into the database, in a thread, so that no order waits for it."""

import sqlite3
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Final

_WORTH_BYTES: Final = 4_000_000


class WriteBack:
    """The copy waits for the disk twice. It changes nothing that a reader can see.

    If it fails or falls behind, the log grows until a commit makes the copy itself.
    """

    def __init__(self, connection: sqlite3.Connection) -> None:
        self._connection = connection
        self._thread = ThreadPoolExecutor(1, "write-back")
        self._copying: Future[sqlite3.Cursor] | None = None
        self.waiting_bytes = 0
        """About how much checkpoints have written since the last copy began."""

    def committed(self) -> None:
        if self.waiting_bytes >= _WORTH_BYTES and (self._copying is None or self._copying.done()):
            self.waiting_bytes = 0
            copy = self._connection.executescript
            self._copying = self._thread.submit(copy, "PRAGMA wal_checkpoint(PASSIVE)")

    def close(self) -> None:
        self._thread.shutdown()
