"""The market's clock. It is read outside the exchange, which learns the time with each command."""

import time
from collections.abc import Callable
from fractions import Fraction


class MarketClock:
    """Starts at the real time and runs with it, until it is frozen, set or sped up."""

    def __init__(
        self,
        wall_ns: Callable[[], int] = time.time_ns,
        monotonic_ns: Callable[[], int] = time.monotonic_ns,
    ) -> None:
        self._wall_ns = wall_ns
        self._monotonic_ns = monotonic_ns
        self.reset()

    def reset(self) -> None:
        self.frozen = False
        self.speed = Fraction(1)
        self.set(self._wall_ns())

    def now_ns(self) -> int:
        if self.frozen:
            return self._base_ns
        elapsed_ns = self._monotonic_ns() - self._since_ns
        numerator, denominator = self.speed.as_integer_ratio()
        return self._base_ns + elapsed_ns * numerator // denominator

    def set(self, time_ns: int) -> None:
        self._base_ns = time_ns
        self._since_ns = self._monotonic_ns()

    def advance(self, by_ns: int) -> None:
        self.set(self.now_ns() + by_ns)

    def freeze(self, frozen: bool) -> None:
        self.advance(0)
        self.frozen = frozen

    def set_speed(self, speed: Fraction) -> None:
        self.advance(0)
        self.speed = speed

    def seconds_until(self, time_ns: int) -> float | None:
        """The real seconds before the clock shows `time_ns`, or None while it is frozen."""
        return None if self.frozen else max((time_ns - self.now_ns()) / self.speed / 1e9, 0.0)
