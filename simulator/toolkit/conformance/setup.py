"""Carries out what a scenario says in keys rather than sentences: `given`, changes and calls."""

import json
from http import HTTPStatus
from typing import Any, Final

from simulator.control.client import ControlError, route, unless_missing
from simulator.toolkit.conformance.context import Context
from simulator.toolkit.conformance.format import Call, Change, Given
from simulator.toolkit.conformance.phrases.operations import away_quote, moment
from simulator.toolkit.conformance.statements import ScenarioFailedError

_MISSING: Final = object()


async def start_afresh(context: Context, given: Given) -> None:
    """Stop the clock of an exchange that has been reset, and define the instrument."""
    await context.call("POST", route("clock"), {"set": moment(given.time), "freeze": True})
    if changes := given.instrument | ({"phase": given.phase} if given.phase else {}):
        await _redefine(context, route("symbols", context.symbol), changes)


def sentences_of(given: Given) -> list[str]:
    bands = [f"bands {given.bands}"] if given.bands else []
    period = ["short sale period starts"] if given.short_sale_period else []
    return [*bands, *period, *given.orders]


async def make_change(context: Context, change: Change) -> None:
    if change.settings is not None:
        body = change.settings.model_dump(mode="json", exclude_unset=True)
        await context.call("PATCH", route("settings"), body)
    for name, changes in change.members.items():
        await _redefine(context, route("members", name), changes)
    for comp_id, changes in change.sessions.items():
        await _redefine(context, route("sessions", comp_id), changes)
    if change.quotes is not None:
        quotes = [away_quote(each).model_dump(exclude_unset=True) for each in change.quotes]
        await context.call("PUT", route("symbols", context.symbol, "away-quotes"), quotes)


async def _redefine(context: Context, path: str, changes: dict[str, Any]) -> None:
    present = {}
    with unless_missing():
        present = await context.call("GET", path)
    await context.call("PUT", path, present.get("definition", present) | changes)


async def make_call(context: Context, call: Call) -> None:
    method, path = call.call.split()
    status: int = HTTPStatus.OK
    try:
        answer = await context.call(method, path, call.body)
    except ControlError as error:
        status, answer = error.status, {"error": error.message}
    if status != call.status or not (call.returns is None or _includes(answer, call.returns)):
        wanted = "" if call.returns is None else f" with at least {json.dumps(call.returns)}"
        raise ScenarioFailedError(
            f"{call.call}:\n  expected  {call.status}{wanted}\n"
            f"  received  {status} {json.dumps(answer)}"
        )


def _includes(answer: Any, wanted: Any) -> bool:
    """A mapping may have more keys than are wanted, but a list has no more items."""
    if isinstance(wanted, dict):
        return isinstance(answer, dict) and all(
            _includes(answer.get(key, _MISSING), each) for key, each in wanted.items()
        )
    if isinstance(wanted, list):
        same_length = isinstance(answer, list) and len(answer) == len(wanted)
        return same_length and all(map(_includes, answer, wanted))
    if isinstance(answer, bool | int | float):
        return bool(json.dumps(answer) == wanted)
    if isinstance(answer, str) and isinstance(wanted, str) and wanted.startswith("..."):
        return wanted.strip(".") in answer
    return bool(answer == wanted)
