"""The tables of the present state: open orders, and items for everything else."""

from collections.abc import Iterator

from simulator.journal.records import SURVIVE_RESET, Batch
from simulator.journal.sql import Sql, array, checked


class State:
    """As the last checkpoint left it."""

    def __init__(self, sql: Sql) -> None:
        self._sql = sql

    def orders(self) -> Iterator[bytes]:
        for (record,) in self._sql.scan("SELECT record FROM orders"):
            yield self._sql.verified(record)

    def items(self, kind: str) -> list[tuple[bytes, bytes]]:
        rows = self._sql.query("SELECT key, value FROM items WHERE kind = ? ORDER BY rowid", kind)
        return [(key, self._sql.verified(value)) for key, value in rows]

    def fold(self, batches: list[Batch]) -> None:
        orders: dict[int, bytes | None] = {}
        items: dict[tuple[str, bytes], bytes | None] = {}
        for batch in batches:
            if batch.reset:
                orders.clear()
                items = {key: value for key, value in items.items() if key[0] in SURVIVE_RESET}
                self._sql.write("DELETE FROM orders")
                self._sql.write(f"DELETE FROM items WHERE kind NOT IN {SURVIVE_RESET}")
            orders.update(batch.orders)
            for kind, key, value in batch.items:
                items[kind, key] = value
        self._write_orders(orders)
        self._write_items(items)

    def _write_orders(self, orders: dict[int, bytes | None]) -> None:
        finished = array([order_id for order_id, record in orders.items() if record is None])
        self._sql.write(
            "DELETE FROM orders WHERE order_id IN (SELECT value FROM json_each(?))", finished
        )
        self._sql.write_rows(
            "INSERT OR REPLACE INTO orders VALUES {}",
            sorted([(order_id, checked(record)) for order_id, record in orders.items() if record]),
        )

    def _write_items(self, items: dict[tuple[str, bytes], bytes | None]) -> None:
        for key, value in items.items():
            if value is None:
                self._sql.write("DELETE FROM items WHERE kind = ? AND key = ?", *key)
        # An update keeps its row, so items are read back in the order in which they first came.
        self._sql.write_rows(
            "INSERT INTO items VALUES {}"
            " ON CONFLICT (kind, key) DO UPDATE SET value = excluded.value",
            [(kind, key, checked(value)) for (kind, key), value in items.items() if value],
        )
