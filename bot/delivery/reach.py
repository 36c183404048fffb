"""Who was not reached, who cannot be, and why."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from sqlalchemy import Row, select
from sqlmodel import col

from bot.delivery.addressing import NOWHERE
from bot.delivery.contacts import Contacts
from bot.delivery.outbox import REACHED, State
from bot.turn import Turn
from core.roster.member import Member
from core.store.tables import OutboxRow


def unreached(turn: Turn, call: int) -> list[tuple[Member, str]]:
    """Members who have not answered that call, and whom its page has reached on no channel."""
    columns = (OutboxRow.member, OutboxRow.channel, OutboxRow.state, OutboxRow.problem)
    pages = (
        select(*map(col, columns))
        .where(col(OutboxRow.call) == call, col(OutboxRow.is_page))
        .order_by(col(OutboxRow.id))
    )
    tries: dict[int | None, list[Any]] = defaultdict(list)
    for row in turn.session.connection().execute(pages):
        if row.state != State.DROPPED:
            tries[row.member].append(row)
    answered = turn.situation.calls[call].answered if call in turn.situation.calls else set()
    return [
        (member, _why_not(turn, member, rows))
        for member in turn.situation.roster
        if (rows := tries.get(member.id)) and member.id not in answered
        if not any(_arrived(turn, row) for row in rows)
    ]


def unreachable(turn: Turn) -> list[tuple[Member, str]]:
    """Members with no channel, or with one that is known to take no messages."""
    ways = {member: turn.routes.addresses(member) for member in turn.situation.roster}
    contacts = Contacts(turn, [way for each in ways.values() for way in each])
    found = []
    for member, addresses in ways.items():
        troubles = [trouble for way in addresses if (trouble := contacts[way].trouble)]
        left = [turn.routes.label(way.channel) for way in addresses if not contacts[way].trouble]
        if not addresses:
            found.append((member, _no_channel(turn)))
        elif troubles:
            still = f" (still paged by {left[0]})" if left else ""
            found.append((member, " and ".join(troubles) + still))
    return found


def _arrived(turn: Turn, row: Row[Any]) -> bool:
    return row.state in REACHED or (turn.routes.practice and row.state == State.WAITING)


def _why_not(turn: Turn, member: Member, rows: Sequence[Row[Any]]) -> str:
    latest = {row.channel: row for row in rows}
    if NOWHERE in latest and not turn.routes.addresses(member):
        return _no_channel(turn)
    return " and ".join(
        row.problem or f"{turn.routes.label(channel)} page not sent yet"
        for channel, row in latest.items()
    )


def _no_channel(turn: Turn) -> str:
    labels = " or ".join(way.label for way in turn.routes.ways)
    return f"not set up for {labels}" if labels else "no channel is on"
