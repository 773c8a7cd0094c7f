"""What one client may cost the exchange, as users write it."""

from typing import Annotated, Final, Literal, Protocol, TypeAlias

from pydantic import Field

from simulator.config.fields import MAX_SIZE, WHOLE, Count, Strict
from simulator.model.commands import CommandError
from simulator.model.setup import MAX_OPEN_ORDERS

_MIB: Final = 1 << 20

_Bytes: TypeAlias = Annotated[int, Field(ge=1024, le=1 << 40), WHOLE]
_Seconds: TypeAlias = Annotated[float, Field(gt=0, le=86_400, allow_inf_nan=False)]


class Names(Protocol):
    def __contains__(self, name: object, /) -> bool: ...
    def __len__(self) -> int: ...


class LimitsConfig(Strict):
    message_bytes: _Bytes = Field(
        default=65_536, description="The largest BodyLength(9). A larger message gets a Logout."
    )
    message_fields: Annotated[int, Field(ge=32, le=MAX_SIZE), WHOLE] = Field(
        default=10_000, description="The most fields in a message. More get a Reject (35=3)."
    )
    group_entries: Count = Field(
        default=5_000, description="The most entries in a repeating group. More get a Reject."
    )
    identifier_length: Annotated[int, Field(ge=64, le=MAX_SIZE), WHOLE] = Field(
        default=256,
        description="The most characters in a ClOrdID, account, symbol, request ID or other name"
        " that is kept. More get a Reject. Over HTTP the limit is always 256.",
    )
    fix_connections: Count = Field(
        default=2_000,
        description="The most FIX connections. Beyond it, the oldest that has not logged on is"
        " closed, which may be the new one.",
    )
    connections_before_logon: Count = Field(
        default=500,
        description="The most FIX connections that have not logged on. Beyond it, the oldest is"
        " closed.",
    )
    logon_seconds: _Seconds = Field(
        default=10,
        description="The time allowed for a TLS handshake, and then for a Logon. A slower client"
        " is disconnected.",
    )
    queued_input_messages: Count = Field(
        default=10_000,
        description="The most messages held behind a sequence gap. More get a Logout.",
    )
    queued_input_bytes: _Bytes = Field(
        default=8 * _MIB,
        description="The most bytes held behind a sequence gap. More get a Logout.",
    )
    queued_output_bytes: _Bytes = Field(
        default=32 * _MIB,
        description="The most output that a client may leave unread before it is disconnected. It"
        " can log on again and ask for a resend.",
    )
    open_orders: Count = Field(
        default=MAX_OPEN_ORDERS,
        description="The most open orders in a session. More are rejected with"
        " `TOO_MANY_OPEN_ORDERS`, but cancels and replaces still work. Each side of a"
        " quote counts, though a quote is never refused.",
    )
    subscriptions: Count = Field(
        default=10_000,
        description="The most subscriptions in a session, counted separately for 35=V, 35=e and"
        " 35=g. A 35=V counts once for each symbol. More get a 35=Y with `281=2`, or a"
        " 35=j.",
    )
    http_connections: Count = Field(
        default=256,
        description="The most HTTP connections. More get a 503, and beyond twice as many they are"
        " closed at once.",
    )
    http_request_seconds: _Seconds = Field(
        default=30,
        description="The time allowed for sending a whole HTTP request. A slower client is"
        " disconnected.",
    )
    http_body_bytes: _Bytes = Field(
        default=_MIB, description="The largest HTTP request body. A larger one gets a 413."
    )
    members: Count = Field(
        default=10_000,
        description="No member is added beyond this many. The control API answers 409, and"
        " `accept_any` refuses the Logon.",
    )
    sessions: Count = Field(
        default=10_000,
        description="No session is added beyond this many. The control API answers 409, and"
        " `accept_any` refuses the Logon.",
    )
    instruments: Count = Field(
        default=100_000,
        description="No instrument is added beyond this many, with a chain counting as one. The"
        " control API answers 409, and `accept_any` leaves the symbol unknown.",
    )

    def require_room(
        self, what: Literal["members", "sessions", "instruments"], name: str, known: Names
    ) -> None:
        """One that exists can always be redefined."""
        most: int = getattr(self, what)
        if name not in known and len(known) >= most:
            raise CommandError(
                f"{name} cannot be added: there may be {most} {what} (limits.{what})"
            )
