"""QuickFIX initiators in a process of their own, where their threads and teardown harm nothing.

It is run as a script, with the arguments HOST PORT DICTIONARY. Each line either way is
`WORD COMP_ID TEXT`. It obeys `send`, and `connect`, whose text is JSON: the TargetCompID and more
fields for the Logon. It says `logon`, `logout`, `in` for a message that has passed validation, and
`objects` for a message with which QuickFIX objects to one.
"""

# ruff: noqa: N802, N815 (QuickFIX names the callbacks)

import json
import os
import sys
import threading
from typing import Any, Final

import quickfix

_SETTINGS: Final = {
    "ConnectionType": "initiator",
    "StartTime": "00:00:00",
    "EndTime": "00:00:00",
    "NonStopSession": "Y",
    "HeartBtInt": "30",
    "ResetOnLogon": "Y",
    "PersistMessages": "N",
    "SocketNodelay": "Y",
    "UseDataDictionary": "Y",
    "ValidateLengthAndChecksum": "Y",
    "ValidateFieldsOutOfOrder": "Y",
    "ValidateFieldsHaveValues": "Y",
    "ValidateUserDefinedFields": "Y",
    "AllowUnknownMsgFields": "N",
}
# A ResendRequest follows a garbled message. Then come Reject, Logout and BusinessMessageReject.
_OBJECTIONS: Final = tuple(f"\x0135={msg_type}\x01" for msg_type in "235j")


class _Relay(quickfix.Application):  # type: ignore[misc]
    def __init__(self, comp_id: str, credentials: dict[str, str]) -> None:
        super().__init__()
        self._credentials = credentials
        self._comp_id = comp_id

    def onCreate(self, _: Any) -> None:
        pass

    def onLogon(self, _: Any) -> None:
        self._say("logon")

    def onLogout(self, _: Any) -> None:
        self._say("logout")

    def fromApp(self, message: Any, _: Any) -> None:
        self._say("in", message.toString())

    def toApp(self, message: Any, _: Any) -> None:
        # What a scenario sends goes out on the main thread.
        if threading.current_thread() is not threading.main_thread():
            text = message.toString()
            if any(each in text for each in _OBJECTIONS):
                self._say("objects", text)

    def toAdmin(self, message: Any, session_id: Any) -> None:
        if message.getHeader().getField(35) == "A":
            for tag, value in self._credentials.items():
                message.setField(int(tag), value)
        self.toApp(message, session_id)

    fromAdmin = fromApp

    def _say(self, word: str, text: str = "") -> None:
        sys.stdout.buffer.write(f"{word} {self._comp_id} {text}\n".encode(errors="surrogateescape"))
        sys.stdout.buffer.flush()


def _start(relay: _Relay, session_id: Any, options: dict[str, str]) -> tuple[Any, ...]:
    """Returns what must be kept alive: QuickFIX holds bare pointers to it."""
    values = quickfix.Dictionary()
    for key, value in options.items():
        values.setString(key, value)
    settings = quickfix.SessionSettings()
    settings.set(session_id, values)
    parts = relay, quickfix.MemoryStoreFactory(), settings
    initiator = quickfix.SocketInitiator(*parts)
    initiator.start()
    return initiator, *parts


def _main(host: str, port: str, dictionary_file: str) -> None:
    dictionary = quickfix.DataDictionary(dictionary_file)
    options = _SETTINGS | {
        "SocketConnectHost": host,
        "SocketConnectPort": port,
        "DataDictionary": dictionary_file,
    }
    session_ids, running = {}, []
    for line in sys.stdin.buffer:
        word, comp_id, text = line.rstrip(b"\n").decode("latin-1").split(" ", 2)
        if word == "connect":
            target, credentials = json.loads(text)
            session_ids[comp_id] = quickfix.SessionID(dictionary.getVersion(), comp_id, target)
            running.append(_start(_Relay(comp_id, credentials), session_ids[comp_id], options))
        else:
            message = quickfix.Message(text, dictionary, False)
            quickfix.Session.sendToTarget(message, session_ids[comp_id])
    os._exit(0)


if __name__ == "__main__":
    _main(*sys.argv[1:])
