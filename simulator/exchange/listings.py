"""The cores of the instruments that are in use, and the times at which they must be woken."""

from collections.abc import Callable, Collection, Iterator
from heapq import heappop, heappush
from itertools import islice
from typing import Final

from simulator.cores.equities.core import EquityCore
from simulator.cores.matching.context import Context
from simulator.cores.matching.core import Core
from simulator.cores.options.core import OptionCore
from simulator.exchange.first_use import caught_up, new_core, restless
from simulator.exchange.instruments import Instruments
from simulator.exchange.unused import Unused, halts_series
from simulator.model.chains import Definition, OptionChain
from simulator.model.commands import CommandError, NotFoundError
from simulator.model.events import FirstUsed, MarketReset
from simulator.model.instructions import Instruction
from simulator.model.instruments import Equity, Instrument
from simulator.model.market import INTERRUPTED, AwayQuote, Period, Phase
from simulator.model.orders import Order
from simulator.model.prices import CENT, tick_problem
from simulator.model.reasons import Reason
from simulator.model.setup import Setup

_SHORTLISTED: Final = 1_000


class Listings:
    """An instrument gets its core when it is first asked for, and no outcome depends on when."""

    def __init__(self, context: Context) -> None:
        self._context = context
        self.instruments = Instruments()
        self.unused = Unused(context.steady_ns)
        self.in_use: dict[str, Core] = {}
        self.watched: Collection[str] = ()
        """The symbols whose every event somebody wants, which therefore always have cores."""
        self.dropped: set[str] = set()
        """The symbols whose stored cores are to be deleted."""
        self._series: dict[str, dict[str, OptionCore]] = {}
        """By root, and then by symbol."""
        self._interrupted: set[str] = set()
        """The stocks whose series may be halted with them."""
        self._quoted: dict[str, set[str]] = {}
        """By SenderCompID, the series in which it may have a quote."""
        self.off_book = context.off_book
        self.suspended: set[str] = set()
        """The symbols that an internal error has taken out of trading."""
        self.visiting: str | None = None
        """The symbol being woken or visited in turn, which an internal error is then laid to."""
        self.alarms: list[tuple[int, str]] = []
        """A heap. An entry that `_deadlines` no longer has is dropped when it comes to the top."""
        self._deadlines: dict[str, int] = {}

    def find(self, symbol: str) -> Core | None:
        core = self.in_use.get(symbol)
        if core is None and symbol in self.instruments:
            core, context = self.peek(symbol, self._context), self._context
            self.add(core)
            used = FirstUsed(context.now_ns, Reason.BY_OPERATOR, core.instrument, core.status())
            context.events.append(used)
        return core

    def core(self, symbol: str) -> Core:
        core = self.find(symbol)
        if core is None:
            raise _not_listed(symbol)
        return core

    def equity(self, symbol: str) -> EquityCore:
        core = self.core(symbol)
        if not isinstance(core, EquityCore):
            raise CommandError(f"{symbol} is an option series, and this applies to equities only")
        return core

    def instrument(self, symbol: str) -> Instrument:
        instrument = self.instruments.get(symbol)
        if instrument is None:
            raise _not_listed(symbol)
        return instrument

    def chain(self, root: str) -> OptionChain:
        if root not in self.instruments.chains:
            raise NotFoundError(f"the exchange lists no chain for {root}")
        return self.instruments.chains[root]

    def peek(self, symbol: str, context: Context | None = None) -> Core:
        """A core to read. That of an unused instrument is made for the occasion."""
        if symbol in self.in_use:
            return self.in_use[symbol]
        if context is None:
            context = Context(self._context.settings, self._context.now_ns)
            context.steady_ns = self._context.steady_ns
        instrument = self.instrument(symbol)
        definition = self.instruments.definition_of(instrument)
        return caught_up(new_core(instrument, context), definition, self.unused)

    def phase(self, symbol: str) -> Phase:
        if symbol in self.in_use:
            return self.in_use[symbol].phase
        return self.unused.idle(self.instruments.definition_of(self.instrument(symbol))).phase

    def phases(self) -> Iterator[Phase]:
        """Those that any instrument is in, some of them many times."""
        for core in self.in_use.values():
            yield core.phase
        for symbol, instrument in self.instruments.singles.items():
            if symbol not in self.in_use:
                yield self.unused.idle(instrument).phase
        seen = set()
        for chain in self.instruments.chains.values():
            phase = self.unused.idle(chain).phase
            for series in () if phase in seen else self.instruments.series_of(chain):
                if series.symbol not in self.in_use:
                    seen.add(phase)
                    yield phase
                    break

    def shortlist(self) -> list[str]:
        """Every symbol. Of a long list, only the first, and those that came into use last."""
        first = [each.symbol for each in islice(self.instruments.all(), _SHORTLISTED)]
        latest = list(islice(reversed(self.in_use), _SHORTLISTED))
        return list(dict.fromkeys(first + latest[::-1]))

    def configure(self, setup: Setup) -> None:
        """Start every instrument afresh. One that can be left unused has no event of its own."""
        self.clear()
        self.instruments.configure(setup)
        wanted = restless(self.instruments).union(self.watched)
        for symbol in sorted(wanted, key=self.instruments.place):
            if symbol in self.instruments:
                self.open(self.instrument(symbol))

    def use_watched(self) -> None:
        for symbol in self.watched:
            self.find(symbol)

    def open(self, instrument: Instrument) -> Core:
        """Give an instrument a new, empty core."""
        core = new_core(instrument, self._context)
        self.add(core)
        self.announce_reset(core.symbol)
        self.settle(core)
        if core.phase not in INTERRUPTED:
            self._lead_series(core.symbol, None)  # They no longer wait for it to reopen.
        return core

    def announce_reset(self, symbol: str) -> None:
        self._context.events.append(MarketReset(self._context.now_ns, Reason.BY_OPERATOR, symbol))

    def add(self, core: Core) -> None:
        self.in_use[core.symbol] = core
        if isinstance(core, OptionCore):
            self._series.setdefault(core.series.root, {})[core.symbol] = core

    def resume(self, core: Core) -> None:
        """Take up a core that has been recovered."""
        if isinstance(core, EquityCore) and not core.is_open:
            self._interrupted.add(core.symbol)
        elif isinstance(core, OptionCore):
            self._note_quotes(core)
        self.set_alarm(core)

    def _note_quotes(self, core: OptionCore) -> None:
        for comp_id in core.quoted_by:
            self._quoted.setdefault(comp_id, set()).add(core.symbol)

    def quoted_by(self, comp_id: str) -> set[str]:
        """The series in which a session has a quote. Each is noted as its core is settled."""
        quoted = set()
        for symbol in self._quoted.pop(comp_id, ()):
            core = self.in_use.get(symbol)
            if isinstance(core, OptionCore) and comp_id in core.quoted_by:
                quoted.add(symbol)
        self._quoted[comp_id] = set(quoted)
        return quoted

    def series_in_use(self, root: str) -> list[OptionCore]:
        series = self._series.get(root, {})
        return [series[symbol] for symbol in sorted(series, key=self.instruments.place)]

    def leave_unused(self, definition: Definition) -> None:
        """Start a definition afresh, without a core."""
        stock = None if isinstance(definition, Equity) else self._stock_phase(definition.root)
        self.unused.join(definition, stock, self._context.settings.scheduled)

    def drop(self, core: Core) -> None:
        """It must have no open orders. A stock's series stay, and no longer follow it."""
        del self.in_use[core.symbol]
        self.dropped.add(core.symbol)
        self.suspended.discard(core.symbol)
        self._deadlines.pop(core.symbol, None)
        self._context.touched_symbols.discard(core.symbol)
        if isinstance(core, OptionCore):
            del self._series[core.series.root][core.symbol]
            if not self._series[core.series.root]:
                del self._series[core.series.root]
        else:
            self._lead_series(core.symbol, None)

    def open_orders(self, core: Core) -> list[Order]:
        """Oldest first, on the book or off it."""
        off_book = [each for each in self.off_book.get(core.symbol, {}).values() if each.leaves]
        on_book = core.open_orders()
        return sorted(on_book + off_book, key=lambda each: each.order_id) if off_book else on_book

    def clear(self) -> None:
        for each in (self.in_use, self._series, self.suspended, self.alarms, self._deadlines):
            each.clear()
        self.dropped.clear()
        self._interrupted.clear()
        self._quoted.clear()
        self.unused.restart(self._context.steady_ns)
        self._context.touched_symbols.clear()
        self.visiting = None

    def trading(self, symbols: Collection[str] | None = None) -> Iterator[Core]:
        """Each core, or those of `symbols`, in the order of listing. None that is suspended."""
        for symbol in sorted(
            self.in_use if symbols is None else symbols, key=self.instruments.place
        ):
            if symbol in self.in_use and symbol not in self.suspended:
                self.visiting = symbol
                yield self.in_use[symbol]
        self.visiting = None

    def equities(self, chosen: Callable[[EquityCore], bool]) -> list[str]:
        """Of those in use. This is much quicker than visiting each in turn."""
        cores = self.in_use.values()
        return [each.symbol for each in cores if isinstance(each, EquityCore) and chosen(each)]

    def move_unused(self, period: Period, with_phase: bool) -> None:
        self.unused.period = period
        if with_phase:
            self.unused.enter_phase(self._context.steady_ns)
            for root in self.unused.set_apart():
                self.unused.follow_stock(root, self._stock_phase(root))

    def settle(self, core: Core) -> None:
        """Finish an operation on a core."""
        if core.symbol in self.off_book and core.phase is Phase.CLOSED:
            for order in self.off_book[core.symbol].values():
                if order.leaves and Instruction.GTC not in order.terms.instructions:
                    core.cancel(order, Reason.DAY_ENDED)
        core.note_change()
        self.settle_request(core)
        if isinstance(core, OptionCore):
            self._note_quotes(core)
            self._follow_stock(core, self._stock_phase(core.series.root))
        else:
            self._lead_series(core.symbol, core.phase)

    def _stock_phase(self, root: str) -> Phase | None:
        """A stock that is unused has never been halted, so its series need not follow it."""
        stock = self.in_use.get(root)
        return None if stock is None else stock.phase

    def _lead_series(self, root: str, stock: Phase | None) -> None:
        """Series follow a stock only while it is interrupted, and until it has reopened."""
        if stock in INTERRUPTED:
            self._interrupted.add(root)
        elif root not in self._interrupted:
            return
        elif stock is Phase.OPEN or stock is None:
            self._interrupted.remove(root)
        self.unused.follow_stock(root, stock)
        for series in self.series_in_use(root):
            self._follow_stock(series, stock)

    def _follow_stock(self, series: OptionCore, stock: Phase | None) -> None:
        halted = halts_series(stock, series.stock_halted and series.phase is Phase.HALTED)
        if halted != series.stock_halted and series.symbol not in self.suspended:
            series.follow_stock(halted)
            self.settle_request(series)

    def settle_request(self, core: Core) -> None:
        """Finish an order, a cancel or a replace, which seldom changes more than orders."""
        core.settle()
        while core.away.refill():
            core.follow_away_quotes()
            core.settle()
        self.set_alarm(core)

    def set_alarm(self, core: Core) -> None:
        """Note when a core next needs waking."""
        deadline_ns = None if core.symbol in self.suspended else core.next_deadline_ns()
        if deadline_ns == self._deadlines.get(core.symbol):
            return
        if deadline_ns is None:
            del self._deadlines[core.symbol]
        else:
            self._deadlines[core.symbol] = deadline_ns
            heappush(self.alarms, (deadline_ns, core.symbol))

    def next_deadline_ns(self) -> int | None:
        """On the steady clock."""
        while self.alarms:
            deadline_ns, symbol = self.alarms[0]
            if self._deadlines.get(symbol) == deadline_ns:
                return deadline_ns
            heappop(self.alarms)
        return None

    def next_to_wake(self) -> list[str]:
        return self.with_series(self.alarms[0][1])

    def with_series(self, symbol: str) -> list[str]:
        """The symbol, and the series in use that would follow it into a halt or a pause."""
        return [symbol, *self._series.get(symbol, ())]

    def wake_next(self) -> None:
        _, symbol = heappop(self.alarms)
        del self._deadlines[symbol]
        self.visiting = symbol
        self.in_use[symbol].wake()
        self.settle(self.in_use[symbol])
        self.visiting = None


def _not_listed(symbol: str) -> NotFoundError:
    return NotFoundError(f"the exchange does not list {symbol}")


def check_away_quotes(instrument: Instrument, quotes: tuple[AwayQuote, ...]) -> None:
    for quote in quotes:
        for price in (quote.bid, quote.ask):
            if price is not None:
                tick = None if isinstance(instrument, Equity) else CENT
                check_tick(f"{quote.market}'s quote in {instrument.symbol}", price, tick)


def check_tick(what: str, price: int, tick: int | None = None) -> None:
    if problem := tick_problem(price, tick):
        raise CommandError(f"{what}: {problem}")
