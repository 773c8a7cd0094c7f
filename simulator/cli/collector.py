"""Keeps the garbage collector's pauses short, however many orders are resting.

A slow collection means that the books are growing. Its survivors are frozen, so that no later one
visits them. Orders are still freed as they finish, because they are then in no cycle.
"""

import gc
import time
from typing import Final

from simulator.model.events import Event, ExchangeReset

# What awaits a checkpoint dies young. The generations take turns, each after 50,000 more objects.
_THRESHOLDS: Final = 50_000, 0, 0
_SLOW_SECONDS = 0.005  # Not Final, so that a test can change it in the compiled build too.


class Collector:
    def __init__(self) -> None:
        self._started_at = 0.0

    def start(self) -> None:
        """What start-up has made will last."""
        gc.freeze()
        gc.set_threshold(*_THRESHOLDS)
        gc.callbacks.append(self._time)
        gc.enable()

    def review(self, events: list[Event]) -> None:
        """A reset drops whole books, which only a collection can free."""
        for event in events:
            if type(event) is ExchangeReset:
                gc.unfreeze()

    def _time(self, phase: str, info: dict[str, int]) -> None:
        if phase == "start":
            self._started_at = time.process_time()
        elif time.process_time() - self._started_at > _SLOW_SECONDS:
            gc.freeze()
