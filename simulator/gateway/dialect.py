"""All that may differ between dialects. The rest of the gateway is the same for each."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from typing import TypeAlias

from simulator.config import SessionConfig
from simulator.engine import Consumer, Engine
from simulator.fix import msg_types, tags
from simulator.fix.codec import format_body
from simulator.fix.conventions import Conventions, Credentials
from simulator.fix.dictionary import Dictionary
from simulator.fix.message import Message
from simulator.fix.session import Session
from simulator.gateway.fields import Fields
from simulator.gateway.orders.amendments import completed
from simulator.gateway.orders.echo import instruction_fields
from simulator.gateway.orders.requests import CANCELLED_ON_DISCONNECT, READERS, new_order
from simulator.model.commands import CancelInBulk, Command, NewOrder
from simulator.model.events import (
    BulkCancelAccepted,
    CancelRejected,
    DayStarted,
    Event,
    ExchangeReset,
    OrderNote,
    OrderReport,
    ReportKind,
)
from simulator.model.terms import OrderTerms

Send: TypeAlias = Callable[[str, str], None]
"""Sends a session a MsgType and a body."""
Answer: TypeAlias = OrderReport | CancelRejected | BulkCancelAccepted
"""What a session may be told of its orders, and so what a drop copy may have."""


class Dialect(ABC):
    """One instance serves all of a gateway's sessions on the dialect."""

    counts_by_day = False
    """Whether sequence numbers and lock-out counts always start again with a trading day."""

    def __init__(self, engine: Engine, sessions: Mapping[str, Session]) -> None:
        self.engine = engine
        self.sessions = sessions
        self.readers = dict(READERS)
        """By MsgType. These read by `gateway/order_tags.py`; a dialect replaces or adds some."""
        self.reviews: list[Consumer] = []
        """Called after each command's reports, so that a dialect can `tell` of more."""
        self.tell: Callable[[OrderReport], None] = lambda _: None
        """Gives a report that the dialect has made up to its session and the drop copies."""

    @abstractmethod
    def dictionary(self) -> Dictionary:
        """What the dialect's sessions may send. It also gives their BeginString."""

    def lists(self, symbol: str) -> bool:
        """Whether the dialect has words for such an instrument."""
        return True

    def conventions(self, session: SessionConfig, credentials: Credentials) -> Conventions:
        return Conventions(credentials)

    def log_on(self, session: SessionConfig, logon: Fields) -> Mapping[str, str]:
        """The keys of `SessionConfig` that the Logon sets until the connection ends."""
        return {}

    def log_out(self, session: SessionConfig) -> None:
        return None

    def cancel_on_disconnect(self, session: SessionConfig) -> CancelInBulk | None:
        times_in_force = CANCELLED_ON_DISCONNECT[session.cancel_on_disconnect]
        return CancelInBulk(session.comp_id, "", times_in_force) if times_in_force else None

    def start_afresh(self, event: DayStarted | ExchangeReset) -> None:
        return None

    def on_refill(self, note: OrderNote, events: list[Event]) -> None:
        """A reserve has refilled. The reports before it among `events` have been sent."""
        return

    def command(self, session: SessionConfig, message: Message) -> Command | None:
        """None leaves the message to the services that dialects share, such as market data."""
        read, fields = self.readers.get(message.msg_type), message.fields
        if read is None:
            return None
        if tags.ORIG_CL_ORD_ID in fields:
            order = self.engine.exchange.registry.find(session.comp_id, fields[tags.ORIG_CL_ORD_ID])
            return read(session, completed(order, fields, self.instruction_fields))
        return read(session, fields)

    def paired_order(self, session: SessionConfig, side: Message) -> NewOrder:
        """One side of a 35=s, with the fields that the two have in common."""
        return new_order(session, side.fields)

    def instruction_fields(self, terms: OrderTerms) -> dict[int, str]:
        """How a request would state an order's instructions."""
        return instruction_fields(terms)

    @abstractmethod
    def execution_reports(self, report: OrderReport) -> list[str]:
        """The body of each 35=8 that tells of the event. The order may be another dialect's."""

    @abstractmethod
    def cancel_reject(self, event: CancelRejected) -> str:
        """The body of a 35=9."""

    def bulk_cancel_ack(self, event: BulkCancelAccepted) -> list[str]:
        """The body of each 35=8 that acknowledges a bulk cancel."""
        return []

    def drop_copy(self, session: SessionConfig, event: Answer, send: Send) -> None:
        """Tell a drop-copy session of another's event. SenderSubID(50) says whose it is."""
        if isinstance(event, OrderReport) and event.kind is not ReportKind.STATUS:
            for body in self.execution_reports(event):
                send(msg_types.EXECUTION_REPORT, f"50={event.owner.comp_id}\x01{body}")

    def quote_answer(self, request: Fields, answer: Fields) -> tuple[str, str]:
        """The MsgType and body that answer a quote or its cancel, from the fields of a 35=b."""
        return msg_types.QUOTE_ACKNOWLEDGEMENT, format_body(answer.items())

    def quote_status(
        self, request: Fields, quotes: list[Fields], refused: Fields
    ) -> list[tuple[str, str]]:
        """The answers to a 35=a. FIX 4.2's 35=b has no prices, so a 35=S follows for each quote."""
        named = {tags.QUOTE_ID: request[tags.QUOTE_ID]} if tags.QUOTE_ID in request else {}
        answer = format_body({**named, tags.QUOTE_STATUS: "0", **refused}.items())
        live = [(msg_types.QUOTE, format_body(each.items())) for each in quotes]
        return [(msg_types.QUOTE_ACKNOWLEDGEMENT, answer), *live]

    def security_definition(self, fields: Fields) -> Fields:
        """A 35=d, or an instrument in a list, from its fields in FIX 4.2."""
        return fields
