"""The alarm that the patients call for, and raising a call's alarm."""

from copy import copy, deepcopy
from dataclasses import replace

from core.command import events, scene
from core.command.rules import patient_rules
from core.command.state import Entry
from core.deployment.limits import check_limit
from core.errors import Refused
from core.procedure.command import MedicalLevel
from core.response import orders, plan
from core.response.call import Call
from core.response.calls import set_alarm
from core.roster.member import Member
from core.situation import Situation
from core.step import Step


class PastLimit(Refused):
    """An upgrade that only a deputy or dispatcher can carry through."""


def levels_reached(step: Step, call: Call) -> tuple[MedicalLevel, ...]:
    """The call's medical alarm and those below it. Empty for any other alarm."""
    levels = patient_rules(step).levels
    alarms = [level.alarm for level in levels]
    return levels[: alarms.index(call.alarm) + 1] if call.alarm in alarms else ()


def has_many_patients(step: Step, call: Call) -> bool:
    """It is on a medical alarm, or has patients enough for one."""
    return bool(levels_reached(step, call) or _called_for(step, call))


def recommended(step: Step, call: Call) -> str | None:
    """The alarm for this many patients, unless the call already has it or a larger one."""
    level = _called_for(step, call)
    return level.alarm if level and level not in levels_reached(step, call) else None


def upgrade(step: Step, call: Call, alarm: str, sender: Member, anyway: bool) -> None:
    """Command's order. A deputy may also give it, to carry it past a resource limit."""
    procedure, sizes = step.procedure, list(step.procedure.alarms)
    is_deputy = step.rank(sender).deploys and procedure.deployment.limits is not None
    if not is_deputy:
        scene.require_command_if_any(step, call, sender)
    if not procedure.alarms[alarm].units:
        raise Refused(f"The procedure lists no units for {procedure.alarm_label(alarm)}.")
    if call.alarm in sizes and sizes.index(alarm) <= sizes.index(call.alarm):
        current = procedure.alarm_label(call.alarm)
        raise Refused(f"#{call.number} is already at {current}. For more units: add UNITS")
    if procedure.deployment.limits:
        try:
            check_limit(step, call, _units_after(step, call, alarm), sender, anyway, alarm)
        except Refused as stop:
            raise PastLimit(str(stop)) from stop
    if is_deputy and not anyway:
        scene.require_command_if_any(step, call, sender)
    set_alarm(step, call, alarm, sender.id)
    commander = call.incident.commander
    step.record(events.Upgraded(call=call.number, by=sender.id, commander=commander, alarm=alarm))


def take_back_upgrade(step: Step, call: Call, entry: Entry, by: int) -> None:
    """Return to the earlier alarm. The units that it brought stand down, unless they are there."""
    assert entry.alarm is not None
    prompted = call.incident.prompted
    prompted -= {key for key in prompted if call.alarm in key.split(":")}
    set_alarm(step, call, entry.alarm, by)
    call.full_alarm, call.reduced_by = entry.full_alarm, entry.reduced_by
    places = sum(place.count for place in plan.places(step.procedure, call))
    for each in call.active:
        is_spare = each.slot.rank >= places and len(call.active) > 1
        if each.unit in entry.added and is_spare and not each.onscene_at:
            orders.stand_down(step, call, each, by)


def _called_for(step: Step, call: Call) -> MedicalLevel | None:
    total = call.incident.patients.totals.total
    levels = reversed(patient_rules(step).levels)
    return next(
        (each for each in levels if each.from_patients and total >= each.from_patients), None
    )


def _units_after(step: Step, call: Call, alarm: str) -> int:
    """Try the upgrade on a copy, and count the units that the call would have."""
    parts = {name: copy(part) for name, part in vars(step.situation).items()}
    trial = replace(Situation(**parts), calls=deepcopy(step.situation.calls))
    set_alarm(Step(step.procedure, trial, step.now), trial.calls[call.number], alarm, None)
    return len(trial.calls[call.number].active)
