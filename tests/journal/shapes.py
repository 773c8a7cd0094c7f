"""The names, order and defaults under which everything is stored."""

import json

import msgspec
from msgspec import inspect

from simulator.journal import records
from simulator.journal.codec import any_of
from simulator.model.commands import Command
from simulator.model.events import Event
from simulator.model.instructions import Category
from simulator.model.reasons import Reason

REQUIRED = "required"


def shapes():
    """For each class its fields and their defaults, and for each enumeration its values."""
    roots = [
        any_of(Command),
        any_of(Event),
        records.OrderRecord,
        records.Batch,
        records.Keys,
        Category,
    ]
    roots += [shape for pair in records.KINDS.values() for shape in pair]
    found = {"kinds": dict.fromkeys(records.KINDS, "item")}
    for each in inspect.multi_type_info(roots):
        _visit(each, found)
    return dict(sorted(found.items()))


def _visit(info, found):
    if isinstance(info, inspect.StructType):
        if (name := info.tag or info.cls.__name__) in found:
            return
        found[name] = {
            f"{place} {field.encode_name}" if info.array_like else field.encode_name: _default(
                field
            )
            for place, field in enumerate(info.fields)
        }
        inner = [field.type for field in info.fields]
    elif isinstance(info, inspect.EnumType):
        if info.cls is not Reason:
            found[info.cls.__name__] = {str(each.value): each.name for each in info.cls}
        return
    else:
        inner = [*getattr(info, "types", ()), *getattr(info, "item_types", ())]
        inner += [getattr(info, key, None) for key in ("item_type", "key_type", "value_type")]
    for each in filter(None, inner):
        _visit(each, found)


def _default(field):
    if field.required:
        return REQUIRED
    value = field.default_factory() if field.default is msgspec.NODEFAULT else field.default
    return json.loads(msgspec.json.encode(value))
