"""Who is on a call, who has reached its scene, and who may speak for Command."""

from datetime import datetime

from core.command.rules import is_chief_unit
from core.command.state import Position, Tenure
from core.errors import Refused
from core.procedure.resources import Role
from core.response.call import Assignment, Call
from core.response.decision import Verdict
from core.response.events import Cleared, Decided
from core.roster.member import Member
from core.step import Step

_SENIORITY = (Role.SENIOR_OFFICER, Role.COMPANY_OFFICER, Role.FIREFIGHTER, Role.PROBATIONER)
_AIDES = (Position.SUPPORT, Position.ADVISOR)


def units_on_scene(call: Call) -> list[Assignment]:
    return [each for each in call.assignments if each.onscene_at and each.active]


def alone_on_scene(step: Step, call: Call) -> list[int]:
    """Those who came without a unit, and have not since turned to another call."""
    replies = step.situation.replies
    return [n for n in call.on_scene if n in replies and replies[n].call == call.number]


def members_on_scene(step: Step, call: Call) -> list[int]:
    seated = [member for each in units_on_scene(call) for member in each.seated]
    serving = (n for n in (*seated, *alone_on_scene(step, call)) if not step.member(n).retired)
    return list(dict.fromkeys(serving))


def first_arrival(step: Step, call: Call) -> Tenure | None:
    """The first member to arrive; of a crew, its officer."""
    arrivals: list[tuple[datetime, Tenure]] = [
        (each.onscene_at, _officer_of(step, each))
        for each in units_on_scene(call)
        if each.onscene_at
    ]
    arrivals += [
        (step.situation.replies[member].at, Tenure(step.now, member))
        for member in alone_on_scene(step, call)
        if not step.member(member).retired
    ]
    return min(arrivals, key=lambda pair: pair[0])[1] if arrivals else None


def is_present(step: Step, call: Call, holder: Tenure) -> bool:
    there = units_on_scene(call)
    if any(each.unit == holder.unit or holder.member in each.seated for each in there):
        return True
    return holder.member in alone_on_scene(step, call)


def aides(step: Step, call: Call) -> list[int]:
    """The support officer, the senior advisor, and whoever rides with a chief in Command."""
    incident = call.incident
    positions = incident.positions
    found = [positions[each] for each in _AIDES if each in positions]
    for each in call.assignments:
        if incident.commander in each.seated and is_chief_unit(step, each.unit):
            found += each.seated
    return [member for member in dict.fromkeys(found) if member != incident.commander]


def speaks_for_command(step: Step, call: Call, member: Member) -> bool:
    if step.is_dispatcher(member):
        return True
    held = call.incident.holder is not None
    return held and (member.id == call.incident.commander or member.id in aides(step, call))


def staff(call: Call) -> list[int]:
    """Those with a place in the organization, who need have no seat."""
    incident, organization = call.incident, call.incident.organization
    placed = (
        *organization.positions.values(),
        *organization.members,
        *(branch.officer for branch in organization.branches.values()),
    )
    here = (incident.commander, *(each for each in placed if each not in incident.departed))
    return [member for member in dict.fromkeys(here) if member is not None]


def note_departures(step: Step, call: Call) -> None:
    """Somebody who clears or stands down no longer fills their sector or role."""
    for event in step.events:
        if event.call != call.number:
            continue
        left: tuple[int | None, ...]
        if isinstance(event, Cleared):
            assignment = call.assignment(event.unit or "")
            left = assignment.rode if assignment else (event.member,)
        elif isinstance(event, Decided) and event.decision.verdict is Verdict.CANCEL:
            left = event.previous.crew if event.previous else ()
        else:
            continue
        aboard = {member for each in call.assignments for member in each.seated}
        placed = set(staff(call)) - aboard - set(alone_on_scene(step, call))
        call.incident.departed |= placed.intersection(left)


def is_on_call(step: Step, call: Call, member: int) -> bool:
    reply = step.situation.replies.get(member)
    if reply and reply.call == call.number:
        return True
    return member in staff(call) or any(member in each.seated for each in call.assignments)


def holder_name(step: Step, holder: Tenure) -> str:
    return str(holder.unit) if holder.member is None else step.member(holder.member).name


def require_command(step: Step, call: Call, member: Member) -> None:
    incident = call.incident
    if incident.holder is None:
        raise Refused(f"Not done: nobody has Command of #{call.number}. To take it: command NAME")
    if not speaks_for_command(step, call, member):
        holder = holder_name(step, incident.holder)
        raise Refused(f"Not done: that is for {incident.title}, which {holder} has.")


def require_command_if_any(step: Step, call: Call, member: Member) -> None:
    """Where nobody in chat has Command, its functions fall to officers and those on scene."""
    if call.incident.commander is not None:
        require_command(step, call, member)
    elif not step.gives_orders(member) and member.id not in members_on_scene(step, call):
        raise Refused("Not done: that is only for officers, dispatchers and those on scene.")


def require_on_call(step: Step, call: Call, member: Member) -> None:
    if not (step.is_dispatcher(member) or is_on_call(step, call, member.id)):
        raise Refused(f"Not done: that is for dispatchers and those on #{call.number}.")


def require_unit_on_call(call: Call, unit: str) -> Assignment:
    assignment = call.assignment(unit)
    if assignment is None or not assignment.active:
        raise Refused(f"{unit} is not on #{call.number}. First: add {unit}")
    return assignment


def _officer_of(step: Step, assignment: Assignment) -> Tenure:
    def seniority(member: Member) -> tuple[bool, int]:
        rank = step.rank(member)
        return not rank.chief, _SENIORITY.index(rank.role)

    aboard = map(step.member, assignment.seated)
    crew = [each for each in aboard if not each.retired and not step.is_dispatcher(each)]
    if crew:
        return Tenure(step.now, min(crew, key=seniority).id)
    return Tenure(step.now, unit=assignment.unit)
