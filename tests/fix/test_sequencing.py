import pytest

from simulator.fix.limits import Limits
from tests.support.acceptance import ORDER, echo_exchange, wire

POSS_DUP = "43=Y|122=20260105-14:30:00|"


def order(cl_ord_id):
    return ORDER.replace("11=id", f"11={cl_ord_id}")


async def test_messages_behind_a_gap_wait_their_turn(exchange):
    client = await exchange.log_on()
    client.send("D", order("c"), seq=4)
    client.send("D", order("d"), seq=5)
    await client.expect("35=2|7=2|16=0")
    client.send("4", POSS_DUP + "123=Y|36=3|", seq=2)
    for seq, name in enumerate("bcd", 3):
        client.send("D", POSS_DUP + order(name), seq)
    for name in "bcd":
        await client.expect(f"35=D|11={name}")
    client.next_out = 6
    await client.expect_nothing()


async def test_a_logon_ahead_of_sequence_is_answered_and_then_the_gap_asked_for(exchange):
    client = await exchange.log_on(seq=5)
    await client.expect("35=2|7=1|16=0")
    client.send("4", POSS_DUP + "123=Y|36=5|", seq=1)
    await client.expect_nothing()


async def test_crossing_resend_requests(exchange):
    client = await exchange.log_on()
    for name in "abc":
        client.send("D", order(name))
        await client.expect("35=D")
    client.send("2", "7=4|16=4|", seq=7)
    client.send("0", seq=8)
    await client.expect("35=D|34=4|43=Y|11=c")
    await client.expect("35=2|34=5|7=5|16=0")
    client.send("4", POSS_DUP + "123=Y|36=7|", seq=5)
    client.next_out = 9
    await client.expect_nothing()


async def test_a_gap_that_stays_open_is_asked_for_again(exchange):
    client = await exchange.log_on(heartbeat=0)
    client.send("0", seq=3)
    await client.expect("35=2|7=2")
    exchange.advance(30)
    client.send("0", seq=4)
    await client.expect("35=2|7=2")


async def test_a_flood_behind_a_gap_ends_in_a_logout():
    async with echo_exchange(limits=Limits(max_gap_messages=50)) as exchange:
        client = await exchange.log_on()
        for seq in range(3, 500):
            client.send("D", ORDER, seq)
        await client.expect("35=2|7=2")
        assert "More than 50 messages" in (await client.expect("35=5"))[58]
        exchange.advance(2)
        await client.expect_disconnect()
        assert exchange.application.received == []


async def test_a_number_too_low_ends_the_session(exchange):
    client = await exchange.log_on()
    client.send("D", ORDER, seq=1)
    await client.expect("35=5|58=MsgSeqNum too low, expecting 2 but received 1")
    await client.expect_disconnect()


async def test_poss_dup_needs_a_sound_original_time(exchange):
    client = await exchange.log_on()
    client.send("D", "43=Y|" + ORDER, seq=1)
    await client.expect("35=3|45=1|371=122|373=1")
    client.send("D", "43=Y|122=20260105-14:30:10|" + ORDER)
    await client.expect("35=3|45=2|373=10")
    await client.expect("35=5")


async def test_sequence_reset_only_goes_forward(exchange):
    client = await exchange.log_on()
    client.send("4", "36=50|", seq=0)
    client.send("4", "36=49|", seq=0)
    await client.expect("35=3|372=4|373=5")
    client.next_out = 50
    await client.expect_nothing()


async def test_only_a_logon_to_resend_gives_one_gap_fill(exchange):
    client = await exchange.log_on()
    client.send("2", "7=1|16=0|")
    await client.expect("35=4|34=1|43=Y|122=20260105-14:30:00.000|123=Y|36=2")
    await client.expect_nothing()


async def test_messages_sent_while_disconnected_wait_for_a_resend_request(exchange):
    session = exchange.sessions["ONE"]
    session.send("8", [(57, "desk"), (17, "first")])
    for _ in range(600):
        session.send("X", "268=0\x01", resend=False)
    session.send("8", "17=second\x01")
    exchange.advance(5)
    client = await exchange.log_on()
    client.send("2", "7=1|16=999999|")
    client.send("1", "112=after|")
    times = "52=20260105-14:30:05.000|122=20260105-14:30:00.000"
    await client.expect(f"35=8|34=1|43=Y|{times}|57=desk|17=first")
    await client.expect("35=4|34=2|123=Y|36=602")
    await client.expect("35=8|34=602|43=Y|17=second")
    await client.expect("35=4|34=603|123=Y|36=604")
    await client.expect("35=0|34=604|112=after")


@pytest.mark.parametrize(("body", "tag"), [("7=0|16=0|", 7), ("7=9|16=0|", 7), ("7=1|16=-1|", 16)])
async def test_an_impossible_resend_range_is_rejected(exchange, body, tag):
    client = await exchange.log_on()
    client.send("2", body)
    await client.expect(f"35=3|371={tag}|373=5")


async def test_a_garbled_message_uses_no_number(exchange):
    client = await exchange.log_on()
    client.writer.write(client.frame("D", order("bad") + "10=999|", 2) + client.frame("D", ORDER))
    await client.expect("35=D|11=id")


async def test_a_rejected_message_uses_its_number_and_is_routed_back(exchange):
    client = await exchange.log_on()
    client.send("D", "115=MPID|116=desk|" + ORDER + "59=9|")
    await client.expect("35=3|128=MPID|129=desk|45=2|371=59|372=D|373=5")
    await client.expect_nothing()


@pytest.mark.parametrize("msg_type", ["E", "U1", "H"])
async def test_an_unsupported_type_gets_a_business_reject(exchange, msg_type):
    client = await exchange.log_on()
    client.send(msg_type, "11=id|55=ABC|54=1|")
    await client.expect(f"35=j|45=2|372={msg_type}|380=3")


@pytest.mark.parametrize(
    ("right", "wrong", "replies"),
    [
        ("49=ONE", "49=TWO", ["35=3|373=9", "35=5"]),
        ("56=XNYS", "56=NYSE", ["35=3|373=9", "35=5"]),
        ("14:30:00", "14:32:01", ["35=3|373=10", "35=5"]),
        ("14:30:00", "14:27:59", ["35=3|373=10", "35=5"]),
        ("FIX.4.2", "FIX.4.1", ["35=5"]),
        ("34=2|", "", ["35=5"]),
        ("|35=0", "|9=70000|35=0", ["35=5|58=BodyLength(9) is 70000; the limit is 65536 bytes"]),
    ],
)
async def test_a_bad_header_ends_the_session(exchange, right, wrong, replies):
    client = await exchange.log_on()
    heartbeat = "8=FIX.4.2|35=0|34=2|49=ONE|52=20260105-14:30:00|56=XNYS|"
    client.writer.write(wire(heartbeat.replace(right, wrong)))
    for reply in replies:
        await client.expect(reply)
    exchange.advance(2)
    await client.expect_disconnect()


@pytest.mark.parametrize("fraction", ["", ".123", ".123456", ".123456789"])
async def test_the_application_sees_the_header(exchange, fraction):
    client = await exchange.log_on()
    header = f"34=2|49=ONE|52=20260105-14:30:00{fraction}|56=XNYS|115=MPID|50=desk|57=core|97=Y|"
    client.writer.write(wire(f"8=FIX.4.2|35=D|{header}{ORDER}58=caf\xc3\xa9|"))
    await client.expect(
        "35=D|52=20260105-14:30:00.000|115=MPID|50=desk|57=core|97=Y|58=caf\xc3\xa9"
    )
