"""Rule 107C(f): the record of which securities each RLP had, and how long it quoted each day."""

from collections import Counter
from datetime import date

from msgspec import Struct

from simulator.exchange import calendar
from simulator.model.events import AssignmentChanged, ProviderQuotingChanged
from simulator.model.market import Side


class Assignment(Struct):
    member: str
    symbol: str
    start_ns: int
    end_ns: int | None = None

    def overlaps(self, start_ns: int, end_ns: int) -> bool:
        return self.start_ns < end_ns and (self.end_ns is None or self.end_ns > start_ns)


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
            self.quoted_ns[*key, calendar.date_at(since_ns)] += _credit_ns(since_ns, event.time_ns)

    def forget_from(self, now_ns: int) -> None:
        """The clock has been set back: its day, and every later one, will be lived again."""
        today = calendar.date_at(now_ns)
        self.quoting_since_ns.clear()
        self.quoted_ns = Counter({key: ns for key, ns in self.quoted_ns.items() if key[3] < today})
        self.assignments = [a for a in self.assignments if a.end_ns is None or a.start_ns < now_ns]
        for each in self.assignments:
            each.start_ns = min(each.start_ns, now_ns)
            each.end_ns = None if each.end_ns is None else min(each.end_ns, now_ns)

    def quoted_in(self, key: tuple[str, str, Side], day: date, now_ns: int) -> int:
        """The nanoseconds of a day for which an RLP has quoted one side of a security so far."""
        since_ns = self.quoting_since_ns.get(key, now_ns)
        running_ns = _credit_ns(since_ns, now_ns) if calendar.date_at(since_ns) == day else 0
        return self.quoted_ns[*key, day] + running_ns


def _credit_ns(since_ns: int, until_ns: int) -> int:
    """It ends at the bell, though a large market's symbols are taken through that in slices."""
    return min(until_ns, calendar.close_ahead_ns(since_ns) or until_ns) - since_ns
