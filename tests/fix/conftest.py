import pytest
import uvloop

from tests.support.acceptance import echo_exchange


def pytest_asyncio_loop_factories(config, item):
    """The loop that `serve` runs on."""
    return {"uvloop": uvloop.new_event_loop}


@pytest.fixture
async def exchange():
    async with echo_exchange() as running:
        yield running
