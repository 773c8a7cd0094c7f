"""A deep book is left out of collections, and is still freed after a reset."""

import gc

import pytest

from simulator.cli import collector
from simulator.model.orders import Order


@pytest.fixture
def every_collection_is_slow(server, monkeypatch):
    monkeypatch.setattr(collector, "_SLOW_SECONDS", -1)
    thresholds = gc.get_threshold()
    collector.Collector(server.engine.exchange.registry).start()
    yield
    gc.callbacks.pop()
    gc.set_threshold(*thresholds)
    gc.unfreeze()


def orders_in_view():
    return sum(type(each) is Order and each.cl_ord_id == "FROZEN" for each in gc.get_objects())


@pytest.mark.usefixtures("every_collection_is_slow")
async def test_survivors_are_frozen_until_a_reset(api):
    fields = {"11": "FROZEN", "55": "ABC", "54": "1", "38": "100", "40": "2", "44": "9.00"}
    await api("POST", "/api/orders/BROKER1", {"fields": fields})
    assert orders_in_view() == 1
    gc.collect()
    assert orders_in_view() == 0
    await api("POST", "/api/reset")
    gc.collect()
    gc.unfreeze()
    assert orders_in_view() == 0
