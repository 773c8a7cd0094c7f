"""The core of one equity: continuous trading, and around it the phases and auctions of its day."""

from typing import Final

from msgspec.structs import replace

from simulator.cores.book.side import by_time
from simulator.cores.equities import entry
from simulator.cores.equities.auctions.auction import AuctionBook, require_within_bands
from simulator.cores.equities.auctions.imbalance import (
    ImbalanceInformation,
    next_auction,
    offsetting_side,
)
from simulator.cores.equities.continuous import ContinuousTrading
from simulator.cores.equities.market import EquityMarket
from simulator.cores.equities.minimums import remainder_objection
from simulator.cores.equities.order_types import MANUAL_ORDER
from simulator.cores.equities.programs import eligibility
from simulator.cores.equities.programs.identifiers import Identifiers
from simulator.cores.equities.protections.short_sales import triggers_period
from simulator.cores.matching.context import Context
from simulator.cores.matching.routes import take_answers
from simulator.model.commands import CommandError
from simulator.model.events import TradePrinted
from simulator.model.instructions import FOR_THE_CLOSE, Category
from simulator.model.instruments import Equity
from simulator.model.market import (
    MINUTE_NS,
    SELL,
    SIDES,
    Auction,
    MarketStatus,
    Period,
    Phase,
    PriceBands,
)
from simulator.model.orders import Order, Portion
from simulator.model.prices import NO_PRICE
from simulator.model.reasons import Reason, Refusal

PAUSE_NS: Final = 5 * MINUTE_NS


class EquityCore(ContinuousTrading):
    def __init__(self, equity: Equity, context: Context) -> None:
        market = EquityMarket(equity, context)
        super().__init__(market)
        self.equity, self.bands, self.last_sale = equity, market.bands, market.last_sale
        self.identifiers = Identifiers(market)
        self.imbalance = ImbalanceInformation(market)
        self.reopens_ns: int | None = None
        self.awaits_close = False
        """Whether it is too late in a scheduled day for a pause to end in a reopening."""
        self._set_bands(equity.price_bands, equity.automatic_bands)

    # Entry

    def objection(self, order: Order) -> Refusal | None:
        return entry.objection(self.market, order)

    def cancel_objection(self, order: Order) -> Refusal | None:
        frozen = self.market.past_cutoff and order.handling.category in FOR_THE_CLOSE
        return Refusal(Reason.CLOSING_CUTOFF) if frozen else None

    def size_objection(self, order: Order) -> Refusal | None:
        if order.handling.in_program:
            return eligibility.size_objection(self.market, order, order.leaves)
        return remainder_objection(order)

    # After each trade, and each command

    def print(self, trade: TradePrinted) -> None:
        super().print(trade)
        if trade.size >= self.market.round_lot:  # Rule 13(f)(4)(D)
            self.last_sale.record(trade.price)
        self.bands.record(trade.price)
        if triggers_period(trade.price, self.last_sale.previous_close):
            self.set_short_sale_period(True, Reason.SHORT_SALE_TRIGGER)

    def settle(self) -> None:
        """Refill, reprice, and trade what became marketable, until nothing changes."""
        market, repricer = self.market, self.repricer
        had_programs, has_bands = market.had_programs(), self.bands.automatic or self.bands.current
        repricer.catch_up()
        if had_programs or has_bands or repricer.due.places:
            while market.is_open and (self.give_turns() or self._review_bands()):
                repricer.catch_up()
        market.triggered.clear()
        self.setters.review()
        if had_programs:
            for change in self.identifiers.review():
                self.publish(change)
        if imbalance := self.imbalance.review():
            self.publish(imbalance)
        super().settle()

    def _review_bands(self) -> bool:
        """True if the bands have moved, or a limit state has ended and so let them."""
        bands, freed = self.bands, False
        if bands.current is not None and bands.review_limit_state():
            self.announce(Reason.LIMIT_STATE)
            freed = bands.limit_state_ns is None
        if not (bands.automatic and (moved := bands.follow_reference())):
            return freed
        self.repricer.reprice_from(moved)
        self.announce(Reason.BANDS_MOVED)
        return True

    def status(self) -> MarketStatus:
        limit_state = self.bands.limit_state_ns is not None
        restricted = self.market.short_sales.active
        return MarketStatus(self.phase, self.bands.current, limit_state, restricted)

    # The operator

    def set_price_bands(self, bands: PriceBands | None, automatic: bool) -> None:
        self._set_bands(bands, automatic)
        self.announce(Reason.BY_OPERATOR)

    def _set_bands(self, bands: PriceBands | None, automatic: bool) -> None:
        self.repricer.reprice_from(self.bands.automate() if automatic else self.bands.fix(bands))

    def set_short_sale_period(self, active: bool, reason: Reason) -> None:
        was_active = self.market.short_sales.active
        self.market.short_sales.set_active(active)
        if active != was_active:
            self.announce(reason)

    def execute_manually(self, order: Order) -> None:
        """Rule 13(a)(1)(D)."""
        if order.handling.category is not Category.MANUAL:
            raise CommandError(f"{order.cl_ord_id} is not manual Floor interest")
        if not self.is_open:
            raise CommandError(f"{self.symbol} is {self.phase}: manual interest awaits the auction")
        swept: set[Portion] = set()
        while portion := next((each for each in order.portions if each not in swept), None):
            swept.add(portion)
            self.take(portion, MANUAL_ORDER)
            self.arrive(order)  # What an away market has sent straight back carries on.
        if order.terms.price is None and order.terms.side is SELL and order.portions:
            self.cancel(order, Reason.MANUAL_SELL_EXHAUSTED)

    # The clock

    def enter_period(self, period: Period) -> None:
        market, scheduled = self.market, self.context.settings.scheduled
        self.bands.doubled = period is Period.LAST_25_MINUTES or period.past_cutoff
        self.awaits_close = scheduled and period is Period.LAST_10_MINUTES
        if market.past_cutoff != (scheduled and period.past_cutoff):
            market.past_cutoff = not market.past_cutoff
            market.offsetting_side = offsetting_side(market) if market.past_cutoff else None

    def end_quoting_day(self) -> bool:
        """Rule 107C(f)(2)(E): an RPI that outlives its day still trades, but earns no credit.

        Say whether there was one.
        """
        rpis = [each for side in SIDES for each in self.book[side].portions((Category.RPI,))]
        credited = [each for each in rpis if each.order.owner.provider]
        for portion in credited:
            book = self.book[portion.side]
            book.lift(portion)
            portion.order.owner = replace(portion.order.owner, provider=False)
            book.place(portion)
        return bool(credited)

    def next_deadline_ns(self) -> int | None:
        if self.repricer.outdated:
            return self.context.steady_ns
        route_ns = self.away.next_answer_ns()
        other_ns = self.bands.next_deadline_ns() if self.market.is_open else self._reopening_ns()
        if route_ns is None or other_ns is None:
            return other_ns if route_ns is None else route_ns
        return min(route_ns, other_ns)

    def _reopening_ns(self) -> int | None:
        return None if self.awaits_close else self.reopens_ns

    def wake(self) -> None:
        for portion in sorted(self.repricer.outdated, key=by_time):
            self.repricer.reprice(portion)
        self.repricer.outdated.clear()
        take_answers(self)
        if self.bands.pause_is_due():
            self.set_phase(Phase.PAUSED, Reason.TRADING_PAUSE, None, on_quote=False)
        elif (due_ns := self._reopening_ns()) is not None and due_ns <= self.context.steady_ns:
            self.set_phase(Phase.OPEN, Reason.TRADING_PAUSE, None, on_quote=False)

    # Phases and auctions

    def set_phase(self, phase: Phase, reason: Reason, price: int | None, on_quote: bool) -> None:
        if phase is self.phase:
            return
        if phase is Phase.OPEN and price is not None:
            require_within_bands(self.market, price)
        if self.phase is Phase.CLOSED:
            self.last_sale.start_day()
            self.market.short_sales.next_day()
        opening_price = self._open(price, on_quote) if phase is Phase.OPEN else None
        if phase is Phase.CLOSED:
            self._close(price)
        self._begin(phase, reason, opening_price or self.last_sale.price)

    def _begin(self, phase: Phase, reason: Reason, reference: int) -> None:
        self.reopens_ns = self.context.steady_ns + PAUSE_NS if phase is Phase.PAUSED else None
        self.imbalance = ImbalanceInformation(self.market)
        self.enter_phase(phase)
        self.setters.clear()
        for side in SIDES:
            for portion in self.book[side].portions():
                portion.shown_above_nbb = portion.gave_way = False
        self.repricer.reprice_from(self.bands.restart(reference), afresh=True)
        self.announce(reason)
        self.repricer.reprice_from(dict.fromkeys(SIDES, NO_PRICE), afresh=True, wake=True)

    def _open(self, wanted: int | None, on_quote: bool) -> int | None:
        price = self._run_auction(next_auction(self.market), wanted, on_quote)
        self.cancel_all(
            Category.OPENING, Reason.AUCTION_REMAINDER if price else Reason.OPENED_ON_QUOTE
        )
        return price

    def _close(self, wanted: int | None) -> None:
        """A symbol that is halted, or never opened, has no closing auction."""
        if self.phase in (Phase.OPEN, Phase.PAUSED):
            self._run_auction(Auction.CLOSING, wanted, on_quote=False)
        for category in FOR_THE_CLOSE:
            self.cancel_all(category, Reason.AUCTION_REMAINDER)
        for order in self.open_orders():
            self.cancel(order, Reason.DAY_ENDED)

    def _run_auction(self, auction: Auction, wanted: int | None, on_quote: bool) -> int | None:
        book = AuctionBook(self.market, auction)
        price = book.price(wanted, on_quote)
        if price is not None:
            volume = book.volume_with_offsets(price)
            self.trade_in_auction(auction, price, volume, book.fills(price, volume))
        return price
