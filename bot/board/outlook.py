"""The next 24 hours' coverage: a strip for each crew, and its gaps in words."""

from dataclasses import dataclass
from itertools import groupby

from bot.digest.gaps import lack
from bot.digest.times import brief_stretch
from bot.wording import terms
from core.roster.coverage import EMS, ENGINE, Hour, Level, gaps, next_24_hours
from core.roster.spans import Span
from core.step import Step

_MOST_STRIPS = 5
_MOST_GAPS = 4
_HOURS_A_MARK = 4
_WORDS = {Level.GAP: "gap", Level.VOLUNTEERS: "volunteers", Level.ON_DUTY: "on duty", None: ""}


@dataclass(frozen=True)
class Run:
    """Hours in a row that read the same."""

    text: str
    hours: int


@dataclass(frozen=True)
class Outlook:
    marks: list[Run]
    strips: dict[str, list[Run]]
    gaps: list[str]


def outlook(step: Step) -> Outlook:
    """A career unit has a strip only when it has a gap, since a region has hundreds."""
    hours = next_24_hours(step)
    covers = [cover for hour in hours for cover in hour.covers.values()]
    crews = dict.fromkeys(
        each.crew for each in covers if each.crew in (EMS, ENGINE) or each.level is Level.GAP
    )
    has_gap = any(each.level is Level.GAP for each in covers)
    found = gaps(step, Span(hours[0].start, hours[-1].end)) if has_gap else []
    lines = [f"{brief_stretch(step, gap)}: {lack(gap)}" for gap in found[:_MOST_GAPS]]
    if len(found) > len(lines):
        lines.append(f"and {len(found) - len(lines)} more")
    marks = ["now", *(terms.clock(step, hour.start) for hour in hours[::_HOURS_A_MARK][1:])]
    return Outlook(
        [Run(mark, _HOURS_A_MARK) for mark in marks],
        {crew: _strip(hours, crew) for crew in list(crews)[:_MOST_STRIPS]},
        lines,
    )


def _strip(hours: list[Hour], crew: str) -> list[Run]:
    levels = (hour.covers[crew].level if crew in hour.covers else None for hour in hours)
    return [Run(_WORDS[level], len(list(run))) for level, run in groupby(levels)]
