"""Plays the same scenarios through sessions on the `fix44` dialect."""

from collections.abc import Iterator
from typing import ClassVar, Final

from simulator.config import SessionConfig
from simulator.control.client import ControlClient
from simulator.fix import tags
from simulator.resources import FIX_SPECS_DIR
from simulator.toolkit.conformance.context import Pairs
from simulator.toolkit.conformance.engines.dialect import Address, Dialect, DialectConnection

ON_CLOSE_TYPES: Final = {"5": "1", "B": "2"}
"""Each of FIX 4.2's on-close OrdTypes, and the plain one that goes with TimeInForce(59)=7."""


class Fix44Connection(DialectConnection):
    """Says each request in FIX 4.4's fields. What comes back is left as it is."""

    def send(self, msg_type: str, fields: Pairs, /) -> object:
        return super().send(msg_type, list(_restated(fields)))


class Fix44Dialect(Dialect):
    """`engine` makes the connections: the built-in client, unless another is given."""

    begin_string = "FIX.4.4"
    dictionary = FIX_SPECS_DIR / "FIX44-exchange.xml"
    session_keys: ClassVar = {"dialect": "fix44"}

    def __init__(self, engine: Dialect | None = None) -> None:
        self._engine = engine or Dialect()
        self._engine.begin_string, self._engine.dictionary = self.begin_string, self.dictionary

    async def log_on(
        self, address: Address, control: ControlClient, session: SessionConfig
    ) -> DialectConnection:
        return Fix44Connection(await self._engine.log_on(address, control, session))

    async def aclose(self) -> None:
        await self._engine.aclose()


def _restated(fields: Pairs) -> Iterator[tuple[int, str]]:
    """Each field is changed where it stands, so that it stays in its repeating group."""
    stated = dict(fields)
    on_close = stated.get(tags.ORD_TYPE) in ON_CLOSE_TYPES
    for tag, value in fields:
        if tag == tags.CLIENT_ID:
            yield from ((tags.NO_PARTY_IDS, "1"), (tags.PARTY_ID, value), (tags.PARTY_ROLE, "3"))
        elif tag == tags.RULE_80A:
            yield tags.ORDER_CAPACITY, value
        elif tag == tags.MATURITY_DAY:
            yield tags.MATURITY_DATE, f"{stated.get(tags.MATURITY_MONTH_YEAR, '')}{value:0>2}"
        elif on_close and tag == tags.ORD_TYPE:
            yield from ((tag, ON_CLOSE_TYPES[value]), (tags.TIME_IN_FORCE, "7"))
        elif not (on_close and tag == tags.TIME_IN_FORCE):
            yield tag, value
