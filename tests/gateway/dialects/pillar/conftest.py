from types import SimpleNamespace

import pytest

from tests.support.pillar import Adapter


@pytest.fixture
def market():
    """The directories below override this, to give `knock` their own dialect."""
    return SimpleNamespace(adapter=Adapter, comp_id="PILLAR1", target="XNYS")


@pytest.fixture
def knock(server, closed_later, market):
    """`client, answer = await knock("554=wrong")` connects and sends a Logon."""

    async def connect(text="", comp_id=market.comp_id, seq_num=1, target=market.target):
        client = await closed_later(market.adapter(comp_id, target))
        client.next_out = seq_num
        await client.connect(server.host, server.fix_port)
        client.post("A", f"553={comp_id}|{text}")
        return client, await client.receive()

    return connect


@pytest.fixture
async def pillar(knock):
    return (await knock())[0]


@pytest.fixture
def resting(api):
    async def cl_ord_ids(symbol="ABC"):
        book = await api("GET", f"/api/symbols/{symbol}/book")
        return sorted(each["cl_ord_id"] for each in book["bids"] + book["asks"])

    return cl_ord_ids
