"""The whole exchange as one deterministic machine: a command and its time in, events out."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any, Final

from simulator.cores.matching.context import Context
from simulator.exchange import suspension
from simulator.exchange.agenda import Agenda
from simulator.exchange.behind import Confines
from simulator.exchange.bulk_cancels import BulkCancels
from simulator.exchange.definitions import Definitions
from simulator.exchange.expiries import Expiries
from simulator.exchange.listings import Listings, check_away_quotes
from simulator.exchange.members import Members
from simulator.exchange.open_orders import OpenOrders
from simulator.exchange.operations import Operations
from simulator.exchange.option_entry import OptionEntry
from simulator.exchange.order_entry import OrderEntry
from simulator.exchange.programs.ilo_records import IloRecords
from simulator.exchange.programs.memberships import Memberships
from simulator.exchange.programs.obligations import Obligations
from simulator.exchange.programs.program_access import ProgramAccess
from simulator.exchange.registry import Registry
from simulator.exchange.removals import Removals
from simulator.exchange.schedule import Schedule
from simulator.exchange.scripting.scripts import Scripts
from simulator.model import commands
from simulator.model.commands import Command
from simulator.model.events import (
    AssignmentChanged,
    Event,
    ExchangeReset,
    MembershipChanged,
    OrderReport,
    ProviderQuotingChanged,
)
from simulator.model.reasons import Reason
from simulator.model.setup import Setup

_FOR_THE_PROGRAMS: Final = frozenset(
    {ProviderQuotingChanged, AssignmentChanged, MembershipChanged, ExchangeReset}
)


class Exchange:
    def __init__(self, setup: Setup, now_ns: int) -> None:
        self.setup = setup
        self.context = Context(setup.settings, now_ns)
        self.listings = Listings(self.context)
        self.agenda = Agenda()
        self._expiries = Expiries(self.context, self.listings, self.agenda)
        self.members = Members(self.context, self.agenda)
        programs = self.context, self.listings, self.members, self.agenda
        self._access = ProgramAccess(*programs)
        self.memberships = Memberships(*programs, self._access)
        self.obligations = Obligations()
        self.programs_version = 0
        """Goes up when a membership or an obligation changes, as any command may make it."""
        self.ilo_records = IloRecords()
        self.registry = Registry()
        self.open_orders = OpenOrders(self.context, self.listings)
        self.schedule = Schedule(self.context, self.listings)
        operator = Operations(self.context, self.listings, self.registry, self.schedule)
        self.scripts = Scripts(self.context, self.listings, self.open_orders, operator)
        bulk = BulkCancels(self.context, self.listings, self.members, self.registry)
        self.confines = Confines(self.listings, self.members, bulk)
        self._handlers = self._wire(operator, bulk)
        for instrument in setup.instruments:
            check_away_quotes(instrument, instrument.away_quotes)
        self._configure()
        for member in setup.members:
            self.members.check(member)
        self._take_events()

    def apply(self, command: Command, now_ns: int) -> list[Event]:
        """Let time pass until `now_ns`, then carry out the command.

        After a CommandError, what happened as time passed comes with the next command's events.
        """
        if type(command) is commands.Reset:
            self._move_clock(now_ns)  # Whatever fell due meanwhile is about to be forgotten.
        elif type(command) is not commands.SuspendSymbol:  # What is due may be what failed.
            if self.schedule.behind.symbols and not self._may_go_ahead(command, now_ns):
                self.schedule.move(self.schedule.behind.symbols)
            self._pass_time(now_ns, command.later if type(command) is commands.Tick else ())
            if self.listings.suspended:
                command = suspension.screened(command, self.listings.suspended)
        self._handlers[type(command)](command)
        return self._take_events()

    def next_deadline_ns(self) -> int | None:
        """The market time at which something will next happen by itself."""
        first_ns = self._alarm_ns() if self.listings.alarms or self.scripts.alarms else None
        ends_ns = self.schedule.period_ends_ns
        if ends_ns is not None and (first_ns is None or ends_ns < first_ns):
            first_ns = ends_ns
        due_ns = self.agenda.next_ns
        return (
            due_ns if due_ns is not None and (first_ns is None or due_ns < first_ns) else first_ns
        )

    def next_round_ns(self) -> int | None:
        """When the calendar next takes every symbol in use through something."""
        times_ns = self.schedule.period_ends_ns, self.agenda.times_ns.get(commands.EndQuotingDay())
        return min([each for each in times_ns if each is not None], default=None)

    def _take_events(self) -> list[Event]:
        """Hand over what has happened, once the programs' records have it."""
        events, self.context.events = self.context.events, []
        for event in events:
            if type(event) is OrderReport:
                if event.terms.responder:
                    self.scripts.note(event)
                else:
                    self.open_orders.note(event)
                    self.ilo_records.note(event)
            elif type(event) in _FOR_THE_PROGRAMS:
                self._note_for_programs(event)
        return events

    def _note_for_programs(self, event: Event) -> None:
        self.programs_version += 1
        if type(event) is ProviderQuotingChanged:
            self.obligations.note_quoting(event)
        elif type(event) is AssignmentChanged:
            self.obligations.note_assignment(event)
        elif type(event) is ExchangeReset:
            self.obligations, self.ilo_records = Obligations(), IloRecords()
            self.open_orders.recount()

    def _wire(
        self, operator: Operations, bulk: BulkCancels
    ) -> dict[type[Command], Callable[[Any], None]]:
        scripts, open_orders = self.scripts, self.open_orders
        orders = OrderEntry(
            self.context,
            self.listings,
            self.members,
            self.registry,
            open_orders,
            scripts,
            self._expiries,
        )
        removals = Removals(self.members, self.memberships, open_orders)
        listing = Definitions(self.listings, self.schedule, scripts)
        options = OptionEntry(self.context, self.listings, self.members, orders)
        return {
            commands.NewOrder: orders.new_order,
            commands.CancelOrder: orders.cancel_order,
            commands.ReplaceOrder: orders.replace_order,
            commands.QueryOrder: orders.query_order,
            commands.CancelInBulk: bulk.cancel_in_bulk,
            commands.SubmitQuote: options.submit_quote,
            commands.MassQuote: options.mass_quote,
            commands.CancelQuotes: options.cancel_quotes,
            commands.NewCross: options.new_cross,
            commands.SetAwayQuotes: operator.set_away_quotes,
            commands.SetPhase: operator.set_phase,
            commands.SetPriceBands: operator.set_price_bands,
            commands.SetShortSalePeriod: operator.set_short_sale_period,
            commands.CancelUnsolicited: operator.cancel_unsolicited,
            commands.ExecuteManually: operator.execute_manually,
            commands.BustTrade: operator.bust_trade,
            commands.CorrectTrade: operator.correct_trade,
            commands.SuspendSymbol: operator.suspend_symbol,
            commands.RestoreSymbol: partial(self._restore_symbol, operator),
            commands.FillOrder: scripts.fill_order,
            commands.AddResponder: scripts.responders.add,
            commands.RemoveResponders: scripts.responders.remove,
            commands.ConfigureResponders: scripts.responders.configure,
            commands.RemoveInstrument: listing.remove_instrument,
            commands.DefineChain: listing.define_chain,
            commands.RemoveChain: listing.remove_chain,
            commands.RemoveTrader: removals.remove_trader,
            commands.RemoveMember: removals.remove_member,
            commands.Tick: lambda _: None,
            commands.MoveSymbols: self._move_symbols,
            commands.Reset: self._reset,
            commands.ChangeSettings: self._change_settings,
            commands.DefineInstrument: listing.define_instrument,
            commands.DefineMember: lambda command: self.memberships.define_member(command.member),
            commands.ChangeMembership: self.memberships.change_membership,
            commands.BarFromProgram: self._access.bar,
            commands.EndNotice: self.memberships.end_notice,
            commands.EndQuotingDay: lambda _: self.schedule.end_quoting_day(),
            commands.ReviewPilots: lambda _: self._access.review_pilots(),
            commands.ExpireSeries: lambda _: self._expiries.review(),
            commands.DefineTrader: lambda command: self.members.define_trader(command.trader),
        }

    def _may_go_ahead(self, command: Command, now_ns: int) -> bool:
        """Whether a command and the time before it leave alone the symbols that are behind."""
        symbols = self.confines.of(command)
        if symbols is None or not self.schedule.is_present(now_ns):
            return False
        return self.schedule.behind.symbols.keys().isdisjoint(symbols)

    def _move_symbols(self, command: commands.MoveSymbols) -> None:
        self.schedule.move(command.symbols)

    def _touched_by(self, due_ns: int, later: tuple[str, ...]) -> Iterable[str]:
        """Of the symbols that are behind, at least those that what is now due may touch."""
        if due_ns == self._alarm_ns():
            if self._script_is_next():
                return self.scripts.next_to_wake()
            return self.listings.next_to_wake()
        if later and due_ns != self.agenda.next_ns:
            return ()  # They await the end of the quoting day, and the close comes with that.
        return self.schedule.behind.symbols

    def _pass_time(self, now_ns: int, waiting: tuple[str, ...]) -> None:
        if now_ns < self.context.now_ns:
            self._set_clock_back(now_ns, waiting)
        while (due_ns := self.next_deadline_ns()) is not None and due_ns <= now_ns:
            self._move_clock(max(due_ns, self.context.now_ns))
            later = waiting if due_ns == now_ns else ()
            if self.schedule.behind.symbols and self.schedule.move(self._touched_by(due_ns, later)):
                continue  # Something else may now be due first.
            if due_ns == self._alarm_ns():
                self._wake_next()
            elif due_ns == self.agenda.next_ns:
                self._follow_agenda(later)
            elif self.schedule.next_period(self.schedule.may_wait(later)):
                self.registry.forget_finished()
                self.context.forget_trades()
        self._move_clock(now_ns)

    def _follow_agenda(self, later: tuple[str, ...]) -> None:
        command = self.agenda.pop()
        if type(command) is commands.EndQuotingDay:
            self.schedule.end_quoting_day(self.schedule.may_wait(later))
        else:
            self._handlers[type(command)](command)

    def _set_clock_back(self, now_ns: int, later: tuple[str, ...]) -> None:
        self._move_clock(now_ns)
        self.obligations.forget_from(now_ns)
        self.programs_version += 1
        waiting = self.schedule.may_wait(later)
        self.schedule.end_quoting_day(waiting)
        self._access.review_pilots()
        self.schedule.restart(waiting)

    def _move_clock(self, now_ns: int) -> None:
        context = self.context
        if now_ns > context.now_ns:
            context.steady_ns += now_ns - context.now_ns
        context.now_ns = now_ns

    def _alarm_ns(self) -> int | None:
        steady_ns, steps = self.listings.next_deadline_ns(), self.scripts.alarms
        if steps and (steady_ns is None or steps[0][0] < steady_ns):
            steady_ns = steps[0][0]
        return (
            None if steady_ns is None else steady_ns - self.context.steady_ns + self.context.now_ns
        )

    def _script_is_next(self) -> bool:
        core_ns, steps = self.listings.next_deadline_ns(), self.scripts.alarms
        return bool(steps) and (core_ns is None or steps[0][0] < core_ns)

    def _wake_next(self) -> None:
        if self._script_is_next():
            self.scripts.wake_next()
        else:
            self.listings.wake_next()

    def _configure(self) -> None:
        """Members and instruments that were added while running stay, as they were defined."""
        self.context.settings = self.setup.settings
        self.scripts.restore((), {})
        self.scripts.responders.reset(self.setup.responders)
        self.listings.configure(self.setup)
        self.agenda.clear()
        self.schedule.behind.restore({})
        self.memberships.restore(self.setup.members)
        for trader in self.setup.traders:
            self.members.define_trader(trader)
        self._access.review_pilots()
        self.schedule.restart()

    def _reset(self, command: commands.Reset) -> None:
        """The counters go on, so that no OrderID or ExecID is ever used twice."""
        self.context.events.append(ExchangeReset(self.context.now_ns, Reason.BY_OPERATOR))
        self.registry.clear()
        self.members.blocks.clear()
        self.context.forget_trades()
        self.context.touched.clear()
        self._configure()

    def _restore_symbol(self, operator: Operations, command: commands.RestoreSymbol) -> None:
        operator.restore_symbol(command)
        self.scripts.resume(command.symbol)
        self._expiries.review()

    def _change_settings(self, command: commands.ChangeSettings) -> None:
        old, new = self.context.settings, command.settings
        later = self.schedule.may_wait(command.later)
        self.context.settings = new
        self._access.review_pilots()
        moved_cutoff = new.closing_cutoff_minutes != old.closing_cutoff_minutes
        if new.scheduled != old.scheduled or moved_cutoff:
            self.schedule.restart(later)
