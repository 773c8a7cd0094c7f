"""Picks out of answers what a test is about."""


def columns(rows, *keys):
    """The values of some keys or tags in each of a list of JSON objects or FIX messages."""
    return [tuple(row.get(key) for key in keys) for row in rows]
