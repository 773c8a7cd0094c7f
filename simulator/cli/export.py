"""`exchange-sim export`"""

import sys
from contextlib import closing
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from simulator.cli.errors import fail

_PRUNED = "warning: the start of the run has gone with old history, so its rows are missing"


class Table(StrEnum):
    ORDERS = "orders"
    TRADES = "trades"


def export(
    data_dir: Annotated[Path, typer.Argument(metavar="DIR", help="A data directory of `serve`.")],
    table: Annotated[Table, typer.Argument(help="What to print.")],
) -> None:
    """Print a recorded run's orders or trades as CSV."""
    from simulator.cli.tables import print_csv
    from simulator.journal import export as tables
    from simulator.journal.database import Database
    from simulator.journal.errors import StorageError

    try:
        with closing(Database(data_dir, read_only=True)) as database:
            if database.blocks.pruned:
                print(_PRUNED, file=sys.stderr)
            if table is Table.ORDERS:
                print_csv(tables.ORDER_COLUMNS, tables.orders(database), tables.USERS_TEXT)
            else:
                print_csv(tables.TRADE_COLUMNS, tables.trades(database), tables.USERS_TEXT)
    except StorageError as error:
        fail(error)
