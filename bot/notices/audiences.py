"""Who needs to hear."""

from core.response import plan
from core.response.call import Call
from core.response.reply import Whereabouts
from core.roster.member import Member
from core.step import Step


def officers(step: Step) -> list[Member]:
    """Those who are not away; all of them if all are."""
    every = [member for member in step.situation.roster if step.is_officer(member)]
    return [member for member in every if _is_around(step, member)] or every


def dispatchers(step: Step) -> list[Member]:
    return [member for member in step.situation.roster if step.is_dispatcher(member)]


def overseers(step: Step, call: Call) -> list[Member]:
    """Who sorts out a call's problems: the officers, or for staffed units the alarm room."""
    if plan.needs_volunteers(step.procedure, call):
        return officers(step)
    on_call = [member for member in on_the_call(step, call) if step.is_officer(member)]
    return (dispatchers(step) + on_call) or officers(step)


def pageable(step: Step, with_away: bool = False) -> list[Member]:
    """Everyone who could crew a volunteer unit, leaving out those who are away."""
    staffing_others = {
        member
        for member, shift in step.situation.on_duty(step.now).items()
        if not plan.is_volunteer(step.procedure, shift.unit)
    }
    riders = [
        member
        for member in step.situation.roster
        if not step.is_dispatcher(member) and member.id not in staffing_others
    ]
    return riders if with_away else [each for each in riders if _is_around(step, each)] or riders


def at_station(step: Step) -> list[Member]:
    """Those waiting for a seat."""
    seated = step.situation.seated()
    return [
        step.member(member)
        for member, reply in step.situation.replies.items()
        if reply.where is Whereabouts.AT_STATION and member not in seated
    ]


def going_direct(step: Step, call: Call) -> list[Member]:
    replies = step.situation.replies
    return [step.member(member) for member, each in replies.items() if each.call == call.number]


def on_the_call(step: Step, call: Call) -> list[Member]:
    """Its crews, and those who went direct."""
    seated = [step.member(member) for each in call.assignments for member in each.seated]
    return seated + going_direct(step, call)


def turning_out(step: Step) -> list[Member]:
    """At the station or on the way to it, and not yet told that no seat is left."""
    inbound = (
        step.member(member)
        for member, reply in step.situation.replies.items()
        if reply.where is Whereabouts.INBOUND and not reply.released
    )
    return [*at_station(step), *inbound]


def _is_around(step: Step, member: Member) -> bool:
    return member.id in step.situation.replies or not step.situation.is_away(member.id, step.now)
