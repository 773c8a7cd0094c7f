"""Steps that once cost more as the market grew, measured in lines of Python."""

import pytest

from benchmarks.growth_cases import cases
from tests.support.work import lines_run

SMALL, LARGE = 20, 60
ONE_SIDED_ILOS = "ILO, crossed and short on one side; open; one price"
CROSSED_ILOS = "ILO, crossed and short of its MTV; open; one price"


def work(case, size, names):
    """Of the named steps. The others are only run."""
    lines = {}
    for step in cases()[case](size):
        if step.name in names:
            lines[step.name] = lines_run(step.action)
        else:
            step.action()
    return [lines[name] for name in names]


@pytest.mark.parametrize(
    ("case", "names"),
    [
        (CROSSED_ILOS, ("a far bid", "a far offer", "a small sale")),
        (ONE_SIDED_ILOS, ("a far bid", "a far offer", "a small sale")),
        ("ALO, locking a deep book; open; one price", ("a far offer",)),
        ("MinQty; open; one price", ("a small sale",)),
        ("crossed; halted; levels", ("a far bid", "a far offer")),
        ("unused symbols", ("a tick", "schedule", "a day")),
        ("unused series", ("halt the stock", "schedule", "a day")),
        ("series in use", ("a disconnection", "cancel an MPID", "cancel quotes")),
        ("D Order; open; one price", ("a small sale",)),
        ("D Order; open; levels", ("a small sale",)),
        ("option, of a Customer; open; one price", ("a small sale",)),
        ("option, reserve; open; one price", ("a small sale",)),
        ("option, GTC; open; one price", ("a small sale",)),
        ("sessions", ("a tick",)),
    ],
)
def test_a_step_costs_no_more_in_a_larger_market(case, names):
    for small, large in zip(work(case, SMALL, names), work(case, LARGE, names), strict=True):
        assert large <= small * 1.05


@pytest.mark.parametrize(
    ("case", "name"),
    [
        (CROSSED_ILOS, "enter all"),
        (ONE_SIDED_ILOS, "enter all"),
        (ONE_SIDED_ILOS, "cancel a quarter"),
        (ONE_SIDED_ILOS, "open"),
        ("MinQty, above small orders; open; one price", "enter all"),
        ("Minimum Fill, above small orders; open; one price", "enter all"),
        ("D Order; open; levels", "open"),
        ("sessions", "reset"),
    ],
)
def test_a_step_costs_no_more_than_its_work(case, name):
    (small,), (large,) = (work(case, size, (name,)) for size in (SMALL, LARGE))
    assert large <= small * LARGE / SMALL * 1.1
