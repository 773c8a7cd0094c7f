"""A paired order (35=s): a CUBE order with SpecialOrdType(9202)=P, and otherwise a cross."""

from typing import Final

from msgspec.structs import replace

from simulator.config import SessionConfig
from simulator.engine import Engine
from simulator.fix import msg_types, tags
from simulator.fix.message import Message
from simulator.fix.rejects import BusinessRejectReason
from simulator.gateway.client import Client
from simulator.gateway.fields import Fields, exchange_dictionary, quote, unsupported
from simulator.gateway.options.origins import with_origin
from simulator.gateway.orders.requests import new_order
from simulator.gateway.orders.terms import joined
from simulator.model.commands import NewCross, NewOrder
from simulator.model.instructions import Instruction
from simulator.model.reasons import Reason, Refusal

_CUBE: Final = "P"


def enter_pair(engine: Engine, client: Client, message: Message) -> None:
    sides = _sides(message)
    if len(sides) != 2:
        text = Reason.BAD_PAIR.text(quote(tags.NO_SIDES, message[tags.NO_SIDES]))
        cross_id = message[tags.CROSS_ID]
        client.session.reject_business(message, BusinessRejectReason.OTHER, text, cross_id)
        return
    cube = any(side.get(tags.SPECIAL_ORD_TYPE) == _CUBE for side in sides)
    agency, contra = (_order(client.in_force, side, cube) for side in sides)
    auto_match = message.get(tags.AUTO_MATCH) == "Y"
    engine.submit(with_origin(engine.exchange, NewCross(agency, contra, auto_match)))


def _sides(message: Message) -> list[Fields]:
    """Each side as a whole order: its own fields, and those that the two have in common."""
    own = exchange_dictionary().messages[msg_types.NEW_ORDER_CROSS].groups[tags.NO_SIDES].tags
    common = {tag: value for tag, value in message.fields.items() if tag not in own}
    if tags.SPECIAL_ORD_TYPE in message.fields:  # It may be on a side, or on the pair.
        common[tags.SPECIAL_ORD_TYPE] = message[tags.SPECIAL_ORD_TYPE]
    return [common | entry for entry in message.group(tags.NO_SIDES)]


def _order(session: SessionConfig, fields: Fields, cube: bool) -> NewOrder:
    order = new_order(session, fields)
    kind = Instruction.CUBE if cube else Instruction.CROSS
    terms = replace(order.terms, instructions=joined(order.terms.instructions, kind))
    return replace(order, terms=terms, refusal=order.refusal or _objection(fields, cube))


def _objection(fields: Fields, cube: bool) -> Refusal | None:
    if fields.get(tags.SPECIAL_ORD_TYPE, _CUBE) != _CUBE:
        return unsupported(tags.SPECIAL_ORD_TYPE, fields[tags.SPECIAL_ORD_TYPE]).refusal
    if tags.AUCTION_ID in fields:
        return Refusal(Reason.BAD_COMBINATION, "a paired order cannot be a CUBE response")
    if fields.get(tags.AUTO_MATCH) == "Y" and not cube:
        return Refusal(Reason.BAD_COMBINATION, f"{quote(tags.AUTO_MATCH, 'Y')} with a cross")
    return None
