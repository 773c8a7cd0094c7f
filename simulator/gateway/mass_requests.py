"""Mass cancels (35=q) and mass status requests (35=AF), for a session's own open orders."""

from collections.abc import Callable
from typing import Final, TypeAlias

from msgspec.structs import replace

from simulator.cores.matching.reporter import status_report
from simulator.engine import Engine
from simulator.fix import msg_types, tags
from simulator.fix.codec import clean
from simulator.fix.message import Message
from simulator.fix.rejects import BusinessRejectReason
from simulator.gateway.client import Client
from simulator.gateway.fields import Fields, RefusedError, required, unsupported
from simulator.gateway.order_tags import HONOURED, SIDE_CODES, SIDES
from simulator.gateway.orders.reports import market_time
from simulator.gateway.orders.requests import CANCELLED_ON_DISCONNECT
from simulator.gateway.symbols import NO_SYMBOL, OPTION, echo_instrument, read_symbol
from simulator.model.commands import CancelInBulk
from simulator.model.events import OrderReport, ReportKind
from simulator.model.instructions import Instruction
from simulator.model.instruments import Instrument, OptionSeries
from simulator.model.market import Side
from simulator.model.reasons import Reason

_Scope: TypeAlias = Callable[[Instrument], bool]

# MassCancelRequestType(530) and MassStatusReqType(585). MassCancelRejectReason(532) has the same
# number for an unknown security, underlying or security type.
_SECURITY, _UNDERLYING, _SECURITY_TYPE, _ALL = "1257"
_NOT_SUPPORTED: Final = "0"
_OTHER: Final = "99"
_CANCELS: Final = (ReportKind.CANCELLED, ReportKind.PENDING_CANCEL)


class MassRequests:
    def __init__(self, engine: Engine) -> None:
        self._engine = engine

    def cancel(self, client: Client, message: Message) -> None:
        """The 35=r follows the orders' own reports, so that it can say what was done."""
        kind, cl_ord_id = message[tags.MASS_CANCEL_REQUEST_TYPE], message[tags.CL_ORD_ID]
        why = _OTHER
        try:
            if client.config.member is None:
                raise RefusedError(Reason.NOT_AN_ORDER_SESSION, "")
            side = _side(message.fields)
            why = kind if kind in (_SECURITY, _UNDERLYING, _SECURITY_TYPE) else _NOT_SUPPORTED
            covers = self._scope(message.fields, tags.MASS_CANCEL_REQUEST_TYPE)
        except RefusedError as error:
            outcome = f"531=0\x01532={why}\x0158={clean(str(error))}\x01"
        else:
            times_in_force = (*CANCELLED_ON_DISCONNECT["all"], Instruction.GTC)
            command = CancelInBulk(client.config.comp_id, cl_ord_id, times_in_force, side=side)
            cancels = self._cancel(command, None if kind == _ALL else covers)
            outcome = f"531={kind}\x01{_affected(cancels)}"
        named = echo_instrument(message.fields) if tags.SYMBOL in message else ""
        for tag in (tags.SECONDARY_CL_ORD_ID, tags.UNDERLYING_SYMBOL, tags.SIDE):
            named += f"{tag}={message[tag]}\x01" if tag in message else ""
        client.report(
            msg_types.ORDER_MASS_CANCEL_REPORT,
            f"{client.route()}11={cl_ord_id}\x0137={cl_ord_id}\x01530={kind}\x01{outcome}{named}"
            f"60={market_time(self._engine.clock.now_ns())}\x01",
        )

    def status(self, client: Client, message: Message) -> None:
        request_id, exchange = message[tags.MASS_STATUS_REQ_ID], self._engine.exchange
        try:
            covers = self._scope(message.fields, tags.MASS_STATUS_REQ_TYPE)
            side = _side(message.fields)
        except RefusedError as error:
            client.session.reject_business(
                message, BusinessRejectReason.OTHER, str(error), request_id
            )
            return
        self._engine.tick_for(client.config.comp_id)
        orders = [
            order
            for order in exchange.registry.open_orders(client.config.comp_id)
            if covers(exchange.listings.in_use[order.terms.symbol].instrument)
            and side in (None, order.terms.side)
            and message.get(tags.ACCOUNT) in (None, order.terms.account)
        ]
        head, now_ns = f"584={request_id}\x01911={len(orders)}\x01", self._engine.clock.now_ns()
        for number, order in enumerate(sorted(orders, key=lambda each: each.order_id), 1):
            last = "Y" if number == len(orders) else "N"
            client.report_order(status_report(order, now_ns), f"{head}912={last}\x01")
        if not orders:
            client.report(
                msg_types.EXECUTION_REPORT,
                f"{client.route()}37=NONE\x0117=0\x01150=I\x0139=8\x0155={NO_SYMBOL}\x0154=7\x01"
                f"151=0\x0114=0\x016=0\x0160={market_time(now_ns)}\x01{head}912=Y\x01"
                "58=NO_ORDERS: no open order matches the request\x01",
            )

    def _cancel(self, command: CancelInBulk, covers: _Scope | None) -> list[OrderReport]:
        self._engine.tick_for(command.comp_id)  # What was due anyway is not this request's doing.
        comp_id, commands = command.comp_id, [command]
        if covers is not None:
            symbols = self._symbols_in_use(comp_id, covers)
            commands = [replace(command, symbol=symbol) for symbol in symbols]
        events = [event for each in commands for event in self._engine.submit(each)]
        reports = [each for each in events if type(each) is OrderReport and each.kind in _CANCELS]
        return [each for each in reports if each.owner.comp_id == comp_id]

    def _symbols_in_use(self, comp_id: str, covers: _Scope) -> list[str]:
        exchange = self._engine.exchange
        ordered = {order.terms.symbol for order in exchange.registry.open_orders(comp_id)}
        in_use, named = exchange.listings.in_use, ordered | exchange.listings.quoted_by(comp_id)
        symbols = [each for each in named if covers(in_use[each].instrument)]
        return sorted(symbols, key=exchange.listings.instruments.place)

    def _scope(self, fields: Fields, type_tag: int) -> _Scope:
        kind, listed = fields[type_tag], self._engine.exchange.listings.instruments
        if kind == _ALL:
            return lambda _: True
        if kind == _SECURITY_TYPE:
            security_type = required(fields, tags.SECURITY_TYPE)
            if security_type not in HONOURED[tags.SECURITY_TYPE]:
                raise unsupported(tags.SECURITY_TYPE, security_type)
            return lambda each: isinstance(each, OptionSeries) == (security_type == OPTION)
        if kind == _SECURITY:
            symbol = read_symbol(fields)
            if symbol not in listed:
                raise RefusedError(Reason.UNKNOWN_SYMBOL, symbol)
            return lambda each: each.symbol == symbol
        if kind == _UNDERLYING:
            root = required(fields, tags.UNDERLYING_SYMBOL)
            if not listed.has_series(root):
                raise RefusedError(Reason.UNKNOWN_SYMBOL, root)
            return lambda each: isinstance(each, OptionSeries) and each.root == root
        raise unsupported(type_tag, kind)


def _side(fields: Fields) -> Side | None:
    """A side such as sell short must not stand for every sell order."""
    code = fields.get(tags.SIDE)
    if code is not None and code not in SIDE_CODES.values():
        raise unsupported(tags.SIDE, code)
    return None if code is None else SIDES[code]


def _affected(cancels: list[OrderReport]) -> str:
    names = {each.order_id: each.orig_cl_ord_id or each.cl_ord_id for each in cancels}
    entries = "".join([f"41={name}\x01535={order_id}\x01" for order_id, name in names.items()])
    return f"533={len(names)}\x01" + (entries and f"534={len(names)}\x01{entries}")
