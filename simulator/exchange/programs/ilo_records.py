"""Rule 107D(a)(1)(D): each member's ILOs in time order, and how children relate to parents."""

from collections import Counter, deque
from typing import Final

from simulator.model.events import OrderReport, ReportKind
from simulator.model.instructions import ILOS

MAX_REPORTS_PER_MEMBER: Final = 100_000


class IloRecords:
    def __init__(self) -> None:
        self.reports: dict[str, deque[OrderReport]] = {}
        self.dropped: Counter[str] = Counter()
        """How many of a member's oldest reports have made way for newer ones."""
        self.open_ids: set[int] = set()
        """Kept so as to record the replace that turns an ILO into another kind of order."""

    def note(self, report: OrderReport) -> None:
        is_ilo = not ILOS.isdisjoint(report.terms.instructions)
        if not (is_ilo or report.order_id in self.open_ids) or report.kind is ReportKind.STATUS:
            return
        if is_ilo and report.leaves:
            self.open_ids.add(report.order_id)
        else:
            self.open_ids.discard(report.order_id)
        member = report.owner.member
        reports = self.reports.setdefault(member, deque())
        reports.append(report)
        if len(reports) > MAX_REPORTS_PER_MEMBER:
            reports.popleft()
            self.dropped[member] += 1

    def by_parent(self, member: str) -> list[list[OrderReport]]:
        """Parents as they first appeared. An ILO that names none is its own parent."""
        parents: dict[object, list[OrderReport]] = {}
        key_of_order: dict[int, object] = {}
        for report in self.reports.get(member, ()):
            terms, order_id = report.terms, report.order_id
            if terms.parent_id:
                key_of_order[order_id] = terms.parent_id, terms.symbol, terms.side
            parents.setdefault(key_of_order.get(order_id, order_id), []).append(report)
        return list(parents.values())
