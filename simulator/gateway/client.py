"""One client of the gateway: its FIX session and its settings. All that it is sent passes here."""

from collections.abc import Callable, Iterable, Mapping
from typing import Final, TypeAlias

from simulator.config import SessionConfig
from simulator.fix import msg_types, tags
from simulator.fix.codec import format_body
from simulator.fix.conventions import Credentials
from simulator.fix.ignored_tags import IgnoredTags
from simulator.fix.session import Session
from simulator.fix.third_party import ROUTING_TAGS, reverse_route
from simulator.fix.throttle import Throttle
from simulator.gateway.dialect import Answer, Dialect
from simulator.gateway.fields import exchange_dictionary, fix44_dictionary
from simulator.gateway.orders.extras import extras_of, with_fields
from simulator.journal.sessions import SessionStore
from simulator.model.commands import Command
from simulator.model.events import BulkCancelAccepted, CancelRejected, OrderReport, ReportKind
from simulator.model.terms import OrderTerms

_STATUS: Final = ReportKind.STATUS
_ANSWERS: Final = frozenset({ReportKind.REJECTED, _STATUS})


class Client:
    __slots__ = (
        "_store",
        "config",
        "copies",
        "dialect",
        "echo_tags",
        "in_force",
        "session",
    )

    def __init__(
        self, config: SessionConfig, dialect: Dialect, session: Session, store: SessionStore
    ) -> None:
        self.session = session
        self.copies: list[Client] = []
        """The drop-copy sessions that get this one's execution reports."""
        self._store = store
        self.define(config, dialect)
        self.disconnected()  # The last process may have ended before the old day's connection.

    def define(self, config: SessionConfig, dialect: Dialect) -> None:
        self.config = config
        self.dialect = dialect
        self.override(self._store.numbers.chosen)
        session, limit = self.session, config.messages_per_100_ms
        password = config.password.get_secret_value() if config.password else None
        session.conventions = dialect.conventions(config, Credentials(config.username, password))
        session.dictionary = dialect.dictionary()
        self.echo_tags = _with_groups(config.echo_tags)
        ignored = (
            None
            if config.ignore_tags == "any"
            else _with_groups(config.ignore_tags) | self.echo_tags
        )
        session.ignored_tags = (
            None if ignored == frozenset() else IgnoredTags(session.dictionary, ignored)
        )
        session.reset_on_logon = config.reset_on_logon
        session.throttle = Throttle(limit) if limit else None

    def override(self, settings: Mapping[str, str]) -> None:
        self._store.choose(settings)
        self.in_force = self.config.model_copy(update=settings)
        """The definition, with the settings that the Logon gave."""

    def report(self, msg_type: str, body: str) -> None:
        """Send a message that is kept for a resend, whether or not the client is connected."""
        if self._store.numbers.for_new_day is None:
            self.session.send(msg_type, body)
        else:
            self._store.hold_for_new_day((msg_type, body))

    def report_order(self, report: OrderReport, more: str = "", may_answer: bool = True) -> None:
        """`more` is further fields. An answer goes the way that its request came."""
        terms = report.terms
        route = None
        if may_answer and (report.orig_cl_ord_id or report.kind in _ANSWERS):
            # A status request may name the order by an earlier ClOrdID.
            route = self._route_of(None if report.kind is _STATUS else report.cl_ord_id)
        for body in self.dialect.execution_reports(report):
            if route:
                extras = [pair for pair in extras_of(terms) if pair[0] not in ROUTING_TAGS]
                body = self._with(
                    body.removeprefix(f"128={terms.mpid}\x01"), [*route.items(), *extras]
                )
            elif terms.as_sent is not None and terms.as_sent.extras:
                body = self._with(body, extras_of(terms))
            self.report(msg_types.EXECUTION_REPORT, body + more)
        for copy in self.copies:
            copy.drop_copy(report)

    def reject_cancel(self, event: CancelRejected, terms: OrderTerms | None) -> None:
        """If the request was answered as pending, the reject goes the way that the order came."""
        route = self._route_of(event.cl_ord_id)
        if route is None and terms is not None:
            route = {tags.DELIVER_TO_COMP_ID: terms.mpid} if terms.mpid else {}
            route |= {tag: value for tag, value in extras_of(terms) if tag in ROUTING_TAGS}
        body = self._with(self.dialect.cancel_reject(event), list((route or {}).items()))
        self.report(msg_types.ORDER_CANCEL_REJECT, body)
        for copy in self.copies:
            copy.drop_copy(event)

    def acknowledge_bulk_cancel(self, event: BulkCancelAccepted) -> None:
        for body in self.dialect.bulk_cancel_ack(event):
            self.report(msg_types.EXECUTION_REPORT, body)
        for copy in self.copies:
            copy.drop_copy(event)

    def drop_copy(self, event: Answer) -> None:
        """Of the tags that the order kept, a copy has those in this session's `echo_tags`."""
        kept = extras_of(event.terms) if isinstance(event, OrderReport) else []
        extras = [pair for pair in kept if pair[0] in self.echo_tags]
        self.dialect.drop_copy(
            self.config,
            event,
            lambda msg_type, body: self.report(msg_type, self._with(body, extras)),
        )

    def route(self) -> str:
        """The header fields that take a reply back the way that the present request came."""
        request = self.session.request
        return "" if request is None else format_body(reverse_route(request.fields).items())

    def publish(self, msg_type: str, body: str) -> None:
        """Send market data, which would be stale by the time of a resend."""
        self.session.send(msg_type, body, resend=False)

    def start_day(self) -> None:
        """Start both sequence numbers at 1, which can be done only between connections."""
        if not self.session.logged_on:
            self.session.store.reset()
        elif self._store.for_new_day is None:
            self._store.hold_for_new_day()
            self.session.logout("A new trading day has begun; log on again with MsgSeqNum(34)=1")

    def disconnected(self) -> None:
        waiting = self._store.for_new_day
        if waiting is not None:
            self.session.store.reset()
            for msg_type, body in waiting:
                self.report(msg_type, body)

    def _route_of(self, cl_ord_id: str | None) -> dict[int, str] | None:
        """That of the present request, unless it has another ClOrdID."""
        request = self.session.request
        if request is None or cl_ord_id not in (None, request.get(tags.CL_ORD_ID)):
            return None
        return reverse_route(request.fields) if request.has_any(ROUTING_TAGS) else {}

    def _with(self, body: str, extras: list[tuple[int, str]]) -> str:
        return with_fields(body, extras, self.session.dictionary) if extras else body


Submit: TypeAlias = Callable[[Client, Command], None]
"""Gives the exchange a client's command."""


def _with_groups(listed: Iterable[int]) -> frozenset[int]:
    """The count of a standard repeating group stands for its entries too."""
    found = set(listed)
    for tag in list(found):
        found |= exchange_dictionary().group_tags(tag) | fix44_dictionary().group_tags(tag)
    return frozenset(found)
