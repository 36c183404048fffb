"""Filling a call's places with apparatus."""

from collections.abc import Collection, Iterable, Sequence

from core.procedure.natures import Place, Traffic
from core.procedure.resources import Staffing
from core.response import limited, plan
from core.response.call import Assignment, Call, Slot
from core.response.decision import Decision, Reason, Verdict
from core.response.nearness import Nearness, nearness
from core.step import Step


def assign(step: Step, call: Call, places: Sequence[Place]) -> None:
    """Give a call these places. Units that have gone stay; other unchosen ones are cancelled."""
    own = {each.unit: each for each in call.active}
    free = free_units(step) | own.keys()
    spare, near = spare_units(step, call), nearness(step.procedure, call.reading)
    slots = [Slot(rank, place) for rank, place in enumerate(_one_by_one(places))]
    alone = limited.may_respond_alone(step.procedure, call)
    call.vacancies = []
    unlisted, has_first = dict(own), any(each.out for each in own.values())
    for slot in slots:
        unit = _choose(step, slot.place, alone, free if has_first else free | spare, near, own)
        if unit is None:
            call.vacancies.append(slot)
            continue
        has_first = True
        free.discard(unit)
        if unit in own:
            unlisted.pop(unit).slot = slot
        else:
            _take(step, call, unit, slot)
    for assignment in unlisted.values():
        if assignment.holding:
            cancel(step, assignment, Reason.NOT_NEEDED)
        else:
            assignment.slot = _extra_slot(call, assignment.unit)
    if plan.is_ems(step.procedure, call):
        _put_gone_volunteers_first(step, call)
    if extra := limited.added_for_life_threat(step.procedure, call, free):
        add(step, call, extra)
    _sort(call)


def fill_vacancies(step: Step) -> None:
    """Give free units to waiting places: first-out before later, emergency first, older first."""
    while any(call.vacancies for call in step.situation.calls.values()):
        if not _fill_one(step):
            return


def add(step: Step, call: Call, unit: str) -> Assignment:
    """Put a unit on a call: in a waiting place that names it, or else after all the others."""
    called = step.procedure.units_called
    for slot in call.vacancies:
        place = slot.place
        if _has_skill(step, unit, place) and any(unit in called.get(n, ()) for n in place.any):
            call.vacancies.remove(slot)
            return _take(step, call, unit, slot)
    return _take(step, call, unit, _extra_slot(call, unit))


def replace_unit(step: Step, call: Call, assignment: Assignment, unit: str) -> Assignment:
    """Another unit takes this one's place, with its orders and whoever was seated."""
    other = _take(step, call, unit, assignment.slot)
    other.decision, other.order, other.named = (
        assignment.decision,
        assignment.order,
        assignment.named,
    )
    other.go_at, other.newest_call = assignment.go_at, assignment.newest_call
    other.open_seats = assignment.open_seats
    cancel(step, assignment, Reason.SWAPPED)
    return other


def cancel(step: Step, assignment: Assignment, reason: Reason) -> None:
    """Take a unit off its call. A crew that had not left is at the station again."""
    if assignment.enroute_at:
        assignment.moved_on, assignment.cleared_at = assignment.rode, step.now
        for member in assignment.decision.crew:
            step.situation.replies.pop(member, None)
    assignment.decision = Decision(Verdict.CANCEL, reason, assignment.decision.traffic)


def vacate(step: Step, call: Call, assignment: Assignment, reason: Reason) -> None:
    """Take a unit off its call, and leave its place open for another."""
    cancel(step, assignment, reason)
    call.vacancies = sorted([*call.vacancies, assignment.slot], key=lambda slot: slot.rank)


def in_service(step: Step) -> set[str]:
    situation, always = step.situation, (Staffing.VOLUNTEER, Staffing.CAREER)
    return {
        name
        for name, unit in step.procedure.units.items()
        if (unit.staffing in always or name in situation.called_back)
        and name not in situation.out_of_service
    }


def free_units(step: Step) -> set[str]:
    return in_service(step) - {each.unit for _, each in step.situation.assignments()}


def _fill_one(step: Step) -> bool:
    free = free_units(step)
    waiting = [(call, slot) for call in step.situation.calls.values() for slot in call.vacancies]
    for call, slot in sorted(waiting, key=lambda pair: _turn(step, *pair)):
        later = not _is_first_out(call, slot)
        units = free if later else free | spare_units(step, call)
        units = units - {each.unit for each in call.assignments if _is_done(each)}
        if not units:
            continue
        alone = limited.may_respond_alone(step.procedure, call)
        if unit := _choose(step, slot.place, alone, units, nearness(step.procedure, call.reading)):
            call.vacancies.remove(slot)
            _take(step, call, unit, slot)
            return True
    return False


def _choose(
    step: Step,
    place: Place,
    alone: Sequence[str],
    free: Collection[str],
    near: Nearness,
    own: Collection[str] = (),
) -> str | None:
    """The closest free unit that the place names or that may go `alone`, else a stand-in."""
    procedure = step.procedure
    first = (*place.any, *alone)
    stand_ins = (
        other
        for name in place.any
        if name in procedure.units
        for other in procedure.units[name].stand_ins
    )
    for names in (first, *((name,) for name in (*place.otherwise, *stand_ins))):
        candidates = [
            unit
            for name in names
            for unit in procedure.units_called.get(name, ())
            if unit in free and _has_skill(step, unit, place)
        ]
        if candidates:
            return min([unit for unit in candidates if unit in own] or candidates, key=near)
    return None


def _take(step: Step, call: Call, unit: str, slot: Slot) -> Assignment:
    if engaged := step.situation.engagement(unit):
        vacate(step, *engaged, Reason.REASSIGNED)
    assignment = Assignment(unit, slot, step.now)
    call.assignments.append(assignment)
    _sort(call)
    return assignment


def spare_units(step: Step, call: Call) -> set[str]:
    """Units that only hold as a later unit of another call, and so are free for a first-out."""
    if not step.procedure.calls.borrow_later_units:
        return set()
    return {
        each.unit
        for other, each in step.situation.assignments()
        if other is not call
        and each.holding
        and each is not other.first_out
        and plan.is_volunteer(step.procedure, each.unit)
    }


def _put_gone_volunteers_first(step: Step, call: Call) -> None:
    """On an EMS call the unit that has left is the first-out, and the others supplement it."""
    gone = [
        each for each in call.active if each.out and plan.is_volunteer(step.procedure, each.unit)
    ]
    for rank, assignment in enumerate(gone, start=-len(gone)):
        assignment.slot = Slot(rank, assignment.slot.place)


def _is_first_out(call: Call, slot: Slot) -> bool:
    first = call.first_out
    return first is None or (first.holding and slot.rank < first.slot.rank)


def _is_done(assignment: Assignment) -> bool:
    return assignment.cleared_at is not None or assignment.decision.reason is Reason.STOOD_DOWN


def _turn(step: Step, call: Call, slot: Slot) -> tuple[bool, bool, int, int]:
    later = not _is_first_out(call, slot)
    normal = plan.place_traffic(step.procedure, call, later) is Traffic.NORMAL
    return later, normal, call.number, slot.rank


def _has_skill(step: Step, unit: str, place: Place) -> bool:
    return not place.skill or place.skill in step.procedure.units[unit].skills


def _extra_slot(call: Call, unit: str) -> Slot:
    slots = [*call.vacancies, *(each.slot for each in call.assignments)]
    return Slot(max((slot.rank for slot in slots), default=-1) + 1, Place(any=(unit,)))


def _one_by_one(places: Iterable[Place]) -> list[Place]:
    single = [(place, place.model_copy(update={"count": 1})) for place in places]
    return [one for place, one in single for _ in range(place.count)]


def _sort(call: Call) -> None:
    call.assignments.sort(key=lambda each: each.slot.rank)
