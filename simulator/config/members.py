"""Members and their FIX sessions, as users write them."""

from enum import StrEnum
from typing import Annotated, Any, Final, Literal, Self

from pydantic import Field, model_validator

from simulator.config.fields import WHOLE, Name, Strict, Symbol, fail_at
from simulator.model.instructions import Instruction
from simulator.model.members import Member, Role, Trader

_STP_MODIFIERS: Final = {
    "newest": Instruction.STPN,
    "oldest": Instruction.STPO,
    "both": Instruction.STPC,
    "decrement": Instruction.STPD,
}


class Feed(StrEnum):
    PROPRIETARY = "proprietary"
    CONSOLIDATED = "consolidated"
    NONE = "none"


class MemberConfig(Strict):
    """A member organization. Its MPID is its name, unless it is given one."""

    name: Name
    mpid: Name | None = None
    roles: tuple[Role, ...] = ()
    rlp_symbols: tuple[Symbol, ...] = ()
    rlp_mnemonic: Name | None = None
    barred_from_program: bool = False

    @model_validator(mode="after")
    def _check_rlp(self) -> Self:
        if Role.RLP not in self.roles:
            if self.rlp_symbols or self.rlp_mnemonic:
                fail_at(("roles",), "rlp_symbols and rlp_mnemonic need the role rlp")
        elif Role.DMM not in self.roles and Role.SLP not in self.roles:
            fail_at(("roles",), "an rlp must also be a dmm or an slp (Rule 107C(c)(1))")
        return self

    @classmethod
    def of(cls, member: Member) -> Self:
        return cls(
            name=member.name,
            mpid=member.mpid,
            roles=tuple(sorted(member.roles)),
            rlp_symbols=tuple(sorted(member.rlp_symbols)),
            rlp_mnemonic=member.rlp_mnemonic or None,
            barred_from_program=member.barred_from_program,
        )

    def to_member(self) -> Member:
        return Member(
            self.name,
            self.mpid or self.name,
            frozenset(self.roles),
            frozenset(self.rlp_symbols),
            self.rlp_mnemonic or "",
            self.barred_from_program,
        )


class SessionConfig(Strict):
    """A FIX session. Without `member` it is its own member; with `member: null` it cannot trade."""

    comp_id: Name
    member: Name | None = None
    feed: Feed = Feed.PROPRIETARY
    default_stp: Literal["none", "newest", "oldest", "both", "decrement"] = "none"
    protocol_phase: Annotated[int, Field(ge=1, le=2), WHOLE] = 2
    reset_on_logon: bool = False
    reset_on_new_day: bool = False

    @model_validator(mode="before")
    @classmethod
    def _imply_member(cls, data: Any) -> Any:
        return {"member": data.get("comp_id")} | data if isinstance(data, dict) else data

    @model_validator(mode="after")
    def _check_stp(self) -> Self:
        if self.protocol_phase == 1 and self.default_stp in ("both", "decrement"):
            fail_at(("default_stp",), "phase 1 allows none, newest or oldest (Rule 7.31(i)(2)(F))")
        return self

    @property
    def stp_modifier(self) -> Instruction | None:
        return _STP_MODIFIERS.get(self.default_stp)

    def to_trader(self) -> Trader | None:
        if self.member is None:
            return None
        return Trader(self.comp_id, self.member, self.protocol_phase)
