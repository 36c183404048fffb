"""Facts about apparatus: en route, on scene, clear. A fact is accepted even against a HOLD."""

from dataclasses import replace

from core.errors import Refused
from core.response import assigning, plan
from core.response.call import Assignment, Call
from core.response.closing import close_if_all_clear, release
from core.response.crews import may_swap
from core.response.decide import own_units
from core.response.decision import Decision, Reason, Verdict
from core.response.events import Cleared, Enroute, OnScene
from core.response.muster import Responder, muster, responders
from core.response.reply import Reply, Whereabouts
from core.response.replying import move_on
from core.response.seating import probationers_needed, take_seats
from core.roster.member import Member
from core.step import Step


def join(step: Step, call: Call, unit: str, by: int) -> Assignment:
    """A unit that was not assigned turns out to be on the call, and so has left any other."""
    engaged = step.situation.engagement(unit)
    if engaged and engaged[1].out:
        clear(step, *engaged, by)
    waiting = call.next_out
    if waiting and may_swap(step, call, waiting.unit, unit):
        return assigning.replace_unit(step, call, waiting, unit)
    return assigning.add(step, call, unit)


def enroute(step: Step, call: Call, assignment: Assignment, sender: Member | None) -> None:
    """`sender` is None when nobody knows who reported it, as on the station board."""
    if assignment.enroute_at:
        unit, newest = assignment.unit, max(step.situation.calls)
        hint = f" If it is going to #{newest}, say: enroute {unit} #{newest}"
        raise Refused(
            f"{unit} is already en route to #{call.number}.{hint * (newest > call.number)}"
        )
    if sender and plan.is_volunteer(step.procedure, assignment.unit):
        seat = step.situation.seat(sender.id)
        if seat and seat[1].newest_call < call.number:
            move_on(step, sender, *seat)
    against_hold = assignment.holding
    rider = _as_rider(step, sender) if sender else []
    if against_hold:
        _depart(step, call, assignment, rider)
    elif rider and _has_room(step, call, assignment) and _was_there(step, assignment, rider[0]):
        crew = (*assignment.decision.crew, rider[0].id)
        assignment.decision = replace(assignment.decision, crew=crew)
    for member in assignment.decision.crew:
        call.answered.add(member)
        if plan.is_volunteer(step.procedure, assignment.unit):
            step.situation.replies[member] = Reply(Whereabouts.AT_STATION, step.now, step.now)
    assignment.enroute_at, assignment.open_seats = step.now, 0
    by = sender.id if sender else None
    step.record(Enroute(call=call.number, unit=assignment.unit, by=by, against_hold=against_hold))


def on_scene(step: Step, call: Call, assignment: Assignment, sender: Member) -> None:
    if assignment.onscene_at:
        raise Refused(f"{assignment.unit} is already on scene at #{call.number}.")
    if not assignment.enroute_at:
        enroute(step, call, assignment, sender)
    assignment.onscene_at = step.now
    step.record(OnScene(call=call.number, unit=assignment.unit, by=sender.id))


def on_scene_alone(step: Step, call: Call, member: Member) -> None:
    """A member reaches the scene without an apparatus, and so is not coming to the station."""
    if member.id in call.on_scene:
        raise Refused(f"You are already on scene at #{call.number}.")
    reply = Reply(Whereabouts.DIRECT, step.now, step.now, call=call.number)
    step.situation.replies[member.id] = reply
    call.answered.add(member.id)
    call.on_scene.append(member.id)
    step.record(OnScene(call=call.number, member=member.id, by=member.id))


def clear(step: Step, call: Call, assignment: Assignment, by: int) -> None:
    unit = assignment.unit
    if assignment.holding:
        raise Refused(
            f"{unit} is holding for #{call.number}. If it went, say: enroute {unit}. "
            f"If it is not needed, an officer says: standdown {unit}"
        )
    release(step, call, assignment, by)
    close_if_all_clear(step, call)


def clear_alone(step: Step, call: Call, member: Member) -> None:
    """A member who went direct leaves the call."""
    del step.situation.replies[member.id]
    call.on_scene = [each for each in call.on_scene if each != member.id]
    step.record(Cleared(call=call.number, member=member.id, by=member.id))


def _depart(step: Step, call: Call, assignment: Assignment, rider: list[Responder]) -> None:
    """It left with the sender and those at the station."""
    procedure, crew = step.procedure, []
    if plan.is_volunteer(procedure, assignment.unit):
        ems = plan.is_ems(procedure, call)
        waiting = muster(procedure, step.situation, step.now).without([each.id for each in rider])
        crew = rider + take_seats(procedure, assignment, ems, waiting.at_station, rider)
        if ems and assignment is call.first_out:
            crew += probationers_needed(procedure, crew, waiting.at_station)
    ids = tuple(each.id for each in crew)
    assignment.decision = Decision(Verdict.GO, Reason.DEPARTED, assignment.decision.traffic, ids)
    assignment.go_at, assignment.newest_call = step.now, step.situation.last_call


def _as_rider(step: Step, sender: Member) -> list[Responder]:
    """The sender, unless they are plainly reporting for others."""
    situation = step.situation
    reply = situation.replies.get(sender.id)
    elsewhere = (
        situation.seat(sender.id)
        or (reply and reply.where is Whereabouts.DIRECT)
        or sender.id in own_units(step.procedure, situation, step.now)
    )
    return [] if elsewhere else responders(step.procedure, [sender], step.now)


def _has_room(step: Step, call: Call, assignment: Assignment) -> bool:
    aboard = responders(step.procedure, map(step.member, assignment.decision.crew), step.now)
    full = sum(each.trained for each in aboard) >= step.procedure.crew.seats
    return not full or plan.is_ems(step.procedure, call)


def _was_there(step: Step, assignment: Assignment, rider: Responder) -> bool:
    """A trained sender who had answered is aboard. Others may only have heard it on the radio."""
    if not assignment.decision.crew:
        return True
    reply = step.situation.replies.get(rider.id)
    return rider.trained and reply is not None and reply.where is Whereabouts.AT_STATION
