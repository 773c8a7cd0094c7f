"""The moving prices on which a resting order's price can depend."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Final, TypeAlias

from simulator.cores.equities.market import EquityMarket
from simulator.model.instructions import SHOWN, Category
from simulator.model.prices import ANY_PRICE, CENT

_WHERE_ALOS_REST: Final = (*SHOWN, Category.NON_DISPLAYED, Category.MINIMUM)

Reading: TypeAlias = tuple[int, ...]
"""First a rank, such that no order with a lower limit is affected; then whatever else matters."""


@dataclass(frozen=True, eq=False)
class Reference:
    read: Callable[[EquityMarket, int], Reading]
    """Takes the side of the orders that depend on it."""
    wakes: bool = False
    """Whether an order that depends on it gets a turn at each repricing, even if it stays put."""
    sharper: Callable[[EquityMarket, int], Reading] | None = None
    """A reading that changes less often, and so can show that a change moves no order."""


def _away_quotes(market: EquityMarket, side: int) -> Reading:
    away = market.away.sides[-side]
    return -away.protected, away.version, away.ceiling


def _contra_display(market: EquityMarket, side: int) -> Reading:
    # While repriced orders await their turns, an ALO can lock a price behind the best.
    # One that has stepped back works a tick from its limit, so no further price bears on any.
    furthest = market.book[side].best(_WHERE_ALOS_REST) + CENT
    depth = market.book[-side].depth
    return -depth.best, *depth.ranks_from(-furthest)


def _permitted_price(market: EquityMarket, side: int) -> Reading:
    return market.short_sales.limit(ANY_PRICE), market.short_sales.active


AWAY_PRICE: Final = Reference(lambda market, side: (-market.quotes.away(-side),))
AWAY_QUOTES: Final = Reference(_away_quotes, wakes=True)
SAME_SIDE_PBBO: Final = Reference(lambda market, side: (market.quotes.protected(side),))
CONTRA_PBBO: Final = Reference(lambda market, side: (-market.quotes.protected(-side),))
CONTRA_DISPLAY: Final = Reference(_contra_display)
PERMITTED_PRICE: Final = Reference(_permitted_price)
LAST_SALE: Final = Reference(
    lambda market, side: (market.last_sale.limit(side), market.last_sale.price)
)
