"""The open calls as the board shows them: a heading, and a tile for each apparatus."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from bot.wording import terms
from bot.wording.calls import instructions, is_unread, page_notes, place
from bot.wording.decisions import reason_text
from bot.wording.status import progress, unfilled
from core.deployment.limits import is_large
from core.response.call import Assignment, Call
from core.response.decision import Reason
from core.step import Step

_NOTES = 1000
_LEAVING = timedelta(minutes=3)
"""After this, a GO that nobody reported en route is no longer news."""


@dataclass(frozen=True)
class Countdown:
    label: str
    until: datetime


@dataclass(frozen=True)
class Tile:
    unit: str
    state: str
    """One of hold, next, go, gone and cancel. The second is a hold behind another apparatus."""
    word: str
    detail: str
    reason: str
    crew: str
    countdown: Countdown | None


@dataclass(frozen=True)
class Panel:
    number: int
    alarm: str
    nature: str
    place: str
    cross_streets: str
    notes: str
    is_unread: bool
    """The notes are then the whole page."""
    instructions: str
    opened_at: datetime
    tiles: list[Tile]
    unfilled: str
    cleared: list[str]


def panels(step: Step) -> list[Panel]:
    """The call that most needs the bay comes first, since the last are shown in brief."""
    calls = sorted(step.situation.calls.values(), key=lambda call: _urgency(step, call))
    return [_panel(step, call) for call in calls]


def _urgency(step: Step, call: Call) -> tuple[int, int]:
    staying = [each for each in call.active if not each.enroute_at]
    leaving = any(each.out and each.go_at and step.now - each.go_at < _LEAVING for each in staying)
    if call.waiting or leaving:
        return 0, -call.number
    if is_large(step, call):
        return 1, -call.number
    return 2 if any(each.holding for each in staying) else 3, -call.number


def _panel(step: Step, call: Call) -> Panel:
    reading = call.reading
    nature = reading.label or step.procedure.nature_label(call.nature)
    latest = filter(None, map(call.assignment, dict.fromkeys(a.unit for a in call.assignments)))
    stood_down = [each for each in latest if _is_stood_down(step, each)]
    return Panel(
        call.number,
        step.procedure.alarm_label(call.alarm),
        f"{nature} (assumed)" if reading.assumed else nature,
        place(step, call),
        reading.cross_streets,
        terms.clipped(page_notes(call), _NOTES),
        is_unread(call),
        instructions(step, call),
        call.opened_at,
        [_tile(step, call, each) for each in (*call.active, *stood_down)],
        unfilled(call.vacancies),
        [each.unit for each in call.assignments if each.cleared_at and not each.cancelled],
    )


def _is_stood_down(step: Step, assignment: Assignment) -> bool:
    """A crew may have to turn back. A unit now on another call shows only its verdict there."""
    told = assignment.go_at or assignment.decision.reason is Reason.STOOD_DOWN
    return bool(assignment.cancelled and told and not step.situation.engagement(assignment.unit))


def _tile(step: Step, call: Call, assignment: Assignment) -> Tile:
    decision = assignment.decision
    if assignment.cancelled:
        state, word = "cancel", "STAND DOWN"
    elif assignment.holding:
        state, word = "next" if decision.reason is Reason.NEXT_OUT else "hold", "HOLD"
    else:
        state, word = "gone" if assignment.enroute_at else "go", "GO"
    reason = "" if assignment.enroute_at and assignment.out else reason_text(step, call, assignment)
    return Tile(
        assignment.unit,
        state,
        word,
        progress(step, assignment) if assignment.out else "",
        reason[:1].upper() + reason[1:],
        terms.names(step, assignment.seated),
        _countdown(step, assignment) if assignment.holding else None,
    )


def _countdown(step: Step, assignment: Assignment) -> Countdown | None:
    """To the end of the hold or, if it has no end, to the arrival of the member it waits for."""
    decision, replies = assignment.decision, step.situation.replies
    if decision.until:
        return Countdown("Hold ends in", decision.until)
    awaited = next((each for each in decision.waiting_for if each in replies), None)
    if awaited is None:
        return None
    return Countdown(f"{terms.name(step, awaited)} due in", replies[awaited].expected_at)
