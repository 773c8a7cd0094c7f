"""The subscriptions that one type of request has made, by client and by the request's id."""

from collections.abc import Callable
from typing import Final, Generic, TypeVar

from simulator.config import Feed
from simulator.fix import tags
from simulator.fix.message import Message
from simulator.fix.rejects import BusinessRejectReason
from simulator.gateway.client import Client

_Entry = TypeVar("_Entry")

# SubscriptionRequestType(263); its other value asks for a snapshot alone.
SUBSCRIBE: Final = "1"
UNSUBSCRIBE: Final = "2"

NO_FEED: Final = "this session has no market-data feed"


class Subscriptions(Generic[_Entry]):
    def __init__(self, limit: int, on_end: Callable[[Client, str, _Entry], None]) -> None:
        self.limit = limit
        self.by_client: dict[Client, dict[str, _Entry]] = {}
        self.taken_ids: set[tuple[Client, str]] = set()
        """Those given since the last reset. An older one carries on, until its id is used again."""
        self._on_end = on_end

    def of(self, client: Client) -> dict[str, _Entry]:
        return self.by_client.get(client, {})

    def add(self, client: Client, request_id: str, entry: _Entry) -> None:
        self.by_client.setdefault(client, {})[request_id] = entry
        self.taken_ids.add((client, request_id))

    def end(self, client: Client, request_id: str) -> None:
        """If there is such a subscription."""
        if request_id in self.of(client):
            self.taken_ids.discard((client, request_id))
            self._on_end(client, request_id, self.by_client[client].pop(request_id))

    def forget(self, client: Client) -> None:
        for request_id in list(self.of(client)):
            self.end(client, request_id)
        self.by_client.pop(client, None)

    def admit(self, client: Client, request: Message, request_id: str) -> bool:
        """Refuse a status request with a 35=j, or free its id. True if it is to be answered."""
        kind, reason = request[tags.SUBSCRIPTION_REQUEST_TYPE], BusinessRejectReason.OTHER
        if client.config.feed is Feed.NONE:
            text = f"INSUFFICIENT_PERMISSIONS: {NO_FEED}"
        elif kind == UNSUBSCRIBE and request_id not in self.of(client):
            reason = BusinessRejectReason.UNKNOWN_ID
            text = "UNKNOWN_ID: there is no such subscription"
        elif kind != UNSUBSCRIBE and (client, request_id) in self.taken_ids:
            text = "DUPLICATE_ID: that subscription is still active"
        elif kind == SUBSCRIBE and len(self.of(client)) >= self.limit:
            text = f"TOO_MANY_SUBSCRIPTIONS: a session may have {self.limit} of this kind"
        else:
            self.end(client, request_id)
            return kind != UNSUBSCRIBE
        client.session.reject_business(request, reason, text, request_id)
        return False
