"""The symbols that the schedule has yet to move, as it takes a large market in slices."""

from collections.abc import Collection
from typing import Final

from simulator.exchange.bulk_cancels import BulkCancels
from simulator.exchange.listings import Listings
from simulator.exchange.members import Members
from simulator.exchange.suspension import symbol_of
from simulator.model import commands
from simulator.model.commands import Command

# What a symbol may await, besides the new part of the day. These bits are stored.
PHASE: Final = 1
END_OF_QUOTING: Final = 2


class Behind:
    def __init__(self) -> None:
        self.symbols: dict[str, int] = {}
        """For each, what else it awaits."""
        self.changed: set[str] = set()

    def add(self, symbol: str, awaits: int) -> None:
        self.symbols[symbol] = self.symbols.get(symbol, 0) | awaits
        self.changed.add(symbol)

    def take(self, symbol: str) -> int:
        self.changed.add(symbol)
        return self.symbols.pop(symbol)

    def restore(self, symbols: dict[str, int]) -> None:
        self.symbols = symbols
        self.changed.clear()


class Confines:
    def __init__(self, listings: Listings, members: Members, bulk: BulkCancels) -> None:
        self._listings = listings
        self._members = members
        self._bulk = bulk

    def of(self, command: Command) -> Collection[str] | None:
        """The only symbols that a command can act on, or None if it may need every one moved."""
        match command:
            case commands.MassQuote():
                return [entry.symbol for entry in command.entries]
            case (
                commands.NewOrder()
                | commands.CancelOrder()
                | commands.ReplaceOrder()
                | commands.NewCross()
                | commands.SubmitQuote()
                | commands.SetAwayQuotes()
            ):
                return (symbol_of(command) or "",)
            case commands.QueryOrder():
                return (command.terms.symbol,)
            case commands.CancelInBulk():
                return self._bulk.symbols_reached(command)
            case commands.CancelQuotes():
                return self._listings.quoted_by(command.comp_id)
            case commands.DefineInstrument():
                return self._listings.with_series(command.instrument.symbol)
            case commands.DefineMember():
                is_new = command.member.name not in self._members.by_name
                return () if is_new and not command.member.rlp_symbols else None
            case commands.DefineTrader() | commands.MoveSymbols():
                return ()
        return None
