"""`exchange-sim explain`"""

from typing import Annotated

import typer

from simulator.cli.remote import (
    Host,
    HttpPort,
    Remote,
    TlsCa,
    Token,
    print_lines,
)


def explain(
    comp_id: Annotated[str, typer.Argument(help="The SenderCompID of the order's session.")],
    cl_ord_id: Annotated[str, typer.Argument(help="Any ClOrdID that the order has had.")],
    host: Host = "127.0.0.1",
    http_port: HttpPort = 8080,
    token: Token = None,
    tls_ca: TlsCa = None,
) -> None:
    """Tell an order's story and why it is not trading, with the rule behind each step."""
    with Remote(host, http_port, token, tls_ca).exchange() as exchange:
        order = exchange.explain(comp_id, cl_ord_id)
    print_lines(order)
