"""Gives each symbol's traders their turns, as the market's clock moves."""

import asyncio
import logging
from collections import deque
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from random import Random
from typing import Final

from simulator.cores.equities.core import EquityCore
from simulator.cores.options.core import OptionCore
from simulator.engine import Engine
from simulator.model.commands import CommandError
from simulator.model.events import Event, ExchangeReset, MarketReset
from simulator.model.market import MILLISECOND_NS
from simulator.toolkit.live.equity_traders import EquityTraders
from simulator.toolkit.live.option_traders import OptionTraders
from simulator.toolkit.live.participants import Participants

STEP_NS: Final = 500 * MILLISECOND_NS
MAX_STEPS_AT_ONCE: Final = 10
"""The rest of a longer jump of the clock is skipped."""
_MAX_TURNS_PER_STEP: Final = 16
"""More symbols than this wait for their turn, so that the work does not grow with the list."""
_POLL_SECONDS: Final = 0.1

_logger: Final = logging.getLogger("simulator")


class LiveMarket:
    """What happens depends on the seed and on the number of steps, not on when they are taken."""

    def __init__(self, engine: Engine) -> None:
        self._engine = engine
        self._exchange = engine.exchange
        self._participants = Participants(engine)
        self._equities: dict[str, EquityTraders] = {}
        self._options: dict[str, OptionTraders] = {}
        self._waiting: deque[str] = deque()
        self._seed = self._exchange.context.settings.seed
        self._stepped_ns = engine.clock.now_ns()
        self._timer: asyncio.TimerHandle | None = None
        self._participants.join()
        engine.consumers.append(self._note)

    @contextmanager
    def running(self) -> Iterator[None]:
        """It leaves nothing resting, as the next run may have no live market to look after it."""
        self._poll()
        try:
            yield
        finally:
            if self._timer is not None:
                self._timer.cancel()
            for core in list(self._exchange.listings.in_use.values()):
                with suppress(CommandError):  # The symbol is suspended.
                    self._participants.withdraw(core)

    def catch_up(self) -> None:
        """Take the steps that are due. A frozen clock has none, even if it is moved."""
        clock = self._engine.clock
        steps = (clock.now_ns() - self._stepped_ns) // STEP_NS
        self._stepped_ns += steps * STEP_NS
        if steps > 0 and not clock.frozen:
            self._engine.tick()
            for _ in range(min(steps, MAX_STEPS_AT_ONCE)):
                self._step()
            self._engine.journal.commit()

    def _poll(self) -> None:
        self._timer = asyncio.get_running_loop().call_later(_POLL_SECONDS, self._poll)
        self.catch_up()

    def _step(self) -> None:
        if (seed := self._exchange.context.settings.seed) != self._seed:
            self._seed = seed
            self._equities.clear()
            self._options.clear()
        if not self._waiting:
            self._waiting += self._exchange.listings.shortlist()
        for _ in range(min(len(self._waiting), _MAX_TURNS_PER_STEP)):
            symbol = self._waiting.popleft()
            listings = self._exchange.listings
            if symbol in listings.suspended or symbol not in listings.instruments:
                continue
            try:
                self._take_turn(symbol)
            except CommandError as error:
                _logger.warning("The live market missed a turn in %s: %s", symbol, error)

    def _take_turn(self, symbol: str) -> None:
        core = self._exchange.listings.core(symbol)
        if isinstance(core, EquityCore):
            if symbol not in self._equities:
                self._participants.withdraw(core)
                self._equities[symbol] = EquityTraders(
                    core, self._participants, self._random(symbol)
                )
            self._equities[symbol].take_turn(core)
        elif isinstance(core, OptionCore):
            if symbol not in self._options:
                self._participants.withdraw(core)
                self._options[symbol] = OptionTraders(
                    core, self._participants, self._random(symbol)
                )
            self._options[symbol].take_turn(core, self._underlying(core))

    def _underlying(self, option: OptionCore) -> int | None:
        """A series whose stock is not listed here is valued at the money."""
        stock = self._exchange.listings.find(option.series.root)
        if stock is None:
            return option.series.strike
        traders = self._equities.get(stock.symbol)
        return traders.fair.price if traders is not None and stock.is_open else None

    def _random(self, symbol: str) -> Random:
        """Each symbol has its own, so that listing another does not change it."""
        return Random(f"{self._seed} {symbol}")

    def _note(self, events: list[Event]) -> None:
        for event in events:
            if type(event) is MarketReset:
                self._forget(event.symbol)
            elif type(event) is ExchangeReset:
                self._stepped_ns = event.time_ns
                self._equities.clear()
                self._options.clear()

    def _forget(self, symbol: str) -> None:
        self._equities.pop(symbol, None)
        self._options.pop(symbol, None)


def live_market(engine: Engine) -> AbstractContextManager[None]:
    return LiveMarket(engine).running()
