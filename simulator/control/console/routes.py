"""The console's data. These routes are not public: they change with the pages.

The browser asks, so nothing ever queues for it, and each answer takes bounded work.
"""

from collections.abc import Container
from typing import Annotated, TypeAlias

import msgspec
from fastapi import APIRouter, Depends, Query, Request, Response

from simulator.config.market import AwayQuoteConfig
from simulator.control.client import ControlClient
from simulator.control.console import blotter, fix_log, refusals
from simulator.control.console.examples import Player
from simulator.control.console.ladder import ladder_side
from simulator.control.console.story import story
from simulator.control.console.tape import tape
from simulator.control.routes import clock
from simulator.control.services import Sim
from simulator.control.symbol_state import SymbolState
from simulator.cores.matching.core import Core
from simulator.gateway.dialects.registry import DIALECTS
from simulator.gateway.fields import exchange_dictionary, fix44_dictionary, value_names
from simulator.model.market import BUY, SELL, SIDES
from simulator.tls import own_context

router = APIRouter(prefix="/console", include_in_schema=False)


async def _player(request: Request) -> Player:
    player: Player = request.state.player
    return player


_Player: TypeAlias = Annotated[Player, Depends(_player)]


def _json(**answer: object) -> Response:
    headers = {"Cache-Control": "no-store"}
    return Response(msgspec.json.encode(answer), headers=headers, media_type="application/json")


@router.get("/overview")
async def get_overview(sim: Sim, player: _Player) -> Response:
    clients = sim.gateway.clients
    return _json(
        comp_id=sim.config.comp_id,
        clock=(await clock.get_clock(sim)).model_dump(),
        symbols=sim.exchange.listings.shortlist(),
        sessions=list(clients),
        dialects=list(DIALECTS),
        traders=list(sim.exchange.members.traders),
        logged_on=sum(client.session.logged_on for client in clients.values()),
        example=player.place,
    )


@router.get("/market")
async def get_market(symbol: str, sim: Sim) -> Response:
    core = sim.exchange.listings.peek(symbol)
    return _json(
        state=SymbolState.of(core).model_dump(mode="json"),
        quotes=_away_quotes(core),
        bids=ladder_side(core, BUY),
        asks=ladder_side(core, SELL),
        tape=tape(sim.activity.prints.get(core.symbol, ())),
    )


def _away_quotes(core: Core) -> list[dict[str, object]]:
    """As they were set, latency and all."""
    quotes = {
        each.quote.market: each.quote for side in SIDES for each in core.away.sides[side].interest
    }
    return [AwayQuoteConfig.of(quotes[market]).model_dump() for market in sorted(quotes)]


@router.get("/orders")
async def list_orders(sim: Sim, of: str = "", resting: str = "") -> Response:
    """The latest, or those `resting` in a symbol: of FIX sessions, of one trader, or of `*` all."""
    groups: dict[str, Container[str]] = {"": sim.gateway.clients, "*": sim.exchange.members.traders}
    comp_ids = groups.get(of, {of})
    if resting:
        return _json(orders=blotter.resting_orders(sim.exchange.listings.peek(resting), comp_ids))
    return _json(orders=blotter.latest_orders(sim.activity, comp_ids))


# A browser rewrites a path that has a ClOrdID such as "..", so this takes it in the query.
@router.get("/order")
async def get_story(comp_id: str, cl_ord_id: str, order_id: int, sim: Sim) -> Response:
    return _json(story=story(sim, comp_id, cl_ord_id, order_id))


async def _filter(
    comp_id: str | None = None,
    kind: fix_log.Kind = "all",
    text: Annotated[str, Query(max_length=200)] = "",
) -> fix_log.Filter:
    return fix_log.Filter(comp_id, kind, text)


_Filter: TypeAlias = Annotated[fix_log.Filter, Depends(_filter)]


@router.get("/fix")
async def get_fix_log(sim: Sim, wanted: _Filter, after: int = 0) -> Response:
    return _json(page=fix_log.page(sim.gateway.listener.wire_log, after, wanted))


@router.get("/fix/download")
async def download_fix_log(sim: Sim, wanted: _Filter) -> Response:
    return _json(text=await fix_log.as_text(sim.gateway.listener.wire_log, wanted))


@router.get("/refusals")
async def list_refusals(sim: Sim) -> Response:
    return _json(refusals=refusals.rows(sim.gateway.listener.wire_log))


@router.get("/dictionary")
async def get_dictionary() -> Response:
    plain, later = exchange_dictionary(), fix44_dictionary()
    fields, messages = later.fields | plain.fields, later.messages | plain.messages
    return _json(
        fields={
            tag: {"name": each.name, "values": value_names(tag, later) | value_names(tag)}
            for tag, each in fields.items()
        },
        messages={msg_type: layout.name for msg_type, layout in messages.items()},
    )


@router.get("/examples")
async def list_examples(player: _Player) -> Response:
    return _json(examples=(await player.catalogue()).examples)


@router.post("/examples/{number}/check")
async def check_example(number: int, player: _Player) -> Response:
    return _json(caveat=await player.check(number))


@router.post("/examples/{number}/load")
async def load_example(number: int, request: Request, player: _Player) -> Response:
    await player.load(number, _own_api(request))
    return _json(example=player.place)


@router.post("/examples/step")
async def step_example(request: Request, player: _Player) -> Response:
    await player.step(_own_api(request))
    return _json(example=player.place)


def _own_api(request: Request) -> ControlClient:
    """This socket's own address, never the Host header, with no more rights than the caller's."""
    host, port = request.scope["server"]
    token = request.headers.get("Authorization", "").partition(" ")[2]
    tls = request.state.services.config.access.tls
    return ControlClient(host, port, token=token, tls=tls and own_context(tls.certificate))
