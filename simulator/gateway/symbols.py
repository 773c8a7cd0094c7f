"""Which instrument a message names: by its symbol, its option fields or our SecurityID."""

import re
from contextlib import suppress
from datetime import date
from functools import lru_cache
from typing import Final

from simulator.fix import tags
from simulator.gateway.fields import (
    LONGEST_QUOTED,
    Fields,
    RefusedError,
    contradiction,
    dictionary_with,
    exchange_dictionary,
    quote,
    read_price,
    required,
    unsupported,
)
from simulator.gateway.order_tags import HONOURED
from simulator.model.instruments import OCC_SYMBOL, occ_symbol
from simulator.model.prices import DOLLAR, MILL, format_price
from simulator.model.reasons import Reason

SERIES_TAGS: Final = (
    tags.MATURITY_MONTH_YEAR,
    tags.MATURITY_DAY,
    tags.PUT_OR_CALL,
    tags.STRIKE_PRICE,
)
QUALIFYING_TAGS: Final = (
    tags.SYMBOL_SFX,
    tags.SECURITY_ID,
    tags.ID_SOURCE,
    tags.CFI_CODE,
    tags.SECURITY_TYPE,
    tags.MATURITY_MONTH_YEAR,
    tags.MATURITY_DATE,
    tags.MATURITY_DAY,
    tags.PUT_OR_CALL,
    tags.STRIKE_PRICE,
)
"""With Symbol(55), these name an instrument. They are in the order of FIX's repeating groups."""
INSTRUMENT_TAGS: Final = (tags.SYMBOL, *QUALIFYING_TAGS)

# SecurityType(167)
EQUITY: Final = "CS"
OPTION: Final = "OPT"

EXCHANGE_SYMBOL: Final = "8"
"""The IDSource(22) of our own SecurityIDs."""
NO_SYMBOL: Final = "[N/A]"
"""What FIX puts in Symbol(55) when another field names the instrument."""

_CFI_SECURITY_TYPES: Final = {"E": EQUITY, "O": OPTION}
_CFI_RIGHTS: Final = {"OP": "0", "OC": "1"}
_SHORTEST_OCC: Final = 16
_STRIKE_LIMIT: Final = 100_000 * DOLLAR


def is_option(symbol: str) -> bool:
    return len(symbol) >= _SHORTEST_OCC and OCC_SYMBOL.fullmatch(symbol) is not None


def series_fields(symbol: str) -> dict[int, str]:
    """FIX 4.2's fields for an option series. Empty for any other symbol."""
    occ = OCC_SYMBOL.fullmatch(symbol)
    if occ is None:
        return {}
    fields = {tags.SYMBOL: occ[1], tags.SECURITY_TYPE: OPTION} | _series_fields(occ)
    return fields | {tags.STRIKE_PRICE: format_price(int(occ[6]) * MILL)}


def read_symbol(fields: Fields) -> str:
    """The exchange's own symbol for the instrument, which it may or may not list."""
    symbol = fields.get(tags.SYMBOL, NO_SYMBOL)
    if len(symbol) < _SHORTEST_OCC and fields.keys().isdisjoint(QUALIFYING_TAGS):
        return required(fields, tags.SYMBOL)
    security_id = our_security_id(fields)
    if security_id is None:
        return _named_by(tags.SYMBOL, fields)
    occ = OCC_SYMBOL.fullmatch(security_id)
    if occ and symbol.replace(" ", "") not in (NO_SYMBOL, occ[1], occ[0].replace(" ", "")):
        raise contradiction(fields, tags.SYMBOL, tags.SECURITY_ID)
    by_id = occ is not None or symbol == NO_SYMBOL
    named = _named_by(tags.SECURITY_ID if by_id else tags.SYMBOL, fields)
    if occ is None and named != security_id:
        others = (tags.STRIKE_PRICE, tags.SYMBOL_SFX) if symbol in (NO_SYMBOL, security_id) else ()
        other = next((tag for tag in others if tag in fields), tags.SYMBOL)
        raise contradiction(fields, other, tags.SECURITY_ID)
    return named


def our_security_id(fields: Fields) -> str | None:
    """An OCC symbol names a series whatever its source. We know no CUSIPs or ISINs."""
    security_id = fields.get(tags.SECURITY_ID, "")
    ours = fields.get(tags.ID_SOURCE) == EXCHANGE_SYMBOL or is_option(security_id)
    return security_id if security_id and ours else None


def _named_by(name_tag: int, fields: Fields) -> str:
    name, stated = required(fields, name_tag), _stated(fields)
    kind, kind_tag = stated.get(tags.SECURITY_TYPE, (None, 0))
    if kind is not None and kind not in HONOURED[tags.SECURITY_TYPE]:
        raise unsupported(kind_tag, fields[kind_tag])
    occ = OCC_SYMBOL.fullmatch(name)
    given = [name_tag] if occ else [stated[tag][1] for tag in SERIES_TAGS if tag in stated]
    if not given and kind != OPTION:
        suffix = fields.get(tags.SYMBOL_SFX)
        in_name = name_tag == tags.SECURITY_ID and name.endswith(f".{suffix}")
        return name if suffix is None or in_name else f"{name}.{suffix}"
    if given and kind == EQUITY:
        raise contradiction(fields, kind_tag, given[0])
    series: Fields = {tag: stated[tag][0] for tag in SERIES_TAGS if tag in stated}
    if occ is None:
        _require_series(fields, series, kind_tag if kind else given[0])
        return _series(name, series)
    for tag, value in series.items():
        if _series(occ[1], _series_fields(occ) | {tag: value}) != name.replace(" ", ""):
            raise contradiction(fields, name_tag, stated[tag][1])
    return name.replace(" ", "")


def _stated(fields: Fields) -> dict[int, tuple[str, int]]:
    """FIX 4.2's fields, each with its value and the tag that gave it, perhaps one of FIX 4.4."""
    stated = {
        tag: (fields[tag], tag) for tag in (tags.SECURITY_TYPE, *SERIES_TAGS) if tag in fields
    }
    if len(fields.get(tags.MATURITY_MONTH_YEAR, "")) > len("YYYYMM"):
        del stated[tags.MATURITY_MONTH_YEAR]
    for tag, value, source in _implied(fields):
        if stated.setdefault(tag, (value, source))[0].lstrip("0") != value.lstrip("0"):
            raise contradiction(fields, stated[tag][1], source)
    return stated


def _implied(fields: Fields) -> list[tuple[int, str, int]]:
    implied = []
    for source in (tags.MATURITY_MONTH_YEAR, tags.MATURITY_DATE):
        month, day = fields.get(source, "")[:6], fields.get(source, "")[6:]
        if day.isdecimal():
            try:
                date(int(month[:4]), int(month[4:]), int(day))
            except ValueError:
                detail = f"{quote(source, fields[source])} is not a date"
                raise RefusedError(Reason.BAD_VALUE, detail) from None
            implied += [(tags.MATURITY_MONTH_YEAR, month, source), (tags.MATURITY_DAY, day, source)]
    cfi = fields.get(tags.CFI_CODE, "X")
    if not cfi.startswith("X"):
        implied.append((tags.SECURITY_TYPE, _CFI_SECURITY_TYPES.get(cfi[0], cfi), tags.CFI_CODE))
    if cfi[:2] in _CFI_RIGHTS:
        implied.append((tags.PUT_OR_CALL, _CFI_RIGHTS[cfi[:2]], tags.CFI_CODE))
    return implied


def _require_series(fields: Fields, series: Fields, cause: int) -> None:
    """The fault may be in `cause`, an option field that was sent for an equity."""
    missing = next((tag for tag in SERIES_TAGS if tag not in series), None)
    if missing is None:
        return
    if fields.get(tags.BEGIN_STRING) == "FIX.4.4" and tags.MATURITY_DAY not in series:
        missing = tags.MATURITY_DATE  # FIX 4.4 has no MaturityDay(205).
    label, given = dictionary_with(missing).label(missing), quote(cause, fields[cause])
    raise RefusedError(Reason.MISSING_FIELD, f"{label}, as {given} names an option")


def _series(root: str, fields: Fields) -> str:
    month, day, put_or_call, strike = (fields[tag] for tag in SERIES_TAGS)
    return occ_symbol(root, _expiry(month, day), put_or_call == "1", _strike(strike))


def _series_fields(occ: re.Match[str]) -> dict[int, str]:
    _, year, month, day, right, mills = occ.groups()
    implied = (f"20{year}{month}", day, str(int(right == "C")), f"{mills[:5]}.{mills[5:]}")
    return dict(zip(SERIES_TAGS, implied, strict=True))


@lru_cache(maxsize=256)
def _expiry(month: str, day: str) -> date:
    detail = f"{quote(tags.MATURITY_MONTH_YEAR, month)} with {quote(tags.MATURITY_DAY, day)}"
    if not month.startswith("20"):  # An OCC symbol has no century.
        raise RefusedError(Reason.BAD_VALUE, f"{detail} is not in the years 2000 to 2099")
    try:
        return date(int(month[:4]), int(month[4:]), int(day))
    except ValueError:
        raise RefusedError(Reason.BAD_VALUE, f"{detail} is not a date") from None


def _strike(text: str) -> int:
    try:
        strike = read_price(tags.STRIKE_PRICE, text)
    except RefusedError:
        strike = 0
    if strike % MILL or not 0 < strike < _STRIKE_LIMIT:
        detail = f"{quote(tags.STRIKE_PRICE, text)} is not a multiple of 0.001 below 100,000"
        raise RefusedError(Reason.BAD_VALUE, detail)
    return strike


def echo_instrument(fields: Fields) -> str:
    """The instrument's fields as the client wrote them."""
    echo = f"55={fields[tags.SYMBOL]}\x01"
    for tag in QUALIFYING_TAGS:
        if tag in fields and len(fields[tag]) <= LONGEST_QUOTED:
            echo += f"{tag}={fields[tag]}\x01"
    return echo


def with_fix42_fields(fields: Fields) -> dict[int, str]:
    """Adds the option fields that MaturityDate(541) and CFICode(461) imply."""
    return {**fields, **{tag: value for tag, (value, _) in _stated(fields).items()}}


def fix42_instrument(fields: Fields) -> dict[int, str]:
    """The instrument's fields as FIX 4.2 has them, without any that it cannot express."""
    stated = dict(fields)
    with suppress(RefusedError):
        stated = with_fix42_fields(fields)
    if tags.MATURITY_MONTH_YEAR in stated:
        stated[tags.MATURITY_MONTH_YEAR] = stated[tags.MATURITY_MONTH_YEAR][:6]
    allows = exchange_dictionary().allows
    named = [tag for tag in INSTRUMENT_TAGS if tag in stated]
    return {tag: stated[tag] for tag in named if allows(tag, stated[tag])}
