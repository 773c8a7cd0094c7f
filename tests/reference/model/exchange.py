"""A slow, plain exchange for one equity. It shares no matching code with the real one."""

from math import inf

from msgspec.structs import replace

from simulator.model import commands
from simulator.model.instructions import SHORT_MARKINGS
from simulator.model.instructions import Instruction as Is
from simulator.model.market import Phase
from simulator.model.members import Role
from tests.reference.model import allocation, auction, book, continuous, entry, quotes
from tests.reference.model.state import Away, Market, Order


class ReferenceExchange:
    def __init__(self, setup):
        self.market = Market(setup.instruments[0], setup.settings)
        self.roles = {member.name: member.roles for member in setup.members}
        self.members = {trader.comp_id: trader.member for trader in setup.traders}

    def apply(self, command):
        """The command's fills, cancels and rejects, each under its order's first ClOrdID."""
        market = self.market
        market.outcomes = []
        match command:
            case commands.NewOrder():
                self.enter(command)
            case commands.CancelOrder() | commands.ReplaceOrder():
                self.amend(command)
            case commands.SetAwayQuotes():
                market.away = [side for quote in command.quotes for side in sides_of(quote)]
            case commands.SetPriceBands():
                market.bands = command.bands
            case commands.SetShortSalePeriod():
                market.short_sale_days = 2 * command.active
            case commands.SetPhase():
                self.change_phase(command)
        continuous.settle(market)
        return market.outcomes

    def depth(self):
        return {
            rank: size for side in (1, -1) for rank, size in quotes.depth(self.market, side).items()
        }

    def enter(self, command):
        member, name, terms = self.members[command.comp_id], command.cl_ord_id, command.terms
        order = Order(name, name, member, self.participant(member), terms, terms.quantity)
        if entry.refused(self.market, order):
            self.market.outcomes.append((name, "rejected"))
        else:
            continuous.arrive(self.market, order)

    def participant(self, member):
        """Rule 72(c)(ii)."""
        if Role.FLOOR_BROKER in self.roles[member]:
            return member
        return "DMM" if Role.DMM in self.roles[member] else "Book"

    def amend(self, command):
        market = self.market
        orders = {piece.order.cl_ord_id: piece.order for piece in market.pieces}
        order = orders.get(command.orig_cl_ord_id)
        if order is None:
            market.outcomes.append((command.cl_ord_id, "rejected"))
        elif isinstance(command, commands.CancelOrder):
            market.cancel(order)
        else:
            self.replace(order, command.cl_ord_id, command.terms)

    def replace(self, order, cl_ord_id, terms):
        market = self.market
        keeps_time = terms.quantity <= order.quantity and essence(terms) == essence(order.terms)
        new = Order(order.name, cl_ord_id, order.member, order.participant, terms, terms.quantity)
        new.filled = min(order.filled, terms.quantity)
        if keeps_time and new.leaves:
            self.reduce(order, cl_ord_id, terms)
        elif not keeps_time and entry.refused(market, new):
            market.outcomes.append((cl_ord_id, "rejected"))
        else:
            market.withdraw(order)
            allocation.seat_participants(market)
            continuous.arrive(market, new)

    def reduce(self, order, cl_ord_id, terms):
        market = self.market
        if entry.too_small(market, terms, terms.quantity):
            market.cancel(order)
            return
        for piece in reversed(market.pieces_of(order)):
            size = min(piece.size, order.quantity - terms.quantity)
            market.take(piece, size)
            order.quantity -= size
        order.cl_ord_id, order.terms = cl_ord_id, terms
        for piece in market.pieces_of(order):
            kept = piece.shown_above_nbb and Is.SHORT in terms.instructions
            piece.shown_above_nbb = kept or book.is_short_above_nbb(market, piece)

    def change_phase(self, command):
        market = self.market
        if command.phase is market.phase:
            return
        if market.phase is Phase.CLOSED:
            market.previous_close, market.last_tick_up = market.last_sale, True
            market.short_sale_days = max(0, market.short_sale_days - 1)
        if command.phase is Phase.OPEN:
            auction.open_market(market, command.price, command.on_quote)
        if command.phase is Phase.CLOSED:
            auction.close_market(market, command.price)
        market.phase = command.phase
        for piece in market.resting():
            piece.setter_shares, piece.stands, piece.shown_above_nbb = 0, False, False
        for piece in market.resting():
            book.reprice(market, piece, wake=True)


def sides_of(quote):
    budget = inf if quote.fill_size is None else quote.fill_size
    for side, price, size in ((1, quote.bid, quote.bid_size), (-1, quote.ask, quote.ask_size)):
        if price:
            yield Away(quote.market, side, side * price, size, budget, quote.protected, quote.stale)


def essence(terms):
    """What a replace must leave alone if the order is to keep its time."""
    return replace(terms, quantity=0, instructions=terms.instructions - SHORT_MARKINGS)
