"""The exchange gives the same fills, cancels, rejects and depth as the reference model."""

from random import Random

import pytest

from tests.cores.equities.differential import compare
from tests.cores.equities.generator import EVERYTHING, some_of

SCRIPT_LENGTH = 60


@pytest.mark.parametrize("family", sorted(EVERYTHING))
def test_each_family_of_rules(family):
    for seed in range(6):
        company = {"hidden", "market"} if seed % 2 else set()
        difference = compare({family, "away", *company}, seed, SCRIPT_LENGTH)
        assert difference is None, difference


@pytest.mark.parametrize("first_seed", range(0, 80, 40))
def test_families_together(first_seed):
    for seed in range(first_seed, first_seed + 40):
        difference = compare(some_of(EVERYTHING, Random(seed)), seed, SCRIPT_LENGTH)
        assert difference is None, difference
