"""Makes a client's words fit to show in a log, a terminal or a browser, and without secrets."""

import re
from typing import Final

# SecureData, Password, NewPassword and their encrypted forms.
SECRET_TAGS: Final = frozenset({91, 554, 925, 1402, 1404})
# Before FIX 4.3 a password travels in RawData(96): on a Logon, and later on a UserRequest too.
SECRET_AT_LOGON: Final = SECRET_TAGS | {96}
HIDDEN: Final = "(hidden)"

# A prefix, a Text or a data field can quote a message, whose secrets run to no known separator.
# A short tag is the end of many others, so it counts only where a tag can start.
_SECRET_TAG: Final = "|".join(
    [rf"(?:(?<![0-9])|(?<=01)){tag}" if tag < 100 else str(tag) for tag in sorted(SECRET_AT_LOGON)]
)
_QUOTED_SECRET: Final = re.compile(rf"((?:{_SECRET_TAG})=)(?!{re.escape(HIDDEN)}\|).*", re.DOTALL)


def without_secrets(text: str) -> str:
    return _QUOTED_SECRET.sub(rf"\1{HIDDEN}", text) if "=" in text else text


def legible(text: str) -> str:
    """`text` has a character for each byte, which may be UTF-8 or else is taken as Latin-1."""
    text = without_secrets(text)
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
