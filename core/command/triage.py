"""Counting patients: the triage report, hospitals' places, and who has been transported."""

from dataclasses import replace
from enum import StrEnum

from core.command import events
from core.command.patient_counts import Acuity, Counts, Hospital, Patients
from core.command.rules import patient_rules
from core.errors import Refused
from core.procedure.command import ManyPatients
from core.response.call import Call
from core.step import Step


class Scale(StrEnum):
    MULTI_PATIENT = "multi-patient incident"
    MASS_CASUALTY = "mass casualty incident"
    DISASTER = "disaster"


def scale(rule: ManyPatients, totals: Counts) -> Scale | None:
    """None for a single patient."""
    if totals.total > rule.disaster_above:
        return Scale.DISASTER
    if totals.total >= rule.mass_casualty_from:
        return Scale.MASS_CASUALTY
    return Scale.MULTI_PATIENT if totals.total > 1 else None


def needs_tags(rule: ManyPatients, totals: Counts) -> bool:
    return totals.immediate >= rule.tags_from_immediates or totals.total > rule.tags_above_patients


def report(step: Step, call: Call, totals: Counts, by: int) -> None:
    """The counts include those transported, and replace any earlier report."""
    patients = call.incident.patients
    _require_possible(step, totals)
    for acuity in Acuity:
        if totals[acuity] < (gone := patients.transported[acuity]):
            raise Refused(
                f"Not done: {gone} {acuity} already left, and the counts are totals that "
                "include them."
            )
    upgraded = min(patients.upgraded, totals.immediate - patients.transported.immediate)
    call.incident.patients = replace(
        patients, reported_at=step.now, totals=totals, upgraded=upgraded
    )
    step.record(events.Triaged(call=call.number, by=by, totals=totals))


def retriage(step: Step, call: Call, was: Acuity, now: Acuity, by: int) -> None:
    patients = call.incident.patients
    if was is now:
        raise Refused("Give two different priorities, as in: retriage delayed immediate")
    if not patients.left[was]:
        raise Refused(f"Not done: no {was} patient is left to retriage.")
    moved = replace(patients, totals=patients.totals.plus(was, -1).plus(now, 1))
    upgraded = min(patients.upgraded + (now is Acuity.IMMEDIATE), moved.left.immediate)
    call.incident.patients = replace(moved, upgraded=upgraded)
    step.record(events.Retriaged(call=call.number, by=by, was=was, now=now))


def report_hospital(step: Step, call: Call, name: str, free: Counts, by: int) -> None:
    patients = call.incident.patients
    _require_possible(step, free)
    hospital = replace(patients.hospitals.get(name, Hospital()), free=free)
    call.incident.patients = replace(patients, hospitals={**patients.hospitals, name: hospital})
    step.record(events.HospitalReported(call=call.number, by=by, hospital=name, free=free))


def transport(
    step: Step,
    call: Call,
    carrier: str,
    acuity: Acuity,
    count: int,
    to: str,
    by: int,
    upgraded: bool = False,
) -> None:
    """A full hospital or a patient out of order is warned of, never refused. Nor does a
    transport wait for the triage report: until there is one, the totals follow the transports."""
    patients = call.incident.patients
    if count < 1:
        raise Refused("Not done: a transport takes at least 1 patient.")
    if patients.reported_at is None:
        patients = replace(patients, totals=patients.totals.plus(acuity, count))
        _require_possible(step, patients.totals)
    left = patients.upgraded if upgraded else patients.left[acuity]
    if count > left:
        what = "upgraded" if upgraded else acuity
        raise Refused(f"Not done: {f'only {left}' if left else 'no'} {what} left to transport.")
    hospital = patients.hospitals.get(to, Hospital())
    # Unless told otherwise, those first triaged immediate are taken to leave before the upgraded.
    immediates = patients.left.immediate - count * (acuity is Acuity.IMMEDIATE)
    call.incident.patients = replace(
        patients,
        transported=patients.transported.plus(acuity, count),
        upgraded=min(patients.upgraded - count * upgraded, immediates),
        hospitals={**patients.hospitals, to: _admit(hospital, acuity, count)},
    )
    step.record(
        events.Transported(
            call=call.number,
            by=by,
            carrier=carrier,
            acuity=acuity,
            count=count,
            hospital=to,
            places=hospital.free[acuity] if hospital.free else None,
            passed_over=_ahead_of(patients, acuity, upgraded),
        )
    )


def watch_immediates(step: Step, call: Call) -> None:
    """Announce when the last immediate has gone, and withdraw that if there is another."""
    incident, patients = call.incident, call.incident.patients
    waiting = patients.left.immediate > 0
    undone = any(isinstance(each, events.Undone) for each in step.events)
    had_any = patients.transported.immediate > 0 or (incident.immediates_waiting and not undone)
    incident.immediates_waiting = waiting
    if waiting or patients.reported_at is None:
        if incident.immediates_gone_at:
            incident.immediates_gone_at = None
            step.record(events.ImmediatesTransported(call=call.number, withdrawn=True))
    elif had_any and not incident.immediates_gone_at:
        incident.immediates_gone_at = step.now
        step.record(events.ImmediatesTransported(call=call.number))


def _admit(hospital: Hospital, acuity: Acuity, count: int) -> Hospital:
    free = hospital.free and hospital.free.plus(acuity, -min(count, hospital.free[acuity]))
    return Hospital(free, hospital.received.plus(acuity, count))


def _ahead_of(patients: Patients, acuity: Acuity, upgraded: bool) -> int:
    if upgraded:
        return patients.left.immediate - patients.upgraded
    order = list(Acuity)
    return sum(patients.left[each] for each in order[: order.index(acuity)])


def _require_possible(step: Step, counts: Counts) -> None:
    if any(counts[each] < 0 for each in Acuity):
        raise Refused("Not done: a count cannot be negative.")
    if counts.total > (most := patient_rules(step).most_patients):
        raise Refused(f"Not done: that is more than {most} patients. Check the numbers.")
