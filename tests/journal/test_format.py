"""Format 1 is a promise. Never make the files in format-1/ again: make the code read them.

The directory was left by kill -9, with some batches checkpointed and some not. Its clock is frozen
at 10:00 on 2030-01-02, and format-1/README.md lists what was done to it.
"""

import json
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from simulator.config import load_config
from simulator.cores.matching.core import Core
from simulator.journal.codec import decode_event, encode
from simulator.journal.database import Database
from simulator.journal.errors import StorageError
from simulator.journal.export import orders
from simulator.model.events import DayStarted
from simulator.model.reasons import Reason
from simulator.toolkit.fix_client import FixClient
from tests.journal.damage import as_read, contents
from tests.journal.shapes import REQUIRED, shapes
from tests.support.builds import patches_code
from tests.support.stored import unpack

STORED = Path(__file__).parent / "format-1"


@pytest.fixture
def config():
    return load_config(STORED / "config.yaml")


@pytest.fixture(autouse=True)
def unpacked(data):
    unpack(STORED / "data.tar.xz", data)


def holds(now, stored):
    """A default that is itself a record may have gained fields too."""
    if not isinstance(stored, dict):
        return now == stored
    return all(key in now and holds(now[key], value) for key, value in stored.items())


def test_no_stored_name_or_default_has_changed_and_every_new_field_has_a_default():
    now = shapes()
    for name, fields in json.loads((STORED / "shapes.json").read_text()).items():
        assert holds(now[name], fields), name
        added = {key: now[name][key] for key in now[name].keys() - fields.keys()}
        assert REQUIRED not in added.values(), name


def test_a_reason_that_this_release_does_not_know_keeps_its_code():
    line = encode(DayStarted(1, Reason.BY_SCHEDULE)).replace(b"BY_SCHEDULE", b"LONG_GONE")
    event = decode_event(line)
    assert event.reason.text().startswith("LONG_GONE: ")
    assert encode(event) == line


async def test_damage_inside_the_tail_is_refused_and_left_as_it_is(start, data):
    tail = data / "journal.tail"
    damaged = bytearray(tail.read_bytes())
    damaged[100] ^= 1
    tail.write_bytes(damaged)
    with pytest.raises(StorageError, match=r"journal\.tail is damaged at byte 0"):
        async with start():
            pass
    assert tail.read_bytes() == damaged


def test_it_is_read_as_it_is_and_reads_the_same_once_converted(data):
    before = contents(data)
    as_it_is = as_read(data)
    assert contents(data) == before
    Database(data).close()
    with closing(sqlite3.connect(data / "journal.sqlite")) as file:
        assert file.execute("PRAGMA user_version").fetchone() == (2,)
    assert as_read(data) == as_it_is


@patches_code
@pytest.mark.parametrize("step", ["Blocks.add", "Tail.empty"])
def test_a_conversion_that_is_cut_short_loses_nothing(data, monkeypatch, step):
    whole = as_read(data)
    with monkeypatch.context() as patched:
        patched.setattr(f"simulator.journal.opening.{step}", lambda *_: 1 / 0)
        with pytest.raises(ZeroDivisionError):
            Database(data)
    assert as_read(data) == whole
    Database(data).close()
    assert as_read(data) == whole


def test_a_damaged_record_is_not_converted(data):
    with closing(sqlite3.connect(data / "journal.sqlite", isolation_level=None)) as file:
        file.execute("UPDATE orders SET record = CAST(replace(record, '100', '900') AS BLOB)")
    before = contents(data)
    with pytest.raises(StorageError, match=r"journal\.sqlite is damaged"):
        Database(data)
    assert contents(data) == before


async def test_it_opens_whole_without_any_matching(start, monkeypatch):
    monkeypatch.delattr(Core, "arrive")
    monkeypatch.delattr(Core, "trade")
    async with start() as sim:
        assert dict(await sim.book("bids")) == {
            "SETTER": 900,
            "FLOOR": 1000,
            "RESERVE": 1000,
            "HIDDEN": 200,
            "D": 300,
            "ILO": 6000,
            "OLO": 500,
            "RPI": 100,
            "LOC": 100,
        }
        assert dict(await sim.book("asks")) == {"SHORT": 100, "SMALLER": 200}
        assert await sim.book("bids", "NEW") == [("NEW", 100)]
        statuses = {row["cl_ord_id"]: row["status"] for row in orders(sim.server.database)}
        ended = [statuses[each] for each in ("SELL", "GONE", "BAD")]
        assert ended == ["filled", "cancelled", "rejected"]
        assert (await sim.api("GET", "/api/orders/BROKER1/AWAY"))["status"] == "pending_cancel"
        assert (await sim.api("GET", "/api/members/RETAIL1/status/rmo"))["status"] == "applied"
        assert len((await sim.api("GET", "/api/reports/ilos?member=BROKER1"))["parents"]) == 1


async def test_it_trades_on_from_where_it_was(start):
    async with start() as sim:
        # The setter has 100 shares of priority, and then the wheel gives a round lot to each.
        await sim.enter("BROKER2", "MORE", 2, 300, "10.00")
        assert [dict(await sim.book("bids"))[each] for each in ("SETTER", "FLOOR")] == [700, 900]
        await sim.api("POST", "/api/clock", {"advance_ms": 1000})
        for cl_ord_id, filled in (("AWAY", 60), ("AGENCY", 20)):
            story = await sim.api("GET", f"/api/orders/BROKER1/{cl_ord_id}")
            assert (story["filled"], story["leaves"]) == (filled, 0)
        assert (await sim.api("POST", "/api/trades/1/bust"))["size"] == 100


async def test_its_messages_can_be_resent(start):
    async with start() as sim, FixClient("BROKER2") as client:
        client.next_out = 3
        await client.connect(sim.server.host, sim.server.fix_port)
        await client.logon(reset=False)
        client.send("2", {7: 2, 16: 3})
        resent = [(each[11], each[150], each[43]) for each in await client.barrier()]
        assert resent == [("SELL", "0", "Y"), ("SELL", "2", "Y")]


async def test_an_order_stored_at_a_price_that_is_now_illegal_is_repriced(start, tmp_path):
    unpack(STORED / "through-the-offer.tar.xz", tmp_path / "through")
    async with start(directory=tmp_path / "through") as sim:
        (accepted,) = await sim.enter("BROKER2", "ILO", 2, 6000, "10.03", tag21001=1)
        book = await sim.api("GET", "/api/symbols/ABC/book")
    assert accepted["reason"] == "ACCEPTED"
    assert [(each["size"], each["working_price"]) for each in book["bids"]] == [(6000, "10.01")]
