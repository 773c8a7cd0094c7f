"""Runs the binary feeds on the event loop. Nothing is sent until the journal has committed."""

import asyncio
from collections import deque
from collections.abc import Iterator
from typing import Any, Final, cast

from simulator.config.feeds import FeedsConfig
from simulator.engine import Engine
from simulator.gateway.long_answers import advance
from simulator.journal.errors import StorageError
from simulator.model.events import Event
from simulator.model.market import SECOND_NS
from simulator.publisher.day_figures import DayFigures
from simulator.xdp.bbo import BboFeed
from simulator.xdp.integrated import IntegratedFeed
from simulator.xdp.publisher import FeedPublisher
from simulator.xdp.request_server import RequestConnection, RequestServer
from simulator.xdp.requests import Requests
from simulator.xdp.sender import Sender, resolve
from simulator.xdp.wire.pcap import Address

SUMMARY_SECONDS: Final = 60

# Long work is done in slices, so that trading goes on and a reader's socket keeps up.
_SLICE_SECONDS: Final = 0.005
_SYMBOLS_IN_A_SLICE: Final = 100
_PACKETS_IN_A_SLICE: Final = 32


class BinaryFeeds:
    def __init__(self, config: FeedsConfig, engine: Engine, figures: DayFigures) -> None:
        self._config = config
        self._engine = engine
        self._figures = figures
        retained = config.retained_messages
        integrated = IntegratedFeed(config.integrated, retained) if config.integrated else None
        bbo = BboFeed(config.bbo, retained) if config.bbo else None
        self._publisher = FeedPublisher(engine.exchange, figures, integrated, bbo)
        self.feeds = self._publisher.feeds
        self._requests = Requests(self.feeds, self._publisher.directory, engine.clock.now_ns)
        self.request_server = RequestServer(self._requests, self._work_soon)
        self.request_port: int | None = None
        self.sender: Sender | None = None
        self._addresses: dict[str, Address] = {}
        self._listening: asyncio.Server | None = None
        self._timers: dict[str, asyncio.Handle] = {}
        self._chores: deque[Iterator[int]] = deque()
        """Visits to every symbol. Each yields after every symbol."""
        self._restarts = self._listings_version = 0
        self._ticks = self._summarised_ns = 0

    async def start(self, host: str, failover: bool) -> None:
        """Raises FeedError, or OSError if the request port cannot be had."""
        self._addresses = {address: resolve(address) for *_, address in self._config.addresses()}
        if self._config.request_port is not None:
            self._listening = await asyncio.get_running_loop().create_server(
                lambda: RequestConnection(self.request_server), host, self._config.request_port
            )
            self.request_port = cast(Any, self._listening).sockets[0].getsockname()[1]
        self.sender = Sender(self._config)
        if self._config.integrated:
            self._figures.catch_up()
        self._publisher.start(self._engine.clock.now_ns(), failover)
        self._engine.consumers.append(self._consume)
        self._consume([])
        self._timers["tick"] = asyncio.get_running_loop().call_later(1, self._keep_ticking)

    def stop(self) -> None:
        if self._listening is not None:
            self._listening.close()
            self.request_server.close()
        if self._consume in self._engine.consumers:
            self._engine.consumers.remove(self._consume)
        for timer in self._timers.values():
            timer.cancel()
        if self.sender is not None:
            self.flush()
            self.sender.close()

    def tick(self) -> None:
        """Once a second. Summaries are due after a minute, real or on the market's clock."""
        now_ns = self._engine.clock.now_ns()
        self._publisher.imbalances.release(now_ns)
        self._ticks += 1
        seconds = max(self._ticks, abs(now_ns - self._summarised_ns) // SECOND_NS)
        if seconds >= SUMMARY_SECONDS and not self._chores:
            self._ticks, self._summarised_ns = 0, now_ns
            self._chores.append(self._publisher.summaries(now_ns))
            self._do_chores()
        for feed in self.feeds:
            feed.heartbeat()
        self.request_server.tick()
        self.flush()

    def flush(self) -> None:
        self._timers.pop("flush", None)
        ready: list[tuple[Address, bytes]] = []
        for feed in self.feeds:
            feed.pack()
            ready += [(self._addresses[feed.addresses[line]], each) for line, each in feed.outbox]
            feed.outbox.clear()
        if ready and self.sender is not None:
            try:
                self._engine.journal.commit()
            except StorageError:
                return  # The server is stopping, and says why.
            self.sender.send(ready)

    def _consume(self, events: list[Event]) -> None:
        publisher = self._publisher
        publisher.publish(events)
        version = self._engine.exchange.listings.unused.version
        if publisher.restarts != self._restarts:
            self._start_day()
        if version != self._listings_version and not self._chores:
            self._do_chores()
        for feed in self.feeds:
            if feed.faults.active:
                feed.pack()  # So that a seed strikes the same messages in every run.
        if "flush" not in self._timers:
            self._timers["flush"] = asyncio.get_running_loop().call_soon(self.flush)

    def _start_day(self) -> None:
        self._restarts, self._listings_version = self._publisher.restarts, -1
        self._ticks, self._summarised_ns = 0, self._engine.clock.now_ns()
        self._chores.clear()
        self._requests.start_day()
        self.request_server.locked_until.clear()

    def _do_chores(self) -> None:
        version = self._engine.exchange.listings.unused.version
        if version != self._listings_version and not self._chores:
            self._listings_version = version
            self._chores.append(self._publisher.review_listings())
        advance(self._chores, _SYMBOLS_IN_A_SLICE)
        if self._chores or version != self._listings_version:
            self._work_later()

    def _work_soon(self) -> None:
        if "work" not in self._timers:
            self._timers["work"] = asyncio.get_running_loop().call_soon(self._work)

    def _work_later(self) -> None:
        if "work" not in self._timers:
            loop = asyncio.get_running_loop()
            self._timers["work"] = loop.call_later(_SLICE_SECONDS, self._work)

    def _work(self) -> None:
        del self._timers["work"]
        self._do_chores()
        advance(self._requests.waiting, _PACKETS_IN_A_SLICE)
        if self._requests.waiting:
            self._work_later()
        self.flush()

    def _keep_ticking(self) -> None:
        self._timers["tick"] = asyncio.get_running_loop().call_later(1, self._keep_ticking)
        self.tick()
