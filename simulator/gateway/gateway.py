"""Joins FIX sessions to the engine: requests become commands, and events become reports."""

from collections.abc import Callable, Iterable
from functools import partial
from ssl import SSLContext
from typing import Any, Final

from msgspec.structs import replace

from simulator.config import Config, SessionConfig
from simulator.engine import Engine
from simulator.fix import msg_types, tags
from simulator.fix.lockout import Lockout
from simulator.fix.log import warn
from simulator.fix.message import Message
from simulator.fix.session import Session
from simulator.gateway.accept_any import AcceptAny
from simulator.gateway.client import Client
from simulator.gateway.dialect import Dialect
from simulator.gateway.dialects.registry import DIALECTS, PLAIN_DIALECTS
from simulator.gateway.faults.session_faults import SessionFaults
from simulator.gateway.feeds.market_data import MarketDataService
from simulator.gateway.feeds.security_definitions import SecurityDefinitionService
from simulator.gateway.feeds.security_status import SecurityStatusService
from simulator.gateway.feeds.subscriptions import Subscriptions
from simulator.gateway.feeds.trading_session import TradingSessionService
from simulator.gateway.fields import Fields, exchange_dictionary
from simulator.gateway.mass_requests import MassRequests
from simulator.gateway.options.origins import with_origin
from simulator.gateway.options.paired_orders import enter_pair
from simulator.gateway.options.quote_status import QuoteStatusService
from simulator.gateway.options.quotes import TOLD_BY_ACKNOWLEDGEMENT, QuoteService
from simulator.gateway.orders.amendments import completed
from simulator.gateway.orders.extras import BEYOND_MPID, with_extras
from simulator.gateway.orders.requests import READERS, order_from_tags
from simulator.gateway.transport.limits import session_limits
from simulator.gateway.transport.listener import Listener
from simulator.model.commands import Command, NewOrder, NotFoundError
from simulator.model.events import (
    BulkCancelAccepted,
    CancelRejected,
    DayStarted,
    DepthChanged,
    Event,
    ExchangeReset,
    NoteKind,
    OrderNote,
    OrderReport,
    QuoteAnswered,
)
from simulator.model.reasons import Reason
from simulator.publisher.publisher import Publisher

_UNTOLD: Final = frozenset({*TOLD_BY_ACKNOWLEDGEMENT, Reason.SCRIPTED_WAIT})


class Gateway:
    """The session layer's application, and a consumer of the engine's events."""

    def __init__(self, engine: Engine, config: Config) -> None:
        limits = session_limits(config.limits)
        self.listener = Listener(self, config.comp_id, exchange_dictionary(), limits=limits)
        self.listener.before_flush = engine.journal.commit
        self.listener.wire_log.keep = engine.journal.messages.add
        self.listener.dialects = PLAIN_DIALECTS
        self.clients: dict[str, Client] = {}
        self._drop_copies: dict[str, Client] = {}
        self._engine = engine
        sessions = self.listener.sessions
        self._dialects = {name: kind(engine, sessions) for name, kind in DIALECTS.items()}
        self._reviews = [review for each in self._dialects.values() for review in each.reviews]
        for dialect in self._dialects.values():
            dialect.tell = partial(self._tell, dialect)
        publisher = self.publisher = Publisher(engine.exchange, engine.journal.history)
        limit = config.limits.subscriptions
        status = SecurityStatusService(publisher, engine.clock, limit)
        market_data = MarketDataService(publisher, status, engine.clock, limit)
        trading_session = TradingSessionService(engine.exchange, limit)
        self._subscriptions: list[Subscriptions[Any]] = [
            each.subscriptions for each in (market_data, status, trading_session)
        ]
        self._quotes = QuoteService(self._submit)
        mass_requests, definitions = MassRequests(engine), SecurityDefinitionService(engine)
        self._handlers: dict[str, Callable[[Client, Message], None]] = {
            msg_types.QUOTE: self._quotes.request,
            msg_types.MASS_QUOTE: self._quotes.request,
            msg_types.QUOTE_STATUS_REQUEST: QuoteStatusService(engine).request,
            msg_types.QUOTE_CANCEL: self._quotes.request,
            msg_types.NEW_ORDER_CROSS: partial(enter_pair, self._submit),
            msg_types.ORDER_MASS_CANCEL_REQUEST: mass_requests.cancel,
            msg_types.ORDER_MASS_STATUS_REQUEST: mass_requests.status,
            msg_types.SECURITY_DEFINITION_REQUEST: definitions.request,
            msg_types.SECURITY_LIST_REQUEST: definitions.request_list,
            msg_types.MARKET_DATA_REQUEST: market_data.request,
            msg_types.SECURITY_STATUS_REQUEST: status.request,
            msg_types.TRADING_SESSION_STATUS_REQUEST: trading_session.request,
            msg_types.DONT_KNOW_TRADE: _log_rejection,
            msg_types.BUSINESS_MESSAGE_REJECT: _log_rejection,
        }
        self._accept_any: AcceptAny | None = None
        if config.accept_any:
            self._accept_any = AcceptAny(engine, config, self.clients, self.add_session)
            self.listener.on_unknown_logon = self._accept_any.admit
        as_left = engine.journal.sessions.as_left()
        for session in engine.journal.sessions.adopt(config):
            self.add_session(session)
        engine.consumers += [self._report, publisher.publish, trading_session.review]
        self._end_old_connections(as_left)

    @property
    def configs(self) -> dict[str, SessionConfig]:
        return {comp_id: client.config for comp_id, client in self.clients.items()}

    def client(self, comp_id: str) -> Client:
        if comp_id not in self.clients:
            known = self.listener.some_comp_ids()
            raise NotFoundError(f"there is no session {comp_id}; use one such as {known}")
        return self.clients[comp_id]

    def add_session(self, config: SessionConfig) -> None:
        """Let a SenderCompID log on. One that already may keeps its connection and its numbers."""
        store = self._engine.journal.sessions.define(config)
        client, dialect = self.clients.get(config.comp_id), self._dialects[config.dialect]
        target = config.target_on(self.listener.comp_id)
        if client is None:
            session = self.listener.add_session(config.comp_id, store=store)
            client = Client(config, dialect, session, store)
            self.clients[config.comp_id] = client
        elif dialect is not client.dialect or target != client.session.acceptor_comp_id:
            what = "TargetCompID" if dialect is client.dialect else "dialect"
            client.session.logout(f"The session's {what} has changed; log on again")
            self._disconnect(client, f"its {what} changed")
        elif config.feed is not client.config.feed and client.session.logged_on:
            # Its subscriptions were granted by the old feed, and end with the connection.
            client.session.logout("The session's market-data feed has changed; log on again")
        client.define(config, dialect)
        client.session.acceptor_comp_id = target
        self._join_drop_copies(client)

    def remove_session(self, comp_id: str) -> None:
        """Its connection is closed, and its numbers and the messages that await it are gone."""
        self.disconnect(comp_id, "the session was removed")
        client = self.clients.pop(comp_id)
        del self.listener.sessions[comp_id]
        self.listener.faults.pop(comp_id, None)
        self._engine.journal.sessions.remove(comp_id)
        self._join_drop_copies(client)

    def disconnect(self, comp_id: str, reason: str) -> None:
        self._disconnect(self.client(comp_id), reason)

    def _join_drop_copies(self, client: Client) -> None:
        """Take account of a session that has been defined or removed."""
        comp_id, config = client.config.comp_id, client.config
        if self._drop_copies.pop(comp_id, None) is not None:
            for source in self.clients.values():
                source.copies = [each for each in source.copies if each is not client]
        if config.drop_copy_of and comp_id in self.clients:
            self._drop_copies[comp_id] = client
            for name, source in self.clients.items():
                if source.config.member and config.may_copy(name):
                    source.copies = [*source.copies, client]
        copies = [each for each in self._drop_copies.values() if each.config.may_copy(comp_id)]
        client.copies = copies if config.member else []

    def renumber(self, comp_id: str, next_in: int | None, next_out: int | None) -> None:
        """Set a session's sequence numbers, which can be done only between connections."""
        client = self.client(comp_id)
        self._disconnect(client, "its sequence numbers were set")
        store = client.session.store
        next_in, next_out = next_in or store.next_in, next_out or store.next_out
        if next_out < store.next_out:
            store.reset()  # The numbers of kept messages are about to be used again.
        store.next_in, store.next_out = next_in, next_out

    def faults(self, comp_id: str) -> SessionFaults:
        session = self.client(comp_id).session
        return self.listener.faults.setdefault(comp_id, SessionFaults(session))

    def new_order(self, comp_id: str, fields: Fields, *, manual: bool = False) -> NewOrder:
        """The command for an order entered on a session's behalf. See `order_from_tags`."""
        client = self.client(comp_id)
        order = order_from_tags(client.config, fields, manual=manual)
        if order.refusal is None and not client.dialect.lists(order.terms.symbol):
            dialect, symbol = client.config.dialect, order.terms.symbol
            raise ValueError(f"{comp_id} is on the dialect {dialect}, which cannot trade {symbol}")
        if self._accept_any is not None:
            self._accept_any.list_for_order(order)
        return self._for_responders(with_origin(self._engine.exchange, order), fields.items())

    def act_for(self, comp_id: str, message: Message) -> None:
        """Take a valid `fix42` request on a session's behalf, whatever the session's dialect."""
        client = self.client(comp_id)
        if read := READERS.get(message.msg_type):
            exchange, fields = self._engine.exchange, message.fields
            order = exchange.registry.find(comp_id, fields.get(tags.ORIG_CL_ORD_ID, ""))
            whole = completed(order, fields, client.dialect.instruction_fields)
            self._submit(client, read(client.config, whole))
        else:
            self._handlers[message.msg_type](client, message)

    async def start(self, host: str, port: int, tls: SSLContext | None = None) -> int:
        """Listen, and return the port. Raises OSError if it cannot be had."""
        return await self.listener.start(host, port, tls)

    async def stop(self) -> None:
        await self.listener.stop()

    def on_logon(self, session: Session) -> None:
        """Reports that the client missed wait for its ResendRequest."""
        client = self.clients[session.comp_id]
        client.override(client.dialect.log_on(client.config, session.logon_fields))

    def on_logon_refused(self, comp_id: str | None, reason: str) -> None:
        self.listener.wire_log.refuse(comp_id, reason)

    def on_logout(self, session: Session) -> None:
        client = self.clients[session.comp_id]
        for subscriptions in self._subscriptions:
            subscriptions.forget(client)
        client.dialect.log_out(client.config)
        client.disconnected()
        self._cancel_on_disconnect(client.in_force)
        client.override({})

    def on_message(self, session: Session, message: Message) -> None:
        client = self.clients[session.comp_id]
        command = client.dialect.command(client.in_force, message)
        if command is not None:
            if session.interference is not None:
                command = self.faults(session.comp_id).refusing(command, message)
            self._submit(client, command)
        elif handle := self._handlers.get(message.msg_type):
            if self._accept_any is not None:
                self._accept_any.list_for_subscription(client.config, message)
            handle(client, message)
        else:
            session.reject_unsupported(message)

    def _submit(self, client: Client, command: Command) -> None:
        exchange, request = self._engine.exchange, client.session.request
        if request is not None and (client.echo_tags or request.has_any(BEYOND_MPID)):
            command = with_extras(command, request, client.echo_tags, exchange.registry)
        if self._accept_any is not None:
            self._accept_any.list_for_order(command)
        if exchange.scripts.responders.by_id and isinstance(command, NewOrder):
            command = self._for_responders(command, () if request is None else request.pairs())
        self._engine.submit(with_origin(exchange, command))

    def _for_responders(self, order: NewOrder, fields: Iterable[tuple[int, str]]) -> NewOrder:
        """Only a session's orders are offered to responders, and never the live market's."""
        responders = self._engine.exchange.scripts.responders
        if not responders.by_id:
            return order
        return replace(order, tags=tuple([pair for pair in fields if pair[0] in responders.tags]))

    def _report(self, events: list[Event]) -> None:
        """A trader that has no session is told nothing."""
        for event in events:
            if type(event) is OrderReport:
                client = self.clients.get(event.owner.comp_id)
                if client is not None and event.reason not in _UNTOLD:
                    client.report_order(event)
            elif type(event) is not DepthChanged:
                self._report_other(event, events)
        for review in self._reviews:
            review(events)

    def _report_other(self, event: Event, events: list[Event]) -> None:
        find = self.clients.get
        if type(event) is CancelRejected and (client := find(event.comp_id)):
            self._reject_cancel(client, event)
        elif type(event) is QuoteAnswered and (client := find(event.comp_id)):
            self._quotes.answer(client, event)
        elif type(event) is OrderNote and event.kind is NoteKind.REFILLED:
            for dialect in self._dialects.values():
                dialect.on_refill(event, events)
        elif type(event) is BulkCancelAccepted and (client := find(event.comp_id)):
            client.acknowledge_bulk_cancel(event)
        elif type(event) is DayStarted or type(event) is ExchangeReset:
            self._start_afresh(event)

    def _tell(self, dialect: Dialect, report: OrderReport) -> None:
        client = self.clients.get(report.owner.comp_id)
        if client is not None and client.dialect is dialect:
            client.report_order(report, may_answer=False)

    def _start_afresh(self, event: DayStarted | ExchangeReset) -> None:
        for dialect in self._dialects.values():
            dialect.start_afresh(event)
        if isinstance(event, DayStarted):
            self._start_day()
        else:
            self._end_lockouts_and_faults()
            self._free_request_ids()

    def _reject_cancel(self, client: Client, event: CancelRejected) -> None:
        order = self._engine.exchange.registry.held(event.comp_id, event.orig_cl_ord_id)
        client.reject_cancel(event, None if order is None else order.terms)

    def _end_lockouts_and_faults(self) -> None:
        for session in self.listener.sessions.values():
            session.lockout = Lockout()
        for faults in self.listener.faults.values():
            faults.clear()

    def _free_request_ids(self) -> None:
        for subscriptions in self._subscriptions:
            subscriptions.taken_ids.clear()

    def _end_old_connections(self, as_left: list[SessionConfig]) -> None:
        """A crash ended them, so it comes before any of the time that has been missed since."""
        for session in as_left:
            self._cancel_on_disconnect(session, self._engine.exchange.context.now_ns)
            self.clients[session.comp_id].override({})

    def _cancel_on_disconnect(self, session: SessionConfig, at_ns: int = 0) -> None:
        if (command := self._dialects[session.dialect].cancel_on_disconnect(session)) is not None:
            self._engine.submit(command, at_ns)

    def _disconnect(self, client: Client, reason: str) -> None:
        for connection in self.listener.connections:
            if connection.link.outbox is client.session.outbox:
                connection.link.close(reason)

    def _start_day(self) -> None:
        for client in self.clients.values():
            if client.dialect.counts_by_day:
                client.session.lockout = Lockout()
            if client.config.reset_on_new_day or client.dialect.counts_by_day:
                client.start_day()


def _log_rejection(client: Client, message: Message) -> None:
    """FIX has no answer to a client's reject, or to its Don't Know Trade."""
    text = message.get(tags.TEXT) or "no reason given"
    warn(
        client.session.comp_id, f"objected to a message of ours with 35={message.msg_type}: {text}"
    )
