"""What the procedure asks for on a call: which places, how they travel, what the crew is told."""

from core.pages.page import Reading
from core.procedure.natures import Modifier, Place, Traffic
from core.procedure.resources import Staffing
from core.procedure.schema import Procedure
from core.response.call import Assignment, Call
from core.response.decision import Reason


def is_ems(procedure: Procedure, call: Call) -> bool:
    return procedure.nature(call.nature).ems or procedure.alarm(call.alarm).ems


def is_volunteer(procedure: Procedure, unit: str) -> bool:
    """Crewed from the station's pool, rather than by a crew of its own."""
    return unit not in procedure.units or procedure.units[unit].staffing is Staffing.VOLUNTEER


def needs_volunteers(procedure: Procedure, call: Call) -> bool:
    wanted = (
        unit
        for slot in call.vacancies
        for name in slot.place.any
        for unit in procedure.units_called.get(name, ())
    )
    return any(is_volunteer(procedure, unit) for unit in (*call.units, *wanted))


def alarm_for(procedure: Procedure, reading: Reading) -> str:
    """The alarm that the page names, else its nature's. One with no nature of its own, such as a
    level of care, can only raise it."""
    own = procedure.nature(reading.nature).alarm
    if reading.alarm not in procedure.alarms:
        return own
    if procedure.alarms[reading.alarm].nature:
        return reading.alarm
    return max(own, reading.alarm, key=list(procedure.alarms).index)


def places(procedure: Procedure, call: Call) -> tuple[Place, ...]:
    nature = procedure.nature(call.nature)
    if queue := procedure.deployment.types.get(call.queued_for):
        units = [
            name for name, unit in procedure.units.items() if unit.staffing is queue.calls_back
        ]
        return (Place(any=tuple(units)),)
    if call.alarm != nature.alarm and procedure.alarm(call.alarm).units:
        return procedure.alarm(call.alarm).units
    if nature.as_requested and call.reading.requested:
        return tuple(Place(any=(name,)) for name in call.reading.requested)
    modified = [each.units for each in _modifiers(procedure, call) if each.units]
    return modified[-1] if modified else nature.units or procedure.alarm(nature.alarm).units


def traffic(procedure: Procedure, call: Call, assignment: Assignment | None = None) -> Traffic:
    """How an apparatus travels; by default, the first-out."""
    return place_traffic(procedure, call, assignment is not None and assignment is not _lead(call))


def place_traffic(procedure: Procedure, call: Call, later: bool) -> Traffic:
    if modified := [each.traffic for each in _modifiers(procedure, call) if each.traffic]:
        return modified[-1]
    nature = procedure.nature(call.nature)
    return nature.later_traffic if later and nature.later_traffic else nature.traffic


def wanted(procedure: Procedure, call: Call) -> int:
    """Trained staff that the first-out apparatus makes an effort to carry."""
    return max(
        procedure.crew.minimum,
        procedure.alarm(call.alarm).wanted or 0,
        (call.frontloaded and procedure.crew.frontload) or 0,
        *(each.wanted or 0 for each in _modifiers(procedure, call)),
    )


def notes(procedure: Procedure, call: Call) -> list[str]:
    """What the procedure asks of the crew, for the page."""
    found = [procedure.nature(call.nature).note, procedure.alarm(call.alarm).note]
    found += [each.note for each in _modifiers(procedure, call)]
    first = call.first_out
    if first and (limits := procedure.limited.get(procedure.unit(first.unit).type)):
        found += [note for says, note in limits.notes.items() if says in call.reading.conditions]
    return [note for note in dict.fromkeys(found) if note]


def _modifiers(procedure: Procedure, call: Call) -> list[Modifier]:
    said = call.reading.conditions
    if not said:
        return []
    every = (*procedure.when, *procedure.nature(call.nature).when)
    return [each for each in every if all(condition in said for condition in each.says)]


def _lead(call: Call) -> Assignment | None:
    """Standing the first apparatus down does not put the next one on emergency traffic."""
    for each in call.assignments:
        if not each.cancelled or each.decision.reason is Reason.STOOD_DOWN:
            return each
    return None
