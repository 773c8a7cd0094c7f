"""A runner, with an exchange of its own or one that is already running."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import aclosing, asynccontextmanager
from http import HTTPStatus
from http.client import HTTPException
from typing import Final

from simulator.config import Config, default_config
from simulator.config.access import AccessConfig
from simulator.config.feeds import FeedsConfig
from simulator.control.client import ControlError, route
from simulator.server import Server
from simulator.toolkit.conformance.engines.dialect import Address, Dialect
from simulator.toolkit.conformance.engines.fix44 import Fix44Dialect
from simulator.toolkit.conformance.engines.pillar import PillarDialect
from simulator.toolkit.conformance.engines.pillar_equities import PillarEquitiesDialect
from simulator.toolkit.conformance.engines.pillar_options import PillarOptionsDialect
from simulator.toolkit.conformance.runner import Runner

DIALECTS: Final[dict[str, type[Dialect]]] = {
    "fix42": Dialect,
    "fix44": Fix44Dialect,
    "pillar": PillarDialect,
    "pillar-5.15": PillarEquitiesDialect,
    "pillar-options-3.24": PillarOptionsDialect,
}

_CONNECT_SECONDS: Final = 10


class ExchangeError(Exception):
    """The run cannot go on with this exchange."""


@asynccontextmanager
async def private_exchange(
    config: Config | None = None, dialect: Dialect | None = None
) -> AsyncIterator[Runner]:
    dialect = dialect or Dialect()
    config = config or default_config()
    plain = config.model_copy(update={"access": AccessConfig(), "feeds": FeedsConfig()})
    guarded = ((each.comp_id, each.password) for each in config.sessions if each.password)
    passwords = {comp_id: password.get_secret_value() for comp_id, password in guarded}
    async with Server(dialect.configure(plain)) as server:
        ports = server.fix_port, server.http_port
        address = Address(server.host, *ports, config.comp_id, passwords=passwords)
        async with aclosing(Runner(address, dialect)) as runner:
            yield runner


@asynccontextmanager
async def running_exchange(address: Address, dialect: Dialect) -> AsyncIterator[Runner]:
    """Nothing is reset unless both ports answer. The exchange is left reset."""
    await _require_fix_port(address)
    api = f"the control API at {address.host}:{address.http_port}"
    try:
        async with aclosing(Runner(address, dialect)) as runner:
            await runner.control.request("POST", route("reset"))
            yield runner
            await runner.control.request("POST", route("reset"))
    except ControlError as error:
        needs_token = error.status in (HTTPStatus.UNAUTHORIZED, HTTPStatus.FORBIDDEN)
        hint = ". Give its token with --token or EXCHANGE_SIM_TOKEN." if needs_token else ""
        raise ExchangeError(f"{api} answered {error.status}: {error.message}{hint}") from None
    except BrokenPipeError:
        raise  # As likely to be our own output as the exchange.
    except (OSError, HTTPException) as error:
        raise ExchangeError(f"cannot reach {api}: {error}") from None


async def _require_fix_port(address: Address) -> None:
    try:
        async with asyncio.timeout(_CONNECT_SECONDS):
            _, writer = await asyncio.open_connection(
                address.host, address.fix_port, ssl=address.tls
            )
    except (OSError, UnicodeError) as error:
        where = f"the FIX port at {address.host}:{address.fix_port}"
        raise ExchangeError(f"cannot reach {where}: {str(error) or 'timed out'}") from None
    writer.transport.abort()
    await writer.wait_closed()
