"""Finds the resting ILOs that are due another evaluation (Rule 107D(c))."""

from __future__ import annotations

from typing import TYPE_CHECKING

from simulator.equities import mtv
from simulator.model.instructions import Category
from simulator.model.orders import Portion

if TYPE_CHECKING:
    from simulator.equities.core import EquityCore


class RestingIlos:
    """An ILO can wait within reach of contra interest, for its MTV or behind an away quote."""

    __slots__ = ("_core", "_faced", "_ladders")

    def __init__(self, core: EquityCore) -> None:
        self._core = core
        self._ladders = {side: book.ladders[Category.ILO] for side, book in core.book.items()}
        self._faced: dict[int, tuple[object, ...]] = {}
        """The contra interest that each side's ILOs faced at their last turn."""

    def marketable(self) -> list[Portion]:
        """Those that reach contra interest or an away quote, unless nothing has changed."""
        core = self._core
        faced = {
            side: self._contra_interest(side)
            for side, ilos in self._ladders.items()
            if ilos.queues and ilos.best >= self._cost(side)
        }
        if faced == self._faced and not (core.repricer.due or core.triggered):
            return []
        self._faced = faced
        return [ilo for side in faced for ilo in self._ladders[side].portions(self._cost(side))]

    def _cost(self, side: int) -> int:
        ladders, away = self._core.book[-side].ladders, self._core.away.sides[-side]
        return -max(away.protected, *(ladders[each].best for each in mtv.CONTRA))

    def _contra_interest(self, side: int) -> tuple[object, ...]:
        away = self._core.away.sides[-side]
        reaches_away = self._ladders[side].best >= -away.protected
        return self._core.book[-side].version, away.prospects() if reaches_away else ()
