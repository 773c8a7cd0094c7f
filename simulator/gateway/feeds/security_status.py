"""Security status (35=e and 35=f): phases, halts, bands, Short Sale Periods and imbalances."""

from typing import Final

from simulator.config import Feed
from simulator.exchange.clock import MarketClock
from simulator.fix import msg_types, tags
from simulator.fix.message import Message
from simulator.gateway.client import Client
from simulator.gateway.feeds.subscriptions import SUBSCRIBE, Subscriptions
from simulator.gateway.fields import RefusedError
from simulator.gateway.orders.reports import market_time
from simulator.gateway.symbols import echo_instrument, read_symbol
from simulator.model.events import MarketEvent
from simulator.model.market import INTERRUPTED, Auction, Imbalance, Phase
from simulator.model.prices import format_price
from simulator.publisher.publisher import Publisher
from simulator.publisher.status_view import Notice, StatusView

# SecurityTradingStatus(326)
_TRADING_STATUS: Final = {
    Phase.PRE_OPEN: 14,
    Phase.OPEN: 17,
    Phase.HALTED: 2,
    Phase.PAUSED: 2,
    Phase.CLOSED: 18,
}
_RESUME: Final = 3
_UNKNOWN: Final = 20
_MARKET_IMBALANCE: Final = {1: 7, -1: 8, 0: 12}
_CLOSING_IMBALANCE: Final = {1: 9, -1: 10, 0: 13}


class _Following:
    """One client's interest in one symbol, so that it hears each change once."""

    def __init__(self, client: Client, view: StatusView, head: str) -> None:
        self.holders = 0
        self.requests: dict[str, str] = {}
        """Its 35=e subscriptions: by SecurityStatusReqID, the fields that begin each 35=f."""
        self._client = client
        self._view = view
        self._head = head

    def send_changes(self, events: list[MarketEvent]) -> None:
        for notice in self._view.updates(events):
            for head in self.requests.values() or [self._head]:
                _send(self._client, head, notice, unsolicited="Y")


class SecurityStatusService:
    def __init__(self, publisher: Publisher, clock: MarketClock, limit: int) -> None:
        self._publisher = publisher
        self._clock = clock
        self._following: dict[tuple[Client, str], _Following] = {}
        self.subscriptions: Subscriptions[str] = Subscriptions(limit, self._end)
        """The symbol of each."""

    def request(self, client: Client, message: Message) -> None:
        request_id = message[tags.SECURITY_STATUS_REQ_ID]
        if self.subscriptions.admit(client, message, request_id):
            self._serve(client, request_id, message)

    def follow(self, client: Client, symbol: str, head: str) -> None:
        """Send the client the symbol's changes, until `unfollow` has been called as often."""
        following = self._following.get((client, symbol))
        if following is None:
            following = _Following(client, self._view(client, symbol), head)
            self._following[client, symbol] = following
            self._publisher.watch(symbol, following.send_changes)
        following.holders += 1

    def tell_of_halt(self, client: Client, symbol: str, head: str) -> None:
        """A halted book looks like a quiet one, so a new subscriber is told without asking."""
        if self._publisher.exchange.listings.phase(symbol) in INTERRUPTED:
            for notice in self._view(client, symbol).snapshot(self._clock.now_ns()):
                _send(client, head, notice, unsolicited="Y")

    def unfollow(self, client: Client, symbol: str) -> None:
        following = self._following[client, symbol]
        following.holders -= 1
        if not following.holders:
            del self._following[client, symbol]
            self._publisher.unwatch(symbol, following.send_changes)

    def _serve(self, client: Client, request_id: str, message: Message) -> None:
        instrument = echo_instrument(message.fields)
        subscription = f"{client.route()}324={request_id}\x01{instrument}"
        symbol = self._listed_symbol(message)
        if symbol is None:
            client.publish(msg_types.SECURITY_STATUS, f"{subscription}325=N\x01326={_UNKNOWN}\x01")
            return
        for notice in self._view(client, symbol).snapshot(self._clock.now_ns()):
            _send(client, subscription, notice, unsolicited="N")
        if message[tags.SUBSCRIPTION_REQUEST_TYPE] == SUBSCRIBE:
            self.follow(client, symbol, client.route() + instrument)
            self._following[client, symbol].requests[request_id] = subscription
            self.subscriptions.add(client, request_id, symbol)

    def _end(self, client: Client, request_id: str, symbol: str) -> None:
        del self._following[client, symbol].requests[request_id]
        self.unfollow(client, symbol)

    def _listed_symbol(self, message: Message) -> str | None:
        try:
            symbol = read_symbol(message.fields)
        except RefusedError:
            return None
        return symbol if self._publisher.lists(symbol) else None

    def _view(self, client: Client, symbol: str) -> StatusView:
        with_imbalances = client.config.feed is Feed.PROPRIETARY
        return StatusView(self._publisher.exchange, symbol, with_imbalances)


def _send(client: Client, head: str, notice: Notice, unsolicited: str) -> None:
    status = notice.status
    text = status.phase.name
    text += " LIMIT_STATE" if status.limit_state else ""
    text += " SHORT_SALE_PERIOD" if status.short_sale_period else ""
    if notice.imbalance is not None:
        news = _imbalance(notice.imbalance)
    else:
        news = f"326={_RESUME if notice.resumed else _TRADING_STATUS[status.phase]}\x01"
    if status.bands is not None:
        news += (
            f"332={format_price(status.bands.upper)}\x01333={format_price(status.bands.lower)}\x01"
        )
    body = f"{head}325={unsolicited}\x01336={text}\x01{news}60={market_time(notice.time_ns)}\x01"
    client.publish(msg_types.SECURITY_STATUS, body)


def _imbalance(imbalance: Imbalance) -> str:
    codes = _CLOSING_IMBALANCE if imbalance.auction is Auction.CLOSING else _MARKET_IMBALANCE
    buy, sell = imbalance.buy_size, imbalance.sell_size
    return (
        f"326={codes[(buy > sell) - (buy < sell)]}\x01330={buy}\x01331={sell}\x01"
        f"31={format_price(imbalance.reference_price)}\x01"
    )
