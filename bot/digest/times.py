"""Dates and stretches of time in words, always in the department's local time."""

from collections.abc import Sequence
from datetime import date, datetime, time

from bot.wording.terms import clock
from core.roster.availability import Weekly
from core.roster.spans import DAY, Span
from core.roster.times.words import WEEKDAYS
from core.step import Step

_YEAR_UNSAID = 180 * DAY


def day(step: Step, which: date) -> str:
    """As in "Fri Mar 13"."""
    far = abs(which - step.procedure.local(step.now).date()) > _YEAR_UNSAID
    return f"{which:%a %b} {which.day}" + (f" {which.year}" if far else "")


def dated(step: Step, moment: datetime) -> str:
    return f"{day(step, step.procedure.local(moment).date())} {clock(step, moment)}"


def stretch(step: Step, span: Span) -> str:
    """As in "until Fri Mar 13 18:00" or "Sat Mar 14 08:00-17:00"."""
    return f"until {dated(step, span.end)}" if span.start <= step.now else whole(step, span)


def whole(step: Step, span: Span) -> str:
    if step.procedure.local(span.start).date() == step.procedure.local(span.end).date():
        return f"{dated(step, span.start)}-{clock(step, span.end)}"
    return f"{dated(step, span.start)} to {dated(step, span.end)}"


def stretches(step: Step, times: Sequence[Span], most: int = 3) -> str:
    shown = ", ".join(stretch(step, span) for span in times[:most])
    if len(times) <= most:
        return shown
    return f"{shown} and {len(times) - most} more, the last ending {dated(step, times[-1].end)}"


def brief(step: Step, moment: datetime) -> str:
    """For a moment within a day or two: "14:00" today, else "Wed 07:00"."""
    local = step.procedure.local(moment)
    is_today = local.date() == step.procedure.local(step.now).date()
    return clock(step, moment) if is_today else f"{local:%a %H:%M}"


def brief_stretch(step: Step, span: Span) -> str:
    if span.start <= step.now:
        return f"until {brief(step, span.end)}"
    end = clock(step, span.end) if span.length < DAY else brief(step, span.end)
    return f"{brief(step, span.start)}-{end}"


def weekly(rule: Weekly) -> str:
    """As in "every Mon-Fri 08:00-17:00"."""
    names = [WEEKDAYS[each][:3].title() for each in rule.days]
    in_a_row = len(names) > 2 and rule.days[-1] - rule.days[0] == len(names) - 1
    days = f"{names[0]}-{names[-1]}" if in_a_row else ", ".join(names)
    hours = (
        "all day" if rule.start == rule.end == time() else f"{rule.start:%H:%M}-{rule.end:%H:%M}"
    )
    return f"every {'day' if len(names) == len(WEEKDAYS) else days} {hours}"
