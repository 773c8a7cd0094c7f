import json
import logging
import time

import pytest

from simulator.config import load_config
from simulator.config.text_file import FileError
from simulator.control.client import ControlError
from simulator.fix.throttle import Throttle
from simulator.toolkit.fix_client import FixClient, FixClientError
from tests.support.answers import assert_disconnected, refused
from tests.support.venue import expect

NUMBERS = "/api/sessions/PILLAR1/sequence-numbers"


@pytest.mark.parametrize(("sent", "profile"), [("", "00T"), ("95=3|96=21D", "21D")])
async def test_the_logon_reply(knock, sent, profile):
    _, reply = await knock(sent)
    expect([reply], f"35=A|34=1|108=30|553=PILLAR1|554=|95=3|96={profile}|789=2|1409=0")


async def test_a_logon_ahead_of_its_number_is_told_the_one_expected(knock):
    client, reply = await knock(seq_num=5)
    expect([reply, await client.receive()], "35=A|789=1", "35=2|7=1")


@pytest.mark.parametrize("fault", ["554=wrong", "554=", "553=OTHER", "553=", "554=sandbox\xe9"])
async def test_bad_credentials(knock, fault):
    client, answer = await knock(fault)
    expect([answer], "35=5|1409=5|789=1")
    await assert_disconnected(client)


@pytest.mark.parametrize(
    ("fault", "named"),
    [
        ("141=Y", "141"),
        ("108=0", "108"),
        ("108=61", "108"),
        ("95=3|96=30T", "96"),
        ("95=2|96=00", "96"),
        ("96=00T", "95"),
    ],
)
async def test_a_refused_logon_changes_nothing(knock, fault, named):
    _, answer = await knock(fault)
    expect([answer], "35=5|789=1|1409=")
    assert named in answer[58]
    expect([(await knock("141=N|108=60"))[1]], "35=A|34=1|789=2")


async def test_reject_and_logout_carry_the_next_number(pillar):
    expect(await pillar.ask("D", "11=A|9999=1"), "35=3|45=2|789=3")
    pillar.post("5")
    expect([await pillar.receive()], "35=5|789=5|1409=4")


async def test_a_low_number_gets_a_reject_and_a_disconnect(knock, pillar):
    await pillar.ask("D", "11=A")
    pillar.next_out = 2
    pillar.post("D", "11=A|43=Y|122=20200101-00:00:00")
    pillar.post("D", "11=B")
    expect([await pillar.receive()], "35=3|45=3|789=4")
    await assert_disconnected(pillar)
    again, answer = await knock()
    expect([answer], "35=3|45=1|789=4")
    await assert_disconnected(again)
    expect([(await knock(seq_num=4))[1]], "35=A|789=5")


async def test_a_harness_starts_afresh_through_the_control_api(api, knock, pillar):
    await pillar.ask("D", "11=OLD")
    state = await api("PUT", NUMBERS, {"next_in": 1, "next_out": 1})
    assert (state["logged_on"], state["next_in"], state["next_out"]) == (False, 1, 1)
    client, reply = await knock()
    expect([reply], "35=A|34=1|789=2")
    await client.ask("D", "11=NEW")
    await api("PUT", NUMBERS, {"next_out": 50})
    client, reply = await knock(seq_num=4)
    expect([reply], "35=A|34=50")
    expect(await client.ask("2", "7=1|16=0"), "35=4|36=2", "35=8|11=NEW|43=Y", "35=4|36=51")


@pytest.mark.parametrize(
    ("path", "body", "status"),
    [(NUMBERS, {"next_in": 0}, 422), (NUMBERS.replace("PILLAR1", "NOBODY"), {}, 404)],
)
async def test_bad_sequence_numbers(api, path, body, status):
    with refused(status):
        await api("PUT", path, body)


async def test_a_hundred_failed_logons_lock_the_session_out_for_a_minute(server, knock):
    for _ in range(100):
        expect([(await knock("554=wrong"))[1]], "1409=5")
    for seconds, msg_type in ((0, "5"), (45, "5"), (61, "A")):
        server.gateway.listener.clock = lambda seconds=seconds: time.time() + seconds
        expect([(await knock())[1]], f"35={msg_type}")


async def test_a_hundred_rejects_lock_the_session_out_until_a_reset(api, knock, pillar):
    for _ in range(99):
        pillar.post("0", "9999=1")
    assert len(await pillar.barrier()) == 99
    pillar.post("0", "9999=1")
    expect([await pillar.receive(), await pillar.receive()], "35=3", "35=5|789=103")
    assert "Locked out" in (await knock(seq_num=103))[1][58]
    await api("POST", "/api/reset")
    expect([(await knock(seq_num=103))[1]], "35=A")


def test_the_throttle_window_rolls():
    throttle = Throttle(2)
    delays = [throttle.delay(now) for now in (0.0, 0.06, 0.07, 0.1, 0.11, 0.17)]
    assert delays == pytest.approx([0, 0, 0.03, 0, 0.05, 0])


async def test_input_above_500_in_100_ms_is_delayed_and_flagged(server, pillar):
    now = time.time()
    server.gateway.listener.clock = lambda: now
    for number in range(600):
        pillar.post("D", f"11={number}")
    prompt = [await pillar.receive() for _ in range(500)]
    assert server.gateway.clients["PILLAR1"].session.store.next_in == 502
    server.gateway.listener.clock = time.time
    late = await pillar.barrier()
    assert [each[11] for each in prompt + late] == [str(number) for number in range(600)]
    assert {(each[150], each[20005]) for each in prompt} == {("0", "0")}
    assert {each[150] for each in late} == {"0"}
    assert late[0][20005] == "1"


async def test_a_throttled_flood_is_left_unread_and_others_carry_on(server, api, join):
    await api("PUT", "/api/sessions/BROKER1", {"throttle": 1})
    flooder, other = await join("BROKER1"), await join("BROKER2")
    for _ in range(4000):
        flooder.send("1", {112: "x" * 4000})
    await flooder.receive()
    await flooder.receive()
    expect(await other.ask("D", "11=A"), "150=0")
    assert sum(len(each.link._backlog) for each in server.gateway.listener.connections) < 100


async def test_a_fix42_session_can_be_throttled(api, join):
    await api("PUT", "/api/sessions/BROKER1", {"throttle": 5})
    broker, started = await join("BROKER1"), time.time()
    for number in range(11):
        broker.post("D", f"11={number}")
    expect(await broker.barrier(), *(f"11={number}|150=0|20005=" for number in range(11)))
    assert time.time() - started >= 0.2


async def test_a_password_on_a_fix42_session_is_checked_and_never_shown(server, api, caplog):
    caplog.set_level(logging.DEBUG, "simulator")
    path = "/api/sessions/BROKER1"
    shown = [await api("PUT", path, {"password": "hunter2"})]
    shown.append(await api("PUT", path, shown[0]["definition"]))

    async def log_on(extra):
        async with FixClient("BROKER1") as client:
            await client.connect(server.host, server.fix_port)
            shown.append((await client.logon(extra=extra)).values)
            client.send("A", {98: 0, 108: 0, **extra})
            shown.extend(each.values for each in await client.barrier())

    for wrong in ({}, {554: "hunter"}, {554: "hunter22"}):
        with pytest.raises(FixClientError, match=r"Password\(554\) is wrong"):
            await log_on(wrong)
    await log_on({554: "hunter2"})
    for bad in ("hunter2\n", ["hunter2"], 7654321):
        with pytest.raises(ControlError) as refusal:
            await api("PUT", path, {"password": bad})
        shown.append(refusal.value.message)
    shown += [await api("GET", "/api/sessions"), repr(server.gateway.configs), caplog.text]
    assert not any(secret in json.dumps(shown) for secret in ("hunter", "sandbox", "7654321"))
    await api("PUT", path, {"password": None})
    await log_on({})


@pytest.mark.parametrize(
    ("session", "words"),
    [
        ("{comp_id: B, drop_copy_of: [NOBODY]}", "there is no order session NOBODY"),
        ("{comp_id: B, drop_copy_of: [B]}", "there is no order session B"),
        ("{comp_id: B, drop_copy_of: [A], member: A}", "cannot trade"),
        ("{comp_id: B, dialect: arca}", "should be 'fix42', "),
        ("{comp_id: B, password: hunter2\u00e9}", "printable ASCII characters$"),
    ],
)
def test_a_session_that_is_badly_defined(tmp_path, session, words):
    path = tmp_path / "exchange.yaml"
    path.write_text(f"sessions:\n  - comp_id: A\n  - {session}\n", encoding="utf-8")
    with pytest.raises(FileError, match=words):
        load_config(path)
