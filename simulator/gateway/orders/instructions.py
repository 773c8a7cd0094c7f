"""Reads the tags of an order that take one of a few codes.

Clients use few combinations of them, so each combination is worked out once.
"""

from functools import lru_cache
from typing import Final

from msgspec import Struct

from simulator.fix import tags
from simulator.gateway.fields import Fields, RefusedError, contradiction, quote, unsupported
from simulator.gateway.order_tags import CAPACITIES, FOR_OPTIONS, HONOURED, ON_CLOSE_TYPES, SIDES
from simulator.model.instructions import Instruction
from simulator.model.market import Side
from simulator.model.reasons import Reason
from simulator.model.terms import Capacity

CODED_TAGS: Final = (*HONOURED, *CAPACITIES, tags.OPEN_CLOSE)

_TIMES: Final = frozenset(
    {Instruction.IOC, Instruction.ON_OPEN, Instruction.ON_CLOSE, Instruction.GTC}
)
_ON_AN_OPTION: Final = {tag: known | FOR_OPTIONS.get(tag, {}) for tag, known in HONOURED.items()}
_ON_CLOSE_TYPES: Final = {plain: on_close for on_close, plain in ON_CLOSE_TYPES.items()}
_IN_FIX42: Final = {
    tags.SIDE: "123456789",
    tags.ORD_TYPE: "123456789ABCDEFGHIP",
    tags.TIME_IN_FORCE: "0123456",
    tags.EXEC_INST: "0123456789ABCDEFGILMNOPRSTUVW",
    tags.OPEN_CLOSE: "CO",
}
_UNDISCLOSED: Final = "7"
_ECHOED: Final = (
    tags.SIDE,
    tags.ORD_TYPE,
    tags.TIME_IN_FORCE,
    tags.EXEC_INST,
    tags.RULE_80A,
    tags.CURRENCY,
    tags.OPEN_CLOSE,
)


class Coded(Struct, frozen=True, eq=False):
    side: Side
    instructions: frozenset[Instruction]
    capacity: Capacity
    echo: str


@lru_cache(maxsize=1024)
def read_codes(
    given: tuple[int, ...],
    codes: tuple[str, ...],
    default_stp: Instruction | None,
    option: bool = False,
) -> Coded:
    """`given` is those of `CODED_TAGS` that an order has, and `codes` is their values."""
    fields = dict(zip(given, codes, strict=True))
    instructions = _honoured(fields, option)
    _check_peg(fields, instructions)
    if len(instructions & _TIMES) > 1:
        raise contradiction(fields, tags.ORD_TYPE, tags.TIME_IN_FORCE)
    if instructions.isdisjoint(_TIMES):
        instructions.add(Instruction.DAY)
    if default_stp is not None and tags.SELF_TRADE_TYPE not in fields:
        instructions.add(default_stp)
    side = SIDES[fields[tags.SIDE]]
    return Coded(side, frozenset(instructions), _capacity(fields), echo_codes(fields))


def echo_codes(fields: Fields) -> str:
    """In FIX 4.2's values. It has no time in force for the close, but two order types."""
    stated = dict(fields)
    if tags.ORD_TYPE in stated and stated.setdefault(tags.TIME_IN_FORCE, "0") == "7":
        on_close_type = _ON_CLOSE_TYPES.get(stated[tags.ORD_TYPE], stated[tags.ORD_TYPE])
        if on_close_type in _ON_CLOSE_TYPES.values():
            stated |= {tags.ORD_TYPE: on_close_type, tags.TIME_IN_FORCE: "0"}
    if stated[tags.SIDE] not in _IN_FIX42[tags.SIDE]:
        stated[tags.SIDE] = _UNDISCLOSED  # A report must have a side.
    echo = ""
    for tag in _ECHOED:
        values = [each for each in stated.get(tag, "").split() if each in _IN_FIX42.get(tag, each)]
        if values:
            echo += f"{tag}={' '.join(values)}\x01"
    return echo


def _honoured(fields: Fields, option: bool) -> set[Instruction]:
    instructions: set[Instruction] = set()
    for tag, meanings in (_ON_AN_OPTION if option else HONOURED).items():
        if tag in fields:
            for code in fields[tag].split(" ") if tag == tags.EXEC_INST else [fields[tag]]:
                if code not in meanings:
                    raise unsupported(tag, code)
                instructions |= meanings[code].instructions
    return instructions


def _check_peg(fields: Fields, instructions: set[Instruction]) -> None:
    if fields[tags.ORD_TYPE] != "P":
        if instructions & {Instruction.PEGGED, Instruction.LAST_SALE_PEG}:
            raise contradiction(fields, tags.ORD_TYPE, tags.EXEC_INST)
        return
    if instructions & {Instruction.MPL, Instruction.LAST_SALE_PEG}:
        return
    if tags.LIQUIDITY_ORDER_TYPE not in fields:
        raise unsupported(tags.ORD_TYPE, "P", "a pegged order but for 18=L, 18=M or an OLO")
    if "R" not in fields.get(tags.EXEC_INST, ""):
        detail = f"{quote(tags.ORD_TYPE, 'P')} needs {quote(tags.EXEC_INST, 'R')}"
        raise RefusedError(Reason.MISSING_FIELD, detail)


def _capacity(fields: Fields) -> Capacity:
    stated = {known[fields[tag]] for tag, known in CAPACITIES.items() if fields.get(tag) in known}
    if len(stated) > 1:
        raise contradiction(fields, tags.RULE_80A, tags.ORDER_CAPACITY)
    return stated.pop() if stated else Capacity.UNSTATED
