"""Checks the reports of a dialect that follows NYSE's specification, and restates them.

Scenarios speak of reason codes, away markets and decrements, which NYSE reports in other ways.
"""

from typing import Final

from simulator.control.client import ControlClient, route
from simulator.fix import msg_types, tags
from simulator.fix.message import Message, message_of
from simulator.fix.validation import Validator
from simulator.gateway.dialects.pillar.nyse.reason_codes import words_of
from simulator.gateway.dialects.pillar.nyse.specification import Specification
from simulator.gateway.orders.reports import RESTATEMENT_REASON
from simulator.model.events import ReportKind
from simulator.model.market import THIS_MARKET
from simulator.model.prices import parse_price
from simulator.model.public_ids import order_id_in
from simulator.model.reasons import Reason
from simulator.toolkit.conformance.context import CaseSkippedError
from simulator.toolkit.conformance.statements import ScenarioFailedError

_REASONS: Final = {words_of(reason): reason for reason in Reason}
_LIQUIDITY: Final = {"A": "A", "R": "R", "X": "X", "O": "O", "C": "O"}
"""By the first letter of NYSE's code."""


class NyseReportReader:
    def __init__(self, specification: Specification, control: ControlClient) -> None:
        self._validator = Validator(specification.dictionary)
        self._control = control
        self.expects_price_protection = False

    async def read(self, messages: list[Message]) -> list[Message]:
        restated = []
        for message in messages:
            if violation := self._validator.check(message):
                raise ScenarioFailedError(f"an invalid message: {violation.text}\n  {message}")
            if message.msg_type == msg_types.LOGOUT:
                raise CaseSkippedError("a new trading day ends the session on this dialect")
            if message.msg_type not in (msg_types.EXECUTION_REPORT, msg_types.ORDER_CANCEL_REJECT):
                restated.append(message)
            elif fields := await self._restated(dict(message.fields)):
                restated.append(message_of(fields.items()))
        return restated

    async def _restated(self, fields: dict[int, str]) -> dict[int, str] | None:
        """None for the first of two reports that scenarios take as one."""
        if fields.get(tags.EXEC_ID, "").endswith("-C"):
            return None
        if fields.get(tags.EXEC_ID, "").endswith("-B"):
            raise CaseSkippedError("the dialect reports a correction as a bust and a new fill")
        fields[tags.ORDER_ID] = str(order_id_in(int(fields[tags.ORDER_ID])))
        if tags.TEXT in fields:
            fields[tags.TEXT] = self._code(fields[tags.TEXT])
        elif fields.get(tags.EXEC_RESTATEMENT_REASON) == RESTATEMENT_REASON[ReportKind.RESTATED]:
            fields[tags.TEXT] = Reason.GTC_RESTATED.text()
        if fields[tags.MSG_TYPE] == msg_types.ORDER_CANCEL_REJECT:
            return fields
        if _would_have_routed(fields):
            raise CaseSkippedError("a non-displayed order does not route on this dialect")
        _restate_status(fields)
        liquidity = _LIQUIDITY.get(fields.pop(tags.LIQUIDITY_INDICATOR, " ")[0])
        if tags.DEAL_ID in fields and liquidity in ("X", None):
            fields[tags.LAST_MKT] = await self._market_of(int(fields[tags.DEAL_ID]) >> 32)
        elif tags.DEAL_ID in fields:
            fields[tags.LAST_MKT] = THIS_MARKET
        return fields

    def _code(self, text: str) -> str:
        reason = _REASONS.get(text.split(": ")[1])
        if reason is None:
            raise CaseSkippedError("a responder's own text does not give the reason")
        if reason is Reason.PRICE_PROTECTION and not self.expects_price_protection:
            raise CaseSkippedError("the dialect has Limit Order Price Protection")
        return f"{reason.value}: {text}"

    async def _market_of(self, trade_id: int) -> str:
        path = f"{route('trades')}?after={trade_id - 1}&limit=1"
        return str((await self._control.request("GET", path))[0]["market"])


def _would_have_routed(fields: dict[int, str]) -> bool:
    plain = fields.keys().isdisjoint({tags.ROUTING_INST, tags.EXTENDED_EXEC_INST})
    if fields.get(tags.EXEC_INST) != "N" or not plain or tags.WORKING_PRICE not in fields:
        return False
    return parse_price(fields[tags.WORKING_PRICE]) != parse_price(fields[tags.PRICE])


def _restate_status(fields: dict[int, str]) -> None:
    exec_type, leaves = fields[tags.EXEC_TYPE], int(fields[tags.LEAVES_QTY])
    filled, quantity = int(fields[tags.CUM_QTY]), int(fields[tags.ORDER_QTY].partition(".")[0] or 0)
    open_status = "1" if filled else "0"
    if exec_type == "C":
        fields[tags.EXEC_TYPE] = "D" if leaves else "4"
        fields[tags.ORD_STATUS] = open_status if leaves else "4"
    elif exec_type == "M":
        fields[tags.EXEC_TYPE] = fields[tags.ORD_STATUS] = "E"
    elif fields[tags.EXEC_TRANS_TYPE] != "0":
        fields[tags.ORD_STATUS] = open_status if leaves else "2" if filled == quantity else "4"
