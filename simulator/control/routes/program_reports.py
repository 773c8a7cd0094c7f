"""The reports of the two liquidity programs: RLPs' obligations, and a member's ILOs."""

from datetime import date
from fractions import Fraction
from typing import Annotated, Self, TypeAlias

from fastapi import APIRouter, Response
from pydantic import BaseModel, Field

from simulator.config.fields import matching, optional_text
from simulator.control.lists import in_turns, with_lists
from simulator.control.order_story import OrderStep
from simulator.control.services import Sim
from simulator.control.views import SideName, side_name
from simulator.exchange.calendar import date_at
from simulator.exchange.programs.assessment import Assessment, MonthlyResult, Verdict
from simulator.model.events import OrderReport

Month: TypeAlias = Annotated[
    str, matching(r"20[0-9]{2}-(0[1-9]|1[0-2])", "a month such as 2030-01")
]

router = APIRouter(prefix="/api/reports", tags=["liquidity programs"])


class QuotingDay(BaseModel):
    day: date
    bid_percent: str
    offer_percent: str


class QuotingMonth(BaseModel):
    member: str
    symbol: str
    month: str
    trading_days: int
    bid_percent: str = Field(description="The average over all the month's trading days.")
    offer_percent: str
    verdict: Verdict
    failed_three_months: bool = Field(description="The condition of Rule 107C(g)(1).")
    days: list[QuotingDay]

    @classmethod
    def of(cls, result: MonthlyResult, failed_three_months: bool) -> Self:
        return cls(
            member=result.member,
            symbol=result.symbol,
            month=f"{result.month:%Y-%m}",
            trading_days=result.trading_days,
            bid_percent=_percent(result.bid),
            offer_percent=_percent(result.offer),
            verdict=result.verdict,
            failed_three_months=failed_three_months,
            days=[
                QuotingDay(day=d.day, bid_percent=_percent(d.bid), offer_percent=_percent(d.offer))
                for d in result.days
            ],
        )


class IloStep(OrderStep):
    comp_id: str
    order_id: int
    account: str | None
    quantity: int
    limit: str | None
    parent_size: int | None

    @classmethod
    def of_report(cls, report: OrderReport) -> Self:
        return cls(
            **OrderStep.of(report).model_dump(),
            comp_id=report.owner.comp_id,
            order_id=report.order_id,
            account=report.terms.account or None,
            quantity=report.quantity,
            limit=optional_text(report.terms.price),
            parent_size=report.terms.parent_size,
        )


class IloParent(BaseModel):
    parent_id: str | None = Field(description="Absent for an ILO that names no parent.")
    symbol: str
    side: SideName
    filled: int = Field(description="By all its children.")
    steps: list[IloStep]

    @classmethod
    def of(cls, reports: list[OrderReport]) -> Self:
        terms = reports[0].terms
        return cls(
            parent_id=terms.parent_id or None,
            symbol=terms.symbol,
            side=side_name(terms.side),
            filled=sum({report.order_id: report.filled for report in reports}.values()),
            steps=[IloStep.of_report(report) for report in reports],
        )


class IloReport(BaseModel):
    member: str
    parents: list[IloParent]
    dropped: int = Field(description="Steps too old to be kept: the latest 100,000 are.")


@router.get("/rlp")
async def rlp_report(
    sim: Sim, month: Month | None = None, member: str | None = None
) -> list[QuotingMonth]:
    """Each RLP's quoting in each of its securities (Rule 107C(f)), by default for this month."""
    if member is not None:
        sim.exchange.members.member(member)
    await sim.finish_slices()
    sim.engine.tick()
    now_ns, pilot = sim.exchange.context.now_ns, sim.exchange.context.settings.retail_pilot
    assessment = Assessment(sim.exchange.obligations, pilot, now_ns)
    first_day = date.fromisoformat(f"{month}-01") if month else date_at(now_ns).replace(day=1)
    return [
        QuotingMonth.of(result, assessment.failed_three_months(result))
        for result in assessment.results(first_day)
        if member in (None, result.member)
    ]


@router.get("/ilos", response_model=IloReport)
async def ilo_report(member: str, sim: Sim) -> Response:
    """A member's ILOs by parent order, each parent's in time order (Rule 107D(a)(1)(D))."""
    sim.exchange.members.member(member)
    records = sim.exchange.ilo_records
    head = IloReport(member=member, parents=[], dropped=records.dropped[member])
    return with_lists(head, parents=await in_turns(map(IloParent.of, records.by_parent(member))))


def _percent(percentage: Fraction) -> str:
    """Rounded down, so that a figure short of 5% never reads as 5.00."""
    whole, hundredths = divmod(int(percentage * 100), 100)
    return f"{whole}.{hundredths:02d}"
