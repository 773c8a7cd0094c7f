"""The ladder of one side's ILOs, which also totals their shares by limit price and MTV."""

from bisect import bisect_left, bisect_right, insort
from collections.abc import Callable, Iterator

from simulator.cores.book.ladder import Ladder
from simulator.cores.book.queue import Priority
from simulator.model.orders import Portion
from simulator.model.prices import ANY_PRICE, NO_PRICE


class SharesByMtv:
    __slots__ = ("mtvs", "shares")

    def __init__(self) -> None:
        self.mtvs: list[int] = []
        """Lowest first. An ILO that has none is under 0."""
        self.shares: list[int] = []

    def add(self, mtv: int, size: int) -> None:
        place = bisect_left(self.mtvs, mtv)
        if place == len(self.mtvs) or self.mtvs[place] != mtv:
            self.mtvs.insert(place, mtv)
            self.shares.insert(place, 0)
        self.shares[place] += size
        if not self.shares[place]:
            del self.mtvs[place], self.shares[place]

    def up_to(self, mtv: int) -> int:
        return sum(self.shares[: bisect_right(self.mtvs, mtv)])


class IloLadder(Ladder):
    """By limit, because an ILO that is held at an away quote can reach further by routing."""

    __slots__ = ("_by_limit", "_limits", "least_mtv", "limit")

    def __init__(self, priority: Priority, on_change: Callable[[], None]) -> None:
        super().__init__(priority, on_change)
        self._by_limit: dict[int, SharesByMtv] = {}
        self._limits: list[int] = []
        self.limit = NO_PRICE
        """The highest."""
        self.least_mtv = ANY_PRICE
        """No ILO here has a lower one."""

    def put(self, portion: Portion, size: int) -> None:
        queue = self.queues.get(portion.working)
        before = 0 if queue is None else queue.total
        super().put(portion, size)
        queue = self.queues.get(portion.working)
        if change := (0 if queue is None else queue.total) - before:
            self._add(portion.order.limit, portion.order.terms.mtv or 0, change)

    def shares_up_to(self, mtv: int, down_to: int) -> int:
        """Those of the ILOs with no higher MTV, and no lower limit."""
        return sum([each.up_to(mtv) for each in self._from(down_to)])

    def has_any_up_to(self, mtv: int, down_to: int) -> bool:
        return any(each.mtvs[0] <= mtv for each in self._from(down_to))

    def _from(self, down_to: int) -> Iterator[SharesByMtv]:
        for limit in reversed(self._limits):
            if limit < down_to:
                return
            yield self._by_limit[limit]

    def _add(self, limit: int, mtv: int, size: int) -> None:
        if limit not in self._by_limit:
            self._by_limit[limit] = SharesByMtv()
            insort(self._limits, limit)
        self._by_limit[limit].add(mtv, size)
        if not self._by_limit[limit].mtvs:
            del self._by_limit[limit], self._limits[bisect_left(self._limits, limit)]
        self.limit = self._limits[-1] if self._limits else NO_PRICE
        self.least_mtv = min(self.least_mtv, mtv) if self._limits else ANY_PRICE
