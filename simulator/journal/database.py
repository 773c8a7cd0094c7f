"""Commits go to the tail as they come, and a checkpoint folds them into the state and a block.

A second thread makes the checkpoints, mostly in SQLite and Zstandard, which let go of the
interpreter. Whoever asks for a table meanwhile waits, so nobody sees half of one.
"""

import sqlite3
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack
from pathlib import Path
from typing import Final

from msgspec import msgpack

from simulator.journal import directory as files
from simulator.journal import schema
from simulator.journal.blocks import Blocks
from simulator.journal.errors import StorageError
from simulator.journal.opening import Opening
from simulator.journal.records import Batch
from simulator.journal.sql import SQL_ERRORS, Health, Sql
from simulator.journal.state import State
from simulator.journal.tail import Tail

LASTING_HISTORY_BYTES: Final = 2_000_000_000
TEMPORARY_HISTORY_BYTES: Final = 200_000_000

_RECORD_BYTES: Final = 300
"""About the size of an order or an item."""
_encode: Final = msgpack.Encoder().encode


class Database:
    """Without a directory it is private and temporary. So is the copy that `read_only` gives.

    With `accept_loss`, that copy is of what is left when the latest commits have been lost.
    """

    def __init__(
        self,
        directory: Path | None = None,
        *,
        full_sync: bool = False,
        read_only: bool = False,
        accept_loss: bool = False,
        history_bytes: int | None = None,
    ) -> None:
        self.name = str(directory / files.FILE_NAME) if directory else "the temporary database"
        self.health = Health(self.name)
        self.lasting = directory is not None and not read_only
        self.backlog = 0
        """About how many bytes the next checkpoint has to fold."""
        self.unfolded: list[Batch] = []
        """The batches that the next block will be made of."""
        self._uncommitted: list[Batch] = []
        self._tail: Tail | None = None
        self._folding: Future[None] | None = None
        most_bytes = history_bytes or (
            LASTING_HISTORY_BYTES if directory else TEMPORARY_HISTORY_BYTES
        )
        with ExitStack() as stack:
            try:
                if directory is None:
                    self._sql = Sql(files.open_private(stack), self.health)
                    schema.create(self._sql)
                    self._sql.commit()
                elif read_only:
                    opening = Opening(files.open_copy(stack, directory), self.health)
                    self._sql = opening.to_read(accept_loss)
                else:
                    opening = Opening(files.open_to_write(stack, directory), self.health)
                    self._sql, self._tail = opening.to_write(stack, full_sync)
            except SQL_ERRORS as error:
                raise self.health.failed(error) from None
            except OSError as error:
                raise _unusable(directory, read_only, error) from None
            self._state = State(self._sql, self.unfolded)
            self._blocks = Blocks(self._sql, most_bytes)
            self._thread = stack.enter_context(ThreadPoolExecutor(1, "checkpoint"))
            self._resources = stack.pop_all()

    @property
    def sql(self) -> Sql:
        """Like `state` and `blocks`, it must be asked for again after anything else has run."""
        self._await_checkpoint()
        return self._sql

    @property
    def state(self) -> State:
        self._await_checkpoint()
        return self._state

    @property
    def blocks(self) -> Blocks:
        self._await_checkpoint()
        return self._blocks

    def close(self) -> None:
        """Whatever has not been committed is dropped."""
        self._resources.close()

    def append(self, batch: Batch) -> None:
        self.unfolded.append(batch)
        if self.lasting:
            self._uncommitted.append(batch)
        size = len(batch.log) + (len(batch.orders) + len(batch.items)) * _RECORD_BYTES
        for _, runs in batch.frames.values():
            size += len(runs[0][1])
        for traffic in batch.wire:
            size += len(traffic.data)
        self.backlog += size

    def commit(self) -> None:
        """The batches since the last commit survive the process together, or not at all."""
        if self._folding is not None and self._folding.done():
            self._await_checkpoint()
        if self.health.failure is not None:
            raise self.health.failure
        if self._uncommitted and self._tail is not None:
            commit = _encode(self._uncommitted)
            if self._folding is not None and self._tail.reaches_earlier(commit):
                self._await_checkpoint()
            try:
                self._tail.write(commit)
            except OSError as error:
                raise self._tail_failed(error) from None
            self._uncommitted.clear()

    def checkpoint(self) -> None:
        """Commit, and have the other thread bring the tables up to date and prune them."""
        self.commit()
        self._await_checkpoint()
        if self.unfolded:
            try:
                if self._tail is not None:
                    self._tail.turn()
            except OSError as error:
                raise self._tail_failed(error) from None
            self._folding = self._thread.submit(self._fold, self.unfolded.copy())
            self.unfolded.clear()
            self.backlog = 0

    def finish(self) -> None:
        """Commit, and leave everything in the tables."""
        self.checkpoint()
        self._await_checkpoint()
        try:
            if self._tail is not None:
                self._tail.empty()
        except OSError as error:
            raise self._tail_failed(error) from None

    def save_as(self, directory: Path) -> None:
        """Make a new data directory of a reader's copy."""
        if not self.blocks.last:
            raise StorageError(f"nothing of the run in {self.name} is left")
        try:
            files.save(self.sql.connection, directory)
        except (sqlite3.Error, OSError) as error:
            raise StorageError(f"{directory} cannot be written ({error})") from None

    def logs(self) -> Iterator[bytes]:
        """Every command and event that is kept, oldest first."""
        for block in range(self.blocks.first, self.blocks.last + 2):
            yield self.log_from(block, 0)

    def log_from(self, block: int, offset: int) -> bytes:
        """The end of a block's log. That of the block to come is as much as has been sealed."""
        if block <= self.blocks.last:
            return self.blocks.read("log", block)[offset:]
        parts = []
        for batch in self.unfolded:
            if offset < len(batch.log):
                parts.append(batch.log[max(offset, 0) :])
            offset -= len(batch.log)
        return b"".join(parts)

    def _fold(self, batches: list[Batch]) -> None:
        try:
            self._state.fold(batches)
            self._blocks.add(batches)
            self._blocks.prune()
            self._sql.commit()
        except Exception as error:
            self.health.fail(f"a checkpoint could not be made: {error!r}")

    def _await_checkpoint(self) -> None:
        if self._folding is None:
            return
        self._folding.result()
        if self.health.failure is not None:
            raise self.health.failure
        self._folding = None
        try:
            if self._tail is not None:
                self._tail.forget_earlier()
        except OSError as error:
            raise self._tail_failed(error) from None

    def _tail_failed(self, error: OSError) -> StorageError:
        return self.health.failed(error, str(Path(self.name).with_name(files.TAIL_NAME)))


def _unusable(directory: Path | None, read_only: bool, error: OSError) -> StorageError:
    if read_only:
        return StorageError(f"{directory} cannot be copied to a temporary folder to read: {error}")
    why = "it is a file" if isinstance(error, FileExistsError) else error.strerror
    return StorageError(f"{directory} cannot be a data directory: {why}")
