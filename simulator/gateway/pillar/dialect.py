"""Puts the dialect together."""

from collections.abc import Mapping

from simulator.engine import Engine
from simulator.fix.session import Session
from simulator.gateway.dialect import Dialect
from simulator.gateway.pillar import reports
from simulator.gateway.pillar.dictionary import pillar_dictionary
from simulator.gateway.pillar.logon import PillarConventions, read_choices
from simulator.gateway.pillar.requests import Requests
from simulator.model.events import OrderReport


def pillar_dialect(engine: Engine, sessions: Mapping[str, Session]) -> Dialect:
    def execution_report(report: OrderReport) -> str:
        comp_id = report.owner.comp_id
        order = engine.exchange.registry.find(comp_id, report.cl_ord_id)
        if order is not None and order.order_id != report.order_id:
            order = None  # A quote's id may also be some order's ClOrdID.
        return reports.execution_report(report, order, throttled=sessions[comp_id].throttled)

    return Dialect(
        dictionary=pillar_dictionary,
        conventions=PillarConventions,
        choices=read_choices,
        readers=Requests(engine).readers(),
        execution_report=execution_report,
        cancel_reject=reports.cancel_reject,
    )
