"""Every reader of a data directory notices damage, and none changes it."""

import os
import shutil
import sqlite3
from contextlib import closing

import pytest

from simulator.journal import opening
from simulator.journal.database import Database
from simulator.journal.errors import StorageError
from tests.journal import damage
from tests.journal.damage import contents
from tests.support.builds import patches_code
from tests.support.processes import invoke

READERS = (["export", "orders"], ["export", "trades"], ["replay"], ["audit"])
ORDERS = damage.REQUESTS * 4 // 5


@pytest.fixture(scope="module")
def specimens(tmp_path_factory):
    return {each.name: each for each in damage.make_specimens(tmp_path_factory.mktemp("runs"))}


@pytest.fixture
def killed(specimens, data):
    return shutil.copytree(specimens["killed"], data)


def exported(directory):
    result = invoke("export", directory, "orders")
    assert result.exit_code == 0, result.stderr
    return result.stdout.splitlines()[1:]


def flip(path, at):
    data = bytearray(path.read_bytes())
    data[at] ^= 1
    path.write_bytes(data)


def test_seeded_damage_to_any_file_gives_the_whole_run_or_a_refusal(tmp_path):
    outcomes = damage.damage_repeatedly(range(90), tmp_path)
    harmed = {file for file, outcome in outcomes if outcome != "whole"}
    assert harmed == {"journal.sqlite", "journal.sqlite-wal", "journal.tail"}


@pytest.mark.parametrize("name", ["folding", "killed", "stopped"])
def test_readers_need_no_right_to_write_and_leave_nothing_behind(specimens, data, name):
    shutil.copytree(specimens[name], data)
    (data / "journal.sqlite-shm").unlink(missing_ok=True)
    for path in (*data.iterdir(), data):
        path.chmod(0o555)
    before = contents(data), data.stat().st_mtime_ns
    for command, *more in READERS:
        assert invoke(command, data, *more).exit_code == 0
    assert len(exported(data)) == ORDERS - 4 * (name == "folding")
    assert (contents(data), data.stat().st_mtime_ns) == before
    data.chmod(0o755)


@pytest.mark.parametrize(("name", "at"), [("journal.tail", 100), ("journal.sqlite-wal", -5)])
def test_every_command_names_the_damaged_file_and_prints_no_row(killed, name, at):
    if name == "journal.tail":
        os.truncate(killed / name, at)
    else:
        flip(killed / name, at)
    for command, *more in READERS:
        result = invoke(command, killed, *more)
        assert (result.exit_code, result.stdout) == (1, "")
        assert result.stderr.startswith(f"error: {killed / name} is ")


@pytest.mark.parametrize("name", ["journal.tail", "journal.sqlite-wal"])
async def test_salvage_keeps_what_came_before_the_damage(killed, start, tmp_path, name):
    whole, new = [row.split(",")[0] for row in exported(killed)], tmp_path / "new"
    os.truncate(killed / name, 70 if name == "journal.tail" else (killed / name).stat().st_size - 1)
    before = contents(killed)
    assert invoke("salvage", killed, new).exit_code == 0
    assert contents(killed) == before
    kept = [row.split(",")[0] for row in exported(new)]
    assert ORDERS // 2 < len(kept) < ORDERS
    assert kept == whole[: len(kept)]
    assert "exists already" in invoke("salvage", killed, new).stderr
    async with start(directory=new) as sim:
        assert (await sim.enter("BROKER1", "MORE", 1, 100, "9.00"))[0]["kind"] == "accepted"
    assert invoke("replay", new).exit_code == 0


@pytest.mark.parametrize(
    "table", ["orders", "items", "names", "steps", "trades", "sent", "wire", "wire_ids"]
)
def test_a_row_that_has_gone_from_sound_pages_is_noticed(specimens, data, table):
    shutil.copytree(specimens["stopped"], data)
    with closing(sqlite3.connect(data / "journal.sqlite", isolation_level=None)) as file:
        key = file.execute(f"PRAGMA table_info({table})").fetchone()[1]
        ((checksum,),) = file.execute("SELECT checksum FROM summary")
        file.execute(f"DELETE FROM {table} WHERE {key} = (SELECT max({key}) FROM {table})")
        file.execute("UPDATE summary SET checksum = ?", [checksum])
    with pytest.raises(StorageError, match=r"journal\.sqlite is damaged"):
        Database(data)


async def test_old_history_is_checked_when_it_is_read(specimens, data, start, monkeypatch):
    shutil.copytree(specimens["stopped"], data)
    with closing(sqlite3.connect(data / "journal.sqlite")) as file:
        ((log,),) = file.execute("SELECT log FROM blocks WHERE block = 1")
    flip(data / "journal.sqlite", (data / "journal.sqlite").read_bytes().index(log[:40]) + 30)
    monkeypatch.setattr(opening, "CHECKED_AT_START_BYTES", 1)
    assert "journal.sqlite is damaged" in invoke("audit", data).stderr
    with pytest.raises(StorageError, match=r"journal\.sqlite is damaged"):  # noqa: PT012
        async with start() as sim:
            with pytest.raises(Exception, match=r"journal\.sqlite is damaged"):
                await sim.api("GET", "/api/orders/BROKER1/ORDER-0")


async def test_a_reader_sees_every_commit_of_a_running_exchange(start, data):
    async with start() as sim:
        for number in range(1, 4):
            await sim.enter("BROKER1", f"A{number}", 1, 100, "10.00")
            if number == 2:
                sim.server.engine.journal._checkpoint()
            assert len(exported(data)) == number


@patches_code
def test_one_connection_alone_can_write(killed, monkeypatch):
    """SQLite's WAL-reset bug needs a second one that writes or checkpoints."""
    uris, connect = [], sqlite3.connect
    monkeypatch.setattr(sqlite3, "connect", lambda at, **k: uris.append(at) or connect(at, **k))
    with closing(Database(killed)) as database:
        exported(killed)
        database.finish()
    assert len([uri for uri in uris if killed.as_uri() in uri and "mode=ro" not in uri]) == 1


def test_a_new_directory_is_synced_with_its_new_parents(tmp_path, monkeypatch):
    synced, fsync = set(), os.fsync
    monkeypatch.delattr("fcntl.F_FULLFSYNC", raising=False)
    monkeypatch.setattr(os, "fsync", lambda fd: synced.add(os.fstat(fd).st_ino) or fsync(fd))
    data = tmp_path / "new" / "data"
    Database(data).close()
    assert {each.stat().st_ino for each in (tmp_path, data.parent, data)} <= synced
