"""A client is certified under the names of its own configuration."""

import asyncio

import pytest

from simulator.config import Config
from simulator.toolkit.certification.checklist import checklist
from simulator.toolkit.certification.runner import exchange_for, open_certifier, run_steps
from simulator.toolkit.fix_client import FixClient
from tests.support.orders import order

OWN = {
    "comp_id": "VENUE",
    "sessions": [{"comp_id": "ACME"}],
    "instruments": [{"symbol": "KO", "previous_close": "61.35"}],
}
SIDES = {"fills": 1, "position": 2}


class Trader(FixClient):
    """It buys 500 in the step `fills`, and sells them when it is asked for its position."""

    symbol = ""

    def send(self, msg_type, fields=()):
        if side := SIDES.get(dict(fields).get(112)):
            super().send("D", order(side, side, 500, more={55: self.symbol}))
        return super().send(msg_type, fields)


@pytest.mark.parametrize("symbol", ["KO", "ABC"])
async def test_it_may_trade_its_first_equity_or_abc(symbol):
    steps = [step for step in checklist([], symbol="KO") if step.name in ("logon", "fills")]
    config = exchange_for(Config.model_validate(OWN))
    async with open_certifier(config, "127.0.0.1", 0, 30, print) as (certifier, port):
        client = Trader("ACME", "VENUE")
        client.symbol = symbol
        async with client:
            await client.connect("127.0.0.1", port)
            logon = asyncio.create_task(client.logon())
            results = [each async for each in run_steps(certifier, steps, (), print)]
            await logon
    assert [each.outcome for each in results] == ["passed", "passed"]
