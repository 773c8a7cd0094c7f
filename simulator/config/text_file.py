"""Reads a text file as people really save it."""

import codecs
from pathlib import Path
from typing import Final

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_ENCODING_BY_MARK: Final = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


class FileError(Exception):
    """A user's file that cannot be used. Each line of the message names the file and a cause."""


def read_text(path: Path, max_bytes: int) -> str:
    """The file's text, with no byte-order mark and with plain newlines."""
    try:
        with path.open("rb") as file:
            raw = file.read(max_bytes + 1)
    except OSError as error:
        raise FileError(f"{path}: cannot be read: {error.strerror}") from None
    if len(raw) > max_bytes:
        raise FileError(f"{path}: the file is larger than the limit of {max_bytes:,} bytes")
    encoding = encoding_of(raw)
    try:
        text = raw.decode(encoding)
    except UnicodeDecodeError as error:
        line = raw[: error.start].decode(encoding, "replace").count("\n") + 1
        raise FileError(
            f"{path}:{line}: byte 0x{raw[error.start]:02X} is not {encoding.upper()}. The file may"
            " be in a legacy code page such as Windows-1252: save it as UTF-8"
        ) from None
    # Files that have been joined together carry a mark at the start of each part.
    text = text.replace("\ufeff", "").removesuffix("\x1a")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def encoding_of(raw: bytes) -> str:
    """The encoding that a file's first four bytes show."""
    for mark, encoding in _ENCODING_BY_MARK.items():
        if raw.startswith(mark):
            return encoding
    if b"\0" in raw[:2]:  # UTF-16 with no mark: half of an ASCII character is zero.
        return "utf-16-le" if raw[0] else "utf-16-be"
    return "utf-8"
