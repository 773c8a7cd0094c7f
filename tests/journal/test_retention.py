"""Past its limit the oldest history goes, and says so. The present state never does."""

import csv
import io
import sqlite3
from contextlib import closing

import pytest
from typer.testing import CliRunner

from simulator.cli import app
from simulator.control.client import ControlError
from simulator.journal import export, journal
from simulator.journal.opening import ALL_HISTORY
from simulator.model.commands import CorrectTrade, NewOrder
from simulator.model.instructions import Instruction
from simulator.model.market import BUY, SELL
from simulator.model.prices import CENT, DOLLAR
from simulator.model.terms import OrderTerms
from tests.support.answers import refused
from tests.support.orders import order
from tests.support.processes import FREE_PORTS, invoke

LIMIT = 60_000
DAY = frozenset({Instruction.LIMIT, Instruction.DAY})


@pytest.fixture(autouse=True)
def small_blocks(monkeypatch):
    monkeypatch.setattr(journal, "CHECKPOINT_BYTES", 50_000)
    monkeypatch.setattr(journal, "SPARE_NAMES", 10)


def churn(sim, prefix, trades=400):
    """FLOOR1 trades with itself in XYZ."""
    engine = sim.server.engine
    for number in range(trades):
        for side in (BUY, SELL):
            terms = OrderTerms("XYZ", side, 100, DAY, 20 * DOLLAR)
            engine.submit(NewOrder("FLOOR1", f"{prefix}-{side.name}-{number}", terms))
        engine.journal.commit()


async def trade_then_churn(sim):
    """Trade 1 fills DONE, and leaves 200 shares of OPEN."""
    await sim.enter("BROKER1", "OPEN", 1, 300, "10.00")
    await sim.enter("BROKER2", "DONE", 2, 100, "10.00")
    churn(sim, "A")


@pytest.fixture
async def pruned(start, data):
    async with start(history_bytes=LIMIT) as sim:
        await trade_then_churn(sim)
    return data


def rows_and_bytes(data):
    with closing(sqlite3.connect(data / "journal.sqlite")) as connection:
        tables = connection.execute("SELECT name FROM sqlite_master WHERE type = 'table'")
        counts = [f"SELECT count(*) FROM {name}" for (name,) in tables.fetchall()]
        rows = sum(connection.execute(each).fetchone()[0] for each in counts)
    return rows, (data / "journal.sqlite").stat().st_size


async def test_the_file_stops_growing_even_across_resets(pruned, start, caplog):
    before = rows_and_bytes(pruned)
    caplog.clear()
    async with start(history_bytes=LIMIT) as sim:
        for prefix in "BCD":
            await sim.api("POST", "/api/reset")
            churn(sim, prefix)
    for was, now in zip(before, rows_and_bytes(pruned), strict=True):
        assert now < was * 1.25
    assert caplog.text.count("oldest part is being dropped") == 1


async def test_an_open_order_outlives_its_history(pruned, start):
    async with start(history_bytes=LIMIT) as sim:
        story = await sim.api("GET", "/api/orders/BROKER1/OPEN")
        assert (story["filled"], story["leaves"]) == (100, 200)
        assert "gone with old history" in story["history"][-1]["text"]
        (again,) = await sim.enter("BROKER1", "OPEN", 1, 100, "10.00")
        assert again["reason"] == "DUPLICATE_CL_ORD_ID"
        await sim.enter("BROKER2", "REST", 2, 200, "10.00")
        assert (await sim.api("POST", "/api/trades/402/bust"))["busted"]
        assert await sim.book("bids") == []


async def test_old_orders_and_trades_are_forgotten_and_late_ones_are_not(pruned, start):
    async with start(history_bytes=LIMIT) as sim:
        for method, path in (("GET", "orders/BROKER2/DONE"), ("POST", "trades/1/bust")):
            with refused(404):
                await sim.api(method, f"/api/{path}")
        assert (await sim.enter("BROKER2", "DONE", 1, 100, "9.99"))[0]["kind"] == "accepted"
        assert (await sim.enter("FLOOR1", "A-BUY-390", 1, 100, "9.99"))[0]["kind"] == "rejected"
        listed = [each["trade_id"] for each in await sim.api("GET", "/api/trades")]
        assert listed[0] > 1
        assert listed == list(range(listed[0], 402))
        assert (await sim.api("POST", f"/api/trades/{listed[0]}/bust"))["busted"]


async def test_a_correction_that_outlives_its_trade_is_not_taken_for_one(start):
    async with start(history_bytes=LIMIT) as sim:
        await sim.enter("BROKER1", "B", 1, 100, "10.00")
        await sim.enter("BROKER2", "S", 2, 100, "10.00")
        database, number = sim.server.database, 0
        while not database.blocks.pruned:  # The trade is in the first block, a correction in each.
            number += 1
            sim.server.engine.submit(CorrectTrade(1, 10 * DOLLAR + number * CENT, None))
            churn(sim, number, trades=1)
        assert (await sim.api("GET", "/api/trades"))[0]["trade_id"] > 1
        with pytest.raises(ControlError, match="no trade 1 "):
            await sim.api("POST", "/api/trades/1/bust")
        assert min(row["trade_id"] for row in export.trades(sim.server.database)) > 1


async def test_messages_that_have_gone_are_gap_filled_with_a_warning(start, caplog):
    async with start(history_bytes=LIMIT) as sim, await sim.log_on("BROKER1") as broker:
        broker.send("D", order("OLD"))
        await broker.receive()
        churn(sim, "A")
        broker.send("D", order("NEW"))
        await broker.receive()
        broker.send("2", {7: 2, 16: 3})
        gap, report = await broker.receive(), await broker.receive()
    assert (gap.msg_type, gap[34], gap[36], report[11]) == ("4", "2", "3", "NEW")
    assert caplog.text.count("BROKER1 gets a gap fill from message 2: those up to 2") == 1


def test_replay_and_export_say_that_the_start_has_gone(pruned, tmp_path):
    for more in ([], ["--scenario", str(tmp_path / "run.yaml")]):
        replayed = CliRunner().invoke(app, ["replay", str(pruned), *more])
        assert replayed.exit_code == 1
        assert "--keep-history all" in replayed.stderr
    exported = CliRunner().invoke(app, ["export", str(pruned), "trades"])
    assert "start of the run has gone" in exported.stderr
    assert list(csv.DictReader(io.StringIO(exported.stdout)))[-1]["trade_id"] == "401"


async def test_all_can_be_kept(start, data):
    async with start(history_bytes=ALL_HISTORY) as sim:
        await trade_then_churn(sim)
        assert (await sim.api("POST", "/api/trades/1/bust"))["busted"]
    assert invoke("replay", data).exit_code == 0


@pytest.mark.parametrize("size", ["500", "0MB", "2,5GB"])
def test_a_size_that_could_be_misread_is_refused(tmp_path, size):
    result = invoke("serve", *FREE_PORTS, "--keep-history", size, "--data-dir", tmp_path / "data")
    assert (result.exit_code, list(tmp_path.iterdir())) == (1, [])
    assert "such as 500MB" in result.output
