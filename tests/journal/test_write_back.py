"""What SQLite has committed to its log reaches the database file without a commit's help."""

import sqlite3
from contextlib import closing

import pytest

from simulator.config import default_config
from simulator.engine import Engine
from simulator.journal.database import Database
from simulator.model.commands import Tick


@pytest.mark.parametrize(("commands", "copied"), [(10, False), (200_000, True)])
def test_the_log_is_copied_once_there_is_much_of_it(tmp_path, commands, copied):
    Database(tmp_path).close()
    with closing(Database(tmp_path)) as database:
        engine = Engine(default_config().to_setup(), database=database)
        for _ in range(commands):
            engine.submit(Tick())
        engine.journal.finish()
        database._write_back.close()
        without_log = f"{(tmp_path / 'journal.sqlite').as_uri()}?immutable=1"
        with closing(sqlite3.connect(without_log, uri=True)) as file:
            assert file.execute("SELECT count(*) > 0 FROM blocks").fetchone() == (copied,)
