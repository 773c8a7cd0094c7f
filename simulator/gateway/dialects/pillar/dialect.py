"""The `pillar` dialect."""

from collections.abc import Mapping

from simulator.config import SessionConfig
from simulator.engine import Engine
from simulator.fix.conventions import Conventions, Credentials
from simulator.fix.dictionary import Dictionary
from simulator.fix.session import Session
from simulator.gateway.dialect import Dialect
from simulator.gateway.dialects.pillar import logon as logons
from simulator.gateway.dialects.pillar import reports
from simulator.gateway.dialects.pillar.dictionary import pillar_dictionary
from simulator.gateway.dialects.pillar.price_watch import PriceWatch
from simulator.gateway.dialects.pillar.requests import Requests
from simulator.gateway.fields import Fields
from simulator.model.events import CancelRejected, OrderReport, ReportKind
from simulator.model.terms import OrderTerms


class Pillar(Dialect):
    def __init__(self, engine: Engine, sessions: Mapping[str, Session]) -> None:
        super().__init__(engine, sessions)
        self.readers |= Requests(engine).readers()
        self._prices = PriceWatch(engine, lambda report, _, __: self.tell(report))
        self.reviews.append(self._prices.review)

    def dictionary(self) -> Dictionary:
        return pillar_dictionary()

    def conventions(self, session: SessionConfig, credentials: Credentials) -> Conventions:
        return logons.PillarConventions(session, credentials)

    def log_on(self, session: SessionConfig, logon: Fields) -> Mapping[str, str]:
        if logons.asks_for_priority_updates(logon):
            self._prices.subscribe(session.comp_id)
        return logons.read_settings(logon)

    def log_out(self, session: SessionConfig) -> None:
        self._prices.unsubscribe(session.comp_id)

    def instruction_fields(self, terms: OrderTerms) -> dict[int, str]:
        return reports.order_fields(terms)

    def execution_reports(self, report: OrderReport) -> list[str]:
        comp_id = report.owner.comp_id
        order = self.engine.exchange.registry.find(comp_id, report.cl_ord_id)
        if order is not None and order.order_id != report.order_id:
            order = None  # A quote's id may also be some order's ClOrdID.
        if report.kind is ReportKind.STATUS and report.exec_id:
            return [reports.priority_update(report, order)]
        return [reports.execution_report(report, order, self.sessions[comp_id].throttled)]

    def cancel_reject(self, event: CancelRejected) -> str:
        return reports.cancel_reject(event)
