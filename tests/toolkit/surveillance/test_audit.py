"""`exchange-sim audit`, on a data directory of release 0.1.0 and on new ones."""

import re
from contextlib import closing
from pathlib import Path

import pytest

from simulator.config import default_config
from simulator.engine import Engine
from simulator.exchange.clock import MarketClock
from simulator.journal import journal
from simulator.journal.database import Database
from simulator.model import commands
from simulator.toolkit.live.market import STEP_NS, LiveMarket
from tests.support.processes import invoke
from tests.support.stored import unpack
from tests.toolkit.surveillance import faults


@pytest.fixture(scope="module")
def release(tmp_path_factory):
    archive = Path(__file__).with_name("release-0.1.0.tar.xz")
    return invoke("audit", unpack(archive, tmp_path_factory.mktemp("release")))


@pytest.mark.parametrize("script", faults.SCRIPTS, ids=lambda script: script.symbol)
def test_each_fault_of_the_first_release_is_found(release, script):
    assert f" {script.symbol} {script.check}: " in release.stdout


def test_a_finding_names_its_rule_and_orders_and_fails_the_command(release):
    assert release.exit_code == 1
    assert (
        "ILOTAKE trade-through: 5,000 at 25.03 went through this exchange's offer of 25.00"
        " (Rule 107D(a)(1)(C))\n"
        "  ANN ILOTAKE-1 (OrderID 14): buy 5,000 at 25.03, OLO; 5,000 filled\n"
        "  BOB ILOTAKE-2 (OrderID 15): sell 5,000 at 25.02, IOC, Type 1 ILO; 5,000 filled\n"
    ) in release.stdout
    assert re.search(r"house-share +3 +6 auctions", release.stdout)
    assert "Rule 611(b)(3): a single-priced" in release.stdout


def live(directory, steps, **keeping):
    """Two runs of the live market in one directory, with a reset during the second."""
    elapsed_ns = 0
    for resets in (False, True):
        with closing(Database(directory, **keeping)) as database:
            clock = MarketClock(lambda: faults.START_NS, lambda: elapsed_ns)  # noqa: B023
            engine = Engine(default_config().to_setup(), clock, database)
            market = LiveMarket(engine)
            for step in range(steps):
                elapsed_ns += STEP_NS
                market.catch_up()
                if resets and step == steps - 20:
                    engine.submit(commands.Reset())
            engine.journal.finish()
    return invoke("audit", directory)


def test_a_lawful_run_passes_across_a_restart_and_a_reset(tmp_path):
    result = live(tmp_path, 300)
    assert result.exit_code == 0, result.stdout
    assert re.search(r"trade-through +0 +[1-9][\d,]* prints", result.stdout)
    assert result.stdout.endswith(": none\n")
    assert "partial" not in result.stdout


def test_it_says_when_old_history_has_gone(tmp_path, monkeypatch):
    monkeypatch.setattr(journal, "CHECKPOINT_BYTES", 50_000)
    result = live(tmp_path, 300, history_bytes=60_000)
    assert result.exit_code == 0, result.stdout
    assert re.search(r"limits +0 +[1-9][\d,]* fills", result.stdout)
    assert "this audit is partial" in result.stdout


def test_a_directory_without_a_run_is_an_error(tmp_path):
    result = invoke("audit", tmp_path)
    assert result.exit_code == 1
    assert "holds no recorded run" in result.stderr


def test_this_release_plays_the_same_scripts_lawfully(tmp_path):
    faults.record(tmp_path)
    result = invoke("audit", tmp_path)
    assert result.exit_code == 0, result.stdout
