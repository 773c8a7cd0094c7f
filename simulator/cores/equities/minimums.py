"""Rule 7.31(i)(3): MinQty and Minimum Fill, which modify an order of another type."""

from collections.abc import Iterator
from heapq import merge
from itertools import islice, takewhile
from typing import Final

from simulator.cores.book.queue import Queue, Share, total
from simulator.cores.equities.allocation.conditional import fits
from simulator.cores.equities.market import EquityMarket
from simulator.cores.equities.orders.combinations import (
    FOR_AUCTIONS,
    PROGRAMS,
    SPECIAL,
    Row,
    any_of,
)
from simulator.cores.equities.orders.limit import ORDINARY, LimitOrder, Sweep
from simulator.cores.equities.orders.references import Reading, Reference
from simulator.cores.equities.programs import mtv
from simulator.cores.equities.programs.mtv_bounds import most_on_offer
from simulator.cores.equities.protections.short_sales import triggers_period
from simulator.cores.matching.self_trade import conflict
from simulator.cores.matching.tiers import Allocation, Tier
from simulator.model.instructions import SHOWN, Category, Instruction
from simulator.model.orders import Order, Portion
from simulator.model.prices import ANY_PRICE, CENT, NO_PRICE
from simulator.model.reasons import Reason, Refusal

_I: Final = Instruction
_CONDITIONAL: Final = (Category.ILO, Category.MINIMUM)

COMBINATIONS: Final = (
    Row(
        any_of(_I.MIN_QTY),
        Reason.MIN_QTY_COMBINATION,
        FOR_AUCTIONS | SPECIAL | PROGRAMS | {_I.RESERVE},
        needs_one_of=any_of(_I.IOC, _I.MPL, _I.NON_DISPLAYED),
    ),
    Row(any_of(_I.MINIMUM_FILL), Reason.MIN_QTY_COMBINATION, needs_one_of=any_of(_I.MIN_QTY)),
)


def remainder_objection(order: Order) -> Refusal | None:
    """A fill, a partial cancel or a decrement can leave an order unable to trade again."""
    return Refusal(Reason.BELOW_MIN_QTY) if order.leaves < (order.terms.min_qty or 0) else None


def _contra_book(market: EquityMarket, side: int) -> Reading:
    book = market.book[-side]
    return -book.best(ORDINARY), book.version


def _small_orders_in_front(market: EquityMarket, side: int) -> Reading:
    """If orders too small for any minimum here keep all from trading, only their prices matter."""
    book, least = market.book[-side], market.book[side].least_min_qty
    front = book.best(ORDINARY)
    places: list[int] = []
    is_barred = False
    for category in ORDINARY:
        # A displayed order holds a minimum back by a tick, even from behind the front.
        for rank, queue in book.ladders[category].levels(front - CENT + 1):
            if queue.has_any_of(least):
                return _contra_book(market, side)
            places += [category.value, rank]
            is_barred = is_barred or (rank == front and category not in _CONDITIONAL)
    if not is_barred:
        return _contra_book(market, side)
    return -front if book.best(SHOWN) == front else 1 - front, *places


_CONTRA_BOOK: Final = Reference(_contra_book, sharper=_small_orders_in_front)


class WithMinimum(LimitOrder):
    """It goes where its base type would, but only for enough shares."""

    meets_discretion = False

    def __init__(self, base: LimitOrder) -> None:
        self._base = base
        self.pricing_reason = base.pricing_reason

    def objection(self, market: EquityMarket, order: Order) -> Refusal | None:
        if order.quantity < (order.terms.min_qty or 0):
            return Refusal(Reason.BAD_MIN_QTY)
        return self._base.objection(market, order)

    def target(self, market: EquityMarket, portion: Portion) -> int:
        return self._base.target(market, portion)

    def reach(self, market: EquityMarket, portion: Portion) -> int:
        return self._base.reach(market, portion)

    def take(self, market: EquityMarket, portion: Portion) -> Iterator[Sweep | Reason]:
        order, owed = portion.order, portion.order.terms.min_qty or 0
        together = not portion.placed and _I.MINIMUM_FILL not in order.handling.instructions
        for step in self._base.take(market, portion):
            if not isinstance(step, Sweep) or step.tier is not None:
                yield step
            elif together and _is_sure_of(market, portion, min(step.reach, order.collar), owed):
                yield Sweep(step.reach, at_once=owed)
                owed = 0
            else:
                yield Sweep(step.reach, _LargeOrders(market))

    def has_prospects(self, market: EquityMarket, portion: Portion) -> bool:
        legal = market.legal
        reach = legal.protected(portion, self.reach(market, portion))
        bound = legal.without_trade_through(portion, reach)
        return _LargeOrders(market).cost(portion, reach) <= bound

    def reason_to_cancel(self, market: EquityMarket, portion: Portion) -> Reason | None:
        order, reason = portion.order, self._base.reason_to_cancel(market, portion)
        if reason is Reason.IOC_REMAINDER and not order.filled:
            return Reason.MIN_QTY_NOT_MET
        return reason or (Reason.BELOW_MIN_QTY if remainder_objection(order) else None)

    def auction_limit(self, market: EquityMarket, portion: Portion, closing: bool) -> int:
        return NO_PRICE

    def references(self, market: EquityMarket, portion: Portion) -> tuple[Reference, ...]:
        return *self._base.references(market, portion), _CONTRA_BOOK


def _queues(
    market: EquityMarket, incoming: Portion, reach: int
) -> Iterator[tuple[int, Category, Queue]]:
    """The contra queues within reach, with their costs, in the order of a sweep."""

    def levels(category: Category) -> Iterator[tuple[int, Category, Queue]]:
        for rank, queue in market.book[-incoming.side].ladders[category].levels(-reach):
            yield -rank, category, queue

    return iter(merge(*[levels(category) for category in ORDINARY]))


def _is_sure_of(market: EquityMarket, incoming: Portion, reach: int, minimum: int) -> bool:
    """Whether a sweep would fill `minimum`. Shares that might slip away on the way don't count."""
    reach = market.legal.protected(incoming, reach)
    if not incoming.order.handling.iso:
        reach = min(reach, -market.quotes.away(-incoming.side))
    if most_on_offer(market, incoming.side, reach, minimum) < minimum:
        return False
    left, left_is_exact, restricted = incoming.size, True, False
    for cost, category, queue in _queues(market, incoming, reach):
        shares, stops = _before_own_order(market, incoming, category, queue, left)
        for resting, size in shares:
            terms = resting.order.terms
            if terms.mtv is not None or (restricted and resting.order.handling.short):
                left_is_exact = False
            elif terms.min_qty is None or (left_is_exact and left >= terms.min_qty):
                left -= min(size, left)
            if incoming.size - left >= minimum:
                return True
        restricted = restricted or _begins_short_sale_period(market, abs(cost))
        if stops or (restricted and incoming.order.handling.short):
            break
    return not minimum


def _begins_short_sale_period(market: EquityMarket, price: int) -> bool:
    return not market.short_sales.active and triggers_period(price, market.last_sale.previous_close)


def _before_own_order(
    market: EquityMarket, incoming: Portion, category: Category, queue: Queue, left: int
) -> tuple[Iterator[Share], bool]:
    """The shares that self-trade prevention leaves in a queue, and whether it ends the sweep."""
    order = incoming.order
    if order.handling.stp in (None, _I.STPO):
        return (each for each in queue.shares() if not conflict(order, each[0].order)), False
    ahead = list(takewhile(lambda share: not conflict(order, share[0].order), queue.shares()))
    if total(ahead) == queue.total:
        return iter(ahead), False
    # On parity nobody fills if the member's own order would get a share.
    is_own_setter = queue.setter is not None and conflict(order, queue.setter.order)
    may_share = len(queue.lines) > 1 or total(ahead) < left or is_own_setter
    on_parity = market.book[-incoming.side].ladders[category].parity
    return iter([] if on_parity and may_share else ahead), True


class _LargeOrders(Tier):
    """The contra orders that each reach the minimum alone. They trade whole, one at a time."""

    def __init__(self, market: EquityMarket) -> None:
        super().__init__(Reason.LARGE_ENOUGH, {})
        self._market = market

    def cost(self, incoming: Portion, reach: int) -> int:
        first = self._first(incoming, reach)
        return ANY_PRICE if first is None else first[0]

    def allocate(self, incoming: Portion, cost: int) -> Allocation:
        first = self._first(incoming, cost)
        assert first is not None
        _, category, queue, share = first
        allocation = Allocation([share], abs(cost), self.reason, category in SHOWN)
        if self._market.book[-incoming.side].ladders[category].parity:
            allocation.queue, allocation.pointer = queue, queue.pointer
        return allocation

    def _first(self, incoming: Portion, reach: int) -> tuple[int, Category, Queue, Share] | None:
        """It never passes a smaller order for a worse price, or a displayed for a hidden one."""
        market = self._market
        least = min(incoming.order.terms.min_qty or 1, market.book[incoming.side].least_min_qty)
        shown: set[Portion] = set()
        for cost, category, queue in _queues(market, incoming, reach):
            if cost > reach:
                break
            shares = queue.shares()
            if category not in _CONDITIONAL and not queue.has_any_of(least):
                shares = islice(shares, 2)  # More would tell nothing new.
            for resting, size in shares:
                size, terms = min(size, incoming.size), resting.order.terms
                is_in_turn = category in SHOWN or shown <= {resting}
                if is_in_turn and fits(size, resting, incoming) and self._is_met(resting, incoming):
                    return cost, category, queue, (resting, size)
                if terms.mtv is None and terms.min_qty is None:
                    reach = cost
                if category in SHOWN:
                    shown.add(resting)
        return None

    def _is_met(self, resting: Portion, incoming: Portion) -> bool:
        market = self._market
        return resting in market.triggered or mtv.is_met(market, resting, (incoming, incoming.size))
