"""The kinds of value that configuration, scenarios and HTTP bodies are made of."""

import re
from collections.abc import Iterable
from datetime import date
from difflib import get_close_matches
from typing import Annotated, Any, Final, NoReturn, TypeAlias

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    ValidationError,
    model_validator,
)
from pydantic_core import PydanticCustomError

from simulator.model.instruments import unpadded
from simulator.model.prices import MAX_PRICE, format_price, parse_price

Location: TypeAlias = tuple[str | int, ...]
"""The keys and list positions that lead to a value."""

MAX_SIZE: Final = 1_000_000_000

# Each source marks classes, preferreds, warrants, units and rights its own way: BRK.B, BRK/B,
# ABR PRD, ABR$D, ABR^D, ABR-D, ABC+, ABC=. The consolidated tape uses p, r and w, as in ABRpD.
_SYMBOL: Final = r"(?=.{1,21}$)[A-Z0-9]([A-Z0-9prw. _$^+=*#~-]|/(?=[A-Z0-9]))*(?<![. _])"


def fail_at(location: Location, message: str) -> NoReturn:
    """From a model's validator, blame one value inside the model."""
    error = PydanticCustomError("not_allowed", "{message}", {"message": message})
    raise ValidationError.from_exception_data("", [{"type": error, "loc": location, "input": None}])


def require_unique(what: str, values: Iterable[tuple[Location, str]]) -> None:
    seen = set()
    for location, value in values:
        if value in seen:
            fail_at(location, f"{what} {value} is given twice")
        seen.add(value)


class Strict(BaseModel):
    """A mapping in which an unknown key is an error that lists the known ones."""

    model_config = ConfigDict(extra="forbid", frozen=True, json_schema_mode_override="validation")

    @model_validator(mode="before")
    @classmethod
    def _refuse_unknown_keys(cls, data: Any) -> Any:
        allowed = [field.alias or name for name, field in cls.model_fields.items()]
        for key in data if isinstance(data, dict) else ():
            if key not in allowed:
                close = get_close_matches(str(key).lower(), allowed, n=1)
                hint = f" (did you mean {close[0]}?)" if close else ""
                fail_at((str(key),), f"unknown key{hint}; allowed: {', '.join(allowed)}")
        return data


def matching(pattern: str, allowed: str) -> AfterValidator:
    """A check on text, whose error says in words what is allowed."""

    def check(text: str) -> str:
        if not re.fullmatch(pattern, text):
            raise ValueError(f"{text[:80]!r} is not {allowed}")
        return text

    return AfterValidator(check)


def optional_price(text: str | None) -> int | None:
    return None if text is None else parse_price(text)


def optional_text(price: int | None) -> str | None:
    return None if price is None else format_price(price)


def _price(value: object) -> str:
    if not isinstance(value, str):
        raise ValueError('a price is a decimal string, such as "10.05"')
    price = parse_price(value)
    if not 0 < price <= MAX_PRICE:
        raise ValueError(f"a price is above 0 and at most {format_price(MAX_PRICE)}, not {value}")
    return format_price(price)


def _whole(value: object) -> object:
    """Left to itself, pydantic reads `true`, and the German thousand `1.000`, as 1."""
    if isinstance(value, bool) or (isinstance(value, str) and not re.fullmatch(r"-?\d+", value)):
        raise ValueError(f"{value!r} is not a whole number in plain digits, such as 10000")
    return value


def _day(value: object) -> object:
    """Left to itself, pydantic reads digits as seconds since 1970."""
    if not isinstance(value, date) and not re.fullmatch(r"\d{4}-\d\d-\d\d", str(value)):
        raise ValueError(f"{value!r} is not a date such as 2030-01-18")
    return value


WHOLE: Final = BeforeValidator(_whole)

Price: TypeAlias = Annotated[str, BeforeValidator(_price), Field(examples=["10.05"])]
"""Decimal text that `parse_price` takes."""
Size: TypeAlias = Annotated[int, Field(ge=0, le=MAX_SIZE), WHOLE]
Count: TypeAlias = Annotated[int, Field(ge=1, le=MAX_SIZE), WHOLE]
Day: TypeAlias = Annotated[date, BeforeValidator(_day)]
Name: TypeAlias = Annotated[
    str,
    matching(r"[A-Za-z0-9][A-Za-z0-9_.:@-]{0,63}", "a name of 1 to 64 letters, digits or _.:@-"),
]
FileName: TypeAlias = Annotated[str, matching(r"[^\x00-\x1f]+", "the name of a file")]
Symbol: TypeAlias = Annotated[
    str,
    AfterValidator(unpadded),
    matching(_SYMBOL, "a symbol of 1 to 21 capitals and digits, such as IBM, BRK.B or ABR$D"),
]
