"""The channel of drills and demos, where a message is sent by being collected."""

from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import bindparam, select, update
from sqlmodel import col

from bot.delivery.outbox import IS_WAITING, State, decode
from bot.delivery.routes import Route, Routes
from bot.desk import Desk
from bot.incoming import TERMINAL
from bot.message import Message
from core.store.tables import OutboxRow

ROUTES = Routes(
    (
        Route(
            TERMINAL, "the terminal", lambda member: member.id, ("group",), answers_strangers=True
        ),
    ),
    practice=True,
)

_WAITING = (IS_WAITING, col(OutboxRow.channel) == TERMINAL)
_COLUMNS = (OutboxRow.name, OutboxRow.member, OutboxRow.message, OutboxRow.dated)
_READ = select(*map(col, _COLUMNS)).where(*_WAITING).order_by(col(OutboxRow.id))
_MARK = update(OutboxRow).where(*_WAITING).values(state=State.SENT.value, sent_at=bindparam("now"))


@dataclass(frozen=True)
class Printed:
    to: str
    """A member's or a contact's name, or "group"."""
    member: int | None
    message: Message
    at: datetime


def collect(desk: Desk, now: datetime) -> list[Printed]:
    """Take what waits for the terminal, in the order written."""
    with desk.ledger(now) as turn:
        connection = turn.session.connection()
        rows = connection.execute(_READ).all()
        if rows:
            connection.execute(_MARK, {"now": now})
    return [Printed(row.name, row.member, decode(row.message), row.dated) for row in rows]
