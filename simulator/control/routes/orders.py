"""An order's story, entering an order for a member, and what the operator can do to one."""

import re
from typing import Annotated, Final, TypeAlias

from fastapi import APIRouter
from pydantic import BaseModel, BeforeValidator, Field

from simulator.config.fields import Count, Price, Strict, matching, optional_price
from simulator.control.errors import BadInputError
from simulator.control.obstacle import Obstacle
from simulator.control.order_story import OrderStep, OrderStory
from simulator.control.services import Services, Sim, SimAtOnce
from simulator.control.waiting.orders import obstacles
from simulator.model.commands import CancelUnsolicited, ExecuteManually, FillOrder, NotFoundError
from simulator.model.events import OrderReport
from simulator.model.market import MILLISECOND_NS
from simulator.model.reasons import Reason

_MAX_FIELDS: Final = 100

router = APIRouter(prefix="/api/orders/{comp_id}", tags=["orders"])


def _field_value(value: object) -> str:
    if type(value) not in (str, int):
        raise ValueError('a value is a string, such as "10.05", or a whole number')
    if not re.fullmatch(r"[ -~]{1,256}", str(value)):
        raise ValueError("a value has 1 to 256 printable ASCII characters")
    return str(value)


_Tag: TypeAlias = Annotated[str, matching(r"[1-9][0-9]{0,5}", "a FIX tag number, such as 55")]
_Value: TypeAlias = Annotated[str, BeforeValidator(_field_value)]


class OrderEntry(Strict):
    fields: dict[_Tag, _Value] = Field(
        max_length=_MAX_FIELDS,
        description="The body of a NewOrderSingle (35=D). Tags 21 and 60 may be left out.",
        examples=[{"11": "A1", "55": "ABC", "54": "1", "38": "100", "40": "2", "44": "10.00"}],
    )
    manual: bool = Field(
        default=False, description="Whether this is a Floor broker's manual interest."
    )


class ScriptedFill(Strict):
    size: Count | None = Field(
        default=None, description="By default all that is open, less any shares at away markets."
    )
    price: Price | None = Field(
        default=None,
        description="By default the limit, or else the contra quote, or else the last sale.",
    )


class Reports(BaseModel):
    reports: list[OrderStep]


@router.post("")
async def enter_order(comp_id: str, entry: OrderEntry, sim: SimAtOnce) -> Reports:
    """Enter an order for a session, whether or not it is logged on.

    Its reports come back in the answer and also go out over FIX. An order that the rules refuse
    gets a 200, with one report whose `kind` is `rejected`.
    """
    fields = {int(tag): value for tag, value in entry.fields.items()}
    try:
        command = sim.gateway.new_order(comp_id, fields, manual=entry.manual)
    except ValueError as error:
        raise BadInputError(f"fields: {error}") from None
    reports = (event for event in sim.engine.submit(command) if isinstance(event, OrderReport))
    order = (comp_id, command.cl_ord_id)
    own = [each for each in reports if (each.owner.comp_id, each.cl_ord_id) == order]
    return Reports(reports=[OrderStep.of(report) for report in own])


@router.get("/{cl_ord_id:path}")
async def get_order(comp_id: str, cl_ord_id: str, sim: Sim) -> OrderStory:
    """An order, its history, and why it is not trading. Any ClOrdID that it has had finds it."""
    steps = sim.history.steps(comp_id, cl_ord_id)
    if not steps:
        raise NotFoundError(f"{comp_id} has no order with ClOrdID {cl_ord_id}")
    story = OrderStory.of(steps)
    story.waiting = why_waiting(sim, story)
    return story


@router.post("/{cl_ord_id:path}/cancel")
async def cancel_order(comp_id: str, cl_ord_id: str, sim: Sim) -> OrderStory:
    """Send an unsolicited cancel. It waits for any shares that are at an away market."""
    sim.engine.submit(CancelUnsolicited(comp_id, cl_ord_id))
    return await get_order(comp_id, cl_ord_id, sim)


@router.post("/{cl_ord_id:path}/fill")
async def fill_order(
    comp_id: str, cl_ord_id: str, sim: Sim, fill: ScriptedFill | None = None
) -> OrderStory:
    """Give the order a scripted fill, whatever the book holds.

    The trade is on no feed, and cites no rule. The answer is 409 if it would go beyond the order's
    open size or its limit.
    """
    fill = fill or ScriptedFill()
    sim.engine.submit(FillOrder(comp_id, cl_ord_id, fill.size, optional_price(fill.price)))
    return await get_order(comp_id, cl_ord_id, sim)


@router.post("/{cl_ord_id:path}/execute")
async def execute_manual_interest(comp_id: str, cl_ord_id: str, sim: Sim) -> OrderStory:
    """Trade a Floor broker's manual interest with the book."""
    sim.engine.submit(ExecuteManually(comp_id, cl_ord_id))
    return await get_order(comp_id, cl_ord_id, sim)


def why_waiting(sim: Services, story: OrderStory) -> list[Obstacle]:
    return _with_responder(sim, story) or obstacles(sim.exchange, story)


def _with_responder(sim: Services, story: OrderStory) -> list[Obstacle]:
    script = sim.exchange.scripts.running.get(story.order_id)
    if script is None or not story.leaves:
        return []
    to_come = "has no more steps"
    if script.steps:
        now_ns, context = sim.engine.clock.now_ns(), sim.exchange.context
        left_ns = script.due_ns - context.steady_ns - max(now_ns - context.now_ns, 0)
        to_come = f"takes its {script.steps[0].act} step in {left_ns // MILLISECOND_NS:,} ms"
    return [Obstacle.of(Reason.SCRIPTED_WAIT, f"responder {story.responder} {to_come}")]
