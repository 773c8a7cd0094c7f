"""Assembles the control API."""

from typing import Final

from fastapi import FastAPI

from simulator.control import errors
from simulator.control.console.routes import add_console
from simulator.control.routes import (
    book,
    clock,
    exchange,
    exposure,
    faults,
    members,
    memberships,
    monitoring,
    orders,
    program_reports,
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
    book,
    orders,
    trades,
    members,
    sessions,
    faults,
    memberships,
    program_reports,
    exposure,
)
_DESCRIPTION: Final = """Prices are decimal strings. A call returns after its effects have been
applied and their FIX messages queued."""


def create_app(services: Services) -> FastAPI:
    app = FastAPI(
        title="exchange-sim control API",
        description=_DESCRIPTION,
        version=version(),
        exception_handlers=errors.HANDLERS,
        responses=errors.RESPONSES,
        generate_unique_id_function=lambda route: route.name,
        docs_url=None,
        redoc_url=None,
    )
    app.state.services = services
    for topic in _TOPICS:
        app.include_router(topic.router)
    add_console(app, services)
    return app
