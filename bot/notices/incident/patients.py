"""Many patients: the triage report and its advice, staging, and the transport count."""

from bot.notices import audiences
from bot.notices.incident.sending import command_team, crews, dispatchers, everyone, notify
from bot.notices.registry import tell
from bot.turn import Turn
from bot.wording import incident as words
from bot.wording import incident_buttons, terms
from core.command import events, scene
from core.command.alarms import recommended
from core.command.checklist import lacks_staging_area
from core.command.patient_counts import Acuity
from core.command.rules import patient_rules
from core.command.sectors import sectors
from core.command.staging import loading_units
from core.command.state import Position, Strategy
from core.command.triage import needs_tags, scale
from core.response import plan
from core.response.call import Call

_TAGS = "Use triage tags"


@tell.register
def _triaged(event: events.Triaged, turn: Turn) -> None:
    call, totals, rule = turn.call(event.call), event.totals, patient_rules(turn)
    size, alarm = scale(rule, totals), recommended(turn, call)
    patients = f"{totals.total} patient{'s' * (totals.total != 1)}"
    report = f"Triage report: {patients}, {words.counts(totals)}"
    tags = _TAGS if needs_tags(rule, totals) else ""
    notify(turn, call, everyone(turn, call), report, f"This is a {size}" if size else "", tags)
    if alarm:
        advice = f"Recommended: {turn.procedure.alarm_label(alarm)}"
        keys = incident_buttons.upgrade_buttons(turn, call, alarm)
        told = [*command_team(turn, call), event.by]
        notify(turn, call, told, advice, f"Command confirms with: upgrade {alarm}", buttons=keys)


@tell.register
def _retriaged(event: events.Retriaged, turn: Turn) -> None:
    call, rule = turn.call(event.call), patient_rules(turn)
    totals = call.incident.patients.totals
    before = totals.plus(event.was, 1).plus(event.now, -1)
    tags = _TAGS if needs_tags(rule, totals) and not needs_tags(rule, before) else ""
    moved = f"1 {event.was} is now {event.now}"
    notify(turn, call, _counting(turn, call, event.by), moved, _left(call), tags)


@tell.register
def _hospital(event: events.HospitalReported, turn: Turn) -> None:
    call = turn.call(event.call)
    text = f"{event.hospital} can take {words.counts(event.free)}"
    notify(turn, call, [event.by, *_loading_crews(turn, call)], text)


@tell.register
def _transported(event: events.Transported, turn: Turn) -> None:
    call, hospital = turn.call(event.call), event.hospital
    text = f"{event.carrier} took {event.count} {event.acuity} to {hospital}"
    warnings = []
    if event.overfills:
        had = f"it had room for {event.places} {event.acuity}"
        warnings.append(f"Warning: {hospital} is full; {had}")
    if event.passed_over:
        waiting = _first_waiting(call)
        warnings.append(f"Warning: out of order; {waiting} should go first")
    last = f"{hospital} has no more {event.acuity} places" if event.places == event.count else ""
    told = _counting(turn, call, event.by) if warnings or last else [event.by]
    keys = incident_buttons.loading_buttons(turn, call)
    notify(turn, call, told, text, *warnings, last, _left(call), buttons=keys)


@tell.register
def _immediates(event: events.ImmediatesTransported, turn: Turn) -> None:
    call = turn.call(event.call)
    # Somebody who only glances at a withdrawal must not find the declaration's own words in it.
    waiting = f"{call.incident.patients.left.immediate} immediate still to go"
    text = f'"All IMMEDIATES" is withdrawn: {waiting}' if event.withdrawn else words.ALL_IMMEDIATES
    notify(turn, call, everyone(turn, call), text, urgent=event.withdrawn)


@tell.register
def _upgraded(event: events.Upgraded, turn: Turn) -> None:
    """The update of the call tells everybody else."""
    call, label = turn.call(event.call), turn.procedure.alarm_label(event.alarm)
    notify(turn, call, [event.by, event.commander], f"Upgraded to {label}")


@tell.register
def _upgrade_stopped(event: events.UpgradeStopped, turn: Turn) -> None:
    call, label = turn.call(event.call), turn.procedure.alarm_label(event.alarm)
    deputies = [n for n in everyone(turn, call) if turn.rank(turn.member(n)).deploys]
    asked = f"Asked: {terms.names(turn, dict.fromkeys(deputies))}" if deputies else ""
    notify(turn, call, [event.by], event.why, asked)
    order = f"upgrade {event.alarm} anyway"
    text = f"{terms.name(turn, event.by)} asks for {label}, past the resource limit"
    how = f"To send it, say: #{call.number} {order}"
    keys = incident_buttons.buttons(call, [("Send it anyway", order)])
    notify(turn, call, deputies, text, how, urgent=True, buttons=keys)


@tell.register
def _staging(event: events.StagingNamed, turn: Turn) -> None:
    call = turn.call(event.call)
    there = set(scene.members_on_scene(turn, call))
    coming = audiences.on_the_call(turn, call)
    coming += audiences.turning_out(turn) if plan.needs_volunteers(turn.procedure, call) else []
    told = [member.id for member in coming if member.id not in there]
    officer = call.incident.positions.get(Position.STAGING)
    told += dispatchers(turn)
    text = f"Level II staging is at {event.place}"
    notify(turn, call, [event.by, event.commander, officer, *told], text, urgent=True)


@tell.register
def _sent(event: events.Joining, turn: Turn) -> None:
    call = turn.call(event.call)
    place, strategy = call.incident.staging.place, call.incident.tactics.strategy
    staging = f"Level II staging is at {place}" if place else ""
    defensive = "The strategy is DEFENSIVE" if strategy is Strategy.DEFENSIVE else ""
    notify(turn, call, event.members, staging, defensive)


@tell.register
def _directed(event: events.Directed, turn: Turn) -> None:
    call, unit = turn.call(event.call), event.unit or ""
    place = call.incident.staging.place
    where = f"Level II staging is at {place}" if place else "Level I staging"
    if lacks_staging_area(turn, call):
        where += ", until the Level II area is named"
    order = f"{unit}, stage and wait for an assignment. {where}"
    crew = [*crews(call, [unit]), event.by]
    notify(turn, call, crew, order if event.staged else f"{unit}, go to the scene")
    if event.staged:
        officer = call.incident.positions.get(Position.STAGING)
        told = officer or call.incident.commander
        keys = incident_buttons.unit_choice_buttons(call, "assign", [unit])
        notify(turn, call, {told} - {*crew}, f"{unit} is staged", buttons=keys)


@tell.register
def _called_to_load(event: events.CalledToLoad, turn: Turn) -> None:
    call, unit = turn.call(event.call), event.unit or ""
    keys = incident_buttons.transport_buttons(call, unit)
    loading = f"Loading: {' '.join(loading_units(call))}"
    notify(turn, call, [event.by], f"{unit} is called to the loading area", loading, buttons=keys)
    crew = [member for member in crews(call, [unit]) if member != event.by]
    notify(turn, call, crew, f"{unit}, go to the loading area", urgent=True, buttons=keys)


@tell.register
def _helicopter(event: events.HelicopterUsed, turn: Turn) -> None:
    call = turn.call(event.call)
    notify(turn, call, [event.by, *command_team(turn, call)], "A helicopter is coming")


def _left(call: Call) -> str:
    if call.incident.patients.reported_at is None:
        return "No triage report yet: count these in it"
    return f"Left: {words.patients_left(call)}"


def _first_waiting(call: Call) -> str:
    left = call.incident.patients.left
    return next(f"{left[each]} {each}" for each in Acuity if left[each])


def _loading_crews(turn: Turn, call: Call) -> list[int]:
    sector = sectors(call).get(patient_rules(turn).loading_sector)
    return [*sector.members, *crews(call, sector.units)] if sector else []


def _counting(turn: Turn, call: Call, by: int | None) -> list[int | None]:
    return [by, *command_team(turn, call), *_loading_crews(turn, call)]
