"""Pillar's execution reports and cancel rejects: those of `fix42`, with fields changed."""

import re
import time
from typing import Final, NamedTuple

from simulator.fix import tags
from simulator.fix.codec import clean, format_body
from simulator.gateway.orders import reports
from simulator.gateway.pillar.dictionary import pillar_dictionary
from simulator.gateway.pillar.echo import pillar_fields, split_fields
from simulator.model.events import CancelRejected, Liquidity, OrderReport, ReportKind
from simulator.model.market import MILLISECOND_NS
from simulator.model.orders import Order
from simulator.model.prices import format_price, price_of
from simulator.model.reasons import Reason

_LONGEST_TEXT: Final = 40
_LABEL: Final = re.compile(r"\w+\(([0-9]+)\)")
_NOT_ON_PILLAR: Final = (tags.AVG_PX, tags.RULE_80A, tags.ORD_REJ_REASON, tags.CXL_REJ_REASON)
_LIQUIDITY: Final = {
    Liquidity.ADDED: "A",
    Liquidity.REMOVED: "R",
    Liquidity.ROUTED: "X",
    Liquidity.AUCTION: "O",
}
_SELF_TRADES: Final = frozenset(
    {
        Reason.STP_CANCEL_NEWEST,
        Reason.STP_CANCEL_OLDEST,
        Reason.STP_CANCEL_BOTH,
        Reason.STP_DECREMENT,
    }
)
# C, which in FIX 4.2 is "expired", means an STP cancel on Pillar.
_STP_CANCEL: Final = "C"
_EXPIRED: Final = "C"
_DONE_FOR_DAY: Final = "3"
_SAME_ORDER_ID: Final = "3"


class Prices(NamedTuple):
    working: int | None
    display: int | None


def resting_prices(order: Order | None) -> Prices | None:
    if order is None or not order.portions:
        return None
    return Prices(price_of(order.portions[0].working), price_of(order.portions[0].display))


def execution_report(report: OrderReport, order: Order | None, *, throttled: bool) -> str:
    """`order` is as the whole command left it, so an acknowledgement can say where it rests."""
    return _body(_report_fields(report, order, throttled), report)


def priority_update(report: OrderReport, order: Order) -> str:
    """`report` is a status report. The exchange numbers none, so the ExecID is made here."""
    fields = _report_fields(report, order, throttled=False) | {
        tags.EXEC_ID: f"{order.order_id}-{time.time_ns()}",
        tags.EXEC_TRANS_TYPE: "0",
        tags.EXEC_TYPE: "0",
        tags.UNSOLICITED_ACK_TYPE: _SAME_ORDER_ID,
    }
    return _body(fields, report)


def cancel_reject(event: CancelRejected) -> str:
    return _body(split_fields(reports.cancel_reject(event)), event)


def _report_fields(report: OrderReport, order: Order | None, throttled: bool) -> dict[int, str]:
    fields = split_fields(reports.execution_report(report))
    if mpid := report.terms.mpid or report.owner.mpid:
        fields[tags.ON_BEHALF_OF_COMP_ID] = mpid
    fields |= pillar_fields(report.terms)
    if trading_session := fields.pop(tags.TRADING_SESSION_ID, None):
        fields |= {tags.NO_TRADING_SESSIONS: "1", tags.TRADING_SESSION_ID: trading_session}
    working, display = resting_prices(order) or Prices(None, None)
    fields[tags.WORKING_PRICE] = format_price(working or report.terms.price or 0)
    fields[tags.FLOW_INDICATOR] = "1" if throttled else "0"
    fields[tags.WORKING_AWAY_FROM_DISPLAY] = "0" if display in (None, working) else "1"
    if report.fill is not None:
        fields[tags.DEAL_ID] = str(report.fill.trade_id)
        fields[tags.LIQUIDITY_INDICATOR] = _LIQUIDITY[report.fill.liquidity]
    return fields


def _body(fields: dict[int, str], event: OrderReport | CancelRejected) -> str:
    for tag in _NOT_ON_PILLAR:
        fields.pop(tag, None)
    for tag in (tags.EXEC_TYPE, tags.ORD_STATUS):
        if fields.get(tag) == _EXPIRED:
            fields[tag] = _DONE_FOR_DAY
    cancelled = isinstance(event, OrderReport) and event.kind is ReportKind.CANCELLED
    if cancelled and event.reason in _SELF_TRADES:
        fields[tags.EXEC_TYPE] = _STP_CANCEL
    if tags.TEXT in fields:
        fields[tags.TEXT] = _short_text(event.reason, event.detail)
    fields[tags.NANOSECOND_SENDING_TIME] = _to_the_nanosecond(time.time_ns())
    fields[tags.NANOSECOND_TRANSACT_TIME] = _to_the_nanosecond(event.time_ns)
    header = {tag: fields[tag] for tag in pillar_dictionary().header.tags if tag in fields}
    return format_body((header | fields).items())


def _short_text(reason: Reason, detail: str) -> str:
    """The code, and as much as fits of what is particular to this case."""
    text = clean(f"{reason.value}: {detail or reason.wording}")
    if len(text) > _LONGEST_TEXT:
        text = _LABEL.sub(r"\1", text)
    return text[:_LONGEST_TEXT].rstrip()


def _to_the_nanosecond(time_ns: int) -> str:
    return f"{reports.market_time(time_ns)}{time_ns % MILLISECOND_NS:06d}"
