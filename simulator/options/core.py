"""The core of one option series."""

from simulator.matching.context import Context
from simulator.matching.core import Core
from simulator.matching.sweep import Allocation
from simulator.model.instruments import OptionSeries
from simulator.model.market import Phase
from simulator.model.orders import Order, Portion
from simulator.model.reasons import Reason, Refusal


class OptionCore(Core):
    """Lists a series and refuses its orders."""

    def __init__(self, series: OptionSeries, context: Context) -> None:
        super().__init__(series, context, round_lot=1, parity=False)

    def objection(self, order: Order) -> Refusal | None:
        return Refusal(Reason.UNSUPPORTED_INSTRUCTION, "options orders")

    def execute(self, portion: Portion) -> None:
        self.cancel(portion.order, Reason.UNSUPPORTED_INSTRUCTION)

    def taker_reason(self, incoming: Portion, allocation: Allocation) -> Reason:
        return allocation.reason

    def set_phase(self, phase: Phase, reason: Reason, price: int | None, on_quote: bool) -> None:
        self.enter_phase(phase)
        self.announce(reason)
