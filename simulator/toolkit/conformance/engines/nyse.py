"""What playing scenarios on either of NYSE's gateways has in common."""

from abc import ABC, abstractmethod
from typing import ClassVar

from simulator.config import SessionConfig
from simulator.control.client import ControlClient, route
from simulator.fix import tags
from simulator.fix.message import Message
from simulator.gateway.dialects.pillar.nyse.specification import Offered, Specification
from simulator.gateway.fields import RefusedError
from simulator.model.members import Role
from simulator.toolkit.conformance.context import CaseSkippedError, Pairs
from simulator.toolkit.conformance.engines.dialect import Address, Dialect, DialectConnection
from simulator.toolkit.conformance.engines.nyse_reports import NyseReportReader
from simulator.toolkit.conformance.engines.pillar import log_on_afresh
from simulator.toolkit.fix_client import FixClient


class NyseConnection(DialectConnection, ABC):
    """Says each request in NYSE's fields, or skips the case if it cannot."""

    specification: ClassVar[Specification]

    def __init__(self, client: FixClient, control: ControlClient) -> None:
        super().__init__(client)
        self._control = control
        self.reader = NyseReportReader(self.specification, control)
        self._comp_id = self.mpid = client.comp_id
        self.roles: frozenset[Role] = frozenset()
        self._phase = 2
        self._used: set[str] = set()

    @abstractmethod
    def restated(self, msg_type: str, fields: Pairs) -> Pairs:
        """From the fields that the request would have on `fix42`."""

    @abstractmethod
    def offered(self, msg_type: str) -> Offered: ...

    async def begin_case(self) -> None:
        state = await self._control.request("GET", route("sessions", self._comp_id))
        member = await self._control.request("GET", route("members", state["definition"]["member"]))
        self.mpid, self.roles = member["mpid"], frozenset(map(Role, member["roles"]))
        self._phase = state["definition"]["protocol_phase"]
        self._used.clear()

    def send(self, msg_type: str, fields: Pairs, /) -> object:
        dictionary = self.specification.dictionary
        if msg_type not in dictionary.messages:
            raise CaseSkippedError(f"the dialect has no 35={msg_type}")
        stated = self.restated(msg_type, fields)
        if tags.ON_BEHALF_OF_COMP_ID not in dict(stated):
            stated = [(tags.ON_BEHALF_OF_COMP_ID, self.mpid), *stated]
        for tag, value in stated:
            self._require_words(msg_type, tag, value)
        if self._phase == 1:
            raise CaseSkippedError("the dialect is for phase II sessions")
        header = dictionary.header.tags
        return super().send(msg_type, sorted(stated, key=lambda each: each[0] not in header))

    async def barrier(self) -> list[Message]:
        return await self.reader.read(await super().barrier())

    def _require_words(self, msg_type: str, tag: int, value: str) -> None:
        dictionary = self.specification.dictionary
        known = tag in dictionary.header.tags or tag in dictionary.messages[msg_type].all_tags()
        too_long = len(value) > self.specification.lengths.get(tag, len(value))
        if not known or too_long or not dictionary.allows(tag, value):
            raise CaseSkippedError(f"the dialect has no {tag}={value}")
        try:
            self.specification.check_values({tag: value}, self.offered(msg_type))
        except RefusedError as error:
            raise CaseSkippedError(f"the dialect refuses this {error.refusal.detail}") from None
        if (tag, value) == (tags.POSS_RESEND, "Y") or (
            tag == tags.CL_ORD_ID and value in self._used
        ):
            raise CaseSkippedError("the dialect has its own rules for a ClOrdID that comes again")
        if tag == tags.CL_ORD_ID:
            self._used.add(value)


class NyseDialect(Dialect):
    """Sessions that cannot trade stay on `fix42`, as NYSE's gateways have no market data."""

    connection_type: ClassVar[type[NyseConnection]]
    unchecked = ("status ", "tag ", "no tag ", "average ", "saying ")

    def speaks_it(self, session: SessionConfig) -> bool:
        return session.member is not None

    def has_validated(self, message: Message) -> bool:
        return tags.NANOSECOND_SENDING_TIME in message or tags.NEXT_EXPECTED_MSG_SEQ_NUM in message

    async def log_on(
        self, address: Address, control: ControlClient, session: SessionConfig
    ) -> DialectConnection:
        if not self.speaks_it(session):
            return await super().log_on(address, control, session)
        return self.connection_type(await log_on_afresh(address, control, session), control)
