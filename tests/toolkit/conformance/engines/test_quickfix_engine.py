"""The scenarios, played by a real QuickFIX initiator that validates what it receives."""

import re

import pytest

from simulator.toolkit.conformance.engines.quickfix_engine import QuickFix, is_installed
from simulator.toolkit.conformance.exchanges import private_exchange
from simulator.toolkit.conformance.loading import load
from tests.support.scenarios import assert_all_pass

pytestmark = pytest.mark.skipif(not is_installed(), reason="QuickFIX is not installed")

RESTS = "steps:\n- when:\n  - B1: {} buys 100 at {}"


async def test_the_shipped_scenarios():
    await assert_all_pass(private_exchange(dialect=QuickFix()), ".")


async def test_what_quickfix_rejects_fails_that_scenario_alone(write, tmp_path):
    """This dictionary allows no LastMkt(30) on a report, and only a fill has one."""
    engine = QuickFix()
    text = re.sub(r"<field name=.LastMkt. required=.N. */>", "", engine.dictionary.read_text())
    engine.dictionary = tmp_path / "narrow.xml"
    engine.dictionary.write_text(text)
    orders = [("BROKER1", "10.05"), ("NOBODY", "10.00"), ("BROKER1", "10.00")]
    cases = [load([write(RESTS.format(*order))])[0] for order in orders]
    async with private_exchange(dialect=engine) as runner:
        fill, stranger, rest = [(await runner.run(case)).failure for case in cases]
    assert re.search(r"QuickFIX, as BROKER1, objects to .*\|35=3\|.*\|371=30\|", fill)
    assert "QuickFIX, as NOBODY, was" in stranger
    assert rest is None
