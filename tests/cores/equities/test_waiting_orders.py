"""The shortcuts past MTVs and minimums that cannot be met pass over none that can."""

from random import Random

import pytest
from msgspec.structs import replace

from simulator.model.instructions import Instruction as Is
from tests.cores.equities import interventions
from tests.cores.equities.differential import first_difference
from tests.cores.equities.generator import PROGRAM, Generator


class Crowded(Generator):
    """Conditional orders that cross and wait for each other, among orders too small for them."""

    def terms(self, member, side):
        terms, random = super().terms(member, side), self.random
        if terms.mtv:
            return replace(terms, mtv=random.choice([500, 1_500, 4_000, 7_000, 20_000, 10**6]))
        if terms.min_qty:
            minimum = random.choice([300, 1_000])
            sizes = {"min_qty": minimum, "quantity": minimum * random.choice([1, 2, 5])}
            return replace(terms, price=self.price(-2 * side), **sizes)
        if terms.instructions.isdisjoint({*PROGRAM, Is.RESERVE}) and random.random() < 0.9:
            return replace(terms, quantity=random.choice([30, 100, 200]))
        return terms


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("features", ["mtv", "mtv away minimum", "minimum hidden mpl away"])
def test_waiting_orders_fare_as_in_the_reference_model(features, seed):
    generator = Crowded(Random(seed), set(features.split()))
    assert first_difference(generator.setup, interventions.script(generator, 50)) is None
