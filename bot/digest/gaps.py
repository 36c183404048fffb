"""A gap in words, and the ways to take its shift."""

from collections.abc import Iterable
from datetime import timedelta

from bot.digest import times
from bot.message import Button, Buttons
from bot.wording import terms
from core.roster.coverage import APPARATUS, EMS, ENGINE, Cover
from core.roster.spans import Span
from core.step import Step

_MOST_BUTTONS = 3
_ROUND_UP = timedelta(seconds=59, microseconds=999_999)


def lack(gap: Cover) -> str:
    """As in "no EMS crew, short 1 EMT"."""
    if _has_no_apparatus(gap):
        return f"no {gap.crew}, apparatus out of service"
    lead = f"no {gap.crew}," if gap.crew in (EMS, ENGINE) else gap.crew
    return f"{lead} short {terms.needs(gap.missing)}"


def buttons(step: Step, gaps: Iterable[Cover]) -> Buttons:
    """Each says its full dates, so an old one cannot take another day's shift."""
    found = {}
    for unit, shift in _shifts(step, gaps):
        start, end = map(step.procedure.local, (shift.start, shift.end))
        says = f"on duty {unit}{start:%Y-%m-%d %H:%M} to {end:%Y-%m-%d %H:%M}"
        found[says] = Button(f"Take {unit}{times.dated(step, start)}-{end:%H:%M}", says)
    return tuple((button,) for button in found.values())[:_MOST_BUTTONS]


def how_to_take(step: Step, gaps: Iterable[Cover]) -> str:
    """The first button's words, for those who must type them."""
    for unit, shift in _shifts(step, gaps):
        start, end = map(step.procedure.local, (shift.start, shift.end))
        return f"To cover, reply: on duty {unit}{start.month}/{start.day} {start:%H%M}-{end:%H%M}"
    return ""


def _shifts(step: Step, gaps: Iterable[Cover]) -> Iterable[tuple[str, Span]]:
    for gap in gaps:
        if not _has_no_apparatus(gap):
            end = min(gap.end + _ROUND_UP, gap.start + step.procedure.replies.shift)
            yield "" if gap.crew in (EMS, ENGINE) else f"{gap.crew} ", Span(gap.start, end)


def _has_no_apparatus(gap: Cover) -> bool:
    return any(need.what == APPARATUS for need in gap.missing)
