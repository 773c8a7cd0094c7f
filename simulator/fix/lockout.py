"""Shuts out, for a while, a client that keeps failing."""

from math import ceil
from typing import Final

_SECONDS: Final = 60


class Lockout:
    def __init__(self) -> None:
        self._failures = 0
        self._until = 0.0

    def count_failure(self, limit: int | None, now: float) -> None:
        """A failure during a lock-out does not lengthen it, or count toward the next."""
        if limit is None or now < self._until:
            return
        self._failures += 1
        if self._failures >= limit:
            self._failures, self._until = 0, now + _SECONDS

    def objection(self, now: float) -> str | None:
        if now >= self._until:
            return None
        seconds = ceil(self._until - now)
        return f"Locked out for {seconds} seconds after too many failed logons or session rejects"
