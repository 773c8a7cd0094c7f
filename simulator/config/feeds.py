"""Where NYSE's binary feeds go, as users write it."""

import re
from collections.abc import Iterator
from ipaddress import IPv4Address
from typing import Annotated, Final, Self, TypeAlias

from pydantic import BeforeValidator, Field, model_validator

from simulator.config.fields import WHOLE, Count, FileName, Strict, fail_at

_HOST_AND_PORT: Final = re.compile(r"([A-Za-z0-9_.-]{1,253}):([0-9]{1,5})")
_MAY_SHARE: Final = {"address", "retransmission", "refresh"}
"""DeliveryFlag tells these apart. The others repeat the feed's numbers, or have their own."""


def split_address(text: object) -> tuple[str, int]:
    parts = _HOST_AND_PORT.fullmatch(str(text))
    if parts is None or not 0 < int(parts[2]) <= 65_535:
        raise ValueError(
            f"{str(text)[:80]!r} is not an IPv4 address or a host name, with a port from 1 to"
            " 65535, such as 127.0.0.1:11001"
        )
    if re.fullmatch(r"[0-9.]+", parts[1]):
        _ip_address(parts[1])  # The resolver would take 10.1 for 10.0.0.1.
    return parts[1], int(parts[2])


def _ip_address(text: object) -> str:
    try:
        return str(IPv4Address(str(text)))
    except ValueError:
        raise ValueError(f"{str(text)[:80]!r} is not an IPv4 address") from None


FeedAddress: TypeAlias = Annotated[
    str, BeforeValidator(lambda text: "{}:{}".format(*split_address(text)))
]


class ChannelConfig(Strict):
    address: FeedAddress = Field(
        description="Where line A goes, as `HOST:PORT`. It may be multicast."
    )
    line_b: FeedAddress | None = Field(
        default=None, description="Where line B goes. It repeats line A."
    )
    retransmission: FeedAddress | None = Field(
        default=None, description="Where retransmissions go. The default is line A's address."
    )
    refresh: FeedAddress | None = Field(
        default=None, description="Where refreshes go. The default is line A's address."
    )


class IntegratedConfig(ChannelConfig):
    summary: FeedAddress | None = Field(
        default=None,
        description="Where Stock Summaries go, as channel 2. By default they go with the rest of"
        " the feed.",
    )


class FeedsConfig(Strict):
    integrated: IntegratedConfig | None = Field(
        default=None, description="The Integrated Feed, which shows each order."
    )
    bbo: ChannelConfig | None = Field(
        default=None, description="The feed of the best bid and offer."
    )
    request_port: Annotated[int, Field(ge=0, le=65_535), WHOLE] | None = Field(
        default=None, description="The TCP port of the request server, which is off by default."
    )
    pcap: FileName | None = Field(
        default=None, description="A file in which to record each packet."
    )
    multicast_ttl: Annotated[int, Field(ge=0, le=255), WHOLE] = Field(
        default=1, description="The time to live of multicast packets."
    )
    multicast_interface: Annotated[str, BeforeValidator(_ip_address)] | None = Field(
        default=None, description="The address of the interface that multicast leaves by."
    )
    retained_messages: Count = Field(
        default=1_000_000,
        description="At least this many of each channel's latest messages can be retransmitted.",
    )

    def addresses(self) -> Iterator[tuple[str, str, str]]:
        """Each with its feed and its key."""
        for name, feed in (("integrated", self.integrated), ("bbo", self.bbo)):
            yield from ((name, key, address) for key, address in feed or () if address)

    @model_validator(mode="after")
    def _check_addresses(self) -> Self:
        users: dict[str, tuple[str, str]] = {}
        for name, key, address in self.addresses():
            other, other_key = users.setdefault(address, (name, key))
            if other != name or not (key == other_key or {key, other_key} <= _MAY_SHARE):
                fail_at(
                    (name, key),
                    f"{address} is already that of feeds.{other}.{other_key}, and a reader could"
                    " not tell their sequence numbers apart",
                )
        return self
