"""Defects in a FIX engine, which QuickFIX cannot be made to have."""

import asyncio
from contextlib import suppress

import pytest

from simulator.toolkit.certification.checklist import checklist
from simulator.toolkit.certification.runner import exchange_for, open_certifier, run_steps
from simulator.toolkit.fix_client import FixClient, FixClientError
from tests.support.orders import order

AMPLE_SECONDS = 30


class Naive(FixClient):
    """It answers TestRequests, but sees no gaps and believes every message."""

    def __init__(self, target="XNYS"):
        super().__init__("BROKER1", target)
        self.bought = 0

    async def run(self, port):
        with suppress(FixClientError):
            await self.connect("127.0.0.1", port)
            await self.logon(heartbeat=1)
            while (message := await self.receive()).msg_type != "5":
                if message.msg_type == "2":
                    self.send("4", {36: self.next_out + 1})
                elif message.get(54) == "1":
                    self.bought += int(message[32])
        await self.close()

    def send(self, msg_type, fields=()):
        cue = dict(fields).get(112)
        if cue in ("duplicate", "position"):
            side, size = ("1", 500) if cue == "duplicate" else ("2", self.bought)
            super().send("D", order(cue, side, size))
        return super().send(msg_type, fields)


class Mute(Naive):
    def send(self, msg_type, fields=()):
        return b"" if msg_type == "0" else super().send(msg_type, fields)


async def outcome(config, client, *names, hurried=None):
    """Only the `hurried` step is short of time, so that a busy machine fails no other."""
    steps = [step for step in checklist([]) if step.name in ("logon", *names)]
    exchange = exchange_for(config, "BROKER1")
    async with open_certifier(exchange, "127.0.0.1", 0, AMPLE_SECONDS, print) as (certifier, port):

        def begin(step):
            certifier.timeout = 1 if step.name == hurried else AMPLE_SECONDS

        running = asyncio.create_task(client.run(port))
        rows = [row async for row in run_steps(certifier, steps, (), begin)]
    await running
    return {row.title: row.failure or row.skipped for row in rows}


@pytest.fixture
def fails(config):
    async def check(client, step, phrase, times_out=True):
        results = await outcome(config, client, step, hurried=step if times_out else None)
        assert phrase in results.pop(step)
        assert not any(results.values())

    return check


async def test_each_defect_fails_its_own_step(fails):
    await asyncio.gather(
        fails(Naive("NYSE"), "logon", "TargetCompID(56) is NYSE; set it to XNYS"),
        fails(Mute(), "test-request", "a Heartbeat with 112="),
        fails(Naive(), "heartbeat", "a Heartbeat that no TestRequest asked for"),
        fails(Naive(), "exchange-gap", "a ResendRequest (35=2) that covers MsgSeqNum 3"),
        fails(Naive(), "client-gap", "lacks GapFillFlag(123)=Y", times_out=False),
        fails(Naive(), "garbled", "the certifier waited for a ResendRequest"),
        fails(Naive(), "duplicate", "the quantity is 1000, not 500", times_out=False),
        fails(Naive(), "logout", "waited 1 s for a Logout"),
    )


async def test_nothing_is_run_after_an_essential_step_fails(config):
    results = await outcome(config, Naive(), "client-gap", "cancel", "logout")
    assert results["cancel"] == results["logout"] == "not run, because client-gap failed"
