"""`exchange-sim conformance`"""

from __future__ import annotations

import logging
import re
import time
from collections.abc import Callable
from contextlib import AbstractAsyncContextManager
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Final

import typer

from simulator.cli.errors import failing_on
from simulator.cli.remote import read_token, trusting
from simulator.toolkit.terminal import show

if TYPE_CHECKING:
    from simulator.toolkit.conformance.engines.dialect import Address, Dialect
    from simulator.toolkit.conformance.loading import Case
    from simulator.toolkit.conformance.runner import Runner
    from simulator.toolkit.results.report import Report

_RUNNING: Final = "A running exchange, which is RESET before each scenario"


class FixEngine(StrEnum):
    BUILTIN = "builtin"
    QUICKFIX = "quickfix"


def _option(metavar: str, text: str, *names: str, **more: Any) -> Any:
    return typer.Option(*names, metavar=metavar, help=text, show_default=False, **more)


def _port(text: str) -> Any:
    return _option("PORT", text, min=1, max=65535, rich_help_panel=_RUNNING)


def conformance(
    paths: Annotated[
        list[Path] | None,
        typer.Argument(
            help="Scenario files, or folders of them. Without any, the shipped scenarios.",
            show_default=False,
        ),
    ] = None,
    rule: Annotated[
        list[str] | None,
        _option("RULE", "Only this rule or paragraph, such as 107D(c). Repeatable.", "--rule"),
    ] = None,
    name: Annotated[
        list[str] | None, _option("TEXT", "Only names or files with this text. Repeatable.")
    ] = None,
    junit: Annotated[Path | None, _option("FILE", "Write JUnit XML.")] = None,
    strict_junit: Annotated[
        Path | None, _option("FILE", "Write JUnit XML that Jenkins's schema accepts.")
    ] = None,
    html: Annotated[Path | None, _option("FILE", "Write a self-contained HTML report.")] = None,
    engine: Annotated[
        FixEngine, typer.Option(help="The FIX engine that plays the members.")
    ] = FixEngine.BUILTIN,
    dialect: Annotated[
        str,
        typer.Option(
            metavar="WORD",
            help="The members' dialect: fix42, fix44, pillar, pillar-5.15 or pillar-options-3.24.",
        ),
    ] = "fix42",
    config: Annotated[Path | None, _option("FILE", "The private exchange's configuration.")] = None,
    coverage: Annotated[
        bool, typer.Option("--coverage", help="Play nothing: list what covers each paragraph.")
    ] = False,
    host: Annotated[
        str | None, _option("ADDRESS", "Its host (127.0.0.1).", rich_help_panel=_RUNNING)
    ] = None,
    fix_port: Annotated[int | None, _port("Its FIX port (9878). Give both or neither.")] = None,
    http_port: Annotated[int | None, _port("Its HTTP port (8080).")] = None,
    comp_id: Annotated[
        str | None, _option("ID", "Its CompID (XNYS).", rich_help_panel=_RUNNING)
    ] = None,
    token: Annotated[
        str | None,
        _option("TEXT", "Its API token.", envvar="EXCHANGE_SIM_TOKEN", rich_help_panel=_RUNNING),
    ] = None,
    password: Annotated[
        list[str] | None,
        _option(
            "COMP_ID=TEXT",
            "A session's password. Repeatable.",
            envvar="EXCHANGE_SIM_PASSWORD",
            rich_help_panel=_RUNNING,
        ),
    ] = None,
    tls_ca: Annotated[
        Path | None,
        _option(
            "FILE",
            "Use TLS, and trust this certificate.",
            envvar="EXCHANGE_SIM_TLS_CA",
            rich_help_panel=_RUNNING,
        ),
    ] = None,
) -> None:
    """Play rule scenarios over FIX, against a private exchange or a running one.

    --rule 13 takes in 13(a) and 13.10, but --rule 107 does not take in 107C.
    --name ignores case. Repeat a filter to widen it. With both filters, a
    scenario must match both.

    The JUnit XML has a suite for each file, and a test for each scenario and
    each mirror image. --strict-junit moves a test's properties, file and line
    into its output. A run that stops early still writes its reports.

    The exit status is 0 only if no scenario failed and at least one passed.
    """
    from simulator.cli.results import finish
    from simulator.toolkit.conformance.loading import SHIPPED_DIR, load
    from simulator.toolkit.conformance.selection import select
    from simulator.toolkit.results.report import Report

    # Scenarios send faulty messages on purpose, and the exchange warns of each.
    logging.getLogger("simulator").setLevel(logging.ERROR)
    if coverage:
        if paths or name or junit or strict_junit or html:
            raise typer.BadParameter(
                "--coverage is of the shipped scenarios, and takes only --rule"
            )
        return _print_coverage(rule or [])
    address = _address(host, fix_port, http_port, comp_id, token, password or [], tls_ca)
    if address and config:
        raise typer.BadParameter("--config is for a private exchange, not a running one")
    if address and address.tls and engine is FixEngine.QUICKFIX:
        raise typer.BadParameter("--tls-ca needs --engine builtin")
    where = f"{address.host}:{address.fix_port}" if address else "a private exchange"
    setting = f"{engine} engine, {dialect} dialect, against {where}"
    report = Report("exchange-sim conformance", "Conformance", "Scenario", setting)
    _play(
        report,
        lambda: select(load(paths or [SHIPPED_DIR]), rule or [], name or []),
        lambda: _exchange(address, config, _dialect(dialect, engine, running=address is not None)),
    )
    return finish(report, junit, strict_junit, html)


def _print_coverage(rules: list[str]) -> None:
    from simulator.toolkit.conformance.coverage_table import plain_text
    from simulator.toolkit.conformance.selection import NoMatchError

    with failing_on(NoMatchError):
        show(plain_text(rules))


def _address(
    host: str | None,
    fix_port: int | None,
    http_port: int | None,
    comp_id: str | None,
    token: str | None,
    passwords: list[str],
    tls_ca: Path | None,
) -> Address | None:
    """Only flags choose a running exchange, so that no stray variable gets one reset."""
    from simulator.toolkit.conformance.engines.dialect import Address

    if (fix_port is None) != (http_port is None):
        raise typer.BadParameter("give both --fix-port and --http-port, or neither")
    if host is None and fix_port is None:
        if comp_id:
            raise typer.BadParameter("--comp-id is for a running exchange: give its address")
        return None
    if host == "":
        raise typer.BadParameter("--host is empty")
    if not all(re.fullmatch(r"[^=]+=[ -~]+", each) for each in passwords):
        raise typer.BadParameter("--password takes COMP_ID=TEXT, in printable ASCII")
    return Address(
        host or "127.0.0.1",
        fix_port or 9878,
        http_port or 8080,
        comp_id or Address.target,
        read_token(token),
        trusting(tls_ca),
        dict(each.split("=", 1) for each in passwords),
    )


def _dialect(name: str, engine: FixEngine, *, running: bool) -> Dialect:
    from simulator.toolkit.conformance.engines import fix44, quickfix_engine
    from simulator.toolkit.conformance.exchanges import DIALECTS, ExchangeError

    if name not in DIALECTS:
        raise typer.BadParameter(f"--dialect is one of: {', '.join(DIALECTS)}")
    if engine is FixEngine.BUILTIN:
        return DIALECTS[name]()
    if name != "fix42" and (name != "fix44" or running):
        raise typer.BadParameter("--engine quickfix plays fix42, or fix44 on a private exchange")
    if not quickfix_engine.is_installed():
        raise ExchangeError(
            "--engine quickfix needs the quickfix package. Run `pip install quickfix`: it compiles"
            " from source, which takes a C++ compiler and some minutes."
        )
    quickfix = quickfix_engine.QuickFix()
    return fix44.Fix44Dialect(quickfix) if name == "fix44" else quickfix


def _exchange(
    address: Address | None, config: Path | None, dialect: Dialect
) -> AbstractAsyncContextManager[Runner]:
    from simulator.config import load_config
    from simulator.toolkit.conformance.exchanges import private_exchange, running_exchange

    if address is None:
        return private_exchange(load_config(config) if config else None, dialect)
    where = f"{address.host}:{address.http_port}"
    show(f"This run resets the exchange at {where}: its orders will be lost.")
    return running_exchange(address, dialect)


def _play(
    report: Report,
    choose: Callable[[], list[Case]],
    open_exchange: Callable[[], AbstractAsyncContextManager[Runner]],
) -> None:
    """Whatever stops the run goes into the report, so that its files show it too."""
    import uvloop

    from simulator.config.text_file import FileError
    from simulator.model.commands import CommandError
    from simulator.toolkit.conformance.exchanges import ExchangeError
    from simulator.toolkit.conformance.progress import play_all
    from simulator.toolkit.conformance.selection import NoMatchError
    from simulator.toolkit.results.report import tally

    async def play() -> None:
        async with open_exchange() as runner:
            await play_all(runner, cases, report)

    started = time.perf_counter()
    cases: list[Case] = []
    try:
        cases = choose()
        uvloop.run(play())
        if all(result.skipped for result in report.results):
            report.error = "every scenario was skipped"
    except (FileError, NoMatchError, ExchangeError, CommandError) as error:
        report.error = str(error)
    except KeyboardInterrupt:
        report.error = "interrupted"
    played = len(report.results)
    mirrored = sum(case.mirrored for case in cases[:played])
    report.summary = (
        f"{tally(report.results)} ({played - mirrored} as written, {mirrored} mirrored)"
        f" in {time.perf_counter() - started:.1f} s"
    )
