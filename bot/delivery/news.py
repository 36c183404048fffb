"""What the sender needs to learn from the database, whichever process wrote it."""

from dataclasses import dataclass, field
from typing import Any

from sqlalchemy import Row, bindparam, select
from sqlmodel import col

from bot.delivery import alerts, fallback
from bot.delivery.outbox import IS_WAITING, REVISION, State, decode
from bot.delivery.parcel import OpenCalls, Parcel
from bot.turn import Turn
from core.store.tables import OutboxRow

_WAITING = select(OutboxRow).where(IS_WAITING)
_CHANGED = select(OutboxRow).where(col(OutboxRow.revision) > bindparam("seen"))
_CARD = (
    select(col(OutboxRow.receipt))
    .where(
        col(OutboxRow.topic) == bindparam("topic"),
        col(OutboxRow.recipient) == bindparam("recipient"),
        col(OutboxRow.receipt).is_not(None),
    )
    .order_by(col(OutboxRow.id).desc())
    .limit(1)
)


@dataclass
class News:
    revision: int
    calls: OpenCalls
    out: set[str]
    """Channels that officers have been told are failing."""
    has_unanswered: bool
    written: list[Parcel] = field(default_factory=list)
    dropped: list[tuple[str, int]] = field(default_factory=list)
    """By channel and id."""


def read_news(turn: Turn, seen: int | None) -> News:
    """What changed after revision `seen`. Given none, everything that waits."""
    connection = turn.session.connection()
    news = News(
        revision=connection.execute(REVISION).scalar_one(),
        calls={number: frozenset(call.answered) for number, call in turn.situation.calls.items()},
        out={way.channel for way in turn.routes.ways if alerts.is_out(turn, way.channel)},
        has_unanswered=bool(fallback.unanswered(turn)),
    )
    if news.revision != seen:
        for row in connection.execute(_WAITING if seen is None else _CHANGED, {"seen": seen}):
            if row.state == State.WAITING:
                news.written.append(_parcel(turn, row))
            else:
                news.dropped.append((row.channel, row.id))
    return news


def _parcel(turn: Turn, row: Row[Any]) -> Parcel:
    parcel = Parcel(
        row.id,
        row.channel,
        row.address,
        decode(row.message),
        row.dated,
        member=row.member,
        call_open=row.call_open,
        is_page=row.is_page,
        origin=row.origin,
    )
    if parcel.message.is_card:
        card = {"topic": row.topic, "recipient": row.recipient}
        parcel.replaces = turn.session.connection().execute(_CARD, card).scalar() or ""
    return parcel
