"""An order's story, cut to what can be told again and again without holding up trading."""

from itertools import accumulate
from typing import Final

from msgspec import Struct

from simulator.control.order_story import OrderStory
from simulator.control.services import Services
from simulator.control.waiting.orders import obstacles
from simulator.matching.core import Core
from simulator.model.commands import NotFoundError
from simulator.model.market import SIDES

_STEPS: Final = 200
# Working out why an order waits visits every order in its book.
_MAX_BOOK_ORDERS: Final = 3000


class Story(Struct):
    order: dict[str, object]
    steps: int
    """How many there are, of which `order` has the latest."""
    book_too_deep: bool


def story(sim: Services, comp_id: str, cl_ord_id: str, order_id: int) -> Story:
    steps = sim.history.steps(comp_id, cl_ord_id)
    if not steps or steps[0].order_id != order_id:
        raise NotFoundError("This is an option quote, or its history is no longer kept.")
    order, too_deep = OrderStory.of(steps, first=max(len(steps) - _STEPS, 0)), False
    if order.leaves:
        core = sim.exchange.listings.core(order.symbol)
        too_deep = _is_too_deep(core)
        order.waiting = [] if too_deep else obstacles(core, order.order_id)
    return Story(order.model_dump(mode="json"), len(steps), too_deep)


def _is_too_deep(core: Core) -> bool:
    ladders = (ladder for side in SIDES for ladder in core.book[side].ladders)
    queues = (queue for ladder in ladders for queue in ladder.queues.values())
    counts = (len(line.sizes) for queue in queues for line in queue.lines.values())
    return any(total > _MAX_BOOK_ORDERS for total in accumulate(counts))
