"""`accept_any`: strangers get sessions and listings, within limits, and nothing else loosens."""

import logging

import pytest

from simulator.config import Config
from simulator.toolkit.fix_client import FixClient, FixClientError
from tests.support.orders import order


@pytest.fixture
def config():
    return Config.model_validate(
        {
            "accept_any": True,
            "members": [{"name": "FIRM", "mpid": "FRM1", "roles": ["rmo"]}],
            "sessions": [
                {"comp_id": "LOCKED", "member": "FIRM", "password": "secret"},
                {"comp_id": "STRICT"},
                {"comp_id": "TICKS", "member": None},
            ],
            "limits": {"sessions": 5, "instruments": 3},
        }
    )


@pytest.fixture
def connect(log_on):
    return lambda comp_id, target="THEIRS": log_on(comp_id, target)


async def enter(client, symbol, side=1, price=None, size=100, more=()):
    client.send("D", order(client.next_out, side, size, price, {55: symbol, **dict(more)}))
    return (await client.barrier())[-1]


async def listed(api):
    return {each["symbol"]: each["last_sale"] for each in await api("GET", "/api/symbols")}


@pytest.mark.parametrize(("side", "price"), [(1, "230.10"), (2, "230.10"), (1, "0.0001")])
async def test_a_first_order_fills_at_its_own_price_and_so_does_the_next(connect, side, price):
    client = await connect("ACME")
    for _ in range(2):
        fill = await enter(client, "AAPL", side, price, 10_000, {5999: "theirs"})
        assert (fill[49], fill[39], fill[31]) == ("THEIRS", "2", price)


async def test_without_a_price_it_is_listed_at_100(connect, api, caplog):
    caplog.set_level(logging.INFO, "simulator")
    client = await connect("ACME")
    assert (await enter(client, "BF/B"))[31] == "100.05"
    client.send("V", [(262, "M"), (263, 0), (264, 1), (267, 1), (269, 0), (146, 1), (55, "KO")])
    client.send("e", {324: "S", 55: "F", 263: 0})
    snapshot, status = await client.barrier()
    assert (snapshot.msg_type, status.msg_type) == ("W", "f")
    assert await listed(api) == {"BF/B": "100.00", "KO": "100.00", "F": "100.00"}
    assert "added the session ACME" in caplog.text
    assert "listed KO at 100.00 for ACME" in caplog.text


async def test_an_order_over_http_lists_its_symbol_too(api):
    fields = {"11": "A", "55": "KO", "54": "2", "38": "100", "40": "2", "44": "61.35"}
    answer = await api("POST", "/api/orders/STRICT", {"fields": fields})
    assert answer["reports"][-1]["filled"] == 100


async def test_what_lists_nothing(connect, api):
    client = await connect("ACME")
    for symbol in ("KO300118C00060000", "not a symbol"):
        assert (await enter(client, symbol, price="1.00"))[58].startswith("UNKNOWN_SYMBOL")
    assert (await enter(client, "KO", price="1.00", size=0))[39] == "8"
    assert (await enter(client, "KO", price="-1"))[39] == "8"
    await enter(await connect("TICKS", "XNYS"), "KO")
    assert await listed(api) == {}


async def test_configured_sessions_stay_as_strict_as_they_were(connect):
    with pytest.raises(FixClientError, match="Password"):
        await connect("LOCKED", "XNYS")
    with pytest.raises(FixClientError):
        await connect("STRICT", "THEIRS")
    strict = await connect("STRICT", "XNYS")
    assert (await enter(strict, "KO", more={5999: "theirs"})).msg_type == "3"


@pytest.mark.parametrize(
    ("comp_id", "why"),
    [("FIRM", "the name of a member"), ("FRM1", "already has FRM1"), ("A B", "SenderCompID(49)")],
)
async def test_a_name_that_cannot_be_had(connect, api, caplog, comp_id, why):
    with pytest.raises(FixClientError):
        await connect(comp_id)
    assert why in caplog.text
    assert len(await api("GET", "/api/sessions")) == 3


async def test_the_limits(connect, caplog):
    client, _ = await connect("ONE"), await connect("TWO")
    with pytest.raises(FixClientError):
        await connect("THREE")
    assert [(await enter(client, symbol))[39] for symbol in "ABCD"] == ["2", "2", "2", "8"]
    assert "5 sessions (limits.sessions)" in caplog.text
    assert "3 instruments (limits.instruments)" in caplog.text


async def test_a_stranger_is_not_asked_for_what_it_sent_elsewhere(server):
    async with FixClient("ACME", "THEIRS") as client:
        await client.connect(server.host, server.fix_port)
        client.next_out = 57
        await client.logon(reset=False)
        assert await client.barrier() == []
