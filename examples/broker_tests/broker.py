"""The code under test: a small order manager on QuickFIX. Put your own in its place."""

# ruff: noqa: N802, N815 (QuickFIX names the callbacks)

import itertools
import threading
from dataclasses import dataclass, field
from decimal import Decimal

import quickfix as fix
import quickfix42 as fix42

PATIENCE_SECONDS = 30
STATUSES = {
    "0": "new",
    "1": "partially filled",
    "2": "filled",
    "4": "cancelled",
    "6": "pending cancel",
    "8": "rejected",
    "C": "expired",
}


@dataclass
class Order:
    cl_ord_id: str
    symbol: str
    status: str = "sent"
    reason: str = ""
    fills: dict = field(default_factory=dict)  # ExecID -> (size, price, market)


class Broker(fix.Application):
    def __init__(self, settings_file):
        super().__init__()
        self._orders = {}
        self._ids = (f"ORD{number}" for number in itertools.count(1))
        self._changed = threading.Condition()
        self._session_id = None
        self._settings = fix.SessionSettings(str(settings_file))
        self._store = fix.FileStoreFactory(self._settings)

    def __enter__(self):
        self._initiator = fix.SocketInitiator(self, self._store, self._settings)
        self._initiator.start()
        try:
            self.wait_until(lambda: self._session_id is not None)
        except TimeoutError:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_):
        self._initiator.stop(True)  # Without waiting a second or two for the Logout's answer.
        del self._initiator  # Only then may another initiator have the same session.

    def buy(self, size, symbol, price):
        """Send a Day Limit Order, and return it once the exchange has answered."""
        order = Order(next(self._ids), symbol)
        self._orders[order.cl_ord_id] = order
        terms = {11: order.cl_ord_id, 21: 1, 55: symbol, 54: 1, 38: size, 40: 2, 44: price}
        self._send(fix42.NewOrderSingle(), terms)
        self.wait_until(lambda: order.status != "sent")
        return order

    def cancel(self, order):
        terms = {11: next(self._ids), 41: order.cl_ord_id, 55: order.symbol, 54: 1}
        self._send(fix42.OrderCancelRequest(), terms)

    def position(self, symbol):
        orders = [order for order in self._orders.values() if order.symbol == symbol]
        return sum(size for order in orders for size, _, _ in order.fills.values())

    def wait_until(self, condition):
        with self._changed:
            if not self._changed.wait_for(condition, PATIENCE_SECONDS):
                raise TimeoutError(f"still waiting; the orders are {list(self._orders.values())}")

    def _send(self, message, terms):
        for tag, value in terms.items():
            message.setField(fix.StringField(tag, str(value)))
        message.setField(fix.TransactTime())
        fix.Session.sendToTarget(message, self._session_id)

    def _apply(self, report):
        get = report.getField
        order = self._orders[get(41) if report.isSetField(41) else get(11)]
        order.status = STATUSES[get(39)]
        if report.isSetField(58):
            order.reason = get(58).partition(":")[0]
        if report.isSetField(19):  # A bust or a correction takes back the fill that it names.
            del order.fills[get(19)]
        if get(20) != fix.ExecTransType_CANCEL and get(32) != "0":
            order.fills[get(17)] = int(get(32)), Decimal(get(31)), get(30)

    # QuickFIX calls these on its own thread.

    def onLogon(self, session_id):
        with self._changed:
            self._session_id = fix.SessionID()
            self._session_id.fromString(session_id.toString())
            self._changed.notify_all()

    def fromApp(self, message, session_id):
        if message.getHeader().getField(35) == fix.MsgType_ExecutionReport:
            with self._changed:
                self._apply(message)
                self._changed.notify_all()

    def ignore(self, *_):
        pass

    onCreate = onLogout = toAdmin = fromAdmin = toApp = ignore
