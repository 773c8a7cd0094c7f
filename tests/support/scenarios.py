"""Plays the shipped scenarios in another dialect, or through another engine.

`test_shipped_scenarios.py` plays them all on fix42. Elsewhere, what matters is each kind of
request and report. A mirror image brings none, and only `make soak` plays others that bring none.
"""

import re

from simulator.toolkit.conformance.loading import SHIPPED_DIR, load
from tests.support.builds import EXHAUSTIVE

_WORD = re.compile(r"[a-z][a-z_-]+|\b[A-Z][A-Z_]+\b|(?:tag |\|| )[0-9]+=[A-Z0-9]?")
"""Also a reason code, or a raw tag with the start of its value. Not a label such as B1."""


async def assert_all_pass(exchange, *names):
    """Each name is a family or a file. A dialect may skip what it cannot say."""
    results, said = [], set()
    async with exchange as runner:
        for case in load([SHIPPED_DIR / each for each in names]):
            text = case.scenario.model_dump_json(include={"given", "steps"}, exclude_defaults=True)
            words = set(_WORD.findall(text))
            if not case.mirrored and (EXHAUSTIVE or words - said):
                results.append(await runner.run(case))
                said |= set() if results[-1].skipped else words
    failures = "\n\n".join(result.failure for result in results if result.failure)
    outcomes = {result.outcome for result in results if "dialect" not in (result.skipped or "")}
    assert outcomes == {"passed"}, failures
