"""What the commands that call a running exchange have in common."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Annotated, TypeAlias

import typer

from simulator.cli.errors import fail
from simulator.cli.tables import printable

Host: TypeAlias = Annotated[
    str, typer.Option(envvar="EXCHANGE_SIM_HOST", help="The address of the running exchange.")
]
Port: TypeAlias = Annotated[
    int,
    typer.Option(
        envvar="EXCHANGE_SIM_HTTP_PORT", min=1, max=65535, metavar="PORT", help="Its HTTP port."
    ),
]
Token: TypeAlias = Annotated[
    str | None,
    typer.Option(envvar="EXCHANGE_SIM_TOKEN", help="The bearer token, if its API needs one."),
]


@contextmanager
def calling(host: str, port: int) -> Iterator[None]:
    """Give up in plain words if the exchange refuses a call or cannot be reached."""
    from http.client import HTTPException

    from simulator.control.client import ControlError

    try:
        yield
    except ControlError as error:
        fail(printable(error))
    except (OSError, HTTPException, UnicodeError) as error:
        cause = printable(error)
        fail(f"no exchange answers at {host}:{port} ({cause}). Check --host and --http-port.")


def print_lines(text: object) -> None:
    for line in str(text).split("\n"):
        print(printable(line))
