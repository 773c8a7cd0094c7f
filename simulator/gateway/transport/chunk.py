"""Whole messages, from one read or write."""

from collections.abc import Iterator

from msgspec import Struct

from simulator.fix.wire import end_of_frames


class Chunk(Struct, order=True, gc=False):
    number: int
    time: float
    comp_id: str
    """Empty if the connection had not logged on."""
    inbound: bool
    data: bytes

    def frames(self) -> Iterator[bytes]:
        """Newest first."""
        end = len(self.data)
        while end:
            start = end_of_frames(self.data, end - 1)
            yield self.data[start:end]
            end = start
