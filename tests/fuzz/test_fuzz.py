"""The fuzzer's starting inputs, played without it."""

from tests.fuzz.seeds import SEEDS
from tests.fuzz.stage import Stage


def test_the_seeds_are_valid_and_reach_every_desk():
    stage, heard = Stage(), set()
    for seed in SEEDS:
        stage.play(seed)
        heard |= {message.msg_type for message in stage.heard}
    assert heard >= set("8bdfhWX0245A")
    assert heard.isdisjoint("3j")
