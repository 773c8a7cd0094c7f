"""Finds the resting orders that a command has repriced or refilled, for sessions that asked."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Final, TypeAlias

from msgspec.structs import replace

from simulator.cores.matching.reporter import status_report
from simulator.engine import Engine
from simulator.gateway.dialects.pillar.reports import Prices, as_shown, resting_prices
from simulator.gateway.symbols import is_option
from simulator.model.events import (
    Event,
    ExchangeReset,
    NoteKind,
    OrderNote,
    OrderReport,
    ReportKind,
)
from simulator.model.orders import Order

OnChange: TypeAlias = Callable[[OrderReport, Prices | None, Prices], None]
"""Takes a status report that has an ExecID, and the order's prices before and after."""

_IDS_PER_BLOCK: Final = 10**9
_SHOWS_PRICES: Final = (ReportKind.ACCEPTED, ReportKind.REPLACED, ReportKind.RESTATED)


@dataclass(slots=True)
class _Watch:
    order: Order
    prices: Prices | None


class PriceWatch:
    def __init__(self, engine: Engine, on_change: OnChange) -> None:
        self._exchange = engine.exchange
        self._on_change = on_change
        self._subscribers: set[str] = set()
        self._watches: dict[int, _Watch] = {}
        self._off_limit: set[int] = set()
        """An option order leaves its limit with a note, but may go back without one."""
        self._exec_id = 0
        self._offset = engine.journal.database.blocks.last * _IDS_PER_BLOCK
        """Every start finds more blocks than the last did, even if the clock has stayed frozen."""

    def subscribe(self, comp_id: str) -> None:
        self._subscribers.add(comp_id)
        for order in self._exchange.registry.open_orders(comp_id):
            self._watch(order)

    def unsubscribe(self, comp_id: str) -> None:
        if comp_id in self._subscribers:
            self._subscribers.remove(comp_id)
            for order_id, watch in list(self._watches.items()):
                if watch.order.owner.comp_id == comp_id:
                    self._forget(order_id)

    def review(self, events: list[Event]) -> None:
        """Call it after the events' reports: a change shows the order as they leave it."""
        if not self._subscribers:
            return
        refilled: dict[int, bool] = {}
        for event in events:
            if type(event) is OrderReport and event.owner.comp_id in self._subscribers:
                self._follow(event)
            elif type(event) is OrderNote and event.order_id in self._watches:
                before = refilled.get(event.order_id, False)
                refilled[event.order_id] = before or event.kind is NoteKind.REFILLED
            elif type(event) is ExchangeReset:
                self._watches.clear()
                self._off_limit.clear()
        for order_id in [*refilled, *sorted(self._off_limit.difference(refilled))]:
            watch = self._watches.get(order_id)
            prices = resting_prices(watch.order) if watch else None
            if watch and prices and (refilled.get(order_id) or prices != watch.prices):
                self._watch(watch.order)
                self._on_change(self._status(watch.order), watch.prices, prices)

    def _follow(self, report: OrderReport) -> None:
        order = self._exchange.registry.reported_in(report)
        if not report.leaves:
            self._forget(report.order_id)
        elif order is not None and report.kind in _SHOWS_PRICES:
            self._watch(order)

    def _watch(self, order: Order) -> None:
        prices, limit = resting_prices(order), order.terms.price
        self._watches[order.order_id] = _Watch(order, prices)
        self._off_limit.discard(order.order_id)
        if (
            prices
            and limit
            and is_option(order.terms.symbol)
            and as_shown(prices) != Prices(limit, limit)
        ):
            self._off_limit.add(order.order_id)

    def _forget(self, order_id: int) -> None:
        self._watches.pop(order_id, None)
        self._off_limit.discard(order_id)

    def _status(self, order: Order) -> OrderReport:
        """The exchange numbers no such report, and its own ExecIDs never come near the time."""
        context = self._exchange.context
        self._exec_id = max(self._exec_id + 1, context.now_ns + self._offset)
        return replace(status_report(order, context.now_ns), exec_id=self._exec_id)
