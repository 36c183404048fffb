"""Roll calls: each crew's personnel accountability report (PAR), checked against its size."""

from dataclasses import replace

from core.command import events, scene
from core.command.rules import command_rules
from core.command.sectors import postings
from core.command.state import Party, RollCall
from core.errors import Refused
from core.procedure.resources import Staffing
from core.response.call import Assignment, Call
from core.step import Step

LARGEST_CREW = 99


def start_roll_call(step: Step, call: Call, by: int) -> None:
    """Of every unit on scene or in a sector, and of each member who came alone."""
    incident, posted = call.incident, postings(call)
    away = set(incident.staging.transporting)
    units = [
        Party(unit=each.unit, expected=crew_size(step, each))
        for each in call.active
        if (each.unit in posted and each.out) or (each.onscene_at and each.unit not in away)
    ]
    alone = [
        Party(member=member, expected=1)
        for member in scene.alone_on_scene(step, call)
        if member != incident.commander
    ]
    incident.roll_call = RollCall(step.now, by, (*units, *alone))
    step.record(events.RollCallStarted(call=call.number, by=by, commander=incident.commander))


def crew_size(step: Step, assignment: Assignment) -> int | None:
    """The fleet table's for a career unit, few of whose crew may be in chat; else those seated."""
    unit = step.procedure.unit(assignment.unit)
    return unit.crew if unit.staffing is Staffing.CAREER else len(assignment.seated) or None


def answer(
    step: Step, call: Call, unit: str | None, member: int | None, counted: int, by: int
) -> None:
    """For a unit, or else for a member alone. A later answer replaces an earlier one."""
    incident, roll_call = call.incident, call.incident.roll_call
    if roll_call.started_at is None:
        raise Refused(f"No roll call has been started on #{call.number}. Use the radio.")
    if not 0 <= counted <= LARGEST_CREW:
        raise Refused("That cannot be a crew's head count. Say: par N")
    asked = next((p for p in roll_call.parties if (p.unit, p.member) == (unit, member)), None)
    # A crew that was corrected with `crew` since the roll call began is checked as corrected.
    expected = crew_size(step, scene.require_unit_on_call(call, unit)) if unit else 1
    incident.entered += 1
    party = Party(unit, member, expected, counted, by, incident.entered)
    _put(call, asked, party)
    awaited = asked is not None and (asked.miscounted or (asked.silent and roll_call.overdue))
    step.record(
        events.Counted(
            call=call.number,
            unit=unit,
            member=member,
            by=by,
            counted=counted,
            expected=expected,
            awaited=awaited,
        )
    )


def withdraw_answer(call: Call, party: Party) -> None:
    _put(call, party, Party(party.unit, party.member, party.expected))
    call.incident.roll_call = replace(call.incident.roll_call, overdue=False)


def unaccounted(step: Step, call: Call) -> list[Party]:
    """The silent and the miscounted. A silent crew that has since cleared is not waited for, nor
    somebody alone who has since taken Command."""
    present = {*(each.unit for each in call.active), *call.on_scene} - {call.incident.commander}
    return [
        party
        for party in call.incident.roll_call.parties
        if party.miscounted
        or (party.silent and (call.closed_at or (party.unit or party.member) in present))
    ]


def watch_roll_call(step: Step, call: Call) -> None:
    incident, roll_call = call.incident, call.incident.roll_call
    if roll_call.started_at is None or roll_call.complete_at:
        return
    missing = unaccounted(step, call)
    silent = [party for party in missing if party.silent]
    due = roll_call.started_at + command_rules(step).roll_call_wait
    if not missing:
        incident.roll_call = replace(roll_call, complete_at=step.now)
        step.record(events.RollCallComplete(call=call.number))
    elif silent and not roll_call.overdue and step.reached(due, call.key):
        incident.roll_call = replace(roll_call, overdue=True)
        units = tuple(party.unit for party in silent if party.unit)
        members = tuple(party.member for party in silent if party.member is not None)
        step.record(events.RollCallOverdue(call=call.number, units=units, members=members))


def _put(call: Call, old: Party | None, new: Party) -> None:
    roll_call = call.incident.roll_call
    parties = [new if each is old else each for each in roll_call.parties]
    parties += [] if old else [new]
    call.incident.roll_call = replace(roll_call, parties=tuple(parties), complete_at=None)
