"""Repeating a message on the member's other channel, after a failure or a silence."""

from collections import defaultdict
from collections.abc import Collection
from typing import Any

from sqlalchemy import Row, bindparam, or_, select, update
from sqlmodel import col

from bot.delivery.contacts import Contacts
from bot.delivery.outbox import INSERT, REACHED, State, decode, revise
from bot.message import Address
from bot.turn import Turn
from core.store.tables import OutboxRow

_ID, _ORIGIN = col(OutboxRow.id), col(OutboxRow.origin)
_BATCH = 500
_UNANSWERED = select(_ID).where(col(OutboxRow.fallback_at) <= bindparam("now")).limit(_BATCH)
_COPIED = select(_ORIGIN).where(_ORIGIN.in_(bindparam("roots", expanding=True)))

Family = list[Row[Any]]
"""A message and its repeats, oldest first."""


def unanswered(turn: Turn) -> list[int]:
    """Pages whose time for an answer is up."""
    return [row.id for row in turn.session.connection().execute(_UNANSWERED, {"now": turn.wall})]


def after_silence(turn: Turn) -> None:
    due = unanswered(turn)
    turn.session.connection().execute(update(OutboxRow).where(_ID.in_(due)), {"fallback_at": None})
    repeat(turn, due)


def repeat(turn: Turn, roots: Collection[int]) -> None:
    """Send each of these messages by a channel that it has not tried, if it is still wanted."""
    families = [each for each in _families(turn, roots) if each[0].member in turn.situation.members]
    ways = {each[0].id: turn.routes.addresses(turn.member(each[0].member)) for each in families}
    contacts = Contacts(turn, [way for each in ways.values() for way in each])
    copies = []
    for family in families:
        tried = {row.channel for row in family if row.state != State.DROPPED}
        own = ways[family[0].id]
        untried = [way for way in own if way.channel not in tried and not contacts[way].trouble]
        heard = [at for way in own if (at := contacts[way].heard_at)]
        spoke = any(at >= family[0].dated.replace(microsecond=0) for at in heard)
        if untried and _is_wanted(turn, family, spoke):
            copies.append(_copy(family, untried[0]))
    if copies:
        revision = {"revision": revise(turn)}
        turn.session.connection().execute(INSERT, [copy | revision for copy in copies])


def withdraw_twins(turn: Turn, roots: Collection[int]) -> None:
    """These messages have just gone by one channel, and need not wait for the other."""
    connection = turn.session.connection()
    copied = set(connection.execute(_COPIED, {"roots": list(roots)}).scalars())
    rows = (row for family in _families(turn, copied) for row in family)
    if waiting := [row for row in rows if row.state == State.WAITING]:
        dropped = {"state": State.DROPPED.value, "revision": revise(turn)}
        connection.execute(update(OutboxRow).where(_ID.in_([row.id for row in waiting])), dropped)
        # The time for an answer runs from now, and the other channel gets its turn after that.
        asking = [row.origin or row.id for row in waiting if decode(row.message).wants_answer]
        again = {"fallback_at": turn.wall + turn.routes.fallback}
        connection.execute(update(OutboxRow).where(_ID.in_(asking)), again)


def _families(turn: Turn, roots: Collection[Any]) -> list[Family]:
    families: dict[int, Family] = defaultdict(list)
    if roots:
        query = select(OutboxRow).where(or_(_ID.in_(roots), _ORIGIN.in_(roots))).order_by(_ID)
        for row in turn.session.connection().execute(query):
            families[row.origin or row.id].append(row)
    return list(families.values())


def _is_wanted(turn: Turn, family: Family, spoke: bool) -> bool:
    first = family[0]
    if first.outdated or turn.member(first.member).retired:
        return False
    arrived = _arrived(family)
    if not decode(first.message).wants_answer:
        return not arrived
    if first.call is None:
        return not (spoke and arrived)
    call = turn.situation.calls.get(first.call)
    return first.member not in call.answered if call else not arrived


def _arrived(family: Family) -> bool:
    return any(row.state in REACHED for row in family)


def _copy(family: Family, to: Address) -> dict[str, Any]:
    copy = family[0]._asdict()
    origin = copy.pop("id")
    return copy | {
        "origin": origin,
        "channel": to.channel,
        "address": to.address,
        "is_page": copy["is_page"] and not _arrived(family),
        "state": State.WAITING.value,
        **dict.fromkeys(("fallback_at", "sent_at", "receipt")),
        "problem": "",
    }
