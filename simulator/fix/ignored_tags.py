"""Takes out of a message the undefined tags that its session is told to ignore."""

from collections import Counter

from simulator.fix.codec import parse_count
from simulator.fix.dictionary import Dictionary
from simulator.fix.message import Message, message_of


class IgnoredTags:
    """A tag that the dictionary defines for the message is never ignored.

    `listed` is the tags that may be, or None for any.
    """

    def __init__(self, dictionary: Dictionary, listed: frozenset[int] | None) -> None:
        self._dictionary = dictionary
        self._listed = listed

    def without(self, message: Message) -> Message:
        ignored = self._ignored(message)
        if not ignored:
            return message
        numbers, counts = message.tags, Counter(message.tags)
        kept, at = [], 0
        while at < len(numbers):
            if numbers[at] not in ignored:
                kept.append(at)
                at += 1
            elif numbers[at + 1] in ignored and _leads_group(message, at, counts):
                at = _end_of_group(numbers, at + 1, counts[numbers[at + 1]])
            else:
                at += 1
        return message_of([(numbers[at], message.values[at]) for at in kept])

    def _ignored(self, message: Message) -> set[int]:
        dictionary = self._dictionary
        body = dictionary.messages.get(message.msg_type)
        if body is None:
            return set()
        undefined = set(message.tags)
        for layout in (dictionary.header, body, dictionary.trailer):
            undefined.difference_update(layout.tags)
            for count_tag, group in layout.groups.items():
                if count_tag in message:
                    undefined -= group.all_tags()
        return undefined if self._listed is None else undefined & self._listed


def _leads_group(message: Message, at: int, counts: Counter[int]) -> bool:
    """A count of two or more, then a tag that comes so often. One entry looks like no group."""
    entries = counts[message.tags[at + 1]]
    return entries > 1 and parse_count(message.values[at]) == entries


def _end_of_group(numbers: tuple[int, ...], start: int, entries: int) -> int:
    """The entries may hold defined tags, such as Text(58), which must not count as the order's."""
    starts = [at for at in range(start, len(numbers)) if numbers[at] == numbers[start]]
    if len(starts) < entries:
        return start
    end, expected = starts[-1], set(numbers[start : starts[-1]])
    while end < len(numbers) - 1 and numbers[end] in expected:
        expected.remove(numbers[end])
        end += 1
    return end
