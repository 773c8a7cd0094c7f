"""The stored form of the state, which every later release must read.

Whatever changes in place has a record here, so that the live classes are free to change. Values
that never change (terms, definitions, commands, events) are stored under their field names. A
record may gain a last field with a default. tests/journal/test_format.py holds everything else.

Records are JSON, because notionals and the steady clock outgrow MessagePack's integers.
"""

from datetime import date
from typing import Any, Final, TypeAlias

from msgspec import Struct

from simulator.model.chains import OptionChain
from simulator.model.commands import EndNotice, EndQuotingDay, ExpireSeries, ReviewPilots
from simulator.model.events import ExposureViolation, OrderReport
from simulator.model.exposure import Exposure
from simulator.model.idle import Cohort
from simulator.model.instruments import Instrument
from simulator.model.market import AwayQuote, Imbalance, Period, Phase, PriceBands, Side
from simulator.model.members import Block, Member, Owner, Role, Trader
from simulator.model.membership import Membership
from simulator.model.orders import OrderStatus
from simulator.model.responders import Script, Standing
from simulator.model.setup import Settings, Setup
from simulator.model.terms import OrderTerms, Prevented, Request

FORMAT: Final = 2


class Record(Struct, array_like=True, gc=False):
    pass


class PortionRecord(Record):
    size: int
    time: int
    time_ns: int
    working: int
    display: int
    shown: int
    shown_time: int
    stands: bool
    """Not read."""
    keeps_price: bool
    """`Portion.shown_above_nbb`."""
    setter_size: int
    """The shares for which it has a setter's priority."""
    held: bool
    """In an option series, whether it is kept from its limit."""
    gave_way: bool = False


class OrderRecord(Record):
    order_id: int
    cl_ord_id: str
    owner: Owner
    terms: OrderTerms
    quantity: int
    filled: int
    notional: int
    collar: int | None
    portions: list[PortionRecord]
    away: int
    refused_quotes: tuple[int, ...]
    request: Request | None
    ending: str | None
    """A reason's code, which a later release need not know."""
    ended: OrderStatus | None
    exposure: Exposure | None = None
    revision: int = 0
    prevented: Prevented | None = None


class WheelRecord(Record):
    seats: list[str]
    pointer: str


class AwayRecord(Record):
    serial: int
    quote: AwayQuote
    rank: int
    size: int
    fillable: int
    tried: bool


class AwayMarketsRecord(Record):
    serial: int
    bids: list[AwayRecord]
    offers: list[AwayRecord]


class RouteRecord(Record):
    order_id: int
    market: str
    quote_serial: int
    price: int
    size: int
    filled: int
    due_ns: int


class BandsRecord(Record):
    current: PriceBands | None
    automatic: bool
    doubled: bool
    reference: int
    reference_ns: int
    limit_state_ns: int | None


class BookSideRecord(Record):
    retail_identifier: bool
    providers: dict[str, bool]
    """Each RLP that has had an RPI here, and whether it is quoting."""
    discretionary: WheelRecord | None


class EquityRecord(Record, tag="equity"):
    phase: Phase
    previous_close: int
    last_sale: int
    last_sale_plus: bool
    short_sale_days: int
    bands: BandsRecord
    past_cutoff: bool
    reopens_ns: int | None
    imbalance: Imbalance | None
    liquidity_identifier: bool
    bids: BookSideRecord
    offers: BookSideRecord
    offsetting_side: Side | None = None
    awaits_close: bool = False


class CubeRecord(Record):
    agency: OrderRecord
    contra: OrderRecord
    auto_match: bool
    ends_ns: int
    nbbo_at_start: int


class SeriesRecord(Record, tag="series"):
    phase: Phase
    quotes: dict[str, list[int]]
    """The OrderIDs of the open sides of each session's quote."""
    cube: CubeRecord | None
    cubes_started: int
    own_phase: Phase | None = None
    """None stands for `phase`."""
    stock_halted: bool = False
    stopped_ns: int = 0
    stopped_at_ns: int | None = None
    """These two are the clock on which Rule 935NY's second is measured."""


class ClockRecord(Record):
    market_ns: int
    wall_ns: int
    frozen: bool
    speed: tuple[int, int]


class ExchangeRecord(Record):
    clock: ClockRecord
    now_ns: int
    steady_ns: int
    arrivals: int
    order_id: int
    exec_id: int
    trade_id: int
    day: int
    """Counts the new days and resets, at each of which ClOrdIDs may be used again."""
    trades_before: int
    period: Period | None
    period_ends_ns: int | None
    agenda: list[tuple[EndNotice | EndQuotingDay | ReviewPilots | ExpireSeries, int]]
    suspended: list[str]


class UnusedRecord(Record):
    period: Period
    cohorts: list[Cohort]


class AssignmentRecord(Record):
    member: str
    symbol: str
    start_ns: int
    end_ns: int | None


class NumbersRecord(Record):
    generation: int
    """Counts the times that the numbers have started again."""
    next_in: int
    next_out: int
    for_new_day: list[tuple[str, str]] | None
    chosen: dict[str, str]
    """The settings that the present Logon chose, such as cancel-on-disconnect."""


class SessionRecord(Record):
    definition: dict[str, Any]
    configured: dict[str, Any] | None
    """As the configuration had it, or None for a session that was added while running."""
    had_password: bool
    removed: bool = False
    """A configured session that the operator has removed keeps its record."""


KINDS: Final[dict[str, tuple[Any, Any]]] = {
    "exchange": (None, ExchangeRecord),
    "setup": (None, Setup),
    "settings": (None, Settings),
    "instrument": (str, Instrument),
    "chain": (str, OptionChain),
    "removed_series": (str, bool),
    "unused": (None, UnusedRecord),
    "cohort": (str, int),
    "behind": (str, int),
    "core": (str, EquityRecord | SeriesRecord),
    "away": (str, AwayMarketsRecord),
    "routes": (str, list[RouteRecord]),
    "wheel": (tuple[str, Side, int, int], WheelRecord),
    "band_trade": (tuple[str, int], tuple[int, int]),
    "violation": (tuple[str, int], ExposureViolation),
    "amended": (int, bool),
    "member": (str, Member),
    "definition": (str, Member),
    "block": (Block, bool),
    "trader": (str, Trader),
    "membership": (tuple[str, Role], Membership),
    "assignment": (int, AssignmentRecord),
    "quoted": (tuple[str, str, Side, date], int),
    "quoting_since": (tuple[str, str, Side], int),
    "ilo_report": (tuple[str, int], OrderReport),
    "ilos_dropped": (str, int),
    "responder": (int, Standing),
    "last_responder": (None, int),
    "script": (int, Script),
    "messages_before": (None, int),
    "acceptor": (None, str),
    "session": (str, SessionRecord),
    "numbers": (str, NumbersRecord),
}
"""Each kind of item in the state, with the types of its key and its value."""

SURVIVE_RESET: Final = (
    "acceptor",
    "session",
    "numbers",
    "messages_before",
    "setup",
    "instrument",
    "chain",
)

Item: TypeAlias = tuple[str, bytes, bytes | None]
"""A kind, a key, and the new value or None to delete it."""


Name: TypeAlias = tuple[int, str, str, int]
"""A ClOrdID's use: day, SenderCompID, ClOrdID and OrderID."""

Frames: TypeAlias = dict[str, tuple[int, list[tuple[int, bytes]]]]
"""By SenderCompID: the generation of its numbers, and its resendable messages.

Those are in runs, each under the number of its last message. In format 1 a run is one message.
"""


class Traffic(Record):
    """One read from a connection, or one write to it. MessagePack."""

    comp_id: str
    first_id: int
    last_id: int
    """The ids that are set aside for its messages."""
    time: float
    inbound: bool
    data: bytes


class Batch(Record):
    """Some commands, and all that they did. MessagePack, around JSON."""

    log: bytes
    """A line `[time, command]` for each command, then a line for each of its events."""
    reset: bool
    orders: dict[int, bytes | None]
    """Every order that it touched: None for one that has finished."""
    items: list[Item]
    names: list[Name]
    last_trade_id: int
    """0 if it made no trade."""
    frames: Frames
    wire: tuple[Traffic, ...] = ()


class Keys(Record):
    """The index entries that lead to a block, and go when it goes. MessagePack."""

    orders: list[int]
    names: list[Name]
    last_trade_id: int
    sent: list[tuple[str, int, int]]
    """For each session with messages in it: SenderCompID, generation and the last number."""
    wire: tuple[tuple[str, int], ...] = ()
    """For each session with traffic in it: SenderCompID and the last id."""
