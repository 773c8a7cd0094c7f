"""What one side of the book shows: displayed size by display price, and the quote."""

from bisect import bisect_left, insort
from collections.abc import Iterator

from simulator.model.prices import NO_PRICE


class Depth:
    __slots__ = (
        "_quote",
        "_quote_is_stale",
        "_ranks",
        "_round_lot",
        "best",
        "changes",
        "sizes",
        "top_changed",
    )

    def __init__(self, round_lot: int) -> None:
        self.sizes: dict[int, int] = {}
        self.best = NO_PRICE
        """The best rank that shows any size, even an odd lot."""
        self.changes: dict[int, int] = {}
        """The ranks touched since this was last cleared, with their sizes before."""
        self.top_changed = False
        """Whether the side's best price, here or away, may have moved since this was cleared."""
        self._ranks: list[int] = []
        """Sorted, with the best last, where a change moves the fewest."""
        self._round_lot = round_lot
        self._quote = NO_PRICE
        self._quote_is_stale = False

    def add(self, rank: int, size: int) -> None:
        """Show `size` more shares at `rank`, or fewer if it is negative."""
        before = self.sizes.get(rank, 0)
        self.changes.setdefault(rank, before)
        if rank >= self._quote:
            self._quote_is_stale = self.top_changed = True
        if before + size:
            self.sizes[rank] = before + size
            if not before:
                insort(self._ranks, rank)
                self.best = self._ranks[-1]
        else:
            del self.sizes[rank]
            del self._ranks[bisect_left(self._ranks, rank)]
            self.best = self._ranks[-1] if self._ranks else NO_PRICE

    def levels(self) -> Iterator[tuple[int, int]]:
        """Ranks and their sizes, best first."""
        for rank in reversed(self._ranks):
            yield rank, self.sizes[rank]

    def ranks_from(self, rank: int) -> list[int]:
        return self._ranks[bisect_left(self._ranks, rank) :]

    def quote(self) -> int:
        """The best rank whose size, with better-priced odd lots, reaches a round lot."""
        if self._quote_is_stale:
            self._quote = self.quote_without({})[0]
            self._quote_is_stale = False
        return self._quote

    def quote_without(self, left_out: dict[int, int], down_to: int = NO_PRICE) -> tuple[int, int]:
        """The quote's rank and size, were the sizes in `left_out` not there."""
        total = 0
        for rank in reversed(self._ranks):
            if rank < down_to:
                break
            total += self.sizes[rank] - left_out.get(rank, 0)
            if total >= self._round_lot:
                return rank, total
        return NO_PRICE, 0
