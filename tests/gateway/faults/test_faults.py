"""Each fault, as the bytes that a client sees."""

import asyncio

import pytest

from simulator.control.client import ControlError
from simulator.toolkit.fix_client import FixClient, FixClientError
from tests.support.answers import assert_disconnected, columns, refused
from tests.support.pillar import fields as pillar_fields
from tests.support.venue import OCC


class Client(FixClient):
    """Speaks any dialect, and keeps each read."""

    def __init__(self, server, comp_id):
        super().__init__(comp_id)
        self.begin_string = "FIX.4.4" if comp_id == "BROKER44" else "FIX.4.2"
        self.server = server
        self.reads = []

    async def join(self):
        await self.connect(self.server.host, self.server.fix_port)
        await self.logon(reset=False, heartbeat=30, extra={553: "PILLAR1", 554: "sandbox"})

    def data_received(self, data):
        self.reads.append(data)
        super().data_received(data)

    def post(self, msg_type, text):
        if self.comp_id != "PILLAR1":
            text += "|115=|386=|336=|528=|60=20300102-15:00:00" + "|21=1" * (msg_type != "F")
        self.send(msg_type, pillar_fields(msg_type, text))

    async def buy(self, *cl_ord_ids):
        for cl_ord_id in cl_ord_ids:
            self.post("D", f"11={cl_ord_id}")
        return await self.barrier()

    async def resend(self, begin):
        self.send("2", {7: begin, 16: 0})
        return [each for each in await self.barrier() if each.msg_type == "8"]


@pytest.fixture(params=["BROKER1", "BROKER44", "PILLAR1"])
async def client(request, server):
    async with Client(server, request.param) as client:
        await client.join()
        yield client


@pytest.fixture
def fault(api, client):
    path = f"/api/sessions/{client.comp_id}/faults"
    return lambda kind, **keys: api("POST", path, {"kind": kind, **keys})


async def test_nothing_overtakes_a_delayed_message_and_a_reset_releases_it(client, fault, api):
    await fault("delay", delay_ms=600_000)
    client.reads.clear()
    answers = asyncio.create_task(client.buy("A", "B"))
    while len((await api("GET", "/api/symbols/ABC/book"))["bids"]) < 2:
        pass
    assert client.reads == []
    await api("POST", "/api/reset")
    assert columns(await answers, 34, 11)[:2] == [("2", "A"), ("3", "B")]
    assert await api("GET", f"/api/sessions/{client.comp_id}/faults") == []


async def test_a_delay_lasts_at_least_its_length(client, fault):
    await fault("delay", delay_ms=60)
    started = asyncio.get_running_loop().time()
    assert columns(await client.buy("A"), 11) == [("A",)]
    assert asyncio.get_running_loop().time() - started >= 0.058


async def test_a_rejected_order_is_on_record_and_never_rests(client, fault, api):
    await fault("reject", times=2, after=1)
    reports = await client.buy(*"ABCDEF")
    assert "".join(each[150] for each in reports) == "080800"
    assert reports[1][58].startswith("SIMULATED_FAULT")
    story = await api("GET", f"/api/orders/{client.comp_id}/B")
    assert [step["reason"] for step in story["history"]] == ["SIMULATED_FAULT"]
    book = await api("GET", "/api/symbols/ABC/book")
    assert [each["cl_ord_id"] for each in book["bids"]] == list("ACEF")


async def test_a_rejected_cancel_leaves_the_order_open(client, fault):
    await fault("reject", msg_type="F")
    await client.buy("A")
    for cl_ord_id in "BC":
        client.post("F", f"11={cl_ord_id}|41=A|55=ABC|54=1")
    assert columns(await client.barrier(), 35, 11, 39) == [("9", "B", "0"), ("8", "C", "4")]


async def test_what_is_always_withheld_can_still_be_resent(client, fault):
    await fault("withhold", times="always")
    assert await client.buy("A", "B") == []
    assert columns(await client.resend(2), 34, 11, 43) == [("2", "A", "Y"), ("3", "B", "Y")]


async def test_skipped_numbers_are_gap_filled(client, fault):
    await fault("skip_numbers", count=3)
    assert columns(await client.buy("A", "B"), 34) == [("5",), ("6",)]
    client.send("2", {7: 2, 16: 4})
    assert columns(await client.barrier(), 35, 34, 123, 36) == [("4", "2", "Y", "5")]


async def test_a_duplicate_has_the_same_number_and_poss_dup(client, fault):
    await fault("duplicate")
    first, copy = await client.buy("A")
    assert (first.get(43), copy[43], copy[122]) == (None, "Y", first[52])
    assert columns([copy], 34, 17) == columns([first], 34, 17)


async def test_a_corrupt_message_is_resent_whole(client, fault):
    await fault("corrupt_checksum", times="always")
    client.post("D", "11=A")
    with pytest.raises(FixClientError, match=r"CheckSum\(10\) should be"):
        await client.receive()
    assert columns(await client.resend(2), 11) == [("A",)]


async def test_a_split_message_arrives_whole_in_many_reads(client, fault):
    await fault("split_writes", bytes=20)
    client.reads.clear()
    assert columns(await client.buy("A", "B"), 11) == [("A",), ("B",)]
    assert len(client.reads) > 2


async def test_stopped_heartbeats_use_no_numbers(client, fault, api):
    added = await fault("stop_heartbeats")
    for test_id in "12":
        client.send("1", {112: test_id})
    client.post("D", "11=A")
    assert columns([await client.receive()], 35, 34) == [("8", "2")]
    assert await api("DELETE", f"/api/sessions/{client.comp_id}/faults/{added['id']}") == []
    assert await client.barrier() == []


@pytest.mark.parametrize("after", [0, 2])
async def test_exactly_so_many_messages_come_before_a_disconnect(client, fault, after):
    await fault("disconnect", after=after)
    names = "AB"[: after or 1]
    for name in names:
        client.post("D", f"11={name}")
    assert [(await client.receive())[11] for _ in range(after)] == list(names[:after])
    await assert_disconnected(client)
    await client.join()
    assert [each[11] for each in await client.resend(2)] == list(names)


async def test_logons_are_refused_so_many_times(client, fault):
    await fault("refuse_logon", times=2)
    await client.logout()
    for _ in range(2):
        with pytest.raises(FixClientError, match="disconnected while waiting for the Logon"):
            await client.join()
    await client.join()
    assert client.connected


async def test_a_fault_keeps_to_its_session_and_symbol(client, fault, api):
    await api("POST", "/api/sessions/BROKER2/faults", {"kind": "reject"})
    await fault("withhold", symbol="XYZ", times="always")
    await fault("duplicate", symbol=OCC)
    client.post("D", "11=X|55=XYZ")
    assert columns(await client.buy("A"), 11, 150) == [("A", "0")]
    day = "541=20300118" if client.comp_id == "BROKER44" else "205=18"
    client.post("D", f"11=O|167=OPT|200=203001|{day}|201=1|202=10|38=1|44=1.00")
    assert columns(await client.barrier(), 11, 43) == [("O", None), ("O", "Y")]
    listed = await api("GET", f"/api/sessions/{client.comp_id}/faults")
    assert [(each["struck"], each["active"]) for each in listed] == [(1, True), (1, False)]


async def test_a_seed_gives_the_same_strikes_again(client, fault, api):
    async def outcomes(seed):
        await api("POST", "/api/reset")
        await fault("reject", times="always", probability=0.5, seed=seed)
        return "".join(each[150] for each in await client.buy(*range(40)))

    first = await outcomes(1)
    assert 8 < first.count("8") < 32
    assert await outcomes(1) == first != await outcomes(2)


async def test_a_spent_fault_leaves_no_hook_behind(client, fault, server):
    await fault("duplicate")
    await client.buy("A")
    assert server.gateway.clients[client.comp_id].session.interference is None


async def test_bad_calls_say_what_is_wrong_and_change_nothing(api):
    path = "/api/sessions/BROKER1/faults"
    for body, status, words in [
        ({}, 422, "kind"),
        ({"kind": "lag"}, 422, "'withhold'"),
        ({"kind": "delay"}, 422, "delay_ms: a delay needs"),
        ({"kind": "delay", "delay": 5}, 422, "did you mean delay_ms"),
        ({"kind": "reject", "count": 5}, 422, "goes with skip_numbers"),
        ({"kind": "reject", "times": 0}, 422, 'or "always"'),
        ({"kind": "reject", "times": True}, 422, 'or "always"'),
        ({"kind": "reject", "probability": 50}, 422, "probability"),
        ({"kind": "reject", "probability": "nan"}, 422, "probability"),
        ({"kind": "reject", "msg_type": "8"}, 422, "one of D, F, G"),
        ({"kind": "withhold", "msg_type": "D"}, 422, "that the exchange sends"),
        ({"kind": "withhold", "msg_type": 9, "symbol": "ABC"}, 422, "has no Symbol"),
        ({"kind": "refuse_logon", "symbol": "ABC"}, 422, "takes no filter"),
        ({"kind": "withhold", "symbol": "NOPE"}, 404, "NOPE"),
    ]:
        with refused(status, words):
            await api("POST", path, body)
    assert await api("GET", path) == []
    with pytest.raises(ControlError, match="no session NOBODY"):
        await api("GET", "/api/sessions/NOBODY/faults")
    with pytest.raises(ControlError, match="has no fault 7"):
        await api("DELETE", f"{path}/7")
