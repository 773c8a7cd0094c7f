"""Finds an order by any ClOrdID that its session has used for it."""

from simulator.model.commands import NotFoundError
from simulator.model.orders import Order


class Registry:
    def __init__(self) -> None:
        self._orders: dict[str, dict[str, Order]] = {}

    def find(self, comp_id: str, cl_ord_id: str) -> Order | None:
        used = self._orders.get(comp_id)
        return None if used is None else used.get(cl_ord_id)

    def order(self, comp_id: str, cl_ord_id: str) -> Order:
        order = self.find(comp_id, cl_ord_id)
        if order is None:
            raise NotFoundError(f"{comp_id} has no order with ClOrdID {cl_ord_id}")
        return order

    def open_orders(self, comp_id: str) -> set[Order]:
        return {order for order in self._orders.get(comp_id, {}).values() if order.leaves}

    def add(self, cl_ord_id: str, order: Order) -> None:
        self._orders.setdefault(order.owner.comp_id, {})[cl_ord_id] = order

    def forget_finished(self) -> None:
        """A ClOrdID need only be unique within a trading day."""
        for comp_id, used in self._orders.items():
            self._orders[comp_id] = {key: order for key, order in used.items() if order.leaves}

    def clear(self) -> None:
        self._orders.clear()
