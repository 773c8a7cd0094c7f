"""`exchange-sim decode`"""

import sys
from collections.abc import Iterator
from contextlib import nullcontext
from io import BufferedReader, RawIOBase
from pathlib import Path
from typing import Annotated, Any, Final, cast

import typer

from simulator.cli.errors import fail
from simulator.cli.tables import printable
from simulator.cli.values import read_feed_address
from simulator.toolkit.terminal import show

_STDIN: Final = Path("-")
_CHUNK_BYTES: Final = 1 << 16


def decode(
    files: Annotated[
        list[Path] | None,
        typer.Argument(
            help="FIX logs, or captures of the binary feeds. With none, or with -, standard input.",
            readable=False,
        ),
    ] = None,
    udp: Annotated[
        str | None,
        typer.Option(
            parser=lambda text: read_feed_address(text if ":" in text else f"127.0.0.1:{text}"),
            metavar="[HOST:]PORT",
            help="Read a binary feed at this address or multicast group, until Ctrl-C.",
        ),
    ] = None,
    count: Annotated[
        int | None, typer.Option(min=1, metavar="N", help="With --udp, stop after N packets.")
    ] = None,
) -> None:
    """Print a FIX log or a binary feed with names. The exit status is 1 if a message is damaged.

    It needs no exchange. It prints each message as it arrives, so it can follow
    `tail -f`. A file that cannot be read, or has no message, also gives status
    1.

    Fields may be separated by SOH, |, ^A or any other text of up to eight
    characters. The log may be in UTF-8, Latin-1, UTF-16 or UTF-32, with any
    line endings. Up to 200 bytes of the text before a message are shown in its
    heading. A message may start at tag 35, and then ends with its line.

    Names come from the exchange's FIX 4.2 or 4.4 dictionary, whichever is
    nearer. Control characters are printed as escapes. Tags 91, 554, 925, 1402
    and 1404 are hidden, and so is tag 96 on a Logon or UserRequest.

    A wrong BodyLength, CheckSum or data length is flagged with `!`. So is a
    message that is cut short, or is over 1 MB.
    """
    from simulator.cli.feed_listing import list_port

    if udp and files:
        fail("Give files or --udp, not both.")
    if count and not udp:
        fail("--count needs --udp.")
    found = [list_port(udp, count)] if udp else [_decode(path) for path in files or [_STDIN]]
    if complaints := [complaint for complaint in found if complaint]:
        fail("\n".join(complaints))


def _decode(path: Path) -> str | None:
    """Print one file, and return what was wrong with it."""
    from simulator.cli.feed_listing import list_capture
    from simulator.xdp.wire.pcap import is_capture

    name = "stdin" if path == _STDIN else printable(path)
    try:
        with nullcontext(sys.stdin.buffer) if path == _STDIN else path.open("rb") as opened:
            raw: Any = _Input(cast(BufferedReader, opened))
            file = BufferedReader(raw, _CHUNK_BYTES)
            start = file.read(4)
            return (list_capture if is_capture(start) else _list_log)(name, start, file)
    except BrokenPipeError:
        raise
    except OSError as error:
        return f"{name}: {error.strerror}"
    finally:
        sys.stdout.flush()


class _Input(RawIOBase):
    """Flushes the listing before each read, which may wait."""

    def __init__(self, source: BufferedReader) -> None:
        self._source = source

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        sys.stdout.flush()
        data = self._source.read1(len(buffer))
        buffer[: len(data)] = data
        return len(data)


def _list_log(name: str, start: bytes, rest: BufferedReader) -> str | None:
    from simulator.cli.fix_listing import listing
    from simulator.fix.log_reader import read_log

    count = damaged = 0
    for message in read_log(_chunks(start, rest)):
        show(listing(name, message), flush=False)
        count += 1
        damaged += bool(message.problems)
    if not count:
        return f"{name} has no FIX message. One starts with 8=FIX, or without its header 35="
    return f"{name}: {damaged:,} of {count:,} messages are damaged" if damaged else None


def _chunks(chunk: bytes, rest: BufferedReader) -> Iterator[bytes]:
    """The bytes as they arrive, with UTF-16 and UTF-32 turned into UTF-8."""
    from codecs import getincrementaldecoder

    from simulator.config.text_file import encoding_of

    encoding = encoding_of(chunk)
    decoder = getincrementaldecoder(encoding)("replace")
    while chunk:
        yield chunk if encoding == "utf-8" else decoder.decode(chunk).encode()
        chunk = rest.read1(_CHUNK_BYTES)
