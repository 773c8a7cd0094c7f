"""Grows each dimension of a market tenfold, and flags any cost that grows faster than its work.

Run it with `make bench-growth`, or for example `make bench-growth ARGS="ILO --size 100"`.
"""

import argparse
import gc
import signal
import sys
import time
from collections.abc import Iterator
from typing import Final

from benchmarks.growth_cases import Case, cases

FACTOR: Final = 10
_SLACK: Final = 2.5
"""Caches and sorting account for this much."""
_LEAST_SECONDS: Final = 0.002
"""Anything quicker is noise, and no stall."""
_TRIES: Final = 3
_KNOWN: Final = {
    ("option, of a firm", "a small sale"): "size pro rata must look at each order",
    ("sessions", "define all"): "a commit of one definition compares them all",
}
"""Where one request costs in proportion to what is already there. These do not fail the run."""


class TooSlowError(BaseException):
    """Not an Exception, which the exchange would contain."""


def _give_up(*_: object) -> None:
    raise TooSlowError


def timed(case: Case, size: int, patience: float) -> Iterator[tuple[str, bool, float]]:
    """Each step's name, whether its work grows with the size, and its processor time."""
    for name, grows, action in case(size):
        signal.setitimer(signal.ITIMER_VIRTUAL, patience)
        began = time.thread_time()
        try:
            action()
            signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        except TooSlowError:
            yield name, grows, float("inf")
            return
        yield name, grows, time.thread_time() - began


def findings(case: Case, size: int, patience: float) -> Iterator[tuple[str, float, float, bool]]:
    small = list(timed(case, size, patience))
    large = list(timed(case, size * FACTOR, patience))
    for (name, grows, before), (_, _, after) in zip(small, large, strict=False):
        allowed = max(before * _SLACK * (FACTOR if grows else 1), _LEAST_SECONDS)
        yield name, before, after, after > allowed or after == float("inf")


def confirmed(case: Case, size: int, patience: float) -> list[tuple[str, float, float, bool]]:
    """A shared machine changes speed, so a step is flagged only if it is at each try."""
    found = list(findings(case, size, patience))
    for _ in range(_TRIES - 1):
        if any(flagged for *_, flagged in found):
            again = {each[0]: each for each in findings(case, size, patience)}
            found = [again.get(each[0], each) if each[-1] else each for each in found]
    return found


def main() -> None:
    parser = argparse.ArgumentParser(prog="make bench-growth", description=__doc__)
    parser.add_argument("words", nargs="*", help="only the cases that have one of these")
    parser.add_argument("--size", type=int, default=200, help="the smaller size")
    parser.add_argument("--patience", type=float, default=20, help="seconds for one step")
    parser.add_argument("--all", action="store_true", help="also show what is not flagged")
    given = parser.parse_args()
    signal.signal(signal.SIGVTALRM, _give_up)
    gc.disable()
    print(f"| Case | Step | {given.size:,} | {given.size * FACTOR:,} | |\n|---|---|---|---|---|")
    steps = flags = 0
    for title, case in cases().items():
        if not given.words or any(word in title for word in given.words):
            for name, before, after, flagged in confirmed(case, given.size, given.patience):
                known = _KNOWN.get((title.partition(";")[0], name))
                steps, flags = steps + 1, flags + (flagged and not known)
                if flagged or given.all:
                    verdict = (known or "**grows**") if flagged else ""
                    times = f"{before * 1e3:.1f} ms | {after * 1e3:.1f} ms"
                    print(f"| {title} | {name} | {times} | {verdict} |", flush=True)
            gc.collect()
    print(f"\n{flags} of {steps} steps cost more than their work, for no known reason.")
    sys.exit(bool(flags))


if __name__ == "__main__":
    main()
