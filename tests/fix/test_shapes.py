"""A message is read and judged the same, whether or not many of its shape have come before."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from simulator.fix.codec import Decoder, Message
from simulator.fix.limits import Limits
from simulator.fix.validation import REGULAR_USE, Validator
from tests.support.acceptance import ORDER, our_dictionary, wire

LIMITS = Limits(max_message_bytes=400, max_identifier_length=12)
VALIDATOR = Validator(our_dictionary(), LIMITS)
HEADER = "8=FIX.4.2|35={}|34=2|49=ONE|52=20260105-14:30:00|56=XNYS|"
USUAL = [
    HEADER.format("D") + "11=id|21=1|55=ABC|54=1|60=20260105-14:30:00.123|40=2|38=100|44=9.5|",
    HEADER.format("D") + "11=id|21=1|55=ABC|54=1|60=20260105-14:30:00|40=2|18=6 f|58=hi|114=N|",
    HEADER.format("D") + "11=id|78=2|79=a|80=1|79=b|21=1|55=A|54=1|60=20260105-14:30:00|40=1|",
    HEADER.format("F") + "41=old|11=id|55=ABC|54=2|60=20260105-14:30:00|205=18|",
]
VALUES = [
    *["0", "1", "2", "02", "3", "12", "32", "-1", "+1", ".", "1.", ".5", "1e3"],
    *["Y", "N", "y", "D", "F", "6", "f", "FIX.4.4", "a=b", "café", "²", "1_0"],
    *["", " ", " 1", "1\n", "6 6", "6  f", "6 ", "|", "1|58=x", "x|10=000", "\x00"],
    *["20260105-24:00:00", "20261305-14:30:00", "20260105-23:59:60.123456789", "20260105"],
    *["x" * 12, "x" * 13, "x" * 300, "9" * 18, "9" * 19, "0" * 18 + "2"],
]


def shape_of(text):
    (message,) = Decoder().feed(wire(text))
    assert VALIDATOR.check(message) is None
    return [VALIDATOR.shape_of(message) for _ in range(REGULAR_USE)][-1]


SHAPES = [shape_of(text) for text in USUAL]


def read(reads, shapes):
    decoder = Decoder(LIMITS.max_message_bytes)
    for shape in shapes:
        decoder.expect(shape)
    return [item for data in reads for item in decoder.feed(data)]


def assert_read_alike(*reads):
    """Returns how many of the messages a pattern vouched for."""
    items = read(reads, SHAPES)
    plain = [
        [it.pairs() if isinstance(it, Message) else it for it in each]
        for each in (items, read(reads, []))
    ]
    assert plain[0] == plain[1]
    vouched = [it for it in items if isinstance(it, Message) and it.is_valid]
    assert [VALIDATOR.check(each) for each in vouched] == [None] * len(vouched)
    return len(vouched)


def test_the_usual_messages_are_read_by_their_patterns():
    assert assert_read_alike(b"".join(map(wire, USUAL))) == len(USUAL)


@pytest.mark.parametrize("text", USUAL)
def test_any_value_in_any_field(text):
    fields = text.split("|")[:-1]
    for place, field in enumerate(fields):
        for value in VALUES:
            changed = [*fields[:place], f"{field.partition('=')[0]}={value}", *fields[place + 1 :]]
            assert_read_alike(wire("|".join([*changed, ""])) + wire(text))


@settings(max_examples=300)
@given(st.data())
def test_any_damage_to_the_bytes_and_any_split_into_reads(data):
    stream = b"".join(map(wire, USUAL))
    start, cut = (data.draw(st.integers(0, len(stream))) for _ in range(2))
    new = data.draw(st.text("0159=\x01x", max_size=2)).encode()
    stream = stream[:start] + new + stream[start + data.draw(st.integers(0, 2)) :]
    assert_read_alike(stream[:cut], stream[cut:])


def test_a_data_field_is_never_read_by_a_pattern():
    assert shape_of(USUAL[0] + "354=1|355=a|") is None


@pytest.mark.parametrize(
    ("old", "new", "answer"),
    [
        ("54=1", "54=X", "35=3|371=54|373=5"),
        ("60=2", "60=x", "35=3|371=60|373=6"),
        ("49=ONE", "49=TWO", "35=3|373=9"),
        ("52=20260105-14", "52=20260105-13", "35=3|373=10"),
        ("8=FIX.4.2", "8=FIX.4.4", "35=5"),
    ],
)
async def test_a_fault_after_many_good_orders(exchange, old, new, answer):
    client = await exchange.log_on()
    for _ in range(REGULAR_USE + 2):
        client.send("D", ORDER)
        await client.expect("35=D")
    assert exchange.application.received[-1].is_valid
    text = client.frame("D", ORDER).decode()[: -len("10=000|")]
    assert old in text
    client.writer.write(wire(text.replace(old, new)))
    await client.expect(answer)


async def test_an_unchanged_header_goes_stale(exchange):
    client = await exchange.log_on()
    first, second = client.frame("D", ORDER), client.frame("D", ORDER)
    client.writer.write(first)
    await client.expect("35=D")
    exchange.clock.now += 121
    client.writer.write(second)
    await client.expect("35=3|373=10")
