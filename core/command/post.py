"""Establishing, naming, transferring, assuming and terminating Command."""

from dataclasses import replace

from core.command import events, scene
from core.command.events import Passing
from core.command.prompt import Prompted
from core.command.roll_call import start_roll_call
from core.command.rules import command_rules
from core.command.state import Mode, Tenure
from core.errors import Refused
from core.names import squash
from core.response import movements
from core.response.call import Call
from core.response.events import OnScene
from core.roster.member import Member
from core.step import Step


def establish_on_arrival(step: Step, call: Call) -> None:
    """The first to arrive at a large enough call holds Command, whatever their rank."""
    if call.incident.post.tenures or len(call.units) < command_rules(step).from_units:
        return
    if first := scene.first_arrival(step, call):
        _pass(step, call, first, Passing.FIRST, None)


def introduce(step: Step, call: Call) -> None:
    """Until Command is announced by name, a crew learns who has it on reaching the scene."""
    incident = call.incident
    happened = [event for event in step.events if event.call == call.number]
    if incident.post.name or any(isinstance(each, events.CommandPassed) for each in happened):
        return
    arrived: list[int | None] = []
    for event in happened:
        if isinstance(event, OnScene):
            assignment = call.assignment(event.unit or "")
            arrived += assignment.seated if assignment else [event.member]
    prompted = [event.member for event in happened if isinstance(event, Prompted)]
    members = tuple(
        n for n in arrived if n not in (incident.commander, *prompted) and n is not None
    )
    if members:
        step.record(events.Introduced(call=call.number, members=members))


def take(step: Step, call: Call, sender: Member, name: str) -> None:
    """Take Command if nobody at the scene has it, and name it if it has no name."""
    incident, known = call.incident, call.incident.post.name
    holder = incident.holder
    is_theirs = holder is not None and scene.speaks_for_command(step, call, sender)
    if holder and holder.member is not None and not is_theirs:
        if scene.is_present(step, call, holder):
            raise Refused(f"Not done: {scene.holder_name(step, holder)} has {incident.title}.")
    if is_theirs and known:
        raise Refused(f"It is {incident.title}, and the name never changes.")
    if is_theirs and not name:
        raise Refused("Name it after the street or the occupancy: command NAME")
    if not is_theirs:
        _pass(step, call, _claimant(step, call, sender), Passing.TAKEN, sender.id)
    if squash(name) and not known:
        incident.post = replace(incident.post, name=name)
        step.record(
            events.Named(call=call.number, by=sender.id, commander=incident.commander, name=name)
        )


def offer(step: Step, call: Call, member: Member, by: int) -> None:
    incident = call.incident
    if member.id == incident.commander:
        raise Refused(f"{member.name} already has {incident.title}.")
    _require_on_scene(step, call, member)
    incident.post = replace(incident.post, offered_to=member.id)
    step.record(
        events.TransferOffered(
            call=call.number, member=member.id, by=by, commander=incident.commander
        )
    )


def accept(step: Step, call: Call, sender: Member) -> None:
    """Command moves here, and never by rank or arrival. A dispatcher may enter it."""
    incident, offered = call.incident, call.incident.post.offered_to
    if offered is None or not (offered == sender.id or step.is_dispatcher(sender)):
        raise Refused(f"Not done: {incident.title} has not been offered to you.")
    _require_on_scene(step, call, step.member(offered))
    _pass(step, call, Tenure(step.now, offered), Passing.TRANSFERRED, sender.id)


def assume(step: Step, call: Call, officer: Member, reason: str, by: int) -> None:
    """An officer who cannot reach Command takes it, and looks for the missing crew."""
    incident = call.incident
    if incident.holder is None:
        raise Refused(f"Nobody has Command of #{call.number}. To take it: command NAME")
    if officer.id == incident.commander:
        raise Refused(f"{officer.name} already has {incident.title}.")
    if not step.is_officer(officer):
        raise Refused(f"Not done: only an officer on scene may assume {incident.title}.")
    _require_on_scene(step, call, officer)
    _pass(step, call, Tenure(step.now, officer.id), Passing.ASSUMED, by, reason)
    start_roll_call(step, call, by)


def terminate(step: Step, call: Call, by: int | None) -> None:
    incident = call.incident
    step.record(events.Terminated(call=call.number, by=by, commander=incident.commander))
    incident.post = replace(incident.post, ended_at=step.now, offered_to=None)


def _pass(
    step: Step, call: Call, to: Tenure, how: Passing, by: int | None, reason: str = ""
) -> None:
    incident, relieved = call.incident, call.incident.commander
    tenures = (*incident.post.tenures, to)
    incident.post = replace(incident.post, tenures=tenures, offered_to=None, ended_at=None)
    if to.member is not None:
        incident.departed.discard(to.member)
    if incident.tactics.mode is Mode.FAST_ATTACK:
        # A fast attack is its own commander's mode, and ends with their tenure.
        incident.tactics = replace(incident.tactics, mode=None, mode_at=None)
    step.record(
        events.CommandPassed(
            call=call.number,
            unit=to.unit,
            member=to.member,
            by=by,
            how=how,
            relieved=relieved,
            reason=reason,
        )
    )


def _claimant(step: Step, call: Call, sender: Member) -> Tenure:
    """Whoever takes Command is at the scene, even if they have not said so yet."""
    if step.is_dispatcher(sender):
        if first := scene.first_arrival(step, call):
            return first
        raise Refused(f"Nobody is on scene at #{call.number}. First: onscene UNIT")
    if sender.id not in scene.members_on_scene(step, call):
        seat, reply = step.situation.seat(sender.id), step.situation.replies.get(sender.id)
        if seat and seat[0] is call:
            movements.on_scene(step, call, seat[1], sender)
        elif reply and reply.call == call.number:
            movements.on_scene_alone(step, call, sender)
        else:
            raise Refused(f"Not done: you are not on scene at #{call.number}. First: onscene")
    return Tenure(step.now, sender.id)


def _require_on_scene(step: Step, call: Call, member: Member) -> None:
    if member.id not in scene.members_on_scene(step, call):
        raise Refused(f"Not done: {member.name} is not on scene, so {call.incident.title} stays.")
