"""Telling the officers, once, of a gap that a change has opened."""

from bot.digest import gaps, times
from bot.message import Message
from bot.notices import audiences
from bot.turn import Turn
from core.event import Event
from core.response.events import Ordered
from core.roster.changes import RosterChanged
from core.roster.coverage import Cover
from core.roster.gaps import AHEAD, note_gaps
from core.roster.scheduling import ScheduleChanged
from core.roster.spans import DAY

_NAMED = 3


def warn_of_gaps(turn: Turn) -> None:
    if not any(map(_bears_on_coverage, turn.events)):
        return
    if opened := note_gaps(turn):
        lines = [f"Gap {_when(turn, gap)}: {gaps.lack(gap)}." for gap in opened[:_NAMED]]
        more = f"And {len(opened) - _NAMED} more in the next {AHEAD.days // 7} weeks."
        lines += [more] if len(opened) > _NAMED else []
        text = "\n".join([*lines, gaps.how_to_take(turn, opened)]).strip()
        turn.send(audiences.officers(turn), Message(text, buttons=gaps.buttons(turn, opened)))


def _bears_on_coverage(event: Event) -> bool:
    if isinstance(event, Ordered):
        return event.order in ("oos", "inservice")
    return isinstance(event, ScheduleChanged | RosterChanged)


def _when(turn: Turn, gap: Cover) -> str:
    if gap.end - turn.now < AHEAD - 2 * DAY:
        return times.stretch(turn, gap)
    return "from now on" if gap.start <= turn.now else f"from {times.dated(turn, gap.start)} on"
