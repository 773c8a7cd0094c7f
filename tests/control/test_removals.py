import pytest

from simulator.toolkit.fix_client import FixClientError
from tests.support.answers import assert_disconnected, refused
from tests.support.venue import expect, md_request


@pytest.mark.parametrize("body", [None, {"logout": True}])
async def test_disconnect(api, server, log_on, body):
    client = await log_on("BROKER1")
    assert not (await api("POST", "/api/sessions/BROKER1/disconnect", body))["logged_on"]
    if body:
        assert (await client.receive()).msg_type == "5"
    await assert_disconnected(client)
    await client.connect(server.host, server.fix_port)
    await client.logon(reset=False)


@pytest.mark.parametrize("path", ["/api/symbols/ABC", "/api/sessions/BROKER1"])
async def test_nothing_with_open_orders_is_removed(api, enter, path):
    await enter("BROKER1", "11=A 54=1 38=100 44=10.00")
    with refused(409, "has open orders"):
        await api("DELETE", path)
    await api("POST", "/api/orders/BROKER1/A/cancel")
    await api("DELETE", path)
    for method in ("GET", "DELETE"):
        with refused(404):
            await api(method, path)
    await api("POST", "/api/reset")
    assert (await enter("BROKER1", "11=A 54=1 38=100 44=10.00"))[0]["kind"] == "accepted"


async def test_a_subscriber_outlives_its_symbol(api, join, enter, caplog):
    await api("PUT", "/api/symbols/NEW", {"previous_close": "10.00"})
    feed = await join("FEED1")
    await feed.ask("V", md_request("M", symbols=("NEW",), extra="265=1"))
    await feed.ask("e", "324=S|55=NEW|263=1")
    await api("DELETE", "/api/symbols/NEW")
    await api("POST", "/api/reset")
    await api("PUT", "/api/symbols/NEW", {"previous_close": "10.00"})
    await enter("BROKER1", "11=A 55=NEW 54=1 38=100 44=10.00")
    expect(await feed.barrier(), "35=X|270=10.00")
    assert "Internal error" not in caplog.text


async def test_a_reset_can_drop_what_was_added(api, enter, log_on):
    paths = "/api/symbols", "/api/members", "/api/sessions"
    await api("POST", "/api/reset?sessions=true")
    before = [await api("GET", path) for path in paths]
    await api("PUT", "/api/symbols/NEW", {"previous_close": "10.00"})
    await api("PUT", "/api/members/FIRM", {"roles": ["slp", "rlp"], "rlp_symbols": ["NEW"]})
    await api("PUT", "/api/sessions/ACME", {"member": "FIRM"})
    await log_on("ACME")
    await enter("ACME", "11=A 55=NEW 54=1 38=100 44=10.00")
    await api("POST", "/api/reset?definitions=true")
    assert [await api("GET", path) for path in paths] == before
    with pytest.raises(FixClientError):
        await log_on("ACME")
