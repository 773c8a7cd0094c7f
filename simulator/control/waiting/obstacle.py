"""One cause of an order's waiting."""

from enum import Enum
from typing import Self

from pydantic import BaseModel, Field

from simulator.model.prices import format_price
from simulator.model.reasons import Reason


class Cause(Enum):
    """Causes that no event has as its reason: each with its rule and its words."""

    NO_CONTRA_INTEREST = "Rule 13(a)", "there is nothing on the other side to trade with"
    NOT_MARKETABLE = "Rule 13(a)", "the other side has not reached the order's price"
    NOT_ROUTED = "Rule 13(b)(2)(B), our reading", "the order is not routed to a quote at its price"
    BETTER_PRICES = "Rule 72, our reading", "better prices trade first"
    PARTICIPANT_TIME = "Rule 72(c)(ii)", "one participant's orders trade by time"
    CONTRA_MTV_NOT_MET = "Rule 107D(a)(1)(B)", "an ILO at the order's price awaits its MTV"
    AWAITS_ILO = "Rule 107D(a)(2)", "an OLO trades only with an ILO"
    AWAITS_RETAIL_ORDER = "Rule 107C(a)(4)", "an RPI trades only with a Retail Order"
    RPI_INELIGIBLE = "Rule 107C(a)(4)", "an RPI must improve the PBBO by at least $0.001"
    ALO_LOCKS = "Rule 7.31(e)(2)(B)(ii)", "an ALO takes only what its limit crosses"

    def __init__(self, rule: str, wording: str) -> None:
        self.rule = rule
        self.wording = wording


class Obstacle(BaseModel):
    reason: str = Field(description="A stable code.")
    rule: str
    text: str
    size: int | None = Field(None, description="The shares ahead, away or counted toward an MTV.")

    @classmethod
    def of(
        cls, cause: Reason | Cause, detail: str = "", size: int | None = None, rule: str = ""
    ) -> Self:
        text = f"{cause.wording}: {detail}" if detail else cause.wording
        return cls(reason=cause.name, rule=rule or cause.rule, text=text, size=size)


def price(rank: int) -> str:
    return format_price(abs(rank))
