"""Variations on the example client. Run as `python certifying_clients.py NAME PORT`."""

# ruff: noqa: N802 (QuickFIX names the callbacks)

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[2] / "examples"))

import quickfix as fix
from certified_client import SETTINGS, CertifiedClient, main


class Careless(CertifiedClient):
    """Has one defect for each of several steps."""

    def on_report(self, report):
        order = {41: report.getField(11), 55: "ABC", 54: "1", 38: "500"}
        if self.step == "unsolicited-cancel" and report.getField(150) == "4":
            if report.getField(54) == "1":
                self.send("F", order)
        elif report.getField(20) == fix.ExecTransType_CORRECT:
            dont_know = fix.Message()
            dont_know.getHeader().setField(fix.MsgType("Q"))
            for tag in (37, 17, 55, 54):
                dont_know.setField(tag, report.getField(tag))
            dont_know.setField(127, "D")
            fix.Session.sendToTarget(dont_know, self.session_id)
        elif report.getField(20) != fix.ExecTransType_CANCEL:
            super().on_report(report)

    def send(self, msg_type, fields):
        super().send(msg_type, fields | {9303: None})


class OnPillar(CertifiedClient):
    def toAdmin(self, message, session_id):
        if message.getHeader().getField(35) == "A":
            message.setField(553, "PILLAR1")
            message.setField(554, "sandbox")

    def toApp(self, message, session_id):
        message.getHeader().setField(115, "PLR1")
        if message.getHeader().getField(35) != "F":
            message.removeField(21)
            message.setField(528, "A")
            if not message.isSetField(59):
                message.setField(59, "0")
            core = fix.Group(386, 336)
            core.setField(336, "2")
            message.addGroup(core)


if __name__ == "__main__":
    name, port = sys.argv[1:]
    if name == "careless":
        main(Careless(), port, ResetOnLogon="Y")
    else:
        dictionary = SETTINGS["DataDictionary"].replace("FIX42-exchange", "FIX42-pillar")
        main(OnPillar("PILLAR1"), port, DataDictionary=dictionary)
