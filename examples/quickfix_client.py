"""A small QuickFIX client: it looks at ABC's book, buys 100 shares and prints each report.

exchange-sim init sandbox
exchange-sim serve &
python examples/quickfix_client.py sandbox/quickfix-client.cfg
"""

# ruff: noqa: N802, N815 (QuickFIX names the callbacks)

import os
import queue
import sys
import uuid
from pathlib import Path

import quickfix as fix
import quickfix42 as fix42

PATIENCE_SECONDS = 15
STATUS_NAMES = {
    "0": "new",
    "1": "partially filled",
    "2": "filled",
    "4": "cancelled",
    "8": "rejected",
}


class Client(fix.Application):
    """QuickFIX calls this on its own thread, so it only passes things on to `main`."""

    def __init__(self):
        super().__init__()
        self.logons = queue.Queue()
        self.messages = queue.Queue()

    def onLogon(self, session_id):
        self.logons.put(session_id.toString())

    def fromApp(self, message, session_id):
        self.messages.put(fix.Message(message))  # A copy: QuickFIX frees the original.

    def ignore(self, *_):
        pass

    onCreate = onLogout = toAdmin = fromAdmin = toApp = ignore

    def next_with(self, tag, value):
        """The next message with this field, passing over any that are left from an earlier run."""
        while True:
            message = self.messages.get(timeout=PATIENCE_SECONDS)
            if message.isSetField(tag) and message.getField(tag) == value:
                return message


def show_book(client, session_id):
    request = fix42.MarketDataRequest()
    request.setField(fix.MDReqID("book"))
    request.setField(fix.SubscriptionRequestType(fix.SubscriptionRequestType_SNAPSHOT))
    request.setField(fix.MarketDepth(0))
    for entry_type in (fix.MDEntryType_BID, fix.MDEntryType_OFFER):
        wanted = fix42.MarketDataRequest.NoMDEntryTypes()
        wanted.setField(fix.MDEntryType(entry_type))
        request.addGroup(wanted)
    symbol = fix42.MarketDataRequest.NoRelatedSym()
    symbol.setField(fix.Symbol("ABC"))
    request.addGroup(symbol)
    fix.Session.sendToTarget(request, session_id)

    snapshot = client.next_with(262, "book")
    print(f"Price levels in ABC: {snapshot.groupCount(268)}")
    level = fix42.MarketDataSnapshotFullRefresh.NoMDEntries()
    for number in range(1, snapshot.groupCount(268) + 1):
        snapshot.getGroup(number, level)
        side = "bid" if level.getField(269) == fix.MDEntryType_BID else "offer"
        print(f"  {side} {level.getField(271)} at {level.getField(270)}")


def buy(client, session_id):
    cl_ord_id = uuid.uuid4().hex[:12]
    order = fix42.NewOrderSingle()
    order.setField(fix.ClOrdID(cl_ord_id))
    order.setField(fix.HandlInst("1"))
    order.setField(fix.Symbol("ABC"))
    order.setField(fix.Side(fix.Side_BUY))
    order.setField(fix.OrderQty(100))
    order.setField(fix.OrdType(fix.OrdType_LIMIT))
    order.setField(fix.StringField(44, "10.05"))  # As text, so that no float touches the price.
    order.setField(fix.TimeInForce(fix.TimeInForce_IMMEDIATE_OR_CANCEL))
    order.setField(fix.TransactTime())
    fix.Session.sendToTarget(order, session_id)

    while True:
        report = client.next_with(11, cl_ord_id)
        line = f"Buy 100 ABC: {STATUS_NAMES[report.getField(39)]}"
        if report.isSetField(30):
            line += f", {report.getField(32)} at {report.getField(31)} on {report.getField(30)}"
        if report.isSetField(58):
            line += f" ({report.getField(58)})"
        print(line)
        if report.getField(151) == "0":
            return


def main(settings_file):
    os.chdir(settings_file.parent)  # QuickFIX takes the file's paths from the working directory.
    settings = fix.SessionSettings(settings_file.name)
    client, store = Client(), fix.FileStoreFactory(settings)
    initiator = fix.SocketInitiator(client, store, settings)
    initiator.start()
    try:
        session_id = fix.SessionID()
        session_id.fromString(client.logons.get(timeout=PATIENCE_SECONDS))
        print(f"Logged on: {session_id.toString()}")
        show_book(client, session_id)
        buy(client, session_id)
    except queue.Empty:
        sys.exit("No answer. Is `exchange-sim serve` running? Its log says why a logon is refused.")
    finally:
        initiator.stop()
        del initiator  # It uses the client and the store, so it must be freed before them.


if __name__ == "__main__":
    if len(sys.argv) != 2 or not Path(sys.argv[1]).is_file():
        sys.exit("Usage: python quickfix_client.py SETTINGS_FILE  (`exchange-sim init` writes one)")
    main(Path(sys.argv[1]).resolve())
