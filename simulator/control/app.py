"""Assembles the control API."""

from functools import cache
from typing import Any, Final

from fastapi import FastAPI
from starlette.types import ASGIApp

from simulator.config.chains import ChainConfig
from simulator.control import errors
from simulator.control.console import actions, pages
from simulator.control.console import routes as console
from simulator.control.console.examples import Player
from simulator.control.routes import (
    book,
    chains,
    clock,
    exchange,
    exposure,
    faults,
    feeds,
    members,
    memberships,
    messages,
    monitoring,
    order_list,
    orders,
    program_reports,
    responders,
    sessions,
    symbols,
    trades,
)
from simulator.control.services import Services
from simulator.version import version

_TOPICS: Final = (
    monitoring,
    exchange,
    clock,
    symbols,
    chains,
    book,
    order_list,
    orders,
    responders,
    trades,
    members,
    sessions,
    messages,
    faults,
    feeds,
    memberships,
    program_reports,
    exposure,
)
_DESCRIPTION: Final = """Prices are decimal strings. A call returns after its effects have been
applied and their FIX messages queued."""
_TOKEN: Final = {
    "type": "http",
    "scheme": "bearer",
    "description": "That of `serve --token`. On loopback, an exchange without one asks for none.",
}


class _Api(FastAPI):
    def openapi(self) -> dict[str, Any]:
        """The guard checks the token before any route runs, so no route declares it."""
        schema = super().openapi()
        schema["components"]["securitySchemes"] = {"token": _TOKEN}
        # No answer has a chain as it was written, so nothing else declares it.
        chain = ChainConfig.model_json_schema(ref_template="#/components/schemas/{model}")
        schema["components"]["schemas"] |= chain.pop("$defs") | {"ChainConfig": chain}
        schema["security"] = [{"token": []}]
        schema["paths"]["/healthz"]["get"]["security"] = []
        return schema


def public_api() -> FastAPI:
    """The routes, which can describe themselves without an exchange behind them."""
    app = _Api(
        title="exchange-sim control API",
        description=_DESCRIPTION,
        version=version(),
        exception_handlers=errors.HANDLERS,
        responses=errors.RESPONSES,
        generate_unique_id_function=lambda route: route.name,
        docs_url=None,
        redoc_url=None,
    )
    for topic in _TOPICS:
        app.include_router(topic.router)
    return app


@cache
def _all_routes() -> FastAPI:
    """They are slow to build, so a rehearsal's exchange uses the same ones."""
    app = public_api()
    for part in (pages, console, actions):
        app.include_router(part.router)
    return app


def create_app(services: Services) -> ASGIApp:
    app = _all_routes()
    state = {"services": services, "player": Player(services.examples, services.activity)}
    return lambda scope, receive, send: app({**scope, "state": state}, receive, send)
