"""Sections 4.2 and 5.4: which orders a bulk cancel or a disconnection takes."""

from collections.abc import Iterable
from typing import Final

from simulator.config import SessionConfig
from simulator.exchange.exchange import Exchange
from simulator.fix import tags
from simulator.gateway.dialects.pillar.nyse.options.specification import OPTIONS
from simulator.gateway.fields import Fields, RefusedError
from simulator.gateway.order_tags import SIDES
from simulator.gateway.symbols import is_option
from simulator.model.commands import CancelInBulk
from simulator.model.instructions import Instruction
from simulator.model.instruments import root_of
from simulator.model.orders import Order
from simulator.model.reasons import Reason
from simulator.model.terms import Origin

_TAKEN: Final = (Instruction.DAY, Instruction.ON_OPEN)
"""Never an IOC or a GTC order. The exchange itself spares a CUBE order."""
_SPARED_AT_LEVEL_1: Final = frozenset({Instruction.ON_OPEN, Instruction.RESPONSE})
_COMPLEX_ONLY: Final = "2"


def on_disconnect(exchange: Exchange, session: SessionConfig) -> CancelInBulk | None:
    if session.cancel_on_disconnect == "none":
        return None
    spared = _SPARED_AT_LEVEL_1 if session.cancel_on_disconnect == "day" else frozenset()
    orders = exchange.registry.open_orders(session.comp_id)
    taken = [each.order_id for each in orders if spared.isdisjoint(each.terms.instructions)]
    return CancelInBulk(session.comp_id, "", _TAKEN, only=frozenset(taken))


def requested(exchange: Exchange, session: SessionConfig, fields: Fields) -> CancelInBulk:
    """Raises RefusedError."""
    member = exchange.members.member(session.member or "")
    _check(fields, session.comp_id, member.identifiers)
    comp_ids = [session.comp_id]
    whole_mpid = tags.TARGET_CANCEL_SENDER_COMP_ID not in fields
    if whole_mpid:
        traders = exchange.members.traders.values()
        comp_ids = [each.comp_id for each in traders if each.member == member.name]
    orders = [order for each in comp_ids for order in exchange.registry.open_orders(each)]
    roots = _roots(exchange, fields)
    taken = [each.order_id for each in orders if _is_named(each, fields, roots)]
    return CancelInBulk(
        session.comp_id,
        fields[tags.CL_ORD_ID],
        () if fields[tags.BULK_ACTION] == _COMPLEX_ONLY else _TAKEN,
        whole_mpid=whole_mpid,
        mpid=fields.get(tags.TARGET_CANCEL_MPID, ""),
        side=SIDES.get(fields.get(tags.SIDE, "")),
        quiet=True,
        only=frozenset(taken),
        acknowledged=True,
    )


def _check(fields: Fields, comp_id: str, mpids: Iterable[str]) -> None:
    if tags.ORDER_ID not in fields:
        in_bulk = tags.BULK_ACTION in fields
        raise OPTIONS.missing(tags.ORDER_ID if in_bulk else tags.ORIG_CL_ORD_ID)
    offered = {
        tags.ORDER_ID: ("0",),
        tags.SENDER_SUB_ID: (),
        tags.SIDE: ("1", "2"),
        tags.TARGET_CANCEL_SENDER_COMP_ID: (comp_id,),
        tags.TARGET_CANCEL_MPID: tuple(mpids),
    }
    OPTIONS.check_values(fields, offered)
    if tags.BULK_ACTION not in fields:
        raise OPTIONS.missing(tags.BULK_ACTION)
    if tags.TARGET_CANCEL_SENDER_COMP_ID not in fields and tags.TARGET_CANCEL_MPID not in fields:
        raise OPTIONS.missing(tags.TARGET_CANCEL_MPID)
    if tags.SYMBOL_SFX in fields and tags.SYMBOL not in fields:
        raise OPTIONS.missing(tags.SYMBOL)


def _roots(exchange: Exchange, fields: Fields) -> set[str] | None:
    """Symbol(55) is the underlying, whose suffix a root may have with or without a dot."""
    if tags.SYMBOL not in fields:
        return None
    symbol, suffix = fields[tags.SYMBOL], fields.get(tags.SYMBOL_SFX)
    roots = {symbol} if suffix is None else {f"{symbol}{suffix}", f"{symbol}.{suffix}"}
    if not any(map(exchange.listings.instruments.has_series, roots)):
        raise RefusedError(Reason.UNKNOWN_SYMBOL, symbol)
    return roots


def _is_named(order: Order, fields: Fields, roots: set[str] | None) -> bool:
    terms = order.terms
    if not is_option(terms.symbol) or terms.origin is Origin.MARKET_MAKER:
        return False
    if roots is not None and root_of(terms.symbol) not in roots:
        return False
    if fields.get(tags.TARGET_CANCEL_MPID) not in (None, order.owner.mpid):
        return False
    desk = fields.get(tags.ON_BEHALF_OF_SUB_ID)
    return desk is None or desk == OPTIONS.kept_by(terms).get(tags.ON_BEHALF_OF_SUB_ID)
