"""A member's standing as a Retail Member Organization or Retail Liquidity Provider (Rule 107C)."""

from datetime import date
from enum import StrEnum

from msgspec import Struct

from simulator.model.members import Role


class Status(StrEnum):
    NONE = "none"
    APPLIED = "applied"
    APPROVED = "approved"
    WITHDRAWING = "withdrawing"
    UNDER_NOTICE = "under_notice"
    DISAPPROVED = "disapproved"
    DISQUALIFIED = "disqualified"
    DISAPPROVAL_APPEALED = "disapproval_appealed"
    DISQUALIFICATION_APPEALED = "disqualification_appealed"

    @property
    def has_role(self) -> bool:
        return self in (Status.APPROVED, Status.WITHDRAWING, Status.UNDER_NOTICE)


class Action(StrEnum):
    APPLY = "apply"
    APPROVE = "approve"
    DISAPPROVE = "disapprove"
    ASSIGN = "assign"
    WITHDRAW = "withdraw"
    DISQUALIFY = "disqualify"
    APPEAL = "appeal"
    UPHOLD = "uphold"
    OVERTURN = "overturn"


class Membership(Struct, frozen=True):
    member: str
    role: Role
    status: Status = Status.NONE
    rule: str = ""
    """The paragraph under which the last step was taken."""
    symbols: frozenset[str] = frozenset()
    """An RLP's securities: those it has, those it asked for, or those an appeal could restore."""
    mnemonic: str = ""
    effective_ns: int | None = None
    """When an RLP's withdrawal or disqualification takes effect."""
    decided_on: date | None = None
    """The day of the disapproval or disqualification that stands against the member."""
    final: bool = False
    """Whether the RLP Panel has upheld that decision."""
