"""Quotes and paired orders, which only option series take."""

from typing import Final

from simulator.cores.matching.context import Context
from simulator.cores.options import pairs, quoting
from simulator.cores.options.core import OptionCore
from simulator.exchange.listings import Listings
from simulator.exchange.members import Members
from simulator.exchange.order_entry import OrderEntry
from simulator.model.commands import CancelQuotes, MassQuote, NewCross, QuoteEntry, SubmitQuote
from simulator.model.events import QuoteAnswered
from simulator.model.instructions import Instruction
from simulator.model.instruments import OptionSeries, root_of
from simulator.model.members import Role
from simulator.model.orders import Order
from simulator.model.reasons import Reason, Refusal
from simulator.model.terms import Capacity

_ACCEPTED: Final = Refusal(Reason.QUOTE_ACCEPTED)


class OptionEntry:
    def __init__(
        self, context: Context, listings: Listings, members: Members, orders: OrderEntry
    ) -> None:
        self._context = context
        self._listings = listings
        self._members = members
        self._orders = orders

    def submit_quote(self, command: SubmitQuote) -> None:
        entry = QuoteEntry(command.quote_id, command.symbol, command.sides, command.refusal)
        quote = self._checked(command.comp_id, entry)
        self._answer(command, quote if isinstance(quote, Refusal) else _ACCEPTED)
        if not isinstance(quote, Refusal):
            self._replace(command.comp_id, *quote)

    def mass_quote(self, command: MassQuote) -> None:
        """No check depends on the book, so the answer can come before the first trade."""
        listings, comp_id = self._listings, command.comp_id
        quotes = [self._checked(comp_id, entry) for entry in command.entries]
        rejected = tuple(
            [(at, each) for at, each in enumerate(quotes) if isinstance(each, Refusal)]
        )
        answer = rejected[0][1] if rejected and len(rejected) == len(quotes) else _ACCEPTED
        self._answer(command, answer, rejected)
        for quote in quotes:
            if not isinstance(quote, Refusal):
                listings.visiting = quote[0].symbol
                self._replace(comp_id, *quote)
        listings.visiting = None

    def _checked(self, comp_id: str, entry: QuoteEntry) -> tuple[OptionCore, list[Order]] | Refusal:
        core = self._listings.find(entry.symbol)
        if not isinstance(core, OptionCore):
            return entry.refusal or _not_a_series(entry.symbol)
        sides = [self._orders.make_order(comp_id, entry.entry_id, each) for each in entry.sides]
        if core.symbol in self._listings.suspended:
            return Refusal(Reason.SYMBOL_SUSPENDED, core.symbol)
        if entry.withdraws:
            return core, []
        refusal = (
            entry.refusal
            or self._quoter_objection(comp_id, core)
            or next(filter(None, (self._orders.objection(core, each) for each in sides)), None)
            or quoting.objection(core, sides)
        )
        return refusal or (core, sides)

    def _replace(self, comp_id: str, core: OptionCore, sides: list[Order]) -> None:
        if sides:
            quoting.replace_quote(core, comp_id, sides)
        else:
            quoting.withdraw_quote(core, comp_id)
        self._listings.settle(core)

    def cancel_quotes(self, command: CancelQuotes) -> None:
        listings, named = self._listings, {*(command.symbols or ())}
        if unknown := [each for each in named if not self._names_series(each)]:
            self._answer(command, _not_a_series(min(unknown)))
            return
        quoted = listings.quoted_by(command.comp_id)
        if command.symbols is not None:
            quoted = {each for each in quoted if each in named or root_of(each) in named}
        if stuck := quoted & self._listings.suspended:
            detail = f"the quote in {min(stuck)} stays, and the others are withdrawn"
            self._answer(command, Refusal(Reason.SYMBOL_SUSPENDED, detail))
        else:
            self._answer(command, Refusal(Reason.QUOTE_WITHDRAWN))
        for core in self._listings.trading(quoted):
            if isinstance(core, OptionCore):
                quoting.withdraw_quote(core, command.comp_id)
                self._listings.settle(core)

    def _names_series(self, name: str) -> bool:
        instruments = self._listings.instruments
        return isinstance(instruments.get(name), OptionSeries) or instruments.has_series(name)

    def new_cross(self, command: NewCross) -> None:
        """Both sides are accepted, or both are rejected."""
        agency = self._orders.register(command.agency)
        contra = self._orders.register(command.contra)
        core = self._listings.find(command.agency.terms.symbol)
        if agency is None or contra is None:
            refusal: Refusal | None = Refusal(Reason.BAD_PAIR, "the other side's ClOrdID is used")
        elif not isinstance(core, OptionCore):
            refusal = command.agency.refusal or _not_a_series(agency.terms.symbol)
        else:
            refusal = command.agency.refusal or command.contra.refusal
            refusal = refusal or self._pair_objection(core, agency, contra)
            if refusal is None:
                pairs.enter(core, agency, contra, command.auto_match)
                self._listings.settle(core)
        for order in filter(None, (agency, contra)):
            if refusal is not None:
                self._orders.reporter(order).reject(order, refusal)

    def _quoter_objection(self, comp_id: str, core: OptionCore) -> Refusal | None:
        member = self._members.member_of(comp_id)
        if member is None:
            return Refusal(Reason.NOT_AN_ORDER_SESSION)
        allowed = quoting.makes_markets(member, core.series)
        return None if allowed else Refusal(Reason.NOT_A_MARKET_MAKER)

    def _pair_objection(self, core: OptionCore, agency: Order, contra: Order) -> Refusal | None:
        if refusal := self._orders.objection(core, agency) or self._orders.objection(core, contra):
            return refusal
        one, other = agency.terms, contra.terms
        same = (one.symbol, one.quantity, one.price) == (other.symbol, other.quantity, other.price)
        if not same or one.side is other.side or one.price is None:
            return Refusal(Reason.BAD_PAIR)
        if Instruction.CROSS in one.instructions and one.capacity is Capacity.PRINCIPAL:
            return Refusal(Reason.BAD_PAIR, "the first side of a cross is the agency order")
        roles = self._members.member(agency.owner.member).roles
        if Instruction.CROSS in one.instructions and Role.FLOOR_BROKER not in roles:
            return Refusal(Reason.CROSS_FLOOR_ONLY)
        return pairs.objection(core, agency, contra)

    def _answer(
        self,
        command: SubmitQuote | MassQuote | CancelQuotes,
        answer: Refusal,
        rejected: tuple[tuple[int, Refusal], ...] = (),
    ) -> None:
        context, ids = self._context, (command.comp_id, command.quote_id)
        context.events.append(
            QuoteAnswered(context.now_ns, answer.reason, *ids, answer.detail, rejected)
        )


def _not_a_series(symbol: str) -> Refusal:
    return Refusal(Reason.UNKNOWN_SYMBOL, f"{symbol} is not an option series")
