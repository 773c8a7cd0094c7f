"""Exits with status 0 if the exchange in this container is ready.

It uses http.client because urllib would obey the HTTP_PROXY that Docker can put in a container.
"""

import os
import ssl
import sys
from contextlib import closing
from http import HTTPStatus
from http.client import HTTPConnection, HTTPException, HTTPSConnection

HOST = "127.0.0.1"
PORT = int(os.environ.get("EXCHANGE_SIM_HTTP_PORT") or 8080)
TIMEOUT_SECONDS = 2


def status(connection: HTTPConnection) -> int:
    with closing(connection):
        connection.request("GET", "/healthz")
        return connection.getresponse().status


def status_with_or_without_tls() -> int:
    try:
        return status(HTTPConnection(HOST, PORT, timeout=TIMEOUT_SECONDS))
    except (ConnectionError, HTTPException):
        # The certificate is for the name that clients use, and this request carries no secret.
        context = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
        context.check_hostname = False
        context.verify_mode = ssl.CERT_NONE
        return status(HTTPSConnection(HOST, PORT, timeout=TIMEOUT_SECONDS, context=context))


if __name__ == "__main__":
    try:
        answer = status_with_or_without_tls()
    except (OSError, HTTPException) as error:
        sys.exit(f"No exchange answers on port {PORT}: {error}")
    if answer != HTTPStatus.OK:
        sys.exit(f"GET /healthz answered {answer}")
