"""All that commands print goes through here, since a terminal obeys control characters.

A file's name, a scenario's title or a client's ClOrdID can hold any. Ruff refuses `print`.
"""

import logging
import sys

from simulator.fix.legible import escaped


def show(text: object, *, error: bool = False, flush: bool = True) -> None:
    """A long listing leaves flushing until it ends, or has to wait."""
    stream = sys.stderr if error else sys.stdout
    encoding = stream.encoding or "utf-8"
    stream.write(_harmless(str(text)).encode(encoding, "backslashreplace").decode(encoding) + "\n")
    if flush:
        stream.flush()


def log_to_stderr() -> None:
    handler = logging.StreamHandler()
    handler.setFormatter(_Formatter("%(asctime)s %(levelname)s %(message)s"))
    logging.basicConfig(handlers=[handler])
    logging.getLogger("simulator").setLevel(logging.INFO)


class _Formatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        return _harmless(super().format(record))


def _harmless(text: str) -> str:
    return "\n".join(map(escaped, text.split("\n")))
