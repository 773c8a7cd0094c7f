from types import SimpleNamespace

import pytest

from tests.support.nyse import Adapter


@pytest.fixture
def market():
    return SimpleNamespace(dialect="pillar-5.15", adapter=Adapter, comp_id="NYSE1", target="XNYS")


@pytest.fixture
async def nyse(knock):
    return (await knock())[0]


@pytest.fixture
def session(api, knock, market):
    """`await session("FLOOR1", client_id="X")` defines a session on the dialect, and logs on."""

    async def define(comp_id, logon="", **keys):
        await api("PUT", f"/api/sessions/{comp_id}", {"dialect": market.dialect, **keys})
        return (await knock(logon, comp_id))[0]

    return define
