"""Instruments from a table, as people write, download or compute it."""

import logging
from collections.abc import Container
from decimal import Decimal
from pathlib import Path
from typing import Final

from pydantic import TypeAdapter

from simulator.config.chains import CHAIN_TERMS, PackedChain
from simulator.config.csv_file import CsvFile, Layout, Row
from simulator.config.instruments import (
    INSTRUMENT,
    InstrumentConfig,
    OptionConfig,
    looks_like_option,
)
from simulator.config.text_file import FileError
from simulator.model.chains import Grid
from simulator.model.instruments import parse_occ_symbol, root_of, unpadded
from simulator.model.prices import DOLLAR, format_price, nearest_tick

_SERIES: Final = TypeAdapter(OptionConfig)
_WHOLE: Final = ("adv", "round_lot", "tier")
_NUMBERS: Final = ("previous_close", *_WHOLE)
_CHOICES: Final = ("allocation", "listed_here", "phase", "penny")
_HEADINGS: Final = {
    "symbol": "ticker, ticker symbol, stock symbol, ACT symbol, CQS symbol, NASDAQ symbol,"
    " OCC symbol, option symbol, contract symbol, symbols, tickers, sym, code",
    "previous_close": "prev close, prior close, close, close price, closing price, last close,"
    " close/last, last sale, last sale price, last price, last, price, px last, adj close",
    "adv": "average daily volume, avg daily volume, average volume, avg volume, avg vol",
    "round_lot": "round lot size, lot size",
}
_LAYOUT: Final = Layout(
    required=("symbol",),
    optional=(*_NUMBERS, *_CHOICES, "specialist"),
    aliases={alias: key for key, aliases in _HEADINGS.items() for alias in aliases.split(", ")},
    numbers=_NUMBERS,
    downloaded=True,
)
_NO_NUMBER: Final = ("na", "n/a", "#n/a", "nan", "null", "none", "-", "--")
_NO_PRICE: Final = (
    "previous_close: this row has no price. Add one, or give a default: default_previous_close"
    " in the configuration, or --default-previous-close to `feed instruments`"
)
_PRICE_DECIMALS: Final = 4
PACKED_FROM: Final = 10_000
"""Lines."""


def read_instruments(path: Path, default_close: str | None = None) -> list[InstrumentConfig]:
    """An empty cell leaves its key at the default. Raises FileError."""
    file = CsvFile(path, _LAYOUT)
    instruments = _singly(file, default_close)
    _log_ignored(file)
    return instruments


def read_packed(
    path: Path, default_close: str | None, other_roots: Container[str]
) -> tuple[list[InstrumentConfig], list[PackedChain]]:
    """The series of a long file become chains, but for those of `other_roots`."""
    file, packer = CsvFile(path, _LAYOUT), _Packer(other_roots)
    instruments = _singly(file, default_close, packer if file.length > PACKED_FROM else None)
    _log_ignored(file)
    return instruments, packer.chains()


class _Packer:
    """A root's first row is checked in full, and its terms become the chain's."""

    def __init__(self, other_roots: Container[str]) -> None:
        self._other_roots = other_roots
        self._roots: dict[str, tuple[list[str], OptionConfig]] = {}
        self._strips: dict[str, dict[int, int]] = {}
        """By the symbol up to its strike, the line of each strike."""
        self._prices: dict[str, int] = {}

    def take(self, row: Row) -> bool:
        symbol = row.text("symbol")
        symbol = unpadded(symbol) if " " in symbol else symbol
        root, name, digits = root_of(symbol), symbol[:-8], symbol[-8:]
        if name not in self._strips or digits not in self._prices:
            series = parse_occ_symbol(symbol)
            if series is None or not series.strike or root in self._other_roots:
                return False
            self._strips.setdefault(name, {})
            self._prices[digits] = series.strike
        strip, terms = self._strips[name], [row.text(each) for each in CHAIN_TERMS]
        if (first := strip.setdefault(self._prices[digits], row.line)) != row.line:
            raise _given_twice(row, symbol, first)
        if root not in self._roots:
            self._roots[root] = terms, row.parse(_SERIES, _definition(row, None))
        return terms == self._roots[root][0]

    def chains(self) -> list[PackedChain]:
        grids: dict[str, list[Grid]] = {root: [] for root in self._roots}
        for name, strip in sorted(self._strips.items()):
            series = parse_occ_symbol(f"{name}{0:08}")
            assert series is not None
            grid = Grid((series.expiry,), tuple(sorted(strip)), (series.call,))
            grids[series.root].append(grid)
        return [
            PackedChain.model_construct(
                root=root, packed=tuple(grids[root]), **first.model_dump(include={*CHAIN_TERMS})
            )
            for root, (_, first) in self._roots.items()
        ]


def _singly(
    file: CsvFile, default_close: str | None, packer: _Packer | None = None
) -> list[InstrumentConfig]:
    instruments = []
    lines: dict[str, int] = {}
    for row in file:
        if packer is None or not packer.take(row):
            instrument = row.parse(INSTRUMENT, _definition(row, default_close))
            if (first := lines.setdefault(instrument.symbol, row.line)) != row.line:
                raise _given_twice(row, instrument.symbol, first)
            instruments.append(instrument)
    return instruments


def _given_twice(row: Row, symbol: str, first_line: int) -> FileError:
    return row.error(f"symbol: {symbol} is given twice, first on line {first_line}")


def _definition(row: Row, default_close: str | None) -> dict[str, str | int]:
    values = {name: value for name in row.file.columns if (value := _value(row, name)) != ""}
    if looks_like_option(row.text("symbol")):  # Lists give a series numbers that it has no use for.
        return {name: value for name, value in values.items() if name not in _NUMBERS}
    if "symbol" in values and "previous_close" not in values:
        if default_close is None:
            raise row.error(_NO_PRICE)
        values["previous_close"] = default_close
    return values


def _value(row: Row, column: str) -> str | int:
    text = row.text(column)
    if column not in _NUMBERS:
        return text.lower() if column in _CHOICES else text
    if not text or text.lower() in _NO_NUMBER:
        return ""
    if column in _WHOLE:
        return row.whole(column, rounded=column == "adv")
    return _price(row.decimal(column))


def _price(text: str) -> str:
    """Lists give 0 for a symbol that has not traded. Decimals beyond any tick's are float noise."""
    price = Decimal(text)
    if price > 0 and len(text.partition(".")[2].rstrip("0")) > _PRICE_DECIMALS:
        return format_price(nearest_tick(round(price * DOLLAR)))
    return text if price else ""


def _log_ignored(file: CsvFile) -> None:
    warn = logging.getLogger("simulator").warning
    if file.ignored_columns:
        names = ", ".join(repr(heading[:40]) for heading in file.ignored_columns)
        warn("%s: these columns are ignored: %s", file.path, names)
    for line, cells in file.trailer:
        warn("%s:%d: this note under the last row is ignored: %r", file.path, line, cells[0][:80])
