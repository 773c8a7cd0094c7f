"""Picks out of answers what a test is about."""

from contextlib import contextmanager

import pytest

from simulator.control.client import ControlError
from simulator.toolkit.fix_client import FixClientError


def columns(rows, *keys):
    """The values of some keys or tags in each of a list of JSON objects or FIX messages."""
    return [tuple(row.get(key) for key in keys) for row in rows]


@contextmanager
def refused(status, match=None):
    """The control API must refuse the call that is made within, with this HTTP status."""
    with pytest.raises(ControlError, match=match) as caught:
        yield
    assert caught.value.status == status, caught.value


async def assert_disconnected(client):
    with pytest.raises(FixClientError, match="was disconnected"):
        await client.receive()
