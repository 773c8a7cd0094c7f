"""A member sees and touches only its own orders, and its text forges nothing."""

import logging
import time
from urllib.parse import quote

import pytest

from simulator.fix.timestamps import format_timestamp
from simulator.toolkit.fix_client import FixClientError
from tests.support.acceptance import ORDER, wire
from tests.support.answers import refused
from tests.support.venue import OCC, expect


@pytest.mark.parametrize("comp_id", ["BROKER2", "PILLAR1", "DROP1", "FEED1"])
async def test_anothers_order_looks_like_no_order(join, comp_id):
    owner = await join("BROKER1")
    (accepted,) = await owner.ask("D", "11=A|38=700|1=PRIVATE")
    other, ids = await join(comp_id), f"37={accepted[37]}|55=ABC|54=1"
    for msg_type, text, answer in (
        ("F", f"11=B|41=A|{ids}", "35=9|37=NONE|39=8"),
        ("G", f"11=C|41=A|{ids}", "35=9|37=NONE|39=8"),
        ("H", f"11=A|{ids}", "35=8|37=NONE|39=8|1=|38="),
    ):
        expect(await other.ask(msg_type, text), answer)
    expect(await owner.ask("H", "11=A"), "39=0|151=700")


async def test_no_member_acts_under_anothers_mpid(join):
    owner, broker, pillar, maker = [await join(n) for n in ("BROKER1", "BROKER2", "PILLAR1", "MM1")]
    await owner.ask("D", "11=A")
    await broker.ask("D", "11=A")
    for member, msg_type, text in (
        (broker, "D", "11=B"),
        (broker, "G", "11=C|41=A|44=10.01"),
        (broker, "G", "11=D|41=A|38=50"),
        (pillar, "D", "11=B"),
        (pillar, "F", "11=C|37=9"),
        (maker, "S", f"117=Q|55={OCC}|132=1|134=1"),
    ):
        (answer,) = await member.ask(msg_type, f"115=BRK1|{text}")
        assert answer[58].startswith("FOREIGN_MPID"), answer
    expect(await owner.ask("D", "11=B"), "150=0")


async def test_bulk_cancels_and_quote_cancels_stop_at_the_member(join, api):
    owner, pillar, maker, rival = [await join(n) for n in ("BROKER1", "PILLAR1", "MM1", "MM2")]
    await owner.ask("D", "11=A")
    await maker.ask("S", f"117=Q|55={OCC}|132=1|134=7")
    for code in range(1, 11):
        await pillar.ask("F", f"11=B{code}|37={code}")
    await rival.ask("Z", "117=Q|298=4|295=0")
    await rival.ask("S", f"117=Q|55={OCC}|132=0|134=0")
    expect(await owner.ask("D", "11=B"), "150=0")
    assert (await api("GET", "/api/symbols/ABC300118C00010000/book"))["bids"][0]["size"] == 7


async def test_a_fill_and_a_drop_copy_tell_nothing_of_the_other_side(join):
    drop, buyer, seller = [await join(n) for n in ("DROP1", "BROKER1", "BROKER2")]
    await seller.ask("D", "11=THEIRS|54=2|1=PRIVATE")
    heard = [*await buyer.ask("D", "11=A"), *await drop.barrier()]
    expect(heard, *["11=A|150=0", "11=A|150=2"] * 2)
    assert not any(word in repr(heard) for word in ("THEIRS", "PRIVATE", "BROKER2", "BRK2"))


async def test_text_forges_no_field(join, api):
    broker = await join("BROKER1")
    inside = "x\x0139=2\x0111=B"
    broker.send_bytes(
        wire(f"8=FIX.4.2|35=D|{header(broker)}{ORDER}354={len(inside)}|355={inside}|")
    )
    expect(await broker.barrier(), "11=id|39=0")
    for route, body in (
        ("POST /api/orders/BROKER1", {"fields": {"11": inside}}),
        ("PUT /api/members/BROKER1", {"mpid": inside}),
        ("PUT /api/symbols/ABC/away-quotes", [{"market": inside}]),
        ("PUT /api/symbols/A%0139=2", {"previous_close": "1"}),
    ):
        with refused(422):
            await api(*route.split(), body)


def header(client):
    client.next_out += 1
    now = format_timestamp(time.time())
    return f"34={client.next_out - 1}|49={client.comp_id}|52={now}|56=XNYS|"


async def test_text_forges_no_log_line(server, join, http, caplog):
    caplog.set_level(logging.INFO)
    forged = "x\r\nINFO forged\x1b[2J\x85"
    broker = await join("BROKER1")
    await broker.ask("3", f"45=1|58={forged}")
    await broker.ask("j", f"372=8|380=0|58={forged}")
    await broker.ask(forged, "")
    with pytest.raises(FixClientError):
        await join(forged)
    await http(server, f"PUT /api/sessions/{quote(forged)}", "{}")
    assert sum("forged" in line for line in caplog.messages) >= 3
    assert all(line.isprintable() for line in caplog.messages)
