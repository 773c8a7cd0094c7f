import asyncio
import gc
import json
import logging
import os
import socket
from contextlib import AsyncExitStack, closing
from http.client import HTTPConnection

import pytest
import uvloop

from simulator.config import default_config
from simulator.control.client import ControlClient
from simulator.server import Server
from simulator.testing import start_exchange
from simulator.toolkit.fix_client import FixClient
from tests.support.fix44 import Member44
from tests.support.pillar import Adapter
from tests.support.venue import Member, Venue

# Otherwise each process that a test starts would compile the whole package again.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)


def pytest_collection_finish():
    """Spare the garbage collector from walking thousands of tests and scenarios again and again."""
    gc.collect()
    gc.freeze()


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
async def closed_later(server):
    """`await closed_later(client)` gives the client, and closes it before the server stops."""
    async with AsyncExitStack() as clients:
        yield clients.enter_async_context


@pytest.fixture
def log_on(server, closed_later):
    """`await log_on("BROKER1")` gives a FIX client, which is closed after the test."""

    async def connect(comp_id, target="XNYS", reset=True):
        client = await closed_later(FixClient(comp_id, target))
        await client.connect(server.host, server.fix_port)
        await client.logon(reset=reset)
        return client

    return connect


@pytest.fixture
def join(server, closed_later):
    """Like `log_on`, but the client speaks text, and checks what it hears against a dictionary."""

    async def connect(comp_id, kind=None):
        kind = kind or {"PILLAR1": Adapter, "BROKER44": Member44}.get(comp_id, Member)
        return await closed_later(await kind.logged_on(server.host, server.fix_port, comp_id))

    return connect


@pytest.fixture
def closed_port():
    with socket.socket() as held:  # Bound, so nobody else has it, but not listening.
        held.bind(("127.0.0.1", 0))
        yield held.getsockname()[1]


@pytest.fixture
def http():
    """`await http(server, "POST /api/reset", body, Origin=...)` gives the status and the answer."""

    def call(server, route, body=None, **headers):
        named = {name.replace("_", "-"): value for name, value in headers.items()}
        with closing(HTTPConnection("127.0.0.1", server.http_port, timeout=30)) as connection:
            connection.request(*route.split(), body, named)
            response = connection.getresponse()
            text = response.read().decode()
            is_json = response.getheader("Content-Type") == "application/json"
            return response.status, json.loads(text) if is_json else text

    return lambda *request, **headers: asyncio.to_thread(call, *request, **headers)


@pytest.fixture
async def venue():
    """The FIX side alone, with a frozen clock, for tests that submit commands themselves."""
    venue = Venue()
    await venue.start()
    yield venue
    await venue.stop()


@pytest.fixture
async def broker(venue):
    return await venue.join("BROKER1")


@pytest.fixture
async def maker(venue):
    return await venue.join("MM1")


@pytest.fixture
async def feed(venue):
    return await venue.join("FEED1")


@pytest.fixture(scope="session")
def running():
    """An exchange in another process."""
    with start_exchange() as started:
        yield started


@pytest.fixture
def exchange(running):
    running.reset()
    running.set_clock("2030-01-02T10:00:00")
    return running
