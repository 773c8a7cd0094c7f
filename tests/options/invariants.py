"""What must hold after every command, judged from the events and with no help from the model."""

from collections import Counter, defaultdict

from simulator.model.events import DepthChanged, OrderReport, ReportKind, TradePrinted
from simulator.model.instructions import Instruction
from simulator.model.market import SIDES, THIS_MARKET
from simulator.model.reasons import Reason


class Ledger:
    def __init__(self):
        self.keys, self.latest = {}, {}
        self.depth = Counter()
        self.filled, self.notional = Counter(), Counter()
        self.exec_id = 0

    def record(self, events):
        """Check one command's events, and return its fills by order, price and market."""
        fills, legs = Counter(), defaultdict(list)
        for event in events:
            if isinstance(event, DepthChanged):
                assert self.depth[event.side, event.price] == event.previous_size
                self.depth[event.side, event.price] = event.size
            elif isinstance(event, OrderReport):
                key = self._report(event)
                if fill := event.fill:
                    fills[key, fill.price, fill.market] += fill.size
                    if fill.market == THIS_MARKET:
                        legs[fill.trade_id].append((event.terms.side, fill.size, fill.price))
        prints = [each for each in events if isinstance(each, TradePrinted)]
        printed = {
            each.trade_id: [(side, each.size, each.price) for side in sorted(SIDES)]
            for each in prints
        }
        assert {key: sorted(sides) for key, sides in legs.items()} == printed, "contracts conserved"
        assert len(prints) == len(printed)
        return fills

    def leaves(self):
        return {self.keys[each.order_id]: each.leaves for each in self.latest.values()}

    def check_book(self, core):
        shown = Counter()
        for side in SIDES:
            for portion in core.book[side].portions():
                if portion.shown:
                    shown[side, abs(portion.display)] += portion.shown
        assert +self.depth == shown, "the feed's depth is the book"
        bids, offers = ([price for each, price in shown if each is side] for side in SIDES)
        assert not bids or not offers or max(bids) < min(offers), "the book locks or crosses"
        held = {
            order.order_id: order.away + sum(each.size for each in order.portions)
            for order in core.open_orders()
            if not order.request and not order.ending
        }
        assert all(self.latest[order_id].leaves == size for order_id, size in held.items())

    def _report(self, report):
        order_id, terms = report.order_id, report.terms
        first = order_id not in self.keys
        assert first == (report.kind in (ReportKind.ACCEPTED, ReportKind.REJECTED))
        assert first or order_id in self.latest, "a report after the order's last"
        assert report.exec_id > self.exec_id
        self.exec_id = report.exec_id
        if fill := report.fill:
            assert fill.size > 0
            # A contra that auto-matches goes beyond the price that it states.
            contra = Instruction.CUBE in terms.instructions and fill.liquidity == "added"
            assert contra or terms.side * fill.price <= terms.side * (terms.price or fill.price)
            self.filled[order_id] += fill.size
            self.notional[order_id] += fill.size * fill.price
        assert (report.filled, report.notional) == (self.filled[order_id], self.notional[order_id])
        assert report.leaves in (0, report.quantity - report.filled)
        self.latest[order_id] = report
        if not report.leaves and not report.status.startswith("pending"):
            del self.latest[order_id]
        return self.keys.setdefault(
            order_id, (report.owner.comp_id, report.cl_ord_id, int(terms.side))
        )


def check_no_trade_through(events, core):
    """Quotes only leave during a command, so one that still stands stood at each of its trades."""
    for event in events:
        if isinstance(event, OrderReport) and event.fill:
            taker = event.fill.liquidity != "added" and event.reason is not Reason.CUBE_ALLOCATION
            if taker and event.fill.market == THIS_MARKET:
                assert Instruction.CUBE not in event.terms.instructions
                side = event.terms.side
                assert side * event.fill.price <= -core.away.sides[-side].protected, "trade-through"
