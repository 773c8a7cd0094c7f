"""The NYSE calendar, in New York time: trading days, early closes and the parts of a day."""

from datetime import UTC, date, datetime, time, timedelta
from functools import cache
from typing import Final
from zoneinfo import ZoneInfo

from simulator.model.market import MINUTE_NS, SECOND_NS, Period

NEW_YORK: Final = ZoneInfo("America/New_York")

_PRE_OPEN: Final = time(6, 30)
_OPEN: Final = time(9, 30)
_CLOSE: Final = time(16, 0)
_EARLY_CLOSE: Final = time(13, 0)
_SATURDAY: Final = 5


def date_at(time_ns: int) -> date:
    return datetime.fromtimestamp(time_ns // SECOND_NS, UTC).astimezone(NEW_YORK).date()


def time_ns_at(day: date, time_of_day: time) -> int:
    return int(datetime.combine(day, time_of_day, NEW_YORK).timestamp()) * SECOND_NS


def is_trading_day(day: date) -> bool:
    return day.weekday() < _SATURDAY and day not in _days(day.year, "public")


def next_trading_day(day: date) -> date:
    day += timedelta(days=1)
    while not is_trading_day(day):
        day += timedelta(days=1)
    return day


def core_hours_ns(day: date) -> tuple[int, int]:
    """When a trading day opens and closes."""
    close = _EARLY_CLOSE if day in _days(day.year, "half_day") else _CLOSE
    return time_ns_at(day, _OPEN), time_ns_at(day, close)


def period_at(time_ns: int) -> tuple[Period, int]:
    """The part of the day that a time is in, and when that part ends."""
    day = date_at(time_ns)
    if is_trading_day(day):
        open_ns, close_ns = core_hours_ns(day)
        ends = (
            (Period.CLOSED, time_ns_at(day, _PRE_OPEN)),
            (Period.PRE_OPEN, open_ns),
            (Period.CORE, close_ns - 25 * MINUTE_NS),
            (Period.LAST_25_MINUTES, close_ns - 15 * MINUTE_NS),
            (Period.LAST_15_MINUTES, close_ns),
        )
        for period, end_ns in ends:
            if time_ns < end_ns:
                return period, end_ns
    return Period.CLOSED, time_ns_at(next_trading_day(day), _PRE_OPEN)


@cache
def _days(year: int, category: str) -> frozenset[date]:
    # Slow to import, and an exchange that keeps no schedule never needs it.
    from holidays import financial_holidays

    return frozenset(financial_holidays("XNYS", years=year, categories=category))
