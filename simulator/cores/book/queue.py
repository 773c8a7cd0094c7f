"""The interest of one category at one price, kept by participant and then by priority."""

from collections import OrderedDict
from collections.abc import Callable, Iterable, Iterator
from heapq import merge
from typing import TypeAlias

from simulator.model.orders import Portion

Priority: TypeAlias = Callable[[Portion], int]
"""A sort key: lower goes first."""

Share: TypeAlias = tuple[Portion, int]
"""A portion, and a number of its shares."""


class Line:
    """One participant's portions. Joining and leaving cost the same at any length."""

    __slots__ = ("_in_order", "_last", "_priority", "sizes", "total")

    def __init__(self, priority: Priority) -> None:
        self.sizes: OrderedDict[Portion, int] = OrderedDict()
        self.total = 0
        self._priority = priority
        self._last = 0
        self._in_order = True

    def join(self, portion: Portion) -> None:
        key = self._priority(portion)
        if key < self._last:
            # A repriced order keeps its time. Sort once, when the order next matters.
            self._in_order = False
        else:
            self._last = key

    def shares(self) -> Iterable[Share]:
        if not self._in_order:
            ordered = sorted(self.sizes, key=self._priority)
            self.sizes = OrderedDict((portion, self.sizes[portion]) for portion in ordered)
            self._in_order = True
        return self.sizes.items()


class Queue:
    """`lines` is the parity wheel, in order of joining, and `pointer` is whose turn is next."""

    __slots__ = (
        "_large",
        "_mark",
        "_priority",
        "lines",
        "pointer",
        "setter",
        "setter_size",
        "total",
    )

    def __init__(self, priority: Priority) -> None:
        self.lines: dict[str, Line] = {}
        self.total = 0
        self.pointer = ""
        self.setter: Portion | None = None
        self.setter_size = 0
        """The shares for which the setter still has priority."""
        self._priority = priority
        self._mark = self._large = 0
        """The size that was last asked about, and how many portions have as much here."""

    def put(self, participant: str, portion: Portion, size: int) -> None:
        """Set the shares that `portion` has here. With 0 it leaves."""
        line = self.lines.get(participant)
        if line is None:
            if not size:
                return
            if not self.lines:
                self.pointer = participant
            line = self.lines[participant] = Line(self._priority)
        before = line.sizes.get(portion, 0)
        line.total += size - before
        self.total += size - before
        if self._mark:
            self._large += int(size >= self._mark) - int(before >= self._mark)
        if size:
            if not before:
                line.join(portion)
            line.sizes[portion] = size
        elif before:
            self._leave(participant, line, portion)

    def _leave(self, participant: str, line: Line, portion: Portion) -> None:
        del line.sizes[portion]
        if portion is self.setter:
            self.setter = None
        if line.sizes:
            return
        if self.pointer == participant and len(self.lines) > 1:
            self.pointer = self.seats()[1]
        del self.lines[participant]

    def has_any_of(self, size: int) -> bool:
        """Whether one portion has so many shares. Asking again for the same size visits none."""
        if size != self._mark:
            lines = self.lines.values()
            self._large = len([it for line in lines for it in line.sizes.values() if it >= size])
            self._mark = size
        return self._large > 0

    def seats(self) -> list[str]:
        """The participants in turn, from the pointer on."""
        seats = list(self.lines)
        start = seats.index(self.pointer)
        return seats[start:] + seats[:start]

    def shares(self) -> Iterator[Share]:
        """Every participant's portions together, by priority."""
        if len(self.lines) == 1:
            return iter(next(iter(self.lines.values())).shares())
        lines = [line.shares() for line in self.lines.values()]
        return iter(merge(*lines, key=lambda share: self._priority(share[0])))


def total(shares: Iterable[Share]) -> int:
    return sum(size for _, size in shares)


def first_shares(shares: Iterable[Share], size: int) -> list[Share]:
    """The first `size` shares of a queue."""
    taken: list[Share] = []
    for portion, available in shares:
        if not size:
            break
        share = min(available, size)
        taken.append((portion, share))
        size -= share
    return taken
