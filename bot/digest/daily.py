"""Sending the digest once on each local day."""

from dataclasses import replace
from datetime import date, datetime, time

from bot.digest.composing import compose
from bot.incoming import TELEGRAM
from bot.message import Group
from bot.turn import Turn
from core.roster import spans
from core.roster.gaps import note_gaps
from core.roster.member import Member
from core.roster.scheduling import forget_the_past
from core.roster.spans import DAY
from core.step import Step

_KEY = "digest"
_LONGEST_LOOK_BACK = 7 * DAY


def daily_digest(turn: Turn, at: time = time(7)) -> datetime:
    """A chore. The date commits with the messages, so no restart can repeat or lose a digest."""
    zone, today = turn.procedure.timezone, turn.procedure.local(turn.now).date()
    forget_the_past(turn)
    note_gaps(turn)  # Those that time alone has brought into view are left to the digest.
    is_due = turn.now >= spans.at(today, at, zone)
    last_done = turn.situation.last_done
    last = last_done.get(_KEY)
    if last is None:
        last_done[_KEY] = today if is_due else today - DAY
    elif is_due and not today <= last <= today + DAY:  # Any later was a wrong system clock.
        _send(turn, since=max(min(last, today - DAY), today - _LONGEST_LOOK_BACK))
        last_done[_KEY] = today
    return spans.at(today + DAY * is_due, at, zone)


def gets_digest(step: Step, member: Member) -> bool:
    return step.situation.subscribers.get(member.id, step.is_officer(member))


def _send(turn: Turn, since: date) -> None:
    message = compose(turn, with_picture=turn.routes.by(TELEGRAM) is not None, since=since)
    readers = [member for member in turn.situation.roster if gets_digest(turn, member)]
    turn.send([*readers, Group.CHAT], replace(message, topic=_KEY))
