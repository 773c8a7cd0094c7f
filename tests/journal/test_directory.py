"""What a data directory keeps, and what it refuses."""

import json
import resource
import sqlite3
from contextlib import closing, suppress

import pytest

from simulator.config import Config, SessionConfig, load_config
from simulator.control.client import ControlClient, ControlError
from simulator.journal import journal
from simulator.journal.errors import StorageError
from simulator.journal.sessions import STORED_KEYS
from simulator.toolkit.fix_client import FixClient, FixClientError
from tests.journal.damage import contents
from tests.support.orders import STAMP, order
from tests.support.pillar import Adapter
from tests.support.processes import FREE_PORTS, invoke, run, serving


def small(**changes):
    sessions = [{"comp_id": "A"}, {"comp_id": "B"}]
    plain = {"instruments": [{"symbol": "ABC", "previous_close": "10.00"}], "sessions": sessions}
    return Config.model_validate(plain | changes)


def alter(data, statement):
    with closing(sqlite3.connect(data / "journal.sqlite", isolation_level=None)) as connection:
        connection.execute(statement)


async def test_what_was_added_and_set_while_running_comes_back(start):
    async with start() as sim:
        clock = await sim.api("POST", "/api/clock", {"set": "2030-01-02T10:00:00", "freeze": True})
        await sim.api("PUT", "/api/symbols/NEW", {"previous_close": "5.00"})
        await sim.api("PUT", "/api/sessions/LATE", {"default_stp": "newest"})
        await sim.api("PATCH", "/api/settings", {"seed": 7})
        await sim.enter("LATE", "L1", 1, 100, "5.00", "NEW")
    async with start() as sim:
        assert await sim.api("GET", "/api/clock") == clock
        assert (await sim.api("GET", "/api/settings"))["seed"] == 7
        session = await sim.api("GET", "/api/sessions/LATE")
        assert (session["definition"]["default_stp"], session["next_out"]) == ("newest", 2)
        assert await sim.book("bids", "NEW") == [("L1", 100)]


async def test_a_reset_lasts_and_frees_clordids(start):
    async with start() as sim:
        await sim.enter("BROKER1", "A", 1, 100, "10.00")
        await sim.api("POST", "/api/reset")
    async with start() as sim:
        assert await sim.book("bids") == []
        (report,) = await sim.enter("BROKER1", "A", 1, 100, "10.00")
        assert (report["kind"], report["exec_id"]) == ("accepted", 2)


async def test_finished_orders_and_trades_answer_from_disk(start):
    async with start() as sim:
        await sim.enter("BROKER1", "B", 1, 100, "10.00")
        await sim.enter("BROKER2", "S", 2, 300, "10.00")
    async with start() as sim, await sim.log_on("BROKER1") as broker:
        assert sim.server.engine.exchange.registry.held("BROKER1", "B") is None
        broker.send("D", order("B"))
        broker.send("F", {11: "C", 41: "B", 55: "ABC", 54: 1, 38: 100, 60: STAMP})
        duplicate, late = await broker.barrier()
        assert (duplicate[150], duplicate[103], duplicate[39]) == ("8", "6", "2")
        assert (late.msg_type, late[102], late[39]) == ("9", "0", "2")
        assert (await sim.api("POST", "/api/trades/1/bust"))["busted"]
        broker.send("H", {11: "C", 55: "ABC", 54: 1})
        bust, status = await broker.barrier()
        assert (bust[20], status[20], status[14]) == ("1", "3", "0")
        assert await sim.book("asks") == [("S", 200)]


async def test_a_password_is_never_stored_and_its_session_comes_back_locked(start, data):
    assert set(SessionConfig.model_fields) - STORED_KEYS == {"password"}
    async with start() as sim:
        await sim.api("PUT", "/api/sessions/SHY", {"password": "hunter22"})
        async with FixClient("SHY") as client:
            await client.connect(sim.server.host, sim.server.fix_port)
            await client.logon(extra={95: 8, 96: "hunter22", 554: "hunter22"})
    assert not any(b"hunter22" in stored for stored in contents(data).values())
    for _ in range(2):
        async with start() as sim:
            with pytest.raises(FixClientError):
                await sim.log_on("SHY")


async def test_a_second_exchange_is_refused(start, data):
    async with start():
        second = run("serve", *FREE_PORTS, cwd=data, EXCHANGE_SIM_DATA_DIR=str(data))
    assert (second.returncode, second.stderr) == (
        1,
        f"error: {data} is in use by another exchange\n",
    )


async def test_additions_and_changes_to_the_configuration_apply(start):
    async with start(small()) as sim:
        await sim.enter("A", "A1", 1, 100, "10.00")
    listed = [{"symbol": each, "previous_close": "10.00"} for each in ("ABC", "NEW")]
    sessions = [{"comp_id": "A"}, {"comp_id": "B", "default_stp": "oldest"}, {"comp_id": "C"}]
    async with start(small(instruments=listed, sessions=sessions)) as sim:
        assert (await sim.enter("C", "C1", 1, 100, "10.00", "NEW"))[0]["kind"] == "accepted"
        assert sim.server.gateway.configs["B"].default_stp == "oldest"
        assert await sim.book("bids") == [("A1", 100)]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"instruments": []}, "no longer has the symbol ABC"),
        ({"sessions": [{"comp_id": "A"}]}, "no longer has the member B"),
        ({"comp_id": "OTHER"}, "its comp_id was XNYS"),
        ({"instruments": [{"symbol": "ABC", "previous_close": "11.00"}]}, "ABC has open orders"),
    ],
)
async def test_a_configuration_that_does_not_fit_changes_nothing(start, data, changes, words):
    async with start(small()) as sim:
        await sim.enter("A", "A1", 1, 100, "10.00")
    before = contents(data)
    with pytest.raises(StorageError, match=f"does not fit .*{words}"):
        async with start(small(**changes)):
            pass
    assert contents(data) == before


def flip_a_digit(data):
    path = data / "journal.sqlite"
    path.write_bytes(path.read_bytes().replace(b'"quantity":700', b'"quantity":900'))


def cut_short(data):
    path = data / "journal.sqlite"
    path.write_bytes(path.read_bytes()[:10_000])


@pytest.mark.parametrize(
    ("harm", "words"),
    [
        (flip_a_digit, "is damaged"),
        (cut_short, "is damaged"),
        (lambda data: (data / "journal.sqlite").write_text("not a database " * 99), "is damaged"),
        (lambda data: alter(data, "DELETE FROM blocks WHERE block = 1"), "is damaged"),
        (lambda data: (data / "journal.tail").unlink(), "journal.tail is missing"),
        (lambda data: (data / "journal.sqlite").unlink(), "journal.sqlite is missing"),
        (lambda data: alter(data, "PRAGMA user_version = 3"), "has format 3"),
        (lambda data: alter(data, "PRAGMA application_id = 5"), "not an exchange-sim journal"),
    ],
)
async def test_a_file_that_cannot_be_trusted_is_left_as_it_is(start, data, harm, words):
    async with start() as sim:
        await sim.enter("BROKER1", "A", 1, 700, "10.00")
    harm(data)
    before = contents(data)
    with pytest.raises(StorageError, match=words):
        async with start():
            pass
    assert contents(data) == before


@pytest.mark.skipif(not hasattr(resource, "prlimit"), reason="needs Linux, to limit a file's size")
async def test_when_the_disk_is_full_it_stops_with_all_that_it_acknowledged(start, data, tmp_path):
    acknowledged = []
    with serving(*FREE_PORTS, "--data-dir", str(data), "--full-sync", cwd=tmp_path) as served:
        resource.prlimit(served.process.pid, resource.RLIMIT_FSIZE, (400_000, 400_000))
        async with await FixClient.logged_on("127.0.0.1", served.fix_port, "BROKER1") as broker:
            with suppress(FixClientError):
                for number in range(1000):
                    broker.send("D", order(f"A{number}"))
                    acknowledged.append(((await broker.receive())[11], 100))
        assert served.process.wait(30) == 1
        errors = served.process.stderr.read()
    assert "journal.tail cannot be used" in errors.splitlines()[-1]
    assert "Traceback" not in errors
    assert 0 < len(acknowledged) < 1000
    async with start() as sim:
        assert await sim.book("bids") == acknowledged


async def test_a_checkpoint_that_finds_the_disk_full_stops_it_and_loses_nothing(start, monkeypatch):
    monkeypatch.setattr(journal, "CHECKPOINT_BYTES", 20_000)
    acknowledged = []
    with pytest.raises(StorageError, match=r"journal\.sqlite cannot be used"):  # noqa: PT012
        async with start() as sim, await sim.log_on("BROKER1") as broker:
            sim.server.database.sql.query("PRAGMA max_page_count = 30")
            with suppress(FixClientError):
                for number in range(1000):
                    broker.send("D", order(f"A{number}"))
                    acknowledged.append(((await broker.receive())[11], 100))
            await sim.server.stopping.wait()
    assert 10 < len(acknowledged) < 1000
    async with start() as sim:
        assert (await sim.book("bids"))[: len(acknowledged)] == acknowledged


async def test_http_is_refused_once_the_journal_has_failed(start):
    with pytest.raises(StorageError):  # noqa: PT012
        async with start() as sim:
            sim.server.database.health.fail("the disk is gone")
            with pytest.raises(ControlError) as refused:
                await sim.enter("BROKER1", "A", 1, 100, "10.00")
    assert (refused.value.status, refused.value.message) == (503, "the disk is gone")
    async with start() as sim:
        assert await sim.book("bids") == []


@pytest.mark.parametrize("chosen_by", ["configuration", "api", "logon", "nobody"])
async def test_cancel_on_disconnect_acts_after_a_crash(start, data, tmp_path, chosen_by):
    path, session = tmp_path / "config.yaml", {"comp_id": "SHY", "dialect": "pillar"}
    members = [{"name": "SHY", "mpid": "PLR1"}]
    shy = session | {"cancel_on_disconnect": "all"}
    listed = [{"symbol": "ABC", "previous_close": "10.00"}]
    sessions = [shy if chosen_by == "configuration" else session]
    path.write_text(json.dumps({"instruments": listed, "members": members, "sessions": sessions}))
    options = *FREE_PORTS, "--config", str(path), "--data-dir", str(data)
    with serving(*options, cwd=tmp_path) as served:
        if chosen_by == "api":
            api = ControlClient("127.0.0.1", served.http_port).request
            await api("PUT", "/api/sessions/SHY", shy)
        async with Adapter("SHY") as broker:
            await broker.connect("127.0.0.1", served.fix_port)
            broker.post("A", "95=3|96=20T" if chosen_by == "logon" else "")
            await broker.receive()
            await broker.ask("D", "11=A")
            assert ",new," in invoke("export", data, "orders").stdout
            served.process.kill()
            served.process.wait()
    async with start(load_config(path)) as sim:
        status = (await sim.api("GET", "/api/orders/SHY/A"))["status"]
        assert status == ("new" if chosen_by == "nobody" else "cancelled")
        await sim.enter("SHY", "B", 1, 100, "10.00")
    async with start(load_config(path)) as sim:  # What a Logon chose ended with its connection.
        assert bool(await sim.book("bids")) == (chosen_by in ("logon", "nobody"))
