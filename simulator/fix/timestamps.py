"""UTCTimestamp text, to and from seconds since the epoch."""

import time
from datetime import UTC, datetime
from functools import lru_cache
from typing import Final

THREE_DIGITS: Final = tuple([f"{value:03d}" for value in range(1000)])


def format_timestamp(seconds: float) -> str:
    """YYYYMMDD-HH:MM:SS.sss, the finest that FIX 4.2 allows."""
    return format_millisecond(int(seconds * 1000))


def format_iso(seconds: int, nanoseconds: int) -> str:
    """ISO 8601, in UTC."""
    return f"{datetime.fromtimestamp(seconds, UTC):%Y-%m-%dT%H:%M:%S}.{nanoseconds:09d}Z"


def parse_timestamp(text: str) -> float | None:
    """The time to the whole second, or None if the text is no timestamp."""
    return _parse_second(text[:17])


@lru_cache(maxsize=4)
def format_millisecond(milliseconds: int) -> str:
    return f"{_format_second(milliseconds // 1000)}.{THREE_DIGITS[milliseconds % 1000]}"


@lru_cache(maxsize=4)
def _format_second(seconds: int) -> str:
    return time.strftime("%Y%m%d-%H:%M:%S", time.gmtime(seconds))


@lru_cache(maxsize=256)
def _parse_second(text: str) -> float | None:
    try:
        # The seconds are added apart because FIX allows a leap second and datetime does not.
        return datetime.fromisoformat(f"{text[:14]}+00:00").timestamp() + int(text[15:])
    except ValueError:
        return None
