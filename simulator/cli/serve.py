"""`exchange-sim serve`"""

import gc
from pathlib import Path
from typing import Annotated, Any

import typer

from simulator.cli.errors import fail


def _port_option(protocol: str) -> Any:
    return typer.Option(
        envvar=f"EXCHANGE_SIM_{protocol}_PORT",
        min=0,
        max=65535,
        metavar="PORT",
        help=f"The {protocol} port; 0 picks a free one.",
    )


def serve(
    config: Annotated[
        Path | None,
        typer.Option(
            envvar="EXCHANGE_SIM_CONFIG",
            metavar="FILE",
            help="A configuration to run instead of the default; `init` writes one.",
        ),
    ] = None,
    host: Annotated[
        str, typer.Option(envvar="EXCHANGE_SIM_HOST", help="The address to listen on.")
    ] = "127.0.0.1",
    fix_port: Annotated[int, _port_option("FIX")] = 9878,
    http_port: Annotated[int, _port_option("HTTP")] = 8080,
) -> None:
    """Run the exchange until Ctrl-C."""
    # Start-up makes only objects that last, so collecting among them is time lost.
    gc.disable()
    from simulator.cli.serving import run_until_signalled
    from simulator.config import DEFAULT_CONFIG_PATH, load_config
    from simulator.config.text_file import FileError
    from simulator.model.commands import CommandError
    from simulator.server import ListenError, Server

    path = config or DEFAULT_CONFIG_PATH
    try:
        server = Server(load_config(path), host, fix_port, http_port)
        gc.freeze()
        gc.enable()
        run_until_signalled(server)
    except FileError as error:
        fail(error)
    except CommandError as error:
        fail(f"{path}: {error}")
    except ListenError as error:
        hint = "" if error.setting == "host" else " (0 picks a free one)"
        fail(f"{error}. Choose another with --{error.setting.replace('_', '-')}{hint}.")
