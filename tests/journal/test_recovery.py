"""An exchange that restarts cannot be told from one that never stopped."""

import pytest

from simulator.config import default_config
from simulator.exchange.exchange import Exchange
from tests.journal.crashes import crash_repeatedly
from tests.journal.flows import EquityFlow, OptionFlow
from tests.journal.restarts import run
from tests.journal.state import state_of
from tests.support.builds import EXHAUSTIVE, patches_code


@pytest.mark.parametrize("seed", [*range(1, 10 if EXHAUSTIVE else 4), 19])
@pytest.mark.parametrize("kind", [EquityFlow, OptionFlow])
def test_a_recovered_exchange_has_the_same_state_and_gives_the_same_events(kind, seed, tmp_path):
    run(kind(seed), tmp_path)


@patches_code
def test_an_attribute_that_is_neither_stored_nor_derived_is_noticed():
    exchange = Exchange(default_config().to_setup(), 0)
    state_of(exchange)
    exchange.listings.core("ABC").bands.novelty = 1
    with pytest.raises(AssertionError, match=r"Bands\.novelty is not declared"):
        state_of(exchange)


async def test_kill_9_under_load_loses_and_repeats_nothing(tmp_path):
    assert await crash_repeatedly(seed=1000, kills=3, folder=tmp_path) > 100
