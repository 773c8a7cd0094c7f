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

    @property
    def speed(self) -> Fraction:
        return Fraction(*self.ratio)

    def reset(self) -> None:
        self.frozen = False
        self.ratio = 1, 1
        """The speed, as a numerator and a denominator."""
        self.set(self._wall_ns())

    def now_ns(self) -> int:
        if self.frozen:
            return self._base_ns
        elapsed_ns = self._monotonic_ns() - self._since_ns
        return self._base_ns + elapsed_ns * self.ratio[0] // self.ratio[1]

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
        self.ratio = speed.as_integer_ratio()

    def seconds_until(self, time_ns: int) -> float | None:
        """The real seconds before the clock shows `time_ns`, or None while it is frozen."""
        return None if self.frozen else max((time_ns - self.now_ns()) / self.speed / 1e9, 0.0)
