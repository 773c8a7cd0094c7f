"""Members and their FIX sessions, as users write them."""

from enum import StrEnum
from typing import Annotated, Any, Final, Literal, Self

from pydantic import BeforeValidator, ConfigDict, Field, SecretStr, model_validator

from simulator.config.fields import WHOLE, Name, Strict, Symbol, fail_at
from simulator.model.market import AMERICAN_OPTIONS
from simulator.model.members import Member, Role, Trader

_PILLAR_THROTTLE: Final = 500
_OPTIONS_DIALECT: Final = "pillar-options-3.24"
_MAX_TAG: Final = 999_999_999
# The session layer writes these itself, or they hold secrets.
_NEVER_ECHOED: Final = (8, 9, 10, 34, 35, 43, 49, 52, 56, 89, 90, 91, 93, 95, 96, 97, 122, 554, 925)


def _tag_list(value: object, advice: str) -> tuple[int, ...]:
    listed = value if isinstance(value, (list, tuple)) else [""]
    if not all(type(each) in (int, str) and str(each).isdecimal() for each in listed):
        raise ValueError(advice)
    numbers = tuple(dict.fromkeys(map(int, listed)))
    if not all(0 < each <= _MAX_TAG for each in numbers):
        raise ValueError(f"a tag is a number from 1 to {_MAX_TAG}")
    return numbers


def _ignorable(value: object) -> object:
    advice = "give a list of tag numbers, such as [5001, 5002], or any"
    return value if value == "any" else _tag_list(value, advice)


def _echoable(value: object) -> object:
    numbers = _tag_list(value, "give a list of tag numbers, such as [5001, 5002]")
    for tag in set(numbers).intersection(_NEVER_ECHOED):
        raise ValueError(f"tag {tag} belongs to the session layer, and cannot be echoed")
    return numbers


def _check_password(value: object) -> object:
    """Unlike pydantic's own, this error does not show the value."""
    text = value.get_secret_value() if isinstance(value, SecretStr) else value
    if not (isinstance(text, str) and text and text.isascii() and text.isprintable()):
        raise ValueError("should be text of printable ASCII characters")
    return value


class Feed(StrEnum):
    PROPRIETARY = "proprietary"
    CONSOLIDATED = "consolidated"
    NONE = "none"


class MemberConfig(Strict):
    """A member organization. Its MPID is its name, unless it is given one."""

    name: Name = Field(description="The name that sessions and the control API know it by.")
    mpid: Name | None = Field(
        default=None,
        description="Its market participant identifier, which no other member may have. The"
        " default is its name.",
    )
    roles: tuple[Role, ...] = Field(
        default=(),
        description="What it may do beyond ordinary trading. An `rlp` must also be a `dmm` or an"
        " `slp` (Rule 107C(c)(1)).",
    )
    rlp_symbols: tuple[Symbol, ...] = Field(
        default=(), description="The equities assigned to a Retail Liquidity Provider (RLP)."
    )
    rlp_mnemonic: Name | None = Field(
        default=None,
        description="A separate identifier for an RLP. If it has one, only the RPIs sent under it"
        " count toward its obligations (Rule 107C(c)(3)).",
    )
    barred_from_program: bool = Field(
        default=False,
        description="Whether it is barred from entering ILOs and OLOs (Rule 107D(a)(1)(E)).",
    )
    mpids: tuple[Name, ...] = Field(
        default=(),
        description="Further MPIDs that its orders may name in OnBehalfOfCompID(115). Self-trade"
        " prevention, bulk cancels and blocks treat each MPID separately.",
    )
    clearing_number: Name | None = Field(
        default=None,
        description="A drop copy can select orders by this. On `pillar-options-3.24` it is also"
        " the default ClearingAccount(440).",
    )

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
            mpids=member.mpids,
            clearing_number=member.clearing_number or None,
        )

    def to_member(self) -> Member:
        return Member(
            self.name,
            self.mpid or self.name,
            frozenset(self.roles),
            frozenset(self.rlp_symbols),
            self.rlp_mnemonic or "",
            self.barred_from_program,
            self.mpids,
            self.clearing_number or "",
        )


class SessionConfig(Strict):
    """A FIX session. Without `member` it is its own member; with `member: null` it cannot trade."""

    model_config = ConfigDict(hide_input_in_errors=True)

    comp_id: Name = Field(description="The client's SenderCompID.")
    member: Name | None = Field(
        default=None,
        description="The member that it trades for. By default the session is its own member,"
        " which need not be listed. With `null` it cannot trade.",
    )
    dialect: Literal["fix42", "fix44", "pillar", "pillar-5.15", "pillar-options-3.24"] = Field(
        default="fix42", description="The version and conventions of FIX that it speaks."
    )
    target_comp_id: Name | None = Field(
        default=None,
        description="The exchange's CompID on this session. The default is the top-level"
        " `comp_id`, or `AMXO` on `pillar-options-3.24`.",
    )
    ignore_tags: Annotated[tuple[int, ...] | Literal["any"], BeforeValidator(_ignorable)] = Field(
        default=(), description="Undefined tags to accept and ignore. `any` stands for all of them."
    )
    echo_tags: Annotated[tuple[int, ...], BeforeValidator(_echoable)] = Field(
        default=(), description="Tags of an order that come back on each of its execution reports."
    )
    username: Name | None = Field(
        default=None,
        description="What a Logon must have in Username(553). Without this key any name will do,"
        " except that NYSE's two gateways expect the SenderCompID.",
    )
    password: Annotated[SecretStr, BeforeValidator(_check_password)] | None = Field(
        default=None,
        exclude=True,
        description="What a Logon must have in Password(554), in printable ASCII. Without this"
        " key it is not checked.",
    )
    drop_copy_of: tuple[Name, ...] = Field(
        default=(),
        description="The sessions whose execution reports it receives. A drop-copy session has no"
        " member.",
    )
    drop_copy_by: Literal["mpid", "clearing_number", "badge", "mmid"] | None = Field(
        default=None,
        description="What the names in `drop_copy_of` are, if they are not sessions. Only for"
        " `pillar-5.15` and `pillar-options-3.24`.",
    )
    drop_copy_fills_only: bool = Field(
        default=False,
        description="Whether to copy only fills and their busts. Only for `pillar-5.15` and"
        " `pillar-options-3.24`.",
    )
    cancel_on_disconnect: Literal["none", "day", "all"] = Field(
        default="none", description="Which orders to cancel when the connection ends."
    )
    throttle: Annotated[int, Field(ge=0, le=100_000), WHOLE] | None = Field(
        default=None,
        description="The most messages handled in any 100 ms, where 0 is no limit. The default is"
        " 500 on the Pillar dialects and 0 on the others.",
    )
    feed: Feed = Field(
        default=Feed.PROPRIETARY, description="The FIX market data that it may subscribe to."
    )
    default_stp: Literal["none", "newest", "oldest", "both", "decrement"] = Field(
        default="none",
        description="Self-trade prevention for orders without SelfTradeType(7928). It covers"
        " options only on `pillar-options-3.24`.",
    )
    protocol_phase: Annotated[int, Field(ge=1, le=2), WHOLE] = Field(
        default=2,
        description="On phase 1, self-trade prevention needs ClientID(109), and `both` and"
        " `decrement` are not available (Rule 7.31(i)(2)(F)).",
    )
    reset_on_logon: bool = Field(
        default=False, description="Whether sequence numbers start at 1 at every logon."
    )
    reset_on_new_day: bool = Field(
        default=False,
        description="Whether sequence numbers start at 1 when the calendar begins a trading day."
        " They always do on `pillar-5.15` and `pillar-options-3.24`.",
    )
    client_id: Annotated[Name, Field(max_length=4)] | None = Field(
        default=None,
        description="Up to four characters. Self-trade prevention uses it in place of the MPID,"
        " among all sessions that have the same one.",
    )

    @model_validator(mode="before")
    @classmethod
    def _imply_member(cls, data: Any) -> Any:
        if not isinstance(data, dict):
            return data
        return {"member": None if data.get("drop_copy_of") else data.get("comp_id")} | data

    @model_validator(mode="after")
    def _check_drop_copy(self) -> Self:
        if self.drop_copy_of and self.member is not None:
            fail_at(("member",), "a drop-copy session cannot trade, so it has no member")
        for key in ("drop_copy_by", "drop_copy_fills_only"):
            if getattr(self, key) and not (
                self.drop_copy_of and self.dialect.startswith("pillar-")
            ):
                fail_at((key,), "this needs drop_copy_of, and a dialect such as pillar-5.15")
        return self

    @model_validator(mode="after")
    def _check_stp(self) -> Self:
        if self.protocol_phase == 1 and self.default_stp in ("both", "decrement"):
            fail_at(("default_stp",), "phase 1 allows none, newest or oldest (Rule 7.31(i)(2)(F))")
        if self.dialect == _OPTIONS_DIALECT and self.default_stp == "decrement":
            fail_at(("default_stp",), f"{self.dialect} allows none, newest, oldest or both")
        return self

    def target_on(self, exchange_comp_id: str) -> str:
        """The exchange's CompID on this session."""
        usual = AMERICAN_OPTIONS if self.dialect == _OPTIONS_DIALECT else exchange_comp_id
        return self.target_comp_id or usual

    @property
    def copied_sessions(self) -> tuple[str, ...]:
        """`drop_copy_of`, unless it names something else than sessions."""
        return () if self.drop_copy_by else self.drop_copy_of

    def may_copy(self, comp_id: str) -> bool:
        return self.drop_copy_by is not None or comp_id in self.drop_copy_of

    @property
    def messages_per_100_ms(self) -> int:
        """0 if there is no limit."""
        if self.throttle is not None:
            return self.throttle
        return _PILLAR_THROTTLE if self.dialect.startswith("pillar") else 0

    def to_trader(self) -> Trader | None:
        if self.member is None:
            return None
        return Trader(self.comp_id, self.member, self.protocol_phase, self.client_id or "")
