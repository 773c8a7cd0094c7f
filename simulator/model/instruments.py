"""The equities and option series that the exchange lists."""

from datetime import date
from enum import StrEnum
from typing import TypeAlias

from msgspec import Struct

from simulator.model.market import AwayQuote, Phase, PriceBands
from simulator.model.prices import MILL


class AllocationModel(StrEnum):
    PARITY = "parity"
    PRICE_TIME = "price_time"


class Equity(Struct, frozen=True, tag=True):
    symbol: str
    previous_close: int
    adv: int = 1_000_000
    round_lot: int = 100
    allocation: AllocationModel = AllocationModel.PARITY
    listed_here: bool = True
    tier: int = 1
    automatic_bands: bool = False
    price_bands: PriceBands | None = None
    phase: Phase = Phase.OPEN
    away_quotes: tuple[AwayQuote, ...] = ()


class OptionSeries(Struct, frozen=True, tag=True):
    root: str
    expiry: date
    call: bool
    strike: int
    penny: bool = False
    specialist: str = ""
    """The name of the member that is the specialist in the class."""
    phase: Phase = Phase.OPEN
    away_quotes: tuple[AwayQuote, ...] = ()

    @property
    def symbol(self) -> str:
        return occ_symbol(self.root, self.expiry, self.call, self.strike)


Instrument: TypeAlias = Equity | OptionSeries


def occ_symbol(root: str, expiry: date, call: bool, strike: int) -> str:
    """The OCC symbol of a series, without the spaces that pad its root."""
    return f"{root}{expiry:%y%m%d}{'C' if call else 'P'}{strike // MILL:08d}"
