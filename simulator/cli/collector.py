"""Keeps the garbage collector's pauses short, however many orders are resting.

A slow collection means that the books are growing. Its survivors are frozen, so that no later one
visits them. Orders are still freed as they finish, because they are then in no cycle.
"""

import gc
import time
from typing import Final

from simulator.exchange.registry import Registry

# What awaits a checkpoint dies young. The generations take turns, each after 20,000 more objects.
_THRESHOLDS: Final = 20_000, 0, 0
_SLOW_SECONDS = 0.002  # Not Final, so that a test can change it in the compiled build too.


class Collector:
    def __init__(self, registry: Registry) -> None:
        self._registry = registry
        self._day = registry.day
        self._started_at = 0.0

    def start(self) -> None:
        """What start-up has made will last."""
        gc.freeze()
        gc.set_threshold(*_THRESHOLDS)
        gc.callbacks.append(self._time)
        gc.enable()

    def stop(self) -> None:
        """The process is ending, and need not spend seconds on freeing a large market."""
        gc.callbacks.clear()
        gc.freeze()

    def _time(self, phase: str, info: dict[str, int]) -> None:
        if phase == "start":
            self._started_at = time.thread_time()
            if self._day != self._registry.day:
                self._day = self._registry.day
                gc.unfreeze()  # A reset drops whole books, which only a collection can free.
        elif time.thread_time() - self._started_at > _SLOW_SECONDS:
            gc.freeze()
