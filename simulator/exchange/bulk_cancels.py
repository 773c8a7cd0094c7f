"""Bulk cancels, blocks, and the cancels that follow a disconnection."""

from collections import defaultdict
from collections.abc import Callable

from simulator.cores.matching.context import Context
from simulator.cores.matching.core import Core
from simulator.cores.matching.reporter import Reporter
from simulator.exchange.listings import Listings
from simulator.exchange.members import Members
from simulator.exchange.registry import Registry
from simulator.model.commands import CancelInBulk
from simulator.model.events import BulkCancelAccepted
from simulator.model.members import Block, Member
from simulator.model.orders import Order
from simulator.model.reasons import Reason, Refusal
from simulator.model.terms import Request


class BulkCancels:
    def __init__(
        self, context: Context, listings: Listings, members: Members, registry: Registry
    ) -> None:
        self._context = context
        self._registry = registry
        self._listings = listings
        self._members = members
        self._reporter = Reporter(context)

    def cancel_in_bulk(self, command: CancelInBulk) -> None:
        if refusal := self._objection(command):
            self._refuse(command, None, refusal)
            return
        if command.acknowledged:
            self._acknowledge(command)
        member = self._members.member(self._members.traders[command.comp_id].member)
        scope = Block(member.acts_as(command.mpid), command.symbol, command.side)
        if command.block:
            self._members.blocks.add(scope)
        elif command.block is not None:
            self._members.blocks -= {each for each in self._members.blocks if scope.covers(each)}
        symbols, candidates = self._candidates(command, member)
        for symbol in sorted(self._listings.suspended):
            for order in candidates(self._listings.in_use[symbol]):
                if command.symbol in (None, symbol) and _covers(command, member, order):
                    self._refuse(command, order, Refusal(Reason.SYMBOL_SUSPENDED, symbol))
        for core in self._listings.trading(symbols if command.symbol is None else {command.symbol}):
            orders = [each for each in candidates(core) if _covers(command, member, each)]
            self._cancel(command, core, orders)

    def symbols_reached(self, command: CancelInBulk) -> set[str]:
        """At least those in which it may cancel something."""
        member = self._members.member_of(command.comp_id)
        if command.symbol is not None:
            return {command.symbol}
        return set() if member is None else self._candidates(command, member)[0]

    def _candidates(
        self, command: CancelInBulk, member: Member
    ) -> tuple[set[str], Callable[[Core], list[Order]]]:
        """Where to look, and a core's orders, oldest first. No book is searched."""
        whole = command.whole_mpid
        comp_ids = self._members.sessions_of(member.name) if whole else {command.comp_id}
        own: defaultdict[str, set[Order]] = defaultdict(set)
        for comp_id in comp_ids:
            for order in self._registry.open_orders(comp_id):
                if not whole or _rests_or_is_away(order):
                    own[order.terms.symbol].add(order)
            symbols = {command.symbol} if command.symbol else self._listings.quoted_by(comp_id)
            for core in filter(None, map(self._listings.in_use.get, symbols)):
                own[core.symbol].update(core.quote_sides(comp_id))
        return set(own), lambda core: sorted(own[core.symbol], key=lambda order: order.order_id)

    def _objection(self, command: CancelInBulk) -> Refusal | None:
        if command.comp_id not in self._members.traders:
            return Refusal(Reason.NOT_AN_ORDER_SESSION)
        if command.symbol is not None and command.symbol not in self._listings.instruments:
            return command.refusal or Refusal(Reason.UNKNOWN_SYMBOL, command.symbol)
        return command.refusal

    def _cancel(self, command: CancelInBulk, core: Core, orders: list[Order]) -> None:
        """All leave before the book settles, so none of them trades because another has gone."""
        reason = Reason.BULK_CANCEL if command.cl_ord_id else Reason.CANCEL_ON_DISCONNECT
        for order in orders:
            refusal = core.cancel_objection(order)
            if refusal is None:
                core.cancel(order, reason)
            elif not command.quiet:
                self._refuse(command, order, refusal)
        if orders:
            self._listings.settle(core)

    def _acknowledge(self, command: CancelInBulk) -> None:
        context, names = self._context, (command.comp_id, command.cl_ord_id)
        context.events.append(
            BulkCancelAccepted(context.now_ns, Reason.BULK_CANCEL, *names, context.next_exec_id())
        )

    def _refuse(self, command: CancelInBulk, order: Order | None, refusal: Refusal) -> None:
        if command.cl_ord_id:
            original = order.cl_ord_id if order else command.cl_ord_id
            request = Request(command.cl_ord_id)
            self._reporter.refuse(command.comp_id, request, original, order, refusal)


def _rests_or_is_away(order: Order) -> bool:
    """The two sides of a running CUBE do neither."""
    return bool(order.terms.responder or order.away) or any(each.placed for each in order.portions)


def _covers(command: CancelInBulk, member: Member, order: Order) -> bool:
    terms, owner = order.terms, order.owner
    if terms.instructions.isdisjoint(command.times_in_force):
        return False
    if command.only is not None and order.order_id not in command.only:
        return False
    if command.side not in (None, terms.side):
        return False
    if not command.whole_mpid:
        return owner.comp_id == command.comp_id
    same_identifier = member.acts_as(terms.mpid) == member.acts_as(command.mpid)
    return owner.member == member.name and same_identifier
