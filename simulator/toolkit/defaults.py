"""The session and the symbol that a tool uses when it is given none, on any configuration."""

from collections.abc import Sequence
from typing import Any, Final

from simulator.control.client import ControlClient, route, unless_missing

USUAL_SESSION: Final = "BROKER1"
_FIRST_FEW: Final = 100
USUAL_SYMBOL: Final = "ABC"
USUAL_SERIES: Final = "ABC300118C00010000"


def usual_or_first(usual: str, names: Sequence[str]) -> str:
    """With no names it is the usual one, which whoever is asked for it then explains."""
    return usual if usual in names or not names else names[0]


def default_session(control: ControlClient) -> str:
    states = control.call("GET", route("sessions"))
    traders = [each["comp_id"] for each in states if each["definition"]["member"]]
    return usual_or_first(USUAL_SESSION, traders)


def default_equity(control: ControlClient) -> dict[str, Any] | None:
    """Its state, as the control API gives it, or None if no equity is listed."""
    with unless_missing():
        return dict(control.call("GET", route("symbols", USUAL_SYMBOL)))
    states = control.call("GET", f"{route('symbols')}?limit={_FIRST_FEW}")
    if len(states) == _FIRST_FEW and not any(map(_is_equity, states)):
        states = control.call("GET", route("symbols"))
    return next(filter(_is_equity, states), None)


def _is_equity(state: dict[str, Any]) -> bool:
    return "previous_close" in state["definition"]


def default_symbol(control: ControlClient) -> str:
    equity = default_equity(control)
    return str(equity["symbol"]) if equity else USUAL_SYMBOL
