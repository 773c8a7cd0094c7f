"""Puts the orders that responders take through their steps. Such an order never meets the book."""

from collections.abc import Iterable
from contextlib import suppress
from heapq import heappop, heappush
from typing import Final

from msgspec.structs import replace

from simulator.cores.matching.context import Context
from simulator.cores.matching.core import Core
from simulator.exchange.listings import Listings
from simulator.exchange.open_orders import OpenOrders
from simulator.exchange.operations import Operations
from simulator.exchange.scripting import fills
from simulator.exchange.scripting.responders import Responders
from simulator.model.commands import CommandError, FillOrder, NotFoundError
from simulator.model.events import CancelRejected, OrderReport, ReportKind
from simulator.model.market import MILLISECOND_NS
from simulator.model.orders import Order, OrderStatus
from simulator.model.reasons import Reason, Refusal
from simulator.model.responders import WHOLE_ORDER, Act, Script, Step, Tags
from simulator.model.terms import OrderTerms, Request

_FIRST_ANSWERS: Final = (Act.ACK, Act.REJECT)
_ENDINGS: Final = {
    Act.REJECT: (OrderStatus.REJECTED, ReportKind.REJECTED, Reason.SCRIPTED_REJECT),
    Act.CANCEL: (OrderStatus.CANCELLED, ReportKind.CANCELLED, Reason.SCRIPTED_CANCEL),
    Act.EXPIRE: (OrderStatus.EXPIRED, ReportKind.EXPIRED, Reason.SCRIPTED_EXPIRY),
}


class Scripts:
    def __init__(
        self, context: Context, listings: Listings, open_orders: OpenOrders, operations: Operations
    ) -> None:
        self._context = context
        self._listings = listings
        self._open_orders = open_orders
        self._operations = operations
        self.responders = Responders()
        self.running: dict[int, Script] = {}
        """By OrderID. One lasts while its order is open, or it has a bust to come."""
        self.changed: set[int] = set()
        """The OrderIDs of those to be stored again."""
        self.busted: list[int] = []
        """For the journal, the trades that steps have lately busted."""
        self.alarms: list[tuple[int, int]] = []
        """A heap of steady times and OrderIDs. An entry may have outlived its step."""

    def restore(self, scripts: Iterable[Script], orders: dict[int, Order]) -> None:
        self.running = {each.order_id: each for each in scripts}
        self.changed.clear()
        self.busted.clear()
        self.alarms.clear()
        self._listings.off_book.clear()
        for order_id, script in sorted(self.running.items()):
            if order := orders.get(order_id):
                order.acknowledged = script.acknowledged
                self._listings.off_book.setdefault(script.symbol, {})[order_id] = order
            self._set_alarm(script)

    def take(self, core: Core, order: Order, tags: Tags) -> bool:
        """Whether a responder takes a new order. One that the rules reject is left to them."""
        if core.objection(order) is not None:
            return False
        standing = self.responders.claim(order.owner.comp_id, order.terms, tags)
        if standing is None:
            return False
        order.terms = replace(order.terms, responder=standing.responder_id)
        order.acknowledged = False
        first = standing.responder.steps[0]
        due_ns = self._context.steady_ns + first.after_ms * MILLISECOND_NS
        script = Script(order.order_id, core.symbol, standing.responder.steps, due_ns)
        if first.act not in _FIRST_ANSWERS:
            self._acknowledge(core, order, script)
        elif first.after_ms:
            core.reporter.report(order, ReportKind.RECEIVED, Reason.SCRIPTED_WAIT)
        self._run(core, order, script)
        if order.leaves:
            self._listings.off_book.setdefault(core.symbol, {})[order.order_id] = order
            self._open_orders.counts[order.owner.comp_id] += 1
        return True

    def amend(self, core: Core, order: Order, request: Request) -> None:
        """A member's cancel or replace. An answer cannot overtake the acknowledgement."""
        script, comp_id = self.running[order.order_id], order.owner.comp_id
        self.changed.add(order.order_id)
        self._acknowledge(core, order, script)
        if script.refusal is not None:
            refused = Refusal(Reason.SCRIPTED_REFUSAL, script.refusal.text)
            core.reporter.refuse(comp_id, request, order.cl_ord_id, order, refused)
            self._give_code(script.refusal)
        elif request.terms is None:
            core.end(order, Reason.CANCELLED_BY_MEMBER, request.cl_ord_id)
        elif refusal := _replace_objection(core, order, request.terms):
            core.reporter.refuse(comp_id, request, order.cl_ord_id, order, refusal)
        else:
            order.owner = request.owner or order.owner
            _replace(core, order, request.cl_ord_id, request.terms)
            self._cancel_ioc(core, order, script)

    def fill_order(self, command: FillOrder) -> None:
        """The operator's fill of any open order. Nor can that overtake the acknowledgement."""
        order = self._operations.open_order(command.comp_id, command.cl_ord_id)
        core = self._listings.core(order.terms.symbol)
        if core.symbol in self._listings.suspended:
            raise CommandError(Reason.SYMBOL_SUSPENDED.text(core.symbol))
        size, price = fills.checked_fill(core, order, command.size, command.price)
        if script := self.running.get(order.order_id):
            self.changed.add(order.order_id)
            self._acknowledge(core, order, script)
        fills.fill(core, order, size, price)
        self._listings.settle(core)

    def next_to_wake(self) -> list[str]:
        """The symbol, unless the alarm has outlived its step."""
        script = self.running.get(self.alarms[0][1])
        return [] if script is None else [script.symbol]

    def wake_next(self) -> None:
        due_ns, order_id = heappop(self.alarms)
        script, listings = self.running.get(order_id), self._listings
        if script is None or script.due_ns != due_ns or script.symbol in listings.suspended:
            return
        listings.visiting = script.symbol
        order = listings.off_book.get(script.symbol, {}).get(order_id)
        self._run(listings.in_use[script.symbol], order, script)
        listings.visiting = None

    def resume(self, symbol: str) -> None:
        """Take up the steps that fell due while a symbol was suspended."""
        for script in self.running.values():
            if script.symbol == symbol:
                self._set_alarm(script)

    def drop(self, symbol: str) -> None:
        for script in [each for each in self.running.values() if each.symbol == symbol]:
            self._forget(script)

    def note(self, report: OrderReport) -> None:
        """However one of these orders ends, its last report comes here."""
        if report.leaves:
            return
        symbol, off_book = report.terms.symbol, self._listings.off_book
        if off_book.get(symbol, {}).pop(report.order_id, None) is None:
            return
        if not off_book[symbol]:
            del off_book[symbol]
        self._open_orders.counts[report.owner.comp_id] -= 1
        script = self.running.get(report.order_id)
        if script is not None and not _has_bust_to_come(script):
            self._forget(script)

    def _run(self, core: Core, order: Order | None, script: Script) -> None:
        """Take every step that is due. Once the order has ended, only a bust has any effect."""
        while script.steps and script.due_ns <= self._context.steady_ns:
            step, script.steps = script.steps[0], script.steps[1:]
            if step.act is Act.BUST:
                self._bust(script)
            elif order is not None and order.leaves:
                self._take_step(core, order, script, step)
            if script.steps:
                script.due_ns += script.steps[0].after_ms * MILLISECOND_NS
        if order is not None:
            self._cancel_ioc(core, order, script)
        if (order is not None and order.leaves) or _has_bust_to_come(script):
            self.running[script.order_id] = script
            self.changed.add(script.order_id)
            self._set_alarm(script)
        else:
            self._forget(script)

    def _take_step(self, core: Core, order: Order, script: Script, step: Step) -> None:
        if step.act is Act.ACK:
            self._acknowledge(core, order, script)
        elif step.act is Act.FILL:
            self._fill(core, order, script, step)
        elif step.act is Act.REFUSE_CANCEL:
            script.refusal = step
        elif step.act is Act.REJECT and script.acknowledged:  # A request or a fill came first.
            _end(core, order, Act.CANCEL, step.text)
        else:
            _end(core, order, step.act, step.text)
            self._give_code(step)

    def _acknowledge(self, core: Core, order: Order, script: Script) -> None:
        if not script.acknowledged:
            script.acknowledged = order.acknowledged = True
            core.reporter.report(order, ReportKind.ACCEPTED, Reason.SCRIPTED_ACK)

    def _fill(self, core: Core, order: Order, script: Script, step: Step) -> None:
        """One responder serves many orders, so a step gives way to this one's size and limit."""
        price = step.price
        if price is None or not fills.is_within_limit(order, price):
            price = fills.default_price(core, order)
        if price is None:
            _end(core, order, Act.CANCEL, f"{core.symbol} has no quote to fill at")
            return
        size = step.shares or order.leaves
        if step.basis_points:
            # Rounding the running total lets percentages that add up to 100 fill the order.
            before, quantity = script.basis_points, order.terms.quantity
            script.basis_points += step.basis_points
            total = quantity * script.basis_points // WHOLE_ORDER
            size = max(total - quantity * before // WHOLE_ORDER, 1)
        trade_id = fills.fill(core, order, min(size, order.leaves), price)
        script.trade_ids = (*script.trade_ids, trade_id)

    def _bust(self, script: Script) -> None:
        if script.trade_ids:
            trade_id, script.trade_ids = script.trade_ids[-1], script.trade_ids[:-1]
            with suppress(NotFoundError):  # The operator was first, or the day has ended.
                self._operations.bust(trade_id, Reason.SCRIPTED_BUST)
                self.busted.append(trade_id)

    def _cancel_ioc(self, core: Core, order: Order, script: Script) -> None:
        if order.leaves and order.handling.ioc and not script.steps:
            _end(core, order, Act.CANCEL, "")

    def _give_code(self, step: Step) -> None:
        """Put the step's code on the reject that has just been made."""
        events = self._context.events
        last = events[-1]
        if step.code is not None and isinstance(last, (OrderReport, CancelRejected)):
            events[-1] = replace(last, code=step.code)

    def _set_alarm(self, script: Script) -> None:
        if script.steps:
            heappush(self.alarms, (script.due_ns, script.order_id))

    def _forget(self, script: Script) -> None:
        if self.running.pop(script.order_id, None) is not None:
            self.changed.add(script.order_id)


def _has_bust_to_come(script: Script) -> bool:
    return bool(script.trade_ids) and any(each.act is Act.BUST for each in script.steps)


def _end(core: Core, order: Order, act: Act, text: str) -> None:
    status, kind, reason = _ENDINGS[act]
    order.ended = status
    core.reporter.report(order, kind, reason, detail=text)


def _replace_objection(core: Core, order: Order, terms: OrderTerms) -> Refusal | None:
    return core.objection(Order(order.order_id, order.cl_ord_id, order.owner, terms))


def _replace(core: Core, order: Order, cl_ord_id: str, terms: OrderTerms) -> None:
    order.adopt(replace(terms, responder=order.terms.responder))
    if order.quantity <= order.filled:
        order.quantity, order.ended = order.filled, OrderStatus.FILLED
    previous, order.cl_ord_id = order.cl_ord_id, cl_ord_id
    kind, reason = ReportKind.REPLACED, Reason.SCRIPTED_REPLACE
    core.reporter.report(order, kind, reason, orig_cl_ord_id=previous)
