"""Makes a changed configuration's changes without undoing the operator's.

Each key that the file has changed takes the file's value, and every other stays as it is now.
"""

from collections.abc import Iterator
from typing import Any, TypeVar

from msgspec import Struct
from msgspec.structs import asdict, replace
from pydantic import ValidationError

from simulator.config.members import MemberConfig
from simulator.cores.equities.core import EquityCore
from simulator.cores.matching.core import Core
from simulator.cores.options.core import OptionCore
from simulator.exchange.exchange import Exchange
from simulator.model import commands
from simulator.model.chains import OptionChain
from simulator.model.commands import Command, CommandError
from simulator.model.instruments import Equity, Instrument, root_of
from simulator.model.market import SIDES, Phase
from simulator.model.members import Member
from simulator.model.setup import Pilot, Setup

_Part = TypeVar("_Part", bound=Struct)


def merged(was: dict[str, Any], wanted: dict[str, Any], now: dict[str, Any]) -> dict[str, Any]:
    """From what the file had, what it has, and what is in force. A key may be absent from any."""
    changed = {key for key in was.keys() | wanted.keys() if was.get(key) != wanted.get(key)}
    kept = {key: value for key, value in now.items() if key not in changed}
    return kept | {key: value for key, value in wanted.items() if key in changed}


def clash(name: str, error: ValidationError) -> str:
    why = error.errors()[0]["msg"].removeprefix("Value error, ")
    return f"its change to {name} does not go with what was set while running ({why})"


class Merger:
    def __init__(self, exchange: Exchange, old: Setup) -> None:
        self._exchange = exchange
        self._old = old
        self._instruments = {each.symbol: each for each in old.instruments}
        self._chains = {each.root: each for each in old.chains}
        self._members = {each.name: each for each in old.members}
        self._traders = {each.comp_id: each for each in old.traders}

    def in_place_of(self, command: Command) -> Iterator[Command]:
        """Carry out each before asking for the next. What the operator has removed stays away."""
        exchange = self._exchange
        if isinstance(command, commands.DefineInstrument):
            yield from self._instrument(command.instrument)
        elif isinstance(command, commands.DefineChain):
            yield from self._chain(command.chain)
        elif isinstance(command, commands.DefineMember):
            yield commands.DefineMember(self._member(command.member))
        elif isinstance(command, commands.DefineTrader) and command.trader.comp_id in self._traders:
            name = command.trader.comp_id
            if now := exchange.members.traders.get(name):
                yield commands.DefineTrader(_merged(self._traders[name], command.trader, now))
        elif isinstance(command, commands.ChangeSettings):
            settings = _merged(self._old.settings, command.settings, exchange.context.settings)
            yield commands.ChangeSettings(settings)
        elif isinstance(command, commands.ConfigureResponders):
            yield replace(command, before=self._old.responders)
        else:
            yield command

    def _member(self, wanted: Member) -> Member:
        was, now = self._members.get(wanted.name), self._exchange.members.by_name.get(wanted.name)
        if was is None or now is None:
            return wanted
        member = _merged(was, wanted, now)
        try:
            MemberConfig.of(member)
        except ValidationError as error:
            raise CommandError(clash(member.name, error)) from None
        return member

    def _instrument(self, wanted: Instrument) -> Iterator[Command]:
        listings, symbol = self._exchange.listings, wanted.symbol
        was, now = self._instruments.get(symbol), listings.instruments.get(symbol)
        if was is None:
            yield commands.DefineInstrument(wanted)
        elif now is not None and (new := _merged_instrument(was, wanted, now)) != now:
            core = listings.in_use.get(symbol)
            if isinstance(core, EquityCore) and was.phase is wanted.phase:
                # A stock that opened for a moment would open its series.
                new = replace(new, phase=core.phase) if core.phase is Phase.HALTED else new
            yield commands.DefineInstrument(new)
            if core is not None:
                yield from _restored(core, listings.core(symbol), was, wanted)

    def _chain(self, wanted: OptionChain) -> Iterator[Command]:
        listings, root = self._exchange.listings, wanted.root
        was, now = self._chains.get(root), listings.instruments.chains.get(root)
        if was is None:
            yield commands.DefineChain(wanted)
        elif now is not None and (new := _merged(was, wanted, now)) != now:
            cores = listings.series_in_use(root)
            removed = sorted([it for it in listings.instruments.removed if root_of(it) == root])
            yield commands.DefineChain(new)
            for symbol in removed:
                if symbol in listings.instruments:
                    yield commands.RemoveInstrument(symbol)
            for core in cores:
                if (afresh := listings.in_use.get(core.symbol, core)) is not core:
                    terms = core.series.expiry, core.series.call, core.series.strike
                    yield from _restored(core, afresh, was.member(*terms), wanted.member(*terms))


def _merged(was: _Part, wanted: _Part, now: _Part) -> _Part:
    before, present = asdict(was), asdict(now)
    fields = merged(before, asdict(wanted), present)
    for key, value in asdict(wanted).items():
        if isinstance(value, frozenset):
            fields[key] = (present[key] - (before[key] - value)) | (value - before[key])
        elif isinstance(value, Pilot):
            fields[key] = _merged(before[key], value, present[key])
    return replace(now, **fields)


def _merged_instrument(was: Instrument, wanted: Instrument, now: Instrument) -> Instrument:
    new = _merged(was, wanted, now)
    if isinstance(new, Equity) and isinstance(wanted, Equity) and _bands(was) != _bands(wanted):
        return replace(new, price_bands=wanted.price_bands, automatic_bands=wanted.automatic_bands)
    return new


def _restored(core: Core, afresh: Core, was: Instrument, wanted: Instrument) -> Iterator[Command]:
    """A new definition starts its symbol afresh. These put back what the old core had been told."""
    symbol = core.symbol
    quotes = [each.quote for side in SIDES for each in core.away.sides[side].interest]
    if was.away_quotes == wanted.away_quotes and set(quotes) != set(afresh.instrument.away_quotes):
        yield commands.SetAwayQuotes(symbol, tuple(dict.fromkeys(quotes)))
    if isinstance(core, EquityCore):
        automatic = core.bands.automatic
        fixed = None if automatic else core.bands.current
        if _bands(was) == _bands(wanted) and (fixed, automatic) != _bands(afresh.instrument):
            yield commands.SetPriceBands(symbol, fixed, automatic)
        if core.market.short_sales.active:
            yield commands.SetShortSalePeriod(symbol, True)
    if was.phase is wanted.phase and _own_phase(core) is not _own_phase(afresh):
        yield commands.SetPhase(symbol, _own_phase(core))


def _bands(instrument: Instrument) -> object:
    """The two keys are one choice."""
    if isinstance(instrument, Equity):
        return instrument.price_bands, instrument.automatic_bands
    return None


def _own_phase(core: Core) -> Phase:
    return core.own_phase if isinstance(core, OptionCore) else core.phase
