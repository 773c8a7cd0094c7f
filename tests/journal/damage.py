"""Damages one file of a data directory, and checks that what is read from it is whole or refused.

`python -m tests.journal.damage 3000` does so 3,000 times.
"""

import shutil
import sys
import threading
from collections import Counter
from contextlib import closing
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory
from unittest.mock import patch

from simulator.config import SessionConfig, default_config
from simulator.fix.codec import encode
from simulator.journal import journal as journal_module
from simulator.journal.database import Database
from simulator.journal.errors import LossError, StorageError
from simulator.journal.items import read_items
from simulator.journal.messages import all_messages
from simulator.journal.records import KINDS
from simulator.model.commands import CancelOrder, NewOrder
from simulator.model.instructions import Instruction
from simulator.model.market import BUY, SELL
from simulator.model.prices import CENT, DOLLAR
from simulator.model.terms import OrderTerms
from tests.journal.restarts import open_journal

SETUP = default_config().to_setup()
NOW_NS = 1_893_596_400 * 10**9
DAY = frozenset({Instruction.LIMIT, Instruction.DAY})
SESSION = "BROKER1"
REQUESTS = 330
PAGE = 4096


def report(number):
    return encode("8", number + 1, "XNYS", SESSION, "20300102-15:00:00", f"11=ORDER-{number}")


def request(journal, store, number):
    """Orders that rest, trade and are cancelled, each with a message in and a report out."""
    name = f"ORDER-{number}"
    if number % 5 == 4:
        command = CancelOrder(SESSION, name, f"ORDER-{number - 4}", "ABC", BUY)
    else:
        side, cents = (SELL, -2) if number % 5 == 3 else (BUY, -1 - number % 7)
        command = NewOrder(
            SESSION, name, OrderTerms("ABC", side, 100, DAY, 10 * DOLLAR + cents * CENT)
        )
    journal.apply(command, NOW_NS)
    journal.messages.add(SESSION, True, 0.0, b"11=%b\x0110=000\x01" % name.encode())
    store.append(report(number))
    journal.commit()


@patch.object(journal_module, "CHECKPOINT_BYTES", 100_000)
def make_specimens(folder):
    """The same run as a kill leaves it during a checkpoint, and between two; and after a stop."""
    running = folder / "stopped"
    journal = open_journal(running, SETUP, NOW_NS)
    database, held = journal.database, threading.Event()
    store = journal.sessions.define(SessionConfig(comp_id=SESSION))
    for number in range(REQUESTS - 10):
        request(journal, store, number)
    assert database.blocks.last > 2
    database._thread.submit(held.wait)
    try:
        journal._checkpoint()
        for number in range(REQUESTS - 10, REQUESTS - 5):
            request(journal, store, number)
        shutil.copytree(running, folder / "folding")
    finally:
        held.set()
    assert database.blocks.last > 3
    for number in range(REQUESTS - 5, REQUESTS):
        request(journal, store, number)
    shutil.copytree(running, folder / "killed")
    journal.finish()
    database.close()
    return [folder / name for name in ("folding", "killed", "stopped")]


def stored(database):
    items = {kind: read_items(database, kind) for kind in KINDS if kind != "exchange"}
    return items, list(database.state.orders()), list(all_messages(database))


def as_read(directory):
    """All that `export`, `replay` and `audit` go by."""
    with closing(Database(directory, read_only=True)) as database:
        return stored(database), b"".join(database.logs())


def as_served(directory):
    """All that `serve` goes by, and a sample of what `explain` and its like look up."""
    with closing(Database(directory)) as database:
        journal = journal_module.Journal(database, SETUP, journal_module.MarketClock())
        day, history = journal.exchange.registry.day, journal.history
        names = [f"ORDER-{number}" for number in range(REQUESTS)]
        seen = (
            stored(database),
            [journal._names.order_id(day, SESSION, name) for name in names],
            [history.steps(SESSION, name) for name in names[::40]],
            list(history.trades(0)),
            journal.sessions.define(SessionConfig(comp_id=SESSION)).read(1, REQUESTS),
            journal.messages.after(SESSION, REQUESTS // 2),
        )
        journal.finish()
    return seen


def flip_a_bit(data, random):
    """Half of them go near a page's start, where SQLite keeps its structure."""
    at = random.randrange(len(data))
    if random.random() < 0.5:
        at = min(at - at % PAGE + random.randrange(64), len(data) - 1)
    data[at] ^= 1 << random.randrange(8)


def flip_a_late_bit(data, random):
    data[-random.randint(1, min(len(data), 2000))] ^= 1 << random.randrange(8)


def cut_short(data, random):
    end = random.randrange(len(data))
    del data[random.choice([0, end, end - end % PAGE, max(len(data) - 100, 0)]) :]


def wipe_a_block(data, random):
    size = random.choice([512, PAGE, len(data)])
    at = random.randrange(0, len(data), min(size, PAGE))
    end = min(at + size, len(data))
    data[at:end] = random.choice([bytes, random.randbytes])(end - at)


def misplace_a_block(data, random):
    source, target = (random.randrange(0, len(data), PAGE) for _ in range(2))
    data[target : target + PAGE] = data[source : source + PAGE]


HARMS = (flip_a_bit,) * 4 + (flip_a_late_bit, cut_short, wipe_a_block, misplace_a_block, None)


def contents(directory):
    return {each.name: each.read_bytes() for each in directory.iterdir()}


def trial(specimen, whole, folder, seed):
    """Returns the file, and what came of its damage."""
    random, directory = Random(seed), folder / "damaged"
    shutil.rmtree(directory, ignore_errors=True)
    shutil.copytree(specimen, directory)
    path, harm = random.choice(sorted(directory.iterdir())), random.choice(HARMS)
    if harm is None:
        path.unlink()
    else:
        data = bytearray(path.read_bytes())
        harm(data, random)
        path.write_bytes(data)
    what = f"seed {seed}: {specimen.name}, {path.name}, {harm.__name__ if harm else 'removed'}"
    before, outcomes = contents(directory), set()
    for view, expected in zip((as_read, as_served), whole, strict=True):
        try:
            is_whole = view(directory) == expected
        except StorageError as error:
            assert f"{path} " in str(error), f"{what}: {error}"  # noqa: PT017
            outcomes.add("lost" if isinstance(error, LossError) else "refused")
            after = contents(directory)
            assert all(
                after.get(name) == data
                for name, data in before.items()
                if data and "shm" not in name
            ), what
        else:
            assert is_whole, f"{what}: {view.__name__} differs"
            outcomes.add("whole")
        assert view is as_served or contents(directory) == before, f"{what}: a reader wrote"
    return path.name, "/".join(sorted(outcomes))


def damage_repeatedly(seeds, folder):
    specimens = make_specimens(folder)
    wholes = []
    for specimen in specimens:
        copy = shutil.copytree(specimen, folder / f"whole-{specimen.name}")
        wholes.append((as_read(copy), as_served(copy)))
    for whole, requests in zip(wholes, (REQUESTS - 5, REQUESTS, REQUESTS), strict=True):
        assert whole[1][4] == [(number + 1, report(number)) for number in range(requests)]
    return Counter(trial(specimens[seed % 3], wholes[seed % 3], folder, seed) for seed in seeds)


if __name__ == "__main__":
    with TemporaryDirectory() as name:
        counts = damage_repeatedly(range(*map(int, sys.argv[1:])), Path(name))
    for (file, outcome), count in sorted(counts.items()):
        print(f"{file:20}{outcome:15}{count:6}")
