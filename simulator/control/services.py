"""What the routes work on."""

import asyncio
from collections.abc import Callable
from dataclasses import dataclass, field
from math import inf
from typing import Annotated, TypeAlias

from fastapi import Depends, Request

from simulator.config import Config
from simulator.control.activity import Activity
from simulator.control.catalogue import Catalogue
from simulator.control.lists import Turn
from simulator.engine import Engine
from simulator.exchange.exchange import Exchange
from simulator.gateway.gateway import Gateway
from simulator.journal.history import History
from simulator.journal.order_index import OrderIndex
from simulator.xdp.service import BinaryFeeds


@dataclass(frozen=True)
class Services:
    config: Config
    engine: Engine
    gateway: Gateway
    history: History
    orders: OrderIndex
    examples: Callable[[], Catalogue] | None = None
    feeds: BinaryFeeds | None = None
    """None while they are off."""
    activity: Activity = field(default_factory=Activity)
    indexing: asyncio.Lock = field(default_factory=asyncio.Lock)
    """Held while `orders` catches up."""
    moving_clock: asyncio.Lock = field(default_factory=asyncio.Lock)
    """Held by a reset or a change of the clock, either of which may take several turns."""
    closing: asyncio.Event = field(default_factory=asyncio.Event)
    """Set when the exchange begins to stop, which ends every wait."""

    @property
    def exchange(self) -> Exchange:
        return self.engine.exchange

    async def finish_slices(self) -> None:
        """Let a large market get through what is due by now. Sessions get turns meanwhile."""
        exchange, now_ns, turn = self.exchange, self.engine.clock.now_ns(), Turn()
        while exchange.schedule.behind.symbols or (exchange.next_round_ns() or inf) <= now_ns:
            await turn.share()
            if not self.engine.step():
                return


async def _services(request: Request) -> Services:
    services: Services = request.state.services
    return services


async def _after_slices(request: Request) -> Services:
    services = await _services(request)
    if request.method != "GET":
        await services.finish_slices()
    return services


Sim: TypeAlias = Annotated[Services, Depends(_after_slices)]
"""A change waits for an open or a close that is under way, which it would else finish in one go."""
SimAtOnce: TypeAlias = Annotated[Services, Depends(_services)]
"""For a change that can go between the slices."""
