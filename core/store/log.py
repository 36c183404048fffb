"""The log of events: adding to it, and reading calls and their history back."""

import json
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, fields
from datetime import datetime
from typing import Any

from pydantic_core import to_json
from sqlalchemy import insert
from sqlmodel import Session, col, select

from core.event import Event
from core.response.call import Call
from core.store.snapshot import CALL
from core.store.tables import CallRow, LogRow

_INSERT = insert(LogRow)
_COLUMNS = tuple(each.name for each in fields(Event))


@dataclass(frozen=True)
class Entry:
    at: datetime
    kind: str
    call: int | None
    unit: str | None
    member: int | None
    by: int | None
    details: dict[str, Any]


def append(session: Session, events: Iterable[Event], at: datetime) -> None:
    rows = []
    for event in events:
        if event.kind:
            details = dict(vars(event))
            columns = {name: details.pop(name) for name in _COLUMNS}
            rows.append(
                {"at": at, "kind": event.kind, "details": to_json(details).decode(), **columns}
            )
    if rows:
        session.connection().execute(_INSERT, rows)


def entries(session: Session, *conditions: Any) -> Iterator[Entry]:
    """Log entries that meet conditions on `LogRow`, oldest first."""
    for row in session.exec(select(LogRow).where(*conditions).order_by(col(LogRow.id))):
        details = json.loads(row.details)
        yield Entry(row.at, row.kind, row.call, row.unit, row.member, row.by, details)


def find_call(session: Session, number: int) -> Call | None:
    """A call, open or closed."""
    row = session.get(CallRow, number) if 0 < number < 2**31 else None
    return CALL.validate_json(row.state) if row else None
