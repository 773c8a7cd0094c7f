"""Answers requests for retransmissions and refreshes, within NYSE's quotas (5.1, 6 and 7)."""

import re
from collections import Counter, deque
from collections.abc import Callable, Iterable, Iterator
from enum import Enum
from itertools import islice
from typing import Final, NamedTuple, TypeVar

from simulator.xdp.channel import Channel
from simulator.xdp.directory import Directory
from simulator.xdp.faults import Line
from simulator.xdp.feed import Feed
from simulator.xdp.security import Security
from simulator.xdp.wire import messages, packets
from simulator.xdp.wire.packets import Delivery

LONGEST_RANGE: Final = 1_000
QUOTAS = {"retransmissions": 10_000, "refreshes": 5_000, "all books": 500, "all mappings": 500}
"""For one SourceID in one day."""
MOST_WAITING: Final = 10_000
"""Requests that have been accepted, and not yet answered in full."""
MOST_SOURCES: Final = 1_000

_LAYOUTS: Final = {
    each.msg_type: each
    for each in (
        messages.RETRANSMISSION_REQUEST,
        messages.MAPPING_REQUEST,
        messages.REFRESH_REQUEST,
        messages.HEARTBEAT_RESPONSE,
    )
}
_SOURCE_ID: Final = re.compile(rb"[!-~]+\0*")
_MAPPINGS_IN_A_PACKET: Final = packets.ROOM // messages.SYMBOL_MAPPING.size

_Item = TypeVar("_Item")


class Status(Enum):
    ACCEPTED = b"0"
    BAD_SOURCE = b"1"
    BAD_RANGE = b"3"
    TOO_MANY_REQUESTS = b"4"
    TOO_MANY_REFRESHES = b"5"
    TOO_OLD = b"6"
    BAD_CHANNEL = b"7"
    BAD_PRODUCT = b"8"
    BAD_MESSAGE = b"9"


class Request(NamedTuple):
    """With NYSE's names. A message that cannot be read has no layout."""

    layout: messages.Layout | None = None
    SourceID: bytes = b""
    ProductID: int = 0
    ChannelID: int = 0
    BeginSeqNum: int = 0
    EndSeqNum: int = 0
    SymbolIndex: int = 0
    RetransmitMethod: int = 0

    @property
    def has_source(self) -> bool:
        return _SOURCE_ID.fullmatch(self.SourceID) is not None

    def response(self, seq_num: int, status: Status) -> bytes:
        return messages.REQUEST_RESPONSE.pack(
            *(seq_num, self.BeginSeqNum, self.EndSeqNum, self.SourceID),
            *(self.ProductID, self.ChannelID, status.value),
        )


def read_request(message: bytes) -> Request:
    layout = _LAYOUTS.get(messages.type_of(message))
    if layout is None or layout.size != len(message):
        return Request()
    names = (field.name for field in layout.fields)
    return Request(layout, **dict(zip(names, layout.unpack(message), strict=True)))  # type: ignore[arg-type]


class Requests:
    def __init__(self, feeds: list[Feed], directory: Directory, now_ns: Callable[[], int]) -> None:
        self._feeds = {feed.product: feed for feed in feeds}
        self._directory = directory
        self._now_ns = now_ns
        self.used: dict[bytes, Counter[str]] = {}
        """By SourceID, what it has done today."""
        self.waiting: deque[Iterator[int]] = deque()
        """In the order of asking. Each yields after every packet."""

    def start_day(self) -> None:
        self.used.clear()
        self.waiting.clear()

    def account(self, request: Request) -> Counter[str] | None:
        """None if its SourceID is not valid, or one too many."""
        known = request.SourceID in self.used or len(self.used) < MOST_SOURCES
        if not (known and request.has_source):
            return None
        return self.used.setdefault(request.SourceID, Counter())

    def take(self, request: Request) -> Status:
        used, feed = self.account(request), self._feeds.get(request.ProductID)
        if request.layout is None or request.RetransmitMethod:
            return Status.BAD_MESSAGE
        if used is None:
            return Status.BAD_SOURCE
        if feed is None:
            return Status.BAD_PRODUCT
        channel = feed.channels.get(request.ChannelID)
        if channel is not None and request.layout is messages.RETRANSMISSION_REQUEST:
            return self._take_range(feed, channel, request, used)
        if channel is not feed.channel:
            return Status.BAD_CHANNEL
        return self._take_refresh(feed, request, used)

    def _take_range(
        self, feed: Feed, channel: Channel, request: Request, used: Counter[str]
    ) -> Status:
        first, last = request.BeginSeqNum, request.EndSeqNum
        if not 0 < first <= last < first + LONGEST_RANGE:
            return Status.BAD_RANGE
        if first < channel.first_retained:
            return Status.TOO_OLD
        if not self._spend(used, "retransmissions"):
            return Status.TOO_MANY_REQUESTS
        self.waiting.append(_retransmit(feed, channel, first, last))
        return Status.ACCEPTED

    def _take_refresh(self, feed: Feed, request: Request, used: Counter[str]) -> Status:
        """NYSE has no status for an unknown SymbolIndex, so it gets that of a bad message."""
        mappings = request.layout is messages.MAPPING_REQUEST
        symbol = self._directory.symbol_at(request.SymbolIndex) if request.SymbolIndex else None
        if request.SymbolIndex and symbol is None:
            return Status.BAD_MESSAGE
        wildcard = [] if symbol else ["all mappings" if mappings else "all books"]
        if not self._spend(used, "refreshes", *wildcard):
            return Status.TOO_MANY_REFRESHES
        answer = self._mappings if mappings else self._books
        self.waiting.append(_refresh(feed, answer(feed, symbol)))
        return Status.ACCEPTED

    def _spend(self, used: Counter[str], *quotas: str) -> bool:
        if len(self.waiting) >= MOST_WAITING or any(used[each] >= QUOTAS[each] for each in quotas):
            return False
        used.update(quotas)
        return True

    def _securities(self, symbol: str | None) -> Iterator[Security]:
        for each in [symbol] if symbol else self._directory.symbols():
            if security := self._directory.announced(each, self._now_ns()):
                yield security

    def _mappings(self, feed: Feed, symbol: str | None) -> Iterator[tuple[Delivery, list[bytes]]]:
        mappings = (security.mapping() for security in self._securities(symbol))
        loads = iter(lambda: list(islice(mappings, _MAPPINGS_IN_A_PACKET)), [])
        for delivery, load in _flagged(loads):
            yield Delivery.ONLY_REFRESH if symbol else delivery, load

    def _books(self, feed: Feed, symbol: str | None) -> Iterator[tuple[Delivery, list[bytes]]]:
        """Each symbol is as of the moment when its turn comes (5.1.9, point 7)."""
        books = (feed.refresh(each, self._now_ns()) for each in self._securities(symbol))
        for delivery, loads in _flagged(books):
            alone = Delivery.PART_OF_REFRESH if len(loads) > 1 else Delivery.ONLY_REFRESH
            yield from ((alone if symbol else delivery, load) for load in loads)


def _flagged(items: Iterable[_Item]) -> Iterator[tuple[Delivery, _Item]]:
    """Section 7.4.3. The only one is the end."""
    delivery, rest = Delivery.START_OF_REFRESH, iter(items)
    item = next(rest, None)
    while item is not None:
        following = next(rest, None)
        yield Delivery.END_OF_REFRESH if following is None else delivery, item
        delivery, item = Delivery.PART_OF_REFRESH, following


def _refresh(feed: Feed, loads: Iterator[tuple[Delivery, list[bytes]]]) -> Iterator[int]:
    for delivery, load in loads:
        feed.pack()  # A refresh must not overtake the messages that it is as of.
        feed.post(Line.REFRESH, feed.refresh_packet(delivery, load))
        yield 1


def _retransmit(feed: Feed, channel: Channel, first: int, last: int) -> Iterator[int]:
    for packet in channel.retransmission(first, last):
        feed.post(Line.RETRANSMISSION, packet)
        yield 1
