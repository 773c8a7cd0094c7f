"""What `growth.py` grows. A case yields its steps, and each is run before the next is asked for."""

import asyncio
from collections.abc import Callable, Iterator
from contextlib import closing
from dataclasses import dataclass
from functools import cache, partial
from itertools import count
from typing import Final, NamedTuple, TypeAlias

from simulator.config import Config, SessionConfig, default_config
from simulator.engine import Engine
from simulator.exchange.clock import MarketClock
from simulator.exchange.exchange import Exchange
from simulator.gateway.gateway import Gateway
from simulator.gateway.orders.requests import order_from_tags
from simulator.model import commands
from simulator.model.events import OrderReport, ReportKind
from simulator.model.instructions import Instruction
from simulator.model.instruments import Equity, OptionSeries
from simulator.model.market import MINUTE_NS, AwayQuote, Phase
from simulator.model.prices import CENT, DOLLAR, format_price
from simulator.model.setup import Settings
from simulator.toolkit.fix_client import FixClient

NOW_NS: Final = 1_893_596_400 * 10**9  # 10:00 in New York on 2030-01-02
SYMBOL: Final = "ABC"
SERIES: Final = "ABC300118C00010000"
_REPEATS: Final = 20
_MIDDLE: Final = 50_000
"""In ticks. The away quote is five ticks either side, and 20,000 levels fit below."""


class Step(NamedTuple):
    name: str
    grows: bool
    """Whether the work that is asked for grows with the size."""
    action: Callable[[], object]


Case: TypeAlias = Callable[[int], Iterator[Step]]


@dataclass(frozen=True)
class Orders:
    """Each of `tags` is entered in turn. Tag 44 is in ticks from the middle."""

    tags: tuple[str, ...]
    comp_id: str = "BROKER1"
    symbol: str = SYMBOL
    manual: bool = False
    follows_bid: bool = False


_SHORT_ILO: Final = "21001=1|21002=900000000"
ORDERS: Final = {
    "displayed": Orders(("54=1",)),
    "odd lot": Orders(("54=1|38=1",)),
    "reserve": Orders(("54=1|111=100",)),
    "non-displayed": Orders(("54=1|111=0",)),
    "non-displayed, at the away offer": Orders(("54=1|111=0|9303=N|44=10",)),
    "non-routable, at the away offer": Orders(("54=1|9303=N|44=10",)),
    "G order": Orders(("54=1|9478=Y",), "FLOOR1"),
    "ALO": Orders(("54=1|9416=A",)),
    "ALO, locking a deep book": Orders(("54=2|44=2|1=BROKER2", "54=1|9416=A|44=2")),
    "Day ISO": Orders(("54=1|18=f",)),
    "D Order": Orders(("54=1|9416=L",), "FLOOR1", follows_bid=True),
    "MPL": Orders(("54=1|18=M|44=10",), follows_bid=True),
    "MinQty": Orders(("54=1|111=0|9303=N|110=5000",)),
    "MinQty, above small orders": Orders(
        ("54=2|38=100|111=0|44=0", "54=1|111=0|9303=N|110=5000|44=0")
    ),
    "Minimum Fill, above small orders": Orders(
        ("54=2|38=100|111=0|44=0", "54=1|111=0|9303=8|110=5000|44=0")
    ),
    "self-trade prevention": Orders(("54=1|7928=N",)),
    "buy minus": Orders(("54=3",)),
    "short": Orders(("54=5",)),
    "ILO": Orders(("54=1|21001=2",)),
    "ILO, crossed and short of its MTV": Orders(
        (f"54=1|{_SHORT_ILO}|44=1", f"54=2|{_SHORT_ILO}|44=-1|1=BROKER2")
    ),
    "ILO, crossed and short on one side": Orders(
        ("54=1|21001=1|21002=30000|44=1", f"54=2|{_SHORT_ILO}|44=-1|1=BROKER2")
    ),
    "OLO": Orders(("54=1|21001=O",)),
    "pegged OLO": Orders(("54=1|21001=O|40=P|18=R",), follows_bid=True),
    "RPI": Orders(("54=1|9416=7|9403=0.001",), "RLP1", follows_bid=True),
    "MOC": Orders(("54=1|59=7|40=1", "54=2|59=7|40=1")),
    "LOC": Orders(("54=1|59=7", "54=2|59=7")),
    "LOC, in the imbalance": Orders(("54=1|59=7|44=20000", "54=2|59=7|44=-20000")),
    "manual": Orders(("54=1",), "FLOOR1", manual=True),
    "option, of a Customer": Orders(("54=1|38=10|204=0",), symbol=SERIES),
    "option, of a firm": Orders(("54=1|38=10|204=1",), symbol=SERIES),
    "option, reserve": Orders(("54=1|38=10|111=1|204=0",), symbol=SERIES),
    "option, stop": Orders(("54=1|38=10|40=4|99=9000",), symbol=SERIES),
    "option, GTC": Orders(("54=1|38=10|59=1|204=0",), symbol=SERIES),
}
BEFORE_AN_AUCTION: Final = {
    "displayed": Orders(("54=1", "54=2")),
    "crossed": Orders(("54=1|44=2000", "54=2|44=-2000")),
    "Market Order": Orders(("54=1|40=1", "54=2|40=1")),
    "LOO": Orders(("54=1|59=2|44=2000", "54=2|59=2|44=-2000")),
    "option, crossed": Orders(("54=1|38=10|44=2000", "54=2|38=10|44=-2000"), symbol=SERIES),
}


@cache
def _config() -> Config:
    return default_config()


class Book:
    """One symbol of an exchange that is called directly."""

    def __init__(self, symbol: str, phase: Phase) -> None:
        self._symbol, self._names = symbol, count()
        self._tick = 5 * CENT if symbol == SERIES else CENT
        self._sessions = {each.comp_id: each for each in _config().sessions}
        self.exchange = Exchange(_config().to_setup(), NOW_NS)
        self.apply(commands.ChangeSettings(Settings(alo_reprices_when_locking=True)))
        self.apply(commands.DefineInstrument(Equity(SYMBOL, _MIDDLE * CENT, adv=2_000_000)))
        self.apply(commands.SetPhase(symbol, phase))
        self.quote(5)

    def apply(self, command: commands.Command) -> None:
        for event in self.exchange.apply(command, NOW_NS):
            refused = isinstance(event, OrderReport) and event.kind is ReportKind.REJECTED
            assert not refused, event

    def quote(self, bid_ticks: int) -> None:
        quote = AwayQuote(
            "ARCX", (_MIDDLE - bid_ticks) * self._tick, 100, (_MIDDLE + 5) * self._tick, 100
        )
        self.apply(commands.SetAwayQuotes(self._symbol, (quote,)))

    def order(
        self, comp_id: str, tags: str, behind: int = 0, manual: bool = False
    ) -> commands.NewOrder:
        """Tag 1 names another sender. The order is `behind` so many ticks less aggressive."""
        fields = {11: str(next(self._names)), 55: self._symbol, 38: "10000", 40: "2"}
        fields |= {int(tag): value for tag, value in (each.split("=") for each in tags.split("|"))}
        side = 1 if fields[54] in "13" else -1
        ticks = _MIDDLE + int(fields.pop(44, -2 * side)) - side * behind
        if fields[40] != "1":
            fields[44] = format_price(ticks * self._tick)
        return order_from_tags(self._sessions[fields.pop(1, comp_id)], fields, manual=manual)

    def cancel(self, order: commands.NewOrder) -> None:
        names = order.comp_id, f"C{order.cl_ord_id}", order.cl_ord_id
        self.apply(commands.CancelOrder(*names, self._symbol, order.terms.side))

    def come_and_go(self, tags: str) -> None:
        for _ in range(_REPEATS):
            self.apply(order := self.order("BROKER3", tags))
            self.cancel(order)

    def move_bid(self) -> None:
        for number in range(_REPEATS):
            self.quote(5 + number % 2)


def orders_case(orders: Orders, phase: Phase, levels: bool, size: int) -> Iterator[Step]:
    """With `levels`, each order has a price of its own."""
    book = Book(orders.symbol, phase)
    entered = [
        book.order(orders.comp_id, tags, number * levels, orders.manual)
        for number in range(size // len(orders.tags))
        for tags in orders.tags
    ]
    yield Step("enter all", True, lambda: [book.apply(each) for each in entered])
    yield Step("a far bid", False, partial(book.come_and_go, "54=1|38=100|44=-30000"))
    yield Step("a far offer", False, partial(book.come_and_go, "54=2|38=100|44=30000"))
    if phase is Phase.OPEN:
        follows = orders.follows_bid
        yield Step("the away bid moves", follows, book.move_bid)
        takers = [book.order("BROKER3", "54=2|38=1|59=3|44=-2") for _ in range(_REPEATS)]
        yield Step("a small sale", False, lambda: [book.apply(each) for each in takers])
    yield Step("cancel a quarter", True, lambda: [book.cancel(each) for each in entered[::-4]])
    if phase is Phase.OPEN:
        no_quotes = commands.SetAwayQuotes(orders.symbol, ())
        yield Step("the away quote goes", True, partial(book.apply, no_quotes))
        shares = entered[0].terms.quantity * size // 50
        sweep = book.order("BROKER3", f"54=2|38={shares}|59=3|44=-1000")
        yield Step("a sweep", True, partial(book.apply, sweep))
        yield Step(
            "halt", True, partial(book.apply, commands.SetPhase(orders.symbol, Phase.HALTED))
        )
    for name, later in (("open", Phase.OPEN), ("close", Phase.CLOSED)):
        yield Step(name, True, partial(book.apply, commands.SetPhase(orders.symbol, later)))


class Venue:
    """An engine with its journal and gateway, on a frozen clock."""

    def __init__(self) -> None:
        self.engine = Engine(_config().to_setup(), MarketClock(lambda: NOW_NS, lambda: 0))
        self.gateway = Gateway(self.engine, _config())
        self._names = count()

    def close(self) -> None:
        self.engine.journal.database.close()

    def submit(self, command: commands.Command, times: int = 1) -> None:
        for _ in range(times):
            self.engine.submit(command)
            self.engine.journal.commit()

    def enter(self, symbol: str, comp_id: str = "BROKER1", side: str = "1", times: int = 1) -> None:
        for _ in range(times):
            fields = {11: str(next(self._names)), 55: symbol, 54: side, 38: "100", 40: "2"}
            self.submit(self.gateway.new_order(comp_id, fields | {44: "10.00"}))

    def advance(self, minutes: int) -> None:
        self.engine.clock.advance(minutes * MINUTE_NS)
        self.submit(commands.Tick())


def instruments_case(series: bool, used: bool, size: int) -> Iterator[Step]:
    base = _config().to_setup().instruments[-1]
    assert isinstance(base, OptionSeries)
    listed = [
        OptionSeries(SYMBOL, base.expiry, True, (20 + n) * DOLLAR)
        if series
        else Equity(f"S{n}", 10 * DOLLAR)
        for n in range(size)
    ]
    with closing(Venue()) as venue:
        submit = venue.submit
        yield Step(
            "list all", True, lambda: [submit(commands.DefineInstrument(it)) for it in listed]
        )
        if used:
            yield Step("use all", True, lambda: [venue.enter(each.symbol) for each in listed])
        yield Step("an order", False, partial(venue.enter, "XYZ", "BROKER2", times=_REPEATS))
        yield Step("a tick", False, partial(submit, commands.Tick(), _REPEATS))
        cancel = commands.CancelInBulk("BROKER3", "", (Instruction.DAY,))
        yield Step("a disconnection", False, partial(submit, cancel, _REPEATS))
        whole = commands.CancelInBulk("BROKER3", "C", (Instruction.DAY,), whole_mpid=True)
        yield Step("cancel an MPID", False, partial(submit, whole, _REPEATS))
        yield Step(
            "cancel quotes", False, partial(submit, commands.CancelQuotes("MM1", "Q"), _REPEATS)
        )
        yield Step(
            "halt the stock",
            used and series,
            partial(submit, commands.SetPhase(SYMBOL, Phase.HALTED)),
        )
        yield Step(
            "schedule", used, partial(submit, commands.ChangeSettings(Settings(scheduled=True)))
        )
        yield Step("a day", used, partial(venue.advance, 24 * 60))
        yield Step("reset", True, partial(submit, commands.Reset()))


def sessions_case(size: int) -> Iterator[Step]:
    sessions = [SessionConfig(comp_id=f"M{n}") for n in range(size)]
    with closing(Venue()) as venue:

        def define() -> None:
            setup = Config(sessions=tuple(sessions)).to_setup()
            for member, trader, session in zip(setup.members, setup.traders, sessions, strict=True):
                venue.submit(commands.DefineMember(member))
                venue.submit(commands.DefineTrader(trader))
                venue.gateway.add_session(session)

        yield Step("define all", True, define)
        yield Step("each bids", True, lambda: [venue.enter(SYMBOL, it.comp_id) for it in sessions])
        yield Step("an order", False, partial(venue.enter, "XYZ", times=_REPEATS))
        yield Step("a small sale", False, partial(venue.enter, SYMBOL, side="2", times=_REPEATS))
        yield Step("a tick", False, partial(venue.submit, commands.Tick(), _REPEATS))
        yield Step("reset", True, partial(venue.submit, commands.Reset()))


def subscribers_case(size: int) -> Iterator[Step]:
    """Over loopback, with the client's work counted too."""
    with asyncio.Runner() as runner, closing(Venue()) as venue:
        port = runner.run(venue.gateway.start("127.0.0.1", 0))
        client = runner.run(FixClient.logged_on("127.0.0.1", port, "FEED1"))

        def asking(msg_type: str, fields: Callable[[int], list[tuple[int, str]]]) -> None:
            for number in range(size):
                client.send(msg_type, fields(number))

        def heard(action: Callable[..., None], *arguments: object) -> None:
            async def act() -> None:
                action(*arguments)
                await client.barrier()

            runner.run(act())

        book = [
            (263, "1"),
            (264, "0"),
            (265, "1"),
            (267, "1"),
            (269, "0"),
            (146, "1"),
            (55, SYMBOL),
        ]
        requests = {
            "V": lambda n: [(262, f"M{n}"), *book],
            "e": lambda n: [(324, f"S{n}"), (55, SYMBOL), (263, "1")],
            "g": lambda n: [(335, f"T{n}"), (263, "1")],
        }
        for msg_type, fields in requests.items():
            yield Step(
                f"subscribe by 35={msg_type}", True, partial(heard, asking, msg_type, fields)
            )
        yield Step(
            "an order elsewhere",
            False,
            partial(heard, venue.enter, "XYZ", "BROKER1", "1", _REPEATS),
        )
        yield Step("an order", True, partial(heard, venue.enter, SYMBOL))
        yield Step(
            "halt", True, partial(heard, venue.submit, commands.SetPhase(SYMBOL, Phase.HALTED))
        )
        yield Step("log out", True, lambda: runner.run(client.logout()))
        runner.run(venue.gateway.stop())


def cases() -> dict[str, Case]:
    found: dict[str, Case] = {}
    for phase, table in (
        (Phase.OPEN, ORDERS),
        (Phase.PRE_OPEN, BEFORE_AN_AUCTION),
        (Phase.HALTED, BEFORE_AN_AUCTION),
    ):
        for name, orders in table.items():
            if phase is Phase.HALTED and "59=2" in orders.tags[0]:
                continue
            for levels in (False, True) if "40=1" not in orders.tags[0] else (False,):
                title = f"{name}; {phase}; {'levels' if levels else 'one price'}"
                found[title] = partial(orders_case, orders, phase, levels)
    for series, name in ((False, "symbols"), (True, "series")):
        found[f"unused {name}"] = partial(instruments_case, series, False)
        found[f"{name} in use"] = partial(instruments_case, series, True)
    return found | {"sessions": sessions_case, "subscribers": subscribers_case}
