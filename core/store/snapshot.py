"""Loading the situation from its rows, and saving what a step changed."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import asdict
from datetime import datetime
from typing import Any, get_args, get_type_hints

from pydantic import TypeAdapter
from sqlalchemy import func
from sqlmodel import Session, SQLModel, col, select

from core.response.call import Call
from core.roster.member import Member
from core.situation import Situation
from core.store.tables import CallRow, DeadlineRow, MemberRow, RevisionRow, StandingRow
from core.store.writes import Writes

CALL = TypeAdapter(Call)
_MEMBER = TypeAdapter(Member)
_PARTS: dict[str, tuple[type, TypeAdapter[Any]]] = {
    name: (get_args(hint)[0], TypeAdapter(get_args(hint)[1]))
    for name, hint in get_type_hints(Situation).items()
    if name not in ("members", "calls", "last_call")
}
_REVISION = select(RevisionRow.number)


class Snapshot:
    """The situation and its deadlines as of one revision, kept in memory between transactions."""

    def __init__(self, session: Session) -> None:
        head = session.exec(select(RevisionRow)).one()
        self.revision, self.clock = head.number, head.clock
        self.situation = _load(session)
        self.deadlines = {row.key: row.due_at for row in session.exec(select(DeadlineRow))}
        self._calls = {n: CALL.dump_json(call) for n, call in self.situation.calls.items()}
        self._saved = {name: dict(entries) for name, entries in self._dictionaries()}

    def is_current(self, session: Session) -> bool:
        return session.connection().execute(_REVISION).scalar_one() == self.revision

    def save(self, session: Session, closed: Mapping[int, Call], now: datetime) -> None:
        writes = Writes()
        for number, call in {**self.situation.calls, **closed}.items():
            state = CALL.dump_json(call)
            if state != self._calls.get(number):
                row = {"opened_at": call.opened_at, "closed_at": call.closed_at}
                row_key, known = {"number": number}, number in self._calls
                writes.put(CallRow, row_key, {**row, "state": state.decode()}, known)
                self._calls[number] = state
        for number in closed:
            del self._calls[number]
        for name, entries in self._dictionaries():
            if entries != self._saved[name]:
                _save_entries(writes, name, self._saved[name], entries)
                self._saved[name] = dict(entries)
        self.revision, self.clock = self.revision + 1, now
        writes.put(RevisionRow, {"id": 1}, {"number": self.revision, "clock": now}, known=True)
        writes.flush(session)

    def _dictionaries(self) -> Iterator[tuple[str, dict[Any, Any]]]:
        yield "deadlines", self.deadlines
        for name in ("members", *_PARTS):
            yield name, getattr(self.situation, name)


def load_members(session: Session) -> dict[int, Member]:
    return {
        row.id: _MEMBER.validate_python({**row.model_dump(), "skills": json.loads(row.skills)})
        for row in session.exec(select(MemberRow).order_by(col(MemberRow.id)))
    }


def _load(session: Session) -> Situation:
    still_open = select(CallRow).where(col(CallRow.closed_at).is_(None))
    rows = sorted(session.exec(still_open), key=lambda row: row.number)
    situation = Situation(
        members=load_members(session),
        calls={row.number: CALL.validate_json(row.state) for row in rows},
        last_call=session.exec(select(func.max(CallRow.number))).one() or 0,
    )
    for row in session.exec(select(StandingRow)):
        key, value = _PARTS[row.part]
        getattr(situation, row.part)[key(row.key)] = value.validate_json(row.value)
    return situation


def _save_entries(writes: Writes, name: str, old: dict[Any, Any], new: dict[Any, Any]) -> None:
    for key in old.keys() - new.keys():
        table, row_key, _ = _row(name, key, old[key])
        writes.remove(table, row_key)
    for key, value in new.items():
        if old.get(key) is not value and old.get(key) != value:
            writes.put(*_row(name, key, value), known=key in old)


def _row(name: str, key: Any, value: Any) -> tuple[type[SQLModel], dict[str, Any], dict[str, Any]]:
    if name == "deadlines":
        return DeadlineRow, {"key": key}, {"due_at": value}
    if name == "members":
        columns = {"license": str(value.license), "skills": json.dumps(value.skills)}
        return MemberRow, {"id": key}, asdict(value) | columns
    encoded = _PARTS[name][1].dump_json(value).decode()
    return StandingRow, {"part": name, "key": str(key)}, {"value": encoded}
