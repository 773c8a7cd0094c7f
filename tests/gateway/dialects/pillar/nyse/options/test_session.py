"""What the session layer shares with the equities dialect is tested in the directory above."""

import pytest

from simulator.config import SessionConfig
from simulator.toolkit.fix_client import FixClientError
from tests.support.pillar import log_out
from tests.support.venue import CALL, OCC, expect


@pytest.mark.parametrize(
    ("asked", "granted"), [("", "00T0"), ("95=4|96=12C8", "12C8"), ("95=4|96=20N0", "20N0")]
)
async def test_logon(knock, asked, granted):
    _, reply = await knock(asked)
    expect([reply], f"35=A|49=AMXO|56=AMEX1|95=4|96={granted}|553=AMEX1|554=|789=2|1409=0")


@pytest.mark.parametrize(
    ("text", "status", "words"),
    [
        ("554=wrong", "5", ""),
        ("95=3|96=00T", "4", "95=4"),
        ("95=4|96=00D0", "4", "T, N, O or C"),
        ("95=4|96=30T0", "4", "95=4"),
        ("95=4|96=00T4", "4", "no BOLD"),
        ("141=Y", "4", "141"),
        ("108=61", "4", "108"),
    ],
)
async def test_a_bad_logon(knock, text, status, words):
    _, answer = await knock(text)
    expect([answer], f"35=5|1409={status}")
    assert words in answer[58]


async def test_the_exchange_is_amxo_unless_the_session_says_otherwise(api, knock):
    with pytest.raises(FixClientError, match="disconnected"):
        await knock(target="XNYS")
    keys = {"dialect": "pillar-options-3.24", "target_comp_id": "ARCO"}
    await api("PUT", "/api/sessions/BROKER1", keys)
    expect([(await knock(comp_id="BROKER1", target="ARCO"))[1]], "35=A|49=ARCO")


def test_decrement_cannot_be_the_default():
    with pytest.raises(ValueError, match="allows none, newest, oldest or both"):
        SessionConfig(comp_id="A", dialect="pillar-options-3.24", default_stp="decrement")


MALFORMED = [
    ("D", "11=A|528=A", "373=2|371=528"),
    ("D", "11=A|58=hello", "373=2|371=58"),
    ("D", "11=A|21=1", "373=2|371=21"),
    ("G", "11=A|41=B|20041=1", "373=2|371=20041"),
    ("F", "11=A|41=B|200=203001", "373=2|371=200"),
    ("D", "11=A|115=", "373=1|371=115"),
    ("D", "11=A|77=", "373=1|371=77"),
    ("D", "11=A|204=", "373=1|371=204"),
    ("D", "11=A|205=", "373=1|371=205"),
    ("D", "11=A|204=5", "373=5|371=204"),
    ("D", f"11=A|55={OCC}", "373=5|371=55"),
    ("D", "11=A|200=20300118", "373=5|371=200"),
    ("D", f"11=A|526={'A' * 17}", "373=5|371=526"),
    ("s", f"/11={'A' * 21}", "373=5|371=11"),
    ("s", "//203=", "373=1|371=203"),
    ("s", "549=1", "373=2|371=549"),
    ("S", "115=AMX1|117=Q", "373=11"),
    ("i", "115=AMX1|117=Q", "373=11"),
]


async def test_session_rejects(amex):
    for msg_type, text, reject in MALFORMED:
        number = amex.next_out
        expect(await amex.ask(msg_type, text), f"35=3|45={number}|789={number + 1}|{reject}")


async def test_a_cross_with_one_side(amex):
    amex.send("s", [(552, "1") if each[0] == 552 else each for each in amex.fields("s", "")[:-7]])
    expect(await amex.barrier(), "35=3|373=5|371=552")


async def test_the_throttle_is_500(server):
    assert server.gateway.client("AMEX1").session.throttle.limit == 500


async def test_a_logons_choices_last_for_its_connection(api, knock):
    keys = {"dialect": "pillar-options-3.24", "cancel_on_disconnect": "day"}
    await api("PUT", "/api/sessions/AMEX1", keys)
    for number, (asked, granted) in enumerate((("22C8", "22C8"), ("", "10T0"), ("00N0", "10N0"))):
        client, reply = await knock(asked and f"95=4|96={asked}", seq_num=2 * number + 1)
        expect([reply], f"96={granted}")
        await log_out(client)


@pytest.mark.parametrize(
    ("level", "left"), [("0", "A C DAY GTC GTX LOO"), ("1", "A C GTC GTX LOO"), ("2", "A C GTC")]
)
async def test_cancel_on_disconnect(api, knock, join, still_open, level, left):
    await api("PUT", "/api/symbols/ABC300118P00010000/phase", {"phase": "pre_open"})
    client, _ = await knock(f"95=4|96={level}0T0")
    await client.ask("s", "")
    for text in ("11=DAY", "11=GTC|59=1", "11=LOO|59=2|201=0", "11=GTX|59=5|54=2|44=1.05"):
        expect(await client.ask("D", text), "150=0")
    await log_out(client)
    await (await join("BROKER1")).ask("H", f"11=NONE|{CALL}")
    assert still_open() == left
