import pytest

from tests.support.builds import EXHAUSTIVE
from tests.support.paths import OUTSIDE_DATA
from tests.toolkit.recorded.real_flow import play

AAPL = OUTSIDE_DATA / "lobster/AAPL_2012-06-21_34200000_37800000_message_50.csv"


@pytest.mark.skipif(not EXHAUSTIVE, reason="`make soak` plays the whole hour")
@pytest.mark.skipif(not AAPL.exists(), reason="LOBSTER's AAPL sample is not beside the checkout")
def test_every_execution_that_price_and_time_allow_hits_the_order_that_nasdaq_names():
    summary = play(AAPL).stdout
    assert " 4,031 executions hit the order that the record names" in summary
    missed = [line for line in summary.splitlines() if "executions missed" in line]
    assert sum(int(line.split()[0]) for line in missed) == 4055 - 4031
    assert "the exchange did not fill" not in summary
    assert "refused" not in summary
