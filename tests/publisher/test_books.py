"""Snapshots and updates of the book, trades and the identifiers."""

import random

import pytest

from simulator.config import SessionConfig
from simulator.model.commands import BustTrade, CancelUnsolicited, CorrectTrade, SetPhase
from simulator.model.market import Phase
from tests.support.venue import HOST, entries, expect, heard, md_request


def fill_book(venue):
    for number, text in enumerate(["38=50|44=10.01", "38=200", "38=100|44=9.99", "54=2|44=10.03"]):
        venue.enter(f"11=B{number}|{text}")


async def test_an_empty_book_is_a_snapshot_with_no_entries(feed):
    expect(await feed.ask("V", md_request("R", kind=0)), "35=W|262=R|55=ABC|268=0")


@pytest.mark.parametrize(
    ("depth", "expected"),
    [
        (0, ["0 10.01 50", "0 10.00 200", "0 9.99 100", "1 10.03 100"]),
        (2, ["0 10.01 50", "0 10.00 200", "1 10.03 100"]),
        (1, ["0 10.00 250", "1 10.03 100"]),
        (10**17, ["0 10.01 50", "0 10.00 200", "0 9.99 100", "1 10.03 100"]),
    ],
)
async def test_a_snapshot_has_the_depth_asked_for_and_no_sequel(venue, feed, depth, expected):
    fill_book(venue)
    feed.post("V", md_request("R", depth=depth, kind=0))
    assert await heard(feed) == expected
    venue.enter("11=S|54=2")
    assert await feed.barrier() == []


async def test_updates_put_trades_first_and_end_on_request(venue, feed):
    await feed.ask("V", md_request("R", extra="265=1"))
    venue.enter("11=A|38=300")
    venue.enter("11=B|54=2")
    assert await heard(feed) == ["0 0 10.00 300", "0 2 10.00 100", "1 0 10.00 200"]
    venue.enter("11=C|54=2|38=500")
    assert await heard(feed) == ["0 2 10.00 200", "2 0 10.00 0", "0 1 10.00 300"]
    assert await feed.ask("V", md_request("R", kind=2)) == []
    venue.enter("11=D")
    venue.submit(SetPhase("ABC", Phase.HALTED))
    assert await feed.barrier() == []


async def test_a_full_refresh_is_the_whole_picture_each_time(venue, feed):
    await feed.ask("V", md_request("R", extra="265=0"))
    for text in ["11=A", "11=B|44=9.99|38=200", "11=S|54=2|38=200|44=9.99", "11=T|54=2|44=10.02"]:
        venue.enter(text)
    venue.engine.reset()
    assert [entries(each) for each in await feed.barrier()] == [
        ["0 10.00 100"],
        ["0 10.00 100", "0 9.99 200"],
        ["0 9.99 100", "2 10.00 100", "2 9.99 100"],
        ["0 9.99 100", "1 10.02 100", "2 9.99 100"],
        [],
    ]


async def test_each_symbol_is_named_as_the_request_named_it(venue, feed):
    series = "ABC|167=OPT|200=203001|205=18|201=1|202=10"
    snapshots = await feed.ask("V", md_request("R", symbols=["XYZ", series, "ABC", "XYZ"]))
    expect(snapshots, "55=XYZ", f"55={series}", "55=ABC|167=")
    venue.enter("11=A|55=XYZ|44=50")
    venue.enter("11=B|55=PNY|44=0.40")
    expect(await feed.barrier(), "35=X|262=R|55=XYZ|270=50.00")


async def test_corrections_and_busts_name_their_trade(venue, feed):
    await feed.ask("V", md_request("R", "2"))
    for text in ["11=A|38=300", "11=S|54=2", "11=T|54=2|38=200"]:
        venue.enter(text)
    first, second = [int(each[278]) for each in await feed.barrier()]
    venue.submit(CorrectTrade(first, price=9_990_000))
    venue.submit(BustTrade(second))
    expect(await feed.barrier(), f"279=1|278={first}|270=9.99|271=100", f"279=2|278={second}")
    expect(await feed.ask("V", md_request("S", "2", kind=0)), f"268=1|299={first}|270=9.99")


async def test_nothing_hidden_shows(venue, feed):
    await feed.ask("V", md_request("R"))
    for number, text in enumerate(["111=0", "38=5000|21001=1", "38=500|21001=O", "59=3"]):
        venue.enter(f"11={number}|{text}")
    venue.enter("11=RPI|9416=7|44=10.001", "RLP1")
    assert await feed.barrier() == []
    venue.enter("11=RESERVE|38=900|111=100")
    feed.post("V", md_request("S", kind=0))
    assert await heard(feed) == ["0 0 10.00 100", "0 10.00 100"]


async def test_the_identifiers_change_only_when_their_state_does(venue, feed):
    consolidated = await venue.join("CQS1")
    await consolidated.ask("V", md_request("R", "L"))
    await feed.ask("V", md_request("R", "LR"))
    for name in "AB":
        venue.enter(f"11={name}|38=500|21001=O|44=9.96")
        venue.enter(f"11={name}|9416=7|44=9.96", "RLP1")
    venue.enter("11=C|9416=7|54=2|44=10.04", "RLP1")
    assert await heard(feed) == ["0 L", "0 R 1", "0 R 2"]
    feed.post("V", md_request("S", "LR", kind=0))
    assert await heard(feed) == ["L", "R 1", "R 2"]
    for name in "AB":
        venue.submit(CancelUnsolicited("BROKER4", name))
    venue.engine.reset()
    assert await heard(feed) == ["2 L", "2 R 1", "2 R 2"]
    assert await heard(consolidated) == ["0 L", "2 L"]


async def test_the_consolidated_feed_has_the_quote_which_a_halt_withdraws(venue):
    fill_book(venue)
    consolidated = await venue.join("CQS1")
    consolidated.post("V", md_request("R", depth=0))
    assert await heard(consolidated) == ["0 10.00 250", "1 10.03 100"]
    venue.enter("11=DEEP|44=9.98")
    assert await consolidated.barrier() == []
    venue.submit(SetPhase("ABC", Phase.HALTED))
    assert await heard(consolidated) == ["2 0 10.00 0", "2 1 10.03 0"]


@pytest.mark.parametrize(
    ("comp_id", "request_text", "reason"),
    [
        ("FEED1", md_request("R", symbols=["ABC", "NOPE"]), "0"),
        ("FEED1", md_request("R", symbols=["XYZ|167=OPT"]), "0"),
        ("FEED1", md_request("R", symbols=[]), "0"),
        ("FEED1", md_request("R", depth=-1), "5"),
        ("CQS1", md_request("R", extra="266=N"), "7"),
        ("FEED1", md_request("R", "06"), "8"),
        ("FEED1", md_request("R", ""), "8"),
        ("FEED1", md_request("R", kind=2), ""),
        ("BLIND", md_request("R"), "3"),
    ],
)
async def test_a_rejected_request_subscribes_to_nothing(venue, comp_id, request_text, reason):
    venue.gateway.add_session(SessionConfig(comp_id="BLIND", feed="none"))
    member = await venue.join(comp_id)
    expect(await member.ask("V", request_text), f"35=Y|262=R|281={reason}")
    venue.enter("11=A")
    assert await member.barrier() == []


async def test_a_subscription_ends_with_its_connection_and_is_never_resent(venue, feed):
    await feed.ask("V", md_request("R"))
    expect(await feed.ask("V", md_request("R")), "35=Y|281=1")
    await feed.logout()
    await feed.connect(HOST, venue.port)
    await feed.logon(reset=False)
    venue.enter("11=A")
    expect(await feed.ask("2", "7=1|16=0"), "35=4|123=Y")
    expect(await feed.ask("V", md_request("R")), "35=W|268=1")


@pytest.mark.parametrize("depth", [0, 1, 3])
async def test_updates_always_add_up_to_the_snapshot(venue, feed, depth):
    generator, book = random.Random(depth), {}
    await feed.ask("V", md_request("R", "01", depth))
    for number in range(200):
        side, size = generator.choice("12"), generator.choice([30, 100, 400])
        extra = generator.choice(["", "", "111=100", "111=0", "9303=N", "59=3", "9416=A"])
        price = generator.randint(994, 1006) / 100
        venue.enter(f"11={number}|54={side}|38={size}|44={price:.2f}|{extra}")
        if number % 70 == 69:
            venue.engine.reset()
        if number % 25 in (20, 24):
            venue.submit(SetPhase("ABC", Phase.HALTED if number % 25 == 20 else Phase.OPEN))
        *updates, snapshot = await feed.ask("V", md_request("S", "01", depth, kind=0))
        for entry in (entry for each in updates for entry in entries(each)):
            action, level, size = entry[0], *entry[2:].rsplit(" ", 1)
            assert (book.pop(level, None) is None) == (action == "0")
            book |= {} if action == "2" else {level: size}
        assert sorted(" ".join(each) for each in book.items()) == sorted(entries(snapshot))


async def test_the_consolidated_feed_leaves_out_what_it_does_not_carry(venue):
    fill_book(venue)
    venue.enter("11=A|9416=7|44=10.011", "RLP1")
    consolidated = await venue.join("CQS1")
    consolidated.post("V", md_request("R", "0R", depth=5))
    assert await heard(consolidated) == ["0 10.00 250"]
    venue.enter("11=B|9416=7|54=2|44=10.02", "RLP1")
    assert await consolidated.barrier() == []


@pytest.mark.parametrize(
    ("msg_type", "text", "answer", "refusal"),
    [
        ("V", md_request("R"), "35=W", "35=Y|281=1"),
        ("e", "324=R|55=ABC|263=1", "35=f", "35=j"),
        ("g", "335=R|263=1", "35=h", "35=j"),
    ],
)
async def test_a_reset_frees_a_subscription_s_id(venue, feed, msg_type, text, answer, refusal):
    await feed.ask(msg_type, text)
    venue.engine.reset()
    expect(await feed.ask(msg_type, text), answer)
    expect(await feed.ask(msg_type, text), refusal)
    for symbol in venue.engine.exchange.listings.instruments.singles:
        venue.submit(SetPhase(symbol, Phase.HALTED))
    assert len(await feed.barrier()) == 1
