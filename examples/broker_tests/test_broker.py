"""A broker's tests. The plugin, which pytest.ini loads, gives each one a fresh `exchange`."""

from datetime import timedelta
from decimal import Decimal

import pytest
from broker import Broker

from simulator.testing import Quote


@pytest.fixture
def broker(quickfix_settings):
    with Broker(quickfix_settings) as logged_on:
        yield logged_on


def test_fills_here_and_away_make_one_position(exchange, broker):
    exchange.order("BROKER2 sells 100 at 10.01")
    exchange.set_quotes("ABC", Quote(bid="9.98", ask="10.02"))

    order = broker.buy(300, "ABC", "10.03")

    broker.wait_until(lambda: order.status == "filled")
    here, away = (100, Decimal("10.01"), "XNYS"), (200, Decimal("10.02"), "ARCX")
    assert list(order.fills.values()) == [here, away]
    assert broker.position("ABC") == 300


def test_a_reject_keeps_its_reason(broker):
    order = broker.buy(100, "ABC", "10.001")

    assert (order.status, order.reason) == ("rejected", "OFF_TICK")


def test_a_fill_can_arrive_while_a_cancel_is_pending(exchange, broker):
    exchange.set_clock("2030-01-02T10:00:00")
    exchange.set_quotes("ABC", Quote(ask="10.02", ask_size=100, latency_ms=50))
    order = broker.buy(300, "ABC", "10.02")
    broker.cancel(order)
    broker.wait_until(lambda: order.status == "pending cancel")

    exchange.advance_clock(timedelta(milliseconds=50))

    broker.wait_until(lambda: order.status == "cancelled")
    assert broker.position("ABC") == 100


def test_an_order_waits_through_a_halt(exchange, broker):
    exchange.set_phase("ABC", "halted")
    exchange.order("BROKER2 sells 100 at 10.00")
    order = broker.buy(100, "ABC", "10.00")
    assert exchange.explain("BROKER1", order.cl_ord_id).waiting[0].reason == "AWAITS_AUCTION"

    exchange.set_phase("ABC", "open")

    broker.wait_until(lambda: order.status == "filled")
    assert broker.position("ABC") == 100


def test_a_bust_takes_the_shares_out_of_the_position(exchange, broker):
    order = broker.buy(100, "ABC", "10.00")
    sale = exchange.order("BROKER2 sells 100 at 10.00")
    broker.wait_until(lambda: order.status == "filled")

    exchange.request("POST", f"/api/trades/{sale.history[-1].trade_id}/bust")

    broker.wait_until(lambda: order.reason == "TRADE_BUSTED")
    assert broker.position("ABC") == 0
