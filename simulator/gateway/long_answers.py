"""Answers of many messages, sent a few at a time and no faster than the client reads them."""

import asyncio
from collections import deque
from collections.abc import Iterator
from typing import Final

from simulator.fix.outbox import Outbox
from simulator.gateway.client import Client

MAX_WAITING: Final = 1_000
_WORK_PER_TURN: Final = 200
_MAX_UNSENT_BYTES: Final = 64 * 1024
_RETRY_SECONDS: Final = 0.01


def advance(jobs: deque[Iterator[int]], budget: int) -> None:
    """Do about so much work, oldest job first. A job yields its work since it last yielded."""
    while jobs and budget > 0:
        work = next(jobs[0], None)
        if work is None:
            jobs.popleft()
        else:
            budget -= work


class LongAnswers:
    """An answer is a job that sends as it is read, and counts its work in messages.

    One that fits in a turn goes at once. The rest of a longer one is lost with its connection.
    """

    def __init__(self) -> None:
        self._waiting: dict[Outbox, deque[Iterator[int]]] = {}

    def is_full(self, client: Client) -> bool:
        outbox = client.session.outbox
        return outbox is not None and len(self._waiting.get(outbox, ())) >= MAX_WAITING

    def send(self, client: Client, answer: Iterator[int]) -> None:
        outbox = client.session.outbox
        if outbox is None:
            return
        if outbox in self._waiting:
            self._waiting[outbox].append(answer)
        else:
            self._work(client, outbox, deque([answer]))

    def _resume(self, client: Client, outbox: Outbox) -> None:
        if client.session.outbox is not outbox or client.session.logout_sent_at is not None:
            del self._waiting[outbox]
        elif outbox.size > _MAX_UNSENT_BYTES:
            asyncio.get_running_loop().call_later(_RETRY_SECONDS, self._resume, client, outbox)
        else:
            self._work(client, outbox, self._waiting.pop(outbox))

    def _work(self, client: Client, outbox: Outbox, answers: deque[Iterator[int]]) -> None:
        advance(answers, _WORK_PER_TURN)
        if answers:
            self._waiting[outbox] = answers
            asyncio.get_running_loop().call_soon(self._resume, client, outbox)
