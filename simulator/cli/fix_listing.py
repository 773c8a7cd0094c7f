"""Lays out a logged FIX message for reading: a field to a line, with names and without secrets."""

from functools import lru_cache
from typing import Final

from simulator.fix import msg_types, tags
from simulator.fix.codec import BEGIN_STRING
from simulator.fix.legible import HIDDEN, SECRET_AT_LOGON, SECRET_TAGS, legible
from simulator.fix.log_reader import LoggedMessage
from simulator.gateway.fields import exchange_dictionary, value_names

_LOGONS: Final = (msg_types.LOGON, "BE", "")


def listing(source: str, message: LoggedMessage) -> str:
    fields = dict(reversed(message.fields))
    secret = SECRET_AT_LOGON if fields.get(tags.MSG_TYPE, "") in _LOGONS else SECRET_TAGS
    lines = [f"{source}:{message.line}: {_title(fields, message.prefix)}"]
    lines += [_line(tag, HIDDEN if tag in secret else value) for tag, value in message.fields]
    lines += [f"  ! {legible(problem)}" for problem in message.problems]
    return "\n".join(lines) + "\n"


def _title(fields: dict[int, str], prefix: str) -> str:
    layout = exchange_dictionary().messages.get(fields.get(tags.MSG_TYPE, ""))
    sender, target = (fields.get(tag, "?") for tag in (tags.SENDER_COMP_ID, tags.TARGET_COMP_ID))
    title = f"{layout.name if layout else 'Message'} from {legible(sender)} to {legible(target)}"
    if fields[tags.BEGIN_STRING] != BEGIN_STRING:
        title += ", with the names of FIX 4.2"
    return f"{title}  [{legible(prefix)}]" if prefix else title


def _line(tag: int, value: str) -> str:
    label, names = _described(tag)
    if not names:
        return label + legible(value)
    codes = value.split(" ") if tag == tags.EXEC_INST else [value]
    meaning = ", ".join(names.get(code, "?") for code in codes)
    return f"{label}{legible(value)} ({meaning})"


@lru_cache(maxsize=4096)
def _described(tag: int) -> tuple[str, dict[str, str]]:
    """The start of a tag's line, and its values' names."""
    field = exchange_dictionary().fields.get(tag)
    return f"{tag:>7} {field.name if field else '?':<23} ", value_names(tag)
