"""Everything that can change the exchange: the same commands always give the same events."""

from msgspec import Struct

from simulator.model.chains import OptionChain
from simulator.model.instructions import Instruction
from simulator.model.instruments import Instrument
from simulator.model.market import AwayQuote, Phase, PriceBands, Side
from simulator.model.members import Member, Role, Trader
from simulator.model.membership import Action
from simulator.model.reasons import Reason, Refusal
from simulator.model.responders import Responder, Tags
from simulator.model.setup import Settings
from simulator.model.terms import OrderTerms


class CommandError(Exception):
    """An operator's command that cannot be carried out. Nothing has changed."""


class NotFoundError(CommandError):
    """The command names a symbol, member, order or trade that does not exist."""


class Command(Struct, frozen=True, tag=True, omit_defaults=True):
    pass


# A member's requests. One that cannot be taken is answered with an event, never an error.


class NewOrder(Command, frozen=True):
    comp_id: str
    cl_ord_id: str
    terms: OrderTerms
    refusal: Refusal | None = None
    """A fault that the gateway found. The exchange still answers, so that it is on record."""
    possible_resend: bool = False
    tags: Tags | None = None
    """Those of its FIX fields that responders ask about. With None, no responder may take it."""
    reuses_ids: bool = False
    """Whether the ClOrdID need only differ from those that open orders have now."""


class CancelOrder(Command, frozen=True):
    comp_id: str
    cl_ord_id: str
    orig_cl_ord_id: str
    symbol: str
    side: Side
    refusal: Refusal | None = None
    reuses_ids: bool = False


class ReplaceOrder(Command, frozen=True):
    comp_id: str
    cl_ord_id: str
    orig_cl_ord_id: str
    terms: OrderTerms
    refusal: Refusal | None = None
    reuses_ids: bool = False


class CancelInBulk(Command, frozen=True):
    """Cancel a session's orders, or its MPID's, and perhaps block or unblock the MPID."""

    comp_id: str
    cl_ord_id: str
    """Empty when the cause is a disconnection, and no request."""
    times_in_force: tuple[Instruction, ...]
    """An order is cancelled if it has one of these."""
    whole_mpid: bool = False
    mpid: str = ""
    """The MPID or RLP mnemonic that the request names, if it names one."""
    symbol: str | None = None
    side: Side | None = None
    block: bool | None = None
    refusal: Refusal | None = None
    quiet: bool = False
    """Whether an order that may not be cancelled now is passed over without a reject."""
    only: frozenset[int] | None = None
    """If given, an order must also have one of these ids."""
    acknowledged: bool = False
    """Whether a `BulkCancelAccepted` comes before the cancels."""


class QueryOrder(Command, frozen=True):
    comp_id: str
    cl_ord_id: str
    terms: OrderTerms
    """What the request says of the order, for the answer if there is no such order."""


class SubmitQuote(Command, frozen=True):
    """An options market maker's quote. It takes the place of the session's last in the series."""

    comp_id: str
    quote_id: str
    symbol: str
    sides: tuple[OrderTerms, ...]
    """The bid, the offer or both, each a Day Limit Order with `Instruction.QUOTE`."""
    refusal: Refusal | None = None


class QuoteEntry(Struct, frozen=True, gc=False, omit_defaults=True):
    """One series of a mass quote. Its id is the ClOrdID of its sides."""

    entry_id: str
    symbol: str
    sides: tuple[OrderTerms, ...] = ()
    refusal: Refusal | None = None
    withdraws: bool = False


class MassQuote(Command, frozen=True):
    """Quotes in many series, which take effect in turn. One that is refused holds up no other."""

    comp_id: str
    quote_id: str
    entries: tuple[QuoteEntry, ...]


class CancelQuotes(Command, frozen=True):
    comp_id: str
    quote_id: str
    symbols: tuple[str, ...] | None = None
    """Series, or roots for all their series. None cancels all the session's quotes."""


class NewCross(Command, frozen=True):
    """A paired order. Both sides carry `Instruction.CUBE`, or both `Instruction.CROSS`."""

    agency: NewOrder
    contra: NewOrder
    auto_match: bool = False


# The operator's commands. One that cannot be carried out raises CommandError.


class Tick(Command, frozen=True):
    """Nothing but the passing of time."""

    later: tuple[str, ...] = ()
    """If this sets the clock back, or a part of the day or RLPs' quoting ends at this very time,
    these symbols wait for `MoveSymbols`."""


class MoveSymbols(Command, frozen=True):
    """Bring those of these symbols that are waiting into the present part of the day."""

    symbols: tuple[str, ...]


class Reset(Command, frozen=True):
    pass


class ChangeSettings(Command, frozen=True):
    settings: Settings
    later: tuple[str, ...] = ()
    """If this restarts the schedule, these symbols wait for `MoveSymbols`."""


class DefineMember(Command, frozen=True):
    member: Member


class ChangeMembership(Command, frozen=True):
    """One step in a member's RMO or RLP status. An RLP keeps the terms that are left out."""

    member: str
    role: Role
    action: Action
    symbols: frozenset[str] | None = None
    mnemonic: str | None = None


class BarFromProgram(Command, frozen=True):
    member: str
    barred: bool


class DefineTrader(Command, frozen=True):
    trader: Trader


class DefineInstrument(Command, frozen=True):
    """List an instrument, or start afresh one that has no open orders."""

    instrument: Instrument


class RemoveInstrument(Command, frozen=True):
    symbol: str


class DefineChain(Command, frozen=True):
    """List a root's chain, in place of any that it has. A series that is unchanged trades on."""

    chain: OptionChain


class RemoveChain(Command, frozen=True):
    root: str


class RemoveTrader(Command, frozen=True):
    comp_id: str


class RemoveMember(Command, frozen=True):
    name: str


class AddResponder(Command, frozen=True):
    responder: Responder
    replaces: int | None = None
    """The responder whose id and turn it takes."""


class RemoveResponders(Command, frozen=True):
    responder_id: int | None = None
    """None stands for all."""


class ConfigureResponders(Command, frozen=True):
    """Take the place of those that an earlier configuration had."""

    responders: tuple[Responder, ...]
    before: tuple[Responder, ...] = ()
    """Those that it had. One that is in both goes on as it is, or stays deleted."""


class SetAwayQuotes(Command, frozen=True):
    symbol: str
    quotes: tuple[AwayQuote, ...]


class SetPhase(Command, frozen=True):
    symbol: str
    phase: Phase
    price: int | None = None
    on_quote: bool = False


class SetPriceBands(Command, frozen=True):
    """Fix the bands, hand them to the automatic calculation, or with neither remove them."""

    symbol: str
    bands: PriceBands | None = None
    automatic: bool = False


class SetShortSalePeriod(Command, frozen=True):
    symbol: str
    active: bool


class SuspendSymbol(Command, frozen=True):
    """Take a symbol out of trading, with its book as it is, after an internal error."""

    symbol: str


class RestoreSymbol(Command, frozen=True):
    symbol: str


class CancelUnsolicited(Command, frozen=True):
    comp_id: str
    cl_ord_id: str
    reason: Reason = Reason.CANCELLED_BY_OPERATOR


class ExecuteManually(Command, frozen=True):
    """Trade a Floor broker's manual interest with the book."""

    comp_id: str
    cl_ord_id: str


class FillOrder(Command, frozen=True):
    """A scripted fill: by default of all that is open here, at the order's limit."""

    comp_id: str
    cl_ord_id: str
    size: int | None = None
    price: int | None = None


class BustTrade(Command, frozen=True):
    trade_id: int


class CorrectTrade(Command, frozen=True):
    trade_id: int
    price: int | None = None
    size: int | None = None


# The commands that the exchange gives itself as time passes.


class EndNotice(Command, frozen=True):
    """An RLP's withdrawal or disqualification takes effect."""

    member: str


class EndQuotingDay(Command, frozen=True):
    """The regular trading day is over, and with it the credit that its RPIs earn."""


class ReviewPilots(Command, frozen=True):
    """A liquidity program's last day is over."""


class ExpireSeries(Command, frozen=True):
    """The expiry date of a series with GTC orders is over."""
