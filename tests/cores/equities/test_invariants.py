"""Whatever mix of commands arrives, the invariants hold after each one."""

from tests.cores.equities import machine


def test_invariants_hold_after_every_command():
    assert machine.run(examples=50, seed=0) > 500
