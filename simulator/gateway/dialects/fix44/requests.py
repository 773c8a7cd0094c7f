"""What a FIX 4.4 order has beyond the gateway's own table: Parties, and some tags to refuse."""

from typing import TypeVar

from msgspec.structs import replace

from simulator.fix import tags
from simulator.fix.codec import format_body, split_pairs
from simulator.fix.message import Message, message_of
from simulator.gateway.dialects.fix44.order_tags import (
    CLIENT_ID,
    ECHOED,
    FIX44,
    NOT_HONOURED,
    ONLY_VALUE,
    PARTY_TAGS,
)
from simulator.gateway.fields import Fields, is_zero, unsupported
from simulator.gateway.orders.echo import as_sent_by, refusal_if_too_long
from simulator.gateway.symbols import INSTRUMENT_TAGS, echo_instrument
from simulator.model.commands import NewOrder, ReplaceOrder
from simulator.model.reasons import Refusal
from simulator.model.terms import AsSent, OrderTerms

_Order = TypeVar("_Order", NewOrder, ReplaceOrder)


def with_client_id(message: Message) -> Message:
    """FIX 4.4 has a party role where FIX 4.2 has ClientID(109)."""
    for party in message.group(tags.NO_PARTY_IDS):
        if int(party.get(tags.PARTY_ROLE, "0")) == CLIENT_ID:
            return message_of([*message.pairs(), (tags.CLIENT_ID, party[tags.PARTY_ID])])
    return message


def with_own_fields(command: _Order, message: Message, before: OrderTerms | None = None) -> _Order:
    """`before` is the order that a replace names."""
    own = own_fields(message) if before is None else _replaced(message, command.terms, before)
    too_long = refusal_if_too_long(own, "Parties and identifiers")
    terms = replace(command.terms, as_sent=None if too_long else AsSent(FIX44, own))
    refusal = too_long or _refusal(message.fields) or command.refusal
    return replace(command, terms=terms, refusal=refusal)


def own_fields(message: Message) -> str:
    return echo_instrument(message.fields) + _details(message)


def _details(message: Message) -> str:
    parties = [pair for pair in message.pairs() if pair[0] in PARTY_TAGS]
    return format_body([*((tag, message[tag]) for tag in ECHOED if tag in message), *parties])


def _replaced(message: Message, terms: OrderTerms, before: OrderTerms) -> str:
    """The instrument cannot change, and the Parties stay unless the replace changes them."""
    kept = set(INSTRUMENT_TAGS)
    if tags.NO_PARTY_IDS not in message and terms.client_id == before.client_id:
        kept |= PARTY_TAGS
    pairs = split_pairs(as_sent_by(FIX44, before))
    return format_body([pair for pair in pairs if pair[0] in kept]) + _details(message)


def _refusal(fields: Fields) -> Refusal | None:
    for tag, name in NOT_HONOURED.items():
        if not is_zero(fields.get(tag, "")):
            return unsupported(tag, fields[tag], name).refusal
    for tag, (value, name) in ONLY_VALUE.items():
        if fields.get(tag, value).lstrip("0") != value:
            return unsupported(tag, fields[tag], name).refusal
    return None
