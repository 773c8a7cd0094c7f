"""Reads a flag's value by the configuration's rules."""

import typer


def read_symbol(text: str) -> str:
    return _read("Symbol", text)


def read_price(text: str) -> str:
    return _read("Price", text)


def read_comp_id(text: str) -> str:
    return _read("Name", text)


def read_priced_symbol(text: str) -> str:
    """An equity's SYMBOL=PRICE. The symbol may itself end in `=`, as a unit's does."""
    from simulator.config.instruments import looks_like_option

    symbol, _, price = text.rpartition("=")
    if not symbol or looks_like_option(symbol):
        raise typer.BadParameter(f"{text!r} is not an equity and its price, such as AAPL=230.10")
    return f"{read_symbol(symbol)}={read_price(price)}"


def read_feed_address(text: str) -> str:
    from simulator.config.feeds import split_address

    try:
        return "{}:{}".format(*split_address(text))
    except ValueError as error:
        raise typer.BadParameter(str(error)) from None


def _read(kind: str, text: str) -> str:
    from pydantic import TypeAdapter, ValidationError

    from simulator.config import fields, problems

    try:
        return TypeAdapter[str](getattr(fields, kind)).validate_python(text)
    except ValidationError as invalid:
        raise typer.BadParameter(problems.explain(invalid.errors()[0])) from None
