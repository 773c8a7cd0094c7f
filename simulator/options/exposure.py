"""Rule 935NY: a member may trade as principal with its own agency order only after a second."""

from __future__ import annotations

from typing import TYPE_CHECKING, Final

from simulator.book.queue import Share
from simulator.matching.sweep import Allocation
from simulator.model.events import ExposureViolation
from simulator.model.market import SECOND_NS
from simulator.model.orders import Portion
from simulator.model.reasons import Reason
from simulator.model.terms import Capacity

if TYPE_CHECKING:
    from simulator.options.core import OptionCore

EXPOSURE_NS: Final = SECOND_NS
_BOTH: Final = {Capacity.AGENCY, Capacity.PRINCIPAL}


def commit_if_exposed(core: OptionCore, incoming: Portion, allocation: Allocation) -> None:
    early = [share for share in allocation.shares if _too_soon(core, incoming, share[0])]
    if early and not core.context.settings.exposure_violations_trade:
        if allocation.reason is Reason.CUSTOMER_PRIORITY:
            # Customers who are ahead in time still trade. A pro-rata allocation is all or nothing.
            allocation.shares = allocation.shares[: allocation.shares.index(early[0])]
            core.trade(incoming, allocation)
        core.cancel(incoming.order, Reason.NOT_EXPOSED)
        return
    core.trade(incoming, allocation)
    for share in early:
        _record(core, incoming, share, allocation.price)


def _too_soon(core: OptionCore, incoming: Portion, resting: Portion) -> bool:
    return (
        incoming.order.owner.member == resting.order.owner.member
        and {incoming.order.terms.capacity, resting.order.terms.capacity} == _BOTH
        and core.context.steady_ns - resting.time_ns < EXPOSURE_NS
    )


def _record(core: OptionCore, incoming: Portion, share: Share, price: int) -> None:
    resting, size = share
    violation = ExposureViolation(
        core.context.now_ns,
        Reason.NOT_EXPOSED,
        core.symbol,
        incoming.order.owner.member,
        incoming.order.order_id,
        resting.order.order_id,
        size,
        price,
        core.context.steady_ns - resting.time_ns,
    )
    core.violations.append(violation)
    core.context.events.append(violation)
