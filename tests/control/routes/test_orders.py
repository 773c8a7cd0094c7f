import pytest

from simulator.control.client import ControlError
from tests.support.answers import columns, refused


async def test_reports_go_to_the_session_and_come_back_in_the_answer(enter, log_on):
    client = await log_on("BROKER1")
    await enter("BROKER2", "11=A 54=2 38=100 44=10.01")
    reports = await enter("BROKER1", "11=A 54=1 38=300 44=10.05")
    assert columns(reports, "kind", "size", "price", "market") == [
        ("accepted", None, None, None),
        ("filled", 100, "10.01", "XNYS"),
        ("filled", 200, "10.05", "ARCX"),
    ]
    assert columns(await client.barrier(), 17) == [(str(each["exec_id"]),) for each in reports]


async def test_a_reject_is_a_report_that_cites_its_rule(enter):
    (report,) = await enter("BROKER1", "11=A 54=1 38=4999 44=10.04 21001=1")
    assert (report["kind"], report["rule"]) == ("rejected", "Rule 107D(a)(1)")


async def test_any_cl_ord_id_of_a_chain_finds_the_whole_story(api, join):
    client = await join("BROKER1")
    client.post("D", "11=a/1")
    client.post("G", "11=a/2|41=a/1|38=200|44=10.05")
    client.post("F", "11=a/3|41=a/2|38=200")
    client.post("D", "11=a/1")
    await client.barrier()
    order, *others = [await api("GET", f"/api/orders/BROKER1/a/{each}") for each in "123"]
    assert others == [order, order]
    assert columns([order], "cl_ord_id", "status", "filled", "average_price") == [
        ("a/2", "filled", 200, "10.05")
    ]
    steps = [step for step in order["history"] if step["kind"] not in ("priced", "setter")]
    assert columns(steps, "kind", "pbb", "pbo") == [
        ("accepted", "9.95", "10.05"),
        ("replaced", "10.00", "10.05"),
        ("routed", "10.00", "10.05"),
        ("filled", "10.00", "10.05"),
        ("cancel_rejected", None, None),
        ("rejected", "9.95", "10.05"),
    ]
    assert all(step["reason"] and step["rule"] and step["text"] for step in order["history"])


async def test_an_unsolicited_cancel(api, enter, log_on):
    await enter("BROKER1", "11=A 54=1 38=100 44=10.00")
    client = await log_on("BROKER1")
    assert (await api("POST", "/api/orders/BROKER1/A/cancel"))["status"] == "cancelled"
    assert columns(await client.barrier(), 11, 150, 151) == [("A", "4", "0")]
    with refused(409, "already cancelled"):
        await api("POST", "/api/orders/BROKER1/A/cancel")


async def test_manual_interest_trades_only_when_it_is_executed(api, enter):
    await enter("BROKER1", "11=A 54=2 38=100 44=10.01")
    reports = await enter("FLOOR1", "11=M 54=1 38=100 44=10.01", manual=True)
    assert columns(reports, "kind") == [("accepted",)]
    order = await api("POST", "/api/orders/FLOOR1/M/execute")
    assert (order["status"], order["average_price"]) == ("filled", "10.01")


async def test_a_trade_is_listed_corrected_and_busted(api, enter, log_on):
    await enter("BROKER1", "11=S 54=2 38=300 44=10.01")
    await enter("BROKER2", "11=B 54=1 38=400 44=10.05")
    await enter("BROKER2", "11=X 55=XYZ 54=1 38=100 44=50.05")
    seller = await log_on("BROKER1")
    here, away = await api("GET", "/api/trades?symbol=ABC")
    assert columns([here, away], "market", "size", "price") == [
        ("XNYS", 300, "10.01"),
        ("ARCX", 100, "10.05"),
    ]
    assert columns(here["executions"], "cl_ord_id", "side") == [("S", "sell"), ("B", "buy")]
    assert await api("GET", f"/api/trades?after={here['trade_id']}&limit=1") == [away]

    path = f"/api/trades/{here['trade_id']}"
    corrected = await api("POST", f"{path}/correct", {"price": "10.02", "size": 200})
    busted = await api("POST", f"{path}/bust")
    assert columns([corrected, busted], "size", "price", "busted") == [
        (200, "10.02", False),
        (200, "10.02", True),
    ]
    assert columns(await seller.barrier(), 20, 14) == [("2", "200"), ("1", "0")]
    with pytest.raises(ControlError, match="busted"):
        await api("POST", f"{path}/bust")
