"""What scenarios do not show: the tags on the wire, and requests that are wrongly made."""

import pytest

from tests.support.fix44 import Member44
from tests.support.venue import CALL, HOST, OCC, entries, expect, md_request

PUT = "ABC300118P00010000"
QUOTE = "132=1.00|133=1.10|134=10|135=20"
SIDES = "552=2|54=1|11=A|38=10|47=A|9202=P|54=2|11=C|38=10|47=P"


def pair(sides=SIDES, common=f"{CALL}|40=2|44=1.05"):
    return f"548=X|549=1|550=0|{sides}|{common}|60=20300102-14:30:00"


async def quoted(feed, symbol=OCC):
    (snapshot,) = await feed.ask("V", md_request("S", "01", symbols=[symbol], kind=0))
    return entries(snapshot)


async def test_a_quote_is_acknowledged_before_its_side_fills(venue, maker, feed):
    venue.enter(f"11=S|{CALL}|54=2|38=4|44=1.00")
    expect(
        await maker.ask("S", f"117=Q|{CALL}|{QUOTE}"),
        "35=b|117=Q|297=0",
        f"35=8|11=Q|150=1|{CALL}|54=1|38=10|44=1.00|47=P|32=4|151=6|204=",
    )
    assert await quoted(feed) == ["0 1.00 6", "1 1.10 20"]
    assert await quoted(feed, CALL.removeprefix("55=")) == ["0 1.00 6", "1 1.10 20"]


@pytest.mark.parametrize(
    ("text", "code", "words"),
    [
        (f"55=ABC|{QUOTE}", "1", "ABC is not an option series"),
        (f"55={OCC}", "7", "BAD_QUOTE"),
        (f"55={OCC}|132=1.00", "", "BidSize(134)"),
        (f"55={OCC}|135=5", "", "OfferPx(133)"),
        (f"55={OCC}|132=1.00|134=1.5", "", "BidSize(134)=1.5"),
        (f"55={OCC}|132=0|134=5", "8", "BAD_PRICE"),
        (f"55={OCC}|132=1.005|134=5", "8", "OPTION_OFF_TICK"),
        (f"55={OCC}|132=1.00|134=5000001", "3", "ORDER_TOO_LARGE"),
        (f"55={OCC}|{QUOTE}|62=20300102-15:00:00", "", "ValidUntilTime(62)"),
        (f"55={OCC}|{QUOTE}|15=EUR", "", "Currency(15)"),
        (f"115=BRK1|55={OCC}|{QUOTE}", "9", "FOREIGN_MPID"),
    ],
)
async def test_a_bad_quote_is_rejected_and_the_last_stands(maker, feed, text, code, words):
    await maker.ask("S", f"117=GOOD|{CALL}|{QUOTE}")
    answers = await maker.ask("S", f"{text}|117=BAD")
    expect(answers, f"35=b|117=BAD|297=5|300={code}")
    assert words in answers[0][58]
    assert await quoted(feed) == ["0 1.00 10", "1 1.10 20"]


@pytest.mark.parametrize(("level", "answered"), [(0, []), (1, ["BAD"]), (2, ["GOOD", "BAD"])])
async def test_the_response_level_says_what_is_answered(maker, level, answered):
    maker.post("S", f"117=GOOD|301={level}|{CALL}|{QUOTE}")
    maker.post("S", f"117=BAD|301={level}|{CALL}")
    assert [each[117] for each in await maker.barrier()] == answered


@pytest.mark.parametrize(
    ("msg_type", "text", "status", "left"),
    [
        ("Z", f"298=1|295=1|{CALL}", 1, [PUT]),
        ("Z", f"298=1|295=2|55={OCC}|55={PUT}", 1, []),
        ("Z", "298=2|295=1|55=[N/A]|167=OPT", 2, []),
        ("Z", "298=3|295=1|55=[N/A]|311=ABC", 3, []),
        ("Z", "298=4|295=0", 4, []),
        ("S", f"{CALL}|132=0|133=0|134=0|135=0", 1, [PUT]),
        ("Z", f"298=1|295=2|55={OCC}|55=NOPE", 5, [OCC, PUT]),
        ("Z", "298=2|295=1|55=[N/A]|167=CS", 5, [OCC, PUT]),
        ("Z", "298=1|295=0", 5, [OCC, PUT]),
    ],
)
async def test_each_way_to_cancel_quotes(maker, feed, msg_type, text, status, left):
    for symbol in (OCC, PUT):
        await maker.ask("S", f"117=Q|55={symbol}|{QUOTE}")
    expect(await maker.ask(msg_type, f"117=Z|{text}"), f"35=b|117=Z|297={status}")
    assert [symbol for symbol in (OCC, PUT) if await quoted(feed, symbol)] == left


async def test_only_those_who_ask_hear_of_a_cube(venue, broker, maker, feed):
    await maker.ask("V", md_request("N", "C", symbols=[OCC]))
    await feed.ask("V", md_request("N", "01", symbols=[OCC]))
    accepted = await broker.ask("s", pair())
    expect(accepted, "11=A|150=0|54=1|47=A", "11=C|150=0|54=2|47=P")
    auction = accepted[0][37]
    expect(await maker.barrier(), f"35=R|21006={auction}|55={OCC}|54=1|38=10|44=1.05|126=|11=")
    venue.advance_ms(750)
    (end,) = await maker.barrier()
    assert (end[21006], end[38], end[126]) == (auction, "0", end[60])
    assert await feed.barrier() == []
    consolidated = await venue.join("CQS1")
    expect(await consolidated.ask("V", md_request("N", "C", symbols=[OCC])), "35=W|268=0")
    expect(await maker.ask("V", md_request("N", "C", symbols=[OCC], kind=2)))
    expect(await maker.ask("s", pair()), "150=0", "150=0")
    assert await consolidated.barrier() == []


@pytest.mark.parametrize(
    ("text", "code"),
    [
        (pair(SIDES.replace("54=2", "54=1")), "BAD_PAIR"),
        (pair(SIDES.replace("38=10|47=P", "38=9")), "BAD_PAIR"),
        (pair(SIDES.replace("47=A|9202=P", "47=P")), "BAD_PAIR"),
        (pair(SIDES.replace("47=P", "204=0")), "CUBE_CONTRA"),
        (pair(SIDES.replace("38=10|47=A", "47=A")), "MISSING_FIELD"),
        (pair(SIDES.replace("9202=P", "9202=Q")), "UNSUPPORTED_INSTRUCTION"),
        (pair(SIDES.replace("9202=P", ""), f"{CALL}|40=2|44=1.05|21005=Y"), "BAD_COMBINATION"),
        (pair(common=f"{CALL}|40=2|44=1.05|21006=1"), "BAD_COMBINATION"),
        (pair(common=f"{CALL}|40=1"), "BAD_PAIR"),
        (pair(common="55=ABC|40=2|44=10.00"), "UNKNOWN_SYMBOL"),
    ],
)
async def test_a_bad_pair_is_rejected_on_both_sides(broker, text, code):
    reports = await broker.ask("s", text)
    expect(reports, "11=A|150=8", "11=C|150=8")
    assert [each[58].partition(":")[0] for each in reports] == [code, code]


@pytest.mark.parametrize("contra", ["", "|204=8", "|47=A|204=2"])
async def test_anyone_but_a_customer_may_be_the_contra_of_a_cube(broker, contra):
    reports = await broker.ask("s", pair(SIDES.replace("|47=P", contra)))
    expect(reports, "11=A|150=0", "11=C|150=0")


async def test_a_capacity_that_the_origin_gives_is_not_reported(broker):
    expect(await broker.ask("D", f"11=A|{CALL}|44=1.00|204=0"), "150=0|47=|528=|204=")
    reports = await broker.ask("D", f"11=P|{CALL}|54=2|44=1.00|204=1")
    expect(reports, "150=0|47=|528=|204=", "11=P|150=4|47=")


async def test_a_pair_needs_two_sides_with_their_own_ids(broker):
    expect(await broker.ask("s", pair("552=1|54=1|11=A|38=10")), "35=j|379=X")
    await broker.ask("D", "11=C")
    expect(await broker.ask("s", pair()), "11=C|150=8|103=6", "11=A|150=8")


@pytest.mark.parametrize(
    ("text", "kind", "listed"),
    [
        ("321=3", 4, ["ABC", "XYZ", "PNY", "FIFO", OCC, PUT]),
        ("321=3|55=ABC", 4, ["ABC", OCC, PUT]),
        ("321=3|55=ABC|167=OPT", 4, [OCC, PUT]),
        ("321=3|201=0|202=10.0", 4, [PUT]),
        (f"321=3|55={PUT}", 4, [PUT]),
        ("321=0|55=ABC", 1, ["ABC"]),
        (f"321=1|{CALL}", 1, [OCC]),
    ],
)
async def test_definitions_are_listed(broker, text, kind, listed):
    answers = await broker.ask("c", f"320=R|{text}")
    expect(answers, *(f"35=d|320=R|323={kind}|393={len(listed)}|48={each}" for each in listed))
    assert len({each[322] for each in answers}) == len(listed)


async def test_a_series_is_defined_by_its_fields_until_it_expires(venue, broker):
    expect(await broker.ask("c", "320=T|321=2"), "323=3|167=CS", "323=3|167=OPT")
    request = f"320=R|321=0|55={OCC}"
    expect(await broker.ask("c", request), f"{CALL}.00|231=100|207=XNYS")
    venue.set_time("2030-01-19T09:00")
    for text in (request, "320=R|321=0", "320=R|321=3|55=NOPE", "320=R|321=1|55=ABC|167=OPT"):
        expect(await broker.ask("c", text), "35=d|323=6|393=0|55=")


async def test_a_series_added_by_the_control_api_trades(api, log_on):
    symbol = "XYZ300215P00047500"
    await api("PUT", f"/api/symbols/{symbol}", {"specialist": "BROKER2"})
    specialist = await log_on("BROKER2")
    specialist.send("S", {117: "Q", 55: symbol, 132: "3.10", 134: "5"})
    expect(await specialist.barrier(), "297=0")
    order = {"11": "S", "55": symbol, "54": "2", "38": "2", "40": "1"}
    await api("POST", "/api/orders/BROKER1", {"fields": order})
    (bid,) = (await api("GET", f"/api/symbols/{symbol}/book"))["bids"]
    assert (bid["cl_ord_id"], bid["size"], bid["display_price"]) == ("Q", 3, "3.10")


async def test_a_cube_may_be_asked_for_on_the_pair(venue, broker):
    text = pair(SIDES.replace("9202=P", ""), f"{CALL}|40=2|44=1.05|9202=P")
    expect(await broker.ask("s", text), "11=A|150=0", "11=C|150=0")
    venue.advance_ms(750)
    expect(await broker.barrier(), "150=2|31=1.05", "150=2|31=1.05")


async def test_a_gtc_order_outlasts_a_disconnection_but_not_a_mass_cancel(venue):
    keys = {"dialect": "fix44", "cancel_on_disconnect": "all"}
    venue.gateway.add_session(venue.gateway.configs["BROKER1"].model_copy(update=keys))
    async with await Member44.logged_on(HOST, venue.port, "BROKER1") as broker:
        expect(await broker.ask("D", f"11=DAY|55={OCC}|44=1.00"), "150=0")
        stop = f"11=GTC|55={OCC}|40=4|44=1.00|99=1.20|59=1"
        expect(await broker.ask("D", stop), "150=0|40=4|99=1.20|59=1")
        await broker.logout()
    async with await Member44.logged_on(HOST, venue.port, "BROKER1") as broker:
        answers = await broker.ask("q", "11=ALL|530=7|60=20300102-14:30:00")
        expect(answers, "11=GTC|150=4", "35=r|533=1")
