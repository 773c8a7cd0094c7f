"""QuickFIX itself loads our dictionary and reads our extensions with it."""

import pytest

from simulator.resources import FIX_SPECS_DIR
from tests.support.acceptance import ORDER, wire

quickfix = pytest.importorskip("quickfix")


def validate(msg_type, body):
    dictionary = quickfix.DataDictionary(str(FIX_SPECS_DIR / "FIX42-exchange.xml"))
    text = wire(f"8=FIX.4.2|35={msg_type}|34=2|49=A|52=20260105-14:30:00.000|56=B|{body}").decode()
    message = quickfix.Message(text, dictionary, True)
    dictionary.validate(message)
    return message


@pytest.mark.parametrize(
    ("msg_type", "body", "groups"),
    [
        ("D", ORDER + "59=7|18=f|9416=7|21002=5000|386=1|336=2|", {386: 1}),
        ("W", "55=ABC|268=3|269=0|270=9.99|271=100|269=L|269=R|54=1|", {268: 3}),
        ("X", "268=2|279=0|269=R|55=ABC|54=1|279=2|269=L|55=ABC|", {268: 2}),
        ("R", "131=q|146=1|55=ABC|54=1|38=50|44=1.05|", {146: 1}),
        (
            "s",
            "548=c|549=1|550=0|552=1|54=1|11=a|9202=1|55=ABC|60=20260105-14:30:00|40=2|",
            {552: 1},
        ),
    ],
)
def test_extensions_are_valid(msg_type, body, groups):
    message = validate(msg_type, body)
    assert {tag: message.groupCount(tag) for tag in groups} == groups


def test_an_undefined_value_is_not():
    with pytest.raises(quickfix.IncorrectTagValue):
        validate("D", ORDER + "59=9|")
