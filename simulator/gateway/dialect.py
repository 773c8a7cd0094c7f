"""All that differs between dialects. The gateway is the same for each."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Final

from simulator.config import SessionConfig
from simulator.fix.conventions import Conventions, Credentials
from simulator.fix.dictionary import Dictionary
from simulator.gateway.fields import Fields, exchange_dictionary
from simulator.gateway.orders.reports import cancel_reject, execution_report
from simulator.gateway.orders.requests import READERS, Reader
from simulator.model.events import CancelRejected, OrderReport


@dataclass(frozen=True, slots=True)
class Choices:
    """What a Logon asks for. It holds until the connection ends."""

    settings: Mapping[str, str] = field(default_factory=dict)
    """Keys of `SessionConfig`, with values that take the place of its own."""
    priority_updates: bool = False


@dataclass(frozen=True, slots=True)
class Dialect:
    dictionary: Callable[[], Dictionary]
    conventions: Callable[[SessionConfig, Credentials], Conventions]
    choices: Callable[[Fields], Choices]
    readers: Mapping[str, Reader]
    execution_report: Callable[[OrderReport], str]
    cancel_reject: Callable[[CancelRejected], str]


FIX42: Final = Dialect(
    dictionary=exchange_dictionary,
    conventions=lambda _, credentials: Conventions(credentials),
    choices=lambda _: Choices(),
    readers=READERS,
    execution_report=execution_report,
    cancel_reject=cancel_reject,
)
