"""The market's clock. Heartbeats and SendingTime stay on real time."""

from datetime import date, datetime, time, timedelta
from decimal import Decimal
from fractions import Fraction
from typing import Annotated, Final

from fastapi import APIRouter
from pydantic import BaseModel, BeforeValidator, Field

from simulator.config.fields import WHOLE, Strict
from simulator.control.errors import BadInputError
from simulator.control.lists import Turn
from simulator.control.services import Services, Sim, SimAtOnce
from simulator.control.views import EPOCH, time_text
from simulator.exchange.calendar import time_ns_at
from simulator.model.commands import CommandError
from simulator.model.market import MILLISECOND_NS, MINUTE_NS, NEW_YORK

_YEARS: Final = range(2000, 2100)
_EARLIEST_NS: Final = time_ns_at(date(_YEARS.start, 1, 1), time())
_LATEST_NS: Final = time_ns_at(date(_YEARS.stop, 1, 1), time())
_MAX_DAYS_PLAYED: Final = 366
_DAY_NS: Final = 24 * 60 * MINUTE_NS

router = APIRouter(prefix="/api/clock", tags=["clock"])


def _moment(value: object) -> datetime:
    try:
        moment = datetime.fromisoformat(value if isinstance(value, str) else "")
    except ValueError:
        raise ValueError("should be an ISO time such as 2030-01-02T09:30:00") from None
    return moment if moment.tzinfo else moment.replace(tzinfo=NEW_YORK)


class ClockChange(Strict):
    """Any of these keys may be given together."""

    set: Annotated[datetime, BeforeValidator(_moment)] | None = Field(
        default=None,
        description="An ISO 8601 time in the years 2000 to 2099. It is New York time unless it"
        " has an offset.",
    )
    advance_ms: Annotated[int, Field(ge=0, le=_LATEST_NS // MILLISECOND_NS), WHOLE] = Field(
        default=0, description="How far to move it forward, after any `set`."
    )
    freeze: bool | None = Field(
        default=None, description="`true` stops the clock, and `false` restarts it."
    )
    speed: Annotated[Decimal, Field(gt=0, le=10_000, decimal_places=3)] | None = Field(
        default=None, description="Market seconds to one real second, from 0.001 to 10,000."
    )


class Clock(BaseModel):
    time: str
    frozen: bool
    speed: float


@router.get("")
async def get_clock(sim: Sim) -> Clock:
    """The market's clock."""
    clock = sim.engine.clock
    return Clock(time=time_text(clock.now_ns()), frozen=clock.frozen, speed=float(clock.speed))


@router.post("")
async def change_clock(change: ClockChange, sim: SimAtOnce) -> Clock:
    """Set, advance, freeze or speed up the market's clock.

    Whatever falls due as the clock moves forward happens, in order, before this returns. With the
    `scheduled` setting or automatic bands, one call moves it at most 366 days forward. To go
    further at once, set the clock before you turn those on.
    """
    async with sim.moving_clock:
        await _change(sim, change)
    return await get_clock(sim)


async def _change(sim: Services, change: ClockChange) -> None:
    clock = sim.engine.clock
    time_ns = None if change.set is None else (change.set - EPOCH) // timedelta.resolution * 1000
    advance_ns = change.advance_ms * MILLISECOND_NS
    if time_ns is not None or advance_ns:
        _check_reachable(sim, (clock.now_ns() if time_ns is None else time_ns) + advance_ns)
    if change.freeze is not None:
        clock.freeze(change.freeze)
    if change.speed is not None:
        clock.set_speed(Fraction(change.speed))
    target_ns = (clock.now_ns() if time_ns is None else time_ns) + advance_ns
    backwards = time_ns is not None and target_ns < clock.now_ns()
    turn = Turn()
    if backwards:
        await sim.finish_slices()
    await _play_periods(sim, target_ns, turn)
    # A running clock may have passed it meanwhile, and only `set` may take the time back.
    clock.set(target_ns if backwards else max(target_ns, clock.now_ns()))
    await catch_up(sim, turn)


async def catch_up(sim: Services, turn: Turn) -> None:
    """Do all that is due. Sessions get their turns between the slices of a large market."""
    while sim.engine.step():
        await turn.share()


async def _play_periods(sim: Services, until_ns: int, turn: Turn) -> None:
    """Each part of a day visits every symbol in use, so sessions get their turns in between."""
    clock = sim.engine.clock
    while (ends_ns := sim.exchange.next_round_ns()) is not None and ends_ns < until_ns:
        if clock.now_ns() >= until_ns:
            break
        clock.set(max(ends_ns, clock.now_ns()))
        await catch_up(sim, turn)
        await turn.share()


def _check_reachable(sim: Services, time_ns: int) -> None:
    if not _EARLIEST_NS <= time_ns < _LATEST_NS:
        raise BadInputError(f"the clock must stay in the years {_YEARS[0]} to {_YEARS[-1]}")
    on_calendar = sim.exchange.schedule.period is not None
    if on_calendar and time_ns - sim.engine.clock.now_ns() > _MAX_DAYS_PLAYED * _DAY_NS:
        raise CommandError(
            "with the scheduled setting or automatic bands every day is played, so one call moves"
            f" the clock at most {_MAX_DAYS_PLAYED} days forward: take several steps, or set the"
            " clock before turning them on"
        )
