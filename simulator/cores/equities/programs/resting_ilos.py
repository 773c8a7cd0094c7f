"""Finds the resting ILOs that are due another evaluation (Rule 107D(c))."""

from simulator.cores.equities.market import EquityMarket
from simulator.cores.equities.programs.mtv_bounds import MET_BY_AN_ILO, all_fall_short
from simulator.model.market import SIDES, Side
from simulator.model.orders import Portion
from simulator.model.prices import NO_PRICE


class RestingIlos:
    """An ILO can wait within reach of contra interest, for its MTV or behind an away quote."""

    __slots__ = ("_changes", "_faced", "_market")

    def __init__(self, market: EquityMarket) -> None:
        self._market = market
        self._changes: dict[int, int] = dict.fromkeys(SIDES, 0)
        self._faced: dict[Side, tuple[object, ...]] = {}
        """The prospects that each side's ILOs had at their last turn."""

    def marketable(self, repriced: bool) -> list[Portion]:
        """Those that reach contra interest or an away quote, unless none of them could trade."""
        market = self._market
        self._note_changes()
        costs = {side: self._cost(side) for side in SIDES if market.book[side].ilos.queues}
        faced = {it: self._prospects(it) for it in costs if market.book[it].ilos.best >= costs[it]}
        quiet, same = not (repriced or market.has_triggered()), faced == self._faced
        self._faced = faced
        if quiet and (same or all(all_fall_short(market, it, costs[it], []) for it in faced)):
            return []
        return [ilo for side in faced for ilo in market.book[side].ilos.portions(costs[side])]

    def _cost(self, side: int) -> int:
        """The rank that an ILO needs to reach any contra interest, here or away."""
        market = self._market
        return -max(market.quotes.away(-side), market.book[-side].best(MET_BY_AN_ILO))

    def _note_changes(self) -> None:
        """A change beyond the limits of all of a side's ILOs is nothing to them."""
        for side in SIDES:
            ilos, contra = self._market.book[side].ilos, self._market.book[-side]
            if ilos.queues and contra.stirred >= -ilos.limit:
                self._changes[side] += 1
            contra.stirred = NO_PRICE

    def _prospects(self, side: int) -> tuple[object, ...]:
        """Stays equal for as long as the side's ILOs have nothing new to trade with."""
        market = self._market
        here, away = self._changes[side], market.away.sides[-side]
        if market.book[side].ilos.best < -market.quotes.protected(-side):
            return (here,)
        # An ILO held at the away quote does not move when a band beyond it does, or when an away
        # market's answer ends a pending replace and so lets it route again.
        return here, away.prospects(), market.bands.ceilings[side], len(market.away.in_flight)
