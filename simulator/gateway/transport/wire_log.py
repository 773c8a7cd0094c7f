"""The latest bytes on each session's wire, and the latest refused logons.

Trading pays for one append to each read and write. Nothing is decoded until somebody looks.
"""

from collections import defaultdict, deque
from collections.abc import Callable, Iterator
from heapq import merge
from itertools import takewhile
from typing import Final, NamedTuple, Protocol

from simulator.fix.session import Clock
from simulator.fix.wire import end_of_frames
from simulator.gateway.transport.chunk import Chunk

SESSION_BYTES: Final = 256 * 1024
_REFUSALS: Final = 100
_MAX_COMP_ID: Final = 64
_MAX_UNFINISHED_BYTES: Final = 8 * 1024
# What a chunk counts for beyond its bytes, so that tiny ones cannot be kept by the thousand.
_CHUNK_BYTES: Final = 32


class RefusedLogon(NamedTuple):
    number: int
    """Its place among the chunks."""
    time: float
    comp_id: str | None
    reason: str


class _Ring:
    __slots__ = ("chunks", "size")

    def __init__(self) -> None:
        self.chunks: deque[Chunk] = deque()
        self.size = 0

    def add(self, chunk: Chunk) -> None:
        self.chunks.append(chunk)
        self.size += len(chunk.data) + _CHUNK_BYTES
        while self.size > SESSION_BYTES and len(self.chunks) > 1:
            self.size -= len(self.chunks.popleft().data) + _CHUNK_BYTES


class WireLog:
    """Each session has its own ring, so that a busy one does not push out a quiet one."""

    def __init__(self, clock: Clock) -> None:
        self.latest = 0
        """The number of the newest chunk or refusal."""
        self.refusals: deque[RefusedLogon] = deque(maxlen=_REFUSALS)
        self.keep: Callable[[str, bool, float, bytes], None] | None = None
        """If set, it is given each chunk's CompID, direction, time and bytes, to store."""
        self._clock = clock
        self._rings: defaultdict[str, _Ring] = defaultdict(_Ring)

    def add(self, comp_id: str, inbound: bool, data: bytes) -> None:
        if data:
            self.latest += 1
            chunk = Chunk(self.latest, self._clock(), comp_id, inbound, data[-SESSION_BYTES:])
            self._rings[comp_id].add(chunk)
            if self.keep is not None:
                self.keep(comp_id, inbound, chunk.time, data)

    def refuse(self, comp_id: str | None, reason: str) -> None:
        self.latest += 1
        self.refusals.append(
            RefusedLogon(self.latest, self._clock(), comp_id and comp_id[:_MAX_COMP_ID], reason)
        )

    def chunks(self, after: int, comp_id: str | None = None) -> Iterator[Chunk]:
        """Newest first."""
        rings = (ring for name, ring in self._rings.items() if comp_id in (None, name))
        chunks = merge(*(reversed(ring.chunks) for ring in rings), reverse=True)
        return takewhile(lambda chunk: chunk.number > after, chunks)


class Named(Protocol):
    @property
    def comp_id(self) -> str:
        """Empty until it has logged on."""


class Tap:
    """One connection's way into the log. A message that is split over reads goes in whole."""

    def __init__(self, log: WireLog, link: Named) -> None:
        self._log = log
        self._link = link
        self._unfinished = b""

    def received(self, data: bytes) -> None:
        data = self._unfinished + data
        end = end_of_frames(data, len(data))
        if len(data) - end > _MAX_UNFINISHED_BYTES:
            end = len(data)
        self._unfinished = data[end:]
        self._log.add(self._link.comp_id, True, data[:end])

    def sent(self, data: bytes) -> None:
        self._log.add(self._link.comp_id, False, data)

    def close(self) -> None:
        self._log.add(self._link.comp_id, True, self._unfinished)
