"""Measures work without a clock."""

import gc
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
    gc.disable()  # A collection runs others' lines, such as Hypothesis's callback.
    sys.settrace(trace)
    try:
        action()
    finally:
        sys.settrace(before)
        gc.enable()
    return count
