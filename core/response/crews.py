"""What a crew may settle for itself: who rides, which apparatus, and being out in the district."""

from collections.abc import Iterable
from dataclasses import replace

from core.errors import Refused
from core.procedure.natures import Swap
from core.response import assigning, plan
from core.response.call import Assignment, Call
from core.response.decision import Need
from core.response.events import Ordered
from core.response.minimums import lacks
from core.response.muster import Responder, responders
from core.response.orders import require_free
from core.response.reply import Reply, Whereabouts
from core.response.replying import leave_district, unseat
from core.roster.member import Member
from core.situation import StandingCrew
from core.step import Step


def set_crew(
    step: Step, call: Call, assignment: Assignment, members: list[Member], sender: Member
) -> None:
    """Correct a unit's crew. Naming only probationers adds them to those aboard."""
    named = _riders(step, members)
    aboard = responders(step.procedure, map(step.member, assignment.seated), step.now)
    only_probationers = not any(each.trained for each in named)
    kept = [each for each in aboard if only_probationers and each not in named]
    crew = kept + named
    _check_limits(step, call, assignment, crew, aboard, sender)
    ids = tuple(each.id for each in crew)
    for member in ids:
        _take_from_other_seat(step, assignment, member)
        if not assignment.from_district:
            leave_district(step, member)
        reply = step.situation.replies.get(member)
        if plan.is_volunteer(step.procedure, assignment.unit) and (
            not reply or reply.where is not Whereabouts.AT_STATION
        ):
            step.situation.replies[member] = Reply(Whereabouts.AT_STATION, step.now, step.now)
        call.answered.add(member)
    if assignment.holding:
        assignment.named = ids
    else:
        assignment.passed_over += tuple(each for each in assignment.seated if each not in ids)
        assignment.decision, assignment.open_seats = replace(assignment.decision, crew=ids), 0
    step.record(
        Ordered(call=call.number, unit=assignment.unit, by=sender.id, order="crew", crew=ids)
    )


def swap(step: Step, call: Call, assignment: Assignment, unit: str, sender: Member) -> None:
    """Take another apparatus in place of an assigned one."""
    procedure, old = step.procedure, assignment.unit
    other = call.assignment(unit)
    other = other if other and other.active else None
    if assignment.enroute_at or (other and other.enroute_at):
        raise Refused(f"Too late to swap: {old if assignment.enroute_at else unit} is en route.")
    if not plan.is_volunteer(procedure, old) or not plan.is_volunteer(procedure, unit):
        raise Refused("Staffed units keep their own crews. Use add and standdown.")
    allowed = may_swap(step, call, old, unit) or (other and may_swap(step, call, unit, old))
    if not allowed and not step.gives_orders(sender):
        raise Refused(
            f"The procedure has no {unit} in place of {old} here. An officer can order it."
        )
    if other:
        assignment.unit, other.unit = unit, old
        assignment.announced, other.announced = other.announced, assignment.announced
    else:
        require_free(step, unit)
        assigning.replace_unit(step, call, assignment, unit)
    step.record(Ordered(call=call.number, unit=old, by=sender.id, order="swap", other=unit))


def swaps_allowed(step: Step, call: Call) -> list[Swap]:
    """The procedure's swaps that apply to this call, by its nature, its hour and its page."""
    hour, said = step.procedure.local(call.opened_at).time(), call.reading.conditions
    return [
        rule
        for rule in step.procedure.swaps
        if call.nature in rule.natures
        and (
            not (rule.hours or rule.says)
            or (rule.hours and rule.hours.include(hour))
            or any(condition in said for condition in rule.says)
        )
    ]


def may_swap(step: Step, call: Call, old: str, new: str) -> bool:
    return any(rule.unit == new and old in rule.replaces for rule in swaps_allowed(step, call))


def go_into_district(step: Step, unit: str, members: list[Member], by: int) -> None:
    rule, situation = step.procedure.ems.district, step.situation
    if not rule or unit not in rule.units:
        raise Refused(f"The procedure has no district rule for {unit}.")
    require_free(step, unit)
    ids = tuple(each.id for each in _riders(step, members))
    for member in members:
        if seat := situation.seat(member.id):
            raise Refused(f"{member.name} is on {seat[1].unit}.")
    for each in ids:
        situation.replies.pop(each, None)
    situation.in_district[unit] = StandingCrew(ids, step.now)
    step.record(Ordered(unit=unit, by=by, order="district", crew=ids))


def crew_lacks(step: Step, call: Call, unit: str, crew: Iterable[int]) -> tuple[Need, ...]:
    """How a unit's crew falls short of the minimum. An EMS supplement has none to meet."""
    ems = plan.is_ems(step.procedure, call)
    if ems and unit not in call.units[:1]:
        return ()
    people = responders(step.procedure, map(step.member, crew), step.now)
    return lacks(step.procedure, people, ems, unit)


def _riders(step: Step, members: list[Member]) -> list[Responder]:
    for member in members:
        if step.is_dispatcher(member):
            raise Refused(f"{member.name} is a dispatcher, and does not ride.")
    return responders(step.procedure, members, step.now)


def _check_limits(
    step: Step,
    call: Call,
    assignment: Assignment,
    crew: list[Responder],
    aboard: list[Responder],
    sender: Member,
) -> None:
    procedure, rule, unit = step.procedure, step.procedure.crew, assignment.unit
    ems, officer = plan.is_ems(procedure, call), step.gives_orders(sender)
    probationers = [each for each in crew if not each.trained]
    if not ems and len(crew) - len(probationers) > rule.seats:
        raise Refused(f"{unit} seats {rule.seats} trained staff at most.")
    if len(probationers) > rule.probationers:
        raise Refused(f"{unit} takes {rule.probationers} probationers at most.")
    if not officer and any(each not in aboard for each in probationers):
        raise Refused("Only an officer seats a probationer.")
    if assignment.out and len(probationers) == len(crew):
        raise Refused("A probationer never rides without a trained member.")
    for each in crew:
        seat = step.situation.seat(each.id)
        if seat and seat[1] is not assignment and not officer:
            raise Refused(f"{step.member(each.id).name} is on {seat[1].unit}. Ask an officer.")
    if assignment.out and not assignment.enroute_at and not officer:
        after, before = (lacks(procedure, people, ems, unit) for people in (crew, aboard))
        if sum(need.count for need in after) > sum(need.count for need in before):
            raise Refused(f"That would put {unit} under its minimum. Ask an officer.")


def _take_from_other_seat(step: Step, assignment: Assignment, member: int) -> None:
    seat = step.situation.seat(member)
    if seat and seat[1] is not assignment:
        unseat(seat[1], member)
        seat[1].passed_over += (member,)
        seat[1].open_seats += 0 if seat[1].enroute_at else 1
