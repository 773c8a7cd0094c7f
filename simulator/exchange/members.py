"""The members, their sessions, and what each is entitled to enter."""

from functools import lru_cache
from typing import Final

from msgspec.structs import replace

from simulator.cores.equities.combination_checks import phase_1_objection, role_objection
from simulator.cores.matching.context import Context
from simulator.exchange import calendar
from simulator.exchange.agenda import Agenda
from simulator.model.commands import CommandError, EndQuotingDay, NotFoundError
from simulator.model.instructions import ILOS, RETAIL_ORDERS, Instruction, handling_of
from simulator.model.members import (
    BOOK_PARTICIPANT,
    DMM_PARTICIPANT,
    Block,
    Member,
    Owner,
    Role,
    Trader,
)
from simulator.model.reasons import Reason, Refusal
from simulator.model.setup import Pilot
from simulator.model.terms import OrderTerms

_RPI: Final = Instruction.RPI
_PROGRAM_ORDERS: Final = ILOS | RETAIL_ORDERS | {Instruction.OLO, _RPI}
_ALWAYS: Final = Pilot()


class Members:
    def __init__(self, context: Context, agenda: Agenda) -> None:
        self._context = context
        self._agenda = agenda
        self.by_name: dict[str, Member] = {}
        self.traders: dict[str, Trader] = {}
        self.blocks: set[Block] = set()
        self._owners: dict[str, Owner] = {}
        self._holders: dict[str, set[str]] = {}
        """By MPID or RLP mnemonic, each member that has had it."""
        self._sessions: dict[str, set[str]] = {}
        """By member, each SenderCompID that has traded for it."""

    def member(self, name: str) -> Member:
        if name not in self.by_name:
            raise NotFoundError(f"there is no member {name}")
        return self.by_name[name]

    def member_of(self, comp_id: str) -> Member | None:
        """None for a session that does not trade."""
        trader = self.traders.get(comp_id)
        return None if trader is None else self.member(trader.member)

    def check(self, member: Member) -> None:
        if Role.RLP in member.roles and member.roles.isdisjoint({Role.DMM, Role.SLP}):
            raise CommandError(f"{member.name}: an RLP must be a DMM or an SLP (Rule 107C(c)(1))")
        for identifier in member.identifiers:
            if self._is_another_members(identifier, member):
                raise CommandError(f"{member.name}: another member already has {identifier}")
        if member.rlp_mnemonic == member.mpid or member.rlp_mnemonic in member.mpids:
            raise CommandError(
                f"{member.name}: an RLP mnemonic must differ from the MPID (Rule 107C(c)(3))"
            )

    def put(self, member: Member) -> None:
        self.by_name[member.name] = member
        for identifier in member.identifiers:
            self._holders.setdefault(identifier, set()).add(member.name)
        for trader in map(self.traders.get, list(self._sessions.get(member.name, ()))):
            if trader is not None and trader.member == member.name:
                self.define_trader(trader)

    def define_trader(self, trader: Trader) -> None:
        member = self.member(trader.member)
        self.traders[trader.comp_id] = trader
        self._owners[trader.comp_id] = _owner(trader, member, "", "")
        self.note_session(self._owners[trader.comp_id])

    def note_session(self, owner: Owner) -> None:
        self._sessions.setdefault(owner.member, set()).add(owner.comp_id)

    def sessions_of(self, name: str) -> set[str]:
        """Each SenderCompID that may have the member's orders, even one that has since left it."""
        return self._sessions[name]

    def remove_trader(self, comp_id: str) -> None:
        del self.traders[comp_id], self._owners[comp_id]

    def clear_traders(self) -> None:
        self.traders.clear()
        self._owners.clear()

    def owner(self, comp_id: str, terms: OrderTerms) -> Owner:
        owner = self._owners.get(comp_id)
        if owner is None:
            return Owner(comp_id, "", "")
        if terms.sub_id or (terms.mpid and terms.mpid != owner.mpid):
            trader, member = self.traders[comp_id], self.by_name[owner.member]
            owner = _owner(trader, member, terms.mpid, terms.sub_id)
        if terms.client_id and self.traders[comp_id].protocol_phase == 1:
            client_id = _client_id(self.by_name[owner.member], terms.client_id)
            owner = replace(owner, client_id=client_id)
        if _RPI in terms.instructions and _counts_for_rlp(self.by_name[owner.member], terms):
            owner = self._as_provider(owner)
        return owner

    def _as_provider(self, owner: Owner) -> Owner:
        """Rule 107C(f)(2)(E): an RPI earns credit in the regular trading day of its entry only."""
        close_ns = calendar.close_ahead_ns(self._context.now_ns)
        if close_ns is None:
            return owner
        self._agenda.put(EndQuotingDay(), close_ns)
        return replace(owner, provider=True)

    def objection(self, comp_id: str, terms: OrderTerms) -> Refusal | None:
        """Why this session may not enter such an order. One with an origin is for an option."""
        trader = self.traders.get(comp_id)
        if trader is None:
            return Refusal(Reason.NOT_AN_ORDER_SESSION)
        member = self.by_name[trader.member]
        in_a_program = not terms.instructions.isdisjoint(_PROGRAM_ORDERS)
        return (
            (self._mpid_objection(member, terms) if terms.mpid else None)
            or (self._block_objection(member, terms) if self.blocks else None)
            or (None if terms.origin else role_objection(terms.instructions, member.roles))
            or (self._program_objection(member, terms) if in_a_program else None)
            or (_stp_objection(trader, terms) if trader.protocol_phase == 1 else None)
            or (self.direction_objection(terms.directed_to) if terms.directed_to else None)
        )

    def _block_objection(self, member: Member, terms: OrderTerms) -> Refusal | None:
        order = Block(member.acts_as(terms.mpid), terms.symbol, terms.side)
        blocked = any(block.covers(order) for block in self.blocks)
        return Refusal(Reason.MPID_BLOCKED, order.mpid) if blocked else None

    def direction_objection(self, mpid: str) -> Refusal | None:
        for member in self._having(mpid):
            if member.mpid == mpid and not member.roles.isdisjoint({Role.MARKET_MAKER, Role.DMM}):
                return None
        return Refusal(Reason.BAD_VALUE, f"{mpid} is not the MPID of an options market maker")

    def _mpid_objection(self, member: Member, terms: OrderTerms) -> Refusal | None:
        if terms.mpid == member.mpid:
            return None
        if terms.mpid == member.rlp_mnemonic and _RPI not in terms.instructions:
            return Refusal(Reason.RLP_MNEMONIC_MISUSED)
        if self._is_another_members(terms.mpid, member):
            return Refusal(Reason.FOREIGN_MPID, terms.mpid)
        return None

    def _program_objection(self, member: Member, terms: OrderTerms) -> Refusal | None:
        settings, instructions = self._context.settings, terms.instructions
        if handling_of(instructions).in_program:
            if member.barred_from_program:
                return Refusal(Reason.BARRED_FROM_PROGRAM)
            if not self._is_running(settings.institutional_pilot):
                return Refusal(Reason.OUTSIDE_INSTITUTIONAL_PILOT)
        rpi = _RPI in instructions
        if rpi and Role.RLP in member.roles and terms.symbol not in member.rlp_symbols:
            return Refusal(Reason.RPI_NOT_ASSIGNED, terms.symbol)
        retail = rpi or not instructions.isdisjoint(RETAIL_ORDERS)
        if retail and not self._is_running(settings.retail_pilot):
            return Refusal(Reason.OUTSIDE_RETAIL_PILOT)
        return None

    def _is_running(self, pilot: Pilot) -> bool:
        return pilot == _ALWAYS or pilot.covers(calendar.date_at(self._context.now_ns))

    def _is_another_members(self, identifier: str, member: Member) -> bool:
        return any(each.name != member.name for each in self._having(identifier))

    def _having(self, identifier: str) -> list[Member]:
        members = [self.by_name.get(name) for name in self._holders.get(identifier, ())]
        return [each for each in members if each is not None and identifier in each.identifiers]


@lru_cache(maxsize=1024)
def _owner(trader: Trader, member: Member, named: str, sub_id: str) -> Owner:
    """A registered ClientID may span members, since only the operator can give one."""
    mpid = named if named in member.mpids else member.mpid
    client_id = _client_id(member, f"{mpid} {sub_id}" if sub_id else mpid)
    if trader.client_id:
        client_id = f"ClientID {trader.client_id}"
    return Owner(trader.comp_id, member.name, mpid, _participant(member), client_id)


def _participant(member: Member) -> str:
    """Rule 72(c)(ii): each Floor broker, the DMM, and everyone else together."""
    if Role.FLOOR_BROKER in member.roles:
        return f"Floor broker {member.name}"
    return DMM_PARTICIPANT if Role.DMM in member.roles else BOOK_PARTICIPANT


def _client_id(member: Member, identifier: str) -> str:
    """Kept within one member, so that nobody can cancel another's order by guessing its ID."""
    return f"{member.name}/{identifier}"


def _counts_for_rlp(member: Member, terms: OrderTerms) -> bool:
    """Rule 107C(c)(3)."""
    return Role.RLP in member.roles and member.rlp_mnemonic in ("", terms.mpid or member.mpid)


def _stp_objection(trader: Trader, terms: OrderTerms) -> Refusal | None:
    """Rule 7.31(i)(2)(F)."""
    if refusal := phase_1_objection(terms.instructions):
        return refusal
    modifier = handling_of(terms.instructions).stp
    identified = terms.client_id or trader.client_id
    return Refusal(Reason.STP_NO_CLIENT_ID) if modifier and not identified else None
