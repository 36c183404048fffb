"""What the digest reports, gathered from the situation and the log."""

from dataclasses import dataclass
from datetime import date

from sqlmodel import col

from bot.delivery.reach import unreachable
from bot.turn import Turn
from core.reports.history import histories
from core.reports.turnout import Turnout, turnout_of
from core.response.events import Enroute, Ordered
from core.roster import spans
from core.roster.availability import Shift
from core.roster.coverage import Cover, Level, coverage
from core.roster.member import Member
from core.roster.spans import DAY, Span
from core.store import log
from core.store.log import Entry
from core.store.tables import LogRow

_OVERRIDES = ("go", "hold", "anyway")
_EXPIRY_NOTICE = 30 * DAY
"""How long before and after its last day a license is listed."""


@dataclass(frozen=True)
class Facts:
    since: date
    covers: dict[str, tuple[Cover, ...]]
    shifts: list[tuple[Member, Shift]]
    calls: list[Turnout]
    overrides: list[Entry]
    """Orders that outranked the rules, and departures against a hold."""
    unreachable: list[tuple[Member, str]]
    expiring: list[tuple[date, Member]]

    @property
    def gaps(self) -> list[Cover]:
        found = (each for crew in self.covers.values() for each in crew)
        return sorted((each for each in found if each.level is Level.GAP), key=lambda g: g.start)


def gather(turn: Turn, since: date | None = None) -> Facts:
    """The next 24 hours, and what has happened since the start of a day: yesterday, by default."""
    situation, today = turn.situation, turn.procedure.local(turn.now).date()
    since = since or today - DAY
    start, ahead = spans.midnight(since, turn.procedure.timezone), Span(turn.now, turn.now + DAY)
    shifts = (
        (member, shift)
        for member in situation.roster
        if member.id in situation.schedules
        for shift in spans.overlapping(situation.schedules[member.id].duty, ahead)
    )
    expiring = (
        (last_day, member)
        for member in situation.roster
        if member.license and (last_day := member.license_expires)
        if abs(last_day - today) <= _EXPIRY_NOTICE
    )
    kinds = col(LogRow.kind).in_((Ordered.kind, Enroute.kind))
    return Facts(
        since,
        coverage(turn, ahead),
        sorted(shifts, key=lambda pair: max(pair[1].start, turn.now)),
        [turnout_of(turn.procedure, each, turn.now) for each in histories(turn.session, start)],
        list(filter(_is_override, log.entries(turn.session, LogRow.at >= start, kinds))),
        unreachable(turn) if turn.routes.ways else [],
        sorted(expiring, key=lambda pair: pair[0]),
    )


def _is_override(entry: Entry) -> bool:
    return bool(entry.details.get("against_hold")) or entry.details.get("order") in _OVERRIDES
