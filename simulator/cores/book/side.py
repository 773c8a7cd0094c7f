"""One side of a book: a ladder for each category, and the depth that they show."""

from collections.abc import Callable, Iterable, Iterator
from typing import Final

from simulator.cores.book.depth import Depth
from simulator.cores.book.ilo_ladder import IloLadder
from simulator.cores.book.ladder import Ladder
from simulator.cores.book.queue import Priority, Queue
from simulator.model.instructions import Category
from simulator.model.orders import Order, Portion
from simulator.model.prices import ANY_PRICE, NO_PRICE

_SIZE_CEILING: Final = 1 << 25
_TIME_BITS: Final = 36


def by_time(portion: Portion) -> int:
    return portion.time


def by_shown_time(portion: Portion) -> int:
    return portion.shown_time


def by_size_then_time(portion: Portion) -> int:
    """Rule 107D(d): the size is the order's, which partial cancels lower and fills do not."""
    return ((_SIZE_CEILING - portion.order.quantity) << _TIME_BITS) + portion.time


_PRIORITIES: Final[dict[Category, Priority]] = {
    Category.DISPLAYED: by_shown_time,
    Category.YIELDING: by_shown_time,
    Category.OLO: by_size_then_time,
}
_CATEGORIES: Final = tuple(Category)
_PROGRAMS: Final = frozenset({Category.ILO, Category.OLO, Category.RPI})
ON_PARITY: Final = (Category.DISPLAYED, Category.YIELDING, Category.NON_DISPLAYED)


class BookSide:
    """A portion's shown shares rank as displayed only while it works at its display price."""

    __slots__ = (
        "_in_use",
        "_on_change",
        "_pegged_changes",
        "_touched",
        "_unpegged",
        "depth",
        "discretionary",
        "furthest",
        "had_minimums",
        "had_programs",
        "ilos",
        "ladders",
        "least_min_qty",
        "pegged_depth",
        "providers",
        "stirred",
        "version",
    )

    def __init__(
        self, round_lot: int, parity: bool, touched: set[Order], on_change: Callable[[], None]
    ) -> None:
        """Each order that changes is added to `touched`. `on_change` hears of all other changes."""
        self._on_change = on_change
        self._touched = touched
        self.ilos = IloLadder(by_size_then_time, on_change)
        self.ladders: list[Ladder] = [
            self.ilos
            if each is Category.ILO
            else Ladder(_PRIORITIES.get(each, by_time), on_change, parity and each in ON_PARITY)
            for each in _CATEGORIES
        ]
        """Indexed by `Category`."""
        self._in_use = {category: self.ladders[category] for category in ON_PARITY}
        """The ladders that have ever had an order, so that the rest cost nothing."""
        self.depth = Depth(round_lot)
        self.pegged_depth: dict[int, int] = {}
        """The part of the depth that D Orders show."""
        self._pegged_changes = 0
        self._unpegged = -1, NO_PRICE, NO_PRICE
        """The changes to other orders so far, the rank looked down to, and the quote found."""
        self.discretionary = Queue(by_time)
        """The D Orders again, with their whole sizes, on one wheel for all prices."""
        self.providers: dict[str, Ladder] = {}
        """Each RLP's RPIs again, by member."""
        self.had_programs = False
        """Whether an ILO, an OLO or an RPI has ever rested here."""
        self.had_minimums = False
        """Whether an order with a MinQty ever has."""
        self.furthest = NO_PRICE
        """The best rank in any ladder, or ANY_PRICE while a D Order might use discretion."""
        self.version = 0
        """Goes up at every change."""
        self.stirred = NO_PRICE
        """The best rank at which anything has changed, since this was last cleared."""
        self.least_min_qty = ANY_PRICE
        """No resting order with a MinQty has a lower one."""

    def place(self, portion: Portion) -> None:
        portion.placed = True
        if portion.order.handling.category not in self._in_use:
            self._begin_using(portion.order.handling.category)
        if self.had_minimums and portion.order.handling.category is Category.MINIMUM:
            least = self.least_min_qty if self.ladders[Category.MINIMUM].queues else ANY_PRICE
            self.least_min_qty = min(least, portion.order.terms.min_qty or 1)
        self._show(portion, portion.shown)
        self._queue(portion, portion.size, portion.shown)

    def _begin_using(self, category: Category) -> None:
        self._in_use[category] = self.ladders[category]
        self.had_programs |= category in _PROGRAMS
        self.had_minimums |= category is Category.MINIMUM

    def lift(self, portion: Portion) -> None:
        if portion.placed:
            portion.placed = False
            self._show(portion, -portion.shown)
            self._queue(portion, 0, 0)

    def resize(self, portion: Portion, size: int, shown: int) -> None:
        """Change a portion's sizes without moving it in its queues."""
        if portion.placed:
            self._show(portion, shown - portion.shown)
            self._queue(portion, size, shown)
            portion.placed = size > 0
        portion.size = size
        portion.shown = shown

    def requeue_shown(self, portion: Portion, shown: int, time: int) -> None:
        """Show more of a portion, behind its participant's other orders."""
        portion.shown_time = time
        self.resize(portion, portion.size, shown)
        if portion.working == portion.display:
            self.ladders[portion.order.handling.display_category].move_back(portion)

    def portions(
        self, categories: Iterable[Category] = _CATEGORIES, down_to: int = NO_PRICE
    ) -> Iterator[Portion]:
        """Each portion in these categories once. The book may change meanwhile."""
        found: dict[Portion, None] = {}
        for category in categories:
            ladder = self.ladders[category]
            if ladder.queues:
                for portion in ladder.portions(down_to):
                    found[portion] = None
        return iter(found)

    def best(self, categories: tuple[Category, ...]) -> int:
        """The best working rank in these categories."""
        best = NO_PRICE
        for category in categories:
            best = max(best, self.ladders[category].best)
        return best

    def unpegged_quote(self, down_to: int) -> int:
        """The quote without D Orders. It is looked for again only when another order changes."""
        changes = self.version - self._pegged_changes
        if self._unpegged[0] != changes or self._unpegged[1] != down_to:
            found = self.depth.quote_without(self.pegged_depth, down_to)[0]
            self._unpegged = changes, down_to, found
        return self._unpegged[2]

    def _show(self, portion: Portion, size: int) -> None:
        if not size:
            return
        self.depth.add(portion.display, size)
        if portion.order.handling.discretionary:
            left = self.pegged_depth.pop(portion.display, 0) + size
            if left:
                self.pegged_depth[portion.display] = left

    def _queue(self, portion: Portion, size: int, shown: int) -> None:
        self.version += 1
        order = portion.order
        handling = order.handling
        self._touched.add(order)
        if portion.working == portion.display != NO_PRICE:
            self.ladders[handling.display_category].put(portion, shown)
            if order.terms.display_size is not None:
                self.ladders[handling.category].put(portion, size - shown)
        else:
            self.ladders[handling.category].put(portion, size)
        if handling.discretionary:
            participant = self.ladders[Category.DISPLAYED].participant(portion)
            self.discretionary.put(participant, portion, size)
            self._pegged_changes += 1
            self._on_change()
        if order.owner.provider:
            self.provider(order.owner.member).put(portion, size)
        rank = ANY_PRICE if handling.discretionary else portion.working
        if rank > self.stirred:
            self.stirred = rank
        if size:
            if rank > self.furthest:
                self.furthest = rank
        elif rank == self.furthest:
            self.furthest = self._find_furthest()

    def _find_furthest(self) -> int:
        furthest = ANY_PRICE if self.discretionary.total else NO_PRICE
        for ladder in self._in_use.values():
            furthest = max(furthest, ladder.best)
        return furthest

    def provider(self, member: str) -> Ladder:
        if member not in self.providers:
            self.providers[member] = Ladder(by_time, self._on_change)
            self._on_change()
        return self.providers[member]
