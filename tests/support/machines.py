"""Runs a Hypothesis state machine so that one seed always gives the same steps."""

import hypothesis
from hypothesis import strategies as st
from hypothesis.stateful import run_state_machine_as_test

SEEDS = st.integers(0, 2**32)


def run_seeded(machine, examples, seed):
    limits = hypothesis.settings(
        max_examples=examples,
        deadline=None,
        database=None,
        suppress_health_check=list(hypothesis.HealthCheck),
    )
    run_state_machine_as_test(hypothesis.seed(seed)(machine), settings=limits)
