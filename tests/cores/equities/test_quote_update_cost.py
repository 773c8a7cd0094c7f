"""A quote update does the same work however many resting orders it leaves alone."""

from dataclasses import dataclass
from itertools import cycle

import pytest

from benchmarks.growth_cases import NOW_NS, SYMBOL
from simulator.config import default_config
from simulator.exchange.exchange import Exchange
from simulator.gateway.orders.requests import order_from_tags
from simulator.model import commands
from simulator.model.events import Event
from simulator.model.market import AwayQuote, Phase, PriceBands
from simulator.model.prices import CENT, DOLLAR
from tests.support.work import lines_run

FEW, MANY = 100, 500


@dataclass(frozen=True)
class Kind:
    """Orders that rest, and an update that leaves them alone. The quote starts at 9.95 - 10.05."""

    tags: str
    """Without Price(44), Limit Orders are spread over prices from `from_cents` outward."""
    comp_id: str = "BROKER1"
    from_cents: int = 990
    moves_to: tuple[int, int] = (996, 1004)
    """The bid and the offer, in cents."""
    phase: Phase = Phase.OPEN
    manual: bool = False
    contra: str = ""
    """One order of another member that rests first."""


_BID_MOVES = (996, 1005)
_OFFER_MOVES = (995, 1004)

KINDS = {
    "displayed": Kind("54=1"),
    "reserve": Kind("54=1|111=100"),
    "non-displayed": Kind("54=1|111=0"),
    "non-displayed, at the away offer": Kind("54=1|111=0|9303=N|44=10.10", moves_to=_BID_MOVES),
    "G order": Kind("54=1|9478=Y", "FLOOR1"),
    "non-routable": Kind("54=1|9303=N"),
    "non-routable, at the away offer": Kind("54=1|9303=N|44=10.10", moves_to=_BID_MOVES),
    "ALO": Kind("54=1|9416=A"),
    "Day ISO": Kind("54=1|18=f"),
    "D Order": Kind("54=1|9416=L", "FLOOR1"),
    "buy minus": Kind("54=3"),
    "short": Kind("54=5", from_cents=1010),
    "short, non-displayed": Kind("54=5|111=0", from_cents=1010),
    "short Market Order": Kind("54=5|40=1", moves_to=_OFFER_MOVES),
    "ILO": Kind("54=1|21001=2"),
    "ILO, at the away offer": Kind("54=1|21001=1|44=10.10", moves_to=_BID_MOVES),
    "ILO, short of its MTV": Kind(
        "54=1|21001=1|21002=5000|44=10.00", contra="54=2|38=500|21001=O|44=10.00"
    ),
    "OLO": Kind("54=1|21001=O"),
    "pegged OLO": Kind("54=1|21001=O|40=P|18=R"),
    "RPI": Kind("54=1|9416=7|9403=0.001", "RLP1"),
    "MOC": Kind("54=1|59=7|40=1"),
    "LOC": Kind("54=1|59=7"),
    "LOC, in the imbalance": Kind("54=2|59=7", from_cents=500),
    "manual": Kind("54=1", "FLOOR1", manual=True),
    "Market Order, in a halt": Kind("54=1|40=1", phase=Phase.HALTED),
    "LOO, in the imbalance": Kind("54=2|59=2", from_cents=500, phase=Phase.PRE_OPEN),
}


class Market:
    """ABC inside Price Bands and in a Short Sale Period, with `count` resting orders."""

    def __init__(self, kind: Kind, count: int) -> None:
        config = default_config()
        self._sessions = {session.comp_id: session for session in config.sessions}
        self.exchange = Exchange(config.to_setup(), NOW_NS)
        self._updates = cycle((_quote(*kind.moves_to), _quote(995, 1005)))
        self._apply(commands.SetPhase(SYMBOL, kind.phase))
        self._apply(commands.SetPriceBands(SYMBOL, PriceBands(DOLLAR, 20 * DOLLAR)))
        self._apply(commands.SetShortSalePeriod(SYMBOL, active=True))
        if kind.contra:
            self._enter("BROKER2", f"11=CONTRA|{kind.contra}", 0, manual=False)
        outward = -1 if kind.tags.startswith(("54=1", "54=3")) else 1
        for number in range(count):
            cents = kind.from_cents + outward * (number % 400)
            self._enter(kind.comp_id, f"11={number}|{kind.tags}", cents, kind.manual)

    def update_quote(self) -> list[Event]:
        return self._apply(next(self._updates))

    def _enter(self, comp_id: str, tags: str, cents: int, manual: bool) -> None:
        fields = {55: SYMBOL, 38: "10000", 40: "2"}
        fields |= {int(tag): value for tag, value in (each.split("=") for each in tags.split("|"))}
        if fields[40] != "1":
            fields.setdefault(44, f"{cents // 100}.{cents % 100:02}")
        self._apply(order_from_tags(self._sessions[comp_id], fields, manual=manual))

    def _apply(self, command: commands.Command) -> list[Event]:
        return self.exchange.apply(command, NOW_NS)


def _quote(bid_cents: int, ask_cents: int) -> commands.SetAwayQuotes:
    quote = AwayQuote("ARCX", bid_cents * CENT, 10_000, ask_cents * CENT, 10_000)
    return commands.SetAwayQuotes(SYMBOL, (quote,))


def work(kind, orders):
    market = Market(kind, orders)
    market.update_quote()
    lines = [lines_run(market.update_quote) for _ in range(2)]
    resting = market.exchange.listings.core(SYMBOL).open_orders()
    assert sum(order.owner.comp_id == kind.comp_id for order in resting) == orders
    return lines


@pytest.mark.parametrize("name", KINDS)
def test_unaffected_orders_cost_nothing(name):
    assert work(KINDS[name], MANY) == work(KINDS[name], FEW)
