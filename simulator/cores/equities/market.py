"""What an equity rule may know of its symbol. Rules read it, and only the core changes it."""

from simulator.cores.equities.protections.bands import Bands
from simulator.cores.equities.protections.last_sale import LastSale
from simulator.cores.equities.protections.legal_prices import EquityPrices
from simulator.cores.equities.protections.short_sales import ShortSales
from simulator.cores.matching.context import Context
from simulator.cores.matching.market import Market
from simulator.model.instruments import AllocationModel, Equity
from simulator.model.market import BUY, SELL, Side
from simulator.model.orders import Portion


class EquityMarket(Market):
    def __init__(self, equity: Equity, context: Context) -> None:
        parity = equity.allocation is AllocationModel.PARITY
        super().__init__(equity, context, equity.round_lot, parity)
        self.equity = equity
        self.last_sale = LastSale(equity.previous_close)
        self.short_sales = ShortSales(self.quotes)
        self.bands = Bands(self, self.last_sale, equity.tier)
        self.legal = EquityPrices(self, self.bands, self.last_sale, self.short_sales)
        self.past_cutoff = False
        """Whether a scheduled day has reached the end of MOC and LOC entry."""
        self.offsetting_side: Side | None = None
        """The side on which MOC and LOC Orders are taken after that, if either."""
        self.triggered: set[Portion] = set()
        """Resting ILOs whose MTV the present command has met."""
        self.pegs: dict[int, int] = {}
        """Where D Orders stood when the present sweep began: they do not back away during it."""

    def has_triggered(self) -> bool:
        """Whether any of those ILOs has shares left."""
        return any(each.size for each in self.triggered)

    def had_programs(self) -> bool:
        """Until it has, there is no identifier or resting ILO to review."""
        return self.book[BUY].had_programs or self.book[SELL].had_programs
