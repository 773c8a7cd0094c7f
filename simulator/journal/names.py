"""Finds a ClOrdID on disk, and mostly knows without looking that a new one is not there."""

from simulator.journal.database import Database


class Names:
    """The index is by length and then by text, where a client's counter only ever goes up.

    So a search that finds nothing has also found a gap, in which the next ClOrdIDs will fall.
    """

    def __init__(self, database: Database) -> None:
        self._database = database
        self._gaps: dict[tuple[int, str, int, str], tuple[str, str | None]] = {}
        self._block = 0

    def order_id(self, day: int, comp_id: str, cl_ord_id: str) -> int | None:
        if self._block != self._database.blocks.last:
            self._block = self._database.blocks.last
            self._gaps.clear()
        length = len(cl_ord_id.encode())
        # A client may have a counter for each prefix.
        counter = day, comp_id, length, cl_ord_id[:1]
        gap = self._gaps.get(counter)
        if gap is not None and gap[0] <= cl_ord_id and (gap[1] is None or cl_ord_id < gap[1]):
            return None
        rows = self._database.sql.query(
            "SELECT cl_ord_id, order_id FROM names WHERE day = ? AND comp_id = ? AND length = ?"
            " AND cl_ord_id >= ? ORDER BY cl_ord_id LIMIT 1",
            day,
            comp_id,
            length,
            cl_ord_id,
        )
        if rows and rows[0][0] == cl_ord_id:
            return int(rows[0][1])
        self._gaps[counter] = cl_ord_id, rows[0][0] if rows else None
        return None
