"""What the exchange refuses for an option series before it reaches the series' core."""

import pytest

from simulator.control.client import ControlError
from tests.support.venue import OCC


async def test_an_away_quote_is_in_whole_cents(api):
    quote = {"market": "XCBO", "bid": "0.1234", "bid_size": 10}
    with pytest.raises(ControlError, match=r"0\.1234 is not a positive multiple of 0\.01"):
        await api("PUT", f"/api/symbols/{OCC}/away-quotes", [quote])


async def test_a_series_has_no_auction_price(api):
    with pytest.raises(ControlError, match="equities only"):
        await api("PUT", f"/api/symbols/{OCC}/phase", {"phase": "closed", "price": "1.00"})


@pytest.mark.parametrize(
    ("mpid", "reason"), [("MM1", "ACCEPTED"), ("BRK1", "BAD_VALUE"), ("MM9", "BAD_VALUE")]
)
async def test_an_order_is_directed_to_a_market_maker_only(api, mpid, reason):
    await api("POST", "/api/clock", {"set": "2030-01-02T10:00:00"})
    order = {"11": "A", "55": OCC, "54": "1", "38": "1", "40": "2", "44": "1.00", "204": "0"}
    await api("POST", "/api/orders/BROKER1", {"fields": order | {"21007": mpid}})
    assert (await api("GET", "/api/orders/BROKER1/A"))["history"][0]["reason"] == reason
