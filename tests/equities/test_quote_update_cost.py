"""A quote update does the same work however many resting orders it leaves alone."""

import sys

import pytest

from benchmarks.quote_update import KINDS, SYMBOL, Market

FEW, MANY = 100, 500


def lines_run(action):
    """Counts lines, not calls, so that a loop which calls nothing is seen too."""
    count = 0

    def trace(frame, event, argument):
        nonlocal count
        count += 1
        return trace

    before = sys.gettrace()
    sys.settrace(trace)
    try:
        action()
    finally:
        sys.settrace(before)
    return count


def work(kind, orders):
    market = Market(kind, orders)
    market.update_quote()
    lines = [lines_run(market.update_quote) for _ in range(2)]
    resting = market.exchange.listings.core(SYMBOL).open_orders()
    assert sum(order.owner.comp_id == kind.comp_id for order in resting) == orders
    return lines


@pytest.mark.parametrize("name", KINDS)
def test_unaffected_orders_cost_nothing(name):
    assert work(KINDS[name], MANY) == work(KINDS[name], FEW)
