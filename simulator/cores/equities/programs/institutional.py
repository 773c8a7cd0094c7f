"""Rule 107D: ILOs and OLOs, and how they rank among themselves."""

from collections.abc import Iterable

from simulator.cores.book.ladder import Ladder
from simulator.cores.book.side import by_size_then_time
from simulator.cores.equities.allocation.conditional import ConditionalTier
from simulator.cores.equities.market import EquityMarket
from simulator.cores.equities.orders.combinations import FOR_AUCTIONS, SPECIAL, Row, any_of
from simulator.cores.equities.orders.limit import LimitOrder, Sweep
from simulator.cores.equities.orders.references import SAME_SIDE_PBBO, Reference
from simulator.cores.equities.programs import mtv
from simulator.cores.equities.programs.eligibility import (
    parent_objection,
    size_objection,
    two_sided_objection,
)
from simulator.cores.equities.programs.mtv_bounds import MET_BY_AN_ILO, all_fall_short, highest_mtvs
from simulator.model.instructions import ILOS, Category, Instruction
from simulator.model.market import SIDES
from simulator.model.orders import Order, Portion
from simulator.model.reasons import Reason, Refusal


class Ilo(LimitOrder):
    instructions = ILOS
    combinations: tuple[Row, ...] = (
        Row(
            ILOS | {Instruction.OLO},
            Reason.PROGRAM_COMBINATION,
            FOR_AUCTIONS | SPECIAL | {Instruction.RESERVE},
        ),
        Row(
            any_of(Instruction.ILO_2), Reason.PROGRAM_COMBINATION, any_of(Instruction.NON_ROUTABLE)
        ),
        Row(
            any_of(Instruction.MTV, Instruction.PARENT),
            Reason.PROGRAM_COMBINATION,
            needs_one_of=ILOS,
        ),
    )
    meets: tuple[Category, ...] = MET_BY_AN_ILO
    taker_reason = Reason.ILO_TOOK_LIQUIDITY

    def objection(self, market: EquityMarket, order: Order) -> Refusal | None:
        return (
            size_objection(market, order, order.quantity)
            or parent_objection(market, order)
            or two_sided_objection(market, order)
        )

    def take(self, market: EquityMarket, portion: Portion) -> Iterable[Sweep | Reason]:
        if portion in market.triggered or mtv.is_met(market, portion):
            return super().take(market, portion)
        return (Reason.MTV_NOT_MET,) if portion.order.handling.ioc else ()

    def may_route(self, portion: Portion) -> bool:
        """(c)(2): a Type 2 ILO routes from rest too."""
        return True


class Olo(LimitOrder):
    instructions = any_of(Instruction.OLO)
    meets: tuple[Category, ...] = (Category.ILO,)
    meets_discretion = False

    def objection(self, market: EquityMarket, order: Order) -> Refusal | None:
        return size_objection(market, order, order.quantity)

    def is_collared(self, portion: Portion) -> bool:
        """An OLO is never marketable against the NBBO."""
        return False


class PeggedOlo(Olo):
    instructions = any_of(Instruction.PEGGED)
    combinations: tuple[Row, ...] = (
        Row(
            any_of(Instruction.PEGGED),
            Reason.PROGRAM_COMBINATION,
            needs_one_of=any_of(Instruction.OLO),
        ),
    )
    pricing_reason = Reason.PEGGED

    def target(self, market: EquityMarket, portion: Portion) -> int:
        return min(portion.order.limit, market.quotes.protected(portion.side))

    def references(self, market: EquityMarket, portion: Portion) -> tuple[Reference, ...]:
        return *super().references(market, portion), SAME_SIDE_PBBO


class ProgramTier(ConditionalTier):
    """(d): ILOs, and for an incoming ILO the OLOs too, by price, then size, then time."""

    def __init__(self, market: EquityMarket, side: int, categories: Iterable[Category]) -> None:
        super().__init__(Reason.PROGRAM_PRIORITY, market.book[side], categories, by_size_then_time)
        self.precedence = Reason.ILO_TOOK_LIQUIDITY
        self._market = market
        self._asked: tuple[object, ...] = ()
        self._highest = 0

    def may_trade(self, ladder: Ladder, incoming: Portion, reach: int) -> bool:
        market, side = self._market, -incoming.side
        if ladder is not market.book[side].ilos or market.has_triggered():
            return True
        return not all_fall_short(market, side, -reach, [incoming])

    def trades(self, resting: Portion, incoming: Portion, left: int) -> bool:
        market, needed = self._market, (resting.order.terms.mtv or 0) - left
        if needed <= 0 or resting in market.triggered:
            return True
        within_bound = needed <= self._highest_mtv(incoming) - incoming.size
        return within_bound and mtv.is_met(market, resting, (incoming, left))

    def _highest_mtv(self, incoming: Portion) -> int:
        """Worked out once for a whole queue."""
        market = self._market
        versions = [(market.book[it].version, market.away.sides[it].version) for it in SIDES]
        if (asked := (incoming.time, incoming.size, versions)) != self._asked:
            self._asked, self._highest = asked, highest_mtvs(market, [incoming])[-incoming.side]
        return self._highest
