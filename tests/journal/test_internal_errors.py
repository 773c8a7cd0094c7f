"""A bug in one command costs one symbol its trading, and nothing else."""

from collections import deque

import pytest

from simulator.control.client import ControlError
from simulator.cores.equities.core import EquityCore
from simulator.exchange.programs.memberships import Memberships
from simulator.journal.replay import replay
from tests.support.builds import patches_code
from tests.support.orders import order


def break_after(monkeypatch, owner, name):
    """The method does its work, and then fails."""
    method = getattr(owner, name)

    def broken(*arguments):
        method(*arguments)
        raise ZeroDivisionError

    monkeypatch.setattr(owner, name, broken)


class BrokenWindow(deque):
    """Data can be broken in the compiled build too, where code cannot be patched."""

    def append(self, trade):
        raise ZeroDivisionError


async def test_a_half_made_trade_is_undone_and_its_symbol_suspended(start, caplog):
    async with start() as sim, await sim.log_on("BROKER1") as broker:
        await sim.api("PUT", "/api/symbols/ABC/price-bands", {"automatic": True})
        sim.server.engine.exchange.listings.core("ABC").bands.trades = BrokenWindow()
        for fields in (order("B", 1), order("S", 2), order("N", 1), order("X", more={55: "XYZ"})):
            broker.send("D", fields)
        reports = await broker.barrier()
        assert [(each[11], each[150], each[17]) for each in reports] == [
            ("B", "0", "1"),
            ("S", "8", "2"),
            ("N", "8", "3"),
            ("X", "0", "4"),
        ]
        assert reports[1][58].startswith("SYMBOL_SUSPENDED")
        assert "ZeroDivisionError" in caplog.text
        assert await sim.api("GET", "/api/trades") == []
    async with start() as sim:
        with pytest.raises(ControlError, match="SYMBOL_SUSPENDED"):
            await sim.api("PUT", "/api/symbols/ABC/phase", {"phase": "halted"})
        assert await sim.book("bids") == [("B", 100)]
        await sim.api("POST", "/api/symbols/ABC/restore")
        assert (await sim.enter("BROKER2", "S", 2, 100, "10.00"))[-1]["kind"] == "filled"
        assert replay(sim.server.database)[0] > 5


@patches_code
async def test_a_bug_as_time_passes_suspends_its_own_symbol_until_a_reset(start, monkeypatch):
    async with start() as sim:
        await sim.api("POST", "/api/clock", {"freeze": True})
        slow = {"market": "ARCX", "ask": "10.01", "ask_size": 100, "latency_ms": 50}
        await sim.api("PUT", "/api/symbols/ABC/away-quotes", [slow])
        await sim.enter("BROKER1", "B", 1, 100, "10.01")
        break_after(monkeypatch, EquityCore, "wake")
        await sim.api("POST", "/api/clock", {"advance_ms": 100})
        assert (await sim.api("GET", "/api/orders/BROKER1/B"))["leaves"] == 100
        assert (await sim.enter("BROKER1", "X", 1, 100, "10.00", "XYZ"))[0]["kind"] == "accepted"
        assert (await sim.enter("BROKER1", "C", 1, 100, "10.00"))[0]["reason"] == "SYMBOL_SUSPENDED"
        await sim.api("POST", "/api/reset")
        assert (await sim.enter("BROKER1", "C", 1, 100, "10.00"))[0]["kind"] == "accepted"


@patches_code
async def test_a_bug_in_no_symbol_is_undone_and_answered(start, monkeypatch):
    async with start() as sim:
        break_after(monkeypatch, Memberships, "define_member")
        with pytest.raises(ControlError, match="internal error"):
            await sim.api("PUT", "/api/members/NEW", {})
        assert "NEW" not in sim.server.engine.exchange.members.by_name
        assert (await sim.enter("BROKER1", "B", 1, 100, "10.00"))[0]["kind"] == "accepted"
