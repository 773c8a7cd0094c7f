"""Whose account an options order is for, when it has no CustomerOrFirm(204) to say so."""

from typing import Final, TypeVar

from msgspec.structs import replace

from simulator.cores.equities.core import EquityCore
from simulator.cores.options.core import OptionCore
from simulator.cores.options.quoting import makes_markets
from simulator.exchange.exchange import Exchange
from simulator.model.commands import Command, NewCross, NewOrder, ReplaceOrder
from simulator.model.instructions import Instruction
from simulator.model.terms import Capacity, Origin

_Command = TypeVar("_Command", bound=Command)
_Order = TypeVar("_Order", bound=NewOrder | ReplaceOrder)
_AGENCY: Final = Capacity.AGENCY


def with_origin(exchange: Exchange, command: _Command) -> _Command:
    """A CUBE's contra may not be a Customer, so one that says nothing of itself is the firm's."""
    if isinstance(command, (NewOrder, ReplaceOrder)):
        is_equity = type(exchange.listings.in_use.get(command.terms.symbol)) is EquityCore
        return command if is_equity else _with_origin(exchange, command, _AGENCY)
    if not isinstance(command, NewCross):
        return command
    is_cube = Instruction.CUBE in command.contra.terms.instructions
    usual = Capacity.PRINCIPAL if is_cube else Capacity.AGENCY
    agency = _with_origin(exchange, command.agency, Capacity.AGENCY)
    return replace(command, agency=agency, contra=_with_origin(exchange, command.contra, usual))


def _with_origin(exchange: Exchange, command: _Order, usual: Capacity) -> _Order:
    terms = command.terms
    core = exchange.listings.find(terms.symbol) if terms.origin is None else None
    if type(core) is not OptionCore:
        return command
    member = exchange.members.member_of(command.comp_id)
    if member is not None and makes_markets(member, core.series):
        origin = Origin.MARKET_MAKER
    else:
        origin = Origin.FIRM if (terms.capacity or usual) is Capacity.PRINCIPAL else Origin.CUSTOMER
    return replace(command, terms=replace(terms, origin=origin))
