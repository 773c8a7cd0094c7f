"""Prints rows as a table for people, or as CSV for programs and spreadsheets."""

import csv
import re
import sys
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Final, TypeAlias

from simulator.fix.legible import escaped
from simulator.toolkit.terminal import show

Row: TypeAlias = Mapping[str, object]

# A spreadsheet may read anything else as a formula, a number, a date or a truth value.
_PLAIN_TEXT: Final = re.compile(
    r"(?!(?:true|false)$|(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\W*\d)[a-z].*"
    r"|8=FIX.*",
    re.IGNORECASE,
)


def print_table(columns: Sequence[str], rows: Sequence[Row]) -> None:
    lines = [list(columns), *([printable(row[column]) for column in columns] for row in rows)]
    widths = [max(map(len, cells)) for cells in zip(*lines, strict=True)]
    show("\n".join("  ".join(map(str.ljust, line, widths)).rstrip() for line in lines))


def print_csv(columns: Sequence[str], rows: Iterable[Row], users_text: Collection[str]) -> None:
    """In the columns of `users_text`, an apostrophe goes before what would not stay text."""
    writer = csv.writer(sys.stdout, lineterminator="\n")
    writer.writerow(columns)
    for row in rows:
        cells = {column: printable(row[column]) for column in columns}
        writer.writerow(
            _as_text(cell) if key in users_text else cell for key, cell in cells.items()
        )


def _as_text(cell: str) -> str:
    return cell if not cell or _PLAIN_TEXT.fullmatch(cell) else f"'{cell}"


def printable(value: object) -> str:
    """A FIX field may hold control characters, which a terminal would obey."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "" if value is None else escaped(str(value))
