"""The pytest plugin. Load it with `pytest_plugins = ["simulator.testing.plugin"]`, or with `-p`."""

import os
import re
from collections.abc import Generator, Iterator
from contextlib import ExitStack, suppress
from http.client import HTTPException
from pathlib import Path
from typing import Final

import pytest

from simulator.control.client import ControlError
from simulator.testing.exchange import Exchange
from simulator.testing.process import Configuration, StartError, start_exchange
from simulator.tls import TlsError, client_context

_ADDRESS: Final = re.compile(r"\[?(.+?)\]?:([0-9]{1,5}):([0-9]{1,5})")
_ATTACHED: Final = pytest.StashKey[Exchange]()
_LOG: Final = pytest.StashKey[tuple[Path, int]]()
"""The exchange's log, and its length when the test began."""


def pytest_addoption(parser: pytest.Parser) -> None:
    group = parser.getgroup("exchange-sim")
    group.addoption(
        "--exchange-config", metavar="FILE", help="Run the exchange with this configuration."
    )
    group.addoption(
        "--exchange-at",
        metavar="HOST:FIX_PORT:HTTP_PORT",
        help="Use a running exchange, and reset it before each test, instead of starting one.",
    )
    group.addoption(
        "--exchange-drop-added",
        action="store_true",
        help="After each test, drop the members, sessions and symbols that were added.",
    )


def pytest_configure(config: pytest.Config) -> None:
    address = config.getoption("exchange_at", None)
    if address is None:
        return
    parts = _ADDRESS.fullmatch(address)
    if parts is None or not all(0 < int(port) < 65536 for port in parts.groups()[1:]):
        raise pytest.UsageError("--exchange-at takes an address such as 127.0.0.1:9878:8080")
    if config.getoption("exchange_config", None):
        raise pytest.UsageError("--exchange-config cannot change the exchange of --exchange-at")
    if config.getoption("numprocesses", None) not in (None, 0, 1):
        raise pytest.UsageError("--exchange-at cannot go with -n: workers would reset one another")
    token, trusted = os.getenv("EXCHANGE_SIM_TOKEN"), os.getenv("EXCHANGE_SIM_TLS_CA")
    try:
        tls = client_context(trusted) if trusted else None
        attached = Exchange(parts[1], int(parts[2]), int(parts[3]), token=token, tls=tls)
    except (TlsError, ValueError) as error:
        raise pytest.UsageError(str(error)) from None
    config.stash[_ATTACHED] = attached


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(
    item: pytest.Item,
) -> Generator[None, pytest.TestReport, pytest.TestReport]:
    """A failure shows what the exchange logged meanwhile, such as why it refused a logon."""
    report = yield
    if report.failed and _LOG in item.stash:
        path, start = item.stash[_LOG]
        if logged := path.read_bytes()[start:].decode(errors="replace"):
            report.sections.append(("Captured exchange log", logged))
    return report


class _Exchanges:
    """One worker's exchanges: one for each configuration, started when a test first needs it."""

    def __init__(self, folders: pytest.TempPathFactory, stack: ExitStack) -> None:
        self._folders = folders
        self._stack = stack
        self._running: dict[str, tuple[Exchange, Path]] = {}

    def fresh(self, config: Configuration) -> tuple[Exchange, Path]:
        """A reset exchange and its log. One that has died is replaced, so it fails one test."""
        key = repr(config)
        if key in self._running:
            try:
                self._running[key][0].reset()
                return self._running[key]
            except (OSError, HTTPException):
                del self._running[key]
        log = self._folders.mktemp("exchange") / "log"
        self._running[key] = self._stack.enter_context(start_exchange(config, log=log)), log
        return self._running[key]


@pytest.fixture(scope="session")
def _exchanges(tmp_path_factory: pytest.TempPathFactory) -> Iterator[_Exchanges]:
    with ExitStack() as stack:
        yield _Exchanges(tmp_path_factory, stack)


@pytest.fixture(scope="session")
def exchange_config(pytestconfig: pytest.Config) -> Configuration:
    """A configuration file or dict, or None for the default. Override it, at any scope."""
    given: str | None = pytestconfig.getoption("exchange_config", None)
    return None if given is None else pytestconfig.invocation_params.dir / given


@pytest.fixture(scope="session")
def exchange_drop_added(pytestconfig: pytest.Config) -> bool:
    """Whether `exchange` drops the definitions that a test adds. Override it, at any scope."""
    return bool(pytestconfig.getoption("exchange_drop_added", None))


@pytest.fixture
def exchange(
    request: pytest.FixtureRequest,
    exchange_config: Configuration,
    exchange_drop_added: bool,
    _exchanges: _Exchanges,
) -> Iterator[Exchange]:
    """An exchange as its configuration has it, with no connections and sequence numbers at 1."""
    fresh = _fresh(request, exchange_config, _exchanges)
    yield fresh
    if exchange_drop_added:
        with suppress(OSError, HTTPException):  # One that has died has failed its test already.
            fresh.reset(definitions=True)


def _fresh(
    request: pytest.FixtureRequest, exchange_config: Configuration, _exchanges: _Exchanges
) -> Exchange:
    attached = request.config.stash.get(_ATTACHED, None)
    if attached is not None:
        if exchange_config is not None:
            pytest.skip("the test has its own configuration, which --exchange-at cannot load")
        return _reset(attached)
    if isinstance(exchange_config, str | os.PathLike):
        exchange_config = request.config.rootpath / exchange_config
    try:
        started, log = _exchanges.fresh(exchange_config)
    except StartError as error:
        raise pytest.fail.Exception(str(error), pytrace=False) from None
    request.node.stash[_LOG] = log, log.stat().st_size
    return started


@pytest.fixture
def quickfix_settings(exchange: Exchange, tmp_path: Path) -> Path:
    """A QuickFIX settings file that logs on as BROKER1, or else as the first trading session."""
    return exchange.quickfix_settings(tmp_path / "quickfix")


def _reset(attached: Exchange) -> Exchange:
    try:
        attached.reset()
    except (OSError, HTTPException) as error:
        message = f"no exchange answers at {attached.host}:{attached.http_port} ({error})"
        raise pytest.fail.Exception(message, pytrace=False) from None
    except ControlError as error:
        hint = ". Set EXCHANGE_SIM_TOKEN." if error.status == 401 else ""
        raise pytest.fail.Exception(f"{error}{hint}", pytrace=False) from None
    return attached
