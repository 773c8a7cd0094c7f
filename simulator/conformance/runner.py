"""Plays cases against one exchange, through FIX sockets and HTTP alone."""

import time
from collections.abc import AsyncIterator
from contextlib import aclosing, asynccontextmanager
from dataclasses import dataclass
from functools import partial

from simulator.config import default_config
from simulator.config.text_file import FileError
from simulator.conformance.client import FixClient, FixClientError
from simulator.conformance.ledger import Ledger
from simulator.conformance.loading import Case
from simulator.conformance.playing import Playing
from simulator.conformance.stage import Connect, Connection, Stage
from simulator.conformance.statements import ScenarioFailedError
from simulator.conformance.vocabulary import READERS
from simulator.control.client import ControlClient, ControlError
from simulator.fix import msg_types
from simulator.fix.dictionary import load_dictionary
from simulator.fix.message import Message
from simulator.fix.validation import Validator
from simulator.resources import FIX_SPECS_DIR
from simulator.server import Server


@dataclass(frozen=True)
class Result:
    case: Case
    seconds: float
    failure: str | None


class Runner:
    """Keeps its sessions logged on from one case to the next."""

    def __init__(self, control: ControlClient, connect: Connect) -> None:
        self._control = control
        self._connect = connect
        self._connections: dict[str, Connection] = {}
        self._validator = Validator(load_dictionary(FIX_SPECS_DIR / "FIX42-exchange.xml"))
        self._ledger = Ledger()

    async def run(self, case: Case) -> Result:
        """Raises OSError if the control API cannot be reached."""
        started = time.perf_counter()
        stage = Stage(case.scenario.symbol, self._control, self._session, self._audit, READERS)
        playing = Playing(case, stage)
        failure = None
        self._ledger.forget_orders()
        try:
            await playing.play()
        except FileError as error:
            failure = str(error)
        except ScenarioFailedError as error:
            failure = playing.account(str(error))
        except ControlError as error:
            failure = playing.account(f"the control API answered {error.status}: {error.message}")
        except FixClientError as error:
            failure = playing.account(str(error))
            await self.aclose()
        return Result(case, time.perf_counter() - started, failure)

    async def aclose(self) -> None:
        while self._connections:
            await self._connections.popitem()[1].close()

    async def _session(self, comp_id: str) -> Connection:
        if comp_id not in self._connections:
            self._connections[comp_id] = await self._connect(comp_id)
        return self._connections[comp_id]

    def _audit(self, message: Message) -> None:
        if violation := self._validator.check(message):
            raise ScenarioFailedError(f"an invalid message: {violation.text}\n  {message}")
        is_report = message.msg_type == msg_types.EXECUTION_REPORT
        if is_report and (faults := list(self._ledger.faults(message))):
            raise ScenarioFailedError("\n".join((*faults, f"  {message}")))


@asynccontextmanager
async def private_exchange() -> AsyncIterator[Runner]:
    """A runner, with an exchange of its own in the default configuration."""
    host = "127.0.0.1"
    async with Server(default_config(), host=host, fix_port=0, http_port=0) as server:
        connect = partial(FixClient.logged_on, host, server.fix_port)
        async with aclosing(Runner(ControlClient(host, server.http_port), connect)) as runner:
            yield runner
