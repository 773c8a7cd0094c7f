"""The order's own side: who would trade before it, and by which priority."""

from collections.abc import Iterable, Iterator
from itertools import takewhile
from typing import Final

from simulator.book.queue import Queue, Share
from simulator.book.side import by_size_then_time
from simulator.control.waiting.obstacle import Cause, Obstacle, because_of
from simulator.equities.core import EquityCore
from simulator.matching.core import Core
from simulator.model.instructions import Category
from simulator.model.orders import Portion
from simulator.model.reasons import Reason
from simulator.model.terms import Origin
from simulator.options.allocation import is_customer, total
from simulator.options.core import OptionCore

_DISPLAYED: Final = (Category.DISPLAYED, Category.YIELDING)
_PROGRAM: Final = (Category.ILO, Category.OLO)
_MET_BY_ANY_ORDER: Final = (Category.MARKET, *_DISPLAYED, Category.ILO, Category.NON_DISPLAYED)


def obstacles(core: Core, portion: Portion) -> Iterator[Obstacle]:
    if isinstance(core, OptionCore):
        yield from _option(core, portion)
    elif portion.order.handling.category is Category.RPI:
        rpis = _better(core, portion, [Category.RPI])
        rpis += _before(portion, _level(core, portion, Category.RPI))
        yield from because_of(Reason.CLEAN_UP_PRICE, rpis)
    elif isinstance(core, EquityCore):
        yield from _equity(core, portion)


def _equity(core: EquityCore, portion: Portion) -> Iterator[Obstacle]:
    own = _category(core, portion)
    rivals = (*_MET_BY_ANY_ORDER, *([Category.OLO] if own is Category.OLO else []))
    yield from because_of(Cause.BETTER_PRICES, _better(core, portion, rivals))
    market = _before(portion, _level(core, portion, Category.MARKET))
    yield from because_of(Reason.MARKET_ORDER_PRIORITY, market)
    if own is Category.MARKET:
        return
    displayed = _level(core, portion, *(each for each in _DISPLAYED if each < own))
    if own in _PROGRAM:
        # An incoming order that is not an ILO passes OLOs by, so they never hold up an ILO for it.
        program = _level(core, portion, *(each for each in _PROGRAM if each in rivals))
        program.sort(key=lambda share: by_size_then_time(share[0]))
        yield from because_of(Reason.PROGRAM_PRIORITY, displayed + _before(portion, program))
        return
    ladder = core.book[portion.side].ladders[own]
    hidden = Reason.NON_DISPLAYED_PARITY if ladder.parity else Reason.TIME_PRIORITY
    yield from because_of(Reason.YIELDED if own is Category.YIELDING else hidden, displayed)
    if own is Category.NON_DISPLAYED:
        yield from because_of(Reason.ILO_TOOK_LIQUIDITY, _level(core, portion, Category.ILO))
    queue = ladder.queues[portion.working]
    if ladder.parity:
        wheel = hidden if own is Category.NON_DISPLAYED else Reason.DISPLAYED_PARITY
        yield from _parity(core, portion, queue, wheel)
    else:
        yield from because_of(Reason.TIME_PRIORITY, _before(portion, queue.shares()))


def _parity(core: EquityCore, portion: Portion, queue: Queue, wheel: Reason) -> Iterator[Obstacle]:
    setter, seat = queue.setter, portion.order.owner.participant
    if setter is not None and setter is not portion and queue is core.setters.best[portion.side]:
        share = setter, min(queue.setter_size, setter.shown)
        yield from because_of(Reason.SETTER_PRIORITY, [share], "set the price")
    if len(queue.lines) > 1:
        seats = list(queue.lines)
        start = seats.index(queue.pointer)
        turns = ", ".join(f"{s} ({queue.lines[s].total:,})" for s in seats[start:] + seats[:start])
        yield Obstacle.of(wheel, f"a round lot each goes to {turns} in turn, and it is in {seat}")
    earlier = _before(portion, queue.lines[seat].shares())
    yield from because_of(Cause.PARTICIPANT_TIME, earlier, f"ahead in {seat}")


def _option(core: OptionCore, portion: Portion) -> Iterator[Obstacle]:
    both = (Category.DISPLAYED, Category.NON_DISPLAYED)
    yield from because_of(
        Cause.BETTER_PRICES, _better(core, portion, both), rule="Rule 964NY(c)(3)"
    )
    customers = [each for each in _level(core, portion, *both) if is_customer(each[0])]
    yield from because_of(Reason.CUSTOMER_PRIORITY, _before(portion, customers))
    if is_customer(portion):
        return
    own = _category(core, portion)
    if own is Category.NON_DISPLAYED:
        shown = [each for each in _level(core, portion, both[0]) if each not in customers]
        yield from because_of(Reason.SIZE_PRO_RATA, shown, "displayed ahead")
    pool = [each for each in _level(core, portion, own) if not is_customer(each[0])]
    entitled = [each for each in pool if _is_specialist(core, each[0])]
    if not _is_specialist(core, portion):
        yield from because_of(Reason.SPECIALIST_ENTITLEMENT, entitled, "entitled")
        pool = [each for each in pool if each not in entitled]
    if len(pool) > 1:
        yield Obstacle.of(Reason.SIZE_PRO_RATA, f"it has {portion.size:,} of {total(pool):,}")


def _is_specialist(core: OptionCore, portion: Portion) -> bool:
    order = portion.order
    making_market = order.terms.origin is Origin.MARKET_MAKER
    return making_market and order.owner.member == core.series.specialist


def _category(core: Core, portion: Portion) -> Category:
    """Where the portion's first shares wait: for a reserve order, those that it shows."""
    handling = portion.order.handling
    shown_here = portion.shown and portion.display == portion.working
    return handling.display_category if shown_here else handling.category


def _better(core: Core, portion: Portion, categories: Iterable[Category]) -> list[Share]:
    better = core.book[portion.side].portions(categories, down_to=portion.working + 1)
    ranked = sorted(better, key=lambda each: -each.working)
    return [(each, each.size) for each in ranked if each.order is not portion.order]


def _level(core: Core, portion: Portion, *categories: Category) -> list[Share]:
    ladders = core.book[portion.side].ladders
    queues = (ladders[each].queues.get(portion.working) for each in categories)
    return [share for queue in queues if queue is not None for share in queue.shares()]


def _before(portion: Portion, shares: Iterable[Share]) -> list[Share]:
    earlier = takewhile(lambda share: share[0] is not portion, shares)
    return [share for share in earlier if share[0].order is not portion.order]
