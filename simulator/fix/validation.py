"""Checks messages against a dictionary.

All that follows from a message's type and sequence of tags is worked out once and kept as a
plan. A plan that is in regular use becomes one pattern, with which the decoder does the checking.
"""

import re
from functools import lru_cache
from typing import Final

from simulator.fix import tags
from simulator.fix.codec import LENGTH_TAG_OF, MAX_CACHED_FIELDS, Shape
from simulator.fix.dictionary import Dictionary
from simulator.fix.formats import expected_format, value_pattern
from simulator.fix.limits import Limits
from simulator.fix.message import Message
from simulator.fix.rejects import SessionRejectReason, Violation
from simulator.fix.structure import StructureError, Walk

REGULAR_USE: Final = 50
"""So many messages take about as long to check one by one as their pattern takes to compile."""
_LONGEST_IN_SHAPE: Final = 1024
_CHECKED_ELSEWHERE: Final = (tags.BODY_LENGTH, tags.MSG_TYPE)

# The client's own words, which stay with an order, a subscription or a stored reply.
_IDENTIFIERS: Final = frozenset(
    {tags.CL_ORD_ID, tags.ORIG_CL_ORD_ID, tags.QUOTE_ID, tags.CROSS_ID, tags.PARENT_ORDER_ID}
    | {tags.ACCOUNT, tags.CLIENT_ID, tags.ON_BEHALF_OF_COMP_ID, tags.DIRECTED_TO}
    | {tags.SYMBOL, tags.SYMBOL_SFX, tags.UNDERLYING_SYMBOL, tags.AUCTION_ID}
    | {tags.MD_REQ_ID, tags.SECURITY_REQ_ID, tags.SECURITY_STATUS_REQ_ID, tags.TRAD_SES_REQ_ID}
    | {tags.TRADING_SESSION_ID, tags.PARTY_ID, tags.ORD_STATUS_REQ_ID, tags.MASS_STATUS_REQ_ID}
    | {tags.ON_BEHALF_OF_SUB_ID, tags.ON_BEHALF_OF_LOCATION_ID, tags.DELIVER_TO_COMP_ID}
    | {tags.DELIVER_TO_SUB_ID, tags.DELIVER_TO_LOCATION_ID}
)


class _Plan:
    def __init__(self, patterns: list[tuple[int, re.Pattern[str]]]) -> None:
        self.patterns = patterns
        """Each with the position of the value that must match it."""
        self.uses = 0
        self.shape: Shape | None = None


class Validator:
    """With `limits`, it also bounds a message's fields, groups and identifiers."""

    def __init__(self, dictionary: Dictionary, limits: Limits | None = None) -> None:
        self._dictionary = dictionary
        self._limits = limits
        self._cached_plan = lru_cache(maxsize=1024)(self._plan)
        self._patterns: dict[int, re.Pattern[str] | None] = dict.fromkeys(_CHECKED_ELSEWHERE)
        """By tag. A long message, such as a mass quote, is planned afresh each time."""

    def check(self, message: Message) -> Violation | None:
        """The first fault, if any. A FIX message type that the dictionary omits has none."""
        values = message.values
        if not all(values):
            tag = message.tags[values.index("")]
            text = f"Tag specified without a value: {self._dictionary.label(tag)}"
            return Violation(SessionRejectReason.TAG_WITHOUT_VALUE, text, tag)
        if message.msg_type not in self._dictionary.messages:
            return self._check_msg_type(message.msg_type)
        planner = self._cached_plan if len(values) <= MAX_CACHED_FIELDS else self._plan
        try:
            plan = planner(message.msg_type, message.tags)
        except StructureError as error:
            return error.violation
        for position, pattern in plan.patterns:
            if not pattern.fullmatch(values[position]):
                return self._explain(message.tags[position], values[position])
        limits = self._limits
        # Most whole messages are shorter than one identifier may be.
        if limits is not None and int(values[1]) > limits.max_identifier_length:
            return self._check_lengths(message, limits.max_identifier_length)
        return None

    def shape_of(self, message: Message) -> Shape | None:
        """That of a message without fault, once many like it have come."""
        numbers = message.tags
        if len(numbers) > MAX_CACHED_FIELDS or message.msg_type not in self._dictionary.messages:
            return None
        plan = self._cached_plan(message.msg_type, numbers)
        plan.uses += 1
        if plan.uses == REGULAR_USE and LENGTH_TAG_OF.keys().isdisjoint(numbers):
            plan.shape = self._shape(message, plan)
        return plan.shape

    def _shape(self, message: Message, plan: _Plan) -> Shape:
        longest = self._limits.max_identifier_length if self._limits else _LONGEST_IN_SHAPE
        patterns = [
            f"[^\x01]{{1,{longest if tag in _IDENTIFIERS else _LONGEST_IN_SHAPE}}}+"
            for tag in message.tags
        ]
        patterns[:3] = re.escape(message.values[0]), "[0-9]{1,18}+", re.escape(message.msg_type)
        checked: set[int] = set()
        for position, pattern in plan.patterns:
            # A group's count has two patterns, and an identifier with a format has its limit too.
            both = position in checked or message.tags[position] in _IDENTIFIERS
            also = f"(?=(?:{patterns[position]})\x01)" if both else ""
            patterns[position] = f"{also}(?:{pattern.pattern})"
            checked.add(position)
        return Shape(message.tags, patterns)

    def _check_lengths(self, message: Message, longest: int) -> Violation | None:
        if max(map(len, message.values)) <= longest:
            return None
        for tag, value in message.pairs():
            if len(value) > longest and tag in _IDENTIFIERS:
                text = (
                    f"Value is too long: {self._dictionary.label(tag)} is over {longest} characters"
                )
                return Violation(SessionRejectReason.VALUE_OUT_OF_RANGE, text, tag)
        return None

    def _check_msg_type(self, msg_type: str) -> Violation | None:
        # FIX keeps the types that start with U for private use.
        if msg_type in self._dictionary.fields[tags.MSG_TYPE].values or msg_type[0] == "U":
            return None
        return Violation(SessionRejectReason.INVALID_MSG_TYPE, "Invalid MsgType")

    def _plan(self, msg_type: str, numbers: tuple[int, ...]) -> _Plan:
        limits = self._limits
        if limits is not None and len(numbers) > limits.max_fields:
            text = f"Too many fields: a message may have {limits.max_fields}"
            raise StructureError(None, text, numbers[limits.max_fields])
        sizes = Walk(self._dictionary, self._dictionary.messages[msg_type], numbers).group_sizes()
        for position, size in sizes.items():
            if limits is not None and size > limits.max_group_entries:
                text = f"Too many entries: a group may have {limits.max_group_entries}"
                raise StructureError(
                    SessionRejectReason.VALUE_OUT_OF_RANGE, text, numbers[position]
                )
        patterns = [(position, _count_pattern(size)) for position, size in sizes.items()]
        for position, tag in enumerate(numbers):
            if tag not in self._patterns:
                rule = value_pattern(self._dictionary.fields[tag], self._dictionary.begin_string)
                self._patterns[tag] = None if rule is None else re.compile(rule)
            if (pattern := self._patterns[tag]) is not None:
                patterns.append((position, pattern))
        return _Plan(patterns)

    def _explain(self, tag: int, value: str) -> Violation:
        field = self._dictionary.fields[tag]
        label = self._dictionary.label(tag)
        if expected := expected_format(field, value, self._dictionary.begin_string):
            text = f"Incorrect data format for value: {label} must be {expected}"
            return Violation(SessionRejectReason.INCORRECT_DATA_FORMAT, text, tag)
        if field.values:
            text = f"Value is incorrect: {label} must be one of {' '.join(field.values)}"
            return Violation(SessionRejectReason.VALUE_OUT_OF_RANGE, text, tag)
        text = f"Incorrect NumInGroup count: {label} is not the number of entries that follow"
        return Violation(SessionRejectReason.INCORRECT_NUM_IN_GROUP, text, tag)


def _count_pattern(entries: int) -> re.Pattern[str]:
    return re.compile(f"0{{0,{18 - len(str(entries))}}}{entries}")
