"""Sections 5.2 to 7 of NYSE's equities specification."""

import pytest

from tests.support.pillar import log_out
from tests.support.venue import expect


def tick(server, seconds):
    for connection in list(server.gateway.listener.connections):
        connection.link.tick(server.gateway.listener.clock() + seconds)


async def test_logon_and_logout(knock):
    client, reply = await knock()
    expect([reply], "35=A|49=XNYS|108=30|95=3|96=00T|553=NYSE1|554=|789=2|1409=0")
    expect([await log_out(client)], "35=5|1409=0|789=3")


async def test_the_status_in_a_clients_logout_is_ignored(nyse):
    nyse.post("5", "1409=9")
    expect([await nyse.receive()], "35=5|1409=0")


@pytest.mark.parametrize(
    ("text", "status"),
    [
        ("554=wrong", 5),
        ("553=OTHER", 5),
        ("554=", 5),
        ("141=Y", 4),
        ("108=0", 4),
        ("108=61", 4),
        ("108=030", 4),
        ("95=3|96=03T", 4),
        ("789=1", 4),
    ],
)
async def test_a_bad_logon(knock, text, status):
    expect([(await knock(text))[1]], f"35=5|1409={status}|789=1")


async def test_a_low_number_gets_a_reject_that_uses_one_of_ours(knock):
    await log_out((await knock())[0])
    expect([(await knock())[1]], "35=3|34=3|45=1|789=3")
    client, reply = await knock(seq_num=3)
    expect([reply], "35=A|34=4")
    client.next_out = 1
    client.post("0", "43=Y")
    client.post("0")
    expect([await client.receive()], "35=3|45=2|789=4")


async def test_a_high_number_is_dropped_and_asked_for(knock):
    client, reply = await knock(seq_num=3)
    expect([reply, await client.receive()], "35=A|789=1", "35=2|7=1|16=0")
    client.post("D", "11=A")
    client.post("5")
    expect([await client.receive(), await client.receive()], "35=2|7=1", "35=2|7=1")
    client.next_out = 1
    client.post("4", "123=Y|36=4")
    client.next_out = 4
    expect(await client.ask("D", "11=B|43=Y"), "11=B|150=0")


async def test_a_sequence_reset_ignores_its_own_number(nyse):
    nyse.next_out = 70
    nyse.post("4", "123=N|36=20")
    nyse.next_out = 20
    expect(await nyse.ask("D", "11=A"), "150=0")


async def test_only_application_messages_are_resent(nyse):
    expect(await nyse.ask("D", "11=A|528="), "35=3|34=2")
    (first,) = await nyse.ask("D", "11=A")
    nyse.next_out += 5
    nyse.post("2", "7=2|16=4")
    gap_fill, again = await nyse.receive(), await nyse.receive()
    expect([gap_fill, again], "35=4|34=2|36=4", f"34=4|43=Y|17={first[17]}")
    assert again[20009].startswith(again[52])


async def test_a_silent_client_is_tested_and_then_logged_out(server, nyse):
    tick(server, 30.5)
    tick(server, 61)
    # The client passes over the TestRequest, which took number 2.
    expect([await nyse.receive()], "35=5|34=3|1409=4")
    assert not server.gateway.client("NYSE1").session.logged_on


@pytest.mark.parametrize(
    ("msg_type", "text", "reject"),
    [
        ("D", "11=A|21=1", "373=2|371=21"),
        ("D", "11=A|109=X", "373=2|371=109"),
        ("D", "11=A|21001=1", "373=2|371=21001"),
        ("F", "11=A|41=B|38=100", "373=2|371=38"),
        ("F", "11=A|41=B|115=", "373=1|371=115"),
        ("D", "11=A|38=", "373=1|371=38"),
        ("D", "11=A|40=5", "373=5|371=40"),
        ("D", "11=A|18=f 6", "373=6|371=18"),
        ("D", f"11={'A' * 21}", "373=5|371=11"),
        ("D", f"11=A|1={'A' * 17}", "373=5|371=1"),
        ("D", "11=A|116=DESK1", "373=5|371=116|128=NYS1|129="),
        ("D", f"11=A|58={'A' * 81}", "373=5|371=58"),
        ("1", f"112={'A' * 21}", "373=5|371=112"),
        ("H", "115=NYS1|11=A", "373=11|372=H"),
        ("U1", "115=NYS1|11=A", "373=11"),
        ("U12", "115=NYS1|11=A", "373=11|372="),
        ("D", "11=A|0=1", "373=0|371="),
        ("D", "11=A|128=ABCDEF", "373=5|371=128|115=|128=NYS1"),
        ("D", "11=A|115=ABCDEF", "373=5|371=115|128="),
        ("5", f"58={'A' * 101}", "373=5|371=58"),
        ("5", "11=A", "373=2|371=11"),
        ("0", "116=DESK1", "373=5|371=116"),
        ("0", f"50={'A' * 33}", "373=5|371=50"),
        ("3", "45=1|372=ABC", "373=5|371=372"),
    ],
)
async def test_session_rejects(nyse, msg_type, text, reject):
    expect(await nyse.ask(msg_type, text), f"35=3|45=2|789=3|{reject}")


async def test_a_repeated_tag(nyse):
    nyse.send("D", [*nyse.fields("D", "11=A"), (11, "B")])
    expect(await nyse.barrier(), "35=3|373=13|371=11")


async def test_the_throttle_delays_and_says_so(session, server):
    assert server.gateway.client("NYSE1").session.throttle.limit == 500
    client = await session("BROKER1", throttle=2)
    for name in "ABC":
        client.post("D", f"11={name}|115=BRK1")
    expect(await client.barrier(), "20005=0", "20005=0", "20005=1")


async def test_logons_and_rejects_are_counted_apart(knock, api):
    client, _ = await knock()
    for _ in range(99):
        client.post("D", "11=A|21=1")
    assert len(await client.barrier()) == 99
    await log_out(client)
    seq_num = client.next_out
    for _ in range(98):
        client, reply = await knock(seq_num=seq_num)
        assert reply.msg_type == "A"
        await log_out(client)
        seq_num += 2
    refusal = (await knock(seq_num=seq_num))[1]
    assert refusal[58] == "Locked out for 60 seconds after too many logon attempts"


async def test_the_hundredth_reject_locks_out(nyse):
    for _ in range(100):
        nyse.post("D", "11=A|21=1")
    heard = [(await nyse.receive()).msg_type for _ in range(101)]
    assert heard == ["3"] * 100 + ["5"]


async def test_cancel_on_disconnect_is_only_raised_and_lasts_the_day(knock, resting):
    client, reply = await knock("95=3|96=11N")
    await client.ask("D", "11=DAY")
    await client.ask("D", "11=LOC|59=7")
    await log_out(client)
    assert await resting() == ["LOC"]
    for asked, in_force in (("", "11N"), ("95=3|96=00T", "10T"), ("95=3|96=20T", "20T")):
        client, reply = await knock(asked, seq_num=client.next_out)
        assert reply[96] == in_force
        await log_out(client)
    assert await resting() == []


async def test_a_new_day_starts_at_one_with_the_configured_choices(api, knock):
    await api("POST", "/api/clock", {"set": "2030-01-02T10:00:00", "freeze": True})
    await api("PATCH", "/api/settings", {"scheduled": True})
    await log_out((await knock("95=3|96=21N"))[0])
    await api("POST", "/api/clock", {"set": "2030-01-03T10:00:00"})
    expect([(await knock())[1]], "35=A|34=1|96=00T")
