import asyncio
import json
from contextlib import closing
from http.client import HTTPConnection

import pytest


@pytest.fixture
def http():
    """`await http(server, "POST /api/reset", body, Origin=...)` gives the status and the answer."""

    def call(server, route, body=None, **headers):
        named = {name.replace("_", "-"): value for name, value in headers.items()}
        with closing(HTTPConnection("127.0.0.1", server.http_port, timeout=30)) as connection:
            connection.request(*route.split(), body, named)
            response = connection.getresponse()
            text = response.read().decode()
            is_json = response.getheader("Content-Type") == "application/json"
            return response.status, json.loads(text) if is_json else text

    return lambda *request, **headers: asyncio.to_thread(call, *request, **headers)
