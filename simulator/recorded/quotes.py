"""Recorded quotes, which are played as the away markets'."""

from collections.abc import AsyncIterable
from pathlib import Path
from typing import Any, Final, NamedTuple
from urllib.parse import quote as escaped

from pydantic import TypeAdapter

from simulator.config.csv_file import CsvFile, Layout, Row
from simulator.config.fields import Symbol
from simulator.config.market import AwayQuoteConfig
from simulator.control.client import ControlClient, ControlError
from simulator.model.prices import format_price, parse_price, tick_size
from simulator.recorded.times import timed_rows

_QUOTE: Final = TypeAdapter(AwayQuoteConfig)
_SYMBOL: Final = TypeAdapter[str](Symbol)
_COLUMNS: Final = ("time", "bid", "bid_size", "ask", "ask_size")
_LAYOUT: Final = Layout(
    required=_COLUMNS,
    optional=("symbol", "market"),
    aliases={
        "timestamp": "time",
        "ticker": "symbol",
        "exchange": "market",
        "bid_price": "bid",
        "ask_price": "ask",
        "offer": "ask",
        "offer_size": "ask_size",
    },
    numbers=_COLUMNS,
)


class QuoteUpdate(NamedTuple):
    time_ns: int
    line: int
    symbol: str
    quote: dict[str, Any]
    """One market's quote, as the control API takes it."""


def read_quotes(path: Path, symbol: str | None, market: str) -> list[QuoteUpdate]:
    """`symbol` and `market` stand in where the file has no such column. Raises FileError."""
    file = CsvFile(path, _LAYOUT)
    updates = []
    for time_ns, row in timed_rows(file):
        if ("symbol" in file.columns) == (symbol is not None):
            raise row.error("name the symbol either in a symbol column or with --symbol")
        values: dict[str, Any] = {
            "market": row.text("market") if "market" in file.columns else market
        }
        for side in ("bid", "ask"):
            size = row.whole(f"{side}_size") if row.text(f"{side}_size") else 0
            price = row.decimal(side) if row.text(side) else "0"
            if size or price.strip("0."):
                values |= {side: price if row.text(side) else None, f"{side}_size": size}
        name = row.parse(_SYMBOL, symbol or row.text("symbol"), "symbol")
        updates.append(QuoteUpdate(time_ns, row.line, name, checked_quote(row, values)))
    return updates


def checked_quote(row: Row, values: dict[str, Any]) -> dict[str, Any]:
    quote = row.parse(_QUOTE, values)
    for side, text in (("bid", quote.bid), ("ask", quote.ask)):
        if text is not None:
            require_on_tick(row, side, parse_price(text))
    return quote.model_dump(exclude_defaults=True)


def require_on_tick(row: Row, column: str, price: int) -> None:
    if price % (tick := tick_size(price)):
        multiple = f"a multiple of {format_price(tick)} (Rule 62.10)"
        raise row.error(f"{column}: {format_price(price)} is not {multiple}")


def symbol_path(symbol: str) -> str:
    return f"/api/symbols/{escaped(symbol, safe='')}"


async def play_quotes(api: ControlClient, updates: AsyncIterable[QuoteUpdate]) -> int:
    """Send each change, with the other markets' latest quotes. Returns how many there were."""
    latest: dict[str, dict[str, dict[str, Any]]] = {}
    changes = 0
    async for update in updates:
        quotes, market = latest.setdefault(update.symbol, {}), update.quote["market"]
        if quotes.get(market) == update.quote:
            continue
        quotes[market] = update.quote
        try:
            await api.request(
                "PUT", f"{symbol_path(update.symbol)}/away-quotes", [*quotes.values()]
            )
        except ControlError as error:
            raise ControlError(error.status, f"stopped at line {update.line}: {error}") from None
        changes += 1
    return changes
