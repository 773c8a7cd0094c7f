"""What each FIX data type looks like on the wire."""

import re
from typing import Final

from simulator.fix.dictionary import Field

_MONTH: Final = r"[0-9]{4}(?:0[1-9]|1[0-2])"
_DATE: Final = _MONTH + r"(?:0[1-9]|[12][0-9]|3[01])"
_TIME: Final = r"(?:[01][0-9]|2[0-3]):[0-5][0-9]:(?:[0-5][0-9]|60)(?:\.[0-9]{1,12})?"

# Types, a pattern, and what to tell a developer to send. Other types are free text.
# A type that a version changed has another row, under both their names.
_TABLE: Final = (
    ("INT", r"-?[0-9]{1,18}", "a whole number of at most 18 digits"),
    ("LENGTH", r"[0-9]{1,18}", "a number of bytes"),
    ("SEQNUM NUMINGROUP", r"[0-9]{1,18}", "a whole number of at most 18 digits, with no sign"),
    ("DAYOFMONTH", r"0?[1-9]|[12][0-9]|3[01]", "a day from 1 to 31"),
    (
        "FLOAT QTY PRICE PRICEOFFSET AMT PERCENTAGE",
        r"-?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)",
        "a decimal number, with no plus sign, comma or exponent",
    ),
    ("CHAR", r"[^\x01]", "one character"),
    ("BOOLEAN", r"[YN]", "Y or N"),
    ("UTCTIMESTAMP", f"{_DATE}-{_TIME}", "YYYYMMDD-HH:MM:SS, with or without a fraction"),
    ("UTCTIMEONLY", _TIME, "HH:MM:SS, with or without a fraction"),
    ("UTCDATE UTCDATEONLY LOCALMKTDATE", _DATE, "YYYYMMDD"),
    ("MONTHYEAR", _MONTH, "YYYYMM"),
    ("MONTHYEAR/FIX.4.4", f"{_DATE}|{_MONTH}(?:w[1-5])?", "YYYYMM, YYYYMMDD or YYYYMMwN"),
)


_FORMATS: Final = {
    name: (pattern, advice) for names, pattern, advice in _TABLE for name in names.split()
}


def _format(field: Field, begin_string: str) -> tuple[str, str] | None:
    return _FORMATS.get(f"{field.type}/{begin_string}") or _FORMATS.get(field.type)


def value_pattern(field: Field, begin_string: str) -> str | None:
    """What a field's value must match; None if any text will do. It captures no group."""
    if not field.values:
        known = _format(field, begin_string)
        return None if known is None else known[0]
    code = "|".join(map(re.escape, field.values))
    return f"(?:{code})(?: (?:{code}))*" if field.type == "MULTIPLEVALUESTRING" else code


def expected_format(field: Field, value: str, begin_string: str) -> str | None:
    """What the field's type calls for, if `value` is not that."""
    known = _format(field, begin_string)
    return None if known is None or re.fullmatch(known[0], value) else known[1]
