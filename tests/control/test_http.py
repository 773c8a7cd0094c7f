"""What is true of every route: errors, the OpenAPI description, readiness and metrics."""

import json
import re

import pytest
from prometheus_client.parser import text_string_to_metric_families

from simulator.control.client import ControlError

QUOTES = "PUT /api/symbols/ABC/away-quotes"
BID = {"market": "ARCX", "bid": "10.00", "bid_size": 100}
ORDER = {"11": "A", "55": "ABC", "54": "1", "38": 100, "40": "2"}

REFUSALS = [
    (QUOTES, [BID | {"bid": 10.1}], 422, '[0].bid: a price is a decimal string, such as "10.05"'),
    (QUOTES, [BID | {"bid": "0"}], 422, "[0].bid: a price is above 0"),
    (QUOTES, [BID | {"bid": "10.001"}], 422, "10.001 is not a positive multiple of 0.01"),
    (QUOTES, [BID | {"bid_size": 10**30}], 422, "[0].bid_size: should be less than or equal to"),
    (QUOTES, [BID | {"bid_size": True}], 422, "[0].bid_size: True is not a whole number"),
    (QUOTES, [BID | {"latency_ms": -1}], 422, "[0].latency_ms: should be greater than or equal"),
    (QUOTES, [BID | {"ask": "10.05"}], 422, "[0].ask_size: ask needs"),
    (QUOTES, [BID | {"latency": 1}], 422, "[0].latency: unknown key (did you mean latency_ms?)"),
    (QUOTES, [BID | {"\ud800": 1}], 422, "[0]"),
    (QUOTES, [BID, BID], 422, "[1].market: market ARCX is given twice"),
    (QUOTES, BID, 422, "the body: should be a list"),
    (QUOTES, None, 422, "this call needs a JSON body"),
    ("PUT /api/symbols/ZZZ/away-quotes", [], 404, "the exchange does not list ZZZ"),
    ("PUT /api/symbols/ABC/phase", {"phase": "paused"}, 422, "'halted' or 'closed', not 'paused'"),
    ("PUT /api/symbols/ABC/phase", {"phase": "open", "price": "1.001"}, 422, "price: 1.001 is"),
    ("PUT /api/symbols/ABC/price-bands", {"lower": "9.50"}, 422, "upper: give either both"),
    ("DELETE /api/symbols/ABC300118C00010000/price-bands", None, 409, "equities only"),
    ("GET /api/symbols/ABC/dmm-view?auction=x", None, 422, "auction: should be 'opening'"),
    ("PUT /api/symbols/NEW", {}, 422, "previous_close: this key is required"),
    ("PUT /api/symbols/NEW", {"symbol": "OLD"}, 422, "the path says NEW, and the body says OLD"),
    ("PUT /api/symbols/A300118P00010000", {"specialist": "Z"}, 422, "there is no member Z"),
    ("PUT /api/members/NEW", {"mpid": "BRK1"}, 409, "another member already has BRK1"),
    ("PUT /api/sessions/NEW", {"member": "Z"}, 422, "member: there is no member Z"),
    ("PUT /api/sessions/A%01B", {}, 422, "is not a name"),
    ("PUT /api/sessions/BROKER1", {"member": None}, 409, "having a member and having none"),
    ("GET /api/sessions/NEW", None, 404, "there is no session NEW; use one such as BROKER1"),
    ("POST /api/orders/Z", {"fields": ORDER}, 404, "there is no session Z"),
    ("POST /api/orders/BROKER1", {"fields": {"11": "A"}}, 422, "Symbol(55)"),
    ("POST /api/orders/BROKER1", {"fields": ORDER | {"44": 10.1}}, 422, "fields.44: a value is"),
    ("POST /api/orders/BROKER1", {"fields": ORDER | {"1": "a\x0139=2"}}, 422, "printable ASCII"),
    ("POST /api/orders/BROKER1", {"fields": {"side": "1"}}, 422, "is not a FIX tag number"),
    ("POST /api/orders/BROKER1/Z/execute", None, 404, "BROKER1 has no order with ClOrdID Z"),
    ("POST /api/trades/1/bust", None, 404, "there is no trade 1"),
    ("POST /api/trades/x/bust", None, 422, "trade_id: should be a valid integer"),
    ("POST /api/trades/1/correct", {}, 422, "give a price, a size or both"),
    ("POST /api/clock", {"advance_ms": -1}, 422, "advance_ms: should be greater than or equal"),
    ("POST /api/clock", {"set": "0001-01-01T00:00"}, 422, "the years 2000 to 2099"),
    ("POST /api/clock", {"set": "2099-12-31T23:59:59", "advance_ms": 1000}, 422, "the years"),
    ("POST /api/clock", {"set": 1893456000}, 422, "set: should be an ISO time"),
    ("POST /api/clock", {"speed": float("nan")}, 422, "speed: should be a finite number"),
    ("POST /api/clock", {"speed": 0}, 422, "speed: should be greater than 0"),
    ("GET /api/nothing", None, 404, "/docs lists the routes"),
    ("GET /api/reset", None, 405, "GET /api/reset: Method Not Allowed"),
]


async def test_a_refusal_has_the_right_status_and_plain_words(api):
    before = await api("GET", "/api/symbols")
    for route, body, status, words in REFUSALS:
        with pytest.raises(ControlError) as refused:
            await api(*route.split(), body)
        assert words in refused.value.message, (route, body)
        assert refused.value.status == status, (route, body)
    assert await api("GET", "/api/symbols") == before


async def test_a_body_that_is_not_json(server, http):
    status, answer = await http(server, "POST /api/clock", "{freeze: true}")
    assert status == 422
    assert "the body is not JSON" in answer["error"]


async def test_openapi_gives_every_answer_a_type(api):
    description = await api("GET", "/openapi.json")
    for path, operations in description["paths"].items():
        for operation in operations.values():
            (content,) = operation["responses"]["200"]["content"].values()
            assert content["schema"], path
            assert operation["responses"].keys() == {"200", "4XX"}
    referred = set(re.findall(r"#/components/schemas/([\w-]+)", json.dumps(description)))
    assert referred == set(description["components"]["schemas"])


async def test_readiness_and_metrics(server, api, http, enter, log_on):
    assert await api("GET", "/healthz") == {"status": "ok"}
    await log_on("BROKER1")
    await enter("BROKER1", "11=A 54=1 38=500 44=10.00 111=100")
    await enter("BROKER2", "11=B 54=2 38=200 44=10.00")
    _, text = await http(server, "GET /metrics")
    samples = {
        (sample.name, *sample.labels.values()): sample.value
        for family in text_string_to_metric_families(text)
        for sample in family.samples
    }
    assert samples["exchange_orders_total",] == 2
    assert samples["exchange_resting_size", "buy", "ABC"] == 300
    assert samples["exchange_session_logged_on", "BROKER1"] == 1
    assert samples["exchange_session_logged_on", "BROKER2"] == 0
