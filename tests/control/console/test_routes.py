"""The console's data, without a browser."""

import asyncio
from urllib.parse import urlencode
from urllib.request import urlopen

import pytest

from simulator.config import Config
from simulator.control.client import ControlError
from simulator.control.console.fix_log import Filter
from simulator.control.console.fix_log import page as page_of
from simulator.fix.codec import encode
from simulator.gateway.transport.wire_log import SESSION_BYTES, Tap, WireLog
from simulator.toolkit.conformance.loading import load
from simulator.toolkit.fix_client import FixClient, FixClientError
from tests.support.orders import enter, order


@pytest.fixture
def fix_log(api):
    async def read(**query):
        return (await api("GET", f"/console/fix?{urlencode(query)}"))["page"]

    return read


def values(page, tag):
    return [dict(entry["fields"]).get(tag) for entry in page["entries"]]


async def test_pages_allow_only_their_own_files(server, api):
    for path in ("/", "/docs"):
        url = f"http://{server.host}:{server.http_port}{path}"
        with await asyncio.to_thread(urlopen, url) as answer:
            policy = answer.headers["Content-Security-Policy"]
        assert policy.startswith("default-src 'none'; script-src 'self';")
        assert "unsafe" not in policy
    for name in ("nothing.js", "..%2Fpages.py", "%00"):
        with pytest.raises(ControlError, match="Not Found"):
            await api("GET", f"/assets/{name}")
    assert not [each for each in (await api("GET", "/openapi.json"))["paths"] if "console" in each]


async def test_answers_stay_small_in_a_flood(api, log_on, fix_log):
    await enter(await log_on("BROKER2"), order("QUIET", 2, 100, "10.04"))
    prices = [f"9.{cents:02d}" for cents in range(100)] * 20
    await enter(await log_on("BROKER1"), *(order(n, 1, 100, at) for n, at in enumerate(prices)))

    levels = (await api("GET", "/console/market?symbol=ABC"))["bids"]["levels"]
    assert [each["price"] for each in levels] == [f"9.{cents}" for cents in range(99, 75, -1)]
    assert {each["displayed"] for each in levels} == {2000}
    latest = (await api("GET", "/console/orders"))["orders"]
    assert [each["cl_ord_id"] for each in latest] == [str(n) for n in range(1999, 1899, -1)]
    resting = (await api("GET", "/console/orders?resting=ABC"))["orders"]
    assert [each["price"] for each in resting] == [
        *["9.99"] * 20,
        *["9.98"] * 20,
        *["9.97"] * 10,
        "10.04",
    ]
    page = await fix_log()
    assert page["more"]
    assert len(page["entries"]) < 300
    assert (await fix_log(after=page["cursor"]))["entries"] == []
    assert values(await fix_log(comp_id="BROKER2", kind="orders"), 11) == ["QUIET", "QUIET"]
    (quiet,) = (await api("GET", "/console/orders?of=BROKER2"))["orders"]
    assert quiet["cl_ord_id"] == "QUIET"


async def test_a_long_history_is_not_told_in_full(api, log_on):
    async def story(order_id):
        path = f"/console/order?comp_id=BROKER1&cl_ord_id=BIG&order_id={order_id}"
        return (await api("GET", path))["story"]

    client = await log_on("BROKER1")
    (ack,) = await enter(client, order("BIG", 1, 100_000, "10.00"))
    await enter(await log_on("BROKER2"), *(order(n, 2, 100, "10.00") for n in range(250)))
    told = await story(ack[37])
    assert (told["order"]["filled"], len(told["order"]["history"])) == (25_000, 200)
    assert told["order"]["history"][-1]["leaves"] == 75_000
    assert [each["reason"] for each in told["order"]["waiting"]] == ["NOT_MARKETABLE"]
    with pytest.raises(ControlError, match="no longer kept"):
        await story(int(ack[37]) + 1)


async def test_interest_off_the_ladder_is_counted(api, log_on):
    await api("PUT", "/api/symbols/ABC/phase", {"phase": "pre_open"})
    market = order("M", 1, 300, None)
    await enter(await log_on("BROKER1"), market, order("C", 1, 500, "9.90", {59: "7"}))
    aside = (await api("GET", "/console/market?symbol=ABC"))["bids"]["aside"]
    assert {each["what"]: each["size"] for each in aside} == {"unpriced": 300, "on close": 500}


async def test_the_tape_follows_busts_corrections_and_resets(api, log_on):
    await enter(await log_on("BROKER1"), order("S", 2, 300, "10.01"))
    await enter(await log_on("BROKER2"), order("A", 1, 100, "10.01"), order("B", 1, 200, "10.01"))
    first, second = (each["trade_id"] for each in await api("GET", "/api/trades"))
    await api("POST", f"/api/trades/{first}/bust")
    await api("POST", f"/api/trades/{second}/correct", {"price": "10.02"})
    tape = (await api("GET", "/console/market?symbol=ABC"))["tape"]
    assert [(each["size"], each["price"], each["note"]) for each in tape] == [
        (100, "10.01", "busted"),
        (200, "10.02", "corrected"),
    ]
    await api("POST", "/api/reset")
    assert (await api("GET", "/console/market?symbol=ABC"))["tape"] == []
    assert (await api("GET", "/console/orders"))["orders"] == []


async def test_a_filter_cannot_find_a_password(log_on, fix_log):
    client = await log_on("BROKER1")
    client.send("0", {554: "hunter2"})
    client.send("0", {58: "copied: 554=hunter2"})
    await client.barrier()
    assert (await fix_log(text="554=hunter"))["entries"] == []
    page = await fix_log(text="554=")
    assert len(page["entries"]) == 2
    assert "hunter" not in str(page)


async def test_a_garbled_message_is_shown_with_its_fault(log_on, fix_log):
    client = await log_on("BROKER1")
    client.send_bytes(b"8=FIX.4.2\x019=5\x0135=0\x0110=000\x01")
    await client.barrier()
    (entry,) = (await fix_log(text="|9=5|"))["entries"]
    assert entry["problems"] == ["CheckSum(10) is 000, but should be 161"]


@pytest.mark.parametrize("read_size", [1, 7, 90, 1000])
def test_the_log_does_not_depend_on_how_reads_split_messages(read_size):
    class LoggedOn:
        comp_id = "A"

    frames = [encode("0", number, "A", "B", "20300102-15:00:00") for number in range(1, 6)]
    log, stream = WireLog(lambda: 0), b"".join(frames) + b"8=FIX.4"
    tap = Tap(log, LoggedOn)
    for start in range(0, len(stream), read_size):
        tap.received(stream[start : start + read_size])
    tap.close()
    logged = [frame for chunk in log.chunks(0) for frame in chunk.frames()]
    assert logged == [b"8=FIX.4", *reversed(frames)]


def test_the_log_is_bounded():
    log = WireLog(lambda: 0)
    for size in [10 * SESSION_BYTES, *[5000] * 200]:
        log.add("A", False, b"x" * size)
        log.refuse("B" * size, "unknown")
        assert sum(len(chunk.data) for chunk in log.chunks(0)) <= SESSION_BYTES
    assert [len(each.comp_id) for each in log.refusals] == [64] * 100


async def test_a_refused_logon_is_under_its_session_and_the_rejects(api, server, fix_log):
    await api("PUT", "/api/sessions/LOCKED", {"password": "right"})
    client = FixClient("LOCKED")
    await client.connect(server.host, server.fix_port)
    with pytest.raises(FixClientError):
        await client.logon(extra={554: "hunter2"})
    await client.close()
    (entry,) = (await fix_log(comp_id="LOCKED", kind="rejects"))["entries"]
    assert dict(entry["fields"])[35] == "A"
    assert entry["refused"]
    assert [each["refused"] for each in (await fix_log())["entries"]] == ["", entry["refused"]]
    assert (await api("GET", "/console/fix/download?text=hunter"))["text"] == ""
    with pytest.raises(ControlError, match="already a session"):
        await api("POST", "/console/sessions", {"comp_id": "LOCKED"})


def test_a_refusal_that_follows_no_read_has_a_row_of_its_own():
    log = WireLog(lambda: 0)
    log.refuse("A", "already logged on")
    log.add("", True, encode("A", 1, "B", "XNYS", "20300102-15:00:00"))
    other, late = page_of(log, 0, Filter(None, "all", "")).entries
    assert (other.refused, late.refused, late.fields) == ("", "already logged on", [])


@pytest.mark.parametrize("config", [Config(responders=[{"then": [{"fill": "rest"}]}])])
async def test_no_responder_takes_the_orders_of_an_example(api):
    examples = (await api("GET", "/console/examples"))["examples"]
    number = next(n for n, each in enumerate(examples) if "ALO that is not market" in each["name"])
    await api("POST", f"/console/examples/{number}/load")
    await api("POST", "/console/examples/step")
    assert [each["status"] for each in await api("GET", "/api/orders")] == ["new", "new"]


@pytest.mark.parametrize(
    "config", [Config(instruments=[{"symbol": "ABC", "previous_close": "500.00"}])]
)
async def test_a_check_warns_of_another_abc_and_changes_nothing(api):
    sessions = await api("GET", "/api/sessions")
    assert "Your ABC" in (await api("POST", "/console/examples/0/check"))["caveat"]
    assert await api("GET", "/api/sessions") == sessions
    assert not (await api("GET", "/api/clock"))["frozen"]


async def play_an_example_of_each_family(api):
    cases = [case for case in load() if not case.mirrored]
    with_books = {
        case.group.partition("/")[0]: number
        for number, case in enumerate(cases)
        if case.scenario.steps[-1].book is not None
    }
    for number in with_books.values():
        scenario = cases[number].scenario
        await api("POST", f"/console/examples/{number}/load")
        for _ in scenario.steps:
            await api("POST", "/console/examples/step")
        book = await api("GET", f"/api/symbols/{scenario.symbol}/book")
        sizes = [each["size"] for each in book["bids"] + book["asks"]]
        wanted = [int(line.split()[1].replace(",", "")) for line in scenario.steps[-1].book]
        assert sorted(sizes) == sorted(wanted), scenario.name


@pytest.mark.parametrize("config", [Config.model_validate({"sessions": [{"comp_id": "ACME"}]})])
async def test_examples_play_on_any_configuration_and_let_nobody_in(api, log_on):
    await play_an_example_of_each_family(api)
    with pytest.raises(FixClientError):
        await log_on("BROKER1")


async def test_an_example_of_each_family_ends_as_its_scenario_says(api, log_on):
    client = await log_on("BROKER1")
    await play_an_example_of_each_family(api)
    assert {each.msg_type for each in await client.barrier()} <= {"8", "9", "b"}

    with pytest.raises(ControlError, match="no more steps"):
        await api("POST", "/console/examples/step")
    await api("POST", "/api/reset")
    with pytest.raises(ControlError, match="no example is loaded"):
        await api("POST", "/console/examples/step")
    with pytest.raises(ControlError, match="there is no example -1"):
        await api("POST", "/console/examples/-1/load")
