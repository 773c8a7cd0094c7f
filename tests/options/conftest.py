from tests.support.venue import broker, feed, venue  # noqa: F401
