"""Runs the exchange in real time: stamps each command, and hands its events to their consumers."""

import asyncio
from collections.abc import Callable
from typing import TypeAlias

from simulator.exchange.clock import MarketClock
from simulator.exchange.exchange import Exchange
from simulator.model.commands import Command, CommandError, Reset, Tick
from simulator.model.events import Event
from simulator.model.setup import Setup

Consumer: TypeAlias = Callable[[list[Event]], None]
"""Gets the events of one command, while the exchange is still as that command left it."""


class Engine:
    """For one thread only. Every change to the exchange goes through `submit`."""

    def __init__(self, setup: Setup, clock: MarketClock | None = None) -> None:
        self.clock = clock or MarketClock()
        self.exchange = Exchange(setup, self.clock.now_ns())
        self.consumers: list[Consumer] = []
        self._loop: asyncio.AbstractEventLoop | None = None
        self._timer: asyncio.TimerHandle | None = None
        self._timer_ns: int | None = None

    def start(self) -> None:
        """From now on, wake by itself for routes, auctions and the calendar."""
        self._loop = asyncio.get_running_loop()
        self.tick()

    def stop(self) -> None:
        self._loop = None
        self._set_timer(None)

    def submit(self, command: Command) -> list[Event]:
        try:
            events = self.exchange.apply(command, self.clock.now_ns())
        except CommandError:
            self.tick()
            raise
        for consumer in self.consumers:
            consumer(events)
        if (deadline_ns := self.exchange.next_deadline_ns()) != self._timer_ns:
            self._set_timer(deadline_ns)
        return events

    def tick(self) -> None:
        """Catch up with the clock. Call it after any change to the clock."""
        self._set_timer(None)
        self.submit(Tick())

    def reset(self) -> None:
        self.clock.reset()
        self._set_timer(None)
        self.submit(Reset())

    def _set_timer(self, deadline_ns: int | None) -> None:
        if self._timer is not None:
            self._timer.cancel()
        self._timer, self._timer_ns = None, deadline_ns
        seconds = None if deadline_ns is None else self.clock.seconds_until(deadline_ns)
        if self._loop is not None and seconds is not None:
            self._timer = self._loop.call_later(seconds, self.tick)
