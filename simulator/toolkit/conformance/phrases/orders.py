"""The phrases for members' requests, and the FIX tags that they stand for."""

import time
from collections.abc import Mapping
from dataclasses import replace
from typing import Final

from simulator.control.client import route
from simulator.fix import msg_types, tags
from simulator.fix.timestamps import format_timestamp
from simulator.gateway.symbols import series_fields
from simulator.model.instruments import parse_occ_symbol, unpadded
from simulator.toolkit.conformance.blotter import Ticket
from simulator.toolkit.conformance.context import Action, Context, Pairs
from simulator.toolkit.sentences.grammar import Clauses, Phrase, Sentence
from simulator.toolkit.sentences.orders import (
    INSTRUCTIONS,
    NEW_ORDER,
    PRICINGS,
    RAW_TAGS,
    order_phrases,
    tags_of,
)

_ADDRESSING: Final[Clauses] = {
    "id {name}": {"11": "{name}"},
    "original {name}": {"41": "{name}"},
    "sent by {name}": {"sender": "{name}"},
    **RAW_TAGS,
}
_REPLACE: Final[Clauses] = {**INSTRUCTIONS, **_ADDRESSING}

_HEADER_TAGS: Final = (43, 50, 57, 97, 115, 116, 122, 128, 129)
INSTRUMENT_TAGS: Final = (55, 167, 200, 205, 201, 202)
_IDENTITY_TAGS: Final = (115, *INSTRUMENT_TAGS, 54)


def instrument_fields(symbol: str) -> dict[int, str]:
    """An OCC symbol goes out in FIX 4.2's option fields."""
    series = parse_occ_symbol(unpadded(symbol))
    return series_fields(symbol) if series and series.strike else {tags.SYMBOL: symbol}


def tags_in(options: Mapping[str, str]) -> dict[int, str]:
    return {int(tag): value for tag, value in tags_of(options).items()}


def on_the_wire(fields: Mapping[int, str]) -> Pairs:
    present = [(tag, value) for tag, value in fields.items() if value]
    return sorted(present, key=lambda pair: pair[0] not in _HEADER_TAGS)


def transact_time() -> dict[int, str]:
    return {tags.TRANSACT_TIME: format_timestamp(time.time())}


def _terms(symbol: str, sentence: Sentence[Action]) -> dict[int, str]:
    instrument = instrument_fields(sentence.options.get("symbol", symbol))
    return {tags.HANDL_INST: "1"} | instrument | tags_in(sentence.options)


def _identity(ticket: Ticket, *more: int) -> dict[int, str]:
    return {tag: ticket.fields.get(tag, "") for tag in (*_IDENTITY_TAGS, *more)}


async def _enter(context: Context, sentence: Sentence[Action]) -> None:
    label, comp_id = sentence.values["new"], sentence.values["member"]
    fields = {tags.CL_ORD_ID: label} | transact_time() | _terms(context.symbol, sentence)
    context.blotter.add(Ticket(label, comp_id, fields[tags.CL_ORD_ID], fields))
    if "manual" in sentence.options:
        await context.join(comp_id)
        body = {"fields": {str(tag): value for tag, value in on_the_wire(fields)}, "manual": True}
        await context.call("POST", route("orders", comp_id), body)
    else:
        await context.send(comp_id, msg_types.NEW_ORDER_SINGLE, on_the_wire(fields))


async def _amend(
    context: Context, sentence: Sentence[Action], msg_type: str, terms: dict[int, str]
) -> None:
    ticket = context.blotter[sentence.values["label"]]
    ids = {tags.CL_ORD_ID: ticket.next_id(), tags.ORIG_CL_ORD_ID: ticket.cl_ord_id}
    fields = terms | ids | transact_time() | tags_in(sentence.options)
    sender = sentence.options.get("sender", ticket.comp_id)
    context.blotter.use(sender, fields[tags.CL_ORD_ID], ticket)
    ticket.replacements.setdefault(fields[tags.CL_ORD_ID], fields)
    await context.send(sender, msg_type, on_the_wire(fields))


async def _cancel(context: Context, sentence: Sentence[Action]) -> None:
    terms = _identity(context.blotter[sentence.values["label"]], tags.ORDER_QTY)
    await _amend(context, sentence, msg_types.ORDER_CANCEL_REQUEST, terms)


async def _change(context: Context, sentence: Sentence[Action]) -> None:
    terms = context.blotter[sentence.values["label"]].fields
    if "symbol" in sentence.options:
        terms = terms | instrument_fields(sentence.options["symbol"])
    if sentence.options.get(str(tags.STOP_PX), terms.get(tags.STOP_PX)):
        # A new limit price leaves a stop order a stop order.
        sentence = replace(sentence, options={**sentence.options, "stop": "true"})
    await _amend(context, sentence, msg_types.ORDER_CANCEL_REPLACE_REQUEST, terms)


async def _restate(context: Context, sentence: Sentence[Action]) -> None:
    await _amend(
        context, sentence, msg_types.ORDER_CANCEL_REPLACE_REQUEST, _terms(context.symbol, sentence)
    )


async def _ask_status(context: Context, sentence: Sentence[Action]) -> None:
    ticket = context.blotter[sentence.values["label"]]
    fields = {tags.CL_ORD_ID: ticket.cl_ord_id} | _identity(ticket) | tags_in(sentence.options)
    sender = sentence.options.get("sender", ticket.comp_id)
    context.blotter.use(sender, fields[tags.CL_ORD_ID], ticket)
    await context.send(sender, msg_types.ORDER_STATUS_REQUEST, on_the_wire(fields))


async def _send_raw(context: Context, sentence: Sentence[Action]) -> None:
    (_, msg_type), *fields = (each.split("=", 1) for each in sentence.values["fields"].split("|"))
    await context.send(
        sentence.values["member"], msg_type, [(int(tag), text) for tag, text in fields]
    )


_ENTRIES: Final[list[Phrase[Action]]] = order_phrases(
    "{new:label}: {member:name}", _enter, NEW_ORDER
)
_RESTATEMENTS: Final[list[Phrase[Action]]] = order_phrases(
    "replace {label} so that it", _restate, _REPLACE
)
ACTIONS: Final[list[Phrase[Action]]] = [
    *_ENTRIES,
    Phrase("cancel {label}", _cancel, _ADDRESSING),
    Phrase("replace {label} with {size}", _change, _REPLACE, {"38": "{size}"}),
    *(
        Phrase[Action](
            f"replace {{label}} with {{size}} {how}", _change, _REPLACE, {"38": "{size}"} | price
        )
        for how, price in PRICINGS.items()
    ),
    *_RESTATEMENTS,
    Phrase("status of {label}", _ask_status, _ADDRESSING),
    Phrase("{member:name} sends {fields}", _send_raw),
]
