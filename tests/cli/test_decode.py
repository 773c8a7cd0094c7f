import io
import re
import subprocess
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from simulator.cli.decode import decode
from simulator.cli.fix_listing import listing
from simulator.fix.log_reader import read_log
from tests.support.processes import COMMAND, run


def framed(body, version="FIX.4.2"):
    """BodyLength and CheckSum as the FIX specification defines them."""
    head = f"8={version}|9={len(body)}|{body}"
    return f"{head}10={sum(head.replace('|', chr(1)).encode('latin-1')) % 256:03d}|"


ORDER = framed("35=D|49=A|56=B|54=1|18=6 f|9416=7|5001=x|58=a b=c|")
DATA = framed("35=B|354=13|355=a|10=000|\r\nbc|58=end|")


def read(text):
    """The result may not depend on how the bytes are split."""
    data = text.encode("latin-1")
    whole = list(read_log([data]))
    assert list(read_log(bytes([byte]) for byte in data)) == whole
    return whole


@pytest.mark.parametrize("separator", ["\x01", "|", "^A", "<SOH>", "\\x01", " | ", ";"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_separators_prefixes_and_line_ends(separator, end):
    log = f"started{end}10:00:01 : {ORDER}{ORDER}{end}{DATA}{end}{ORDER[:-1]}"
    messages = read(log.replace("|", separator))
    assert [(each.line, each.problems) for each in messages] == [(2, []), (2, []), (3, []), (5, [])]
    assert [each.prefix for each in messages] == ["10:00:01", "", "", ""]
    assert (58, "a b=c") in messages[0].fields
    assert (355, "a\x0110=000\x01\r\nbc") in messages[2].fields


@pytest.mark.parametrize(
    ("text", "problem"),
    [
        (ORDER[:-4] + "999|\n", f"CheckSum(10) is 999, but should be {ORDER[-4:-1]}"),
        (framed("35=0|").replace("9=5", "9=900"), "BodyLength(9) is 900, but the body has 5 bytes"),
        (ORDER[:30] + "\n", "cut short"),
        (ORDER[:30], "cut short"),
        (framed("49=A|35=0|"), "second and third"),
        (framed("35=B|354=1|355=abc|"), "tag 354 is not the length of tag 355"),
        (framed("35=0|junk|").replace("|", "\x01"), "not of the form"),
        (ORDER.replace("8=FIX.4.2", "8=FIX4.2"), "not a version of FIX"),
        (ORDER.replace("8=FIX.4.2", "8=FXI.4.2").replace("|", "\x01"), "not a version of FIX"),
        ("8=FIX.4\n", "not a version of FIX"),
        (ORDER[4:] + "\n", "start of the message is missing"),
        (ORDER[ORDER.index("35=") :], "start of the message is missing"),
        ("54=1|38=100|40=2\n", "start of the message is missing"),
    ],
)
def test_damage_is_flagged_and_the_next_message_is_read(text, problem):
    damaged, following = read(text + ORDER)
    assert problem in damaged.problems[0]
    assert following.problems == []


@pytest.mark.parametrize(
    "text",
    [
        framed("35=A|553=me|554=hunter2|925=hunter2|", "FIXT.1.1"),
        framed("35=A|95=9|96=x|hunter2|"),
        framed("35=3|58=bad field 554=hunter2|"),
        framed("35=n|212=16|213=35=A|554=hunter2|"),
        "553=me|554=hunter2|10=000|" + ORDER,
        "8=FIX.4.4|9=70|35=A|554=hunter2",
        "54=hunter2|98=0|108=30|10=000|",
    ],
)
def test_passwords_are_hidden(text):
    listed = "".join(listing("log", message) for message in read(text))
    assert "hunter" not in listed
    assert "(hidden)" in listed


def test_the_tail_of_a_password_is_hidden():
    (message,) = read("nter2|98=0|108=30|10=000|")
    assert "nter" not in listing("log", message)


def test_the_manual_s_own_lines_are_read():
    pages = sorted((Path(__file__).parents[2] / "docs").glob("*.md"))
    lines = [line for page in pages for line in re.findall(r"(?m)^[<>] 35=.*", page.read_text())]
    messages = read("\n".join(lines))
    assert len(lines) > 10
    assert [each.problems for each in messages] == [[]] * len(lines)
    for line, message in zip(lines, messages, strict=True):
        assert f"{message.prefix} " + "|".join(f"{t}={v}" for t, v in message.fields) == line


@pytest.mark.parametrize("end", ["", "|", "  ", "| \t"])
def test_a_line_without_a_header_ends_at_its_last_value(end):
    (message,) = read(f"< 35=9|39=2{end}\r\n")
    assert (message.fields, message.problems) == ([(35, "9"), (39, "2")], [])


def test_fix_44_has_its_own_names():
    (message,) = read(framed("35=8|150=F|32=100|453=1|448=A|47=P|", "FIX.4.4"))
    listed = " ".join(listing("log", message).split())
    for each in ("150 ExecType F (TRADE)", "32 LastQty 100", "448 PartyID A", "47 Rule80A P"):
        assert each in listed
    assert "with the names of" not in listed


PIECES = ["8=FIX.4.2", "9=", "|", "\x01", "10=", "95=", "96=", "3", "\n", "\r", "\x1b", "\x9b", "a"]


@settings(deadline=None)
@given(
    st.lists(
        st.sampled_from(
            [*PIECES, "35=D|", "1=a|2=b|", "8=FI", "X", "8=FIX.4.2|9=", "\xe2\x80\xae"]
        ),
        max_size=25,
    )
)
def test_no_log_crashes_it_or_reaches_the_terminal(pieces):
    for message in read("".join(pieces)):
        assert listing("log", message).replace("\n", "").isprintable()


def test_files_in_any_encoding(tmp_path):
    encodings = ["latin-1", "utf-8-sig", "utf-16", "utf-16-be"]
    for encoding in encodings:
        (tmp_path / encoding).write_text(ORDER + framed("35=B|58=café|", "FIX.4.4"), encoding)
    done = run("decode", *encodings, cwd=tmp_path)
    assert (done.returncode, done.stderr) == (0, "")
    phrase = " ".join(done.stdout.split())
    for each in (
        ":1: NewOrderSingle from A to B 8 BeginString",
        "54 Side 1 (BUY)",
        "9416 ExtendedExecInst 7 (RPI)",
        "5001 ? x",
        "58 Text café",
    ):
        assert phrase.count(each) == len(encodings)


def test_each_files_trouble_is_named(tmp_path):
    (tmp_path / "empty").touch()
    (tmp_path / "cut").write_text(ORDER + ORDER[:30])
    done = run("decode", "absent", "empty", "cut", cwd=tmp_path)
    assert done.returncode == 1
    for each in ("absent: No such file", "empty has no FIX message", "cut: 1 of 2 messages"):
        assert each in done.stderr


def test_it_prints_a_message_before_its_input_ends():
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([*COMMAND, "decode"], text=True, bufsize=1, **pipes) as process:
        process.stdin.write(ORDER + "\n")
        assert process.stdout.readline() == "stdin:1: NewOrderSingle from A to B\n"
        process.communicate()
    assert process.returncode == 0


def test_a_long_listing_is_not_written_a_message_at_a_time(tmp_path, monkeypatch):
    class Output(io.StringIO):
        flushes = 0

        def flush(self):
            self.flushes += 1

    (tmp_path / "log").write_text(f"{ORDER}\n" * 200)
    monkeypatch.setattr("sys.stdout", output := Output())
    decode([tmp_path / "log"])
    assert output.getvalue().count("NewOrderSingle") == 200
    assert output.flushes < 10


def test_a_message_to_nyses_options_gateway_has_its_own_names():
    (message,) = read(framed("35=s|56=AMXO|203=E|526=X|20014=MM01|"))
    shown = listing("log", message)
    assert re.search(r"203 CoveredOrUncovered +E \(EXPOSED\)", shown)
    assert "526 OptionalData" in shown
    assert "20014 GiveUpMarketMaker" in shown


def test_a_report_from_nyses_gateway_has_its_own_names():
    (message,) = read(framed("35=8|150=C|20008=5|20009=20300102-15:00:00.000000001|"))
    shown = listing("log", message)
    assert "C (BILLABLE_CANCEL)" in shown
    assert re.search(r"20008 ParticipantType +5 \(FLOOR_BROKER\)", shown)
