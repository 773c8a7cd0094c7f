"""Rule 72(c)(iii): notices when a price becomes this exchange's best, and who set it."""

from typing import Final

from simulator.cores.book.queue import Queue
from simulator.cores.equities.allocation.parity import find_setter
from simulator.cores.matching.market import Market
from simulator.cores.matching.reporter import Reporter
from simulator.model.events import NoteKind
from simulator.model.instructions import Category
from simulator.model.market import BUY, SELL, SIDES
from simulator.model.reasons import Reason

_DISPLAYED: Final = Category.DISPLAYED


class Setters:
    __slots__ = ("_market", "_reporter", "best")

    def __init__(self, market: Market, reporter: Reporter) -> None:
        self._market = market
        self._reporter = reporter
        self.best: dict[int, Queue | None] = dict.fromkeys(SIDES)
        """The queues that were at the exchange's best prices when the command arrived."""

    def review(self) -> None:
        book = self._market.book
        if book[BUY].depth.top_changed:
            self._review(BUY)
        if book[SELL].depth.top_changed:
            self._review(SELL)

    def _review(self, side: int) -> None:
        market, book = self._market, self._market.book[side]
        ladder, rank = book.ladders[_DISPLAYED], market.quotes.own(side)
        queue = ladder.queues.get(rank)
        if queue is self.best[side]:
            return
        self.best[side] = queue
        if queue is None or queue.setter is not None or not ladder.parity:
            return
        setter = find_setter(queue, book.depth.sizes[rank], market.round_lot)
        if setter is not None:
            queue.setter, queue.setter_size = setter, setter.shown
            self._reporter.note(setter, NoteKind.SETTER, Reason.BECAME_SETTER, setter.shown)

    def clear(self) -> None:
        """Priority ends when trading halts."""
        for side in SIDES:
            for queue in self._market.book[side].ladders[_DISPLAYED].queues.values():
                queue.setter = None


def use_priority(queue: Queue, filled: int) -> None:
    """The setter keeps priority only until the size that it set with has traded."""
    queue.setter_size -= filled
    if queue.setter_size <= 0:
        queue.setter = None
