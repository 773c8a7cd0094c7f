"""Each order's steps and each trade's executions, kept from the exchange's events."""

from collections.abc import Iterator, Sequence
from typing import Final, Protocol, TypeAlias

from simulator.model.events import (
    CancelRejected,
    DayStarted,
    Event,
    ExchangeReset,
    OrderNote,
    OrderReport,
    ReportKind,
)

Step: TypeAlias = OrderReport | OrderNote | CancelRejected

_STATUS: Final = ReportKind.STATUS


class History(Protocol):
    def record(self, events: list[Event]) -> None:
        """Take the events of one command."""

    def steps(self, comp_id: str, cl_ord_id: str) -> Sequence[Step]:
        """The steps of the order that has had this ClOrdID, oldest first. Empty if none has."""

    def trade(self, trade_id: int) -> Sequence[OrderReport]:
        """A trade's fills, then its corrections and its bust. Empty if there is no such trade."""

    def trades(self, after_id: int) -> Iterator[Sequence[OrderReport]]:
        """As `trade`, for every later trade, oldest first."""


class MemoryHistory:
    """Remembers what the exchange does: the day's orders and trades, and older open orders."""

    def __init__(self) -> None:
        self._steps: dict[int, list[Step]] = {}
        self._order_ids: dict[str, dict[str, int]] = {}
        self._trades: dict[int, list[OrderReport]] = {}

    def record(self, events: list[Event]) -> None:
        for event in events:
            if type(event) is OrderReport:
                self._record_report(event)
            elif type(event) is OrderNote and event.order_id in self._steps:
                self._steps[event.order_id].append(event)
            elif type(event) is CancelRejected and event.order_id in self._steps:
                self._steps[event.order_id].append(event)
                self._order_ids[event.comp_id].setdefault(event.cl_ord_id, event.order_id)
            elif type(event) is DayStarted:
                self._keep_only({key for key, steps in self._steps.items() if _is_open(steps)})
            elif type(event) is ExchangeReset:
                self._keep_only(set())

    def steps(self, comp_id: str, cl_ord_id: str) -> Sequence[Step]:
        return self._steps.get(self._order_ids.get(comp_id, {}).get(cl_ord_id, 0), ())

    def trade(self, trade_id: int) -> Sequence[OrderReport]:
        return self._trades.get(trade_id, ())

    def trades(self, after_id: int) -> Iterator[Sequence[OrderReport]]:
        return (reports for trade_id, reports in self._trades.items() if trade_id > after_id)

    def _record_report(self, report: OrderReport) -> None:
        if report.kind is _STATUS:
            return
        steps = self._steps.setdefault(report.order_id, [])
        if not steps or report.orig_cl_ord_id:
            self._order_ids.setdefault(report.owner.comp_id, {})[report.cl_ord_id] = report.order_id
        steps.append(report)
        if report.fill is not None:
            self._trades.setdefault(report.fill.trade_id, []).append(report)

    def _keep_only(self, order_ids: set[int]) -> None:
        self._trades.clear()
        self._steps = {order_id: self._steps[order_id] for order_id in order_ids}
        for comp_id, used in self._order_ids.items():
            self._order_ids[comp_id] = {
                key: each for key, each in used.items() if each in order_ids
            }


def _is_open(steps: list[Step]) -> bool:
    return next(step for step in reversed(steps) if isinstance(step, OrderReport)).leaves > 0
