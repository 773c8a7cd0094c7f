import logging

from tests.fix.convergence import play


def test_each_message_arrives_once_and_in_order_over_a_bad_line(caplog):
    caplog.set_level(logging.ERROR, "simulator")
    totals = play(range(20))
    assert all(totals[each] > 20 for each in ("lost", "garbled", "cuts", "needless resends"))
    assert not caplog.records
