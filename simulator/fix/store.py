"""What a session remembers between connections."""

from typing import Protocol


class MessageStore(Protocol):
    """Sequence numbers, and the sent frames that a ResendRequest may ask for."""

    next_in: int
    next_out: int

    def count(self, seq_num: int) -> bool:
        """Use up `next_in` if this is it, and say whether it was."""

    def append(self, frame: bytes | None) -> None:
        """Use up `next_out`. None stands for a message that is never resent."""

    def read(self, begin: int, end: int) -> list[tuple[int, bytes]]:
        """The kept frames numbered `begin` to `end` inclusive, with their numbers, in order."""

    def reset(self) -> None:
        """Forget every frame and start both directions at 1."""


class MemoryStore:
    """A store that lasts as long as the process."""

    def __init__(self) -> None:
        self.next_in = 1
        self.next_out = 1
        self._frames: dict[int, bytes] = {}

    def count(self, seq_num: int) -> bool:
        is_next = seq_num == self.next_in
        self.next_in += is_next
        return is_next

    def append(self, frame: bytes | None) -> None:
        if frame is not None:
            self._frames[self.next_out] = frame
        self.next_out += 1

    def read(self, begin: int, end: int) -> list[tuple[int, bytes]]:
        frames = self._frames
        return [(number, frames[number]) for number in range(begin, end + 1) if number in frames]

    def reset(self) -> None:
        self.next_in = self.next_out = 1
        self._frames.clear()
