"""Measures work without a clock."""

import sys

import pytest

from tests.support.builds import COMPILED


def lines_run(action):
    """Counts lines, not calls, so that a loop which calls nothing is seen too."""
    if COMPILED:
        pytest.skip("compiled code has no lines to trace")
    count = 0

    def trace(frame, event, argument):
        nonlocal count
        count += 1
        return trace

    before = sys.gettrace()
    sys.settrace(trace)
    try:
        action()
    finally:
        sys.settrace(before)
    return count
