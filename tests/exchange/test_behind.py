"""The schedule moves a large market in slices, and no order can tell."""

import asyncio
from collections import defaultdict
from datetime import date, time
from random import Random

import pytest
from msgspec.structs import replace

from simulator import engine as engine_module
from simulator.engine import Engine
from simulator.exchange.calendar import time_ns_at
from simulator.exchange.clock import MarketClock
from simulator.exchange.exchange import Exchange
from simulator.journal.database import Database
from simulator.journal.replay import recorded_run, replay
from simulator.model import commands
from simulator.model.events import OrderReport, ReportKind, StatusChanged
from simulator.model.instructions import Instruction
from simulator.model.instruments import Equity, OptionSeries
from simulator.model.market import BUY, MILLISECOND_NS, SECOND_NS, SELL, AwayQuote, Phase
from simulator.model.members import Member, Role, Trader
from simulator.model.prices import CENT, DOLLAR
from simulator.model.responders import Act, Match, Responder, Step
from simulator.model.setup import Settings, Setup
from simulator.model.terms import OrderTerms, Origin
from tests.journal.state import first_difference, state_of
from tests.support.surveillance import watching

DAY = date(2030, 1, 2)
NOON_NS, CLOSE_NS = time_ns_at(DAY, time(12)), time_ns_at(DAY, time(16))
STOCKS = [f"S{letter}" for letter in "ABCDEFGH"]
SERIES = [OptionSeries(root, date(2030, 3, 15), True, 10 * DOLLAR) for root in STOCKS[:3]]
SYMBOLS = STOCKS + [each.symbol for each in SERIES]
LAST = STOCKS[-1]
RLP = frozenset({Role.SLP, Role.RLP})
SETUP = Setup(
    (*(Equity(each, 10 * DOLLAR, automatic_bands=True) for each in STOCKS), *SERIES),
    members=(Member("M", "M", RLP, frozenset(STOCKS)), Member("N", "N")),
    traders=(Trader("M", "M"), Trader("N", "N")),
    settings=Settings(scheduled=True),
)


@pytest.fixture(autouse=True)
def small_slices(monkeypatch):
    monkeypatch.setattr(engine_module, "SLICE", 2)


class Run:
    """Until a test awaits, the engine's timer cannot fire, and the test takes its steps."""

    def __init__(self, directory):
        self._directory, self.events = directory, []
        self._open()
        self.engine.start()

    def _open(self):
        clock = MarketClock(lambda: NOON_NS)
        clock.freeze(True)
        clock.set(NOON_NS)
        self.engine = Engine(SETUP, clock, Database(self._directory))
        self.engine.consumers.append(self.events.extend)
        self.exchange, self.clock, self.submit = self.engine.exchange, clock, self.engine.submit

    @property
    def behind(self):
        return self.exchange.schedule.behind.symbols

    def crash(self):
        self.engine.journal.commit()
        self.engine.stop()
        self.engine.journal.database.close()
        self._open()

    def check_replay(self):
        self.engine.journal.finish()
        assert replay(self.engine.journal.database)

    def reports(self, name):
        reports = (each for each in self.events if isinstance(each, OrderReport))
        return [each.kind for each in reports if each.cl_ord_id == name]


@pytest.fixture
async def run(tmp_path):
    run = Run(tmp_path)
    yield run
    run.engine.stop()
    run.engine.journal.database.close()


def order(name, symbol, side, price=10 * DOLLAR, lasting=Instruction.DAY):
    origin = None if symbol in STOCKS else Origin.CUSTOMER
    instructions = frozenset({Instruction.LIMIT, lasting})
    terms = OrderTerms(symbol, side, 100, instructions, price, origin=origin)
    return commands.NewOrder("M" if side is BUY else "N", name, terms)


def begin_the_close(run):
    """With a bid in each symbol. The close has been through only the first slice."""
    for symbol in SYMBOLS:
        run.submit(order(symbol, symbol, BUY))
    run.clock.set(CLOSE_NS - 1)
    run.engine.tick()
    run.clock.set(CLOSE_NS)
    assert run.engine.step()
    assert run.engine.step()
    assert list(run.behind) == SYMBOLS[2:]


async def test_an_order_between_slices_finds_its_own_symbol_closed(run):
    begin_the_close(run)
    run.clock.advance(MILLISECOND_NS)
    run.submit(order("late", LAST, SELL))
    assert run.reports(LAST) == [ReportKind.ACCEPTED, ReportKind.EXPIRED]
    assert run.reports("late") == [ReportKind.REJECTED]
    assert list(run.behind) == [each for each in SYMBOLS[2:] if each != LAST]


async def test_the_timer_finishes_the_close_on_a_frozen_clock_under_a_flow_of_orders(run):
    begin_the_close(run)
    for number in range(3 * len(SYMBOLS)):
        run.submit(order(str(number), STOCKS[0], SELL))
        await asyncio.sleep(0)
    assert {run.exchange.listings.phase(each) for each in SYMBOLS} == {Phase.CLOSED}


async def test_the_exchange_does_not_rely_on_its_caller_to_move_a_symbol_first(run):
    begin_the_close(run)
    events = run.engine.journal.apply(order("late", LAST, SELL), CLOSE_NS)
    assert events[-1].kind is ReportKind.REJECTED
    assert not run.behind


async def test_an_order_that_is_first_after_the_bell_moves_only_its_own_symbol(run):
    for symbol in SYMBOLS:
        run.submit(order(symbol, symbol, BUY))
    run.clock.set(CLOSE_NS - 1)
    run.engine.tick()
    run.clock.set(CLOSE_NS + 1)
    run.submit(order("late", LAST, SELL))
    assert run.reports("late") == [ReportKind.REJECTED]
    assert len(run.behind) == len(SYMBOLS) - 1


async def test_a_crash_between_slices_finishes_the_close_at_its_own_time(run):
    begin_the_close(run)
    before = state_of(run.exchange)
    run.crash()
    assert first_difference(before, state_of(run.exchange)) is None
    run.clock.set(CLOSE_NS + 3600 * SECOND_NS)
    run.engine.start()
    for symbol in SYMBOLS:
        assert run.reports(symbol) == [ReportKind.ACCEPTED, ReportKind.EXPIRED]
    assert run.events[-1].time_ns == CLOSE_NS
    run.check_replay()


async def test_a_reset_between_slices_leaves_nothing_behind(run):
    begin_the_close(run)
    run.engine.reset()
    run.crash()
    assert not run.behind
    assert run.exchange.listings.phase(LAST) is Phase.OPEN


async def test_a_symbol_that_only_a_subscriber_used_replays(run):
    for symbol in STOCKS:
        run.exchange.listings.core(symbol)
    run.clock.set(time_ns_at(date(2030, 1, 3), time(9, 30)) - 1)
    run.engine.tick()
    run.clock.advance(1)
    while run.engine.step():
        run.clock.advance(SECOND_NS)
    for minute in range(8):
        for side in (BUY, SELL):
            run.submit(order(f"{minute}", LAST, side, (1000 + 20 * minute) * CENT))
        run.clock.advance(59 * SECOND_NS)
    run.check_replay()


@pytest.mark.parametrize("whole_mpid", [False, True])
async def test_a_bulk_cancel_between_slices_moves_only_the_symbols_of_its_orders(run, whole_mpid):
    run.submit(order("own", LAST, SELL, 1001 * CENT))
    begin_the_close(run)
    run.submit(commands.CancelInBulk("N", "", (Instruction.DAY,), whole_mpid))
    assert run.reports("own") == [ReportKind.ACCEPTED, ReportKind.EXPIRED]
    assert list(run.behind) == [each for each in SYMBOLS[2:] if each != LAST]
    run.check_replay()


async def test_a_question_about_a_sessions_orders_moves_only_their_symbols(run):
    run.submit(order("own", LAST, SELL, 1001 * CENT))
    begin_the_close(run)
    run.engine.tick_for("N")
    assert not run.exchange.registry.open_orders("N")
    assert list(run.behind) == [each for each in SYMBOLS[2:] if each != LAST]


async def test_a_newcomer_or_a_refused_command_between_slices_moves_no_symbol(run):
    begin_the_close(run)
    run.submit(commands.DefineMember(Member("NEW", "NEW")))
    run.submit(commands.DefineTrader(Trader("NEW", "NEW")))
    run.submit(commands.DefineInstrument(Equity("NEW", DOLLAR)))
    run.submit(commands.CancelQuotes("NEW", "Q"))
    with pytest.raises(commands.CommandError):
        run.submit(commands.SetAwayQuotes("UNLISTED", ()))
    assert list(run.behind) == SYMBOLS[2:]
    assert run.exchange.listings.phase("NEW") is Phase.CLOSED
    run.check_replay()


async def test_a_responders_delayed_fill_between_slices_finds_its_order_expired(run):
    steps = Step(Act.ACK), Step(Act.FILL, after_ms=4 * 3_600_000 + 1)
    run.submit(commands.AddResponder(Responder(Match("N"), steps)))
    run.submit(replace(order("slow", LAST, SELL), tags=()))
    begin_the_close(run)
    run.clock.advance(MILLISECOND_NS)
    run.engine.step()
    assert run.reports("slow") == [ReportKind.ACCEPTED, ReportKind.EXPIRED]
    assert list(run.behind) == [each for each in SYMBOLS[4:] if each != LAST]
    run.check_replay()


async def test_the_clock_is_set_back_in_slices(run):
    for symbol in SYMBOLS:
        run.submit(order(symbol, symbol, BUY))
    run.clock.set(time_ns_at(DAY, time(9)))
    assert run.engine.step()
    assert list(run.behind) == SYMBOLS
    run.submit(order("early", LAST, SELL))
    assert run.reports("early") == [ReportKind.ACCEPTED]  # Nothing trades before the open.
    assert len(run.behind) == len(SYMBOLS) - 1
    while run.engine.step():
        pass
    assert {run.exchange.listings.phase(each) for each in SYMBOLS} == {Phase.PRE_OPEN}
    run.check_replay()


async def test_automatic_bands_keep_the_calendar_as_the_schedule_is_turned_off_in_slices(run):
    for symbol in SYMBOLS:
        run.submit(order(symbol, symbol, BUY))
    run.submit(commands.ChangeSettings(Settings(), run.engine.for_later()))
    assert list(run.behind) == SYMBOLS
    assert run.exchange.schedule.period_ends_ns == time_ns_at(DAY, time(15, 35))


def quote_as_an_rlp(run):
    for symbol in STOCKS:
        run.submit(order(symbol, symbol, BUY))
        rpi = frozenset({Instruction.LIMIT, Instruction.DAY, Instruction.RPI})
        terms = OrderTerms(symbol, BUY, 100, rpi, 1001 * CENT)
        run.submit(commands.NewOrder("M", f"RPI {symbol}", terms))


def credits(run):
    obligations, now_ns = run.exchange.obligations, run.clock.now_ns()
    return {obligations.quoted_in(("M", each, BUY), DAY, now_ns) for each in STOCKS}


@pytest.mark.parametrize("calendar", ["schedule", "bands", "none"])
async def test_the_quoting_day_ends_in_slices_and_its_credit_at_the_bell(run, calendar):
    for symbol in STOCKS if calendar == "none" else ():
        run.submit(commands.SetPriceBands(symbol))
    run.submit(commands.ChangeSettings(Settings(scheduled=calendar == "schedule")))
    quote_as_an_rlp(run)
    run.clock.set(CLOSE_NS - 1)
    run.engine.tick()
    run.clock.set(CLOSE_NS)
    assert run.engine.step()
    assert list(run.behind) == STOCKS
    before = state_of(run.exchange)
    run.engine.journal.seal()
    run.engine.journal.roll_back()
    assert first_difference(before, state_of(run.exchange)) is None
    while run.engine.step():
        run.clock.advance(SECOND_NS)
        assert credits(run) == {CLOSE_NS - NOON_NS}
    assert not run.exchange.obligations.quoting_since_ns
    phase = Phase.CLOSED if calendar == "schedule" else Phase.OPEN
    assert {run.exchange.listings.phase(each) for each in STOCKS} == {phase}
    run.check_replay()


async def test_an_rpi_earns_nothing_once_the_clock_is_set_back_in_slices(run):
    quote_as_an_rlp(run)
    run.clock.set(NOON_NS - SECOND_NS)
    while run.engine.step():
        run.clock.advance(SECOND_NS)
    assert credits(run) == {0}
    assert not any(each.owner.provider for each in run.exchange.registry.open_orders("M"))
    run.check_replay()


def random_command(random, name, entered):
    symbol, stock, side = random.choice(SYMBOLS), random.choice(STOCKS), random.choice((BUY, SELL))
    chance = random.random()
    if chance < 0.03:
        return commands.SetPhase(
            random.choice(STOCKS[:2]), random.choice((Phase.OPEN, Phase.HALTED))
        )
    if chance < 0.08:
        named = random.choice((None, symbol))
        return commands.CancelInBulk("M", name, (Instruction.DAY, Instruction.GTC), symbol=named)
    if chance < 0.15:
        quote = AwayQuote("ARCX", 995 * CENT, 100, 1005 * CENT, 100, latency_ms=500)
        return commands.SetAwayQuotes(stock, (quote,))
    if chance < 0.25 and entered:
        old = random.choice(entered[-10:])
        names = old.comp_id, name, old.cl_ord_id
        return commands.CancelOrder(*names, old.terms.symbol, old.terms.side)
    special = Instruction.ON_CLOSE if symbol in STOCKS else Instruction.GTC
    lasting = random.choice((Instruction.DAY, Instruction.DAY, special))
    entered.append(order(name, symbol, side, random.randrange(990, 1011, 10) * CENT, lasting))
    return entered[-1]


def by_symbol(events):
    """What each symbol's members and subscribers are told, without times and serial numbers."""
    told = defaultdict(list)
    for it in events:
        if isinstance(it, OrderReport):
            fill = it.fill and (it.fill.size, it.fill.price)
            told[it.terms.symbol].append((it.cl_ord_id, it.kind, it.reason, it.leaves, fill))
        elif isinstance(it, StatusChanged):
            told[it.symbol].append((it.reason, it.status))
    return told


def move_the_clock(run, random, number):
    """To just before the end of a part of the day, then to its end, and now and then back."""
    if number % 20 == 19 or number % 40 == 10:
        while run.engine.step():
            pass
    if number % 20 == 19:
        run.clock.set(run.exchange.schedule.period_ends_ns - 100 * MILLISECOND_NS)
    elif number % 20 == 3:
        run.clock.set(run.exchange.schedule.period_ends_ns)
    elif number % 40 == 10:
        run.clock.set(run.clock.now_ns() - random.choice((1, 3_600, 30_000)) * SECOND_NS)
        run.engine.step()


@pytest.mark.parametrize("seed", range(6))
async def test_each_symbol_fares_as_if_all_had_moved_at_once(run, seed):
    random, entered, expected = Random(seed), [], []
    at_once, overtaken = Exchange(SETUP, NOON_NS), 0
    for exchange in (at_once, run.exchange):
        for symbol in SYMBOLS:
            exchange.listings.core(symbol)
    for number in range(200):
        move_the_clock(run, random, number)
        if random.random() < 0.2:
            run.engine.step()
        if random.random() < 0.1:
            run.engine.journal.seal()
            run.engine.journal.roll_back()
        command = random_command(random, str(number), entered)
        run.submit(command)
        overtaken += bool(run.behind)
        expected += at_once.apply(command, run.clock.now_ns())
    run.engine.tick()
    assert overtaken > 20
    assert by_symbol(run.events) == by_symbol(expected)
    run.check_replay()


@pytest.mark.parametrize("seed", range(4))
async def test_slices_on_a_running_clock_replay_and_pass_surveillance(run, seed):
    random, entered = Random(seed), []
    surveillance = watching(Exchange(SETUP, NOON_NS))
    for number in range(200):
        if number % 20 == 0:
            run.clock.set(run.exchange.schedule.period_ends_ns - SECOND_NS)
        run.clock.advance(random.randrange(300) * MILLISECOND_NS)
        if random.random() < 0.2:
            run.engine.step()
        run.submit(random_command(random, str(number), entered))
    run.check_replay()
    for entry in list(recorded_run(run.engine.journal.database))[1:]:
        surveillance.read(entry.time_ns, entry.command, entry.events)
        assert all(each.time_ns <= entry.time_ns for each in entry.events)
    assert surveillance.summary.commands > 200
