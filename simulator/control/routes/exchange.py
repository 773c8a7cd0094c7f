"""The exchange as a whole: reset and settings."""

from fastapi import APIRouter

from simulator.config.settings import SettingsConfig
from simulator.control.lists import AT_ONCE_SECONDS, Turn
from simulator.control.removals import remove_additions
from simulator.control.routes.clock import catch_up
from simulator.control.services import Services, Sim, SimAtOnce
from simulator.control.views import Ok
from simulator.model.commands import ChangeSettings

router = APIRouter(prefix="/api", tags=["exchange"])


@router.post("/reset")
async def reset(sim: SimAtOnce, sessions: bool = False, definitions: bool = False) -> Ok:
    """Put the exchange back as it was configured.

    This resets the books, quotes, phases, settings, clock, trades, faults, responders and used
    ClOrdIDs. FIX connections stay up, and what was added while running stays defined.

    With `sessions=true`, every FIX connection is closed and all sequence numbers start again at 1.
    With `definitions=true`, the members, sessions and instruments that were added are dropped.
    """
    async with sim.moving_clock:
        await _reset(sim, sessions, definitions)
    return Ok()


async def _reset(sim: Services, sessions: bool, definitions: bool) -> None:
    if sessions:
        for connection in sim.gateway.listener.connections:
            connection.link.close("the sessions were reset")
    sim.engine.reset()
    turn = Turn(AT_ONCE_SECONDS)
    for session in sim.config.sessions:
        sim.gateway.add_session(session)
        await turn.share()
    if definitions:
        await remove_additions(sim)
    for client in sim.gateway.clients.values():
        if sessions:
            client.session.store.reset()
        client.session.allow_restart()


@router.get("/settings")
async def get_settings(sim: Sim) -> SettingsConfig:
    """The settings in force."""
    return SettingsConfig.of(sim.exchange.context.settings)


@router.patch("/settings")
async def change_settings(changes: SettingsConfig, sim: Sim) -> SettingsConfig:
    """Change the settings that are given, and keep the others."""
    given = {key: getattr(changes, key) for key in changes.model_fields_set}
    settings = (await get_settings(sim)).model_copy(update=given)
    scheduled = settings.scheduled or sim.exchange.context.settings.scheduled
    later = sim.engine.for_later() if scheduled else ()
    sim.engine.submit(ChangeSettings(settings.to_settings(sim.config.limits), later))
    if later:
        await catch_up(sim, Turn())
    return settings
