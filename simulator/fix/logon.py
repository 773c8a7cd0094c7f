"""Decides whether a Logon is accepted, and answers it."""

from typing import Final

from simulator.fix import msg_types, tags
from simulator.fix.acceptor import Acceptor
from simulator.fix.codec import BEGIN_STRING, parse_count
from simulator.fix.header import check_sending_time
from simulator.fix.message import Message
from simulator.fix.session import Session

_MAX_HEARTBEAT_SECONDS: Final = 86_400
_COMP_IDS_TO_LIST: Final = 8


def identify(acceptor: Acceptor, message: Message, now: float) -> Session | str:
    """The session that a connection's first message asks for, or why it names none."""
    if message[tags.BEGIN_STRING] != BEGIN_STRING:
        return f"BeginString(8) is {message[tags.BEGIN_STRING]}; set it to {BEGIN_STRING}"
    if message.msg_type != msg_types.LOGON:
        return f"the first message is 35={message.msg_type}; send a Logon (35=A) first"
    target = message.get(tags.TARGET_COMP_ID)
    if target != acceptor.comp_id:
        return f"TargetCompID(56) is {target or 'missing'}; set it to {acceptor.comp_id}"
    sender = message.get(tags.SENDER_COMP_ID)
    if sender not in acceptor.sessions:
        known = ", ".join(list(acceptor.sessions)[:_COMP_IDS_TO_LIST])
        return (
            f"SenderCompID(49) is {sender or 'missing'}; add a session of that name, "
            f"or use a configured one such as {known}"
        )
    stale = check_sending_time(message, now, acceptor.limits)
    return stale.text if stale else acceptor.sessions[sender]


def objection(acceptor: Acceptor, session: Session, logon: Message) -> str | None:
    """Why a known client's Logon is refused, if it is."""
    interval = parse_count(logon.get(tags.HEART_BT_INT))
    if interval is None or interval > _MAX_HEARTBEAT_SECONDS:
        return (
            f"HeartBtInt(108) is {logon.get(tags.HEART_BT_INT) or 'missing'}; send a whole "
            f"number of seconds up to {_MAX_HEARTBEAT_SECONDS}, or 0 for no heartbeats"
        )
    if violation := acceptor.validator(session).check(logon):
        return violation.text
    if logon[tags.ENCRYPT_METHOD] != "0":
        return f"EncryptMethod(98) is {logon[tags.ENCRYPT_METHOD]}; set it to 0"
    seq_num = int(logon[tags.MSG_SEQ_NUM])
    if asks_for_reset(logon) and seq_num != 1:
        return f"ResetSeqNumFlag(141)=Y needs MsgSeqNum(34)=1, not {seq_num}"
    expected = 1 if _resets(session, logon) else session.store.next_in
    if seq_num < expected:
        return (
            f"MsgSeqNum too low, expecting {expected} but received {seq_num}; "
            "continue from there, or log on with ResetSeqNumFlag(141)=Y and 34=1"
        )
    return None


def accept(session: Session, logon: Message) -> int:
    """Send the reply, after a reset if one is due. Returns the heartbeat interval."""
    if _resets(session, logon):
        session.store.reset()
    interval = int(logon[tags.HEART_BT_INT])
    reply: list[tuple[int, str | int]] = [(tags.ENCRYPT_METHOD, 0), (tags.HEART_BT_INT, interval)]
    if asks_for_reset(logon):
        reply.append((tags.RESET_SEQ_NUM_FLAG, "Y"))
    session.send(msg_types.LOGON, reply, resend=False)
    return interval


def asks_for_reset(logon: Message) -> bool:
    return logon.get(tags.RESET_SEQ_NUM_FLAG) == "Y"


def _resets(session: Session, logon: Message) -> bool:
    return session.reset_on_logon or asks_for_reset(logon)
