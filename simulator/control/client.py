"""A client of the control API."""

import asyncio
import json
from contextlib import closing
from http import HTTPStatus
from http.client import HTTPConnection
from typing import Any


class ControlError(Exception):
    """The API refused a call."""

    def __init__(self, status: int, message: str) -> None:
        super().__init__(message)
        self.status = status
        self.message = message


class ControlClient:
    def __init__(
        self, host: str, port: int, timeout_seconds: float = 30, *, token: str | None = None
    ) -> None:
        self._host = host
        self._port = port
        self._timeout_seconds = timeout_seconds
        self._headers = {"Content-Type": "application/json"}
        if token:
            self._headers["Authorization"] = f"Bearer {token}"

    async def request(self, method: str, path: str, body: object = None) -> Any:
        """`call`, without blocking the event loop."""
        return await asyncio.to_thread(self.call, method, path, body)

    def call(self, method: str, path: str, body: object = None) -> Any:
        """The answer's JSON. Raises ControlError if refused, and OSError if unreachable."""
        status, text = self._exchange(method, path, body)
        try:
            answer = json.loads(text)
            if status != HTTPStatus.OK:
                raise ControlError(status, answer["error"])
        except (ValueError, LookupError, TypeError):
            raise ControlError(status, f"not an answer of the API: {text[:200]!r}") from None
        return answer

    def _exchange(self, method: str, path: str, body: object) -> tuple[int, bytes]:
        content = None if body is None else json.dumps(body).encode()
        with closing(HTTPConnection(self._host, self._port, self._timeout_seconds)) as connection:
            connection.request(method, path, content, self._headers)
            response = connection.getresponse()
            return response.status, response.read()
