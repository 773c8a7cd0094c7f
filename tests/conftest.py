import logging
from contextlib import AsyncExitStack

import pytest
import uvloop

from simulator.config import default_config
from simulator.conformance.client import FixClient
from simulator.control.client import ControlClient
from simulator.server import Server


def pytest_asyncio_loop_factories(config, item):
    """The loop that `serve` runs on."""
    return {"uvloop": uvloop.new_event_loop}


@pytest.fixture(autouse=True)
def _log_level():
    """Some commands quieten the exchange's log, and later tests read it."""
    logger = logging.getLogger("simulator")
    level = logger.level
    yield
    logger.setLevel(level)


@pytest.fixture(scope="session")
def config():
    """Override this to give `server` another configuration."""
    return default_config()


@pytest.fixture
async def server(config):
    async with Server(config) as running:
        yield running


@pytest.fixture
def api(server):
    """`await api("PUT", path, body)` calls the control API."""
    return ControlClient(server.host, server.http_port).request


@pytest.fixture
async def log_on(server):
    """`await log_on("BROKER1")` gives a FIX client, which is closed after the test."""
    async with AsyncExitStack() as clients:

        async def connect(comp_id, reset=True):
            client = await clients.enter_async_context(FixClient(comp_id))
            await client.connect(server.host, server.fix_port)
            await client.logon(reset=reset)
            return client

        yield connect
