"""Whether a crew could be made at some later time, by the minimums that decide GO and HOLD."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import UTC, datetime
from enum import Enum, IntEnum, auto
from itertools import pairwise
from typing import TypeVar

from core.procedure.natures import UNKNOWN
from core.procedure.resources import Staffing
from core.procedure.schema import Procedure
from core.response import plan
from core.response.decision import Need
from core.response.minimums import TRAINED, lacks, skill_lacks
from core.response.muster import Responder, responders
from core.roster import spans
from core.roster.spans import DAY, HOUR, Span
from core.step import Step

T = TypeVar("T")

EMS, ENGINE = "EMS crew", "first engine"
OFFICER, APPARATUS = "officer", "apparatus"
"""What a crew can lack, besides the needs of `minimums`."""


class Level(IntEnum):
    GAP = 0
    """Not even with everyone who is not away."""
    VOLUNTEERS = 1
    ON_DUTY = 2


@dataclass(frozen=True)
class Cover(Span):
    crew: str
    """`EMS`, `ENGINE`, or the name of a career unit that has an imported schedule."""
    level: Level
    missing: tuple[Need, ...] = ()
    """What a gap lacks."""


@dataclass(frozen=True)
class Hour(Span):
    on_duty: int
    """The fewest riders on duty at any time in it."""
    covers: dict[str, Cover]
    """For each crew, the worst part of the hour."""


class _State(Enum):
    AWAY = auto()
    ON_DUTY = auto()
    ON_OWN_UNIT = auto()
    LAPSED = auto()


def next_24_hours(step: Step) -> list[Hour]:
    """Clock hours, starting with what is left of this one."""
    local = step.procedure.local(step.now)
    first = local.replace(minute=0, second=0, microsecond=0).astimezone(UTC)
    window = Span(step.now, first + DAY)
    covers = coverage(step, window)
    riders = responders(step.procedure, step.situation.roster, step.now)
    shifts = [(span, each.id) for each in riders for span in _duty(step, each.id, window)]
    counts = list(_stretches(window, shifts))
    hours = []
    for n in range(24):
        hour = Span(max(first + n * HOUR, step.now), first + (n + 1) * HOUR)
        worst = {
            crew: min(parts, key=lambda part: part.level)
            for crew, found in covers.items()
            if (parts := spans.within(found, hour))
        }
        fewest = min(len(present) for span, present in counts if spans.overlapping([span], hour))
        hours.append(Hour(hour.start, hour.end, fewest, worst))
    return hours


def gaps(step: Step, window: Span) -> list[Cover]:
    """Soonest first."""
    covers = coverage(step, window, only_gaps=True).values()
    found = (each for crew in covers for each in crew if each.level is Level.GAP)
    return sorted(found, key=lambda gap: gap.start)


def coverage(step: Step, window: Span, only_gaps: bool = False) -> dict[str, tuple[Cover, ...]]:
    """Each crew's cover, to the moment. `only_gaps` saves telling the two better levels apart."""
    found = {}
    pool: list[tuple[Span, list[Responder], list[Responder]]] = []
    for crew, units in _first_out_units(step.procedure).items():
        ready = [unit for unit in units if _is_in_service(step, unit)]
        covers = [Cover(window.start, window.end, crew, Level.GAP, (Need(APPARATUS),))]
        if any(not plan.is_volunteer(step.procedure, unit) for unit in ready):
            covers = [Cover(window.start, window.end, crew, Level.ON_DUTY)]
        elif ready:
            pool = pool or list(_pool(step, window, only_gaps))
            covers = [_judge(step.procedure, crew, ready, *each) for each in pool]
        found[crew] = spans.joined(covers)
    return found | _career_units(step, window)


def _first_out_units(procedure: Procedure) -> dict[str, list[str]]:
    """The apparatus that could be first out on an EMS call, and on a call of unknown nature."""
    ems = [
        each for each in procedure.natures.values() if each.ems or procedure.alarm(each.alarm).ems
    ]
    found = {}
    for crew, natures in ((EMS, ems), (ENGINE, [procedure.nature(UNKNOWN)])):
        places = [
            p for each in natures for p in (each.units or procedure.alarm(each.alarm).units)[:1]
        ]
        names = dict.fromkeys(name for place in places for name in (*place.any, *place.otherwise))
        units = [unit for name in names for unit in procedure.units_called.get(name, ())]
        units += [other for unit in units for other in procedure.unit(unit).stand_ins]
        if units:
            found[crew] = list(dict.fromkeys(units))
    return found


def _is_in_service(step: Step, unit: str) -> bool:
    unstaffed = step.procedure.unit(unit).staffing in (Staffing.ADJUNCT, Staffing.RESERVE)
    if unstaffed and unit not in step.situation.called_back:
        return False
    return unit not in step.situation.out_of_service


def _judge(
    procedure: Procedure,
    crew: str,
    units: list[str],
    span: Span,
    on_duty: list[Responder],
    around: list[Responder],
) -> Cover:
    if any(not _lacks(procedure, crew, unit, on_duty) for unit in units):
        return Cover(span.start, span.end, crew, Level.ON_DUTY)
    missing = _lacks(procedure, crew, units[0], around)
    if missing:
        missing = min((_lacks(procedure, crew, unit, around) for unit in units), key=len)
    return Cover(span.start, span.end, crew, Level.GAP if missing else Level.VOLUNTEERS, missing)


def _lacks(procedure: Procedure, crew: str, unit: str, people: list[Responder]) -> tuple[Need, ...]:
    missing = lacks(procedure, people, crew == EMS, unit)
    if crew == EMS or any(each.officer for each in people):
        return missing
    # The officer would also be one of the trained members.
    rest = (Need(each.what, each.count - (each.what == TRAINED)) for each in missing)
    return (Need(OFFICER), *(each for each in rest if each.count))


def _pool(
    step: Step, window: Span, only_gaps: bool
) -> Iterator[tuple[Span, list[Responder], list[Responder]]]:
    """Each stretch in which nothing changes, with those on duty and all who are not away."""
    procedure, roster = step.procedure, step.situation.roster
    people = responders(procedure, roster, window.start)
    lapsed = {each.id: each for each in responders(procedure, roster, window.end)}
    states = (
        (span, (state, each.id))
        for each in people
        for span, state in _states(step, each.id, window)
        if not (only_gaps and state is _State.ON_DUTY)
    )
    for span, holding in _stretches(window, states):
        who: dict[_State, set[int]] = {state: set() for state in _State}
        for state, member in holding:
            who[state].add(member)
        gone, on_duty = who[_State.AWAY] | who[_State.ON_OWN_UNIT], who[_State.ON_DUTY]
        unlicensed = who[_State.LAPSED]
        around = [lapsed[p.id] if p.id in unlicensed else p for p in people if p.id not in gone]
        yield span, [each for each in around if each.id in on_duty], around


def _states(step: Step, member: int, window: Span) -> Iterator[tuple[Span, _State]]:
    expires = step.member(member).license_expires
    if expires and expires < step.procedure.local(window.end).date():
        lapse = spans.midnight(expires + DAY, step.procedure.timezone)
        yield Span(max(lapse, window.start), window.end), _State.LAPSED
    if schedule := step.situation.schedules.get(member):
        yield from ((span, _State.AWAY) for span in schedule.away_during(window))
        for shift in spans.within(schedule.duty, window):
            pooled = plan.is_volunteer(step.procedure, shift.unit)
            yield shift, _State.ON_DUTY if pooled else _State.ON_OWN_UNIT


def _career_units(step: Step, window: Span) -> dict[str, tuple[Cover, ...]]:
    """A career unit counts as staffed, unless an imported schedule shows a seat empty."""
    procedure, schedules = step.procedure, step.situation.schedules
    scheduled: dict[str, list[Span]] = defaultdict(list)
    for schedule in schedules.values():
        for shift in schedule.imported:
            scheduled[shift.unit].append(shift)
    if not scheduled:
        return {}
    people = {each.id: each for each in responders(procedure, step.situation.roster, step.now)}
    aboard: dict[str, list[tuple[Span, int]]] = defaultdict(list)
    for member in people.keys() & schedules.keys():
        for shift in spans.overlapping(schedules[member].duty, window):
            aboard[shift.unit].append((shift, member))
    found = {}
    for name, unit in procedure.units.items():
        if unit.staffing is Staffing.CAREER and name in scheduled and _is_in_service(step, name):
            first = max(window.start, min(each.start for each in scheduled[name]))
            last = min(window.end, max(each.end for each in scheduled[name]))
            found[name] = spans.joined(
                _judge_seats(procedure, name, span, [people[member] for member in crew])
                for span, crew in _stretches(Span(first, last), aboard[name])
            )
    return {name: covers for name, covers in found.items() if covers}


def _judge_seats(procedure: Procedure, unit: str, span: Span, crew: list[Responder]) -> Cover:
    short = (procedure.unit(unit).crew or procedure.crew.minimum) - sum(p.trained for p in crew)
    missing = ((Need(TRAINED, short),) if short > 0 else ()) + skill_lacks(procedure, crew, unit)
    return Cover(span.start, span.end, unit, Level.GAP if missing else Level.ON_DUTY, missing)


def _duty(step: Step, member: int, window: Span) -> Iterable[Span]:
    schedule = step.situation.schedules.get(member)
    return spans.overlapping(schedule.duty, window) if schedule else ()


def _stretches(window: Span, facts: Iterable[tuple[Span, T]]) -> Iterator[tuple[Span, set[T]]]:
    """The window cut wherever a fact begins or ends, each piece with the facts that hold in it."""
    if window.start >= window.end:
        return
    begin: dict[datetime, set[T]] = defaultdict(set)
    end: dict[datetime, set[T]] = defaultdict(set)
    for span, fact in facts:
        if span.start < window.end and span.end > window.start:
            begin[max(span.start, window.start)].add(fact)
            end[min(span.end, window.end)].add(fact)
    holding: set[T] = set()
    for start, stop in pairwise(sorted({window.start, window.end, *begin, *end})):
        holding = (holding - end[start]) | begin[start]
        yield Span(start, stop), holding
