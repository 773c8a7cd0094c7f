"""Mass quotes (35=i) and quote status (35=a) on the wire, as the stock dictionaries have them."""

from datetime import date

from simulator.model.commands import DefineInstrument, SuspendSymbol
from simulator.model.events import DepthChanged
from simulator.model.instruments import OptionSeries
from simulator.model.prices import DOLLAR
from tests.support import fix44
from tests.support.venue import CALL, OCC, expect, pairs

PUT = "ABC300118P00010000"
QUOTE = "132=1.00|133=1.10|134=10|135=20"


def quote_set(*entries, name="S", root="ABC", more=""):
    listed = "".join(f"299={each}|" for each in entries)
    return f"302={name}|311={root}|{more}304={len(entries)}|295={len(entries)}|{listed}"


def mass(*entries, head=""):
    return f"117=M|{head}|296=1|{quote_set(*entries)}"


async def status(maker, named="55=ABC"):
    """Each quote as its id, then the bid and the offer with their sizes."""
    _, *quotes = await maker.ask("a", named)
    return [" ".join(each.get(tag) or "-" for tag in (117, 132, 134, 133, 135)) for each in quotes]


async def test_it_is_acknowledged_once_and_before_an_entry_fills(venue, maker):
    venue.enter(f"11=S|{CALL}|54=2|38=4|44=1.00")
    answers = await maker.ask("i", mass(f"E1|{CALL}|{QUOTE}", f"E2|55={PUT}|133=2.00|135=5"))
    expect(answers, "35=b|117=M|297=0|296=", f"35=8|11=E1|{CALL}|54=1|32=4|31=1.00|151=6")
    assert await status(maker) == ["E1 1.00 6 1.10 20", "E2 - - 2.00 5"]


async def test_a_set_gives_the_root_and_the_message_gives_sizes(maker):
    series = CALL.removeprefix("55=ABC|")
    entries = f"E1|{series}|132=1.00|133=1.10|135=3", f"E2|55={PUT}|132=0|133=2.00"
    expect(await maker.ask("i", mass(*entries) + "293=7|294=8"), "297=0|296=")
    assert await status(maker) == ["E1 1.00 7 1.10 3", "E2 - - 2.00 8"]


async def test_zeros_withdraw_one_series_and_a_later_entry_replaces_an_earlier(maker):
    await maker.ask("i", mass(f"E1|55={OCC}|{QUOTE}", f"E2|55={PUT}|{QUOTE}"))
    entries = f"E3|55={OCC}|134=0|135=0", f"E4|55={PUT}|{QUOTE}", f"E5|55={PUT}|132=0.90|134=1"
    expect(await maker.ask("i", mass(*entries)), "297=0")
    assert await status(maker) == ["E5 0.90 1 - -"]


async def test_rejected_entries_are_listed_by_set_and_hold_up_no_others(maker):
    await maker.ask("S", f"117=OLD|55={PUT}|{QUOTE}")
    first = quote_set(f"E1|55={PUT}|132=1.10|133=1.00|134=1|135=1", f"E2|55={OCC}|{QUOTE}")
    second = quote_set(f"E3|55=XYZ300118C00010000|{QUOTE}", name="T", root="XYZ")
    third = quote_set(f"E4|55={PUT}|{QUOTE}", name="U", more="367=20300102-15:00:00|")
    (answer,) = await maker.ask("i", f"117=M|301=1|296=3|{first}{second}{third}")
    listed = "296=3|302=S|311=ABC|304=1|295=1|299=E1|368=7|302=T|311=XYZ|304=1|295=1|299=E3|368=1"
    assert answer.pairs()[answer.tags.index(296) : -1] == pairs(
        f"{listed}|302=U|311=ABC|304=1|295=1|299=E4"
    )
    assert answer[297] == "0"
    assert answer[58].startswith("BAD_QUOTE")
    assert answer[58].endswith("entry E1; 3 of 4 rejected")
    assert await status(maker) == ["E2 1.00 10 1.10 20", "OLD 1.00 10 1.10 20"]


async def test_it_is_rejected_if_every_entry_is_or_it_has_none(venue, maker):
    broker = await venue.join("BROKER1")
    expect(await broker.ask("i", mass(f"E|55={OCC}|{QUOTE}")), "297=5|300=9|299=E|368=9")
    (answer,) = await maker.ask("i", mass())
    assert (answer[297], answer[58].partition(":")[0]) == ("5", "MISSING_FIELD")
    assert await maker.ask("i", mass(f"E|55={OCC}|{QUOTE}", head="301=1")) == []


async def test_a_suspended_series_is_refused_alone(venue, maker):
    venue.submit(SuspendSymbol(OCC))
    (answer,) = await maker.ask("i", mass(f"E1|55={OCC}|{QUOTE}", f"E2|55={PUT}|{QUOTE}"))
    assert (answer[299], answer[58].partition(":")[0]) == ("E1", "SYMBOL_SUSPENDED")
    assert await status(maker) == ["E2 1.00 10 1.10 20"]


async def test_200_series_are_one_command(venue, maker):
    symbols = []
    for strike in range(11, 211):
        series = OptionSeries("ABC", date(2030, 1, 18), True, strike * DOLLAR)
        venue.submit(DefineInstrument(series))
        symbols.append(series.symbol)
    batches = []
    venue.engine.consumers.append(batches.append)
    entries = [f"E{place}|55={symbol}|{QUOTE}" for place, symbol in enumerate(symbols)]
    expect(await maker.ask("i", mass(*entries)), "297=0|296=")
    (events,) = filter(None, batches)
    assert sum(isinstance(each, DepthChanged) for each in events) == 400
    assert len(await status(maker)) == 200


async def test_status_of_one_series_of_a_class_and_of_nothing(venue, maker):
    await maker.ask("i", mass(f"E1|55={OCC}|{QUOTE}", f"E2|55={PUT}|{QUOTE}"))
    expect(await maker.ask("a", f"117=ASK|{CALL}"), "35=b|117=ASK|297=0", "35=S|117=E1|201=1")
    assert len(await status(maker, "55=ABC|167=OPT")) == 2
    expect(await (await venue.join("MM2")).ask("a", CALL), "35=b|297=5|300=5")
    expect(await maker.ask("a", "55=NOPE"), "35=b|297=5|300=1")


async def test_in_fix44(venue):
    venue.gateway.add_session(venue.gateway.configs["MM1"].model_copy(update={"dialect": "fix44"}))
    async with await fix44.Member44.logged_on("127.0.0.1", venue.port, "MM1") as maker:
        entries = f"E1|{fix44.CALL}|{QUOTE}", f"E2|55={PUT}|132=1.005|134=1"
        expect(await maker.ask("i", mass(*entries)), "35=b|117=M|297=0|299=E2|368=8")
        unnamed = f"117=M|296=1|302=S|304=2|295=2|299=E3|{QUOTE}|299=E4|48={PUT}|22=8|134=0"
        expect(await maker.ask("i", unnamed), "35=b|297=0|304=1|299=E3")
        expect(
            await maker.ask("a", "649=R|55=ABC"),
            f"35=AI|649=R|117=E1|297=8|55=ABC|541=20300118|201=1|{QUOTE}",
        )
        expect(await maker.ask("a", f"649=R|55={PUT}"), "35=AI|649=R|297=9")
        expect(await maker.ask("a", "55=ABC|263=1"), "35=AI|297=5")
