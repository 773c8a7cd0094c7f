"""The commits since the last checkpoint, in a plain file: one system call each.

Each checkpoint starts the file again, over what was there. A commit names the checkpoint that it
follows, and its checksum starts from its offset, so neither an older commit nor a torn one can be
taken for the next.
"""

import fcntl
import os
from struct import Struct
from typing import Final
from zlib import crc32

_MARK: Final = Struct("<4sQ")
"""What every commit that follows one checkpoint starts with."""
_HEADER: Final = Struct(f"<{_MARK.size}sQI")
"""The mark, the commit's length, and its CRC-32."""


def read_commits(data: bytes, checkpoint: int) -> tuple[list[bytes], int]:
    """The whole commits at the start of the file, and where they end."""
    commits: list[bytes] = []
    offset, mark = 0, _mark(checkpoint)
    while commit := _commit_at(data, offset, mark):
        commits.append(commit)
        offset += _HEADER.size + len(commit)
    return commits, offset


def has_commit_after(data: bytes, offset: int, checkpoint: int) -> bool:
    """If so, what is at `offset` is damage: a write that a crash cut short would be the last."""
    mark = _mark(checkpoint)
    while (offset := data.find(mark, offset + 1)) >= 0:
        if _commit_at(data, offset, mark):
            return True
    return False


class Tail:
    def __init__(self, descriptor: int, full_sync: bool, checkpoint: int) -> None:
        self._descriptor = descriptor
        self._full_sync = full_sync
        self.restart(checkpoint)

    def restart(self, checkpoint: int) -> None:
        """Only once that checkpoint has been committed."""
        self._offset = 0
        self._mark = _mark(checkpoint)

    def write(self, commit: bytes) -> None:
        """Raises OSError."""
        data = _HEADER.pack(self._mark, len(commit), crc32(commit, self._offset)) + commit
        while data:
            written = os.pwrite(self._descriptor, data, self._offset)
            self._offset += written
            data = data[written:]
        if self._full_sync:
            _sync(self._descriptor)


def _mark(checkpoint: int) -> bytes:
    return _MARK.pack(b"XSIM", checkpoint)


def _commit_at(data: bytes, offset: int, mark: bytes) -> bytes | None:
    start = offset + _HEADER.size
    if start > len(data) or not data.startswith(mark, offset):
        return None
    _, length, checksum = _HEADER.unpack_from(data, offset)
    commit = data[start : start + length]
    return commit if len(commit) == length and crc32(commit, offset) == checksum else None


def _sync(descriptor: int) -> None:
    if command := getattr(fcntl, "F_FULLFSYNC", None):  # On macOS, fsync stops short of the disk.
        fcntl.fcntl(descriptor, command)
    else:
        os.fsync(descriptor)
