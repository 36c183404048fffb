"""Who rides."""

from collections.abc import Sequence

from core.procedure.resources import Role
from core.procedure.schema import Procedure
from core.response.call import Assignment
from core.response.minimums import EMT, ems_lacks, meets
from core.response.muster import Responder


def take_seats(
    procedure: Procedure,
    assignment: Assignment,
    ems: bool,
    at_station: Sequence[Responder],
    aboard: Sequence[Responder] = (),
    most: int | None = None,
) -> list[Responder]:
    """The trained members who join those already `aboard`, in seating order."""
    room = procedure.crew.seats - sum(each.trained for each in aboard)
    room = room if most is None else min(room, most)
    free = [each for each in at_station if each.trained and each.id not in assignment.passed_over]
    queue = _licensed_first(free) if ems else _one_officer_first(free, aboard)
    chosen: list[Responder] = []
    for what in (*procedure.unit(assignment.unit).needs, *([EMT] if ems else [])):
        if not any(meets(each, what) for each in (*aboard, *chosen)):
            chosen += [each for each in queue if meets(each, what)][:1]
    if not ems and not any(each.officer for each in aboard):
        chosen += [each for each in queue[:1] if each.officer]
    named = [each for each in queue if each.id in assignment.named]
    order = list(dict.fromkeys(each.id for each in (*chosen, *named, *queue)))
    seated = set(order[: max(room, 0)])
    return [each for each in queue if each.id in seated]


def probationers_needed(
    procedure: Procedure, crew: Sequence[Responder], at_station: Sequence[Responder]
) -> list[Responder]:
    """The fewest probationary EMTs who complete the EMS minimum; nobody if they cannot."""
    emts = [each for each in at_station if each.emt and not each.trained]
    room = procedure.crew.probationers - sum(not each.trained for each in crew)
    for count in range(min(len(emts), room) + 1):
        if not ems_lacks(procedure, [*crew, *emts[:count]]):
            return emts[:count]
    return []


def _licensed_first(free: list[Responder]) -> list[Responder]:
    return sorted(free, key=lambda each: not each.licensed)


def _one_officer_first(free: list[Responder], aboard: Sequence[Responder]) -> list[Responder]:
    """One officer, a company officer before a senior one; then the others; then spare officers."""
    officers = [each for each in free if each.officer]
    by_role = sorted(officers, key=lambda each: each.role is Role.SENIOR_OFFICER)
    lead = [] if any(each.officer for each in aboard) else by_role[:1]
    spare = [each for each in officers if each not in lead]
    return lead + [each for each in free if not each.officer] + spare
