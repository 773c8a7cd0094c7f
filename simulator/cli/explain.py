"""`exchange-sim explain`"""

from typing import Annotated

import typer

from simulator.cli.remote import Host, Port, TlsCa, Token, calling, print_lines, trusting


def explain(
    comp_id: Annotated[str, typer.Argument(help="The SenderCompID of the order's session.")],
    cl_ord_id: Annotated[str, typer.Argument(help="Any ClOrdID that the order has had.")],
    host: Host = "127.0.0.1",
    http_port: Port = 8080,
    token: Token = None,
    tls_ca: TlsCa = None,
) -> None:
    """Tell an order's story and why it is not trading, with the rule behind each step."""
    from simulator.testing import Exchange

    with calling(host, http_port):
        order = Exchange(host, http_port=http_port, token=token, tls=trusting(tls_ca)).explain(
            comp_id, cl_ord_id
        )
    print_lines(order)
