"""Market data, reference data, quotes and crosses on FIX 4.4."""

import pytest

from tests.support.fix44 import CALL, TIME, Member44
from tests.support.venue import OCC, entries, expect, md_request


@pytest.fixture
async def maker(api, join):
    await api("PUT", "/api/sessions/MM1", {"dialect": "fix44"})
    return await join("MM1", Member44)


async def test_market_data_and_status(api, join, client):
    other = await join("BROKER1")
    await other.ask("D", "11=A|38=200")
    (snapshot,) = await client.ask("V", md_request("M"))
    assert (snapshot[35], entries(snapshot)) == ("W", ["0 10.00 200"])
    await other.ask("D", "11=B|54=2")
    (update,) = await client.barrier()
    assert entries(update) == ["0 2 10.00 100", "1 0 10.00 100"]
    expect(await client.ask("V", md_request("N", symbols=["NOPE"])), "35=Y|281=0")
    expect(await client.ask("e", f"324=E|{CALL}|263=0"), f"35=f|326=17|{CALL}")
    expect(await client.ask("g", "335=G|263=0"), "35=h|340=2")
    await api("PUT", "/api/symbols/ABC/phase", {"phase": "halted"})
    expect((await client.barrier())[:1], "35=f|55=ABC|326=2")


async def test_a_definition_names_a_series_in_fields_that_an_order_can_use(client):
    (series,) = await client.ask("c", f"320=C|321=0|{CALL}")
    expect([series], f"35=d|323=1|48={OCC}|461=OCXXXX|541=20300118|205=|393=")
    named = "|".join(f"{tag}={series[tag]}" for tag in (55, 48, 22, 461, 167, 200, 541, 201, 202))
    expect(await client.ask("D", f"11=A|{named}|38=5|44=1.00"), f"150=0|{named}")
    expect(await client.ask("c", "320=C|321=2"), "323=1|167=CS", "323=1|167=OPT")
    expect(await client.ask("c", "320=C|321=0|55=NOPE"), "323=6")


async def test_a_security_list_comes_in_fragments(api, client):
    for number in range(100):
        await api("PUT", f"/api/symbols/S{number}", {"previous_close": "5"})
    listed = {each["symbol"] for each in await api("GET", "/api/symbols")}
    first, last = await client.ask("x", "320=X|559=4")
    expect([first, last], f"560=0|893=N|146=100|393={len(listed)}", "893=Y")
    assert {entry[48] for each in (first, last) for entry in each.group(146)} == listed
    expect(await client.ask("x", f"320=X|559=0|{CALL}"), f"146=1|48={OCC}")
    expect(await client.ask("x", "320=X|559=1|461=FXXXXX"), "560=2|146=")


async def test_a_quote_gets_a_status_report_and_its_cancel_an_acknowledgement(maker, client):
    quote = f"{CALL}|132=1.00|133=1.10|134=10|135=10"
    expect(await maker.ask("S", f"117=Q|{quote}"), f"35=AI|117=Q|297=0|{CALL}")
    expect(await client.ask("S", f"117=Q|{quote}"), "35=AI|297=5|300=")
    await client.ask("D", f"11=A|{CALL}|38=5|44=1.10")
    expect(await maker.barrier(), "150=F|11=Q|54=2|32=5|541=20300118|528=P")
    assert (await maker.ask("Z", "117=Z|298=4"))[-1].fields.items() >= {(35, "b"), (297, "4")}


async def test_each_side_of_a_cross_keeps_its_own_parties(client):
    agency = "54=1|11=X|453=1|448=ONE|447=D|452=3|38=60|528=A|9202=P"
    contra = "54=2|11=Y|453=2|448=TWO|452=1|448=THREE|452=4|38=60|528=P"
    text = f"548=P|549=2|550=0|552=2|{agency}|{contra}|{CALL}|{TIME}|40=2|44=1.05"
    reports = await client.ask("s", text)
    expect(reports[:2], f"150=0|11=X|453=1|448=ONE|{CALL}", "150=0|11=Y|453=2|448=THREE|528=P")


async def test_next_expected_msg_seq_num_stands_for_a_resend_request(server, join, client):
    await client.ask("D", "11=A")
    await client.logout()
    await (await join("BROKER1")).ask("D", "11=S|54=2")
    missed = client.next_in
    await client.connect(server.host, server.fix_port)
    reply = await client.logon(reset=False, extra={789: missed})
    assert (int(reply[34]), int(reply[789])) == (missed + 1, client.next_out)
    expect(await client.barrier(), f"34={missed}|43=Y|150=F", f"35=4|36={missed + 2}")


async def test_a_fault_fires_on_a_message_that_only_fix_44_has(api, client):
    await api("POST", "/api/sessions/BROKER44/faults", {"kind": "duplicate", "msg_type": "r"})
    expect(await client.ask("q", f"11=Q|530=7|{TIME}"), "35=r|43=", "35=r|43=Y")
