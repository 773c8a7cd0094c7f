"""Paces a session's input."""

from collections import deque
from typing import Final

_WINDOW_SECONDS: Final = 0.1


class Throttle:
    """Admits `limit` messages in any rolling 100 ms."""

    def __init__(self, limit: int) -> None:
        self.limit = limit
        self._admitted_at: deque[float] = deque(maxlen=limit)

    def delay(self, now: float) -> float:
        """How many seconds the next message must wait. If none, it is counted as admitted."""
        if len(self._admitted_at) == self.limit:
            age = now - self._admitted_at[0]
            if 0 <= age < _WINDOW_SECONDS:  # A clock that is set back must not stall the session.
                return _WINDOW_SECONDS - age
        self._admitted_at.append(now)
        return 0.0
