"""An engine and its gateway on a loopback port, and clients that speak `11=A|55=ABC` text."""

import sys
from datetime import datetime
from functools import cache
from pathlib import Path
from zoneinfo import ZoneInfo

from simulator.config import default_config
from simulator.engine import Engine
from simulator.fix.dictionary import load_dictionary
from simulator.fix.validation import Validator
from simulator.gateway.fields import exchange_dictionary
from simulator.gateway.gateway import Gateway
from simulator.model.commands import ChangeSettings, SetAwayQuotes
from simulator.model.market import SECOND_NS, AwayQuote
from simulator.model.prices import parse_price
from simulator.model.setup import Settings
from simulator.toolkit.fix_client import FixClient
from tests.support.paths import OUTSIDE_DATA

HOST = "127.0.0.1"
OCC = "ABC300118C00010000"
CALL = "55=ABC|167=OPT|200=203001|205=18|201=1|202=10"
"""The same series as `OCC`, in FIX 4.2's option fields."""
_STOCK_PLACES = (
    OUTSIDE_DATA / "quickfix/FIX42.xml",
    Path(sys.prefix) / "share/quickfix/FIX42.xml",
)
STOCK_DICTIONARY = next((path for path in _STOCK_PLACES if path.exists()), None)

_TIME = "60=20300102-14:30:00"
_ORDER = "55=ABC|54=1|38=100|40=2|44=10.00|21=1|" + _TIME
_DEFAULTS = {"D": _ORDER, "G": _ORDER, "F": "55=ABC|54=1|" + _TIME, "H": "55=ABC|54=1"}


def pairs(text):
    return [(int(tag), value) for tag, _, value in (f.partition("=") for f in text.split("|") if f)]


def over(usual, text, dictionary):
    """The fields of `text` over the usual ones, header first. `44=` leaves a usual field out."""
    kept = [(tag, value) for tag, value in dict(pairs(usual) + pairs(text)).items() if value]
    return sorted(kept, key=lambda pair: pair[0] not in dictionary.header.tags)


def fields(msg_type, text):
    usual = _DEFAULTS.get(msg_type)
    return over(usual, text, exchange_dictionary()) if usual else pairs(text)


def expect(messages, *expected):
    """Exactly these messages, each with at least these fields. `58=` means no such field."""
    assert len(messages) == len(expected), messages
    for message, text in zip(messages, expected, strict=True):
        assert [(tag, message.get(tag) or "") for tag, _ in pairs(text)] == pairs(text), message


def entries(message, *shown):
    """The market-data entries of a message, as the values that they have for some tags."""
    shown = shown or (279, 269, 270, 271, 54)
    return [" ".join(each[tag] for tag in shown if tag in each) for each in message.group(268)]


async def heard(client, *shown):
    return [entry for message in await client.barrier() for entry in entries(message, *shown)]


def md_request(request_id, types="012", depth=0, symbols=("ABC",), kind=1, extra=""):
    listed = "".join(f"269={each}|" for each in types)
    named = "".join(f"55={each}|" for each in symbols)
    return (
        f"262={request_id}|263={kind}|264={depth}|{extra}|"
        f"267={len(types)}|{listed}146={len(symbols)}|{named}"
    )


@cache
def _validator(path):
    return Validator(load_dictionary(path))


class TextClient(FixClient):
    """Sends text through a dialect's `fields`. What it hears must fit each of `dictionaries`."""

    def post(self, msg_type, text=""):
        self.send(msg_type, self.fields(msg_type, text))

    async def ask(self, msg_type, text):
        self.post(msg_type, text)
        return await self.barrier()

    async def barrier(self):
        return [self.checked(message) for message in await super().barrier()]

    def checked(self, message):
        assert message[8] == self.begin_string
        for path in filter(None, self.dictionaries):
            assert _validator(path).check(message) is None, message
        return message


class Member(TextClient):
    """Checks all that it hears against the stock dictionary, unless it asked for one of ours."""

    dictionaries = (STOCK_DICTIONARY or exchange_dictionary().path,)

    def fields(self, msg_type, text):
        if any(f"269={ours}" in text for ours in "CLR"):
            self.dictionaries = (exchange_dictionary().path,)
        return fields(msg_type, text)


class Venue:
    def __init__(self):
        config = default_config()
        self.engine = Engine(config.to_setup())
        self.gateway = Gateway(self.engine, config)
        self.submit = self.engine.submit
        self.members = []

    async def start(self):
        self.engine.clock.freeze(True)
        self.port = await self.gateway.start(HOST, 0)

    async def stop(self):
        for member in self.members:
            await member.close()
        await self.gateway.stop()

    async def join(self, comp_id):
        self.members.append(await Member.logged_on(HOST, self.port, comp_id))
        return self.members[-1]

    def enter(self, text, comp_id="BROKER4"):
        """An order from a member that is not connected."""
        return self.submit(self.gateway.new_order(comp_id, dict(fields("D", text))))

    def away_offer(self, price, size, **behaviour):
        quote = AwayQuote("ARCX", parse_price("9.95"), 100, parse_price(price), size, **behaviour)
        self.submit(SetAwayQuotes("ABC", (quote,)))

    def advance_ms(self, milliseconds):
        self.engine.clock.advance(milliseconds * 1_000_000)
        self.engine.tick()

    def set_time(self, new_york_time):
        moment = datetime.fromisoformat(new_york_time).replace(tzinfo=ZoneInfo("America/New_York"))
        self.engine.clock.set(int(moment.timestamp()) * SECOND_NS)
        self.engine.tick()

    def follow_calendar_from(self, new_york_time):
        self.set_time(new_york_time)
        self.submit(ChangeSettings(Settings(scheduled=True)))
