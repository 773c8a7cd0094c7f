"""Plays the same scenarios through sessions on the `pillar` dialect."""

from typing import ClassVar, Final

from simulator.config import SessionConfig
from simulator.control.client import ControlClient, route
from simulator.fix import msg_types, tags
from simulator.gateway.dialects.pillar.dictionary import PILLAR_DICTIONARY_PATH, pillar_dictionary
from simulator.toolkit.conformance.context import CaseSkippedError, Pairs
from simulator.toolkit.conformance.engines.dialect import Address, Dialect, DialectConnection
from simulator.toolkit.fix_client import FixClient

_ORDERS: Final = (msg_types.NEW_ORDER_SINGLE, msg_types.ORDER_CANCEL_REPLACE_REQUEST)
_OWN_ACCOUNT: Final = ("1", "3", "4")
"""The origins that are principal: the firm, and either kind of market maker."""
SHORT_SIDES: Final = ("5", "6")


class PillarConnection(DialectConnection):
    """Adds to each order what Pillar requires. What comes back is left as it is."""

    def __init__(self, client: FixClient, control: ControlClient) -> None:
        super().__init__(client)
        self._control = control
        self._comp_id = self._mpid = client.comp_id

    async def begin_case(self) -> None:
        state = await self._control.request("GET", route("sessions", self._comp_id))
        if member := state["definition"]["member"]:
            self._mpid = (await self._control.request("GET", route("members", member)))["mpid"]

    def send(self, msg_type: str, fields: Pairs, /) -> object:
        if any(tag == tags.CURRENT_RULES for tag, _ in fields):
            raise CaseSkippedError("the dialect keeps to the filed rules")
        return super().send(msg_type, self._order(fields) if msg_type in _ORDERS else fields)

    def _order(self, fields: Pairs) -> Pairs:
        stated = dict(fields)
        own_account = stated.get(tags.CUSTOMER_OR_FIRM) in _OWN_ACCOUNT
        needed = {
            tags.ON_BEHALF_OF_COMP_ID: self._mpid,
            tags.TIME_IN_FORCE: "0",
            tags.NO_TRADING_SESSIONS: "1",
            tags.TRADING_SESSION_ID: "2",
            tags.ORDER_CAPACITY: stated.get(tags.RULE_80A, "P" if own_account else "A"),
        }
        if stated.get(tags.SIDE) in SHORT_SIDES:
            needed[tags.LOCATE_REQD] = "N"
        whole = [*fields, *(field for field in needed.items() if field[0] not in stated)]
        header = pillar_dictionary().header.tags
        return sorted(whole, key=lambda field: field[0] not in header)


class PillarDialect(Dialect):
    dictionary = PILLAR_DICTIONARY_PATH
    # A run is paced by its barriers, and sets out to find faults in matching.
    session_keys: ClassVar = {"dialect": "pillar", "throttle": 0}

    async def log_on(
        self, address: Address, control: ControlClient, session: SessionConfig
    ) -> DialectConnection:
        return PillarConnection(await log_on_afresh(address, control, session), control)


async def log_on_afresh(
    address: Address, control: ControlClient, session: SessionConfig
) -> FixClient:
    """Start the session's numbers at 1, and log on without 141=Y."""
    path = route("sessions", session.comp_id, "sequence-numbers")
    await control.request("PUT", path, {"next_in": 1, "next_out": 1})
    client = await address.reach(session)
    any_names = {tags.USERNAME: session.comp_id, tags.PASSWORD: "none"}
    await client.logon(reset=False, heartbeat=60, extra=any_names | address.credentials(session))
    return client
