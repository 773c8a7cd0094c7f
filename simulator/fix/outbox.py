"""One connection's output, in order, until its socket can take it."""

from collections import deque
from collections.abc import Callable, Iterator
from typing import Final

_CHUNK_BYTES: Final = 64 * 1024
# What a waiting stream counts for in `size`, so that a flood of them meets the output limit.
_STREAM_BYTES: Final = 1024


class Outbox:
    """Frames, and streams of frames that are produced only as the socket drains.

    A frame added behind an unfinished stream waits for it, so nothing overtakes a resend.
    `wake` is called when there is something new to take.
    """

    def __init__(self, wake: Callable[[], None]) -> None:
        self.size = 0
        self._wake = wake
        self._ready: list[bytes] = []
        self._waiting: deque[bytes | Iterator[bytes]] = deque()

    def add(self, frame: bytes) -> None:
        if not self.size:
            self._wake()
        self.size += len(frame)
        if self._waiting:
            self._waiting.append(frame)
        else:
            self._ready.append(frame)

    def add_stream(self, chunks: Iterator[bytes]) -> None:
        self._wake()
        self.size += _STREAM_BYTES
        self._waiting.append(chunks)
        if self.size < _CHUNK_BYTES:
            self._advance()

    def abandon_streams(self) -> None:
        frames = [item for item in self._waiting if isinstance(item, bytes)]
        self.size -= _STREAM_BYTES * (len(self._waiting) - len(frames))
        self._ready += frames
        self._waiting.clear()

    def take(self) -> bytes:
        """What can be written now. While `size` stays above zero, there is more."""
        self._advance()
        data = b"".join(self._ready)
        self._ready.clear()
        self.size -= len(data)
        return data

    def _advance(self) -> None:
        """Release waiting output, up to and including one chunk of a stream."""
        while self._waiting:
            item = self._waiting[0]
            if isinstance(item, bytes):
                self._ready.append(item)
            elif (chunk := next(item, None)) is not None:
                self._ready.append(chunk)
                self.size += len(chunk)
                return
            else:
                self.size -= _STREAM_BYTES
            self._waiting.popleft()
