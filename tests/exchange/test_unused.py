"""An instrument that gets its core late must be just as if it had always had one."""

from contextlib import closing
from datetime import date, time
from random import Random

import pytest
from msgspec.structs import replace

from simulator.exchange.calendar import time_ns_at
from simulator.exchange.clock import MarketClock
from simulator.exchange.exchange import Exchange
from simulator.journal.database import Database
from simulator.journal.journal import Journal
from simulator.model import commands
from simulator.model.chains import Grid, OptionChain
from simulator.model.commands import CommandError
from simulator.model.events import ExchangeReset, FirstUsed, MarketReset, StatusChanged
from simulator.model.instructions import Instruction
from simulator.model.instruments import Equity, OptionSeries
from simulator.model.market import BUY, MINUTE_NS, SECOND_NS, SELL, AwayQuote, Phase, PriceBands
from simulator.model.members import Member, Trader
from simulator.model.prices import CENT, DOLLAR
from simulator.model.setup import Settings, Setup
from simulator.model.terms import OrderTerms, Origin
from simulator.publisher.status_view import exchange_phase
from tests.journal.state import first_difference, state_of
from tests.support.work import lines_run

START_NS = time_ns_at(date(2030, 1, 2), time(9, 0))
EXPIRIES = date(2030, 1, 4), date(2030, 3, 15)
PHASES = Phase.OPEN, Phase.OPEN, Phase.PRE_OPEN, Phase.HALTED, Phase.CLOSED
STOCKS = "AAA", "BBB", "CCC"
SERIES = [
    OptionSeries(root, expiry, True, strike * DOLLAR)
    for root in ("AAA", "BBB")
    for expiry in EXPIRIES
    for strike in (10, 11)
]
SYMBOLS = [*STOCKS, *(each.symbol for each in SERIES)]
TRADING = {"members": (Member("M", "M"),), "traders": (Trader("T", "M"),)}


def equity(random, symbol):
    bid = random.choice((999, 999, 1050, 1100)) * CENT
    bands = random.choice(({}, {}, {"automatic_bands": True}))
    bands = bands or random.choice(({}, {}, {"price_bands": PriceBands(9 * DOLLAR, 11 * DOLLAR)}))
    quotes = (AwayQuote("ARCX", bid, 100, bid + 2 * CENT, 100),)
    return Equity(symbol, 10 * DOLLAR, phase=random.choice(PHASES), away_quotes=quotes, **bands)


def chain(random, root):
    grid = Grid(EXPIRIES, (10 * DOLLAR, 11 * DOLLAR)[: random.randint(1, 2)], (True,))
    return OptionChain(root, (grid,), phase=random.choice(PHASES))


def order(random, symbol, name):
    instructions = frozenset({Instruction.LIMIT, Instruction.DAY})
    origin = None if symbol in STOCKS else Origin.CUSTOMER
    side = random.choice((BUY, SELL))
    terms = OrderTerms(symbol, side, 100, instructions, 10 * DOLLAR, origin=origin)
    return commands.NewOrder("T", name, terms)


def command(random, number):
    symbol, stock, root = (random.choice(each) for each in (SYMBOLS, STOCKS, STOCKS[:2]))
    return random.choice(
        [
            *[commands.Tick()] * 6,
            *[commands.SetPhase(root, random.choice((*PHASES, Phase.HALTED)))] * 3,
            order(random, symbol, str(number)),
            commands.ChangeSettings(Settings(scheduled=random.random() < 0.7)),
            commands.DefineInstrument(equity(random, stock)),
            commands.DefineInstrument(replace(random.choice(SERIES), phase=random.choice(PHASES))),
            random.choice((commands.RemoveInstrument(symbol), commands.Reset())),
        ]
    )


def observable(core):
    """Without the readings of clocks that have nothing to time."""
    state = state_of(core)
    market = state["market"]
    if "exposure" in market:
        del market["exposure"]["stopped_ns"], market["exposure"]["stopped_at_ns"]
    elif not (core.bands.automatic and core.is_open):
        del market["bands"]["doubled"], market["bands"]["reference_ns"]
    return state


def outcomes(exchange, command, now_ns):
    try:
        events = exchange.apply(command, now_ns)
    except CommandError as error:
        return str(error)
    return [each for each in events if type(each) not in (FirstUsed, MarketReset, StatusChanged)]


@pytest.mark.parametrize("seed", range(10))
def test_a_first_use_finds_what_a_core_that_was_always_there_has(seed):
    random, now_ns = Random(seed), START_NS
    setup = Setup(
        (*(equity(random, each) for each in STOCKS), SERIES[0]),
        settings=Settings(scheduled=seed % 2 == 0),
        chains=(chain(random, "AAA"), chain(random, "BBB")),
        **TRADING,
    )
    eager = Exchange(setup, now_ns)
    eager.listings.watched = SYMBOLS
    eager.listings.configure(setup)
    eager.schedule.restart()
    with closing(Database()) as database:
        lazy = Journal(database, setup, MarketClock(lambda: START_NS, lambda: 0))
        for number in range(40):
            now_ns += random.choice((0, 10 * SECOND_NS, *(n * MINUTE_NS for n in (40, 390, -90))))
            for step in (commands.Tick(), command(random, number)):
                assert outcomes(lazy, step, now_ns) == outcomes(eager, step, now_ns)
            if number % 8 == 7:
                lazy.seal()
                lazy.roll_back()
            compare(lazy.exchange, eager, wholly=number % 4 == 3)


def compare(lazy, eager, wholly):
    assert {each.symbol for each in lazy.listings.instruments.all()} == {*eager.listings.in_use}
    assert exchange_phase(lazy) is exchange_phase(eager)
    for symbol, core in eager.listings.in_use.items():
        assert lazy.listings.phase(symbol) is core.phase, symbol
        if wholly and not core.open_orders():
            late = observable(lazy.listings.peek(symbol))
            assert first_difference(late, observable(core)) is None, symbol


def market(size):
    equities = tuple(Equity(f"S{number}", 10 * DOLLAR) for number in range(2))
    grid = Grid(EXPIRIES, tuple(range(DOLLAR, size * DOLLAR, DOLLAR)))
    chains = (OptionChain("S0", (grid,)),)
    singles = tuple(Equity(f"U{number}", 10 * DOLLAR) for number in range(size))
    setup = Setup(equities + singles, settings=Settings(scheduled=True), chains=chains, **TRADING)
    return Exchange(setup, START_NS)


def test_days_and_halts_cost_the_same_however_much_is_unused():
    def work(size):
        exchange = market(size)

        def play():
            exchange.apply(commands.SetPhase("S0", Phase.HALTED), START_NS)
            exchange.apply(commands.Tick(), START_NS + 3 * 24 * 60 * MINUTE_NS)

        return lines_run(play)

    work(10)  # The calendar has caches to fill.
    assert work(10) == work(1000)


def test_a_reset_has_no_event_for_each_symbol():
    stocks = tuple(Equity(f"S{n}", 10 * DOLLAR) for n in range(50))
    exchange = Exchange(Setup(instruments=stocks, **TRADING), START_NS)
    for stock in stocks:
        exchange.listings.find(stock.symbol)
    exchange.apply(commands.Tick(), START_NS)
    (event,) = exchange.apply(commands.Reset(), START_NS)
    assert type(event) is ExchangeReset
    assert not exchange.listings.in_use
