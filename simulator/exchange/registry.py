"""Finds an order by any ClOrdID that its session has used for it."""

from collections import defaultdict, deque
from typing import Protocol

from simulator.cores.matching.context import Execution
from simulator.model.commands import NotFoundError
from simulator.model.events import OrderReport
from simulator.model.orders import Order


class Archive(Protocol):
    """Where the day's finished orders and trades are, once they have left memory."""

    def order(self, comp_id: str, cl_ord_id: str) -> Order | None: ...

    def executions(self, trade_id: int) -> list[Execution]:
        """Empty if there is no such trade today, or it has been busted."""


class Registry:
    """Without an archive, it holds all of the day's orders."""

    def __init__(self) -> None:
        self._orders: defaultdict[str, dict[str, Order]] = defaultdict(dict)
        self.archive: Archive | None = None
        self.day = 0
        """Counts the times that ClOrdIDs have become free again."""
        self.added: list[tuple[int, str, str, int]] = []
        """For the archive: the day, SenderCompID, ClOrdID and OrderID of each new name."""
        self.spare: deque[tuple[str, Order]] = deque()
        """Names that may no longer be those of open orders, oldest first."""

    def find(self, comp_id: str, cl_ord_id: str) -> Order | None:
        order = self.held(comp_id, cl_ord_id)
        if order is None:
            return None if self.archive is None else self.archive.order(comp_id, cl_ord_id)
        if order.ended and order.cl_ord_id != cl_ord_id:
            # If its own name has been released, a bust since then has not reached this object.
            latest = self.held(comp_id, order.cl_ord_id)
            if latest is None and self.archive is not None:
                latest = self.archive.order(comp_id, order.cl_ord_id)
            if latest is not None and latest.order_id == order.order_id:
                return latest
        return order

    def open_order(self, comp_id: str, cl_ord_id: str) -> Order | None:
        """The open order that has this ClOrdID now, or has a request pending under it."""
        order = self.held(comp_id, cl_ord_id)
        return order if order and order.leaves and cl_ord_id in _present_names(order) else None

    def held(self, comp_id: str, cl_ord_id: str) -> Order | None:
        """As `find`, but in memory only."""
        used = self._orders.get(comp_id)
        return None if used is None else used.get(cl_ord_id)

    def reported_in(self, report: OrderReport) -> Order | None:
        """If it is in memory. A quote's id may also be some other order's ClOrdID."""
        order = self.held(report.owner.comp_id, report.cl_ord_id)
        return order if order is not None and order.order_id == report.order_id else None

    def order(self, comp_id: str, cl_ord_id: str) -> Order:
        order = self.find(comp_id, cl_ord_id)
        if order is None:
            raise NotFoundError(f"{comp_id} has no order with ClOrdID {cl_ord_id}")
        return order

    def open_orders(self, comp_id: str) -> set[Order]:
        return {order for order in self._orders.get(comp_id, {}).values() if order.leaves}

    def add(self, cl_ord_id: str, order: Order) -> None:
        self.added.append((self.day, order.owner.comp_id, cl_ord_id, order.order_id))
        self._hold(cl_ord_id, order)

    def restore(self, order: Order) -> None:
        """Hold an open order whose names the archive already has."""
        for cl_ord_id in _present_names(order):
            self._hold(cl_ord_id, order)

    def release(self, keep: int) -> None:
        """Leave all but the latest spare names to the archive, which must have them by now."""
        for _ in range(len(self.spare) - keep):
            cl_ord_id, order = self.spare.popleft()
            if order.request is not None:
                self.spare.append((cl_ord_id, order))
            elif order.ended or order.cl_ord_id != cl_ord_id:
                used = self._orders.get(order.owner.comp_id)
                if used is not None and used.get(cl_ord_id) is order:
                    del used[cl_ord_id]

    def forget_finished(self) -> None:
        """A ClOrdID need only be unique within a trading day. An open order keeps its latest."""
        held = {order for used in self._orders.values() for order in used.values() if order.leaves}
        self.clear()
        for order in held:
            for cl_ord_id in _present_names(order):
                self.add(cl_ord_id, order)

    def clear(self) -> None:
        self.day += 1
        for each in (self._orders, self.added, self.spare):
            each.clear()

    def _hold(self, cl_ord_id: str, order: Order) -> None:
        self._orders[order.owner.comp_id][cl_ord_id] = order
        if cl_ord_id != order.cl_ord_id:
            self.spare += (order.cl_ord_id, order), (cl_ord_id, order)


def _present_names(order: Order) -> list[str]:
    return [order.cl_ord_id, order.request.cl_ord_id] if order.request else [order.cl_ord_id]
