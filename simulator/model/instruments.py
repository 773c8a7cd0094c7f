"""The equities and option series that the exchange lists."""

import re
from datetime import date
from enum import StrEnum
from functools import lru_cache
from typing import Final, TypeAlias

from msgspec import Struct

from simulator.model.market import AwayQuote, Phase, PriceBands
from simulator.model.prices import MILL

OCC_SYMBOL: Final = re.compile(r"([A-Z0-9.]{1,6}) *([0-9]{2})([0-9]{2})([0-9]{2})([CP])([0-9]{8})")
"""As clients write one: the root and any padding, the year, month and day, the right and mills."""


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
    return f"{root}{_yymmdd(expiry)}{'C' if call else 'P'}{strike // MILL:08d}"


def unpadded(symbol: str) -> str:
    """An OCC symbol without the spaces that pad its root. Any other symbol stays as it is."""
    return symbol.replace(" ", "") if OCC_SYMBOL.fullmatch(symbol) else symbol


def root_of(symbol: str) -> str:
    """Of an OCC symbol."""
    return symbol[:-15]


def parse_occ_symbol(symbol: str) -> OptionSeries | None:
    """Only as the exchange lists one, with no padding and no dot."""
    match = OCC_SYMBOL.fullmatch(symbol)
    if match is None or not symbol.isalnum():
        return None
    root, year, month, day, right, mills = match.groups()
    try:
        expiry = date(2000 + int(year), int(month), int(day))
    except ValueError:
        return None
    return OptionSeries(root, expiry, right == "C", int(mills) * MILL)


@lru_cache(maxsize=1024)
def _yymmdd(day: date) -> str:
    return f"{day:%y%m%d}"
