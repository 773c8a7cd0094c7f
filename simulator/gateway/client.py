"""One client of the gateway: its FIX session and its settings. All that it is sent passes here."""

from simulator.config import SessionConfig
from simulator.fix.session import Session


class Client:
    __slots__ = ("_for_new_day", "config", "session")

    def __init__(self, config: SessionConfig, session: Session) -> None:
        self.config = config
        self.session = session
        self._for_new_day: list[tuple[str, str]] | None = None
        """While the old day's connection logs out, the reports that await the new numbers."""

    def report(self, msg_type: str, body: str) -> None:
        """Send a message that is kept for a resend, whether or not the client is connected."""
        if self._for_new_day is None:
            self.session.send(msg_type, body)
        else:
            self._for_new_day.append((msg_type, body))

    def publish(self, msg_type: str, body: str) -> None:
        """Send market data, which would be stale by the time of a resend."""
        self.session.send(msg_type, body, resend=False)

    def start_day(self) -> None:
        """Start both sequence numbers at 1, which can be done only between connections."""
        if not self.session.logged_on:
            self.session.store.reset()
        elif self._for_new_day is None:
            self._for_new_day = []
            self.session.logout("A new trading day has begun; log on again with MsgSeqNum(34)=1")

    def disconnected(self) -> None:
        waiting, self._for_new_day = self._for_new_day, None
        if waiting is not None:
            self.session.store.reset()
            for msg_type, body in waiting:
                self.report(msg_type, body)
