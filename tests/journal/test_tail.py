"""Only whole commits that follow the last checkpoint are read back."""

import pytest

from simulator.journal.tail import Tail, read_commits

COMMITS = [b"first", b"second", b"third"]
HEADER_BYTES = 12


@pytest.fixture
def file(tmp_path):
    with (tmp_path / "tail").open("w+b", buffering=0) as file:
        yield file


@pytest.fixture
def tail(file):
    tail = Tail(file.fileno(), full_sync=True, checkpoint=7)
    for commit in COMMITS:
        tail.write(commit)
    return tail


@pytest.mark.parametrize("rest", [b"", bytes(99), b"\xff" * 99])
def test_a_write_that_is_torn_anywhere_is_left_out(file, tail, rest):
    data = file.read()
    ends = [sum(HEADER_BYTES + len(each) for each in COMMITS[: n + 1]) for n in range(3)]
    for cut in range(len(data) + 1):
        assert read_commits(data[:cut] + rest, 7) == COMMITS[: sum(end <= cut for end in ends)]


def test_what_a_checkpoint_has_folded_is_not_read_again(file, tail):
    assert read_commits(file.read(), 8) == []
    tail.restart(8)
    tail.write(COMMITS[0])  # The old second commit is now just where a new one would be.
    file.seek(0)
    assert read_commits(file.read(), 8) == COMMITS[:1]
