"""A decoded FIX message."""

from collections.abc import Iterable

from simulator.fix.legible import HIDDEN, SECRET_AT_LOGON


class Message:
    """Every field of one frame, header and trailer included.

    Values are Latin-1 text, one character a byte, so any bytes survive a round trip.
    `tags` and `values` keep the wire order; `fields` holds the last value of each tag.
    """

    __slots__ = ("fields", "is_valid", "msg_type", "tags", "values")

    def __init__(
        self, numbers: tuple[int, ...], values: tuple[str, ...], is_valid: bool = False
    ) -> None:
        self.tags = numbers
        self.values = values
        self.fields: dict[int, str] = dict(zip(numbers, values))  # noqa: B905 (strict= is slow)
        self.msg_type = values[2]
        self.is_valid = is_valid
        """True if the pattern that read it has also shown that its dictionary allows it."""

    def __getitem__(self, tag: int) -> str:
        return self.fields[tag]

    def __contains__(self, tag: int) -> bool:
        return tag in self.fields

    def __repr__(self) -> str:
        return "".join(
            f"{tag}={HIDDEN if tag in SECRET_AT_LOGON else value}|" for tag, value in self.pairs()
        )

    def get(self, tag: int) -> str | None:
        return self.fields.get(tag)

    def has_any(self, numbers: frozenset[int]) -> bool:
        return not self.fields.keys().isdisjoint(numbers)

    def pairs(self) -> list[tuple[int, str]]:
        return list(zip(self.tags, self.values, strict=True))

    def group(self, count_tag: int) -> list[dict[int, str]]:
        """The entries of a repeating group; none if it is absent.

        Only a dictionary knows where a group ends, so the last entry also holds
        the body fields that follow it.
        """
        if not self.fields.get(count_tag, "").strip("0"):
            return []
        start = self.tags.index(count_tag) + 1
        entries: list[dict[int, str]] = []
        for tag, value in self.pairs()[start:-1]:
            if tag == self.tags[start]:
                entries.append({})
            entries[-1].setdefault(tag, value)
        return entries


def message_of(pairs: Iterable[tuple[int, str]]) -> Message:
    numbers, values = zip(*pairs, strict=True)
    return Message(numbers, values)
