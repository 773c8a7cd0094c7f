import asyncio
import socket

import pytest

from simulator.fix.codec import encode
from simulator.fix.limits import Limits
from tests.support.acceptance import ORDER, echo_exchange


@pytest.fixture
async def exchange():
    async with echo_exchange() as running:
        yield running


def fail(*_):
    raise RuntimeError("a bug")


class MillionReports:
    """Makes up its frames as they are read, and notes how far reading has gone."""

    def __init__(self):
        self.next_in, self.next_out = 1, 1_000_001
        self.read_through = 0

    def count(self, seq_num):
        self.next_in += 1
        return True

    def append(self, frame):
        self.next_out += 1

    def read(self, begin, end):
        self.read_through = end
        return [
            (seq, encode("8", seq, "XNYS", "BIG", "20260105-14:00:00.000", [(58, "x" * 500)]))
            for seq in range(begin, end + 1)
        ]


async def test_a_huge_resend_keeps_pace_with_its_reader_while_others_trade(exchange):
    store = MillionReports()
    exchange.add_session("BIG", store=store)
    big, other = await exchange.log_on("BIG"), await exchange.log_on()
    big.send("2", "7=1|16=0|")
    await big.expect("35=8|34=1|43=Y")
    stalled_at = 0
    while store.read_through != stalled_at:
        stalled_at = store.read_through
        for _ in range(5):
            other.send("D", ORDER)
            await other.expect("35=D")
    assert stalled_at < 100_000
    seq = 1
    while store.read_through == stalled_at:
        seq += 1
        assert dict(await big.read_pairs())[34] == str(seq)


async def test_a_client_that_stops_reading_is_dropped_and_recovers_by_resend():
    async with echo_exchange(limits=Limits(max_output_bytes=100_000)) as exchange:
        await exchange.log_on()
        other = await exchange.log_on("TWO")
        session = exchange.sessions["ONE"]
        while session.logged_on:
            assert session.store.next_out < 2000
            session.send("8", [(17, session.store.next_out), (58, "x" * 50_000)])
            await other.expect_nothing()
            exchange.tick()
        last = session.store.next_out - 1
        client = await exchange.log_on(seq=2)
        client.send("2", f"7={last}|16={last}|")
        await client.expect(f"35=8|34={last}|43=Y|17={last}")


async def test_a_resend_larger_than_the_output_limit_does_not_drop_a_slow_reader():
    async with echo_exchange(limits=Limits(max_output_bytes=300_000)) as exchange:
        for _ in range(300):
            exchange.sessions["ONE"].send("8", [(58, "x" * 40_000)])
        client, other = await exchange.log_on(), await exchange.log_on("TWO")
        client.send("2", "7=1|16=300|")
        for _ in range(300):
            await other.expect_nothing()
            exchange.tick()
        assert exchange.sessions["ONE"].logged_on


async def test_all_that_one_read_causes_follows_one_commit():
    commits = []

    def commit():
        commits.append([session.store.next_out for session in exchange.sessions.values()])

    def tell_both(_, message):
        for session in exchange.sessions.values():
            session.send("8", [(11, message[11])])

    async with echo_exchange(sessions=()) as exchange:
        exchange.add_session("ONE")
        exchange.add_session("TWO")
        exchange.listener.before_flush = commit
        exchange.application.on_message = tell_both
        one, two = await exchange.log_on(), await exchange.log_on("TWO")
        commits.clear()
        one.writer.write(b"".join(one.frame("D", ORDER) for _ in range(3)))
        for client in (one, two) * 3:
            await client.expect("35=8")
        assert {tuple(numbers) for numbers in commits} - {(2, 2)} == {(5, 5)}


async def test_a_flood_from_one_client_lets_another_have_its_turn(exchange):
    served = []
    exchange.application.on_message = lambda session, _: served.append(session.comp_id)
    one, two = await exchange.log_on(), await exchange.log_on("TWO")
    one.writer.write(b"".join(one.frame("D", ORDER) for _ in range(5_000)))
    two.send("D", ORDER)
    for client in (one, two):
        await client.expect_nothing()
    assert len(served) == 5_001
    assert served.index("TWO") < 600


async def test_nothing_leaves_if_the_commit_fails(exchange):
    client = await exchange.log_on()
    exchange.listener.before_flush = fail
    client.send("D", ORDER)
    await client.expect_disconnect()


async def test_an_exception_in_the_application_costs_one_message(exchange, caplog):
    exchange.application.on_logon = exchange.application.on_message = fail
    client = await exchange.log_on()
    client.send("D", ORDER)
    await client.expect("35=j|45=2|372=D|380=0")
    await client.expect_nothing()
    assert caplog.text.count("RuntimeError: a bug") == 2


async def test_a_client_that_half_closes_still_gets_its_replies(exchange):
    client = await exchange.log_on()
    client.send("D", ORDER)
    client.writer.write_eof()
    await client.expect("35=D")
    await client.expect_disconnect()


async def test_sockets_do_not_delay_small_writes(exchange):
    await exchange.log_on()
    (connection,) = exchange.connections
    accepted = connection._transport.get_extra_info("socket")
    assert accepted.getsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY)


async def test_a_session_cannot_be_added_twice(exchange):
    with pytest.raises(ValueError, match="SenderCompID ONE"):
        exchange.add_session("ONE")


async def test_stopping_logs_everyone_out():
    async with echo_exchange(limits=Limits(logout_timeout_seconds=0.1)) as exchange:
        anonymous = await exchange.connect()
        polite, silent = await exchange.log_on(), await exchange.log_on("TWO")
        stopping = asyncio.create_task(exchange.stop())
        for client in (polite, silent):
            await client.expect("35=5|58=The exchange is shutting down")
        polite.send("5")
        await stopping
        for client in (anonymous, polite, silent):
            await client.expect_disconnect()
        assert not exchange.connections


async def test_a_resend_gets_one_turn_of_the_loop_however_often_others_flush(exchange):
    flushes = []
    exchange.add_session("BIG", store=MillionReports())
    big = await exchange.log_on("BIG")
    big.send("2", "7=1|16=0|")
    await big.expect("35=8|34=1")
    for _ in range(10):
        exchange.flush()
    exchange.listener.before_flush = lambda: flushes.append(None)
    await asyncio.sleep(0)
    assert len(flushes) <= 2  # The resend's turn, and perhaps a tick.
