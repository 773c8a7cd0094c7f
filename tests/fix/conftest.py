import pytest

from tests.support.acceptance import echo_exchange


@pytest.fixture
async def exchange():
    async with echo_exchange() as running:
        yield running
