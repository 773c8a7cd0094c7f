"""Makes logged FIX fields fit to show: with the names of their values, and without secrets."""

import re
from typing import Final

from simulator.fix import tags
from simulator.gateway.fields import exchange_dictionary
from simulator.gateway.orders.order_tags import HONOURED

# SecureData, Password, NewPassword and their encrypted forms.
SECRET_TAGS: Final = frozenset({91, 554, 925, 1402, 1404})
# Before FIX 4.3 a password travels in RawData(96): on a Logon, and later on a UserRequest too.
SECRET_AT_LOGON: Final = SECRET_TAGS | {96}
HIDDEN: Final = "(hidden)"
# A prefix, a Text or a data field can quote a message, whose secrets run to no known separator.
_QUOTED_SECRET: Final = re.compile(
    rf"((?:(?<![0-9])|(?<=01))(?:{'|'.join(map(str, sorted(SECRET_AT_LOGON)))})=).*", re.DOTALL
)


def value_names(tag: int) -> dict[str, str]:
    """Empty unless the tag takes a code. Custom tags' values are not in the dictionary."""
    field = exchange_dictionary().fields.get(tag)
    ours = {code: each.words.partition(",")[0] for code, each in HONOURED.get(tag, {}).items()}
    standard = {} if field is None else field.values
    closed = standard or (field is not None and tag >= tags.SELF_TRADE_TYPE)
    return ours | standard if closed else {}


def legible(text: str) -> str:
    """`text` has a character for each byte, which may be UTF-8 or else is taken as Latin-1."""
    if "=" in text:
        text = _QUOTED_SECRET.sub(rf"\1{HIDDEN}", text)
    if not text.isascii():
        try:
            text = text.encode("latin-1").decode()
        except UnicodeError:
            return escaped(text)
    return escaped(text)


def escaped(text: str) -> str:
    """Control characters, which a terminal or a browser would obey, are spelled out."""
    if text.isprintable():
        return text
    return "".join(each if each.isprintable() else repr(each)[1:-1] for each in text)
