"""A client of the control API."""

import asyncio
import json
from collections.abc import Iterator
from contextlib import closing, contextmanager
from http import HTTPStatus
from http.client import HTTPConnection, HTTPSConnection
from ssl import SSLContext
from typing import Any, Final
from urllib.parse import quote, urlencode

_TIMEOUT_SECONDS: Final = 30


class ControlError(Exception):
    """The control API refused a call. The error has its HTTP `status` and its `message`."""

    def __init__(self, status: int, message: str) -> None:
        super().__init__(message)
        self.status = status
        self.message = message


@contextmanager
def unless_missing() -> Iterator[None]:
    """Leave the block quietly if the control API has no such thing."""
    try:
        yield
    except ControlError as error:
        if error.status != HTTPStatus.NOT_FOUND:
            raise


def checked_token(text: str | None) -> str | None:
    """None if it is blank. Raises a ValueError that, unlike http.client's, does not show it."""
    token = (text or "").strip()
    if not (token.isascii() and token.isprintable()):
        raise ValueError("the token must be printable ASCII")
    return token or None


def route(*parts: str) -> str:
    """A path of the control API. A part may hold any character."""
    return "/api/" + "/".join(quote(part, safe="", errors="replace") for part in parts)


def with_query(path: str, **values: object) -> str:
    """Values that are None are left out."""
    given = {key: value for key, value in values.items() if value is not None}
    return f"{path}?{urlencode(given, errors='replace')}"


class ControlClient:
    def __init__(
        self, host: str, port: int, *, token: str | None = None, tls: SSLContext | None = None
    ) -> None:
        self.tls = tls
        self._host = host
        self._port = port
        self._headers = {"Content-Type": "application/json"}
        if token := checked_token(token):
            self._headers["Authorization"] = f"Bearer {token}"

    async def request(self, method: str, path: str, body: object = None) -> Any:
        """`call`, without blocking the event loop."""
        return await asyncio.to_thread(self.call, method, path, body)

    def call(
        self, method: str, path: str, body: object = None, timeout: float = _TIMEOUT_SECONDS
    ) -> Any:
        """The answer's JSON. Raises ControlError if refused, and OSError if unreachable."""
        status, text = self._exchange(method, path, body, timeout)
        try:
            answer = json.loads(text)
            if status != HTTPStatus.OK:
                raise ControlError(status, answer["error"])
        except (ValueError, LookupError, TypeError):
            raise ControlError(status, f"not an answer of the API: {text[:200]!r}") from None
        return answer

    def _exchange(self, method: str, path: str, body: object, timeout: float) -> tuple[int, bytes]:
        content = None if body is None else json.dumps(body).encode()
        with closing(self._connect(timeout)) as connection:
            connection.request(method, path, content, self._headers)
            response = connection.getresponse()
            return response.status, response.read()

    def _connect(self, timeout: float) -> HTTPConnection:
        if self.tls is None:
            return HTTPConnection(self._host, self._port, timeout)
        return HTTPSConnection(self._host, self._port, timeout=timeout, context=self.tls)
