"""One connection's output, in order, until its socket can take it."""

from collections import deque
from collections.abc import Callable, Iterator
from typing import Final

_TURN_BYTES: Final = 32 * 1024
# What a stream counts for when it has no bytes to show, so that limits apply to it all the same.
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

    def add_stream(self, frames: Iterator[bytes]) -> None:
        self._wake()
        self.size += _STREAM_BYTES
        self._waiting.append(frames)
        if self.size < _TURN_BYTES:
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
        """Release waiting output, until streams have produced one turn's worth."""
        budget = _TURN_BYTES
        while self._waiting and budget > 0:
            item = self._waiting[0]
            if isinstance(item, bytes):
                self._ready.append(item)
                self._waiting.popleft()
            elif (frame := next(item, None)) is not None:
                self._ready.append(frame)
                self.size += len(frame)
                budget -= len(frame) or _STREAM_BYTES
            else:
                self.size -= _STREAM_BYTES
                self._waiting.popleft()
