"""Memory follows the open orders, and not the finished ones."""

import gc

from simulator.config import default_config
from simulator.engine import Engine
from simulator.journal import journal
from simulator.model.commands import CancelOrder, NewOrder
from simulator.model.instructions import Instruction
from simulator.model.market import BUY, SELL
from simulator.model.orders import Order
from simulator.model.prices import DOLLAR
from simulator.model.reasons import Reason
from simulator.model.terms import OrderTerms


def test_finished_orders_leave_memory_and_are_still_known(monkeypatch):
    monkeypatch.setattr(journal, "SPARE_NAMES", 100)
    monkeypatch.setattr(journal, "CHECKPOINT_BYTES", 50_000)
    engine = Engine(default_config().to_setup())
    day = frozenset({Instruction.LIMIT, Instruction.DAY})
    buy, sell = (OrderTerms("ABC", side, 100, day, 10 * DOLLAR) for side in (BUY, SELL))
    for number in range(2000):
        engine.submit(NewOrder("BROKER1", f"B{number}", buy))
        if number % 2:
            engine.submit(NewOrder("BROKER2", f"S{number}", sell))
        else:
            engine.submit(CancelOrder("BROKER1", f"C{number}", f"B{number}", "ABC", BUY))
    mine = [each for each in gc.get_objects() if type(each) is Order and each.terms is buy]
    assert len(mine) < 300
    for name in ("B0", "C0", "B1", "B999"):
        (report,) = engine.submit(NewOrder("BROKER1", name, buy))
        assert report.reason is Reason.DUPLICATE_CL_ORD_ID
