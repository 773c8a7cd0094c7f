"""Resting orders that trade only on a condition, such as an MTV or a MinQty."""

from abc import abstractmethod
from collections.abc import Iterable, Iterator
from heapq import merge

from simulator.cores.book.ladder import Ladder
from simulator.cores.book.queue import Priority, Share
from simulator.cores.book.side import BookSide, by_time
from simulator.cores.matching.tiers import Allocation, Rivals, Tier, before
from simulator.model.instructions import Category
from simulator.model.orders import Portion
from simulator.model.prices import ANY_PRICE
from simulator.model.reasons import Reason


def fits(size: int, one: Portion, other: Portion) -> bool:
    """Whether a trade of `size` reaches the minimums of both orders."""
    return size >= max(one.order.terms.min_qty or 0, other.order.terms.min_qty or 0)


class ConditionalTier(Tier):
    """One queue across its categories. An order whose condition fails is passed over."""

    def __init__(
        self, reason: Reason, book: BookSide, categories: Iterable[Category], priority: Priority
    ) -> None:
        ladders = {category: book.ladders[category] for category in categories}
        super().__init__(reason, ladders)
        self._ladders = list(ladders.values())
        self._priority = priority

    @abstractmethod
    def trades(self, resting: Portion, incoming: Portion, left: int) -> bool:
        """`left` is what the orders ahead of `resting` leave of `incoming`."""

    def may_trade(self, ladder: Ladder, incoming: Portion, reach: int) -> bool:
        """False if it is plain, without visiting them, that all conditions within reach fail."""
        return True

    def cost(self, incoming: Portion, reach: int) -> int:
        cost = ANY_PRICE
        for ladder in self._ladders:
            if ladder.best >= -reach and self.may_trade(ladder, incoming, reach):
                cost = min(cost, self._cost_in(ladder, incoming, reach))
        return cost

    def allocate(self, incoming: Portion, cost: int) -> Allocation:
        shares: list[Share] = []
        left = incoming.size
        for resting, size in self._by_priority(-cost):
            if not left:
                break
            if self.trades(resting, incoming, left):
                shares.append((resting, min(size, left)))
                left -= min(size, left)
        return Allocation(shares, abs(cost), self.reason)

    def rivals(self, portion: Portion) -> Iterable[Rivals]:
        return (Rivals(self.reason, before(portion, self._by_priority(portion.working))),)

    def _cost_in(self, ladder: Ladder, incoming: Portion, reach: int) -> int:
        for rank, queue in ladder.levels(-reach):
            if any(self.trades(each, incoming, incoming.size) for each, _ in queue.shares()):
                return -rank
        return ANY_PRICE

    def _by_priority(self, rank: int) -> Iterator[Share]:
        queues = [ladder.queues[rank].shares() for ladder in self._ladders if rank in ladder.queues]
        return iter(merge(*queues, key=lambda share: self._priority(share[0])))


class MinimumTier(ConditionalTier):
    """Rule 7.31(i)(3): each incoming order must reach a resting order's minimum by itself."""

    def __init__(self, book: BookSide) -> None:
        super().__init__(Reason.MIN_QTY_PRIORITY, book, (Category.MINIMUM,), by_time)
        self._book = book

    def may_trade(self, ladder: Ladder, incoming: Portion, reach: int) -> bool:
        return incoming.size >= self._book.least_min_qty

    def trades(self, resting: Portion, incoming: Portion, left: int) -> bool:
        return min(left, resting.size) >= (resting.order.terms.min_qty or 0)
