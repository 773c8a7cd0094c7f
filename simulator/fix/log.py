"""The session layer's log lines."""

import logging
import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Final

logger: Final = logging.getLogger("simulator")

_MAX_CHARACTERS: Final = 400
# A client that parts its fields with the wrong character has its password inside another value.
_QUOTED_PASSWORD: Final = re.compile(r"((?:554|925)=)(?!\*\*\*\|).*", re.DOTALL)


def printable(text: str) -> str:
    """A client's words, made unable to forge or flood a log line, or to show a password."""
    shown = _QUOTED_PASSWORD.sub(r"\1***", text[:_MAX_CHARACTERS])
    return shown.encode("unicode_escape").decode("ascii")


def warn(who: str, text: str) -> None:
    logger.warning("%s", printable(f"{who}: {text}"))


@contextmanager
def surviving(what: str) -> Iterator[None]:
    """Log an exception rather than let one session's trouble stop the others."""
    try:
        yield
    except Exception:
        logger.exception("Internal error in %s", what)
