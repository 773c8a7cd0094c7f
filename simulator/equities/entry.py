"""The checks that an equity order must pass to be accepted."""

from __future__ import annotations

from typing import TYPE_CHECKING, Final

from simulator.equities.combinations import combination_objection
from simulator.equities.order_types import type_of
from simulator.model.instructions import Category, Instruction
from simulator.model.market import Phase
from simulator.model.orders import Order
from simulator.model.prices import MAX_PRICE, format_price, tick_size
from simulator.model.reasons import Reason, Refusal

if TYPE_CHECKING:
    from simulator.equities.core import EquityCore

MAX_SIZE: Final = 5_000_000
MAX_AUCTION_SIZE: Final = 25_000_000

_MARKET: Final = Instruction.MARKET


def objection(core: EquityCore, order: Order) -> Refusal | None:
    return (
        combination_objection(order.terms.instructions)
        or _size_objection(order, core.round_lot)
        or _price_objection(order)
        or _phase_objection(core, order)
        or type_of(order.handling).objection(core, order)
    )


def _size_objection(order: Order, round_lot: int) -> Refusal | None:
    terms = order.terms
    for size in (terms.quantity, terms.mtv, terms.parent_size):
        if size is not None and size <= 0:
            return Refusal(Reason.BAD_QUANTITY, str(size))
    if terms.quantity > MAX_SIZE:
        auction_only = order.handling.category in (Category.OPENING, Category.CLOSING)
        largest = MAX_AUCTION_SIZE if auction_only else MAX_SIZE
        if terms.quantity > largest:
            return Refusal(Reason.ORDER_TOO_LARGE, f"{largest:,} shares")
    if terms.display_size is not None and terms.display_size < round_lot:
        return Refusal(Reason.BAD_DISPLAY_SIZE)
    return None


def _price_objection(order: Order) -> Refusal | None:
    price = order.terms.price
    if (price is None) != (_MARKET in order.terms.instructions):
        return Refusal(Reason.BAD_PRICE)
    if price is None:
        return None
    if not 0 < price < MAX_PRICE:
        return Refusal(Reason.BAD_PRICE, format_price(price))
    if price % tick_size(price) and order.handling.category is not Category.RPI:
        return Refusal(Reason.OFF_TICK, f"the tick is ${format_price(tick_size(price))}")
    return None


def _phase_objection(core: EquityCore, order: Order) -> Refusal | None:
    if core.is_open:
        return None
    if core.phase is Phase.CLOSED:
        return Refusal(Reason.MARKET_CLOSED)
    if order.handling.ioc or order.handling.iso:
        return Refusal(Reason.NOT_OPEN, f"{core.symbol} is {core.phase}")
    return None
