"""What a whole run came to."""

import re
from collections import Counter
from dataclasses import dataclass, field
from datetime import UTC, datetime
from typing import Final

from simulator.conformance.runner import Result

_NOT_IN_MARKUP: Final = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


@dataclass
class Run:
    setting: str
    """The exchange, the engine and the dialect, in words."""
    results: list[Result] = field(default_factory=list)
    error: str | None = None
    """Why the run did not start, or did not finish."""
    started: datetime = field(default_factory=lambda: datetime.now(UTC))
    seconds: float = 0

    @property
    def passed(self) -> bool:
        return self.error is None and not any(each.failure for each in self.results)

    def groups(self) -> dict[str, list[Result]]:
        """The results of each file."""
        groups: dict[str, list[Result]] = {}
        for result in self.results:
            groups.setdefault(result.case.group, []).append(result)
        return groups

    def summary(self) -> str:
        mirrored = sum(each.case.mirrored for each in self.results)
        return (
            f"{tally(self.results)} ({len(self.results) - mirrored} as written,"
            f" {mirrored} mirrored) in {self.seconds:.1f} s"
        )


def tally(results: list[Result]) -> str:
    count = Counter(each.outcome for each in results)
    skipped = f", {count['skipped']} skipped" if count["skipped"] else ""
    return f"{count['passed']} passed, {count['failed']} failed{skipped}"


def printable(markup: str) -> str:
    """XML cannot hold most control characters, even as entities."""
    return _NOT_IN_MARKUP.sub(lambda found: ascii(found[0])[1:-1], markup)
