"""The dialect itself."""

from collections.abc import Mapping
from typing import Final

from msgspec.structs import replace

from simulator.config import SessionConfig
from simulator.engine import Engine
from simulator.fix import msg_types
from simulator.fix.conventions import Conventions, Credentials
from simulator.fix.message import Message
from simulator.fix.session import Session
from simulator.gateway.dialect import Answer, Send
from simulator.gateway.dialects.pillar.nyse.dialect import NyseDialect
from simulator.gateway.dialects.pillar.nyse.options import bulk_cancels, complex_orders
from simulator.gateway.dialects.pillar.nyse.options.crosses import new_cross
from simulator.gateway.dialects.pillar.nyse.options.logon import OptionConventions
from simulator.gateway.dialects.pillar.nyse.options.reports import OptionReports
from simulator.gateway.dialects.pillar.nyse.options.requests import OptionRequests
from simulator.gateway.dialects.pillar.nyse.options.specification import OPTIONS
from simulator.gateway.dialects.pillar.price_watch import PriceWatch
from simulator.gateway.dialects.pillar.reports import Prices, as_shown, finished_body
from simulator.gateway.fields import Fields
from simulator.gateway.options.paired_orders import sides_of
from simulator.gateway.symbols import is_option
from simulator.model.commands import CancelInBulk, Command
from simulator.model.events import BulkCancelAccepted, OrderReport
from simulator.model.reasons import Reason

_WITH_REPRICING: Final = "2"


class PillarOptions(NyseDialect):
    def __init__(self, engine: Engine, sessions: Mapping[str, Session]) -> None:
        self._option_requests = OptionRequests(engine, OPTIONS)
        self._option_reports = OptionReports(engine, sessions, OPTIONS)
        super().__init__(engine, sessions, self._option_requests, self._option_reports)
        self._repricings = PriceWatch(engine, self._report_repricing)
        self.reviews.append(self._repricings.review)

    def lists(self, symbol: str) -> bool:
        return is_option(symbol)

    def conventions(self, session: SessionConfig, credentials: Credentials) -> Conventions:
        return OptionConventions(session, credentials, OPTIONS, self.profiles)

    def log_on(self, session: SessionConfig, logon: Fields) -> Mapping[str, str]:
        if self.profiles.after(session, logon)[1] == _WITH_REPRICING:
            self._repricings.subscribe(session.comp_id)
        return super().log_on(session, logon)

    def log_out(self, session: SessionConfig) -> None:
        """Section 4.2: what a Logon chooses is for that connection only."""
        self.profiles.chosen.pop(session.comp_id, None)
        self._repricings.unsubscribe(session.comp_id)

    def cancel_on_disconnect(self, session: SessionConfig) -> CancelInBulk | None:
        return bulk_cancels.on_disconnect(self.engine.exchange, session)

    def command(self, session: SessionConfig, message: Message) -> Command | None:
        if message.msg_type == msg_types.NEW_ORDER_CROSS:
            sides = sides_of(message, OPTIONS.dictionary)
            return new_cross(self._option_requests, session, [side.fields for side in sides])
        if message.msg_type in complex_orders.MSG_TYPES:
            return complex_orders.refused(self._option_requests, session, message)
        return super().command(session, message)

    def bulk_cancel_ack(self, event: BulkCancelAccepted) -> list[str]:
        return [finished_body(self._option_reports.bulk_cancel_ack(event), event.time_ns)]

    def drop_copy(self, session: SessionConfig, event: Answer, send: Send) -> None:
        if isinstance(event, BulkCancelAccepted):
            ack = self._option_reports.bulk_cancel_ack(event)
            self.send_copies(session, [ack], event.time_ns, send)
        else:
            super().drop_copy(session, event, send)

    def _report_repricing(self, report: OrderReport, before: Prices | None, now: Prices) -> None:
        """Section 5.10. An order that was not resting counts as having been at its limit."""
        at_limit = Prices(report.terms.price, report.terms.price)
        if report.terms.price and as_shown(now) != as_shown(before or at_limit):
            reason = Reason.AT_LIMIT if as_shown(now) == at_limit else Reason.HELD_AT_AWAY_QUOTE
            self.tell(replace(report, reason=reason))
