"""Storing a turn's letters in its own transaction, and dropping the ones that they outdate."""

from datetime import datetime
from enum import StrEnum
from functools import lru_cache
from typing import Any

from pydantic import TypeAdapter
from sqlalchemy import bindparam, case, false, insert, update
from sqlmodel import col, select

from bot.delivery.addressing import NOWHERE, Addressing
from bot.message import Address, Letter, Message
from bot.turn import Turn
from core.response.events import CallOpened
from core.roster.member import Member
from core.store.tables import OutboxRow, RevisionRow


class State(StrEnum):
    WAITING = "waiting"
    SENT = "sent"
    """Accepted by the provider."""
    DELIVERED = "delivered"
    """Confirmed by the carrier."""
    FAILED = "failed"
    DROPPED = "dropped"


REACHED = (State.SENT, State.DELIVERED)
IS_WAITING = col(OutboxRow.state) == State.WAITING.value
REVISION = select(RevisionRow.outbox)
INSERT = insert(OutboxRow)

_MESSAGE = TypeAdapter(Message)
_OUTDATE = (
    update(OutboxRow)
    .where(
        col(OutboxRow.topic) == bindparam("old_topic"),
        col(OutboxRow.outdated) == false(),
        col(OutboxRow.is_page) == false(),
    )
    .values(
        outdated=True,
        state=case((IS_WAITING, State.DROPPED.value), else_=col(OutboxRow.state)),
        revision=REVISION.scalar_subquery(),
    )
)
_OUTDATE_FOR_ONE = _OUTDATE.where(col(OutboxRow.recipient) == bindparam("old_recipient"))
_REVISE = update(RevisionRow).values(outbox=col(RevisionRow.outbox) + 1)


def post(turn: Turn) -> None:
    """Runs last in every transaction of the desk."""
    if not (turn.letters or turn.outdated):
        return
    revision = revise(turn)
    connection = turn.session.connection()
    if turn.outdated:
        connection.execute(_OUTDATE, [{"old_topic": topic} for topic in sorted(turn.outdated)])
    rows = _rows(turn, revision)
    topics = [
        {"old_topic": row["topic"], "old_recipient": row["recipient"]}
        for row in rows
        if row["topic"]
    ]
    if topics:
        connection.execute(_OUTDATE_FOR_ONE, topics)
    if rows:
        connection.execute(INSERT, rows)


def revise(turn: Turn) -> int:
    """The number to put on rows that the sender must take note of."""
    connection = turn.session.connection()
    connection.execute(_REVISE)
    return connection.execute(REVISION).scalar_one()


@lru_cache(maxsize=64)
def decode(stored: str) -> Message:
    return _MESSAGE.validate_json(stored)


def _rows(turn: Turn, revision: int) -> list[dict[str, Any]]:
    addressing = Addressing(turn)
    shared: dict[int, dict[str, Any]] = {}
    rows: dict[object, dict[str, Any]] = {}
    for letter in turn.letters:
        message = letter.message
        if id(message) not in shared:
            shared[id(message)] = _about(turn, message) | {"revision": revision}
        for address in addressing.of(letter):
            row = shared[id(message)] | _addressed(letter, address)
            spare = isinstance(letter.to, Member) and addressing.has_spare(letter.to)
            if message.wants_answer and spare:
                row["fallback_at"] = turn.wall + turn.routes.fallback
            replaceable = message.topic and not message.is_page
            key = (row["recipient"], message.topic) if replaceable else object()
            rows.pop(key, None)
            rows[key] = row
    return list(rows.values())


def _about(turn: Turn, message: Message) -> dict[str, Any]:
    return {
        "message": _MESSAGE.dump_json(message, exclude_defaults=True).decode(),
        "call": message.call,
        "call_open": message.call in turn.situation.calls,
        "topic": message.topic or None,
        "is_page": message.is_page,
        "dated": _dated(turn, message),
        "outdated": False,
        "fallback_at": None,
    }


def _dated(turn: Turn, message: Message) -> datetime:
    """A page is as old as its dispatch, or else as the message that brought it."""
    if not (message.is_page and turn.incoming):
        return turn.now
    opened = any(isinstance(each, CallOpened) and each.call == message.call for each in turn.events)
    return min(turn.incoming.sent_at, turn.call(message.call).opened_at if opened else turn.now)


def _addressed(letter: Letter, address: Address) -> dict[str, Any]:
    member = letter.to.id if isinstance(letter.to, Member) else None
    nowhere = address.channel == NOWHERE
    return {
        "recipient": f"{address.channel}:{address.address}" if member is None else str(member),
        "member": member,
        "name": address.name,
        "channel": address.channel,
        "address": address.address,
        "state": (State.FAILED if nowhere else State.WAITING).value,
        "problem": "has no channel that is on" if nowhere else "",
    }
