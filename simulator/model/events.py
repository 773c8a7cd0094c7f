"""Everything that the exchange says has happened. Events never change once made."""

from enum import StrEnum

from msgspec import Struct

from simulator.model.instruments import Instrument
from simulator.model.market import THIS_MARKET, Auction, Imbalance, MarketStatus, Side
from simulator.model.members import Owner
from simulator.model.membership import Membership
from simulator.model.orders import OrderStatus
from simulator.model.reasons import Reason, Refusal
from simulator.model.terms import OrderTerms, Prevented


class Event(Struct, frozen=True, tag=True, gc=False, omit_defaults=True):
    time_ns: int
    reason: Reason


class ReportKind(StrEnum):
    ACCEPTED = "accepted"
    REJECTED = "rejected"
    FILLED = "filled"
    CANCELLED = "cancelled"
    EXPIRED = "expired"
    REPLACED = "replaced"
    PENDING_CANCEL = "pending_cancel"
    PENDING_REPLACE = "pending_replace"
    DECREMENTED = "decremented"
    BUSTED = "busted"
    CORRECTED = "corrected"
    STATUS = "status"
    RECEIVED = "received"
    """A responder is keeping the order waiting for its first answer. The owner is not told."""
    DONE_FOR_DAY = "done_for_day"
    """A GTC order at the close. It stays open, with its status and its leaves."""
    RESTATED = "restated"
    """A GTC order at the start of a later day."""


class Liquidity(StrEnum):
    ADDED = "added"
    REMOVED = "removed"
    ROUTED = "routed"
    AUCTION = "auction"


class Fill(Struct, frozen=True, gc=False, omit_defaults=True):
    trade_id: int
    size: int
    price: int
    market: str
    liquidity: Liquidity
    corrects_exec_id: int = 0
    """On a bust or correction, the latest report of the fill that it changes."""
    scripted: bool = False
    """A trade with the house, which is on no feed."""

    @property
    def printed(self) -> bool:
        """Whether this exchange's feeds carry the trade."""
        return self.market == THIS_MARKET and not self.scripted


class OrderReport(Event, frozen=True):
    """A change that the order's owner is told of, with the order's state after it."""

    kind: ReportKind
    exec_id: int
    """Unique among reports, and 0 on a status report."""
    order_id: int
    """0 if there is no such order."""
    owner: Owner
    cl_ord_id: str
    terms: OrderTerms
    status: OrderStatus
    quantity: int
    """The order's size now, which a decrement or a bust makes lower than that of `terms`."""
    filled: int
    leaves: int
    notional: int
    pbb: int | None = None
    pbo: int | None = None
    fill: Fill | None = None
    orig_cl_ord_id: str = ""
    """Set when the report answers a cancel or replace request."""
    detail: str = ""
    code: int | None = None
    """A responder's choice of OrdRejReason(103)."""
    revision: int = 0
    prevented: Prevented | None = None
    """On a cancel or a decrement for STPC or STPD."""


class CancelRejected(Event, frozen=True):
    comp_id: str
    cl_ord_id: str
    orig_cl_ord_id: str
    replace: bool
    order_id: int
    """0 if there is no such order."""
    status: OrderStatus
    detail: str = ""
    code: int | None = None
    """A responder's choice of CxlRejReason(102)."""
    revision: int = 0


class BulkCancelAccepted(Event, frozen=True):
    comp_id: str
    cl_ord_id: str
    exec_id: int


class NoteKind(StrEnum):
    PRICED = "priced"
    ROUTED = "routed"
    RETURNED = "returned"
    REFILLED = "refilled"
    SETTER = "setter"
    ELECTED = "elected"
    """A stop order becomes a Market or a Limit Order. The note's price is what elected it."""


class OrderNote(Event, frozen=True):
    """A step in an order's story that no execution report tells."""

    kind: NoteKind
    order_id: int
    size: int
    price: int | None
    """The working price, or the price of a route."""
    display_price: int | None
    pbb: int | None
    pbo: int | None
    market: str = ""
    revision: int = 0


class MarketEvent(Event, frozen=True):
    """News of one symbol that a feed may carry."""

    symbol: str


class TradePrinted(MarketEvent, frozen=True):
    trade_id: int
    size: int
    price: int
    auction: Auction | None = None


class TradeAmended(MarketEvent, frozen=True):
    """A correction, or with a size of 0 a bust."""

    trade_id: int
    size: int
    price: int


class DepthChanged(MarketEvent, frozen=True):
    side: Side
    price: int
    size: int
    previous_size: int


class StatusChanged(MarketEvent, frozen=True):
    status: MarketStatus


class ImbalanceChanged(MarketEvent, frozen=True):
    imbalance: Imbalance


class LiquidityIdentifierChanged(MarketEvent, frozen=True):
    on: bool


class RetailIdentifierChanged(MarketEvent, frozen=True):
    side: Side
    on: bool


class CubeChanged(MarketEvent, frozen=True):
    """A CUBE Auction began or ended."""

    running: bool
    auction_id: str
    side: Side
    size: int
    price: int


class MarketReset(MarketEvent, frozen=True):
    """The symbol starts afresh: whatever was known of it no longer holds."""


class FirstUsed(Event, frozen=True):
    """An instrument has been given its core. Until now its changes of status had no events."""

    instrument: Instrument
    status: MarketStatus


class ProviderQuotingChanged(Event, frozen=True):
    """For the RLP's obligations only. No feed carries it."""

    symbol: str
    member: str
    side: Side
    quoting: bool


class MembershipChanged(Event, frozen=True):
    membership: Membership


class AssignmentChanged(Event, frozen=True):
    """An RLP gained or lost a security."""

    symbol: str
    member: str
    assigned: bool


class QuoteAnswered(Event, frozen=True):
    """The answer to a quote or a quote cancel. Its reason says whether it was taken."""

    comp_id: str
    quote_id: str
    detail: str = ""
    rejected: tuple[tuple[int, Refusal], ...] = ()
    """The refused entries of a mass quote, by place. It is taken if any entry is."""


class ExposureViolation(Event, frozen=True):
    """A trade that breaks Rule 935NY, which the settings allowed."""

    symbol: str
    member: str
    incoming_order_id: int
    resting_order_id: int
    size: int
    price: int
    rested_ns: int


class DayStarted(Event, frozen=True):
    """The calendar has rolled to the next trading day."""


class ExchangeReset(Event, frozen=True):
    """Every order and used ClOrdID is forgotten, and every symbol starts afresh."""
