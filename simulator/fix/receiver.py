"""The receiving half of a logged-on session.

A message whose header is sound is handled according to its MsgSeqNum:

                     too low                expected   too high
    SequenceReset    applied                applied    applied     (without GapFillFlag)
    Logout           answered               answered   answered
    ResendRequest    served                 served     served, then we ask for ours
    anything else    ignored if PossDup,    handled    held, and we ask for the gap
                     else Logout

Under some conventions, a number that is too low gets a Reject in place of that Logout, and
one that is too high is dropped rather than held.
A message is validated when its turn comes, and uses up its number even if it is rejected.
"""

from collections.abc import Callable
from typing import Final

from simulator.fix import logon, msg_types, tags
from simulator.fix.acceptor import Acceptor
from simulator.fix.codec import Decoder, parse_count
from simulator.fix.header import check_comp_ids, check_poss_dup, check_sending_time
from simulator.fix.log import logger, warn
from simulator.fix.message import Message
from simulator.fix.outbox import Outbox
from simulator.fix.rejects import BusinessRejectReason, SessionRejectReason, Violation
from simulator.fix.resend import resend
from simulator.fix.sequencing import Gap
from simulator.fix.session import Session
from simulator.fix.timers import Timers

# Far enough below the 18 digits that a number may have for no session ever to run out.
_MAX_NEW_SEQ_NO: Final = 10**17


class Receiver:
    """Lives from one Logon until `close` is called with the reason for disconnecting."""

    def __init__(
        self,
        acceptor: Acceptor,
        session: Session,
        decoder: Decoder,
        outbox: Outbox,
        close: Callable[[str], None],
    ) -> None:
        self.session = session
        self.timers = Timers(session, 0, acceptor.limits, acceptor.clock())
        self._acceptor = acceptor
        self._decoder = decoder
        self._outbox = outbox
        self._close = close
        self._store = session.store
        self._validator = acceptor.validator(session)
        self._gap = Gap(session, acceptor.limits)
        self._checked_at = 0.0
        self._sound_second = ""
        """A SendingTime, to the second, that was near enough in the second `_checked_at`."""
        self._logon_before_reset = 0
        """The number of a Logon that we answered with 141=Y unasked, until the next message."""
        self._admin_handlers: dict[str, Callable[[Message], None]] = {
            msg_types.HEARTBEAT: lambda _: None,
            msg_types.TEST_REQUEST: self._on_test_request,
            msg_types.RESEND_REQUEST: self._on_resend_request,
            msg_types.REJECT: self._on_reject,
            msg_types.SEQUENCE_RESET: self._on_sequence_reset,
            msg_types.LOGON: self._on_second_logon,
        }

    def log_on(self, message: Message, now: float) -> None:
        """Answer a Logon to which there is no objection."""
        self._outbox.abandon_streams()
        self._gap = Gap(self.session, self._acceptor.limits)
        session, seq_num = self.session, int(message[tags.MSG_SEQ_NUM])
        self._logon_before_reset = seq_num if logon.announces_reset(session, message) else 0
        self.timers.interval = logon.accept(session, message)
        last = self._store.next_out - 1
        if 0 < (wanted := logon.next_expected(session, message)) < last:
            self._outbox.add_stream(resend(session, wanted, last))
        if not self._store.count(seq_num) and not self._logon_before_reset:
            self._gap.hold(seq_num, None, now)

    def receive(self, message: Message, now: float) -> None:
        seq_num = parse_count(message.fields.get(tags.MSG_SEQ_NUM))
        if seq_num is None:
            self._drop("MsgSeqNum(34) is missing or is not a number")
        elif self._header_is_sound(message, seq_num, now) and not (
            self._logon_before_reset and self._confirms_reset(message, seq_num)
        ):
            self._sequence(message, seq_num, now)
        while self._gap.held and self.session.logged_on and (held := self._gap.release()):
            self._store.next_in += 1
            self._handle(held)

    def _header_is_sound(self, message: Message, seq_num: int, now: float) -> bool:
        session, fields = self.session, message.fields
        second = fields.get(tags.SENDING_TIME, "")[:17]
        is_timely = second == self._sound_second and 0 <= now - self._checked_at < 1
        begin_string = session.dictionary.begin_string
        if message.values[0] != begin_string:
            self._log_out(f"Incorrect BeginString: set BeginString(8) to {begin_string}")
        elif violation := check_comp_ids(message, session):
            self._reject(message, violation)
        elif is_timely or session.throttled:  # Time behind the throttle is not the sender's fault.
            return True
        elif violation := check_sending_time(message, now, self._acceptor.limits):
            self._reject(message, violation)
        else:
            self._sound_second, self._checked_at = second, now // 1
            return True
        self._store.count(seq_num)
        if message.msg_type == msg_types.LOGOUT:
            self._close("logged out")
        return False

    def _confirms_reset(self, message: Message, seq_num: int) -> bool:
        """An engine answers our 141=Y with a Logon, or goes on from 1, 2 or where it was."""
        before, self._logon_before_reset = self._logon_before_reset, 0
        if message.msg_type == msg_types.LOGON and seq_num == 1:
            self._store.count(seq_num)
            return True
        if seq_num in (2, before + 1):
            self._store.next_in = seq_num
        return False

    def _sequence(self, message: Message, seq_num: int, now: float) -> None:
        msg_type, conventions = message.msg_type, self.session.conventions
        if msg_type == msg_types.LOGOUT and self._takes_logout(message, seq_num):
            self._store.count(seq_num)
            self.session.logout(status=conventions.logout_answer)
            self._close("logged out")
        elif msg_type == msg_types.SEQUENCE_RESET and message.get(tags.GAP_FILL_FLAG) != "Y":
            self._handle(message)
        elif msg_type == msg_types.LOGON and logon.asks_for_reset(message):
            self._on_reset_logon(self.session.without_ignored_tags(message), now)
        elif self._store.count(seq_num):
            self._handle(message)
        elif seq_num < self._store.next_in:
            self._on_too_low(message, seq_num)
        elif msg_type == msg_types.RESEND_REQUEST:
            # If each side waited for its own gap to be filled first, neither would be.
            self._handle(message)
            if not conventions.drops_early_messages:
                self._gap.hold(seq_num, None, now)
        else:
            self._gap.hold(seq_num, message, now)

    def _takes_logout(self, message: Message, seq_num: int) -> bool:
        conventions = self.session.conventions
        if self.session.logout_sent_at is not None:
            return True
        if seq_num != self._store.next_in:
            return not conventions.drops_early_messages
        if not conventions.validates_logout:
            return True
        violation = self._violation(self.session.without_ignored_tags(message))
        # A client's SessionStatus(1409) means nothing, whatever its value.
        return violation is None or violation.tag == tags.SESSION_STATUS

    def _on_too_low(self, message: Message, seq_num: int) -> None:
        if message.get(tags.POSS_DUP_FLAG) == "Y":
            checked = self.session.conventions.needs_orig_sending_time
            if checked and (violation := check_poss_dup(message)):
                self._reject(message, violation)
            return
        text = f"MsgSeqNum too low, expecting {self._store.next_in} but received {seq_num}"
        if self.session.conventions.rejects_low_numbers:
            self._reject(message, Violation(None, text))
            self._close(text)
        elif message.msg_type == msg_types.RESEND_REQUEST:
            self._handle(message)
        else:
            self._drop(text)

    def _violation(self, message: Message) -> Violation | None:
        conventions = self.session.conventions
        violation = None if message.is_valid else self._validator.check(message)
        violation = violation or conventions.violation(message)
        if violation is None and tags.POSS_DUP_FLAG in message.fields:
            return check_poss_dup(message) if conventions.needs_orig_sending_time else None
        return violation

    def _handle(self, received: Message) -> None:
        message = received if received.is_valid else self.session.without_ignored_tags(received)
        if (violation := self._violation(message)) is not None:
            self._reject(message, violation)
        elif handler := self._admin_handlers.get(message.msg_type):
            handler(message)
        elif message.is_valid:
            self._deliver(message, received)
        elif message.msg_type in self.session.dictionary.messages:
            if message is received and (shape := self._validator.shape_of(message)):
                self._decoder.expect(shape)
            self._deliver(message, received)
        else:
            self.session.reject_unsupported(message)

    def _deliver(self, message: Message, received: Message) -> None:
        self.session.request = received
        try:
            self._acceptor.application.on_message(self.session, message)
        except Exception:
            logger.exception("Internal error on %s's %a", self.session.comp_id, repr(message))
            text = "Internal error: the exchange's log has the details"
            self.session.reject_business(message, BusinessRejectReason.OTHER, text)
        finally:
            self.session.request = None

    def _on_test_request(self, message: Message) -> None:
        body = [(tags.TEST_REQ_ID, message[tags.TEST_REQ_ID])]
        self.session.send(msg_types.HEARTBEAT, body, resend=False)

    def _on_resend_request(self, message: Message) -> None:
        begin, end = int(message[tags.BEGIN_SEQ_NO]), int(message[tags.END_SEQ_NO])
        last = self._store.next_out - 1
        if not 1 <= begin <= last:
            text = f"BeginSeqNo(7) must be from 1 to {last}, the last message sent"
            self._reject_value(message, text, tags.BEGIN_SEQ_NO)
        elif end and end < begin:
            text = "EndSeqNo(16) must be 0, or no lower than BeginSeqNo(7)"
            self._reject_value(message, text, tags.END_SEQ_NO)
        else:
            self._outbox.add_stream(resend(self.session, begin, min(end or last, last)))

    def _on_sequence_reset(self, message: Message) -> None:
        new_seq_num = int(message[tags.NEW_SEQ_NO])
        if new_seq_num < self._store.next_in:
            self._reject_value(message, f"NewSeqNo(36) must be at least {self._store.next_in}")
        elif new_seq_num > _MAX_NEW_SEQ_NO:
            text = f"NewSeqNo(36) must be at most {_MAX_NEW_SEQ_NO}"
            self._reject_value(message, text, tags.NEW_SEQ_NO)
        else:
            self._gap.skip_to(new_seq_num)

    def _on_reject(self, message: Message) -> None:
        warn(self.session.comp_id, f"the client rejected one of our messages: {message!r}")

    def _on_second_logon(self, message: Message) -> None:
        text = "Already logged on: a further Logon needs ResetSeqNumFlag(141)=Y"
        self._reject(message, Violation(None, text))

    def _on_reset_logon(self, message: Message, now: float) -> None:
        if objection := logon.objection(self._acceptor, self.session, message):
            self.session.count_failure()
            self._drop(objection.text)
        else:
            self.log_on(message, now)

    def _reject_value(self, message: Message, text: str, tag: int | None = None) -> None:
        self._reject(message, Violation(SessionRejectReason.VALUE_OUT_OF_RANGE, text, tag))

    def _reject(self, message: Message, violation: Violation) -> None:
        seq_num = message.get(tags.MSG_SEQ_NUM)
        warn(self.session.comp_id, f"rejected message {seq_num}: {violation.text}")
        self.session.reject(message, violation)
        self.session.count_failure()
        if locked_out := self.session.lockout.objection(self._acceptor.clock()):
            self._drop(locked_out)
        elif violation.reason in (
            SessionRejectReason.COMP_ID_PROBLEM,
            SessionRejectReason.SENDING_TIME_ACCURACY,
        ):
            self.session.logout()

    def _log_out(self, text: str) -> None:
        warn(self.session.comp_id, text)
        self.session.logout(text)

    def _drop(self, text: str) -> None:
        """Log out without waiting for an answer, whose number could not be trusted."""
        self._log_out(text)
        self._close("logged out")
