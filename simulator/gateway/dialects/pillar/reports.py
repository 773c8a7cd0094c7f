"""Pillar's execution reports and cancel rejects."""

import re
import time
from typing import Final, NamedTuple

from simulator.fix import tags
from simulator.fix.codec import clean, format_body, split_body
from simulator.gateway.dialects.pillar.dictionary import pillar_dictionary
from simulator.gateway.dialects.pillar.order_tags import CORE_SESSION, PILLAR
from simulator.gateway.orders.echo import common_echo, instruction_fields, stored_pillar_fields
from simulator.gateway.orders.reports import (
    EXEC_TRANS_TYPE,
    ORD_STATUS,
    RESTATEMENT_REASON,
    exec_type_and_status,
    explanation,
    market_time,
)
from simulator.model.events import CancelRejected, Liquidity, OrderReport, ReportKind
from simulator.model.instructions import Category
from simulator.model.market import MILLISECOND_NS
from simulator.model.orders import Order, OrderStatus
from simulator.model.prices import format_price, price_of
from simulator.model.reasons import Reason
from simulator.model.terms import OrderTerms

LONGEST_TEXT: Final = 40
_LABEL: Final = re.compile(r"\w+\(([0-9]+)\)")
LIQUIDITY: Final = {
    Liquidity.ADDED: "A",
    Liquidity.REMOVED: "R",
    Liquidity.ROUTED: "X",
    Liquidity.AUCTION: "O",
}
"""Our own codes for LiquidityIndicator(9730), used wherever NYSE names none."""
_SELF_TRADES: Final = frozenset(
    {
        Reason.STP_CANCEL_NEWEST,
        Reason.STP_CANCEL_OLDEST,
        Reason.STP_CANCEL_BOTH,
        Reason.STP_DECREMENT,
        Reason.OPTION_STP_CANCEL_NEWEST,
        Reason.OPTION_STP_CANCEL_OLDEST,
        Reason.OPTION_STP_CANCEL_BOTH,
    }
)
# C, which in FIX 4.2 is "expired", means an STP cancel on Pillar.
_STP_CANCEL: Final = "C"
_DONE_FOR_DAY: Final = "3"
_SAME_ORDER_ID: Final = "3"


class Prices(NamedTuple):
    working: int | None
    display: int | None


def as_shown(prices: Prices) -> Prices:
    """For comparing prices where waiting undisplayed, as for an auction, is no repricing."""
    return Prices(prices.working, prices.display or prices.working)


def resting_prices(order: Order | None) -> Prices | None:
    if order is None or not order.portions or order.handling.category is Category.STOP:
        return None
    return Prices(price_of(order.portions[0].working), price_of(order.portions[0].display))


def execution_report(report: OrderReport, order: Order | None, throttled: bool) -> str:
    """`order` is as the whole command left it, so an acknowledgement can say where it rests."""
    return finished_body(_report_fields(report, order, throttled), report.time_ns)


def priority_update(report: OrderReport, order: Order | None) -> str:
    fields = _report_fields(report, order, throttled=False) | {
        tags.EXEC_ID: f"{report.order_id}-{report.exec_id}",
        tags.EXEC_TRANS_TYPE: "0",
        tags.EXEC_TYPE: "0",
        tags.UNSOLICITED_ACK_TYPE: _SAME_ORDER_ID,
    }
    return finished_body(fields, report.time_ns)


def cancel_reject(event: CancelRejected) -> str:
    expired = event.status is OrderStatus.EXPIRED
    fields = {
        tags.ORDER_ID: str(event.order_id or "NONE"),
        tags.CL_ORD_ID: event.cl_ord_id,
        tags.ORIG_CL_ORD_ID: event.orig_cl_ord_id,
        tags.ORD_STATUS: _DONE_FOR_DAY if expired else ORD_STATUS[event.status],
        tags.CXL_REJ_RESPONSE_TO: "2" if event.replace else "1",
        tags.TRANSACT_TIME: market_time(event.time_ns),
        tags.TEXT: _short_text(event.reason, event.detail),
    }
    return finished_body(fields, event.time_ns)


def order_fields(terms: OrderTerms) -> dict[int, str]:
    """An order's own fields as it sent them; or if it came another way, as Pillar has them."""
    if terms.as_sent is not None and terms.as_sent.dialect == PILLAR:
        return split_body(terms.as_sent.fields)
    restated = instruction_fields(terms) | {tags.TRADING_SESSION_ID: CORE_SESSION}
    return stored_pillar_fields(terms) or restated


def _state(report: OrderReport) -> dict[int, str]:
    exec_type, status = exec_type_and_status(report)
    if report.kind is ReportKind.EXPIRED and report.reason is Reason.SERIES_EXPIRED:
        exec_type = status = ORD_STATUS[OrderStatus.CANCELLED]  # A GTC order's 3 is not its end.
    elif report.status is OrderStatus.EXPIRED:
        exec_type, status = _DONE_FOR_DAY if exec_type == status else exec_type, _DONE_FOR_DAY
    if report.kind is ReportKind.CANCELLED and report.reason in _SELF_TRADES:
        exec_type = _STP_CANCEL
    return {
        tags.ORDER_ID: str(report.order_id or "NONE"),
        tags.CL_ORD_ID: report.cl_ord_id,
        **({tags.ORIG_CL_ORD_ID: report.orig_cl_ord_id} if report.orig_cl_ord_id else {}),
        tags.EXEC_ID: str(report.exec_id),
        tags.EXEC_TRANS_TYPE: EXEC_TRANS_TYPE.get(report.kind, "0"),
        tags.EXEC_TYPE: exec_type,
        tags.ORD_STATUS: status,
    }


def amounts(report: OrderReport) -> dict[int, str]:
    fill = report.fill
    fields = {tags.ORDER_QTY: str(report.quantity)} if report.quantity else {}
    if fill is None:
        fields |= {tags.LAST_SHARES: "0", tags.LAST_PX: "0"}
    else:
        if fill.corrects_exec_id:
            fields[tags.EXEC_REF_ID] = str(fill.corrects_exec_id)
        fields |= {tags.LAST_SHARES: str(fill.size), tags.LAST_PX: format_price(fill.price)}
        fields[tags.LAST_MKT] = fill.market
    return fields | {tags.LEAVES_QTY: str(report.leaves), tags.CUM_QTY: str(report.filled)}


def _report_fields(report: OrderReport, order: Order | None, throttled: bool) -> dict[int, str]:
    terms = report.terms
    fields = _state(report) | split_body(common_echo(terms)) | amounts(report)
    fields.pop(tags.RULE_80A, None)  # Pillar has OrderCapacity(528) in its place.
    fields[tags.TRANSACT_TIME] = market_time(report.time_ns)
    if explanation(report, {}):
        if report.kind in RESTATEMENT_REASON:
            fields[tags.EXEC_RESTATEMENT_REASON] = RESTATEMENT_REASON[report.kind]
        fields[tags.TEXT] = _short_text(report.reason, report.detail)
    if terms.mpid:
        fields[tags.DELIVER_TO_COMP_ID] = terms.mpid
    if mpid := terms.mpid or report.owner.mpid:
        fields[tags.ON_BEHALF_OF_COMP_ID] = mpid
    fields |= order_fields(terms)
    if trading_session := fields.pop(tags.TRADING_SESSION_ID, None):
        fields |= {tags.NO_TRADING_SESSIONS: "1", tags.TRADING_SESSION_ID: trading_session}
    working, display = resting_prices(order) or Prices(None, None)
    fields[tags.WORKING_PRICE] = format_price(working or terms.price or 0)
    fields[tags.FLOW_INDICATOR] = "1" if throttled else "0"
    fields[tags.WORKING_AWAY_FROM_DISPLAY] = "0" if display in (None, working) else "1"
    if report.fill is not None:
        fields[tags.DEAL_ID] = str(report.fill.trade_id)
        fields[tags.LIQUIDITY_INDICATOR] = LIQUIDITY[report.fill.liquidity]
    return fields


def finished_body(fields: dict[int, str], time_ns: int) -> str:
    fields[tags.NANOSECOND_SENDING_TIME] = _to_the_nanosecond(time.time_ns())
    fields[tags.NANOSECOND_TRANSACT_TIME] = _to_the_nanosecond(time_ns)
    header = {tag: fields[tag] for tag in pillar_dictionary().header.tags if tag in fields}
    return format_body((header | fields).items())


def _short_text(reason: Reason, detail: str) -> str:
    """The code, and as much as fits of what is particular to this case."""
    if not reason.rule:
        return clean(reason.text(detail))[:LONGEST_TEXT].rstrip()
    text = clean(f"{reason.value}: {detail or reason.wording}")
    if len(text) > LONGEST_TEXT:
        text = _LABEL.sub(r"\1", text)
    return text[:LONGEST_TEXT].rstrip()


def _to_the_nanosecond(time_ns: int) -> str:
    return f"{market_time(time_ns)}{time_ns % MILLISECOND_NS:06d}"
