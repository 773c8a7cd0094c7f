"""A symbol's latest trades on this exchange, as corrected."""

from collections.abc import Iterable

from msgspec import Struct

from simulator.model.events import TradeAmended, TradePrinted
from simulator.model.market import MILLISECOND_NS
from simulator.model.prices import format_price


class Print(Struct):
    trade_id: int
    time_ms: int
    size: int
    price: str
    note: str


def tape(events: Iterable[TradePrinted | TradeAmended]) -> list[Print]:
    """Oldest first."""
    prints: dict[int, Print] = {}
    for event in events:
        price = format_price(event.price)
        if isinstance(event, TradePrinted):
            time_ms, note = event.time_ns // MILLISECOND_NS, "auction" if event.auction else ""
            prints[event.trade_id] = Print(event.trade_id, time_ms, event.size, price, note)
        elif (amended := prints.get(event.trade_id)) and event.size:
            amended.size, amended.price, amended.note = event.size, price, "corrected"
        elif amended:
            amended.note = "busted"
    return list(prints.values())
