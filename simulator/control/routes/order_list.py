"""The day's orders."""

from typing import Annotated

from fastapi import APIRouter, Query, Response
from pydantic import Field

from simulator.control.lists import After, Limit, WaitMs, first_matches, in_turns
from simulator.control.order_story import OrderState, state_in
from simulator.control.services import Sim
from simulator.control.views import time_text
from simulator.journal.order_index import Listed, OrderFilter
from simulator.model.instruments import unpadded
from simulator.model.orders import OrderStatus

router = APIRouter(prefix="/api/orders", tags=["orders"])


class ListedOrder(OrderState):
    time: str = Field(description="Of its last report.")
    reason: str = Field(description="The code of its last report.")


@router.get("", response_model=list[ListedOrder])
async def list_orders(
    sim: Sim,
    comp_id: str | None = None,
    symbol: str | None = None,
    status: OrderStatus | None = None,
    cl_ord_id: Annotated[str | None, Query(description="Any that the order has had.")] = None,
    after: After = 0,
    limit: Limit = 1000,
    wait_ms: WaitMs = 0,
) -> Response:
    """The day's orders as they stand now, oldest first, including rejected ones."""
    wanted = OrderFilter(comp_id, symbol and unpadded(symbol), status, cl_ord_id)
    index, searched = sim.orders, -1

    async def look() -> list[str]:
        nonlocal searched
        sim.engine.journal.seal()
        async with sim.indexing:
            await in_turns(index.catch_up())
        if searched == index.version:
            return []
        searched = index.version
        return await in_turns((each and _listed(each) for each in index.find(wanted, after)), limit)

    return await first_matches(look, wait_ms, sim.closing)


def _listed(order: Listed) -> ListedOrder:
    report = order.report
    return ListedOrder(
        **state_in(report),
        status=order.status,
        time=time_text(report.time_ns),
        reason=report.reason.value,
    )
