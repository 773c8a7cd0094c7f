"""How a run reaches an exchange, and how its sessions speak."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from ssl import SSLContext
from typing import ClassVar

from simulator.config import Config, SessionConfig
from simulator.control.client import ControlClient, route, unless_missing
from simulator.fix import tags
from simulator.fix.message import Message
from simulator.model.market import THIS_MARKET
from simulator.resources import FIX_SPECS_DIR
from simulator.toolkit.conformance.context import Connection, Pairs
from simulator.toolkit.conformance.loading import Case
from simulator.toolkit.fix_client import FixClient


@dataclass(frozen=True)
class Address:
    host: str
    fix_port: int
    http_port: int
    target: str = THIS_MARKET
    token: str | None = field(default=None, repr=False)
    tls: SSLContext | None = None
    passwords: Mapping[str, str] = field(default_factory=dict, repr=False)
    """By SenderCompID. The control API shows none."""

    def credentials(self, session: SessionConfig) -> dict[int, str]:
        """The fields that the session's Logon needs."""
        password = self.passwords.get(session.comp_id)
        given = {tags.USERNAME: session.username, tags.PASSWORD: password}
        return {tag: value for tag, value in given.items() if value}

    async def reach(self, session: SessionConfig) -> FixClient:
        """A client that has connected, and has yet to log on."""
        client = FixClient(session.comp_id, session.target_on(self.target))
        await client.connect(self.host, self.fix_port, self.tls)
        return client


class DialectConnection:
    """Passes everything on as it is. A subclass says each request in its dialect's fields."""

    def __init__(self, connection: Connection) -> None:
        self._connection = connection

    async def begin_case(self) -> None:
        """A case is about to use the session, which it may have redefined."""

    def send(self, msg_type: str, fields: Pairs, /) -> object:
        return self._connection.send(msg_type, fields)

    async def barrier(self) -> list[Message]:
        return await self._connection.barrier()

    async def close(self) -> None:
        await self._connection.close()


class Dialect:
    """`fix42`, through the built-in client. A subclass speaks another way."""

    begin_string = "FIX.4.2"
    dictionary = FIX_SPECS_DIR / "FIX42-exchange.xml"
    """What a connection hands to the runner must be valid under it, but see `has_validated`."""
    session_keys: ClassVar[dict[str, object]] = {}
    """What puts a session on the dialect."""
    unchecked: tuple[str, ...] = ()
    """How the clauses begin that its reports are not held to."""

    def configure(self, config: Config) -> Config:
        """The configuration of an exchange that the run has to itself."""
        sessions = tuple(
            each.model_copy(update=self.session_keys) if self.speaks_it(each) else each
            for each in config.sessions
        )
        return config.model_copy(update={"sessions": sessions})

    def speaks_it(self, session: SessionConfig) -> bool:
        return True

    def objection(self, case: Case) -> str | None:
        """Why a case cannot be played this way, and is skipped."""
        return None

    def prepare(self, case: Case) -> None:
        """The case is about to be played."""

    def has_validated(self, message: Message) -> bool:
        """Whether a connection checked the message as it came, and has since restated it."""
        return False

    async def dropped_by_reset(self, control: ControlClient) -> list[str]:
        """A session that goes back to its configured dialect loses its connection."""
        states = await control.request("GET", route("sessions")) if self.session_keys else []
        return [each["comp_id"] for each in states if not each["logged_on"]]

    async def connect(
        self, address: Address, control: ControlClient, comp_id: str
    ) -> DialectConnection:
        """Put the session on the dialect, and log on. The exchange need not know the session."""
        path, session = route("sessions", comp_id), SessionConfig.model_construct(comp_id=comp_id)
        with unless_missing():
            definition = (await control.request("GET", path))["definition"]
            session = SessionConfig.model_validate(definition)
            if self.speaks_it(session) and definition | self.session_keys != definition:
                session = session.model_copy(update=self.session_keys)
                await control.request("PUT", path, definition | self.session_keys)
        return await self.log_on(address, control, session)

    async def log_on(
        self, address: Address, control: ControlClient, session: SessionConfig
    ) -> DialectConnection:
        client = await address.reach(session)
        client.begin_string = self.begin_string
        await client.logon(extra=address.credentials(session))
        return DialectConnection(client)

    async def aclose(self) -> None:
        """All its connections have been closed. More may be asked for later."""
