"""An options order trades only while its time in force lasts, and as its STP modifier allows."""

from typing import Final

from simulator.model.instructions import Instruction
from simulator.model.market import in_new_york
from simulator.toolkit.surveillance.check import Call, Check, Trade
from simulator.toolkit.surveillance.orders import Order, may_not_self_trade

RULE: Final = "Rule 900.3NYP"


class OptionTerms(Check):
    """Finds an options trade between two orders that asked to prevent it.

    It also finds a trade by an on-open order outside an auction, by a Day order after a close, or
    by a GTC order after expiry.
    """

    name = "option-terms"
    subject = "options prints"

    def traded(self, trade: Trade) -> None:
        self.count()
        orders = trade.maker, trade.taker
        is_paired = trade.taker.has(Instruction.CUBE) or trade.maker.has(Instruction.CROSS)
        if may_not_self_trade(*orders) and not is_paired:
            self.find(RULE, f"{trade} is a self-trade that both orders asked to prevent", *orders)
        for order in orders:
            if order.has(Instruction.ON_OPEN):
                self.find(RULE, f"an on-open order traded {trade} outside an auction", order)
            self._check_in_force(order)

    def auctioned(self, call: Call) -> None:
        if call.size:
            self.count()
        for order in call.fills:
            self._check_in_force(order)

    def _check_in_force(self, order: Order) -> None:
        market = self.market
        if not order.has(Instruction.GTC):
            if order.is_whole and order.queued < market.closed:
                self.find(RULE, "the order traded after the close that should have ended it", order)
        elif market.expiry and market.expiry < in_new_york(market.time_ns).date():
            self.find(RULE, f"the GTC order traded after the expiry of {market.expiry}", order)
