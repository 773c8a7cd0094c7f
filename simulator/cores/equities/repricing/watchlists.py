"""Finds the resting orders that a change in the market can affect, without visiting the rest."""

from collections.abc import Iterator
from typing import Final

from sortedcontainers import SortedDict

from simulator.cores.equities.market import EquityMarket
from simulator.cores.equities.order_types import type_of
from simulator.cores.equities.orders.references import (
    LAST_SALE,
    PERMITTED_PRICE,
    Reading,
    Reference,
)
from simulator.model.instructions import SHOWN
from simulator.model.market import BUY, SELL, SIDES
from simulator.model.orders import Portion

_NOTHING: Final[tuple[Reference, ...]] = ()


def repricing_order(portion: Portion) -> tuple[bool, int]:
    """Oldest first, but MPL Orders last, so that they all move to one midpoint together."""
    return portion.order.handling.midpoint, portion.time


class Watchlist:
    """One side's portions that depend on one reference, by limit price."""

    __slots__ = ("_market", "_readings", "_reference", "_sharper", "_side", "portions")

    def __init__(self, market: EquityMarket, side: int, reference: Reference) -> None:
        self._market, self._side, self._reference = market, side, reference
        self.portions: SortedDict[tuple[int, int], Portion] = SortedDict()
        self._readings: set[Reading] = set()
        """The values of the reference from which the portions' present prices came."""
        self._sharper: set[Reading] = set()

    def read(self) -> None:
        reference = self._reference
        self._readings.add(reference.read(self._market, self._side))
        if reference.sharper is not None:
            self._sharper.add(reference.sharper(self._market, self._side))

    def change(self) -> tuple[int, bool] | None:
        """The lowest limit that a new reading affects, and whether it can move any order."""
        reading = self._reference.read(self._market, self._side)
        self._readings.add(reading)
        if len(self._readings) == 1:
            return None
        # An order whose limit is short of the reference, both before and now, is at its limit.
        lowest = min(self._readings)[0]
        self._readings = {reading}
        if self._reference.sharper is None:
            return lowest, True
        sharper = self._reference.sharper(self._market, self._side)
        seen, self._sharper = self._sharper | {sharper}, {sharper}
        return lowest, len(seen) > 1 and min(seen)[0] <= self.portions.peekitem(-1)[0][0]

    def from_limit(self, lowest: int) -> list[Portion]:
        return [self.portions[key] for key in self.portions.irange((lowest, 0))]


class Watchlists:
    __slots__ = ("_lists", "_market", "watching")

    def __init__(self, market: EquityMarket) -> None:
        self._market = market
        self._lists: dict[int, dict[Reference, Watchlist]] = {side: {} for side in SIDES}
        self.watching: dict[Portion, tuple[Reference, ...]] = {}

    def watch(self, portion: Portion, awaits: tuple[Reference, ...] = ()) -> None:
        """Note what the portion's present price depends on, and what else it `awaits`."""
        market, handling = self._market, portion.order.handling
        references = type_of(handling).references(market, portion) if market.is_open else _NOTHING
        references += awaits
        if handling.short:
            references += (PERMITTED_PRICE,)
        if handling.follows_last_sale:
            references += (LAST_SALE,)
        if not (references or self.watching):
            return
        watchlists = self._lists[portion.side]
        if references != self.watching.get(portion, _NOTHING):
            self.forget(portion)
            for reference in references:
                if reference not in watchlists:
                    watchlists[reference] = Watchlist(market, portion.side, reference)
                watchlists[reference].portions[portion.order.limit, portion.time] = portion
                self.watching[portion] = references
        for reference in references:
            watchlists[reference].read()

    def forget(self, portion: Portion) -> None:
        for reference in self.watching.pop(portion, _NOTHING):
            watchlists = self._lists[portion.side]
            del watchlists[reference].portions[portion.order.limit, portion.time]
            if not watchlists[reference].portions:
                del watchlists[reference]

    def wakes(self, portion: Portion) -> bool:
        return any(reference.wakes for reference in self.watching.get(portion, _NOTHING))

    def is_idle(self) -> bool:
        """True of most books, and quick to tell."""
        book, away = self._market.book, self._market.away.sides
        return not (
            self.watching
            or book[BUY].depth.best + away[SELL].protected >= 0
            or book[SELL].depth.best + away[BUY].protected >= 0
        )

    def affected(self, sides: tuple[int, ...]) -> list[Portion]:
        """Oldest first on either side: the first to display a price may keep the other off."""
        affected: set[Portion] = set()
        unmoved: list[tuple[Watchlist, int]] = []
        for side in sides:
            for watchlist in self._lists[side].values():
                if (change := watchlist.change()) is None:
                    continue
                lowest, moves = change
                if moves:
                    affected.update(watchlist.from_limit(lowest))
                else:
                    unmoved.append((watchlist, lowest))
            affected.update(self._odd_lots_in_the_way(side))
        if affected:  # The others keep their places, since these may yet move them.
            for watchlist, lowest in unmoved:
                affected.update(watchlist.from_limit(lowest))
        return sorted(affected, key=repricing_order)

    def _odd_lots_in_the_way(self, side: int) -> Iterator[Portion]:
        """An order displayed at its limit watches nothing, yet an odd lot can be moved."""
        market, book = self._market, self._market.book[side]
        for rank, size in book.depth.levels():
            if rank < -market.quotes.away(-side) or not market.is_open:
                return
            for category in SHOWN:
                if size < market.round_lot and (queue := book.ladders[category].queues.get(rank)):
                    for portion, _ in queue.shares():
                        if type_of(portion.order.handling).prices(market, portion)[1] != rank:
                            yield portion
