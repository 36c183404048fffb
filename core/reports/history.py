"""Past calls, read back from the database with the log entries that belong to each."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from sqlmodel import Session, col, func, or_, select

from core.reports.attribution import attribute
from core.response.call import Call
from core.roster.member import Member
from core.store import log
from core.store.log import Entry
from core.store.snapshot import CALL, load_members
from core.store.tables import CallRow, LogRow


@dataclass(frozen=True)
class CallHistory:
    call: Call
    entries: list[Entry]
    """Oldest first, with the replies that served this call."""
    members: Mapping[int, Member]
    """Everyone who has ever been on the roster."""


def call_history(session: Session, number: int) -> CallHistory | None:
    call = log.find_call(session, number)
    return _with_entries(session, [call])[0] if call else None


def histories(
    session: Session, start: datetime | None = None, end: datetime | None = None
) -> list[CallHistory]:
    """The calls dispatched from `start` until just before `end`."""
    return _with_entries(session, calls_between(session, start, end))


def calls_between(
    session: Session, start: datetime | None = None, end: datetime | None = None
) -> list[Call]:
    rows = select(CallRow.state).order_by(col(CallRow.number))
    if start:
        rows = rows.where(CallRow.opened_at >= start)
    if end:
        rows = rows.where(CallRow.opened_at < end)
    return [CALL.validate_json(state) for state in session.exec(rows)]


def last_call(session: Session) -> int:
    return session.exec(select(func.max(CallRow.number))).one() or 0


def _with_entries(session: Session, calls: list[Call]) -> list[CallHistory]:
    if not calls:
        return []
    found, members = attribute(log.entries(session, *_span(session, calls))), load_members(session)
    return [CallHistory(call, found.get(call.number, []), members) for call in calls]


def _span(session: Session, calls: list[Call]) -> list[Any]:
    """The log's part that covers these calls, and any that were open when they began."""
    start = min(call.opened_at for call in calls)
    open_then = or_(col(CallRow.closed_at).is_(None), col(CallRow.closed_at) >= start)
    earliest = session.exec(select(func.min(CallRow.opened_at)).where(open_then)).one()
    ends = [call.closed_at for call in calls if call.closed_at]
    if len(ends) < len(calls):
        return [LogRow.at >= earliest]
    numbers = col(LogRow.call).between(calls[0].number, calls[-1].number)
    return [or_(col(LogRow.at).between(earliest, max(ends)), numbers)]
