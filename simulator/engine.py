"""Runs the exchange in real time: stamps each command, and hands its events to their consumers."""

import asyncio
import logging
from collections.abc import Callable, Collection
from itertools import islice
from typing import Final, TypeAlias

from simulator.exchange.clock import MarketClock
from simulator.exchange.suspension import symbol_of
from simulator.journal.database import Database
from simulator.journal.errors import StorageError
from simulator.journal.journal import Journal
from simulator.journal.sessions import misfit
from simulator.model.commands import Command, CommandError, MoveSymbols, Reset, SuspendSymbol, Tick
from simulator.model.events import Event
from simulator.model.setup import Setup

Consumer: TypeAlias = Callable[[list[Event]], None]
"""Gets the events of one command, while the exchange is still as that command left it."""

SLICE = 100
"""The symbols that the schedule moves in one step. Not Final, so that tests can make it small."""
_AT_ONCE: Final = 0
"""The timer's deadline while symbols are behind the schedule, even on a frozen clock."""

_logger: Final = logging.getLogger("simulator")


class InternalError(CommandError):
    """A bug that cannot be laid to a symbol."""

    def __init__(self) -> None:
        super().__init__("an internal error stopped the command, which was undone: see the log")


class Engine:
    """For one thread only. Every change to the exchange goes through `submit`.

    Call `journal.commit` before telling anyone outside the process what has happened.
    """

    def __init__(
        self, setup: Setup, clock: MarketClock | None = None, database: Database | None = None
    ) -> None:
        self.clock = clock or MarketClock()
        self.journal = Journal(database or Database(), setup, self.clock)
        self.exchange = self.journal.exchange
        self.consumers: list[Consumer] = []
        self._loop: asyncio.AbstractEventLoop | None = None
        self._timer: asyncio.TimerHandle | None = None
        self._timer_ns: int | None = None

    def reconfigure(self) -> None:
        """Make the changes that the configuration has had since the data was stored."""
        try:
            for command in self.journal.reconfiguration():
                self.submit(command)
        except CommandError as error:
            raise misfit(self.journal.database, error) from None

    def start(self) -> None:
        """From now on, wake by itself for routes, auctions and the calendar."""
        self._loop = asyncio.get_running_loop()
        self.tick()

    def stop(self) -> None:
        self._loop = None
        self._set_timer(None)

    def submit(self, command: Command, at_ns: int = 0) -> list[Event]:
        """It happens now, or `at_ns`."""
        now_ns = at_ns or self.clock.now_ns()
        if not at_ns and self._timer_ns is not None and self._timer_ns <= now_ns:
            now_ns = self._make_way(self.exchange.confines.of(command), now_ns)
        try:
            events = self.journal.apply(command, now_ns)
        except CommandError:
            self._tick_in(())
            raise
        except StorageError:
            raise
        except Exception as error:
            self._contain(command, error)
            return self.submit(command, at_ns)
        for consumer in self.consumers:
            try:
                consumer(events)
            except Exception:
                _logger.exception("Internal error in reporting %r, which stands", command)
        behind = self.exchange.schedule.behind.symbols
        deadline_ns = _AT_ONCE if behind else self.exchange.next_deadline_ns()
        if deadline_ns != self._timer_ns:
            self._set_timer(deadline_ns)
        return events

    def tick(self) -> None:
        """Catch up with the clock. Call it after any change to the clock."""
        self._set_timer(None)
        self.submit(Tick())

    def tick_for(self, comp_id: str) -> None:
        """As `tick`, but a symbol in which a session has no order or quote may stay behind."""
        exchange = self.exchange
        ordered = {order.terms.symbol for order in exchange.registry.open_orders(comp_id)}
        self._tick_in(ordered | exchange.listings.quoted_by(comp_id))

    def step(self) -> bool:
        """As `tick`, but it moves only a slice of a large market. True if it should come again."""
        self._set_timer(None)
        schedule, now_ns = self.exchange.schedule, self.clock.now_ns()
        if schedule.behind.symbols:
            symbols = tuple(islice(schedule.behind.symbols, SLICE))
            present = schedule.is_present(now_ns)
            self.submit(MoveSymbols(symbols), now_ns if present else self.exchange.context.now_ns)
        elif not self._begin_round(now_ns):
            self.tick()
            return False
        return True

    def for_later(self) -> tuple[str, ...]:
        """The symbols in use, if there are too many to move at once and a timer can move them."""
        listings = self.exchange.listings
        if self._loop is None or len(listings.in_use) <= SLICE:
            return ()
        return tuple(sorted(listings.in_use, key=listings.instruments.place))

    def _begin_round(self, now_ns: int) -> bool:
        """Begin what every symbol in use must go through, if it is due and is to go in slices."""
        set_back = now_ns < self.exchange.context.now_ns
        at_ns = now_ns if set_back else self.exchange.next_round_ns()
        if at_ns is None or at_ns > now_ns or not (later := self.for_later()):
            return False
        self.submit(Tick(later), at_ns)
        return True

    def _tick_in(self, symbols: Collection[str]) -> None:
        self._make_way(symbols, self.clock.now_ns())
        if not self.exchange.schedule.behind.symbols:
            self.tick()

    def _make_way(self, symbols: Collection[str] | None, now_ns: int) -> int:
        """Move the symbols that a command needs, which may be all, and return its time.

        The exchange would otherwise move them all, and the log would show that as the command's.
        """
        schedule, context = self.exchange.schedule, self.exchange.context
        if symbols is not None and not schedule.behind.symbols:
            self._begin_round(now_ns)
        if schedule.behind.symbols and symbols is not None and schedule.is_present(now_ns):
            self.submit(MoveSymbols(tuple(sorted(symbols))), now_ns)
        elif schedule.behind.symbols:
            self.submit(Tick(), context.now_ns)
        return max(now_ns, context.now_ns)  # A consumer may have submitted a command meanwhile.

    def reset(self) -> None:
        self.clock.reset()
        self._set_timer(None)
        self.submit(Reset())

    def _contain(self, command: Command, error: Exception) -> None:
        """Undo a command that hit a bug, and suspend its symbol. It can then be tried again."""
        _logger.error("Internal error in %r", command, exc_info=error)
        listings = self.exchange.listings
        symbol = listings.visiting or symbol_of(command)
        self.journal.roll_back()
        listings.use_watched()
        if symbol is None or symbol not in listings.instruments or symbol in listings.suspended:
            raise InternalError from error
        self.journal.apply(SuspendSymbol(symbol), self.exchange.context.now_ns)
        _logger.error("%s is suspended until POST /api/symbols/%s/restore", symbol, symbol)

    def _set_timer(self, deadline_ns: int | None) -> None:
        if self._timer is not None:
            self._timer.cancel()
        self._timer, self._timer_ns = None, deadline_ns
        seconds = None if deadline_ns is None else self.clock.seconds_until(deadline_ns)
        if self._loop is not None and (seconds is not None or deadline_ns == _AT_ONCE):
            self._timer = self._loop.call_later(seconds or 0, self.step)
