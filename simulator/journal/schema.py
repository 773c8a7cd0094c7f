"""The tables of the database: makes them, checks them, and brings those of format 1 up to date."""

import secrets
from typing import Final

from simulator.journal.errors import StorageError
from simulator.journal.records import FORMAT
from simulator.journal.sql import Sql

_APPLICATION_ID: Final = int.from_bytes(b"XSIM")
_TABLES: Final = (
    "CREATE TABLE summary (identity INTEGER, tail_begun INTEGER, checksum INTEGER)",
    "CREATE TABLE orders (order_id INTEGER PRIMARY KEY, record BLOB, checksum INTEGER)",
    "CREATE TABLE items (kind TEXT, key BLOB, value BLOB, checksum INTEGER, UNIQUE (kind, key))",
    "CREATE TABLE blocks (block INTEGER PRIMARY KEY, bytes INTEGER, keys BLOB, log BLOB,"
    " frames BLOB)",
    "CREATE TABLE extent (first INTEGER, last INTEGER, bytes INTEGER)",
    "CREATE TABLE names (day INTEGER, comp_id TEXT, length INTEGER, cl_ord_id TEXT,"
    " order_id INTEGER, block INTEGER, PRIMARY KEY (day, comp_id, length, cl_ord_id))"
    " WITHOUT ROWID",
    "CREATE TABLE steps (order_id INTEGER, block INTEGER, PRIMARY KEY (order_id, block))"
    " WITHOUT ROWID",
    "CREATE TABLE trades (last_trade_id INTEGER PRIMARY KEY, block INTEGER)",
    "CREATE TABLE sent (comp_id TEXT, generation INTEGER, last_number INTEGER, block INTEGER,"
    " PRIMARY KEY (comp_id, generation, last_number)) WITHOUT ROWID",
    "CREATE TABLE wire (block INTEGER PRIMARY KEY, traffic BLOB)",
    "CREATE TABLE wire_ids (comp_id TEXT, last_id INTEGER, block INTEGER,"
    " PRIMARY KEY (comp_id, last_id)) WITHOUT ROWID",
)
# The summary keeps the sum of the state's checksums, by which a lost row is noticed.
_TRIGGERS: Final = tuple(
    [
        f"CREATE TRIGGER {table}_{event.lower()} AFTER {event} ON {table}"
        f" BEGIN UPDATE summary SET checksum = checksum {change}; END"
        for table in ("orders", "items")
        for event, change in (
            ("INSERT", "+ new.checksum"),
            ("UPDATE", "+ new.checksum - old.checksum"),
            ("DELETE", "- old.checksum"),
        )
    ]
)


def stored_format(sql: Sql) -> int:
    """0 for an empty database."""
    ((application, version, tables),) = sql.query(
        "SELECT *, (SELECT count(*) FROM sqlite_master)"
        " FROM pragma_application_id, pragma_user_version"
    )
    if not (application or version or tables):
        return 0
    if application != _APPLICATION_ID or version < 1:
        raise StorageError(f"{sql.health.name} is not an exchange-sim journal, or is damaged")
    if version > FORMAT:
        raise StorageError(
            f"{sql.health.name} has format {version}, and this release reads up to {FORMAT}:"
            " upgrade exchange-sim"
        )
    return int(version)


def create(sql: Sql) -> None:
    sql.write(f"PRAGMA application_id = {_APPLICATION_ID}")
    _complete(sql)
    sql.write("INSERT INTO extent VALUES (1, 0, 0)")


def upgrade(sql: Sql) -> None:
    """From format 1. The caller fills the new `orders`, `items` and `names`."""
    for table in ("orders", "items"):
        sql.write(f"ALTER TABLE {table} RENAME TO old_{table}")
    sql.write("DROP TABLE names")
    _complete(sql)


def check(sql: Sql) -> None:
    if _missing(sql):
        raise sql.health.damaged("its tables are not as they were made")


def _complete(sql: Sql) -> None:
    sql.write(f"PRAGMA user_version = {FORMAT}")
    for statement in _missing(sql):
        sql.write(statement)
    sql.write("INSERT INTO summary VALUES (?, 0, 0)", secrets.randbits(63))


def _missing(sql: Sql) -> list[str]:
    made = {" ".join(str(text).split()) for (text,) in sql.query("SELECT sql FROM sqlite_master")}
    return [each for each in (*_TABLES, *_TRIGGERS) if each not in made]
