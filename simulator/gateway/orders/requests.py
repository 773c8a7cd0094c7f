"""Turns a member's FIX requests into commands. A business fault travels inside the command."""

from collections.abc import Callable
from functools import cache
from typing import Final, TypeAlias

from msgspec.structs import replace

from simulator.config import SessionConfig
from simulator.fix import msg_types, tags
from simulator.fix.codec import BEGIN_STRING
from simulator.fix.message import Message, message_of
from simulator.fix.timestamps import format_timestamp
from simulator.fix.validation import Validator
from simulator.gateway.fields import Fields, RefusedError, exchange_dictionary, unsupported
from simulator.gateway.order_tags import SIDES
from simulator.gateway.orders.terms import joined, partial_terms, read_terms
from simulator.gateway.symbols import read_symbol
from simulator.model.commands import CancelOrder, Command, NewOrder, QueryOrder, ReplaceOrder
from simulator.model.instructions import Instruction
from simulator.model.market import BUY

CANCELLED_ON_DISCONNECT: Final[dict[str, tuple[Instruction, ...]]] = {
    "none": (),
    "day": (Instruction.DAY,),
    "all": (Instruction.DAY, Instruction.IOC, Instruction.ON_OPEN, Instruction.ON_CLOSE),
}
_DEFAULT_STP: Final = {
    "newest": Instruction.STPN,
    "oldest": Instruction.STPO,
    "both": Instruction.STPC,
    "decrement": Instruction.STPD,
}


def new_order(session: SessionConfig, fields: Fields) -> NewOrder:
    terms, refusal = read_terms(fields, _DEFAULT_STP.get(session.default_stp))
    possible_resend = fields.get(tags.POSS_RESEND) == "Y"
    return NewOrder(session.comp_id, fields[tags.CL_ORD_ID], terms, refusal, possible_resend)


def replace_order(session: SessionConfig, fields: Fields) -> ReplaceOrder:
    terms, refusal = read_terms(fields, _DEFAULT_STP.get(session.default_stp))
    ids = fields[tags.CL_ORD_ID], fields[tags.ORIG_CL_ORD_ID]
    return ReplaceOrder(session.comp_id, *ids, terms, refusal)


def cancel_order(session: SessionConfig, fields: Fields) -> CancelOrder:
    ids = session.comp_id, fields[tags.CL_ORD_ID], fields[tags.ORIG_CL_ORD_ID]
    try:
        if fields[tags.SIDE] not in SIDES:
            raise unsupported(tags.SIDE, fields[tags.SIDE])
        return CancelOrder(*ids, read_symbol(fields), SIDES[fields[tags.SIDE]])
    except RefusedError as error:
        return CancelOrder(*ids, fields[tags.SYMBOL], BUY, error.refusal)


def query_order(session: SessionConfig, fields: Fields) -> QueryOrder:
    return QueryOrder(session.comp_id, fields[tags.CL_ORD_ID], partial_terms(fields))


Reader: TypeAlias = Callable[[SessionConfig, Fields], Command]

READERS: Final[dict[str, Reader]] = {
    msg_types.NEW_ORDER_SINGLE: new_order,
    msg_types.ORDER_CANCEL_REQUEST: cancel_order,
    msg_types.ORDER_CANCEL_REPLACE_REQUEST: replace_order,
    msg_types.ORDER_STATUS_REQUEST: query_order,
}


def order_from_tags(session: SessionConfig, fields: Fields, *, manual: bool = False) -> NewOrder:
    """An order whose fields did not come through a FIX session, and so have not been checked.

    HandlInst(21) and TransactTime(60) may be left out. Raises ValueError where a session would
    have answered 35=3.
    """
    for tag, value in fields.items():
        if not (value.isascii() and value.isprintable()):
            raise ValueError(f"{exchange_dictionary().label(tag)} must be printable ASCII")
    if violation := _validator().check(_as_message(fields)):
        raise ValueError(violation.text)
    order = new_order(session, fields)
    if not manual:
        return order
    instructions = joined(order.terms.instructions, Instruction.MANUAL)
    return replace(order, terms=replace(order.terms, instructions=instructions))


@cache
def _validator() -> Validator:
    return Validator(exchange_dictionary())


def _as_message(fields: Fields) -> Message:
    any_time = format_timestamp(0)
    in_header = exchange_dictionary().header.tags
    header = {tags.BEGIN_STRING: BEGIN_STRING, tags.BODY_LENGTH: "0", tags.MSG_TYPE: ""}
    header |= {tag: value for tag, value in fields.items() if tag in in_header}
    header |= dict.fromkeys((tags.SENDER_COMP_ID, tags.TARGET_COMP_ID, tags.MSG_SEQ_NUM), "1")
    header |= {tags.MSG_TYPE: msg_types.NEW_ORDER_SINGLE, tags.SENDING_TIME: any_time}
    body = {tags.HANDL_INST: "1", tags.TRANSACT_TIME: any_time}
    body |= {tag: value for tag, value in fields.items() if tag not in in_header}
    whole = header | body | {tags.CHECK_SUM: "000"}
    return message_of(whole.items())
