"""Market-data subscriptions, and their snapshots (35=W) and updates (35=X)."""

from collections.abc import Iterable, Iterator
from typing import Final

from simulator.exchange.clock import MarketClock
from simulator.fix import msg_types, tags
from simulator.fix.message import Message
from simulator.gateway.client import Client
from simulator.gateway.feeds.md_entries import EntryWriter
from simulator.gateway.feeds.md_requests import RejectedError, Rejection, Wanted, too_many
from simulator.gateway.feeds.security_status import SecurityStatusService
from simulator.gateway.feeds.subscriptions import SUBSCRIBE, UNSUBSCRIBE, Subscriptions
from simulator.gateway.long_answers import MAX_WAITING, LongAnswers
from simulator.gateway.options.cube_notices import cube_notice
from simulator.model.events import CubeChanged, MarketEvent
from simulator.publisher.book_view import BookView
from simulator.publisher.entries import Action, Entry, Kind
from simulator.publisher.publisher import Publisher

_FULL_REFRESH: Final = "0"
_WORK_PER_SERIES: Final = 5
"""Giving a series its core is about as much work as sending so many messages."""


class _Request:
    def __init__(self, client: Client, message: Message, wanted: Wanted) -> None:
        self.client = client
        self.message = message
        self.wanted = wanted
        self.route = client.route()
        self.streams: list[_Stream] = []
        self.ended = False


class _Stream:
    """One symbol of one request."""

    def __init__(self, request: _Request, view: BookView) -> None:
        message = request.message
        self.view = view
        self.instrument = request.wanted.instruments[view.symbol]
        self._client = request.client
        self._route = request.route
        self._head = f"{request.route}262={message[tags.MD_REQ_ID]}\x01"
        self._full_refresh = message.get(tags.MD_UPDATE_TYPE) == _FULL_REFRESH
        self._writer = EntryWriter(view.symbol, self.instrument, message[tags.BEGIN_STRING])

    def send_snapshot(self, now_ns: int, new_trades: Iterable[Entry] = ()) -> None:
        entries = self._writer.snapshot(self.view.snapshot(new_trades), now_ns)
        body = f"{self._head}{self.instrument}{entries}"
        self._client.publish(msg_types.MARKET_DATA_SNAPSHOT_FULL_REFRESH, body)

    def send_changes(self, events: list[MarketEvent]) -> None:
        self._send_updates(events)
        if Kind.CUBE in self.view.kinds:
            for event in events:
                if type(event) is CubeChanged:
                    notice = cube_notice(event, self.instrument)
                    self._client.publish(msg_types.QUOTE_REQUEST, self._route + notice)

    def _send_updates(self, events: list[MarketEvent]) -> None:
        updates = self.view.updates(events)
        now_ns = events[-1].time_ns if events else self.view.now_ns
        if self._full_refresh:
            if self.view.lost_last_trade() or updates:
                new = (each.entry for each in updates if each.action is Action.NEW)
                self.send_snapshot(now_ns, (entry for entry in new if entry.kind is Kind.TRADE))
        elif updates:
            body = self._head + self._writer.updates(updates, now_ns)
            self._client.publish(msg_types.MARKET_DATA_INCREMENTAL_REFRESH, body)


class MarketDataService:
    def __init__(
        self, publisher: Publisher, status: SecurityStatusService, clock: MarketClock, limit: int
    ) -> None:
        self._publisher = publisher
        self._status = status
        self._clock = clock
        self.subscriptions: Subscriptions[_Request] = Subscriptions(limit, self._end)
        self._answers = LongAnswers()

    def request(self, client: Client, message: Message) -> None:
        """A request is granted whole or rejected whole."""
        request_id = message[tags.MD_REQ_ID]
        try:
            if message[tags.SUBSCRIPTION_REQUEST_TYPE] != UNSUBSCRIBE:
                self._serve(client, request_id, message)
            elif request_id in self.subscriptions.of(client):
                self.subscriptions.end(client, request_id)
            else:
                text = "there is no such subscription to end"
                raise RejectedError(Rejection.UNKNOWN_MD_REQ_ID, text)
        except RejectedError as error:
            body = f"{client.route()}262={request_id}\x01{error.fields}"
            client.publish(msg_types.MARKET_DATA_REQUEST_REJECT, body)

    def _serve(self, client: Client, request_id: str, message: Message) -> None:
        subscriptions = self.subscriptions
        if (client, request_id) in subscriptions.taken_ids:
            raise RejectedError(Rejection.DUPLICATE_MD_REQ_ID, "that subscription is still active")
        subscriptions.end(client, request_id)
        wanted = Wanted(client, message, self._publisher.exchange, subscriptions.limit)
        if wanted.roots and self._answers.is_full(client):
            text = f"{MAX_WAITING} requests are still being answered"
            raise RejectedError(Rejection.TOO_MANY_SUBSCRIPTIONS, text)
        request = _Request(client, message, wanted)
        subscribing = message[tags.SUBSCRIPTION_REQUEST_TYPE] == SUBSCRIBE
        if subscribing:
            held = sum([len(each.wanted.instruments) for each in subscriptions.of(client).values()])
            if held + len(wanted.instruments) > subscriptions.limit:
                raise too_many(subscriptions.limit)
            subscriptions.add(client, request_id, request)
        if wanted.roots:
            self._answers.send(client, self._begin(request, subscribing))
        else:
            sum(self._begin(request, subscribing))

    def _begin(self, request: _Request, subscribing: bool) -> Iterator[int]:
        """An option root may have thousands of series, so this yields after each symbol."""
        publisher, wanted = self._publisher, request.wanted
        for symbol in wanted.instruments:
            if request.ended or not publisher.lists(symbol):
                continue
            view = BookView(publisher, symbol, wanted.kinds, wanted.depth, wanted.by_order)
            stream = _Stream(request, view)
            stream.send_snapshot(self._clock.now_ns())
            if subscribing:
                request.streams.append(stream)
                head = request.route + stream.instrument
                self._status.follow(request.client, symbol, head)
                self._status.tell_of_halt(request.client, symbol, head)
                publisher.watch(symbol, stream.send_changes)
            else:
                view.close()
            yield _WORK_PER_SERIES

    def _end(self, client: Client, _: str, request: _Request) -> None:
        request.ended = True
        for stream in request.streams:
            self._publisher.unwatch(stream.view.symbol, stream.send_changes)
            self._status.unfollow(client, stream.view.symbol)
            stream.view.close()
