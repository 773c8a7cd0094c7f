"""What an operator would do to bring a recovered exchange into line with its configuration."""

from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

from simulator.model import commands
from simulator.model.commands import Command, CommandError
from simulator.model.setup import Setup

_Part = TypeVar("_Part")


def commands_between(old: Setup, new: Setup) -> Iterator[Command]:
    """Raises CommandError if `new` drops anything, as orders and trades may still refer to it."""
    for instrument in _changed("symbol", old.instruments, new.instruments, lambda it: it.symbol):
        yield commands.DefineInstrument(instrument)
    for member in _changed("member", old.members, new.members, lambda it: it.name):
        yield commands.DefineMember(member)
    for trader in _changed("session", old.traders, new.traders, lambda it: it.comp_id):
        yield commands.DefineTrader(trader)
    if new.settings != old.settings:
        yield commands.ChangeSettings(new.settings)


def _changed(
    what: str, old: Iterable[_Part], new: tuple[_Part, ...], name: Callable[[_Part], str]
) -> list[_Part]:
    before = {name(each): each for each in old}
    if dropped := before.keys() - map(name, new):
        raise CommandError(f"it no longer has the {what} {min(dropped)}")
    return [each for each in new if before.get(name(each)) != each]
