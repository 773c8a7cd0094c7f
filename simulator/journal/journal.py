"""Records commands as they run, and commits them before anybody hears of their results."""

from collections.abc import Iterator
from typing import Final

from simulator.exchange.clock import MarketClock
from simulator.exchange.exchange import Exchange
from simulator.journal.capture import capture_definitions, capture_orders, capture_trading
from simulator.journal.codec import Started, encode_entry
from simulator.journal.database import Database
from simulator.journal.errors import StorageError
from simulator.journal.history import History
from simulator.journal.items import Items, read_items
from simulator.journal.merging import Merger
from simulator.journal.messages import Messages
from simulator.journal.names import Names
from simulator.journal.reconfiguring import commands_between, setup_in_force
from simulator.journal.records import Batch, Name
from simulator.journal.recovery import Recovery, restore_clock
from simulator.journal.sessions import Sessions, misfit
from simulator.model import commands
from simulator.model.commands import Command, CommandError
from simulator.model.events import Event
from simulator.model.setup import Setup

# Not Final, so that tests can make them small in the compiled build too.
COMMANDS_PER_BATCH = 64
"""Few enough to be stored while still in the processor's cache. A commit may hold several."""
CHECKPOINT_BYTES = 2_000_000
"""About 1,500 requests' worth: little to hold, and many share each page that it writes."""
SPARE_NAMES = 2_000
"""Orders that finished lately stay in memory, as a late cancel mostly asks for one of them."""

_LEAVE_DEFINITIONS: Final = {
    commands.NewOrder,
    commands.CancelOrder,
    commands.ReplaceOrder,
    commands.QueryOrder,
    commands.SubmitQuote,
    commands.MassQuote,
    commands.CancelQuotes,
    commands.NewCross,
    commands.SetAwayQuotes,
    commands.Tick,
    commands.MoveSymbols,
}


class Journal:
    """Opening one recovers the exchange and the clock, if the database holds a run."""

    def __init__(self, database: Database, setup: Setup, clock: MarketClock) -> None:
        self.database = database
        self._clock = clock
        self._commands: list[tuple[int, Command]] = []
        self._log: list[bytes] = []
        self._items = Items()
        self._was_reset = False
        self._definitions_changed = True
        self._programs_version = 0
        self.sessions = Sessions(database)
        self.messages = Messages(database)
        self.exchange = Exchange(setup, clock.now_ns())
        self._names = Names(database)
        self.history = History(self.exchange, database, self._names, self._log)
        self.exchange.registry.archive = self.history
        stored = read_items(database, "exchange")
        self.resumed = bool(stored)
        if stored:
            restore_clock(clock, stored[None].clock)
            self._items = Recovery(self.exchange, database).run()
        self._last_trade_id = self.exchange.context.trade_id
        try:
            self._changes = list(commands_between(setup_in_force(self.exchange), setup))
        except CommandError as error:
            raise misfit(database, error) from None
        self._old_setup = self.exchange.setup
        self.start_run(setup)

    def reconfiguration(self) -> Iterator[Command]:
        """What the configuration has changed since the last run. Apply each as it comes."""
        if self._changes:
            yield commands.Tick()  # The time that was missed passed under the old one.
            merger = Merger(self.exchange, self._old_setup)
            for change in self._changes:
                yield from merger.in_place_of(change)
        self._changes, self._old_setup = [], self.exchange.setup

    def start_run(self, setup: Setup) -> None:
        self.exchange.setup = setup
        self._items.write("setup", None, setup)
        self._record(self.exchange.context.now_ns, Started(setup), [])
        self._end_batch()

    def apply(self, command: Command, now_ns: int) -> list[Event]:
        """Carry out a command and record it. After any error but CommandError, `roll_back`."""
        if len(self._commands) >= COMMANDS_PER_BATCH:
            self._end_batch()
        happened = self.exchange.apply(command, now_ns)
        self._record(now_ns, command, happened)
        return happened

    def commit(self) -> None:
        """Once this returns, all that has happened survives the process. Raises StorageError.

        Where nothing survives it, a batch is left to fill.
        """
        database = self.database
        if database.lasting:
            self.seal()
        elif self._definitions_changed or len(self.messages.pending) >= COMMANDS_PER_BATCH:
            self._end_batch()
        database.commit()
        if database.lasting and database.backlog >= CHECKPOINT_BYTES:
            self._checkpoint()

    def finish(self) -> None:
        self.seal()
        self._names.before_checkpoint()
        self.database.finish()

    def roll_back(self) -> None:
        """Undo a command that failed half way: go back to the last batch, and redo the rest."""
        redone = self._commands
        self._commands = []
        self._log.clear()
        self._names.recall_unfolded()
        self._items = Recovery(self.exchange, self.database).run()
        try:
            for now_ns, command in redone:
                self.apply(command, now_ns)
        except Exception as error:
            raise self.database.health.fail(
                f"an internal error could not be undone: {error!r}"
            ) from error

    def seal(self) -> None:
        """End the batch, with after-images of all that it touched."""
        try:
            if self._commands or self.sessions.changed or self.messages.pending:
                self._append_batch()
        except StorageError:
            raise
        except Exception as error:
            # Part of what was touched may now be forgotten, so no later batch could be trusted.
            raise self.database.health.fail(
                f"the state could not be recorded: {error!r}"
            ) from error

    def _end_batch(self) -> None:
        """A lasting database makes its checkpoints only of whole commits."""
        self.seal()
        if not self.database.lasting and self.database.backlog >= CHECKPOINT_BYTES:
            self._checkpoint()

    def _checkpoint(self) -> None:
        """Only between batches, so that a command that is run again finds what it first found."""
        self._names.before_checkpoint()
        self.database.checkpoint()
        self.exchange.registry.release(keep=SPARE_NAMES)

    def _record(self, now_ns: int, command: Command, happened: list[Event]) -> None:
        entry = now_ns, command
        self._log.append(encode_entry(entry, happened))
        self._commands.append(entry)
        if type(command) not in _LEAVE_DEFINITIONS:
            self._definitions_changed = True
            if type(command) is commands.Reset:
                self._items, self._was_reset = Items(), True
                self.messages.reset()
            elif type(command) is commands.BustTrade or type(command) is commands.CorrectTrade:
                self._items.write("amended", command.trade_id, True)
        while busted := self.exchange.scripts.busted:
            self._items.write("amended", busted.pop(), True)

    def _append_batch(self) -> None:
        exchange, items = self.exchange, self._items
        orders: dict[int, bytes | None] = {}
        names: list[Name] = []
        last_trade_id = 0
        if self._commands:
            orders = capture_orders(exchange)
            names, exchange.registry.added = exchange.registry.added, names
            if self._definitions_changed or self._programs_version != exchange.programs_version:
                self._programs_version = exchange.programs_version
                capture_definitions(exchange, items)
            capture_trading(exchange, self._clock, items)
            if exchange.context.trade_id != self._last_trade_id:
                last_trade_id = self._last_trade_id = exchange.context.trade_id
                exchange.context.trades.clear()
        log, changed = b"".join(self._log), items.take()
        frames, wire = self.sessions.capture(changed), tuple(self.messages.capture(changed))
        self.database.append(
            Batch(log, self._was_reset, orders, changed, names, last_trade_id, frames, wire)
        )
        self._log.clear()
        self._commands = []
        self._was_reset = self._definitions_changed = False
