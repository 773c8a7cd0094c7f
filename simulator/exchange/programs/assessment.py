"""Rule 107C(f) and (g)(1): an RLP's daily percentages, monthly averages and failures."""

from datetime import date, time
from enum import StrEnum
from fractions import Fraction
from typing import Final

from msgspec import Struct

from simulator.exchange import calendar
from simulator.exchange.programs.obligations import Assignment, Obligations
from simulator.model.market import BUY, SELL, Side
from simulator.model.setup import Pilot

REQUIRED_PERCENT: Final = 5
GRACE_MONTHS: Final = 2
FAILURES_FOR_ACTION: Final = 3


class Verdict(StrEnum):
    GRACE = "grace"
    OUTSIDE_PILOT = "outside_pilot"
    IN_PROGRESS = "in_progress"
    UNASSIGNED = "unassigned"
    """The RLP no longer had the security at the month's last close, so it is not judged."""
    MET = "met"
    FAILED = "failed"


class DailyPercentages(Struct, frozen=True):
    day: date
    bid: Fraction
    offer: Fraction


class MonthlyResult(Struct, frozen=True):
    member: str
    symbol: str
    month: date
    """Its first day."""
    trading_days: int
    days: list[DailyPercentages]
    """The trading days that have begun."""
    bid: Fraction
    offer: Fraction
    verdict: Verdict


class Assessment:
    """What the record comes to at one moment."""

    def __init__(self, obligations: Obligations, pilot: Pilot, now_ns: int) -> None:
        self._obligations = obligations
        self._pilot = pilot
        self._now_ns = now_ns

    def results(self, month: date) -> list[MonthlyResult]:
        """One for each RLP and each security that it had at some time in the month."""
        if _bounds_ns(month)[0] > self._now_ns:
            return []
        pairs = sorted({(each.member, each.symbol) for each in self._assigned_in(month)})
        return [self._result(member, symbol, month) for member, symbol in pairs]

    def failed_three_months(self, result: MonthlyResult) -> bool:
        """(g)(1): whether this month and the two before it all failed, on either side."""
        months = (calendar.add_months(result.month, -back) for back in range(FAILURES_FOR_ACTION))
        return all(
            self._result(result.member, result.symbol, month).verdict is Verdict.FAILED
            for month in months
        )

    def _result(self, member: str, symbol: str, month: date) -> MonthlyResult:
        trading_days = calendar.trading_days_in(month)
        days = [
            DailyPercentages(
                day,
                self._percentage((member, symbol, BUY), day),
                self._percentage((member, symbol, SELL), day),
            )
            for day in trading_days
            if calendar.core_hours_ns(day)[0] <= self._now_ns
        ]
        # (f)(2)(C) and (D): over all the month's trading days, quoted or not.
        bid = Fraction(sum(each.bid for each in days), len(trading_days))
        offer = Fraction(sum(each.offer for each in days), len(trading_days))
        verdict = self._exemption(member, symbol, trading_days[-1]) or (
            Verdict.MET if min(bid, offer) >= REQUIRED_PERCENT else Verdict.FAILED
        )
        return MonthlyResult(member, symbol, month, len(trading_days), days, bid, offer, verdict)

    def _percentage(self, key: tuple[str, str, Side], day: date) -> Fraction:
        open_ns, close_ns = calendar.core_hours_ns(day)
        quoted_ns = self._obligations.quoted_in(key, day, self._now_ns)
        return Fraction(100 * quoted_ns, close_ns - open_ns)

    def _exemption(self, member: str, symbol: str, last_day: date) -> Verdict | None:
        """Why the month that ends with `last_day` is not judged."""
        if not self._pilot.covers(last_day):
            return Verdict.OUTSIDE_PILOT
        earlier = (calendar.add_months(last_day, -back) for back in range(1, GRACE_MONTHS + 1))
        if not all(self._operated(member, month) for month in earlier):  # (f)(3)
            return Verdict.GRACE
        _, close_ns = calendar.core_hours_ns(last_day)
        if self._now_ns < close_ns:
            return Verdict.IN_PROGRESS
        held = any(
            (each.member, each.symbol) == (member, symbol) and each.overlaps(close_ns - 1, close_ns)
            for each in self._obligations.assignments
        )
        return None if held else Verdict.UNASSIGNED

    def _operated(self, member: str, month: date) -> bool:
        before_pilot = not self._pilot.covers(calendar.trading_days_in(month)[-1])
        return not before_pilot and any(each.member == member for each in self._assigned_in(month))

    def _assigned_in(self, month: date) -> list[Assignment]:
        start_ns, end_ns = _bounds_ns(month)
        return [each for each in self._obligations.assignments if each.overlaps(start_ns, end_ns)]


def _bounds_ns(month: date) -> tuple[int, int]:
    first = month.replace(day=1)
    following = calendar.add_months(first, 1)
    return calendar.time_ns_at(first, time.min), calendar.time_ns_at(following, time.min)
