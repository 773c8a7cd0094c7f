"""Equities and option series, as users write them. An OCC symbol makes an option series."""

import re
from typing import Annotated, Any, Final, Literal, Self, TypeAlias

from pydantic import Discriminator, Field, Tag, TypeAdapter, model_validator

from simulator.config.fields import WHOLE, Name, Price, Strict, Symbol, fail_at
from simulator.config.market import AwayQuoteConfig, AwayQuotes, BandsConfig, require_tick
from simulator.model.instruments import (
    AllocationModel,
    Equity,
    Instrument,
    OptionSeries,
    parse_occ_symbol,
)
from simulator.model.market import Phase
from simulator.model.prices import format_price, parse_price

PhaseName: TypeAlias = Literal["pre_open", "open", "halted", "closed"]
"""The phases that can be asked for. Only the Price Bands can pause trading."""


class EquityConfig(Strict):
    symbol: Symbol = Field(
        description="Up to 21 characters, beginning with a capital or a digit. It may also have"
        " spaces, any of `./-_$^+=*#~`, and the lower-case `p`, `r` and `w`."
    )
    previous_close: Price = Field(description="The last sale until a round lot trades.")
    adv: Annotated[int, Field(ge=0, le=100_000_000_000), WHOLE] = Field(
        default=1_000_000,
        description="Average daily volume, which sets an OLO's minimum size (Rule 107D).",
    )
    round_lot: Annotated[int, Field(ge=1, le=100), WHOLE] = Field(
        default=100, description="The shares in a round lot."
    )
    allocation: AllocationModel = Field(
        default=AllocationModel.PARITY,
        description="How orders at one price share a fill: on parity (Rule 72), or by time.",
    )
    listed_here: bool = Field(
        default=True, description="Whether this is its listing exchange. If not, RPIs are rejected."
    )
    tier: Annotated[int, Field(ge=1, le=2), WHOLE] = Field(
        default=1, description="Its tier, which sets the width of automatic Price Bands."
    )
    price_bands: BandsConfig | None = Field(
        default=None, description="The prices between which it may trade."
    )
    phase: PhaseName = Field(default="open", description="The phase that it starts in.")
    away_quotes: AwayQuotes = Field(
        default_factory=list,
        description="The quotes of other markets, with one entry for each market.",
    )

    @model_validator(mode="after")
    def _check_ticks(self) -> Self:
        for index, quote in enumerate(self.away_quotes):
            require_tick(("away_quotes", index, "bid"), quote.bid)
            require_tick(("away_quotes", index, "ask"), quote.ask)
        return self

    def to_instrument(self) -> Equity:
        return Equity(
            self.symbol,
            parse_price(self.previous_close),
            self.adv,
            self.round_lot,
            self.allocation,
            self.listed_here,
            self.tier,
            automatic_bands=self.price_bands is not None and self.price_bands.automatic,
            price_bands=self.price_bands.to_bands() if self.price_bands else None,
            phase=Phase(self.phase),
            away_quotes=tuple(quote.to_quote() for quote in self.away_quotes),
        )


class OptionConfig(Strict):
    """One option series."""

    symbol: Symbol = Field(
        description="Its OCC symbol, with or without padding: the root, the expiry as YYMMDD, C"
        " or P, and the strike times 1,000 in eight digits."
    )
    penny: bool = Field(default=False, description="Whether the class is quoted in pennies.")
    specialist: Name | None = Field(
        default=None, description="The member that is the specialist, or lead market maker."
    )
    phase: PhaseName = Field(default="open", description="The phase that it starts in.")
    away_quotes: AwayQuotes = Field(
        default_factory=list,
        description="The quotes of other markets, with one entry for each market.",
    )

    @model_validator(mode="after")
    def _check_symbol(self) -> Self:
        try:
            self.to_instrument()
        except ValueError as error:
            fail_at(("symbol",), f"not an OCC symbol such as ABC300118C00010000: {error}")
        return self

    def to_instrument(self) -> OptionSeries:
        named = parse_occ_symbol(self.symbol)
        if named is None or not named.strike:
            raise ValueError("it needs a root, an expiry as YYMMDD, C or P, and a strike above 0")
        return OptionSeries(
            named.root,
            named.expiry,
            named.call,
            named.strike,
            self.penny,
            self.specialist or "",
            Phase(self.phase),
            tuple(quote.to_quote() for quote in self.away_quotes),
        )


def looks_like_option(symbol: str) -> bool:
    """Whether it is meant for an OCC symbol, even a faulty one."""
    return re.search(r"\d{6}[CP]\d+$", symbol) is not None


def _kind(data: Any) -> str:
    symbol = data.get("symbol") if isinstance(data, dict) else getattr(data, "symbol", None)
    return "an option" if looks_like_option(str(symbol)) else "an equity"


InstrumentConfig: TypeAlias = Annotated[
    Annotated[EquityConfig, Tag("an equity")] | Annotated[OptionConfig, Tag("an option")],
    Discriminator(_kind),
]
INSTRUMENT: Final = TypeAdapter[InstrumentConfig](InstrumentConfig)


def definition_of(instrument: Instrument) -> InstrumentConfig:
    common: dict[str, Any] = {
        "symbol": instrument.symbol,
        "phase": instrument.phase.value,
        "away_quotes": [AwayQuoteConfig.of(quote) for quote in instrument.away_quotes],
    }
    if isinstance(instrument, OptionSeries):
        specialist = instrument.specialist or None
        return OptionConfig(penny=instrument.penny, specialist=specialist, **common)
    return EquityConfig(
        previous_close=format_price(instrument.previous_close),
        adv=instrument.adv,
        round_lot=instrument.round_lot,
        allocation=instrument.allocation,
        listed_here=instrument.listed_here,
        tier=instrument.tier,
        price_bands=BandsConfig.of(instrument.price_bands, instrument.automatic_bands),
        **common,
    )
