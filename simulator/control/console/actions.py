"""What the console's buttons do, where no one call of the control API is right for it."""

from typing import Any

from fastapi import APIRouter
from pydantic import ValidationError

from simulator.config.additions import quoted_equity
from simulator.config.fields import Price, Strict, Symbol
from simulator.config.instruments import looks_like_option
from simulator.config.responders import ResponderConfig
from simulator.control.errors import BadInputError, describe
from simulator.control.routes import orders, responders, sessions, symbols
from simulator.control.services import Sim
from simulator.control.views import Ok
from simulator.model.commands import AddResponder, CancelUnsolicited, CommandError
from simulator.model.prices import parse_price

router = APIRouter(prefix="/console", include_in_schema=False)


class NewSymbol(Strict):
    symbol: Symbol
    price: Price | None = None


# A browser rewrites a path that has a ClOrdID such as "..", so these take it in the query.
@router.post("/order/cancel")
async def cancel_from_story(comp_id: str, cl_ord_id: str, sim: Sim) -> Ok:
    sim.engine.submit(CancelUnsolicited(comp_id, cl_ord_id))
    return Ok()


@router.post("/order/fill")
async def fill_from_story(comp_id: str, cl_ord_id: str, fill: orders.ScriptedFill, sim: Sim) -> Ok:
    await orders.fill_order(comp_id, cl_ord_id, sim, fill)
    return Ok()


@router.post("/sessions")
async def add_session(body: dict[str, Any], sim: Sim) -> Ok:
    """Unlike the API's PUT, it never replaces a session."""
    comp_id = str(body.get("comp_id", ""))
    if comp_id in sim.gateway.clients:
        raise CommandError(f"there is already a session {comp_id}")
    await sessions.define_session(comp_id, body, sim)
    return Ok()


@router.post("/symbols")
async def add_symbol(new: NewSymbol, sim: Sim) -> Ok:
    """Unlike the API's PUT, it never starts a listed symbol afresh."""
    listings = sim.exchange.listings
    if new.symbol in listings.shortlist():
        raise CommandError(f"{new.symbol} is already listed")
    if new.symbol not in listings.instruments:
        await symbols.define_instrument(new.symbol, _definition(new), sim)
    listings.find(new.symbol)  # One that is in use is offered, however long the list.
    return Ok()


@router.put("/responders/{responder_id}")
async def change_responder(responder_id: int, responder: ResponderConfig, sim: Sim) -> Ok:
    """It keeps its turn, which it would lose if it were removed and added again."""
    responders.require_known_names(sim, responder)
    sim.engine.submit(AddResponder(responder.to_responder(), replaces=responder_id))
    return Ok()


def _definition(new: NewSymbol) -> dict[str, Any]:
    if looks_like_option(new.symbol):
        if new.price is not None:
            raise BadInputError("price: an option series has none; give it away quotes afterwards")
        return {}
    if new.price is None:
        raise BadInputError("price: an equity needs one")
    try:
        return quoted_equity(new.symbol, parse_price(new.price)).model_dump(mode="json")
    except ValidationError as invalid:
        raise BadInputError(describe(invalid.errors(), {})) from None
