"""A symbol in a URL, where it may have a slash, as BRK/B does, or an OCC symbol's padding."""

from typing import Final

from starlette.convertors import Convertor, register_url_convertor

from simulator.model.instruments import unpadded

SYMBOL: Final = "{symbol:symbol}"
"""What a route's path has in place of `{symbol}`."""


class _SymbolConvertor(Convertor[str]):
    # The parts of a path that follow a symbol are in lower case.
    regex = "[^/]+(?:/[A-Z0-9][^/]*)*"

    def convert(self, value: str) -> str:
        return unpadded(value)

    def to_string(self, value: str) -> str:
        return value


register_url_convertor("symbol", _SymbolConvertor())
