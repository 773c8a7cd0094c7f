"""A QuickFIX initiator in a process of its own, where its threads and its teardown harm nothing.

It sends each line of its input as a message. For each message that passes QuickFIX's validation it
prints `in MESSAGE`, and for each that QuickFIX sends `out MESSAGE`.
Arguments after the settings and the dictionary are TAG=VALUE fields for its Logon.
"""

# ruff: noqa: N802, N815 (QuickFIX names the callbacks)

import os
import sys

import quickfix


def say(direction, text=""):
    os.write(1, f"{direction} {text}\n".encode())


class Puppet(quickfix.Application):
    def onCreate(self, session_id):
        self.session_id = quickfix.SessionID()
        self.session_id.fromString(session_id.toString())

    def onLogon(self, session_id):
        say("logon")

    def onLogout(self, session_id):
        say("logout")

    def fromApp(self, message, session_id):
        say("in", message.toString())

    def toApp(self, message, session_id):
        say("out", message.toString())

    fromAdmin = fromApp

    def toAdmin(self, message, session_id):
        if message.getHeader().getField(35) == "A":
            for tag, _, value in (field.partition("=") for field in sys.argv[3:]):
                message.setField(int(tag), value)
        self.toApp(message, session_id)


def main(settings_file, dictionary_file):
    settings = quickfix.SessionSettings(settings_file)
    dictionary = quickfix.DataDictionary(dictionary_file)
    puppet, store = Puppet(), quickfix.MemoryStoreFactory()
    initiator = quickfix.SocketInitiator(puppet, store, settings)
    initiator.start()
    for line in sys.stdin:
        message = quickfix.Message(line.rstrip("\n"), dictionary, False)
        quickfix.Session.sendToTarget(message, puppet.session_id)
    os._exit(0)


if __name__ == "__main__":
    main(*sys.argv[1:3])
