"""The commits since the last checkpoint, in a plain file: one system call each.

Each checkpoint starts the file again, over what was there. A commit's checksum goes on from the
one before, and the first from the checkpoint's number, so neither an older commit nor a torn one
can be taken for the next.
"""

import fcntl
import os
from struct import Struct
from typing import Final
from zlib import crc32

_HEADER: Final = Struct("<QI")
"""A commit's length and its CRC-32."""


def read_commits(data: bytes, checkpoint: int) -> list[bytes]:
    commits: list[bytes] = []
    offset, checksum = 0, _seed(checkpoint)
    while offset + _HEADER.size <= len(data):
        length, expected = _HEADER.unpack_from(data, offset)
        start = offset + _HEADER.size
        offset = start + length
        if not length or offset > len(data):
            break
        commit = data[start:offset]
        checksum = crc32(commit, checksum)
        if checksum != expected:
            break
        commits.append(commit)
    return commits


class Tail:
    def __init__(self, descriptor: int, full_sync: bool, checkpoint: int) -> None:
        self._descriptor = descriptor
        self._full_sync = full_sync
        self._offset = 0
        self._checksum = _seed(checkpoint)

    def restart(self, checkpoint: int) -> None:
        """Only once that checkpoint has been committed."""
        self._offset, self._checksum = 0, _seed(checkpoint)

    def write(self, commit: bytes) -> None:
        """Raises OSError."""
        self._checksum = crc32(commit, self._checksum)
        data = _HEADER.pack(len(commit), self._checksum) + commit
        while data:
            written = os.pwrite(self._descriptor, data, self._offset)
            self._offset += written
            data = data[written:]
        if self._full_sync:
            _sync(self._descriptor)


def _seed(checkpoint: int) -> int:
    return checkpoint & 0xFFFF_FFFF


def _sync(descriptor: int) -> None:
    if command := getattr(fcntl, "F_FULLFSYNC", None):  # On macOS, fsync stops short of the disk.
        fcntl.fcntl(descriptor, command)
    else:
        os.fsync(descriptor)
