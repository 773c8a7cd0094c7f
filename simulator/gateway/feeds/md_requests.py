"""What a market-data request (35=V) asks for, or why it is rejected."""

from enum import StrEnum
from typing import Final

from simulator.config import Feed
from simulator.exchange.calendar import date_at
from simulator.exchange.exchange import Exchange
from simulator.fix import tags
from simulator.fix.codec import clean, format_body
from simulator.fix.message import Message
from simulator.gateway.client import Client
from simulator.gateway.feeds.md_entries import KINDS
from simulator.gateway.feeds.security_definitions import naming_fields
from simulator.gateway.feeds.security_search import Search
from simulator.gateway.feeds.subscriptions import NO_FEED
from simulator.gateway.fields import Fields, RefusedError, quote
from simulator.gateway.symbols import (
    INSTRUMENT_TAGS,
    NO_SYMBOL,
    OPTION,
    SERIES_TAGS,
    echo_instrument,
    is_option,
    our_security_id,
    read_symbol,
    with_fix42_fields,
)
from simulator.model.reasons import Reason
from simulator.publisher.book_view import TOP_OF_BOOK
from simulator.publisher.entries import Kind

_PROPRIETARY_ONLY: Final = frozenset({Kind.RETAIL_IDENTIFIER, Kind.CUBE})  # Rule 107C(j)
_MOST_ROOTS: Final = 100
"""In one request, as each takes a search of all that is listed."""


class Rejection(StrEnum):
    """MDReqRejReason(281), which has no value for a request that nobody made."""

    UNKNOWN_SYMBOL = "0"
    DUPLICATE_MD_REQ_ID = "1"
    TOO_MANY_SUBSCRIPTIONS = "2"  # FIX calls it insufficient bandwidth.
    INSUFFICIENT_PERMISSIONS = "3"
    UNSUPPORTED_MARKET_DEPTH = "5"
    UNSUPPORTED_AGGREGATED_BOOK = "7"
    UNSUPPORTED_MD_ENTRY_TYPE = "8"
    UNKNOWN_MD_REQ_ID = ""


class RejectedError(Exception):
    def __init__(self, rejection: Rejection, text: str) -> None:
        code = rejection.value and f"281={rejection.value}\x01"
        self.fields = f"{code}58={rejection.name}: {clean(text)}\x01"


def too_many(limit: int) -> RejectedError:
    text = f"a session may have {limit}, counting each symbol of each request"
    return RejectedError(Rejection.TOO_MANY_SUBSCRIPTIONS, text)


class Wanted:
    """Raises RejectedError."""

    def __init__(self, client: Client, message: Message, exchange: Exchange, limit: int) -> None:
        self._client = client
        self._exchange = exchange
        self._limit = limit
        feed = client.config.feed
        if feed is Feed.NONE:
            raise RejectedError(Rejection.INSUFFICIENT_PERMISSIONS, NO_FEED)
        self.kinds = _kinds(message, feed)
        self.by_order = message.get(tags.AGGREGATED_BOOK) == "N"
        if self.by_order and feed is Feed.CONSOLIDATED:
            text = "the consolidated feed shows the quote, not single orders"
            raise RejectedError(Rejection.UNSUPPORTED_AGGREGATED_BOOK, text)
        self.depth = _depth(message, feed)
        self.instruments: dict[str, str] = {}
        """Each symbol with its fields: as the client wrote them, or else as its 35=d has them."""
        self.roots = 0
        for fields in message.group(tags.NO_RELATED_SYM):
            try:
                self._add({tags.BEGIN_STRING: message[tags.BEGIN_STRING], **fields})
            except RefusedError as error:
                raise RejectedError(Rejection.UNKNOWN_SYMBOL, error.refusal.detail) from None
        if not self.instruments:
            raise RejectedError(Rejection.UNKNOWN_SYMBOL, "the request names no symbol")

    def _add(self, fields: Fields) -> None:
        if _names_root(fields):
            self._add_series(fields)
        elif (symbol := read_symbol(fields)) in self._exchange.listings.instruments:
            self.instruments[symbol] = echo_instrument(fields)
        else:
            text = f"{Reason.UNKNOWN_SYMBOL.wording}: {symbol}"
            raise RejectedError(Rejection.UNKNOWN_SYMBOL, text)

    def _add_series(self, fields: Fields) -> None:
        self.roots += 1
        if self.roots > _MOST_ROOTS:
            text = f"a request may name {_MOST_ROOTS} option roots"
            raise RejectedError(Rejection.TOO_MANY_SUBSCRIPTIONS, text)
        terms = {tag: fields[tag] for tag in INSTRUMENT_TAGS if tag in fields}
        search = Search(terms, date_at(self._exchange.context.now_ns))
        sum(search.run(self._exchange.listings.instruments))
        if not search.total:
            text = f"no series of {fields[tags.SYMBOL]} matches the request"
            raise RejectedError(Rejection.UNKNOWN_SYMBOL, text)
        if len(self.instruments) + search.total > self._limit:
            raise too_many(self._limit)
        for series in search.found():
            named = self._client.dialect.security_definition(naming_fields(series))
            self.instruments.setdefault(series.symbol, format_body(named.items()))


def _names_root(fields: Fields) -> bool:
    """Whether it says that it means options, and leaves some of a series' terms open."""
    symbol = fields.get(tags.SYMBOL, NO_SYMBOL)
    if symbol == NO_SYMBOL or is_option(symbol) or our_security_id(fields):
        return False
    stated = with_fix42_fields(fields)
    return stated.get(tags.SECURITY_TYPE) == OPTION and not stated.keys() >= set(SERIES_TAGS)


def _kinds(message: Message, feed: Feed) -> frozenset[Kind]:
    codes = [entry[tags.MD_ENTRY_TYPE] for entry in message.group(tags.NO_MD_ENTRY_TYPES)]
    unknown = [quote(tags.MD_ENTRY_TYPE, code) for code in codes if code not in KINDS]
    if unknown or not codes:
        fault = unknown[0] if unknown else "the request names no MDEntryType(269)"
        text = f"{fault}; each must be one of {' '.join(KINDS)}"
        raise RejectedError(Rejection.UNSUPPORTED_MD_ENTRY_TYPE, text)
    kinds = frozenset(KINDS[code] for code in codes)
    return kinds - _PROPRIETARY_ONLY if feed is Feed.CONSOLIDATED else kinds


def _depth(message: Message, feed: Feed) -> int:
    depth = int(message[tags.MARKET_DEPTH])
    if depth < 0:
        asked = quote(tags.MARKET_DEPTH, str(depth))
        raise RejectedError(Rejection.UNSUPPORTED_MARKET_DEPTH, f"{asked} is below zero")
    return TOP_OF_BOOK if feed is Feed.CONSOLIDATED else depth
