"""Writing rows by their primary key, with one statement for all rows of a kind."""

from collections import defaultdict
from functools import cache
from typing import Any

from sqlalchemy import Executable, bindparam, delete, insert, update
from sqlmodel import Session, SQLModel

Table = type[SQLModel]
Columns = dict[str, Any]


class Writes:
    """Rows written to one table in one batch must all name the same columns."""

    def __init__(self) -> None:
        self._rows: dict[Executable, list[Columns]] = defaultdict(list)

    def put(self, table: Table, key: Columns, values: Columns, known: bool) -> None:
        if known:
            self._rows[_by_key(table, update)].append(_bound(key) | values)
        else:
            self._rows[_insert(table)].append(key | values)

    def remove(self, table: Table, key: Columns) -> None:
        self._rows[_by_key(table, delete)].append(_bound(key))

    def flush(self, session: Session) -> None:
        for statement, rows in self._rows.items():
            session.connection().execute(statement, rows)
        self._rows.clear()


@cache
def _insert(table: Table) -> Executable:
    return insert(table)


@cache
def _by_key(table: Any, verb: Any) -> Executable:
    matches = (column == bindparam(f"key_{column.name}") for column in table.__table__.primary_key)
    statement: Executable = verb(table).where(*matches)
    return statement


def _bound(key: Columns) -> Columns:
    return {f"key_{name}": value for name, value in key.items()}
