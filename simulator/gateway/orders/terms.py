"""Turns the fields of an order into the terms that the exchange works with."""

from contextlib import suppress
from functools import lru_cache
from operator import itemgetter
from typing import Final

from msgspec.structs import replace

from simulator.fix import tags
from simulator.gateway.fields import (
    LONGEST_QUOTED,
    Fields,
    RefusedError,
    is_zero,
    quote,
    read_price,
    read_quantity,
    required,
    unsupported,
)
from simulator.gateway.order_tags import ORIGINS, REFUSED_TAGS, SIDES
from simulator.gateway.orders.instructions import CODED_TAGS, Coded, echo_codes, read_codes
from simulator.gateway.symbols import (
    QUALIFYING_TAGS,
    echo_instrument,
    fix42_instrument,
    is_option,
    read_symbol,
)
from simulator.model.instructions import Instruction
from simulator.model.market import BUY
from simulator.model.prices import format_price
from simulator.model.reasons import Reason, Refusal
from simulator.model.terms import OrderTerms

_OPTIONS_ONLY: Final = (tags.AUCTION_ID, tags.DIRECTED_TO)
_UNUSUAL_TAGS: Final = frozenset(
    {
        *REFUSED_TAGS,
        *QUALIFYING_TAGS,
        *_OPTIONS_ONLY,
        tags.MAX_FLOOR,
        tags.MIN_QTY,
        tags.OFFSET_PRICE,
        tags.MIN_TRIGGERING_VOLUME,
        tags.PARENT_ORDER_QTY,
        tags.PARENT_ORDER_ID,
    }
)
_OTHER_TAGS: Final = (
    tags.SYMBOL,
    tags.ORDER_QTY,
    tags.PRICE,
    tags.ACCOUNT,
    tags.CLIENT_ID,
    tags.ON_BEHALF_OF_COMP_ID,
)
"""With the coded tags, these are all that a usual order's terms come from."""
_MARKET: Final = Instruction.MARKET


def read_terms(
    fields: Fields, default_stp: Instruction | None
) -> tuple[OrderTerms, Refusal | None]:
    """The order's terms; or why it has none, with enough of them for a reject to describe it."""
    shape = _shape(tuple(fields))
    try:
        terms = _usual_terms(shape, shape.values(fields), default_stp) if shape.is_usual else None
        return terms or _unusual_terms(fields, shape.coded_tags, default_stp), None
    except RefusedError as error:
        return partial_terms(fields), error.refusal


def partial_terms(fields: Fields) -> OrderTerms:
    """What can be made of a request that will never trade."""
    symbol, quantity = fields[tags.SYMBOL], 0
    with suppress(RefusedError):
        symbol = read_symbol(fields)
    with suppress(RefusedError):
        quantity = read_quantity(tags.ORDER_QTY, required(fields, tags.ORDER_QTY))
    account, client_id = fields.get(tags.ACCOUNT, ""), fields.get(tags.CLIENT_ID, "")
    echo = (
        echo_instrument(fix42_instrument(fields))
        + echo_codes(fields)
        + _echo_parties(account, client_id)
    )
    for tag in (tags.PRICE, tags.STOP_PX, tags.MAX_FLOOR, *(() if quantity else (tags.ORDER_QTY,))):
        if tag in fields and len(fields[tag]) <= LONGEST_QUOTED:
            echo += f"{tag}={fields[tag]}\x01"
    side, mpid = SIDES.get(fields[tags.SIDE], BUY), fields.get(tags.ON_BEHALF_OF_COMP_ID, "")
    return OrderTerms(symbol, side, quantity, frozenset(), None, echo, account=account, mpid=mpid)


def _unusual_terms(
    fields: Fields, coded_tags: tuple[int, ...], default_stp: Instruction | None
) -> OrderTerms:
    symbol, echo = read_symbol(fields), echo_instrument(fix42_instrument(fields))
    option = is_option(symbol)
    codes = tuple([fields[tag] for tag in coded_tags])
    coded = read_codes(coded_tags, codes, None if option else default_stp, option)
    _refuse_tags(fields, option)
    terms = _common_terms(symbol, echo, coded, fields)
    terms = _with_minimum(_with_display(terms, fields), fields)
    return _with_option_fields(_with_program_fields(terms, fields), fields)


class _Shape:
    """What follows from the tags that an order has."""

    def __init__(self, given: tuple[int, ...]) -> None:
        self.is_usual = tags.SYMBOL in given and _UNUSUAL_TAGS.isdisjoint(given)
        self.coded_tags = tuple([tag for tag in CODED_TAGS if tag in given])
        self.other_tags: tuple[int, ...] = tuple([tag for tag in _OTHER_TAGS if tag in given])
        self.values = itemgetter(*self.other_tags, *self.coded_tags)


_shape: Final = lru_cache(maxsize=256)(_Shape)


@lru_cache(maxsize=256)  # Small, to stay in the processor's cache.
def _usual_terms(
    shape: _Shape, values: tuple[str, ...], default_stp: Instruction | None
) -> OrderTerms | None:
    """Orders that ask for the same thing share their terms, a third of an order's memory."""
    symbol = values[0]
    if is_option(symbol):
        return None
    coded = read_codes(shape.coded_tags, values[len(shape.other_tags) :], default_stp)
    others = dict(zip(shape.other_tags, values))  # noqa: B905
    return _common_terms(symbol, f"55={symbol}\x01", coded, others)


def _common_terms(symbol: str, echo: str, coded: Coded, fields: Fields) -> OrderTerms:
    quantity = _order_quantity(required(fields, tags.ORDER_QTY))
    price, price_echo = _limit(fields.get(tags.PRICE), _MARKET in coded.instructions)
    account, client_id = fields.get(tags.ACCOUNT, ""), fields.get(tags.CLIENT_ID, "")
    return OrderTerms(
        symbol,
        coded.side,
        quantity,
        coded.instructions,
        price,
        f"{echo}{coded.echo}{price_echo}{_echo_parties(account, client_id)}",
        None,
        account,
        coded.capacity,
        fields.get(tags.ON_BEHALF_OF_COMP_ID, ""),
        client_id,
    )


@lru_cache(maxsize=1024)
def _order_quantity(text: str) -> int:
    return read_quantity(tags.ORDER_QTY, text)


@lru_cache(maxsize=1024)
def _limit(text: str | None, market: bool) -> tuple[int | None, str]:
    """The price and its echo. Some engines send a price of zero on a Market Order."""
    if text is None or (market and is_zero(text)):
        return None, ""
    price = read_price(tags.PRICE, text)
    return price, f"44={format_price(price)}\x01"


def _echo_parties(account: str, client_id: str) -> str:
    return (account and f"1={account}\x01") + (client_id and f"109={client_id}\x01")


def _refuse_tags(fields: Fields, option: bool) -> None:
    for tag, name in REFUSED_TAGS.items():
        if option and tag == tags.STOP_PX:
            continue
        # DiscretionInst is a code, and its 0 is an instruction like any other.
        if tag in fields and (tag == tags.DISCRETION_INST or not is_zero(fields[tag])):
            raise unsupported(tag, fields[tag], name)


def _with_display(terms: OrderTerms, fields: Fields) -> OrderTerms:
    text = fields.get(tags.MAX_FLOOR)
    if text is None:
        return terms
    size = None if is_zero(text) else read_quantity(tags.MAX_FLOOR, text)
    kind = Instruction.RESERVE if size else Instruction.NON_DISPLAYED
    instructions = joined(terms.instructions, kind)
    echo = f"{terms.echo}111={size or 0}\x01"
    return replace(terms, instructions=instructions, display_size=size, echo=echo)


def _with_minimum(terms: OrderTerms, fields: Fields) -> OrderTerms:
    if is_zero(fields.get(tags.MIN_QTY, "")):
        return terms
    size = read_quantity(tags.MIN_QTY, fields[tags.MIN_QTY])
    instructions = joined(terms.instructions, Instruction.MIN_QTY)
    return replace(
        terms, instructions=instructions, min_qty=size, echo=f"{terms.echo}110={size}\x01"
    )


def _with_program_fields(terms: OrderTerms, fields: Fields) -> OrderTerms:
    text = fields.get(tags.OFFSET_PRICE)
    offset = None if text is None or is_zero(text) else read_price(tags.OFFSET_PRICE, text)
    mtv, parent_size = (
        None if is_zero(fields.get(tag, "")) else read_quantity(tag, fields[tag])
        for tag in (tags.MIN_TRIGGERING_VOLUME, tags.PARENT_ORDER_QTY)
    )
    parent_id = fields.get(tags.PARENT_ORDER_ID, "")
    implied = {
        Instruction.OFFSET: offset is not None,
        Instruction.MTV: mtv is not None,
        Instruction.PARENT: parent_size is not None or bool(parent_id),
    }
    return replace(
        terms,
        instructions=joined(terms.instructions, *(each for each in implied if implied[each])),
        offset=offset,
        mtv=mtv,
        parent_size=parent_size,
        parent_id=parent_id,
    )


def _with_stop_price(terms: OrderTerms, fields: Fields) -> OrderTerms:
    if Instruction.STOP not in terms.instructions and is_zero(fields.get(tags.STOP_PX, "")):
        return terms
    price = read_price(tags.STOP_PX, required(fields, tags.STOP_PX))
    return replace(terms, stop_price=price, echo=f"{terms.echo}99={format_price(price)}\x01")


def _with_option_fields(terms: OrderTerms, fields: Fields) -> OrderTerms:
    if is_option(terms.symbol):
        response = [Instruction.RESPONSE] if tags.AUCTION_ID in fields else []
        return replace(
            _with_stop_price(terms, fields),
            instructions=joined(terms.instructions, *response),
            origin=ORIGINS.get(fields.get(tags.CUSTOMER_OR_FIRM, "")),
            auction_id=fields.get(tags.AUCTION_ID, ""),
            directed_to=fields.get(tags.DIRECTED_TO, ""),
        )
    for tag in _OPTIONS_ONLY:
        if tag in fields:
            raise RefusedError(Reason.BAD_COMBINATION, f"{quote(tag, fields[tag])} with an equity")
    return terms


@lru_cache(maxsize=1024)
def joined(instructions: frozenset[Instruction], *more: Instruction) -> frozenset[Instruction]:
    """Orders with the same instructions share one set, whose hash is then worked out once."""
    return instructions.union(more)
