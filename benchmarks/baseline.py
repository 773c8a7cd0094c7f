"""The baseline: a QuickFIX acceptor that validates, stores its replies, and only acknowledges.

It comes in two styles, because most of its time goes in calls from Python into QuickFIX.
`python benchmarks/baseline.py STYLE DIRECTORY COMP_ID...` prints its port, and lasts while stdin
is open. QuickFIX has no setting for the address, so that port is open on every interface.
"""

import socket
import sys
from itertools import count
from pathlib import Path

import quickfix

STOCK_DICTIONARY = Path(sys.prefix, "share", "quickfix", "FIX42.xml")


class Acknowledger(quickfix.Application):
    """Answers each order and cancel with the least that FIX 4.2 allows."""

    def __init__(self) -> None:
        super().__init__()
        self.identifiers = map(str, count(1))

    def _ignore(self, *_: object) -> None:
        pass

    onCreate = onLogon = onLogout = toAdmin = fromAdmin = toApp = _ignore  # noqa: N815


class Usual(Acknowledger):
    """Builds a new message for each reply, from QuickFIX's field classes."""

    def fromApp(self, request: quickfix.Message, session: quickfix.SessionID) -> None:  # noqa: N802
        report = quickfix.Message()
        report.getHeader().setField(quickfix.MsgType("8"))
        echoed = [quickfix.ClOrdID(), quickfix.Symbol(), quickfix.Side()]
        status, leaves = "0", 100
        if request.isSetField(41):
            status, leaves = "4", 0
            echoed.append(quickfix.OrigClOrdID())
        for field in echoed:
            request.getField(field)
            report.setField(field)
        identifier = next(self.identifiers)
        report.setField(quickfix.OrderID(identifier))
        report.setField(quickfix.ExecID(identifier))
        report.setField(quickfix.ExecTransType("0"))
        report.setField(quickfix.ExecType(status))
        report.setField(quickfix.OrdStatus(status))
        report.setField(quickfix.LeavesQty(leaves))
        report.setField(quickfix.CumQty(0))
        report.setField(quickfix.AvgPx(0))
        quickfix.Session.sendToTarget(report, session)


class Tuned(Acknowledger):
    """Reuses two messages, and sets only the fields that change, by number."""

    def __init__(self) -> None:
        super().__init__()
        self._accepted = _report(status="0", leaves="100")
        self._cancelled = _report(status="4", leaves="0")

    def fromApp(self, request: quickfix.Message, session: quickfix.SessionID) -> None:  # noqa: N802
        if request.isSetField(41):
            report = self._cancelled
            report.setField(41, request.getField(41))
        else:
            report = self._accepted
        identifier = next(self.identifiers)
        report.setField(37, identifier)
        report.setField(17, identifier)
        for tag in (11, 55, 54):
            report.setField(tag, request.getField(tag))
        quickfix.Session.sendToTarget(report, session)


STYLES = {"usual": Usual, "tuned": Tuned}


def _report(status: str, leaves: str) -> quickfix.Message:
    report = quickfix.Message()
    report.getHeader().setField(35, "8")
    for tag, value in {20: "0", 150: status, 39: status, 151: leaves, 14: "0", 6: "0"}.items():
        report.setField(tag, value)
    return report


def _settings(directory: Path, port: int, comp_ids: list[str]) -> quickfix.SessionSettings:
    defaults = {
        "ConnectionType": "acceptor",
        "BeginString": "FIX.4.2",
        "SenderCompID": "XNYS",
        "SocketAcceptPort": port,
        "SocketNodelay": "Y",
        "StartTime": "00:00:00",
        "EndTime": "00:00:00",
        "NonStopSession": "Y",
        "UseDataDictionary": "Y",
        "DataDictionary": STOCK_DICTIONARY,
        "FileStorePath": directory / "store",
    }
    lines = ["[DEFAULT]", *(f"{key}={value}" for key, value in defaults.items())]
    lines += [f"[SESSION]\nTargetCompID={each}" for each in comp_ids]
    path = directory / "acceptor.cfg"
    path.write_text("\n".join([*lines, ""]))
    return quickfix.SessionSettings(str(path))


def main(style: str, directory: str, *comp_ids: str) -> None:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    settings = _settings(Path(directory), port, list(comp_ids))
    application, store = STYLES[style](), quickfix.FileStoreFactory(settings)
    acceptor = quickfix.SocketAcceptor(application, store, settings)
    acceptor.start()
    print(f"FIX 4.2 127.0.0.1:{port}\nThe baseline is ready.", flush=True)
    sys.stdin.read()
    acceptor.stop(True)


if __name__ == "__main__":
    main(*sys.argv[1:])
