"""Moves every core through the day by the NYSE calendar."""

from collections.abc import Iterable

from simulator.cores.equities.core import EquityCore
from simulator.cores.matching.context import Context
from simulator.cores.matching.core import Core
from simulator.exchange import calendar
from simulator.exchange.behind import END_OF_QUOTING, PHASE, Behind
from simulator.exchange.listings import Listings
from simulator.exchange.unused import scheduled_phase
from simulator.model.events import DayStarted
from simulator.model.market import Period
from simulator.model.reasons import Reason


class Schedule:
    """Without the `scheduled` setting, the calendar only doubles automatic Price Bands."""

    def __init__(self, context: Context, listings: Listings) -> None:
        self._context = context
        self._listings = listings
        self.period: Period | None = None
        """None while nothing depends on the calendar."""
        self.period_ends_ns: int | None = None
        self.behind = Behind()

    def is_present(self, time_ns: int) -> bool:
        """Whether a time is in what is left of this part of the day."""
        ends_ns = self.period_ends_ns
        return self._context.now_ns <= time_ns and (ends_ns is None or time_ns < ends_ns)

    def may_wait(self, symbols: tuple[str, ...]) -> list[str]:
        """All but interrupted stocks and their series, which follow each other.

        Each gets a core, since one that only a subscriber had used has none in a replay.
        """
        listings = self._listings
        for symbol in symbols:
            if symbol not in listings.in_use:
                listings.core(symbol)
        apart = {
            each for root in listings.unused.set_apart() for each in listings.with_series(root)
        }
        return [each for each in symbols if each not in apart]

    def move(self, symbols: Iterable[str]) -> bool:
        """Bring up those that are behind, and say whether any was."""
        behind = self.behind
        due = {each: behind.take(each) for each in set(symbols) if each in behind.symbols}
        for core in self._listings.trading(due):
            if due[core.symbol] & END_OF_QUOTING and isinstance(core, EquityCore):
                core.end_quoting_day()
            self._apply(core, self.period or Period.CORE, bool(due[core.symbol] & PHASE))
        return bool(due)

    def end_quoting_day(self, later: Iterable[str] = ()) -> None:
        for core in self._listings.trading(self._leave_behind(later, END_OF_QUOTING)):
            if isinstance(core, EquityCore) and core.end_quoting_day():
                self._listings.settle(core)

    def _leave_behind(self, later: Iterable[str], awaits: int) -> set[str]:
        """Returns the other symbols in use."""
        for symbol in later:
            self.behind.add(symbol, awaits)
        return self._listings.in_use.keys() - self.behind.symbols.keys()

    def restart(self, later: Iterable[str] = ()) -> None:
        """Put every core where the calendar is now, after the settings or the clock jumped."""
        was_needed = self.period is not None
        self._forget_period()
        for core in self._listings.trading(self._leave_behind(later, PHASE)):
            self.join(core)
        listings = self._listings
        banded = listings.instruments.with_bands.items()
        self._start(any(each.automatic_bands for s, each in banded if s not in listings.in_use))
        if was_needed and self.period is None and self.behind.symbols:
            banded_in_use = listings.equities(lambda each: each.bands.automatic)
            self._start(not listings.suspended.issuperset(banded_in_use))
        listings.move_unused(self.period or Period.CORE, self._context.settings.scheduled)

    def _forget_period(self) -> None:
        """Apart, because mypyc would hold the caller to None even after `_start`."""
        self.period = self.period_ends_ns = None

    def join(self, core: Core, with_phase: bool = True) -> None:
        self._start(isinstance(core, EquityCore) and core.bands.automatic)
        self._apply(core, self.period or Period.CORE, with_phase)

    def _start(self, automatic_bands: bool) -> None:
        if self.period is None and (automatic_bands or self._context.settings.scheduled):
            self.period, self.period_ends_ns = self._present_period()

    def next_period(self, later: Iterable[str]) -> bool:
        """Begin the next part of the day, and say whether it begins a new scheduled day."""
        context, before = self._context, self.period
        period, self.period_ends_ns = self._present_period()
        self.period = period
        new_day = period is Period.PRE_OPEN and context.settings.scheduled
        if new_day:
            context.events.append(DayStarted(context.now_ns, Reason.BY_SCHEDULE))
        with_phase = before is None or period.phase is not before.phase
        for core in self._listings.trading(self._leave_behind(later, PHASE if with_phase else 0)):
            self._apply(core, period, with_phase)
        self._listings.move_unused(period, with_phase and context.settings.scheduled)
        return new_day

    def _present_period(self) -> tuple[Period, int]:
        context = self._context
        return calendar.period_at(context.now_ns, context.settings.closing_cutoff_minutes)

    def _apply(self, core: Core, period: Period, with_phase: bool) -> None:
        core.enter_period(period)
        phase = scheduled_phase(core.phase, period)
        if with_phase and self._context.settings.scheduled and phase is not None:
            core.set_phase(phase, Reason.BY_SCHEDULE, None, on_quote=False)
        self._listings.settle(core)
