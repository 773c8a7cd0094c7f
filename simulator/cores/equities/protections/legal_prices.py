"""The prices at which an equity order may trade and rest.

The sweep, repricing, the MTV, the auctions and `explain` all ask here. An order type says only
what price it wants.
"""

from typing import Final

from simulator.cores.equities.protections.bands import Bands
from simulator.cores.equities.protections.last_sale import LastSale
from simulator.cores.equities.protections.short_sales import ShortSales
from simulator.cores.matching.legal_prices import LegalPrices
from simulator.cores.matching.market import Market
from simulator.model.instructions import SHOWN, Category
from simulator.model.orders import Portion
from simulator.model.prices import ANY_PRICE, NO_PRICE, tick_behind
from simulator.model.reasons import Reason
from simulator.router.away import AwayInterest

_UNCONDITIONAL: Final = (*SHOWN, Category.MARKET, Category.ILO, Category.NON_DISPLAYED)


class EquityPrices(LegalPrices):
    def __init__(
        self, market: Market, bands: Bands, last_sale: LastSale, short_sales: ShortSales
    ) -> None:
        super().__init__(market.quotes)
        self._market = market
        self._bands = bands
        self._last_sale = last_sale
        self._short_sales = short_sales

    def protected(self, portion: Portion, limit: int) -> int:
        """Within the Price Band, the tick test, the Permitted Price and any midpoint peg."""
        if portion.order.handling.midpoint:  # It can move back while other orders go first.
            limit = min(limit, self.quotes.midpoint(portion.side))
        return self._permitted(
            portion, self._within_tick(portion, self._within_band(portion, limit))
        )

    def at_rest(self, portion: Portion, limit: int, banded: bool = True) -> int:
        """As `protected`, but a short sale that was wholly displayed above the NBB may stay."""
        limit = self._within_band(portion, limit) if banded else limit
        handling = portion.order.handling
        if not (handling.short or handling.follows_last_sale):
            return limit
        limit = self._within_tick(portion, limit)
        permitted = self._permitted(portion, limit)
        stays = portion.shown_above_nbb and portion.shown == portion.size
        return max(permitted, portion.display) if stays and portion.display <= limit else permitted

    def resting(self, portion: Portion, target: int, afresh: bool) -> tuple[int, int]:
        """The working and display ranks of an order that wants `target`, given the away quotes.

        It is priced `afresh` at an opening, because what it displayed until then was no quote.
        """
        handling, top = portion.order.handling, self.at_rest(portion, target)
        away = -self.quotes.away(-portion.side)
        if not handling.displayed:
            return min(top, away), NO_PRICE
        if top < away or (handling.iso and not portion.placed):
            return top, top
        if not afresh and away <= portion.display <= top and self._holds_ground(portion, away):
            return portion.display, portion.display
        top = self.protected(portion, target)
        return (top, top) if top < away else (away, tick_behind(away))

    def only_stands(self, portion: Portion) -> bool:
        """Whether its display is at or through the away quote, where no new one could be."""
        through = portion.display + self.quotes.away(-portion.side)
        return self._market.is_open and (
            through > 0 if portion.order.handling.iso else through >= 0
        )

    def within_own_quote(self, portion: Portion, working: int, display: int) -> int:
        """Regulation NMS protects this exchange's quote as it does any other."""
        if portion.order.terms.min_qty is not None:
            working = self._behind_smaller_orders(portion, working)
        return max(display, min(working, -self.quotes.own(-portion.side)))

    def after_routing(self, portion: Portion, routes: list[AwayInterest]) -> int:
        """How far the order could trade, once it had cleared the quotes that it can route to."""
        order = portion.order
        reach = self.protected(portion, order.limit)
        for quote in self._market.away.sides[-portion.side].interest:
            cleared = quote in routes and not quote.quote.stale
            if quote.quote.protected and quote.stands and not cleared:
                reach = min(reach, -quote.rank)
        return reach if portion.placed else min(reach, order.collar)

    def holding_back(self, portion: Portion) -> Reason | None:
        """The protection, if any, that has set a resting order's working price."""
        handling, working = portion.order.handling, portion.working
        if handling.short and working == self._short_sales.limit(ANY_PRICE):
            return Reason.PERMITTED_PRICE
        if handling.follows_last_sale and working == self._last_sale_limit(portion):
            return Reason.TICK_TEST if handling.tick_sensitive else Reason.AT_LAST_SALE
        if working == self._bands.ceilings[portion.side]:
            return Reason.PRICE_BAND
        if not self._market.is_open:
            return Reason.AWAITS_AUCTION
        if handling.midpoint and working == NO_PRICE:
            return Reason.NO_MIDPOINT
        if handling.category is Category.MINIMUM and self._is_behind_a_smaller_order(portion):
            return Reason.HELD_BY_SMALLER_ORDER
        held = handling.displayed and working >= -self.quotes.away(-portion.side)
        return Reason.HELD_AT_AWAY_QUOTE if held else None

    def _behind_smaller_orders(self, portion: Portion, rank: int) -> int:
        """Rule 7.31(i)(3): not through an order below its minimum, nor at a displayed one."""
        ladders = self._market.book[-portion.side].ladders
        minimum = portion.order.terms.min_qty or 0
        for category in _UNCONDITIONAL:
            for contra, queue in ladders[category].levels(-rank):
                shares = queue.shares()
                if any(size < minimum and each.order.terms.mtv is None for each, size in shares):
                    rank = tick_behind(-contra) if category in SHOWN else -contra
                    break
        return rank or NO_PRICE

    def _is_behind_a_smaller_order(self, portion: Portion) -> bool:
        return self._behind_smaller_orders(portion, portion.order.limit + 1) == portion.working

    def _holds_ground(self, portion: Portion, away: int) -> bool:
        """A quote does. So does an ISO's odd lot at a lock, where no trade with it goes through."""
        displayed = self._market.book[portion.side].depth.sizes.get(portion.display, 0)
        iso_locks = portion.order.handling.iso and portion.display == away
        return iso_locks or max(displayed, portion.size) >= self._market.round_lot

    def _within_band(self, portion: Portion, limit: int) -> int:
        """Unpriced auction interest stays unpriced."""
        return limit if limit == ANY_PRICE else min(limit, self._bands.ceilings[portion.side])

    def _within_tick(self, portion: Portion, limit: int) -> int:
        if not portion.order.handling.follows_last_sale:
            return limit
        return min(limit, self._last_sale_limit(portion) or NO_PRICE)

    def _last_sale_limit(self, portion: Portion) -> int:
        tick_sensitive = portion.order.handling.tick_sensitive
        return self._last_sale.limit(portion.side) if tick_sensitive else self._last_sale.peg()

    def _permitted(self, portion: Portion, limit: int) -> int:
        """Rule 440B(e) reprices the order's own limit, however short of it the order reaches.

        An MPL Order needs only to be above the NBB, which the midpoint may be by half a tick.
        """
        order = portion.order
        if not order.handling.short:
            return limit
        return min(
            limit, self._short_sales.limit(limit if order.handling.midpoint else order.limit)
        )
