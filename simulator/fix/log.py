"""The session layer's log lines."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Final

from simulator.fix.legible import without_secrets

logger: Final = logging.getLogger("simulator")

_MAX_CHARACTERS: Final = 400


def printable(text: str) -> str:
    """A client's words, made unable to forge or flood a log line, or to show a password."""
    return without_secrets(text[:_MAX_CHARACTERS]).encode("unicode_escape").decode("ascii")


def warn(who: str, text: str) -> None:
    logger.warning("%s", printable(f"{who}: {text}"))


@contextmanager
def surviving(what: str) -> Iterator[None]:
    """Log an exception rather than let one session's trouble stop the others."""
    try:
        yield
    except Exception:
        logger.exception("Internal error in %s", what)
