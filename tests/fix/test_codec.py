import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from simulator.fix.codec import Decoder, Garbled, checksum, encode
from simulator.fix.timestamps import format_timestamp, parse_timestamp
from tests.support.acceptance import wire

GARBLED = "garbled"
FIRST = wire("8=FIX.4.2|35=1|112=first|")
SECOND = wire("8=FIX.4.2|35=1|112=second|")
THIRD = wire("8=FIX.4.2|35=1|112=third|")


def summary(item):
    return GARBLED if isinstance(item, Garbled) else item.pairs()[3:-1]


def decode(*reads):
    decoder = Decoder(max_message_bytes=5000)
    return [summary(item) for data in reads for item in decoder.feed(data)]


CASES = {
    "many in one read": (FIRST + SECOND, [[(112, "first")], [(112, "second")]]),
    "padded length": (wire("8=FIX.4.2|9=000011|35=1|112=x|"), [[(112, "x")]]),
    "equals in a value": (wire("8=FIX.4.2|35=5|58=11=b|"), [[(58, "11=b")]]),
    "a frame's start in a value": (wire("8=FIX.4.2|35=5|58=FIX.4.2|"), [[(58, "FIX.4.2")]]),
    "empty value": (wire("8=FIX.4.2|35=5|58=|"), [[(58, "")]]),
    "Latin-1": (wire("8=FIX.4.2|35=5|58=caf\xe9|"), [[(58, "caf\xe9")]]),
    "UTF-8": (wire("8=FIX.4.2|35=5|58=\xe2\x82\xac|"), [[(58, "\xe2\x82\xac")]]),
    "many fields": (wire("8=FIX.4.2|35=V|" + "55=A|" * 300), [[(55, "A")] * 300]),
    "SOH in data": (wire("8=FIX.4.2|35=A|95=3|96=a|b|"), [[(95, "3"), (96, "a\x01b")]]),
    "a field in data": (
        wire("8=FIX.4.2|35=0|212=6|213=a|58=b|"),
        [[(212, "6"), (213, "a\x0158=b")]],
    ),
    "a trailer in data": (
        wire("8=FIX.4.2|35=5|354=8|355=|10=000||58=x|"),
        [[(354, "8"), (355, "\x0110=000\x01"), (58, "x")]],
    ),
    "data that runs into the trailer": (wire("8=FIX.4.2|35=A|95=8|96=a|"), [GARBLED]),
    "data length that is no number": (wire("8=FIX.4.2|35=A|95=x|96=|"), [GARBLED]),
    "bad checksum": (wire("8=FIX.4.2|35=0|10=999|") + SECOND, [GARBLED, [(112, "second")]]),
    "short length": (wire("8=FIX.4.2|9=3|35=1|112=x|") + SECOND, [GARBLED, [(112, "second")]]),
    "long length takes the next message": (
        wire("8=FIX.4.2|9=30|35=1|112=x|") + SECOND + THIRD,
        [GARBLED, [(112, "third")]],
    ),
    "over the size limit": (b"8=FIX.4.2\x019=5001\x01" + SECOND, [GARBLED, [(112, "second")]]),
    "noise between": (
        FIRST + b"\r\n8=8=FI" + SECOND,
        [[(112, "first")], GARBLED, [(112, "second")]],
    ),
    "tag that is no number": (wire("8=FIX.4.2|35=0|4x=1|") + SECOND, [GARBLED, [(112, "second")]]),
    "field without equals": (wire("8=FIX.4.2|35=0|55|58=11=b|"), [GARBLED]),
    "MsgType not third": (wire("8=FIX.4.2|34=1|35=0|"), [GARBLED]),
    "empty body": (wire("8=FIX.4.2|9=0|"), [GARBLED]),
    "bars for SOH": (b"8=FIX.4.2|9=5|35=0|10=161|", [GARBLED]),
}


@pytest.mark.parametrize(("data", "expected"), CASES.values(), ids=CASES)
def test_decoding_does_not_depend_on_the_reads(data, expected):
    assert decode(data) == expected
    assert decode(*(data[at : at + 1] for at in range(len(data)))) == expected
    assert decode(data + THIRD[:20]) == expected
    assert decode(data + THIRD[:20], THIRD[20:]) == [*expected, [(112, "third")]]


PIECES = [FIRST, FIRST[:14], FIRST[:-3], b"8=FIX", b".4.2\x01", b"9=", b"7", b"\x01", b"10=", b"8"]


@settings(deadline=None, derandomize=True)
@given(st.lists(st.sampled_from(PIECES) | st.binary(max_size=3)))
def test_any_stream_decodes_alike_whole_and_in_pieces(pieces):
    assert decode(*pieces) == decode(b"".join(pieces))


@pytest.mark.parametrize("byte", [b"\x7f", b"\xff"])
@pytest.mark.parametrize("length", [0, 256, 257, 512, 520, 5000])
def test_checksum_is_the_sum_of_the_bytes(byte, length):
    assert checksum(byte * length) == byte[0] * length % 256


@pytest.mark.parametrize(
    ("body", "sent"),
    [
        ([(58, "caf\xe9"), (45, 2)], "58=caf\xe9|45=2|"),
        ("58=x\x0145=2\x01", "58=x|45=2|"),
        ("58=x\x0145=2", "58=x|45=2|"),
        ([(58, "x\x0145=2")], "58=x 45=2|"),
        ([(58, "\N{EURO SIGN}5")], "58=?5|"),
    ],
)
def test_encoding(body, sent):
    expected = wire(f"8=FIX.4.2|35=3|34=7|49=A|52=20260105-14:30:00.000|56=B|{sent}")
    assert encode("3", 7, "A", "B", "20260105-14:30:00.000", body) == expected


def test_groups_are_read_entry_by_entry():
    (message,) = Decoder().feed(wire("8=FIX.4.2|35=W|386=0|268=2|269=0|270=9.5|269=L|"))
    assert message.group(268) == [{269: "0", 270: "9.5"}, {269: "L"}]
    assert message.group(386) == message.group(146) == []


def test_a_printed_message_hides_the_password():
    (message,) = Decoder().feed(wire("8=FIX.4.2|35=A|553=me|554=secret|"))
    assert "|553=me|554=(hidden)|" in repr(message)


def test_timestamps():
    assert format_timestamp(1_000_000_000.25) == "20010909-01:46:40.250"
    assert parse_timestamp("20010909-01:46:40.250") == 1_000_000_000
    assert parse_timestamp("20161231-23:59:60") == parse_timestamp("20170101-00:00:00")
    assert parse_timestamp("20260231-00:00:00") is parse_timestamp("") is None
