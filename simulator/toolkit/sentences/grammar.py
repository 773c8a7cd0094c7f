"""Reads a sentence: a phrase from a table, then any of its clauses, each after a comma.

A phrase is a template such as `{label} filled {size} at {price}`. A blank is `{kind}`, or
`{name:kind}` where one kind occurs twice.
"""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime, time
from difflib import get_close_matches
from functools import cached_property, lru_cache
from typing import Final, Generic, TypeAlias, TypeVar

from simulator.model.prices import format_price, parse_price
from simulator.model.reasons import Reason

_Meaning = TypeVar("_Meaning")

Clauses: TypeAlias = Mapping[str, Mapping[str, str]]
"""For each clause's template, the options that it sets. Keys and values may use its blanks."""

_BLANK: Final = re.compile(r"\{(\w+)(?::(\w+))?\}")
_SEPARATOR: Final = re.compile(r', (?=(?:[^"]*"[^"]*")*[^"]*$)')
_SLIPS: Final = {
    r"\bat [0-9]+( |$)": "a price has a decimal point",
    r"\b[0-9]+ [a-z]+ at ": "a symbol is in capitals",
}
_MULTIPLE_VALUE_OPTIONS: Final = ("18",)


def canonical_price(text: str) -> str:
    return format_price(parse_price(text))


def _code(text: str) -> str:
    if text not in Reason.__members__:
        raise ValueError(f"{text} is not a reason code{_hint(text, list(Reason.__members__))}")
    return text


def _real_time(text: str) -> str:
    (datetime if "-" in text else time).fromisoformat(text)
    return text


@dataclass(frozen=True)
class Kind:
    pattern: str
    canonical: Callable[[str], str] = str


KINDS: Final = {
    "label": Kind(r"[A-Z][A-Za-z0-9_]*"),
    "name": Kind(r"[A-Za-z0-9][A-Za-z0-9_.:@-]*"),
    "symbol": Kind(r"[A-Za-z0-9][!-~]*(?: [A-Z0-9][!-~]*)*"),
    # After a size, a symbol that began with a digit could be the rest of the size.
    "ticker": Kind(r"[A-Z][!-~]*(?: [A-Z0-9][!-~]*)*"),
    "size": Kind(r"[0-9]{1,3}(?:,[0-9]{3})+|[0-9]+", lambda text: str(int(text.replace(",", "")))),
    "price": Kind(r"[0-9]+\.[0-9]+", canonical_price),
    "side": Kind("bid|offer"),
    "code": Kind(r"[A-Z][A-Z0-9_]+", _code),
    "time": Kind(r"(?:\d{4}-\d\d-\d\d[ T])?\d\d:\d\d(?::\d\d(?:\.\d{1,6})?)?", _real_time),
    "tag": Kind(r"[1-9][0-9]{0,8}"),
    "fields": Kind(r"35=[0-9A-Za-z]+(?:\|[1-9][0-9]{0,8}=[ -{]*)*"),
    "text": Kind(r"[ -~]+"),
}


class Template:
    def __init__(self, text: str) -> None:
        self.text = text
        self.kinds = {blank[1]: blank[2] or blank[1] for blank in _BLANK.finditer(text)}

    @cached_property
    def _pattern(self) -> re.Pattern[str]:
        literals = map(re.escape, _BLANK.split(self.text)[::3])
        blanks = [f"(?P<{name}>{KINDS[kind].pattern})" for name, kind in self.kinds.items()]
        return re.compile("".join(a + b for a, b in zip(literals, [*blanks, ""], strict=True)))

    def read(self, text: str) -> dict[str, str] | None:
        """What fills the blanks, each in its one canonical spelling."""
        match = self._pattern.fullmatch(text)
        if match is None:
            return None
        return {name: KINDS[kind].canonical(match[name]) for name, kind in self.kinds.items()}

    def write(self, values: Mapping[str, str]) -> str:
        return _BLANK.sub(lambda blank: values[blank[1]], self.text)

    def __str__(self) -> str:
        return _BLANK.sub(lambda blank: blank[1].upper(), self.text)


@dataclass(frozen=True)
class Phrase(Generic[_Meaning]):
    template: str
    meaning: _Meaning
    clauses: Clauses = field(default_factory=dict)
    options: Mapping[str, str] = field(default_factory=dict)
    """What the phrase itself sets. A clause may override it."""


@dataclass(frozen=True)
class Sentence(Generic[_Meaning]):
    meaning: _Meaning
    head: str
    clauses: tuple[str, ...]
    values: Mapping[str, str]
    """The blanks of the head."""
    options: Mapping[str, str]

    def __str__(self) -> str:
        return ", ".join((self.head, *self.clauses))


class Grammar(Generic[_Meaning]):
    def __init__(self, what: str, phrases: Sequence[Phrase[_Meaning]]) -> None:
        self.what = what
        self.phrases = phrases
        texts = {text for phrase in phrases for text in (phrase.template, *phrase.clauses)}
        self._templates = {text: Template(text) for text in texts}
        self.read = lru_cache(maxsize=8192)(self._read)
        """A scenario's sentence is read to check it, to find its labels and to play it."""

    def _read(self, text: str) -> Sentence[_Meaning]:
        """Raises ValueError, with the nearest right forms, for a sentence outside the table."""
        head, *rest = _SEPARATOR.split(" ".join(text.split()))
        forms = [phrase.template for phrase in self.phrases]
        index, canonical, values = self._find(head, forms, self.what)
        phrase = self.phrases[index]
        clauses, options = self._read_clauses(phrase, head, rest)
        if "symbol" in values and "symbol" in options:
            raise ValueError(f"{text!r} names a symbol twice")
        options = _fill(phrase.options, values) | options
        return Sentence(phrase.meaning, canonical, clauses, values, options)

    def _read_clauses(
        self, phrase: Phrase[_Meaning], head: str, texts: list[str]
    ) -> tuple[tuple[str, ...], dict[str, str]]:
        forms = list(phrase.clauses)
        clauses: list[str] = []
        options: dict[str, str] = {}
        for text in texts:
            index, canonical, values = self._find(text, forms, f"a clause of {head!r}")
            clauses.append(canonical)
            for key, value in _fill(phrase.clauses[forms[index]], values).items():
                if key in options and key not in _MULTIPLE_VALUE_OPTIONS:
                    what = f"tag {key}" if key.isdecimal() else key
                    raise ValueError(f"{text!r} sets {what}, which an earlier clause has set")
                options[key] = f"{options[key]} {value}" if key in options else value
        return tuple(clauses), options

    def _find(self, text: str, forms: list[str], what: str) -> tuple[int, str, dict[str, str]]:
        templates = [self._templates[form] for form in forms]
        for index, template in enumerate(templates):
            if (values := template.read(text)) is not None:
                return index, template.write(values), values
        note = "".join(f" ({phrase})" for slip, phrase in _SLIPS.items() if re.search(slip, text))
        hint = _hint(_outline(text), [str(template) for template in templates])
        raise ValueError(f"{text!r} is not {what}{note}{hint}")


def new_labels(values: Mapping[str, str]) -> list[str]:
    """The labels that a sentence's blanks give to orders. A paired order has two."""
    return [label for blank, label in values.items() if blank.startswith("new")]


def _fill(options: Mapping[str, str], values: Mapping[str, str]) -> dict[str, str]:
    return {key.format_map(values): value.format_map(values) for key, value in options.items()}


def _outline(text: str) -> str:
    """A sentence with its numbers as a template would show them, so that the two compare."""
    return re.sub(r"\b[0-9][0-9,]*\b", "SIZE", re.sub(r"\b[0-9]+\.[0-9]+", "PRICE", text))


def _hint(text: str, forms: list[str]) -> str:
    nearest = get_close_matches(text, forms, n=3, cutoff=0)
    return f"; nearest: {' | '.join(nearest)}" if nearest else ""
