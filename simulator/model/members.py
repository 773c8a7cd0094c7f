"""Member organizations, and the sessions through which they trade."""

from enum import StrEnum

from msgspec import Struct


class Role(StrEnum):
    FLOOR_BROKER = "floor_broker"
    DMM = "dmm"
    SLP = "slp"
    RMO = "rmo"
    RLP = "rlp"
    MARKET_MAKER = "market_maker"


class Member(Struct, frozen=True):
    name: str
    mpid: str
    roles: frozenset[Role] = frozenset()
    rlp_symbols: frozenset[str] = frozenset()
    rlp_mnemonic: str = ""
    """Rule 107C(c)(3). Without one, every RPI of an RLP counts toward its obligations."""
    barred_from_program: bool = False
    """Rule 107D(a)(1)(E)."""


class Trader(Struct, frozen=True):
    """What the exchange knows of one order-entry session."""

    comp_id: str
    member: str
    protocol_phase: int = 2
    """The Pillar protocol phase, which decides the Client ID (Rule 7.31(i)(2)(F))."""
