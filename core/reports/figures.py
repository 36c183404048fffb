"""Many calls in a few figures."""

import math
import statistics
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import timedelta

from core.procedure.goal import Goal, Stage
from core.procedure.schema import Procedure
from core.reports.turnout import Ending, Turnout
from core.roster.member import Member

STAGES: tuple[Stage, ...] = ("go", "enroute", "onscene")


@dataclass(frozen=True)
class Spread:
    count: int
    median: timedelta
    p90: timedelta
    """By nearest rank: a time that some call took, and that nine in ten did not exceed."""


@dataclass(frozen=True)
class Loss:
    cause: str
    calls: int
    total: timedelta


@dataclass(frozen=True)
class Attainment:
    goal: Goal
    calls: int
    met: int
    unreported: int
    """Calls that missed it with a unit that went and never reported the stage."""


@dataclass(frozen=True)
class Participation:
    member: Member
    answered: int
    rode: int
    direct: int
    withdrew: int


@dataclass(frozen=True)
class Figures:
    calls: int
    unknown_nature: int
    endings: Counter[Ending]
    without_officer: int
    times: dict[Stage, Spread | None]
    losses: list[Loss]
    """The greatest first."""
    by_hour: Counter[tuple[int, int]]
    no_crew_by_hour: Counter[tuple[int, int]]
    """Both by local weekday (Monday is 0) and hour."""
    attainment: Attainment | None


def figures_of(procedure: Procedure, turnouts: Sequence[Turnout]) -> Figures:
    no_crew = [each for each in turnouts if each.ending is Ending.NO_CREW]
    return Figures(
        len(turnouts),
        sum(each.unknown_nature for each in turnouts),
        Counter(each.ending for each in turnouts),
        sum(each.without_officer for each in turnouts),
        {stage: spread(each.time_to(stage) for each in turnouts) for stage in STAGES},
        _losses(turnouts),
        _by_hour(procedure, turnouts),
        _by_hour(procedure, no_crew),
        _attainment(procedure.goal, turnouts) if procedure.goal else None,
    )


def spread(spans: Iterable[timedelta | None]) -> Spread | None:
    seconds = sorted(span.total_seconds() for span in spans if span is not None)
    if not seconds:
        return None
    median, p90 = statistics.median(seconds), seconds[math.ceil(len(seconds) * 9 / 10) - 1]
    return Spread(len(seconds), timedelta(seconds=median), timedelta(seconds=p90))


def met_goal(goal: Goal, turnout: Turnout) -> bool | None:
    """None for a call that the goal is not for, or that ended before it could be judged."""
    if not goal.covers(turnout.nature, turnout.alarm):
        return None
    limit = turnout.opened_at + goal.within
    staff = sum(
        run.trained for run in turnout.runs if (at := run.reached(goal.stage)) and at <= limit
    )
    if goal.stage == "onscene":
        staff += sum(bool(part.onscene_at and part.onscene_at <= limit) for part in turnout.parts)
    if staff >= goal.staff:
        return True
    return None if turnout.known_until < limit and turnout.ending is not Ending.NO_CREW else False


def participation(members: Iterable[Member], turnouts: Sequence[Turnout]) -> list[Participation]:
    """By name. A retired member is listed only for a period in which they took part."""
    parts = [part for each in turnouts for part in each.parts]
    counts: list[Mapping[int, int]] = [
        Counter(part.member for part in parts),
        Counter(n for each in turnouts for n in {n for run in each.runs for n in run.crew}),
        Counter(part.member for part in parts if part.direct),
        Counter(part.member for part in parts if part.withdrew),
    ]
    return [
        Participation(member, *(count[member.id] for count in counts))
        for member in sorted(members, key=lambda member: member.name.casefold())
        if not member.retired or any(member.id in count for count in counts)
    ]


def _losses(turnouts: Sequence[Turnout]) -> list[Loss]:
    spans: dict[str, list[timedelta]] = {}
    for turnout in turnouts:
        for cause, span in turnout.held.items():
            spans.setdefault(cause, []).append(span)
    losses = (Loss(cause, len(each), sum(each, timedelta(0))) for cause, each in spans.items())
    return sorted(losses, key=lambda loss: (-loss.total, loss.cause))


def _by_hour(procedure: Procedure, turnouts: Iterable[Turnout]) -> Counter[tuple[int, int]]:
    moments = (procedure.local(each.opened_at) for each in turnouts)
    return Counter((moment.weekday(), moment.hour) for moment in moments)


def _attainment(goal: Goal, turnouts: Sequence[Turnout]) -> Attainment:
    judged = [(each, met) for each in turnouts if (met := met_goal(goal, each)) is not None]
    unreported = sum(
        any(run.staff and not run.reached(goal.stage) for run in turnout.runs)
        for turnout, met in judged
        if not met
    )
    return Attainment(goal, len(judged), sum(met for _, met in judged), unreported)
