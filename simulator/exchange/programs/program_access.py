"""What becomes of resting orders when their member, or a whole program, loses its standing."""

from collections.abc import Callable

from msgspec.structs import replace

from simulator.cores.equities.core import EquityCore
from simulator.cores.matching.context import Context
from simulator.exchange import calendar
from simulator.exchange.agenda import Agenda
from simulator.exchange.listings import Listings
from simulator.exchange.members import Members
from simulator.model import commands
from simulator.model.events import AssignmentChanged
from simulator.model.instructions import Category
from simulator.model.members import Member
from simulator.model.orders import Order
from simulator.model.reasons import Reason


class ProgramAccess:
    def __init__(
        self, context: Context, listings: Listings, members: Members, agenda: Agenda
    ) -> None:
        self._context = context
        self._listings = listings
        self._members = members
        self._agenda = agenda

    def bar(self, command: commands.BarFromProgram) -> None:
        member = self._members.member(command.member)
        self.admit(replace(member, barred_from_program=command.barred))

    def review_pilots(self) -> None:
        """Cancel what rests in a program whose pilot is over, and note when the next one ends."""
        settings, today = self._context.settings, calendar.date_at(self._context.now_ns)
        institutional, retail = settings.institutional_pilot, settings.retail_pilot
        if not institutional.covers(today):
            self._cancel(lambda o: o.handling.in_program, Reason.OUTSIDE_INSTITUTIONAL_PILOT)
        if not retail.covers(today):
            self._cancel(_is_rpi, Reason.OUTSIDE_RETAIL_PILOT)
        ends_ns = (
            calendar.end_of_day_ns(pilot.end)
            for pilot in (institutional, retail)
            if pilot.end and pilot.end >= today
        )
        self._agenda.put(commands.ReviewPilots(), min(ends_ns, default=None))

    def admit(self, member: Member) -> None:
        """Put a member's entitlements in force, and cancel what rests under those it has lost."""
        name, context = member.name, self._context
        before = self._members.by_name.get(name, Member(name, member.mpid))
        self._members.put(member)
        if lost := before.rlp_symbols - member.rlp_symbols:
            self._cancel(
                lambda o: o.owner.member == name and _is_rpi(o) and o.terms.symbol in lost,
                Reason.RLP_ASSIGNMENT_ENDED,
            )
        if member.barred_from_program and not before.barred_from_program:
            self._cancel(
                lambda o: o.owner.member == name and o.handling.in_program,
                Reason.BARRED_FROM_PROGRAM,
            )
        for symbol in sorted(before.rlp_symbols ^ member.rlp_symbols):
            context.events.append(
                AssignmentChanged(
                    context.now_ns, Reason.RLP_STATUS, symbol, name, symbol not in lost
                )
            )

    def _cancel(self, chosen: Callable[[Order], bool], reason: Reason) -> None:
        listings = self._listings
        for core in listings.trading(listings.equities(_may_have_program_orders)):
            if orders := [each for each in core.open_orders() if chosen(each)]:
                for order in orders:
                    core.cancel(order, reason)
                listings.settle(core)


def _may_have_program_orders(core: EquityCore) -> bool:
    return core.market.had_programs() or bool(core.away.in_flight)


def _is_rpi(order: Order) -> bool:
    return order.handling.category is Category.RPI
