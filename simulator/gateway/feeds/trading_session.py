"""Trading session status (35=g and 35=h): the phase of the exchange as a whole."""

from typing import Final

from simulator.exchange.exchange import Exchange
from simulator.fix import msg_types, tags
from simulator.fix.codec import clean
from simulator.fix.message import Message
from simulator.fix.rejects import BusinessRejectReason
from simulator.gateway.client import Client
from simulator.gateway.feeds.filters import ONLY_SESSION, unmet_filter
from simulator.gateway.feeds.subscriptions import SUBSCRIBE, Subscriptions
from simulator.model.events import Event, MarketReset, StatusChanged
from simulator.model.market import Phase
from simulator.publisher.status_view import exchange_phase

# TradSesStatus(340)
_STATUS: Final = {Phase.HALTED: 1, Phase.OPEN: 2, Phase.CLOSED: 3, Phase.PRE_OPEN: 4}
_PRE_CLOSE: Final = 5
_REJECTED: Final = 6

_SIMULATED: Final = "339=2\x01"
"""TradSesMode(339). A client that asks for production is answered, and told the truth."""


class TradingSessionService:
    def __init__(self, exchange: Exchange, limit: int) -> None:
        self._exchange = exchange
        self.subscriptions: Subscriptions[str] = Subscriptions(limit, lambda _, __, ___: None)
        """The fields that begin each 35=h."""
        self._published = 0
        self._phase = Phase.OPEN
        self._seen = -1
        """The version of the unused instruments at which that phase was found."""

    def request(self, client: Client, message: Message) -> None:
        request_id = message[tags.TRAD_SES_REQ_ID]
        if not self.subscriptions.admit(client, message, request_id):
            return
        name = message.get(tags.TRADING_SESSION_ID) or ONLY_SESSION
        head = f"{client.route()}335={request_id}\x01336={name}\x01"
        if unmet := unmet_filter(message.fields):
            _refuse(client, message, head, unmet)
            return
        head += _SIMULATED if tags.TRAD_SES_MODE in message else ""
        self._published = self._status(afresh=True)
        self._send(client, head, unsolicited="N")
        if message[tags.SUBSCRIPTION_REQUEST_TYPE] == SUBSCRIBE:
            self.subscriptions.add(client, request_id, head)

    def review(self, events: list[Event]) -> None:
        """The MOC and LOC cut-off has no event, so this looks at the exchange itself."""
        if not self.subscriptions.by_client or self._exchange.schedule.behind.symbols:
            return
        afresh = self._exchange.listings.unused.version != self._seen
        afresh = afresh or any(type(each) in (StatusChanged, MarketReset) for each in events)
        if (status := self._status(afresh)) != self._published:
            self._published = status
            for client, requests in self.subscriptions.by_client.items():
                for head in requests.values():
                    self._send(client, head, unsolicited="Y")

    def _status(self, afresh: bool) -> int:
        exchange = self._exchange
        if afresh:
            self._phase, self._seen = exchange_phase(exchange), exchange.listings.unused.version
        phase = self._phase
        late = exchange.schedule.period is not None and exchange.schedule.period.past_cutoff
        if phase is Phase.OPEN and late and exchange.context.settings.scheduled:
            return _PRE_CLOSE
        return _STATUS[phase]

    def _send(self, client: Client, head: str, unsolicited: str) -> None:
        body = f"{head}325={unsolicited}\x01340={self._published}\x01"
        client.publish(msg_types.TRADING_SESSION_STATUS, body)


def _refuse(client: Client, message: Message, head: str, why: str) -> None:
    """Only since FIX 4.3 can a 35=h say that the request is rejected."""
    text = f"UNKNOWN_TRADING_SESSION: {why}"
    if message[tags.BEGIN_STRING] == "FIX.4.4":
        body = f"{head}325=N\x01340={_REJECTED}\x01567=1\x0158={clean(text)}\x01"
        client.publish(msg_types.TRADING_SESSION_STATUS, body)
    else:
        request_id = message[tags.TRAD_SES_REQ_ID]
        client.session.reject_business(message, BusinessRejectReason.OTHER, text, request_id)
