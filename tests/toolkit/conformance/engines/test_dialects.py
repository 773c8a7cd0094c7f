"""The shipped scenarios in each dialect."""

import asyncio
from functools import partial

import pytest
from pydantic import SecretStr

from simulator.config import default_config
from simulator.server import Server
from simulator.toolkit.conformance.engines.dialect import Address
from simulator.toolkit.conformance.engines.fix44 import Fix44Dialect
from simulator.toolkit.conformance.engines.quickfix_engine import QuickFix
from simulator.toolkit.conformance.exchanges import DIALECTS, private_exchange, running_exchange
from tests.support.initiator import needs_quickfix
from tests.support.processes import invoke
from tests.support.scenarios import assert_all_pass

FAMILIES = {
    "pillar": ["."],
    "pillar-5.15": ["routing"],
    "pillar-options-3.24": ["options"],
    # The others send no kind of message that these do not.
    "fix44": ["market-data", "options", "orders", "routing", "self-trade"],
}


@pytest.mark.parametrize("dialect", FAMILIES)
async def test_the_scenarios(dialect):
    await assert_all_pass(private_exchange(dialect=DIALECTS[dialect]()), *FAMILIES[dialect])


def guarded():
    usual, keys = default_config(), {"target_comp_id": "MINE", "username": "me"}
    keys["password"] = SecretStr("open = sesame")
    sessions = tuple(each.model_copy(update=keys) for each in usual.sessions)
    return usual.model_copy(update={"sessions": sessions})


async def test_a_private_exchange_whose_sessions_have_targets_and_passwords():
    await assert_all_pass(private_exchange(guarded()), "orders/ioc.yaml")


@pytest.mark.parametrize(
    "flags",
    [
        *(f"--dialect={each}" for each in ("fix42", "fix44", "pillar", "pillar-5.15")),
        pytest.param("--engine=quickfix", marks=needs_quickfix),
    ],
)
async def test_a_running_exchange_whose_sessions_have_targets_and_passwords(write, flags):
    file = write("steps:\n- when:\n  - B1: BROKER1 buys 100 at 10.00")
    async with Server(guarded()) as server:
        ports = "--fix-port", server.fix_port, "--http-port", server.http_port
        run = partial(asyncio.to_thread, invoke, "conformance", file, flags, *ports, "--password")
        assert "2 passed" in (await run("BROKER1=open = sesame")).output
        for wrong, status in (("BROKER1=barley", 1), ("barley", 2)):
            refused = await run(wrong)
            assert refused.exit_code == status
            assert "barley" not in refused.output


@needs_quickfix
async def test_fix44_through_quickfix():
    await assert_all_pass(private_exchange(dialect=Fix44Dialect(QuickFix())), "options/quotes.yaml")


@pytest.mark.parametrize("dialect", FAMILIES)
async def test_a_running_exchange_is_left_on_its_own_dialects(server, dialect):
    address = Address(server.host, server.fix_port, server.http_port)
    exchange = running_exchange(address, DIALECTS[dialect]())
    name = "options/halts.yaml" if "options" in dialect else "self-trade/client-id.yaml"
    await assert_all_pass(exchange, name)
    assert server.gateway.configs["BROKER1"].dialect == "fix42"
