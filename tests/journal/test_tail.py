"""Only whole commits that follow the last checkpoint are read back."""

import pytest

from simulator.journal.tail import Tail, has_commit_after, read_commits

COMMITS = [b"first", b"second", b"third"]
HEADER_BYTES = 24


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
        commits, end = read_commits(data[:cut] + rest, 7)
        assert commits == COMMITS[: sum(each <= cut for each in ends)]
        assert not has_commit_after(data[:cut] + rest, end, 7)


def test_damage_before_the_last_commit_is_told_from_a_torn_write(file, tail):
    data = file.read()
    for position in range(len(data) - HEADER_BYTES - len(COMMITS[-1])):
        damaged = data[:position] + bytes([data[position] ^ 1]) + data[position + 1 :]
        assert has_commit_after(damaged, read_commits(damaged, 7)[1], 7)


def test_what_a_checkpoint_has_folded_is_not_read_again(file, tail):
    assert read_commits(file.read(), 8) == ([], 0)
    tail.restart(8)
    tail.write(COMMITS[0])  # The old second commit is now just where a new one would be.
    file.seek(0)
    data = file.read()
    commits, end = read_commits(data, 8)
    assert commits == COMMITS[:1]
    assert not has_commit_after(data, end, 8)
