"""Takes a run's commands and events in order, and gives each symbol's to its watch."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Final

from msgspec.structs import replace

from simulator.model.commands import Command, DefineInstrument, NewCross, Reset
from simulator.model.events import (
    CubeChanged,
    DepthChanged,
    Event,
    FirstUsed,
    Liquidity,
    MarketEvent,
    MarketReset,
    NoteKind,
    OrderNote,
    OrderReport,
    ReportKind,
    StatusChanged,
    TradeAmended,
    TradePrinted,
)
from simulator.model.instruments import Instrument
from simulator.model.market import MarketStatus
from simulator.model.setup import Setup
from simulator.toolkit.surveillance.findings import Finding, Summary
from simulator.toolkit.surveillance.market import Market
from simulator.toolkit.surveillance.watch import Watch

_PUBLIC: Final = (TradePrinted, TradeAmended, DepthChanged, StatusChanged, CubeChanged, MarketReset)
_SEEN: Final = (NoteKind.ROUTED, NoteKind.RETURNED, NoteKind.ELECTED)
_NO_CHANGE: Final = (ReportKind.REJECTED, ReportKind.STATUS)


class Surveillance:
    """It remembers open orders and present quotes, so its memory does not grow with the run."""

    def __init__(self, on_finding: Callable[[Finding], None]) -> None:
        self.summary = Summary(on_finding)
        self._setup = Setup()
        self._instruments: dict[str, Instrument] = {}
        self._watches: dict[str, Watch] = {}
        self._symbols: dict[int, str] = {}
        """By OrderID, as a route names no symbol."""
        self._time_ns = self._steady_ns = 0

    def start(self, setup: Setup, statuses: Mapping[str, MarketStatus]) -> None:
        """At the start of a run, with the status that each symbol is first published with."""
        self.configure(setup)
        for instrument in setup.instruments:
            self._list(instrument, whole=True).read_status(statuses[instrument.symbol])

    def join(self, setup: Setup, instruments: Iterable[Instrument]) -> None:
        """In the middle of a run."""
        self.configure(setup)
        for instrument in instruments:
            self._list(instrument, whole=False)

    def configure(self, setup: Setup) -> None:
        """What a reset goes back to."""
        self._setup = setup

    def read(self, time_ns: int, command: Command, events: list[Event]) -> None:
        """The events begin with whatever fell due before the command."""
        self.summary.commands += 1
        if isinstance(command, Reset):
            self._watches.clear()
            self._symbols.clear()
        for event in events:
            if isinstance(event, FirstUsed):
                self._list(event.instrument, whole=True).read_status(event.status)
        seen = [_as_it_touches_the_book(each) for each in events if _is_visible(each)]
        due = _count_due(seen, time_ns)
        self._follow(seen[:due])
        self._define(command)
        watch = self._watches.get(_symbol_named(command))
        if watch:
            watch.instruct(command)
        self._follow(seen[due:])
        if watch and watch.is_unsettled:
            watch.operate([])

    def _list(self, instrument: Instrument, whole: bool) -> Watch:
        symbol = instrument.symbol
        if old := self._watches.get(symbol):
            for order_id in old.market.book.orders:
                self._symbols.pop(order_id, None)
        self._instruments[symbol] = instrument
        watch = self._watches[symbol] = Watch(Market(instrument, whole), self.summary)
        return watch

    def _define(self, command: Command) -> None:
        if isinstance(command, Reset):
            self._instruments |= {each.symbol: each for each in self._setup.instruments}
        elif isinstance(command, DefineInstrument):
            self._instruments[command.instrument.symbol] = command.instrument

    def _follow(self, events: list[Event]) -> None:
        for symbol, operation in self._operations(events):
            time_ns = operation[0].time_ns
            self._steady_ns += max(time_ns - self._time_ns, 0)
            self._time_ns = time_ns
            if isinstance(operation[0], MarketReset) and symbol in self._instruments:
                self._list(self._instruments[symbol], whole=True)
            if watch := self._watches.get(symbol):
                watch.market.pass_time(time_ns, self._steady_ns)
                watch.operate(operation)

    def _operations(self, events: list[Event]) -> Iterator[tuple[str, list[Event]]]:
        symbol = ""
        operation: list[Event] = []
        for event in events:
            its_symbol = self._symbol_of(event)
            if operation and (its_symbol != symbol or _parts(operation[-1], event)):
                yield symbol, operation
                operation = []
            symbol = its_symbol
            operation.append(event)
            if isinstance(event, OrderReport):
                self._index(event)
        if operation:
            yield symbol, operation

    def _symbol_of(self, event: Event) -> str:
        if isinstance(event, OrderReport):
            return event.terms.symbol
        if isinstance(event, OrderNote):
            if event.order_id not in self._symbols:  # It was entered before the history begins.
                for watch in self._watches.values():
                    watch.market.doubt_quotes()
            return self._symbols.get(event.order_id, "")
        assert isinstance(event, MarketEvent)
        return event.symbol

    def _index(self, report: OrderReport) -> None:
        if report.leaves:
            self._symbols[report.order_id] = report.terms.symbol
        else:
            self._symbols.pop(report.order_id, None)


def _is_visible(event: Event) -> bool:
    """A regulator sees routes and elections, but not how the exchange priced and ranked orders."""
    if isinstance(event, OrderReport):
        return event.kind not in _NO_CHANGE and not event.terms.responder
    if isinstance(event, OrderNote):
        return event.kind in _SEEN
    return isinstance(event, _PUBLIC)


def _as_it_touches_the_book(event: Event) -> Event:
    """A scripted fill is no trade of the market's. It only takes shares off an order."""
    if not (isinstance(event, OrderReport) and event.fill and event.fill.scripted):
        return event
    kind = ReportKind.DECREMENTED if event.kind is ReportKind.FILLED else event.kind
    return replace(event, kind=kind, fill=None)


def _count_due(events: list[Event], time_ns: int) -> int:
    """How many came before the command. An away market may answer at the very same instant."""
    count = 0
    while count < len(events) and (events[count].time_ns < time_ns or _is_answer(events[count])):
        count += 1
        while count < len(events) and not _parts(events[count - 1], events[count]):
            count += 1
    return count


def _is_answer(event: Event) -> bool:
    if isinstance(event, OrderReport) and event.kind is ReportKind.FILLED:
        return event.fill is not None and event.fill.liquidity is Liquidity.ROUTED
    return isinstance(event, OrderNote) and event.kind is NoteKind.RETURNED


def _parts(last: Event, event: Event) -> bool:
    """Whether `event` begins another operation."""
    was_published = isinstance(last, DepthChanged) and not isinstance(event, DepthChanged)
    return was_published or event.time_ns != last.time_ns or isinstance(event, MarketReset)


def _symbol_named(command: Command) -> str:
    if isinstance(command, NewCross):
        return command.agency.terms.symbol
    return getattr(command, "symbol", None) or ""
