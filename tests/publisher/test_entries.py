"""Entries' ids and times, the day's prices, single orders, roots and filters, in both versions."""

import pytest

from simulator.model.commands import BustTrade, CancelUnsolicited, CorrectTrade, SetPhase
from simulator.model.market import Phase
from simulator.model.public_ids import public_order_id
from simulator.toolkit.live.market import STEP_NS, LiveMarket
from tests.support.fix44 import Member44
from tests.support.venue import HOST, OCC, expect, heard, md_request

PUT = "ABC300118P00010000"


@pytest.fixture(params=["FIX.4.2", "FIX.4.4"])
async def client(request, venue):
    venue.set_time("2030-01-02T10:00:00")
    if request.param == "FIX.4.2":
        return await venue.join("FEED1")
    venue.members.append(await Member44.logged_on(HOST, venue.port, "BROKER44"))
    return venue.members[-1]


def trade(venue, price):
    venue.enter(f"11=B{price}|44={price}")
    venue.enter(f"11=S{price}|44={price}|54=2")


async def test_a_level_keeps_one_id_and_has_a_time(venue, client):
    venue.enter("11=A")
    client.post("V", md_request("R", "01"))
    assert await heard(client, 299, 272, 273) == ["ABC:0:10.00 20300102 15:00:00.000"]
    venue.advance_ms(5)
    venue.enter("11=B|44=9.99")
    venue.enter("11=C|54=2|38=300")
    assert await heard(client, 279, 278, 273) == [
        "0 ABC:0:9.99 15:00:00.005",
        "2 ABC:0:10.00 15:00:00.005",
        "0 ABC:1:10.00 15:00:00.005",
    ]


async def test_the_days_prices_follow_trades_busts_and_the_close(venue, client):
    client.post("V", md_request("R", "4578"))
    flag = " 4" * (client.begin_string == "FIX.4.4")
    assert await heard(client, 269, 270, 336, 286) == [f"5 10.00 PREVIOUS_DAY{flag}"]
    for price in ("10.01", "10.03", "9.98"):
        trade(venue, price)
    assert await heard(client) == ["0 4 10.01", "0 7 10.01", "0 8 10.01", "1 7 10.03", "1 8 9.98"]
    venue.submit(CorrectTrade(2, 10_020_000))
    venue.submit(BustTrade(1))
    assert await heard(client) == ["1 7 10.02", "1 4 10.02"]
    venue.submit(SetPhase("ABC", Phase.CLOSED))
    assert await heard(client, 279, 269, 270, 336) == ["1 5 9.98"]
    venue.submit(SetPhase("ABC", Phase.PRE_OPEN))
    assert await heard(client, 279, 269, 336) == ["2 4", "2 7", "2 8", "1 5 PREVIOUS_DAY"]


async def test_an_auctions_print_is_marked(venue, client):
    await client.ask("V", md_request("R", "2"))
    for before, price in ((Phase.PRE_OPEN, "10.01"), (Phase.HALTED, "10.02")):
        venue.submit(SetPhase("ABC", before))
        trade(venue, price)
        venue.submit(SetPhase("ABC", Phase.OPEN))
    trade(venue, "10.03")
    venue.enter("11=MOC|40=1|44=|59=7")
    venue.submit(SetPhase("ABC", Phase.CLOSED))
    marks = ["2 OPENING_AUCTION E", "2 REOPENING_AUCTION E", "2", "2 CLOSING_AUCTION"]
    assert await heard(client, 269, 336, 277) == marks
    client.post("V", md_request("S", "2", kind=0))
    assert await heard(client, 269, 336) == marks[-1:]


async def test_single_orders_show_their_displayed_shares_alone(venue, client):
    for text in ("11=A|44=9.99", "11=B|38=500|111=200", "11=C|111=0", "11=D"):
        venue.enter(text)
    client.post("V", md_request("R", extra="266=N"))
    assert await heard(client, 299, 37, 270, 271) == [
        *("O2 2 10.00 200", "O4 4 10.00 100", "O1 1 9.99 100")
    ]
    venue.submit(CancelUnsolicited("BROKER4", "D"))
    venue.enter("11=S|54=2|38=200")
    refill = public_order_id(2, 1)
    assert await heard(client, 279, 269, 278, 271) == [
        *("2 0 O4 0", "0 2 1 200", "2 0 O2 0", f"0 0 O{refill} 200")
    ]


@pytest.mark.parametrize(("symbol", "depth"), [("ABC", 0), ("ABC", 2), (OCC, 0)])
async def test_single_orders_always_add_up_to_the_levels(venue, feed, symbol, depth):
    live, clock, held, changes = LiveMarket(venue.engine), venue.engine.clock, {}, 0
    await feed.ask("V", md_request("R", "01", depth, [symbol], extra="266=N"))
    for step in range(40):
        clock.advance(STEP_NS)
        clock.freeze(False)
        live.catch_up()
        clock.freeze(True)
        if step == 20:
            venue.engine.reset()
        *updates, snapshot = await feed.ask("V", md_request("S", "01", depth, [symbol], kind=0))
        for entry in (entry for each in updates for entry in each.group(268)):
            assert (held.pop(entry[278], None) is None) == (entry[279] == "0")
            held |= {} if entry[279] == "2" else {entry[278]: entry}
            changes += 1
        levels = {f"{e[269]} {e[270]}": int(e[271]) for e in snapshot.group(268)}
        for entry in held.values():
            levels[f"{entry[269]} {entry[270]}"] -= int(entry[271])
        assert not any(levels.values())
    assert changes > 10


async def test_a_root_stands_for_its_series(venue, client):
    snapshots = await client.ask("V", md_request("R", "01", symbols=["ABC|167=OPT"]))
    expect(snapshots, f"35=W|55=ABC|48={OCC}|201=1|202=10.00", f"48={PUT}|201=0")
    venue.enter(f"11=A|55={PUT}|38=5|44=1.00|204=0")
    assert await heard(client, 48, 270) == [f"{PUT} 1.00"]
    expect(await client.ask("V", md_request("P", symbols=["ABC|167=OPT|201=0"])), f"48={PUT}")
    expect(await client.ask("V", md_request("N", symbols=["ABC|167=OPT|202=11"])), "35=Y|281=0")


async def test_a_subscriber_who_joins_in_a_halt_is_told(venue, client):
    venue.submit(SetPhase("ABC", Phase.HALTED))
    expect(await client.ask("V", md_request("S", kind=0)), "35=W")
    expect(await client.ask("V", md_request("R")), "35=W", "35=f|55=ABC|326=2|336=HALTED")


@pytest.mark.parametrize(
    ("request_text", "found"),
    [
        ("321=3|55=XYZ|207=XNYS|15=USD|336=CORE", ["XYZ"]),
        ("321=3|207=XNAS", []),
        ("321=0|55=XYZ|15=EUR", []),
        ("321=3|336=AFTER_HOURS", []),
        ("321=3|231=100", [OCC, PUT]),
        ("321=3|201=0|{underlyings}=1|311=ABC", [PUT]),
        ("321=3|{underlyings}=1|311=XYZ", []),
        ("321=3|{underlyings}=2|311=XYZ|311=ABC", []),
        ("321=3|48=037833100|22=1", []),
        ("321=3|106=Acme", []),
        ("321=0|55=XYZ|48=037833100|22=1|107=Shares", ["XYZ"]),
    ],
)
async def test_a_definition_requests_filters_are_applied_or_refused(client, request_text, found):
    count = 711 if client.begin_string == "FIX.4.4" else 146
    answers = await client.ask("c", "320=C|" + request_text.format(underlyings=count))
    expect(answers, *([f"48={each}" for each in found] or ["35=d|323=6"]))


async def test_filters_narrow_a_list_of_types_or_of_everything(join):
    client = await join("BROKER44")
    expect(await client.ask("c", "320=C|321=2|55=XYZ"), "167=CS")
    expect(await client.ask("x", "320=X|559=4|55=NA|167=OPT"), "560=0|393=2")
    expect(await client.ask("x", "320=X|559=3|336=LATE"), "560=2")
    expect(await client.ask("x", "320=X|559=0|107=Shares"), "560=1")


@pytest.mark.parametrize("unknown", ["336=AFTER_HOURS", "338=2"])
async def test_only_the_core_session_has_a_status(venue, client, unknown):
    refusal = "35=h|340=6|567=1" if client.begin_string == "FIX.4.4" else "35=j|379=T"
    expect(await client.ask("g", f"335=T|{unknown}|263=1"), refusal)
    expect(await client.ask("g", "335=T|336=DAY|338=1|339=3|263=1"), "35=h|336=DAY|339=2|340=2")
