"""Rule 107D(a)(1)(B): an ILO's Minimum Triggering Volume."""

from collections.abc import Iterator
from itertools import accumulate
from typing import TypeAlias

from simulator.cores.book.queue import Share
from simulator.cores.equities.allocation.conditional import fits
from simulator.cores.equities.market import EquityMarket
from simulator.cores.equities.orders.d_order import willing
from simulator.cores.equities.programs.mtv_bounds import MET_BY_AN_ILO, highest_mtvs, most_on_offer
from simulator.cores.matching.self_trade import conflict
from simulator.model.orders import Portion

_Size: TypeAlias = tuple[Portion | None, int]
"""Shares, with their ILO if they count only when its own MTV is met."""


def is_met(market: EquityMarket, ilo: Portion, incoming: Share | None = None) -> bool:
    """Whether there is enough to trade with. `incoming` is an order that has reached `ilo`."""
    minimum = ilo.order.terms.mtv
    if minimum is None:
        return True
    needed = minimum - (0 if incoming is None else incoming[1])
    if most_on_offer(market, ilo.side, ilo.order.limit, needed) < needed:
        return False
    if market.book[-ilo.side].ilos.limit >= -ilo.order.limit:
        # It counts for others only if it is met itself, as any resting ILO does.
        given = ([] if ilo.placed else [ilo]) + ([] if incoming is None else [incoming[0]])
        if highest_mtvs(market, given)[ilo.side] < minimum:
            return False
    return any(total >= minimum for total in accumulate(contra_sizes(market, ilo, incoming)))


def contra_sizes(
    market: EquityMarket, ilo: Portion, incoming: Share | None = None
) -> Iterator[int]:
    """The sizes that `ilo` could trade with at its limit or better, here and for Type 2 away."""
    unmet: set[Portion] | None = None
    for conditional, size in _within_reach(market, ilo, incoming):
        if conditional is not None and unmet is None:
            unmet = _unmet(market, ilo, incoming)
        if not unmet or conditional not in unmet:
            yield size


def _unmet(market: EquityMarket, ilo: Portion, incoming: Share | None) -> set[Portion]:
    """MTVs can depend on each other. Suppose that all are met, and drop those that fail."""
    counted = _dependencies(market, ilo, incoming)
    unmet: set[Portion] = set()
    while failing := [
        each
        for each, sizes in counted.items()
        if each not in unmet
        and sum(size for other, size in sizes if other not in unmet) < (each.order.terms.mtv or 0)
    ]:
        unmet.update(failing)
    return unmet


def _dependencies(
    market: EquityMarket, ilo: Portion, incoming: Share | None
) -> dict[Portion, list[_Size]]:
    """Each other MTV on which that of `ilo` depends, however indirectly, and what it counts."""
    counted: dict[Portion, list[_Size]] = {}
    given = [ilo] if incoming is None else [ilo, incoming[0]]
    highest = highest_mtvs(market, given)
    waiting = list(_within_reach(market, ilo, incoming))
    while waiting:
        other, _ = waiting.pop()
        if other is None or other in counted or other in given:
            continue
        if (other.order.terms.mtv or 0) > highest[other.side]:
            counted[other] = []  # It fails, whatever it counts.
            continue
        contra = incoming if other.side == ilo.side else (ilo, ilo.size)
        reached = contra is not None and contra[0].order.limit >= -other.working
        counted[other] = list(_within_reach(market, other, contra if reached else None))
        waiting += counted[other]
    return counted


def _within_reach(market: EquityMarket, ilo: Portion, incoming: Share | None) -> Iterator[_Size]:
    order = ilo.order
    routes = list(market.away.sides[-ilo.side].accepting(order)) if order.may_route else []
    reach = market.legal.after_routing(ilo, routes)  # (a)(1)(C)
    yield from ((None, quote.size) for quote in routes if -quote.rank <= reach)
    if incoming is not None:
        yield None, incoming[1]
    for resting, size in _resting(market, ilo, reach):
        if (incoming is None or resting is not incoming[0]) and not conflict(order, resting.order):
            yield None if resting.order.terms.mtv is None else resting, size


def _resting(market: EquityMarket, ilo: Portion, reach: int) -> Iterator[Share]:
    contra = -ilo.side
    for category in MET_BY_AN_ILO:
        for _, queue in market.book[contra].ladders[category].levels(-reach):
            yield from (each for each in queue.shares() if fits(ilo.size, each[0], ilo))
    yield from willing(market, ilo, reach)
