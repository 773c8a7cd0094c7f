"""Quick proofs that an MTV is not met, from totals alone. They only ever save work."""

from typing import Final

from simulator.cores.equities.market import EquityMarket
from simulator.cores.equities.orders.limit import ORDINARY
from simulator.model.instructions import Category
from simulator.model.market import SIDES
from simulator.model.orders import Portion
from simulator.model.prices import ANY_PRICE

MET_BY_AN_ILO: Final[tuple[Category, ...]] = tuple(sorted((*ORDINARY, Category.OLO)))
_WITHOUT_MTVS: Final = tuple([each for each in MET_BY_AN_ILO if each is not Category.ILO])


def most_on_offer(
    market: EquityMarket,
    side: int,
    limit: int,
    enough: int = ANY_PRICE,
    categories: tuple[Category, ...] = MET_BY_AN_ILO,
) -> int:
    """No ILO of this side and limit can count more. Counting stops at `enough`."""
    book = market.book[-side]
    total = book.discretionary.total
    for quote in market.away.sides[-side].interest:
        total += quote.size if -quote.rank <= limit else 0
    for category in categories:
        if book.ladders[category].best >= -limit:
            for _, queue in book.ladders[category].levels(-limit):
                total += queue.total
                if total >= enough:
                    return total
    return total


def highest_mtvs(market: EquityMarket, given: list[Portion]) -> dict[int, int]:
    """For each side, the highest MTV that can be met. Those `given` count whatever theirs are.

    A resting ILO counts only if its own MTV is met, so each side's bound lowers the other's.
    """
    limits: dict[int, int] = {side: market.book[side].ilos.limit for side in SIDES}
    certain: dict[int, int] = dict.fromkeys(SIDES, 0)
    for portion in given:
        certain[-portion.side] += portion.size
        if portion.category is Category.ILO:
            limits[portion.side] = max(limits[portion.side], portion.order.limit)
    for side in SIDES:
        certain[side] += most_on_offer(market, side, limits[side], categories=_WITHOUT_MTVS)
    highest: dict[int, int] = dict.fromkeys(SIDES, ANY_PRICE)
    lowered = True
    while lowered:
        lowered = False
        for side in SIDES:
            contra = market.book[-side].ilos.shares_up_to(highest[-side], -limits[side])
            if certain[side] + contra < highest[side]:
                highest[side], lowered = certain[side] + contra, True
    return highest


def all_fall_short(market: EquityMarket, side: int, down_to: int, given: list[Portion]) -> bool:
    """Of the resting ILOs that work at a rank or better. `given` has the incoming order, if any."""
    ilos, incoming = market.book[side].ilos, sum([each.size for each in given])
    needed = ilos.least_mtv - incoming
    if most_on_offer(market, side, ilos.limit, needed) < needed:
        return True
    if ilos.has_any_up_to(incoming, down_to):
        return False
    return not ilos.has_any_up_to(highest_mtvs(market, given)[side], down_to)
