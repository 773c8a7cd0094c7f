"""A paired order (35=s): a CUBE order with SpecialOrdType(9202)=P, and otherwise a cross."""

from typing import Final

from msgspec.structs import replace

from simulator.fix import tags
from simulator.fix.dictionary import Dictionary
from simulator.fix.message import Message, message_of
from simulator.fix.rejects import BusinessRejectReason
from simulator.gateway.client import Client, Submit
from simulator.gateway.fields import Fields, quote, unsupported
from simulator.gateway.orders.terms import joined
from simulator.model.commands import NewCross, NewOrder
from simulator.model.instructions import Instruction
from simulator.model.reasons import Reason, Refusal

_CUBE: Final = "P"


def enter_pair(submit: Submit, client: Client, message: Message) -> None:
    sides = sides_of(message, client.session.dictionary)
    if len(sides) != 2:
        text = Reason.BAD_PAIR.text(quote(tags.NO_SIDES, message[tags.NO_SIDES]))
        cross_id = message[tags.CROSS_ID]
        client.session.reject_business(message, BusinessRejectReason.OTHER, text, cross_id)
        return
    cube = any(side.get(tags.SPECIAL_ORD_TYPE) == _CUBE for side in sides)
    agency, contra = (_order(client, side, cube) for side in sides)
    auto_match = message.get(tags.AUTO_MATCH) == "Y"
    submit(client, NewCross(agency, contra, auto_match))


def sides_of(message: Message, dictionary: Dictionary) -> list[Message]:
    """Each side as a whole order: the fields that the two have in common, and its own."""
    group = dictionary.messages[message.msg_type].groups[tags.NO_SIDES]
    own = group.all_tags()
    # SpecialOrdType(9202) may be on a side, or on the pair.
    common = [pair for pair in message.pairs() if pair[0] not in own - {tags.SPECIAL_ORD_TYPE}]
    entries: list[list[tuple[int, str]]] = []
    for tag, value in message.pairs():
        if tag == group.tags[0]:
            entries.append([*common])
        if tag in own and entries:
            entries[-1].append((tag, value))
    return [message_of(each) for each in entries]


def _order(client: Client, side: Message, cube: bool) -> NewOrder:
    order, fields = client.dialect.paired_order(client.in_force, side), side.fields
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
