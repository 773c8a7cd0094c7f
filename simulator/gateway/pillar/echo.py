"""What a report repeats of its order, beyond FIX 4.2's fields."""

from typing import Final

from simulator.fix import tags
from simulator.fix.codec import SOH, format_body
from simulator.gateway.fields import LONGEST_QUOTED, Fields
from simulator.gateway.orders.order_tags import HONOURED
from simulator.gateway.orders.reports import ECHO_BREAK
from simulator.gateway.pillar.order_tags import CORE_SESSION, ECHOED, SAID_BY
from simulator.model.instructions import Instruction
from simulator.model.prices import format_price
from simulator.model.terms import Capacity, OrderTerms

_CODED_TAGS: Final = (
    tags.ROUTING_INST,
    tags.EXTENDED_EXEC_INST,
    tags.INTEREST_TYPE,
    tags.SELF_TRADE_TYPE,
    tags.LIQUIDITY_ORDER_TYPE,
)
_SAID_BY: Final = SAID_BY | {
    instruction: (tag, code)
    for tag in _CODED_TAGS
    for code, meaning in HONOURED[tag].items()
    for instruction in meaning.instructions
}


def with_pillar_fields(echo: str, fields: Fields) -> str:
    kept = {tag: fields[tag] for tag in ECHOED if tag in fields}
    if tags.SENDER_SUB_ID in fields:
        kept[tags.TARGET_SUB_ID] = fields[tags.SENDER_SUB_ID]
    short = [(tag, value) for tag, value in kept.items() if len(value) <= LONGEST_QUOTED]
    return f"{echo}{SOH}{format_body(short)}"


def pillar_fields(terms: OrderTerms) -> dict[int, str]:
    _, in_this_dialect, sent = terms.echo.partition(ECHO_BREAK)
    return split_fields(sent) if in_this_dialect else _restated(terms)


def split_fields(body: str) -> dict[int, str]:
    pairs = (field.partition("=") for field in body.split(SOH)[:-1])
    return {int(tag): value for tag, _, value in pairs}


def _restated(terms: OrderTerms) -> dict[int, str]:
    """An order that came another way, in the words that Pillar has for it."""
    fields = dict(said for each, said in _SAID_BY.items() if each in terms.instructions)
    if Instruction.ON_CLOSE in terms.instructions:
        fields[tags.ORD_TYPE] = "1" if Instruction.MARKET in terms.instructions else "2"
    others = {
        tags.TRADING_SESSION_ID: CORE_SESSION,
        tags.ORDER_CAPACITY: "P" if terms.capacity is Capacity.PRINCIPAL else "A",
        tags.OFFSET_PRICE: terms.offset and format_price(terms.offset),
        tags.MIN_TRIGGERING_VOLUME: terms.mtv,
        tags.PARENT_ORDER_QTY: terms.parent_size,
        tags.PARENT_ORDER_ID: terms.parent_id,
        tags.AUCTION_ID: terms.auction_id,
        tags.DIRECTED_TO: terms.directed_to,
    }
    return fields | {tag: str(value) for tag, value in others.items() if value}
