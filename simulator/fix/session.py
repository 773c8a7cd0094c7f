"""One client's numbered stream of messages, which outlives its connections."""

from collections.abc import Callable
from typing import Protocol, TypeAlias

from simulator.fix import msg_types, tags
from simulator.fix.codec import Body, encode, parse_count
from simulator.fix.conventions import Conventions, Extras, SessionStatus
from simulator.fix.dictionary import Dictionary
from simulator.fix.ignored_tags import IgnoredTags
from simulator.fix.lockout import Lockout
from simulator.fix.message import Message
from simulator.fix.outbox import Outbox
from simulator.fix.rejects import BusinessRejectReason, SessionRejectReason, Violation
from simulator.fix.store import MessageStore
from simulator.fix.third_party import reverse_route
from simulator.fix.throttle import Throttle
from simulator.fix.timestamps import format_timestamp

Clock: TypeAlias = Callable[[], float]
"""Seconds since the epoch."""


class Interference(Protocol):
    """Makes a session misbehave on purpose."""

    def lets_out(self, msg_type: str, body: Body) -> bool:
        """Asked before a message takes its number. If not, the message never was."""

    def refuses(self, logon: Message) -> bool:
        """Asked of a Logon that would be accepted."""


class Session:
    """The sending half of a session. `comp_id` is the client's SenderCompID."""

    def __init__(
        self,
        comp_id: str,
        acceptor_comp_id: str,
        dictionary: Dictionary,
        store: MessageStore,
        clock: Clock,
    ) -> None:
        self.comp_id = comp_id
        self.acceptor_comp_id = acceptor_comp_id
        self.dictionary = dictionary
        self.store = store
        self.clock = clock
        self.reset_on_logon = False
        self.may_restart_from: tuple[int, int] | None = None
        """While these are its next numbers in and out, a Logon numbered 1 restarts both."""
        self.conventions = Conventions()
        self.ignored_tags: IgnoredTags | None = None
        self.request: Message | None = None
        """The application message that is being handled, with any ignored tags."""
        self.logon_fields: dict[int, str] = {}
        """The latest Logon that was accepted, without its password."""
        self.lockout = Lockout()
        self.throttle: Throttle | None = None
        self.throttled = False
        """Whether the message that is being handled was delayed by the throttle."""
        self.interference: Interference | None = None
        self.outbox: Outbox | None = None
        self.last_sent_at = 0.0
        self.logout_sent_at: float | None = None

    @property
    def logged_on(self) -> bool:
        return self.outbox is not None

    def without_ignored_tags(self, message: Message) -> Message:
        return message if self.ignored_tags is None else self.ignored_tags.without(message)

    def allow_restart(self) -> None:
        """Let the next Logon start again at 1 without asking, unless a message comes first."""
        self.may_restart_from = self.store.next_in, self.store.next_out

    def send(self, msg_type: str, body: Body = "", *, resend: bool = True) -> None:
        """Number, store and queue a message; without a connection it awaits a ResendRequest.

        Further header fields, such as 57 or 128, go first in `body`. With `resend=False`
        the message is not kept, and a resend fills its place with a gap fill.
        """
        self.last_sent_at = self.clock()
        if self.interference is not None and not self.interference.lets_out(msg_type, body):
            return
        frame = self.encode(msg_type, self.store.next_out, self.last_sent_at, body)
        self.store.append(frame if resend else None)
        if self.outbox is not None:
            self.outbox.add(frame)

    def encode(self, msg_type: str, seq_num: int, now: float, body: Body) -> bytes:
        sender, version = self.acceptor_comp_id, self.dictionary.begin_string
        if self.conventions.stamp is not None and isinstance(body, str):
            body = self.conventions.stamp(body, now)
        return encode(msg_type, seq_num, sender, self.comp_id, format_timestamp(now), body, version)

    def logout(self, text: str = "", status: SessionStatus | None = None) -> None:
        """Send a Logout. The connection closes when the client answers, or fails to in time."""
        if self.logged_on and self.logout_sent_at is None:
            body = self.conventions.logout_fields(text, self.store.next_in, status)
            self.send(msg_types.LOGOUT, body, resend=False)
            self.logout_sent_at = self.last_sent_at

    def reject(self, message: Message, violation: Violation) -> None:
        """Answer with a session-level Reject (35=3)."""
        body = self.rejection(message, violation)
        self.send(msg_types.REJECT, body, resend=self.conventions.resends_rejects)

    def rejection(self, message: Message, violation: Violation) -> Body:
        body, violation = self._refer_to(message), self.conventions.restated(violation)
        if violation.tag is not None:
            body.append((tags.REF_TAG_ID, violation.tag))
        body = [field for field in body if self.conventions.fits_reject(*field)]
        reason = violation.reason
        if reason is not None and self.dictionary.allows(tags.SESSION_REJECT_REASON, f"{reason:d}"):
            body.append((tags.SESSION_REJECT_REASON, reason.value))
        return body + self.conventions.explanation(violation.text, self.store.next_in)

    def count_failure(self) -> None:
        """A session reject, or unless every logon is counted, a failed logon."""
        apart = self.conventions.counts_every_logon
        what = "session rejects" if apart else "failed logons or session rejects"
        self.lockout.count(what, self.conventions.lock_out_after, self.clock())

    def count_logon(self, *, failed: bool = False) -> None:
        """Call it before a Logon is judged, and again if it has failed."""
        if not self.conventions.counts_every_logon:
            if failed:
                self.count_failure()
        elif not failed:
            self.lockout.count("logon attempts", self.conventions.lock_out_after, self.clock())

    def reject_business(
        self, message: Message, reason: BusinessRejectReason, text: str, ref_id: str | None = None
    ) -> None:
        """Answer with a BusinessMessageReject (35=j), or a Reject where there is none."""
        if msg_types.BUSINESS_MESSAGE_REJECT not in self.dictionary.messages:
            unknown = reason is BusinessRejectReason.UNSUPPORTED_MESSAGE_TYPE
            why = SessionRejectReason.INVALID_MSG_TYPE if unknown else None
            self.reject(message, Violation(why, text))
            return
        body = self._refer_to(message)
        if ref_id:
            body.append((tags.BUSINESS_REJECT_REF_ID, ref_id))
        body += [(tags.BUSINESS_REJECT_REASON, reason.value), (tags.TEXT, text)]
        self.send(msg_types.BUSINESS_MESSAGE_REJECT, body)

    def reject_unsupported(self, message: Message) -> None:
        text = f"Unsupported Message Type: 35={message.msg_type} is not accepted on this session"
        self.reject_business(message, BusinessRejectReason.UNSUPPORTED_MESSAGE_TYPE, text)

    def _refer_to(self, message: Message) -> Extras:
        """The fields that route a reject back to where `message` came from, and name it."""
        route = reverse_route(message.fields).items()
        body: Extras = [field for field in route if field[0] in self.dictionary.header.tags]
        body.append((tags.REF_SEQ_NUM, parse_count(message.get(tags.MSG_SEQ_NUM)) or 0))
        if message.msg_type:
            body.append((tags.REF_MSG_TYPE, message.msg_type))
        return body
