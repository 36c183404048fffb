"""Where units wait: Level I and Level II staging, the loading area and the landing zone."""

from dataclasses import replace

from core.command import events, scene
from core.command.alarms import has_many_patients
from core.command.rules import is_one_of, patient_rules
from core.command.sectors import postings
from core.command.state import Strategy
from core.errors import Refused
from core.procedure.natures import Place
from core.response.call import Call
from core.response.events import Decided, OnScene, Replied
from core.step import Step


def direct_arrivals(step: Step, call: Call) -> None:
    """Among many patients the first unit of each kind goes in, until there is a Level II area.
    At any other incident, those who come after Command stage until they are assigned."""
    incident = call.incident
    for event in step.events:
        if not (isinstance(event, OnScene) and event.call == call.number and event.unit):
            continue
        unit = event.unit
        earlier = [each.unit for each in call.assignments if each.onscene_at and each.unit != unit]
        medical = has_many_patients(step, call)
        goes_in = not earlier or (medical and _is_first_of_a_kind(step, unit, earlier))
        staged = bool(incident.staging.place) or not goes_in
        incident.staged.discard(unit)
        if unit in postings(call) or unit in incident.staging.loading:
            continue
        if staged and (medical or incident.holder):
            incident.staged.add(unit)
        if incident.staging.place or (medical and earlier):
            step.record(events.Directed(call=call.number, unit=unit, by=event.by, staged=staged))


def brief_latecomers(step: Step, call: Call) -> None:
    """Whoever sets out now has missed what the others were told."""
    incident, members = call.incident, list[int]()
    if not incident.staging.place and incident.tactics.strategy is not Strategy.DEFENSIVE:
        return
    for event in step.events:
        if isinstance(event, Decided) and event.call == call.number:
            aboard = event.previous.crew if event.previous else ()
            members += [member for member in event.decision.crew if member not in aboard]
        elif isinstance(event, Replied) and event.call == call.number and event.member:
            members.append(event.member)
    if members:
        step.record(events.Joining(call=call.number, members=tuple(members)))


def staged_units(call: Call) -> list[str]:
    """Those still waiting for something to do."""
    incident = call.incident
    busy = {*postings(call), *incident.staging.loading, *incident.staging.transporting}
    return [
        each.unit
        for each in scene.units_on_scene(call)
        if each.unit in incident.staged
        and each.unit not in busy
        and incident.commander not in each.seated
    ]


def name_staging_area(step: Step, call: Call, place: str, by: int) -> None:
    incident = call.incident
    incident.staging = replace(incident.staging, place=place)
    commander = incident.commander
    step.record(events.StagingNamed(call=call.number, by=by, commander=commander, place=place))


def loading_units(call: Call) -> list[str]:
    """A unit that clears or stands down gives up its place."""
    active = {each.unit for each in call.active}
    return [unit for unit in call.incident.staging.loading if unit in active]


def may_load(step: Step, unit: str) -> bool:
    kinds = patient_rules(step).loading_units
    return not kinds or is_one_of(step, unit, kinds)


def call_to_load(step: Step, call: Call, unit: str, by: int) -> None:
    rule, incident, loading = patient_rules(step), call.incident, loading_units(call)
    if not may_load(step, unit):
        raise Refused(f"Not done: {unit} is no {' or '.join(rule.loading_units)}.")
    scene.require_unit_on_call(call, unit)
    if unit in loading:
        raise Refused(f"{unit} is already in the loading area.")
    if len(loading) >= rule.loading_places:
        raise Refused(
            f"Not done: the loading area is full with {' and '.join(loading)}. "
            f"It takes {rule.loading_places} at a time."
        )
    away = tuple(each for each in incident.staging.transporting if each != unit)
    incident.staging = replace(incident.staging, loading=(*loading, unit), transporting=away)
    commander = incident.commander
    step.record(events.CalledToLoad(call=call.number, unit=unit, by=by, commander=commander))


def leave_with_patients(call: Call, carrier: str, by_air: bool) -> None:
    staging = call.incident.staging
    on_call = any(each.unit == carrier for each in call.active)
    call.incident.staging = replace(
        staging,
        loading=tuple(unit for unit in staging.loading if unit != carrier),
        transporting=tuple(dict.fromkeys(staging.transporting + (carrier,) * on_call)),
        helicopter=staging.helicopter or by_air,
    )


def expect_helicopter(step: Step, call: Call, by: int) -> None:
    incident = call.incident
    if incident.staging.helicopter:
        raise Refused(f"A helicopter is already noted on #{call.number}.")
    incident.staging = replace(incident.staging, helicopter=True)
    step.record(events.HelicopterUsed(call=call.number, by=by, commander=incident.commander))


def uses_helicopter(step: Step, call: Call) -> bool:
    kinds = patient_rules(step).helicopters
    return call.incident.staging.helicopter or any(
        is_one_of(step, each.unit, kinds) for each in call.active
    )


def _is_first_of_a_kind(step: Step, unit: str, earlier: list[str]) -> bool:
    def fits(name: str, kind: Place) -> bool:
        skilled = not kind.skill or kind.skill in step.procedure.unit(name).skills
        return skilled and is_one_of(step, name, kind.any)

    return any(
        fits(unit, kind) and not any(fits(other, kind) for other in earlier)
        for kind in patient_rules(step).to_scene
    )
