"""Instruments, and the market around each: away quotes, phase, bands and short sale restriction."""

from itertools import islice
from typing import Annotated, Any, Final, Self

from fastapi import APIRouter, Body, Query, Response
from pydantic import Field, model_validator

from simulator.config.fields import Price, Strict, optional_price
from simulator.config.instruments import INSTRUMENT, OptionConfig, PhaseName
from simulator.config.market import AwayQuotes, BandsConfig, require_tick
from simulator.control.client import with_query
from simulator.control.definitions import documented_as, read_definition, require_defined
from simulator.control.errors import BadInputError
from simulator.control.lists import Turn, as_list, in_turns
from simulator.control.services import Services, Sim, SimAtOnce
from simulator.control.symbol_path import SYMBOL
from simulator.control.symbol_state import SymbolState
from simulator.control.views import Ok
from simulator.exchange.listings import check_away_quotes
from simulator.model import commands
from simulator.model.instruments import unpadded
from simulator.model.market import Phase

_PAGE: Final = 10_000

router = APIRouter(prefix="/api/symbols", tags=["symbols"])


class PhaseChange(Strict):
    """The phase to move to, and how to hold its auction."""

    phase: PhaseName
    price: Price | None = Field(
        default=None,
        description="The auction's price. An opening price outside the Price Bands gets a 409.",
    )
    on_quote: bool = Field(
        default=False, description="Whether to open on a quote, without a trade."
    )

    @model_validator(mode="after")
    def _check_price(self) -> Self:
        require_tick(("price",), self.price)
        return self


class ShortSalePeriod(Strict):
    active: bool


@router.get("", response_model=list[SymbolState])
async def list_symbols(
    sim: Sim,
    root: Annotated[str | None, Query(description="Only this root's series.")] = None,
    after: Annotated[str | None, Query(description="The last symbol already seen.")] = None,
    limit: Annotated[int | None, Query(ge=1, le=_PAGE)] = None,
) -> Response:
    """The state of each symbol: first those listed singly, and then the series of chains.

    Without `limit`, a page has 10,000 symbols, or all that are listed singly if those are more. The
    `Link` header names the next page.
    """
    listings = sim.exchange.listings
    instruments, most = listings.instruments, limit or max(_PAGE, len(listings.instruments.singles))
    last = None if after is None else listings.instrument(unpadded(after))
    symbols, turn = [], Turn()
    for instrument in islice(instruments.all(root, last), most + 1):
        symbols.append(instrument.symbol)
        await turn.share()
    page = symbols[:most]
    states = (_state(sim, each) for each in page if each in listings.instruments)
    response = as_list(await in_turns(states))
    if len(symbols) > most:
        following = with_query(router.prefix, root=root, after=page[-1], limit=limit)
        response.headers["Link"] = f'<{following}>; rel="next"'
    return response


@router.get(f"/{SYMBOL}")
async def get_symbol(symbol: str, sim: Sim) -> SymbolState:
    """A symbol's state and definition."""
    return _state(sim, symbol)


@router.put(f"/{SYMBOL}", openapi_extra=documented_as("EquityConfig", "OptionConfig"))
async def define_instrument(symbol: str, body: dict[str, Any], sim: Sim) -> SymbolState:
    """List an instrument, or redefine one that has no open orders, which then starts afresh."""
    definition = read_definition(INSTRUMENT, body, "symbol", symbol)
    sim.config.limits.require_room("instruments", symbol, sim.exchange.listings.instruments)
    if isinstance(definition, OptionConfig):
        require_defined("specialist", "member", definition.specialist, sim.exchange.members.by_name)
    sim.engine.submit(commands.DefineInstrument(definition.to_instrument()))
    return _state(sim, symbol)


@router.delete(f"/{SYMBOL}")
async def delete_symbol(symbol: str, sim: Sim) -> Ok:
    """Remove an instrument. The answer is 409 while it has open orders.

    A configured instrument comes back at the next reset.
    """
    sim.engine.tick()  # Its subscribers hear of whatever is due while it is still listed.
    sim.engine.submit(commands.RemoveInstrument(symbol))
    return Ok()


@router.put(f"/{SYMBOL}/away-quotes")
async def set_away_quotes(
    symbol: str, body: Annotated[AwayQuotes, Body()], sim: SimAtOnce
) -> SymbolState:
    """Replace every away market's quote."""
    instrument = sim.exchange.listings.instrument(symbol)
    quotes = tuple(quote.to_quote() for quote in body)
    try:
        check_away_quotes(instrument, quotes)
    except commands.CommandError as error:
        raise BadInputError(str(error)) from None
    sim.engine.submit(commands.SetAwayQuotes(symbol, quotes))
    return _state(sim, symbol)


@router.put(f"/{SYMBOL}/phase")
async def set_phase(symbol: str, change: PhaseChange, sim: Sim) -> SymbolState:
    """Change the symbol's phase, and run the auction that the change implies."""
    price = optional_price(change.price)
    sim.engine.submit(commands.SetPhase(symbol, Phase(change.phase), price, change.on_quote))
    return _state(sim, symbol)


@router.put(f"/{SYMBOL}/price-bands")
async def set_price_bands(symbol: str, bands: BandsConfig, sim: Sim) -> SymbolState:
    """Set fixed or automatic Price Bands."""
    sim.engine.submit(commands.SetPriceBands(symbol, bands.to_bands(), bands.automatic))
    return _state(sim, symbol)


@router.delete(f"/{SYMBOL}/price-bands")
async def remove_price_bands(symbol: str, sim: Sim) -> SymbolState:
    """Remove the Price Bands."""
    sim.engine.submit(commands.SetPriceBands(symbol))
    return _state(sim, symbol)


@router.put(f"/{SYMBOL}/short-sale-period")
async def set_short_sale_period(symbol: str, period: ShortSalePeriod, sim: Sim) -> SymbolState:
    """Start or end a Short Sale Period."""
    sim.engine.submit(commands.SetShortSalePeriod(symbol, period.active))
    return _state(sim, symbol)


@router.post(f"/{SYMBOL}/restore")
async def restore_symbol(symbol: str, sim: Sim) -> SymbolState:
    """Let a symbol trade again after an internal error, with its book as it was before that."""
    sim.engine.submit(commands.RestoreSymbol(symbol))
    return _state(sim, symbol)


def _state(sim: Services, symbol: str) -> SymbolState:
    return SymbolState.of(sim.exchange.listings.peek(symbol))
