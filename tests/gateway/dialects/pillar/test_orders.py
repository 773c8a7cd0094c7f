import re

import pytest

from simulator.control.client import ControlClient
from simulator.journal.database import Database
from simulator.server import Server
from tests.support.pillar import Adapter
from tests.support.venue import expect

QUOTES = "/api/symbols/ABC/away-quotes"


def offer(price):
    return [{"market": "ARCX", "bid": "9.95", "bid_size": 100, "ask": price, "ask_size": 100}]


async def test_a_report_echoes_the_order_and_adds_pillar_fields(api, pillar):
    await api("POST", "/api/clock", {"set": "2030-01-02T09:30:01.000002", "freeze": True})
    sent = "11=A|116=DESK|1=ACCT|54=5|114=N|5700=LOCB|528=R|7928=0|9303=R|20001=0|20003=0|20013=1"
    (ack,) = await pillar.ask("D", f"{sent}|50=MM|57=RET|58=note|9448=B1|20012=OMS")
    added = "20004=10.00|20005=0|20006=0|20010=20300102-14:30:01.000002000"
    expect([ack], f"35=8|150=0|115=PLR1|57=MM|59=0|386=1|336=2|{sent}|{added}|6=|47=|9483=")
    assert re.fullmatch(r"\d{8}-\d\d:\d\d:\d\d\.\d{9}", ack[20009])


@pytest.mark.parametrize("sent", ["59=7|40=2", "18=f|59=3", "9416=A", "18=N", "336=6", "9403=0"])
async def test_instructions_come_back_as_they_were_sent(pillar, sent):
    expect((await pillar.ask("D", f"11=A|{sent}"))[:1], f"150=0|{sent}")


@pytest.mark.parametrize(
    ("fault", "answer"),
    [
        ("59=", "35=3|373=1|371=59"),
        ("528=", "35=3|373=1|371=528"),
        ("386=|336=", "35=3|373=1|371=386"),
        ("386=2", "35=3|371=386"),
        ("386=0|336=", "150=8|58=BAD_VALUE: send 386=1 and one 336"),
        ("115=", "150=8|58=MISSING_FIELD: OnBehalfOfCompID(115)"),
        ("115=BRK1", "150=8|58=FOREIGN_MPID: send 115=PLR1"),
        ("115=ZZZZ", "150=8|58=FOREIGN_MPID: send 115=PLR1"),
        ("54=5", "150=8|58=MISSING_FIELD: LocateReqd(114)"),
        ("54=6", "150=8|58=MISSING_FIELD: LocateReqd(114)"),
        ("336=1", "150=8|58=UNSUPPORTED_INSTRUCTION: early session,"),
        ("20001=1", "150=8|58=UNSUPPORTED_INSTRUCTION: 20001"),
        ("20003=1", "150=8|20003=1|20004=10.00"),
        ("20003=2", "150=8|20003=2|20004=10.00"),
        ("20002=3", "150=8|20002=3|20004=10.00"),
        ("18=y", "150=8|18=y"),
        ("11=" + "X" * 21, "150=8|58=BAD_VALUE: ClOrdID over 20 characters"),
        ("11=" + "X" * 20, "150=0"),
    ],
)
async def test_what_an_order_needs(pillar, fault, answer):
    expect(await pillar.ask("D", f"11=A|{fault}"), answer)


async def test_an_rlp_may_name_its_mnemonic(api, pillar):
    rlp = {"mpid": "PLR1", "roles": ["slp", "rlp"], "rlp_symbols": ["ABC"], "rlp_mnemonic": "PLRR"}
    await api("PUT", "/api/members/PILLAR1", rlp)
    expect(await pillar.ask("D", "11=A|115=PLRR|9416=7|44=9.951"), "150=0|115=PLRR")


async def test_fills_have_a_deal_id_and_a_liquidity_indicator(api, pillar, join):
    await pillar.ask("D", "11=REST|54=2|44=10.04")
    fills = (await pillar.ask("D", "11=TAKE|38=200|44=10.05"))[1:]
    trades = [str(each["trade_id"]) for each in await api("GET", "/api/trades")]
    assert sorted((each[11], each[9730], each[9483], each[30]) for each in fills) == [
        ("REST", "A", trades[0], "XNYS"),
        ("TAKE", "R", trades[0], "XNYS"),
        ("TAKE", "X", trades[1], "ARCX"),
    ]


async def test_the_acknowledgement_has_the_working_price(pillar):
    """Rule 7.31(e)(1): it works at the away offer of 10.05, and is displayed a tick below."""
    expect(await pillar.ask("D", "11=A|44=10.07|9303=N"), "150=0|44=10.07|20004=10.05|20006=1")


@pytest.mark.parametrize("subscribed", [True, False])
async def test_priority_updates_go_to_those_who_ask(api, knock, subscribed):
    client, _ = await knock(f"95=3|96=0{subscribed:d}T")
    (ack,) = await client.ask("D", "11=A|44=10.07|9303=N")
    await api("PUT", QUOTES, offer("10.10"))
    updates = await client.barrier()
    expect(updates, *[f"11=A|37={ack[37]}|150=0|20007=3|20004=10.07|20006=0"] * subscribed)
    assert ack[17] not in [each[17] for each in updates]


async def test_the_exec_ids_of_priority_updates_repeat_in_a_new_run_only(config, tmp_path):
    async def run(folder, prices):
        database = Database(tmp_path / folder)
        async with Server(config, database=database) as server, Adapter("PILLAR1") as client:
            api = ControlClient(server.host, server.http_port).request
            await api("POST", "/api/clock", {"set": "2030-01-02T10:00:00", "freeze": True})
            await api("PUT", "/api/sessions/PILLAR1/sequence-numbers", {"next_in": 1})
            await client.connect(server.host, server.fix_port)
            await client.ask("A", "95=3|96=01T")
            if not server.engine.journal.resumed:
                await client.ask("D", "11=A|44=10.09|9303=N")
            for price in prices:
                await api("PUT", QUOTES, offer(price))
            return [each[17] for each in await client.barrier()]

    rising = ("10.06", "10.07", "10.08")
    first = await run("one", rising)
    assert await run("two", rising) == first
    after_restart = await run("one", ("10.09", "10.10"))
    assert len({*first, *after_restart}) == 5


async def test_an_option_order_that_goes_back_to_its_limit_has_a_priority_update(api, knock):
    client, _ = await knock("95=3|96=01T")
    quotes = "/api/symbols/ABC300118C00010000/away-quotes"
    stale = {"market": "CBOE", "ask": "0.95", "ask_size": 10, "fill_size": 4, "stale": True}
    await api("PUT", quotes, [stale])
    await client.ask("D", "11=A|55=ABC300118C00010000|38=10|44=1.00")
    await api("PUT", quotes, [])
    expect(await client.barrier(), "11=A|150=0|20007=3|20004=1.00|20006=0")


async def test_a_priority_update_does_not_go_the_way_of_the_request_that_caused_it(knock):
    client, _ = await knock("95=3|96=01T")
    await client.ask("D", "11=A|116=ONE|38=300|111=100")
    *_, update = await client.ask("D", "11=B|116=TWO|54=2")
    expect([update], "11=A|20007=3|116=ONE|129=ONE")


async def test_a_refill_of_an_earlier_connections_order_is_a_priority_update(knock, pillar, join):
    await pillar.ask("D", "11=A|38=300|111=100")
    await pillar.logout()
    client, _ = await knock("95=3|96=01T", seq_num=pillar.next_out)
    await (await join("BROKER1")).ask("D", "11=S|54=2")
    expect(await client.barrier(), "150=1|20007=", "150=0|39=1|20007=3|14=100|151=200")


async def test_the_logons_stp_is_the_default_and_its_cancel_is_exec_type_c(api, knock):
    client, _ = await knock("95=3|96=00N")
    await api("POST", "/api/reset")
    await client.ask("D", "11=A")
    _, cancel = await client.ask("D", "11=B|54=2|7928=0")
    expect([cancel], "11=B|150=C|39=4|151=0")
    assert cancel[58].startswith("STP_CANCEL_NEWEST: ")
    assert len(cancel[58]) <= 40
    expect(await client.ask("D", "11=C|54=2|7928=T"), "150=0", "150=2", "150=2")


async def test_the_close_is_done_for_day_and_so_not_taken_for_stp(api, pillar):
    await pillar.ask("D", "11=A")
    await api("PUT", "/api/symbols/ABC/phase", {"phase": "closed"})
    expect(await pillar.barrier(), "150=3|39=3")


async def test_a_lower_size_keeps_time_priority(api, pillar, join):
    await pillar.ask("D", "11=A|55=FIFO|44=20|38=300")
    broker = await join("BROKER1")
    await broker.ask("D", "11=B|55=FIFO|44=20")
    expect(await pillar.ask("G", "11=A2|41=A|55=FIFO|44=20|38=200"), "150=5|41=A|38=200")
    await broker.ask("D", "11=S|55=FIFO|44=20|54=2")
    expect(await pillar.barrier(), "11=A2|150=1")


async def test_a_cancel_with_41_is_for_one_order_whatever_its_order_id(pillar, resting):
    (ack,) = await pillar.ask("D", "11=A")
    await pillar.ask("D", "11=B")
    assert ack[37] == "1"
    expect(await pillar.ask("F", "11=C|41=A|37=1|55=ABC|54=1"), "150=4|41=A")
    assert await resting() == ["B"]


@pytest.mark.parametrize(
    ("sent", "code"),
    [
        ("41=NONE|55=ABC|54=1", "UNKNOWN_ORDER"),
        ("41=A|55=ABC", "MISSING_FIELD"),
        ("41=A|55=ABC|54=1|115=BRK1", "FOREIGN_MPID"),
        ("", "MISSING_FIELD"),
        ("37=6", "BAD_VALUE"),
        ("37=9|115=BRK1", "FOREIGN_MPID"),
        ("37=9|55=NOPE", "UNKNOWN_SYMBOL"),
        ("37=2|54=8", "UNSUPPORTED_INSTRUCTION"),
    ],
)
async def test_cancel_rejects(pillar, resting, sent, code):
    await pillar.ask("D", "11=A")
    (reject,) = await pillar.ask("F", f"11=C|{sent}")
    expect([reject], "35=9|11=C|434=1")
    assert reject[58].startswith(f"{code}: ")
    assert len(reject[58]) <= 40
    assert len(reject[20009]) == len(reject[20010]) == 27
    assert await resting() == ["A"]
