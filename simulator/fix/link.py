"""One connection without its socket: bytes and the time go in, and bytes come out of `outbox`.

It awaits a Logon, then hands each message to a Receiver, and at last is closed.
"""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from itertools import count
from typing import Final

from simulator.fix import logon, tags
from simulator.fix.acceptor import Acceptor
from simulator.fix.codec import Decoder, Garbled
from simulator.fix.log import logger, printable, surviving, warn
from simulator.fix.message import Message
from simulator.fix.outbox import Outbox
from simulator.fix.receiver import Receiver
from simulator.fix.session import Session

# A client that reconnects at once can be heard before its old connection is seen to close,
# so a Logon for a session in use waits this long, with at most so many messages behind it.
_HANDOVER_SECONDS: Final = 0.5
_HANDOVER_MESSAGES: Final = 1000

_NUMBERS: Final = count()


class Link:
    """`peer` names the other end in the log. `wake` is called on new output and on closing."""

    def __init__(self, acceptor: Acceptor, peer: str, wake: Callable[[], None]) -> None:
        self.number = next(_NUMBERS)
        """A later connection has a higher one."""
        self.outbox = Outbox(wake)
        self.closed_at: float | None = None
        self.delay = 0.0
        """While above zero, input is throttled: read no more, and `resume` in so many seconds."""
        self._backlog: deque[Message | Garbled] = deque()
        self._acceptor = acceptor
        self._peer = peer
        self._wake = wake
        self._decoder = Decoder(acceptor.limits.max_message_bytes)
        self._opened_at = acceptor.clock()
        self._first_items: list[Message | Garbled] = []
        self._first_heard_at = 0.0
        self._receiver: Receiver | None = None

    @property
    def comp_id(self) -> str:
        """Empty until it has logged on."""
        return "" if self._receiver is None else self._receiver.session.comp_id

    def receive(self, data: bytes) -> None:
        if self.closed_at is not None:
            return
        now = self._acceptor.clock()
        if self._receiver is not None:
            self._take(self._receiver, self._decoder.items(data), now)
        elif items := self._decoder.feed(data):
            self._first_heard_at = self._first_heard_at or now
            self._first_items += items
            self._try_logon(now)

    def resume(self) -> None:
        """Handle as much of the delayed input as the throttle now admits."""
        if self._receiver is None:
            return
        session, now = self._receiver.session, self._acceptor.clock()
        session.throttled = True
        try:
            self._pass_on(self._receiver, self._admitted(session, now), now)
        finally:
            session.throttled = False

    def tick(self, now: float) -> None:
        if self.closed_at is not None:
            return
        timeout = self._acceptor.limits.logon_timeout_seconds
        if self._receiver is not None:
            if reason := self._receiver.timers.tick(now):
                self.fail(reason)
        elif self._first_items:
            self._try_logon(now)
        elif now - self._opened_at >= timeout:
            self.refuse(None, f"no whole Logon (35=A) came within {timeout:g} seconds")

    def shut_down(self, text: str) -> None:
        """Log out if logged on; otherwise just close."""
        if self._receiver is None:
            self.close(text)
        elif self.closed_at is None:
            self._receiver.session.logout(text)

    def fail(self, reason: str) -> None:
        """Close, with a warning in the log."""
        if self.closed_at is None:
            warn(self._receiver.session.comp_id if self._receiver else self._peer, reason)
        self.close(reason)

    def close(self, reason: str) -> None:
        """Free the session. What is left in the outbox may still be written."""
        if self.closed_at is not None:
            return
        self.closed_at = self._acceptor.clock()
        self.delay = 0.0
        self._backlog.clear()
        self.outbox.abandon_streams()
        self._wake()
        if self._receiver is not None:
            session = self._receiver.session
            session.outbox = session.logout_sent_at = None
            logger.info("%s disconnected: %s", session.comp_id, reason)
            with surviving("on_logout"):
                self._acceptor.application.on_logout(session)

    def _take(self, receiver: Receiver, items: Iterable[Message | Garbled], now: float) -> None:
        if receiver.session.throttle is None and not self._backlog:
            self._pass_on(receiver, items, now)
            return
        self._backlog.extend(items)
        if not self.delay:
            self._pass_on(receiver, self._admitted(receiver.session, now), now)

    def _admitted(self, session: Session, now: float) -> Iterator[Message | Garbled]:
        while self._backlog:
            self.delay = session.throttle.delay(now) if session.throttle else 0.0
            if self.delay:
                return
            yield self._backlog.popleft()

    def _pass_on(self, receiver: Receiver, items: Iterable[Message | Garbled], now: float) -> None:
        for item in items:
            if self.closed_at is not None:
                return
            if isinstance(item, Message):
                receiver.timers.heard(now)
                receiver.receive(item, now)
            else:
                warn(receiver.session.comp_id, f"dropped a garbled message: {item.reason}")
                if item.oversized:
                    receiver.session.logout(item.reason)

    def _try_logon(self, now: float) -> None:
        first = self._first_items[0]
        if isinstance(first, Garbled):
            self.refuse(None, f"the first message is garbled: {first.reason}")
            return
        session = logon.identify(self._acceptor, first, now)
        if isinstance(session, str):
            self.refuse(first.get(tags.SENDER_COMP_ID), session)
            return
        first = session.without_ignored_tags(first)
        if session.logged_on:
            waited = now - self._first_heard_at
            if waited >= _HANDOVER_SECONDS or len(self._first_items) > _HANDOVER_MESSAGES:
                advice = "close the other connection, or use another SenderCompID"
                self.refuse(session.comp_id, f"the session is already logged on; {advice}")
            return
        session.count_logon()
        if objection := logon.objection(self._acceptor, session, first):
            self.outbox.add(logon.refusal(session, first, objection, now))
            session.count_logon(failed=True)
            self.refuse(session.comp_id, objection.text)
        elif session.interference is not None and session.interference.refuses(first):
            # No Logout: QuickFIX counts one whatever its number, and so skips a waiting report.
            self.refuse(session.comp_id, "a refuse_logon fault is set on the session")
        else:
            self._log_on(session, first, now)

    def _log_on(self, session: Session, message: Message, now: float) -> None:
        session.outbox = self.outbox
        self._receiver = Receiver(self._acceptor, session, self._decoder, self.outbox, self.close)
        self._receiver.log_on(message, now)
        logger.info("%s logged on from %s", session.comp_id, self._peer)
        with surviving("on_logon"):
            self._acceptor.application.on_logon(session)
        following, self._first_items = self._first_items[1:], []
        self._take(self._receiver, following, now)

    def refuse(self, comp_id: str | None, reason: str) -> None:
        warn(f"Logon refused for {(comp_id or 'a client')[:64]} at {self._peer}", reason)
        self.close(reason)
        with surviving("on_logon_refused"):
            self._acceptor.application.on_logon_refused(comp_id, printable(reason))
