"""Keeps commands away from a symbol that an internal error has taken out of trading."""

from collections.abc import Container

from msgspec.structs import replace

from simulator.model import commands
from simulator.model.commands import Command, CommandError
from simulator.model.reasons import Reason, Refusal


def symbol_of(command: Command) -> str | None:
    """The one symbol that a command names, if it does."""
    match command:
        case commands.NewOrder() | commands.ReplaceOrder():
            return command.terms.symbol
        case commands.NewCross():
            return command.agency.terms.symbol
        case commands.DefineInstrument():
            return command.instrument.symbol
    symbol: str | None = getattr(command, "symbol", None)
    return symbol


def screened(command: Command, suspended: Container[str]) -> Command:
    """A member's request comes back marked to be refused. An operator's raises CommandError."""
    symbol = symbol_of(command)
    if symbol is None or symbol not in suspended or isinstance(command, commands.RestoreSymbol):
        return command
    refusal = Refusal(Reason.SYMBOL_SUSPENDED, symbol)
    if isinstance(command, commands.NewCross):
        return replace(command, agency=replace(command.agency, refusal=refusal))
    if hasattr(command, "refusal"):
        return replace(command, refusal=refusal)
    raise CommandError(refusal.reason.text(symbol))
