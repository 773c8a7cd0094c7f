"""`exchange-sim init`"""

import shlex
from pathlib import Path
from typing import Annotated, Final

import typer

from simulator.cli.errors import fail
from simulator.resources import CONFIG_DIR, FIX_SPECS_DIR

_CONFIGURATION: Final = "exchange.yaml"
_CLIENT: Final = "quickfix-client.cfg"
_DICTIONARY: Final = "FIX42-exchange.xml"
_PILLAR_DICTIONARY: Final = "FIX42-pillar.xml"
_PURPOSES: Final = {
    _CONFIGURATION: "the exchange's configuration, with comments",
    _CLIENT: "QuickFIX settings that log on as BROKER1",
    _DICTIONARY: "the dictionary that those settings use",
    _PILLAR_DICTIONARY: "the dictionary for sessions on the pillar dialect",
}


def init(
    directory: Annotated[Path, typer.Argument(help="Where to write the files.")] = Path(),
    force: Annotated[bool, typer.Option("--force", help="Replace files that exist.")] = False,
) -> None:
    """Write a configuration to change, and QuickFIX client settings with the dictionaries."""
    try:
        existing = [str(directory / name) for name in _PURPOSES if (directory / name).exists()]
        if existing and not force:
            names = ", ".join(existing)
            fail(f"nothing was written, as these exist: {names}. --force replaces them.")
        directory.mkdir(parents=True, exist_ok=True)
        for name, text in _contents(directory).items():
            (directory / name).write_text(text, encoding="utf-8")
            print(f"Wrote {directory / name}: {_PURPOSES[name]}")
    except OSError as error:
        fail(f"cannot write {error.filename or directory}: {error.strerror}")
    print(f"Next: exchange-sim serve --config {shlex.quote(str(directory / _CONFIGURATION))}")


def _contents(directory: Path) -> dict[str, str]:
    client = (CONFIG_DIR / _CLIENT).read_text(encoding="utf-8")
    return {
        _CONFIGURATION: (CONFIG_DIR / "default.yaml").read_text(encoding="utf-8"),
        # QuickFIX reads a relative path from wherever the client happens to be started.
        _CLIENT: client.replace(f"={_DICTIONARY}", f"={directory.resolve() / _DICTIONARY}"),
        _DICTIONARY: (FIX_SPECS_DIR / _DICTIONARY).read_text(encoding="utf-8"),
        _PILLAR_DICTIONARY: (FIX_SPECS_DIR / _PILLAR_DICTIONARY).read_text(encoding="utf-8"),
    }
