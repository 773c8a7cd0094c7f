"""Lays out a logged FIX message for reading: a field to a line, with names and without secrets."""

import re
from functools import lru_cache
from typing import Final

from simulator.cli.fix_log import LoggedMessage
from simulator.cli.tables import printable
from simulator.fix import msg_types, tags
from simulator.fix.codec import BEGIN_STRING
from simulator.gateway.fields import exchange_dictionary
from simulator.gateway.order_tags import HONOURED

# SecureData, Password, NewPassword and their encrypted forms.
_SECRET_TAGS: Final = frozenset({91, 554, 925, 1402, 1404})
# Before FIX 4.3 a password travels in RawData(96): on a Logon, and later on a UserRequest too.
_SECRET_AT_LOGON: Final = _SECRET_TAGS | {96}
_LOGONS: Final = (msg_types.LOGON, "BE", "")
# A prefix, a Text or a data field can quote a message, whose secrets run to no known separator.
_QUOTED_SECRET: Final = re.compile(
    rf"((?:(?<![0-9])|(?<=01))(?:{'|'.join(map(str, sorted(_SECRET_AT_LOGON)))})=).*", re.DOTALL
)
_HIDDEN: Final = "(hidden)"


def listing(source: str, message: LoggedMessage) -> str:
    fields = dict(reversed(message.fields))
    secret = _SECRET_AT_LOGON if fields.get(tags.MSG_TYPE, "") in _LOGONS else _SECRET_TAGS
    lines = [f"{source}:{message.line}: {_title(fields, message.prefix)}"]
    lines += [_line(tag, _HIDDEN if tag in secret else value) for tag, value in message.fields]
    lines += [f"  ! {_shown(problem)}" for problem in message.problems]
    return "\n".join(lines) + "\n"


def _title(fields: dict[int, str], prefix: str) -> str:
    layout = exchange_dictionary().messages.get(fields.get(tags.MSG_TYPE, ""))
    sender, target = (fields.get(tag, "?") for tag in (tags.SENDER_COMP_ID, tags.TARGET_COMP_ID))
    title = f"{layout.name if layout else 'Message'} from {_shown(sender)} to {_shown(target)}"
    if fields[tags.BEGIN_STRING] != BEGIN_STRING:
        title += ", with the names of FIX 4.2"
    return f"{title}  [{_shown(prefix)}]" if prefix else title


def _line(tag: int, value: str) -> str:
    label, names = _described(tag)
    if not names:
        return label + _shown(value)
    codes = value.split(" ") if tag == tags.EXEC_INST else [value]
    meaning = ", ".join(names.get(code, "?") for code in codes)
    return f"{label}{_shown(value)} ({meaning})"


@lru_cache(maxsize=4096)
def _described(tag: int) -> tuple[str, dict[str, str]]:
    """The start of a tag's line, and its values' names. Custom tags' are not in the dictionary."""
    field = exchange_dictionary().fields.get(tag)
    ours = {code: each.words.partition(",")[0] for code, each in HONOURED.get(tag, {}).items()}
    standard = {} if field is None else field.values
    closed = standard or (field is not None and tag >= tags.SELF_TRADE_TYPE)
    return f"{tag:>7} {field.name if field else '?':<23} ", ours | standard if closed else {}


def _shown(text: str) -> str:
    """`text` has a character for each byte, which may be UTF-8 or else is taken as Latin-1."""
    if "=" in text:
        text = _QUOTED_SECRET.sub(rf"\1{_HIDDEN}", text)
    if not text.isascii():
        try:
            text = text.encode("latin-1").decode()
        except UnicodeError:
            return printable(text)
    return text if text.isprintable() else printable(text)
