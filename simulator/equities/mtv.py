"""Rule 107D(a)(1)(B): an ILO's Minimum Triggering Volume."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import accumulate
from typing import TYPE_CHECKING, Final

from simulator.book.queue import Share
from simulator.equities.self_trade import conflict
from simulator.model.instructions import Category
from simulator.model.orders import Portion

if TYPE_CHECKING:
    from simulator.equities.core import EquityCore

CONTRA: Final = (
    Category.MARKET,
    Category.DISPLAYED,
    Category.YIELDING,
    Category.ILO,
    Category.OLO,
    Category.NON_DISPLAYED,
)
"""The interest that an ILO can trade with."""


def is_met(core: EquityCore, ilo: Portion, incoming: Share | None = None) -> bool:
    """Whether there is enough to trade with. `incoming` is an order that has reached `ilo`."""
    minimum = ilo.order.terms.mtv
    if minimum is None:
        return True
    return any(total >= minimum for total in accumulate(contra_sizes(core, ilo, incoming)))


def contra_sizes(core: EquityCore, ilo: Portion, incoming: Share | None = None) -> Iterator[int]:
    """The sizes that `ilo` could trade with at its limit or better, here and for Type 2 away."""
    order, contra = ilo.order, -ilo.side
    reach = core.protected(ilo, order.limit)
    if not ilo.placed:
        reach = min(reach, order.collar)
    away = core.away.sides[contra]
    routes = list(away.accepting(order)) if core.may_route(ilo) else []
    for quote in away.interest:
        cleared = quote in routes and not quote.quote.stale
        if quote.quote.protected and quote.stands and not cleared:
            reach = min(reach, -quote.rank)  # (a)(1)(C): nothing beyond it can trade.
    yield from (quote.size for quote in routes if -quote.rank <= reach)
    if incoming is not None:
        yield incoming[1]
    for resting, size in _resting(core, ilo, reach):
        if incoming is None:
            # A contra ILO counts only if this one is enough to meet its own MTV.
            counts = is_met(core, resting, (ilo, ilo.size))
        else:
            counts = resting is not incoming[0]
        if counts and not conflict(order, resting.order):
            yield size


def _resting(core: EquityCore, ilo: Portion, reach: int) -> Iterator[Share]:
    contra = -ilo.side
    for category in CONTRA:
        for _, queue in core.book[contra].ladders[category].levels(-reach):
            yield from queue.shares()
    yield from core.tiers[contra].discretion.willing(ilo, reach)
