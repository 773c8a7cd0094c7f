"""What the session layer asks of the code above it."""

from typing import Protocol

from simulator.fix.message import Message
from simulator.fix.session import Session


class Application(Protocol):
    """Called on one thread, in order. An exception is logged and the session carries on."""

    def on_logon(self, session: Session) -> None:
        """The Logon reply is queued, so whatever is sent now follows it."""

    def on_logout(self, session: Session) -> None:
        """The session has lost its connection, with or without a Logout."""

    def on_logon_refused(self, comp_id: str | None, reason: str) -> None:
        """`comp_id` is the SenderCompID that the client gave, if it gave one."""

    def on_message(self, session: Session, message: Message) -> None:
        """A valid application message: each one once, in sequence."""
