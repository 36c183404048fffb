"""Forgetting the words of old pages and messages, and keeping the statistics."""

import json
from collections.abc import Iterator
from dataclasses import MISSING, fields, is_dataclass, replace
from datetime import UTC, datetime
from typing import Any

from sqlalchemy import delete, update
from sqlmodel import Session, col, select

from core.event import Event
from core.pages.page import Reading
from core.response.call import Order
from core.store import bookmarks
from core.store.snapshot import CALL
from core.store.tables import CallRow, InboxRow, LogRow, OutboxRow

BATCH = 100
_BEGINNING = datetime(1970, 1, 1, tzinfo=UTC)
_STATISTICS = {
    "purpose",
    "nature",
    "kind",
    "assumed",
    "alarm",
    "city",
    "number",
    "conditions",
    "requested",
}
_PRIVATE: dict[type, tuple[str, ...]] = {
    Reading: tuple(each.name for each in fields(Reading) if each.name not in _STATISTICS),
    Order: ("reason",),
}
"""Any other part of a call names its private fields as an event does, in `private`."""


def purge(session: Session, before: datetime) -> bool:
    """Do one small batch, so that no page waits for it. True if there may be more to do."""
    steps = (_purge_inbox, _purge_outbox, _purge_calls, _purge_log)
    return max(step(session, before) for step in steps) >= BATCH


def _purge_inbox(session: Session, before: datetime) -> int:
    rows = _next(session, InboxRow, InboxRow.received_at, before)
    ids = col(InboxRow.id).in_([row.id for row in rows])
    session.connection().execute(update(InboxRow).where(ids), {"text": "", "sender": ""})
    return len(rows)


def _purge_outbox(session: Session, before: datetime) -> int:
    old = (
        select(OutboxRow.id)
        .where(OutboxRow.dated <= before, OutboxRow.state != "waiting")
        .limit(BATCH * 10)
    )
    return (
        session.connection().execute(delete(OutboxRow).where(col(OutboxRow.id).in_(old))).rowcount
    )


def _purge_calls(session: Session, before: datetime) -> int:
    rows = _next(session, CallRow, CallRow.closed_at, before)
    for row in rows:
        row.state = CALL.dump_json(_without_words(CALL.validate_json(row.state))).decode()
    return len(rows)


def _purge_log(session: Session, before: datetime) -> int:
    private = {kind.kind: kind.private for kind in _kinds(Event) if kind.private}
    rows = _next(session, LogRow, LogRow.at, before)
    for row in rows:
        if row.kind in private:
            details = json.loads(row.details)
            for name in details.keys() & private[row.kind]:
                details[name] = None if details[name] is None else type(details[name])()
            row.details = json.dumps(details)
    return len(rows)


def _next(session: Session, table: Any, moment: Any, before: datetime) -> list[Any]:
    """The oldest rows that are not yet purged, with all that share the last one's moment."""
    key = f"purged:{table.__tablename__}"
    pending = moment > (bookmarks.read(session, key) or _BEGINNING)
    first = select(moment).where(pending, moment <= before).order_by(moment).limit(BATCH)
    if not (moments := session.exec(first).all()):
        return []
    bookmarks.write(session, key, moments[-1])
    return list(session.exec(select(table).where(pending, moment <= moments[-1])))


def _without_words(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _without_words(each) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return type(value)(map(_without_words, value))
    if not is_dataclass(value) or isinstance(value, type):
        return value
    private = _PRIVATE.get(type(value)) or getattr(value, "private", ())
    kept = {each.name: _without_words(getattr(value, each.name)) for each in fields(value)}
    blanked = {
        each.name: type(kept[each.name])() if each.default is MISSING else each.default
        for each in fields(value)
        if each.name in private
    }
    return replace(value, **kept | blanked)


def _kinds(base: type[Event]) -> Iterator[type[Event]]:
    for kind in base.__subclasses__():
        yield kind
        yield from _kinds(kind)
