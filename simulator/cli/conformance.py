"""`exchange-sim conformance`"""

from __future__ import annotations

import io
import logging
import sys
import time
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from simulator.cli.errors import fail

if TYPE_CHECKING:
    from simulator.conformance.loading import Case


def conformance(
    paths: Annotated[
        list[Path] | None,
        typer.Argument(
            help="Scenario files, or folders of them. Without any, the shipped scenarios.",
            show_default=False,
        ),
    ] = None,
) -> None:
    """Play scenarios over FIX against a private exchange."""
    import uvloop

    from simulator.config.text_file import FileError
    from simulator.conformance.loading import SHIPPED_DIR, load

    # Scenarios send faulty messages on purpose, and the exchange warns of each.
    logging.getLogger("simulator").setLevel(logging.ERROR)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # A name may not fit the locale.
    started = time.perf_counter()
    try:
        cases = load(paths or [SHIPPED_DIR])
    except FileError as error:
        fail(error)
    failed = uvloop.run(_play(cases))
    mirrored = sum(case.mirrored for case in cases)
    print(
        f"{len(cases) - failed} passed, {failed} failed ({len(cases) - mirrored} as written,"
        f" {mirrored} mirrored) in {time.perf_counter() - started:.1f} s"
    )
    if failed:
        raise typer.Exit(1)


async def _play(cases: list[Case]) -> int:
    from simulator.conformance.runner import private_exchange

    failed = 0
    async with private_exchange() as runner:
        for case in cases:
            if failure := (await runner.run(case)).failure:
                failed += 1
                print(f"FAILED {failure}\n", flush=True)
    return failed
