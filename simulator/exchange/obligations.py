"""Rule 107C(f) and (g)(1): how much of each trading day an RLP quoted, and what that comes to."""

from collections import Counter
from datetime import date, time
from enum import StrEnum
from fractions import Fraction
from typing import Final

from msgspec import Struct

from simulator.exchange import calendar
from simulator.model.events import AssignmentChanged, ProviderQuotingChanged
from simulator.model.market import BUY, SELL, Side

REQUIRED_PERCENT: Final = 5
GRACE_MONTHS: Final = 2
FAILURES_FOR_ACTION: Final = 3


class Verdict(StrEnum):
    GRACE = "grace"
    IN_PROGRESS = "in_progress"
    UNASSIGNED = "unassigned"
    """The RLP no longer had the security at the month's last close, so it is not judged."""
    MET = "met"
    FAILED = "failed"


class Assignment(Struct):
    member: str
    symbol: str
    start_ns: int
    end_ns: int | None = None

    def overlaps(self, start_ns: int, end_ns: int) -> bool:
        return self.start_ns < end_ns and (self.end_ns is None or self.end_ns > start_ns)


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


class Obligations:
    """Quoting always begins and ends within one regular trading day, so a day needs one total."""

    def __init__(self) -> None:
        self.assignments: list[Assignment] = []
        self.quoted_ns: Counter[tuple[str, str, Side, date]] = Counter()
        self.quoting_since_ns: dict[tuple[str, str, Side], int] = {}

    def note_assignment(self, event: AssignmentChanged) -> None:
        if event.assigned:
            self.assignments.append(Assignment(event.member, event.symbol, event.time_ns))
            return
        for each in self.assignments:
            if (each.member, each.symbol, each.end_ns) == (event.member, event.symbol, None):
                each.end_ns = event.time_ns

    def note_quoting(self, event: ProviderQuotingChanged) -> None:
        key = event.member, event.symbol, event.side
        if event.quoting:
            self.quoting_since_ns[key] = event.time_ns
        elif (since_ns := self.quoting_since_ns.pop(key, None)) is not None:
            self.quoted_ns[*key, calendar.date_at(since_ns)] += event.time_ns - since_ns

    def forget_from(self, now_ns: int) -> None:
        """The clock has been set back: its day, and every later one, will be lived again."""
        today = calendar.date_at(now_ns)
        self.quoting_since_ns.clear()
        self.quoted_ns = Counter({key: ns for key, ns in self.quoted_ns.items() if key[3] < today})
        self.assignments = [a for a in self.assignments if a.end_ns is None or a.start_ns < now_ns]
        for each in self.assignments:
            each.start_ns = min(each.start_ns, now_ns)
            each.end_ns = None if each.end_ns is None else min(each.end_ns, now_ns)

    def results(self, month: date, now_ns: int) -> list[MonthlyResult]:
        """One for each RLP and each security that it had at some time in the month."""
        if _bounds_ns(month)[0] > now_ns:
            return []
        pairs = sorted({(each.member, each.symbol) for each in self._assigned_in(month)})
        return [self._result(member, symbol, month, now_ns) for member, symbol in pairs]

    def failed_three_months(self, result: MonthlyResult, now_ns: int) -> bool:
        """(g)(1): whether this month and the two before it all failed, on either side."""
        months = (calendar.add_months(result.month, -back) for back in range(FAILURES_FOR_ACTION))
        return all(
            self._result(result.member, result.symbol, month, now_ns).verdict is Verdict.FAILED
            for month in months
        )

    def _result(self, member: str, symbol: str, month: date, now_ns: int) -> MonthlyResult:
        trading_days = calendar.trading_days_in(month)
        days = [
            DailyPercentages(
                day,
                self._percentage((member, symbol, BUY), day, now_ns),
                self._percentage((member, symbol, SELL), day, now_ns),
            )
            for day in trading_days
            if calendar.core_hours_ns(day)[0] <= now_ns
        ]
        # (f)(2)(C) and (D): over all the month's trading days, quoted or not.
        bid = Fraction(sum(each.bid for each in days), len(trading_days))
        offer = Fraction(sum(each.offer for each in days), len(trading_days))
        verdict = self._exemption(member, symbol, trading_days[-1], now_ns) or (
            Verdict.MET if min(bid, offer) >= REQUIRED_PERCENT else Verdict.FAILED
        )
        return MonthlyResult(member, symbol, month, len(trading_days), days, bid, offer, verdict)

    def _percentage(self, key: tuple[str, str, Side], day: date, now_ns: int) -> Fraction:
        open_ns, close_ns = calendar.core_hours_ns(day)
        quoted_ns = self.quoted_ns[*key, day]
        if open_ns <= (since_ns := self.quoting_since_ns.get(key, close_ns)) < close_ns:
            quoted_ns += now_ns - since_ns
        return Fraction(100 * quoted_ns, close_ns - open_ns)

    def _exemption(self, member: str, symbol: str, last_day: date, now_ns: int) -> Verdict | None:
        """Why the month that ends with `last_day` is not judged."""
        for back in range(1, GRACE_MONTHS + 1):  # (f)(3)
            earlier = self._assigned_in(calendar.add_months(last_day, -back))
            if all(each.member != member for each in earlier):
                return Verdict.GRACE
        _, close_ns = calendar.core_hours_ns(last_day)
        if now_ns < close_ns:
            return Verdict.IN_PROGRESS
        held = any(
            (each.member, each.symbol) == (member, symbol) and each.overlaps(close_ns - 1, close_ns)
            for each in self.assignments
        )
        return None if held else Verdict.UNASSIGNED

    def _assigned_in(self, month: date) -> list[Assignment]:
        start_ns, end_ns = _bounds_ns(month)
        return [each for each in self.assignments if each.overlaps(start_ns, end_ns)]


def _bounds_ns(month: date) -> tuple[int, int]:
    first = month.replace(day=1)
    following = calendar.add_months(first, 1)
    return calendar.time_ns_at(first, time.min), calendar.time_ns_at(following, time.min)
