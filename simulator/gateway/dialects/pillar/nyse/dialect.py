"""What the dialects that follow one of NYSE's specifications have in common."""

from collections.abc import Mapping
from typing import Final

from msgspec.structs import replace

from simulator.config import SessionConfig
from simulator.cores.matching.reporter import status_report
from simulator.engine import Engine
from simulator.fix import msg_types, tags
from simulator.fix.conventions import Conventions, Credentials
from simulator.fix.dictionary import Dictionary
from simulator.fix.message import Message
from simulator.fix.session import Session
from simulator.gateway.dialect import Answer, Dialect, Send
from simulator.gateway.dialects.pillar.nyse.logon import NyseConventions, Profiles
from simulator.gateway.dialects.pillar.nyse.reports import NyseReports, Report
from simulator.gateway.dialects.pillar.nyse.requests import NyseRequests
from simulator.gateway.dialects.pillar.reports import finished_body
from simulator.gateway.fields import Fields
from simulator.model.commands import Command
from simulator.model.events import (
    CancelRejected,
    DayStarted,
    Event,
    ExchangeReset,
    OrderNote,
    OrderReport,
    ReportKind,
)
from simulator.model.terms import OrderTerms

_KNOWN_BY: Final = {
    None: tags.SENDER_SUB_ID,
    "mpid": tags.DELIVER_TO_COMP_ID,
    "badge": tags.INTRODUCING_BADGE_ID,
    "mmid": tags.TARGET_SUB_ID,
}
"""The field of a report that each `drop_copy_by` looks at."""


class NyseDialect(Dialect):
    counts_by_day = True

    def __init__(
        self,
        engine: Engine,
        sessions: Mapping[str, Session],
        requests: NyseRequests,
        reports: NyseReports,
    ) -> None:
        super().__init__(engine, sessions)
        self.specification = requests.specification
        self.readers = requests.readers()
        self._reports = reports
        self.profiles = Profiles(self.specification)

    def dictionary(self) -> Dictionary:
        return self.specification.dictionary

    def conventions(self, session: SessionConfig, credentials: Credentials) -> Conventions:
        return NyseConventions(session, credentials, self.specification, self.profiles)

    def log_on(self, session: SessionConfig, logon: Fields) -> Mapping[str, str]:
        return self.profiles.log_on(session, logon)

    def start_afresh(self, event: DayStarted | ExchangeReset) -> None:
        """A connection that outlives a reset keeps what its Logon chose."""
        for comp_id in list(self.profiles.chosen):
            connected = comp_id in self.sessions and self.sessions[comp_id].logged_on
            if isinstance(event, DayStarted) or not connected:
                del self.profiles.chosen[comp_id]

    def command(self, session: SessionConfig, message: Message) -> Command | None:
        """A replace states the whole order, so nothing is filled in from the old one."""
        read = self.readers.get(message.msg_type)
        return None if read is None else read(session, message.fields)

    def on_refill(self, note: OrderNote, events: list[Event]) -> None:
        subscribers = self.profiles.subscribers()
        state = self._state_before(note, events, subscribers) if subscribers else None
        if state is not None and state.owner.comp_id in subscribers:
            status = replace(state, kind=ReportKind.STATUS, fill=None, orig_cl_ord_id="")
            self.tell(
                replace(status, time_ns=note.time_ns, reason=note.reason, revision=note.revision)
            )

    def execution_reports(self, report: OrderReport) -> list[str]:
        reports = self._reports.execution_reports(report)
        return [finished_body(each, report.time_ns) for each in reports]

    def cancel_reject(self, event: CancelRejected) -> str:
        return finished_body(self._reports.cancel_reject(event), event.time_ns)

    def drop_copy(self, session: SessionConfig, event: Answer, send: Send) -> None:
        """Section 9."""
        if isinstance(event, CancelRejected):
            order = self.engine.exchange.registry.held(event.comp_id, event.orig_cl_ord_id)
            terms = order.terms if order else None
            if self._is_of_this_market(event.comp_id, terms):
                copy = self._reports.cancel_reject(event)
                kept = {} if terms is None else self._reports.order_fields(terms)
                if self.times_copied(session, kept | copy):
                    send(msg_types.ORDER_CANCEL_REJECT, finished_body(copy, event.time_ns))
        elif isinstance(event, OrderReport) and self._is_of_this_market(
            event.owner.comp_id, event.terms
        ):
            self.send_copies(session, self._reports.execution_reports(event), event.time_ns, send)

    def send_copies(
        self, session: SessionConfig, copies: list[Report], time_ns: int, send: Send
    ) -> None:
        for copy in copies:
            for _ in range(self.times_copied(session, copy)):
                send(msg_types.EXECUTION_REPORT, finished_body(copy, time_ns))

    def times_copied(self, session: SessionConfig, copy: Report) -> int:
        """Once for each of the session's filters that it passes."""
        if session.drop_copy_fills_only and copy.get(tags.EXEC_TYPE) not in ("1", "2"):
            return 0
        if session.drop_copy_by != "clearing_number":
            return int(copy.get(_KNOWN_BY[session.drop_copy_by]) in session.drop_copy_of)
        usual = self._reports.clearing_number(copy[tags.SENDER_SUB_ID])
        numbers = {copy.get(tags.CLEARING_ACCOUNT, usual), copy.get(tags.CLEARING_FIRM)}
        return len(numbers & {each.lstrip("0") for each in session.drop_copy_of})

    def _is_of_this_market(self, comp_id: str, terms: OrderTerms | None) -> bool:
        """A request to one of NYSE's gateways is that market's, even if it names nothing listed."""
        source = self.sessions[comp_id].conventions
        if isinstance(source, NyseConventions):
            return source.specification is self.specification
        return terms is None or self.lists(terms.symbol)

    def _state_before(
        self, note: OrderNote, events: list[Event], subscribers: list[str]
    ) -> OrderReport | None:
        """Nearly always, the report of the fill that emptied the display."""
        for event in reversed(events):
            if type(event) is not OrderReport or event.order_id != note.order_id:
                continue
            if event.revision < note.revision:
                own_name = event.kind is not ReportKind.PENDING_REPLACE
                return event if own_name else replace(event, cl_ord_id=event.orig_cl_ord_id)
        for comp_id in subscribers:
            for order in self.engine.exchange.registry.open_orders(comp_id):
                if order.order_id == note.order_id:
                    return status_report(order, note.time_ns)
        return None
