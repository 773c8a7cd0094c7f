import pytest

from simulator import engine
from simulator.control.client import ControlError
from simulator.model.events import StatusChanged
from simulator.model.market import MINUTE_NS
from tests.support.answers import refused


@pytest.fixture
def clock(api):
    async def change(**body):
        return await api("POST", "/api/clock", body)

    return change


async def test_a_time_without_an_offset_is_new_york_time(api, clock):
    winter = await clock(set="2030-01-02T09:30", freeze=True, speed=0.5)
    assert winter == {"time": "2030-01-02T09:30:00.000000-05:00", "frozen": True, "speed": 0.5}
    assert await api("GET", "/api/clock") == winter
    summer = await clock(set="2012-06-21T13:30:00Z", advance_ms=1500)
    assert summer["time"] == "2012-06-21T09:30:01.500000-04:00"


async def test_advancing_brings_a_slow_route_back(api, clock, enter):
    await clock(freeze=True)
    quote = {"market": "ARCX", "ask": "10.05", "ask_size": 100, "latency_ms": 1000}
    await api("PUT", "/api/symbols/ABC/away-quotes", [quote])
    await enter("BROKER1", "11=A 54=1 38=100 44=10.05")
    for advance_ms, status in ((999, "new"), (1, "filled")):
        await clock(advance_ms=advance_ms)
        assert (await api("GET", "/api/orders/BROKER1/A"))["status"] == status


async def test_a_fast_clock_wakes_the_exchange_by_itself(api, clock, enter, log_on):
    quote = {"market": "ARCX", "ask": "10.05", "ask_size": 100, "latency_ms": 600_000}
    await api("PUT", "/api/symbols/ABC/away-quotes", [quote])
    await enter("BROKER1", "11=A 54=1 38=100 44=10.05")
    client = await log_on("BROKER1")
    await clock(speed=10_000)
    assert (await client.receive())[150] == "2"


async def test_a_scheduled_day_is_played_and_then_forgotten(api, clock, enter):
    await clock(set="2030-01-02T09:29", freeze=True)
    await api("PATCH", "/api/settings", {"scheduled": True})
    assert (await api("GET", "/api/symbols/ABC"))["phase"] == "pre_open"
    await enter("BROKER1", "11=A 54=1 38=100 44=9.00")
    await clock(set="2030-01-02T16:00")
    assert (await api("GET", "/api/orders/BROKER1/A"))["status"] == "expired"
    await clock(set="2030-01-03T10:00")
    with pytest.raises(ControlError, match="no order"):
        await api("GET", "/api/orders/BROKER1/A")
    await enter("BROKER1", "11=A 54=1 38=200 44=9.00")
    assert (await api("GET", "/api/orders/BROKER1/A"))["leaves"] == 200


async def test_a_refused_change_changes_nothing(api, clock):
    before = await clock(set="2030-01-02T12:00", freeze=True)
    await api("PATCH", "/api/settings", {"scheduled": True})
    with refused(409, "at most 366 days"):
        await clock(set="2031-01-04T12:00", freeze=False, speed=2)
    assert await api("GET", "/api/clock") == before


async def test_a_call_returns_once_every_slice_of_a_large_market_has_moved(
    api, clock, enter, monkeypatch
):
    async def phases():
        return {(await api("GET", f"/api/symbols/{each}"))["phase"] for each in ("ABC", "XYZ")}

    monkeypatch.setattr(engine, "SLICE", 1)
    await clock(set="2030-01-02T09:29", freeze=True)
    await enter("BROKER1", "11=A 54=1 38=100 44=9.00")
    await enter("BROKER1", "11=B 55=XYZ 54=1 38=100 44=9.00")
    await api("PATCH", "/api/settings", {"scheduled": True})
    assert await phases() == {"pre_open"}
    await clock(set="2030-01-02T16:00")
    assert await phases() == {"closed"}
    assert (await api("GET", "/api/orders/BROKER1/B"))["status"] == "expired"


@pytest.mark.parametrize(
    ("method", "path", "body"),
    [
        ("PUT", "/api/symbols/XYZ/short-sale-period", {"active": True}),
        ("PATCH", "/api/settings", {"scheduled": False}),
        ("GET", "/api/reports/rlp", None),
    ],
)
async def test_a_call_during_a_close_moves_no_more_than_a_slice_at_once(
    server, api, clock, enter, monkeypatch, method, path, body
):
    monkeypatch.setattr(engine, "SLICE", 1)
    await clock(set="2030-01-02T15:59", freeze=True)
    await api("PATCH", "/api/settings", {"scheduled": True})
    await enter("BROKER1", "11=A 54=1 38=100 44=9.00")
    await enter("BROKER1", "11=B 55=XYZ 54=1 38=100 44=9.00")
    moved = []
    server.engine.consumers.append(
        lambda events: moved.append({it.symbol for it in events if isinstance(it, StatusChanged)})
    )
    server.engine.clock.advance(MINUTE_NS)
    assert server.engine.step()
    server.engine.stop()  # So that only the call takes steps.
    await api(method, path, body)
    assert (await api("GET", "/api/orders/BROKER1/B"))["status"] == "expired"
    assert max(map(len, moved)) == 1
