"""What the commands that call a running exchange have in common."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, NamedTuple, TypeAlias

import typer

from simulator.cli.errors import fail
from simulator.cli.tables import printable

if TYPE_CHECKING:
    from ssl import SSLContext

    from simulator.control.client import ControlClient
    from simulator.testing import Exchange


def read_token(text: str | None) -> str | None:
    from simulator.control.client import checked_token

    try:
        return checked_token(text)
    except ValueError as error:
        raise typer.BadParameter(str(error)) from None


Host: TypeAlias = Annotated[
    str, typer.Option(envvar="EXCHANGE_SIM_HOST", help="The address of the running exchange.")
]
HttpPort: TypeAlias = Annotated[
    int,
    typer.Option(
        envvar="EXCHANGE_SIM_HTTP_PORT", min=1, max=65535, metavar="PORT", help="Its HTTP port."
    ),
]
FixPort: TypeAlias = Annotated[
    int,
    typer.Option(
        envvar="EXCHANGE_SIM_FIX_PORT", min=1, max=65535, metavar="PORT", help="Its FIX port."
    ),
]
Token: TypeAlias = Annotated[
    str | None,
    typer.Option(
        envvar="EXCHANGE_SIM_TOKEN",
        callback=read_token,
        help="The bearer token, if its API needs one.",
    ),
]
TlsCa: TypeAlias = Annotated[
    Path | None,
    typer.Option(
        envvar="EXCHANGE_SIM_TLS_CA",
        metavar="FILE",
        help="Use TLS, and trust this certificate: the exchange's, or its issuer's.",
    ),
]


def trusting(tls_ca: Path | None) -> "SSLContext | None":
    from simulator.tls import TlsError, client_context

    try:
        return None if tls_ca is None else client_context(tls_ca)
    except TlsError as error:
        fail(error)


class Remote(NamedTuple):
    """A running exchange's control API, as the flags name it."""

    host: str
    port: int
    token: str | None
    tls_ca: Path | None

    @contextmanager
    def control(self) -> Iterator["ControlClient"]:
        from simulator.control.client import ControlClient

        with _calling(self.host, self.port):
            yield ControlClient(self.host, self.port, token=self.token, tls=trusting(self.tls_ca))

    @contextmanager
    def exchange(self) -> Iterator["Exchange"]:
        from simulator.testing import Exchange

        with _calling(self.host, self.port):
            tls = trusting(self.tls_ca)
            yield Exchange(self.host, http_port=self.port, token=self.token, tls=tls)


@contextmanager
def _calling(host: str, port: int) -> Iterator[None]:
    """Give up in plain words if the exchange refuses a call or cannot be reached."""
    from http.client import HTTPException

    from simulator.control.client import ControlError

    try:
        yield
    except ControlError as error:
        hint = ". Give it with --token or EXCHANGE_SIM_TOKEN." if error.status == 401 else ""
        fail(printable(error) + hint)
    except (OSError, HTTPException, UnicodeError) as error:
        cause = printable(error)
        advice = "Start one with `exchange-sim serve`, or check --host, --http-port and --tls-ca."
        fail(f"no exchange answers at {host}:{port} ({cause}). {advice}")


def print_lines(text: object) -> None:
    for line in str(text).split("\n"):
        print(printable(line))
