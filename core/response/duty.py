"""Those on duty: they count without replying, and they change how an EMS call is covered."""

from core.procedure.natures import Place
from core.response import plan
from core.response.assigning import assign, free_units, spare_units
from core.response.call import Call
from core.response.decide import own_units
from core.response.events import DutyCrew
from core.response.minimums import ems_lacks
from core.response.muster import Responder, muster, responders
from core.response.reply import Reply, Whereabouts
from core.step import Step


def muster_duty_crew(step: Step) -> None:
    """Members on duty are at the station from the page on. Those in the district drive back."""
    situation, now = step.situation, step.now
    if not situation.calls:
        return
    with_own_unit = own_units(step.procedure, situation, now)
    on_duty = {
        member
        for member in situation.on_duty(now)
        if member not in with_own_unit and not step.is_dispatcher(step.member(member))
    }
    duty_crew = tuple(sorted(on_duty))
    for call in situation.calls.values():
        if call.duty_crew != duty_crew:
            call.duty_crew = duty_crew
            step.record(DutyCrew(call=call.number, crew=duty_crew))
    driving = {member for crew in situation.in_district.values() for member in crew.members}
    seated = situation.seated()
    for member, reply in list(situation.replies.items()):
        ended = reply.by_duty and member not in on_duty and member not in driving
        if member not in seated and (ended or member in with_own_unit):
            del situation.replies[member]
    for member in driving - situation.replies.keys():
        due = now + step.procedure.replies.travel
        situation.replies[member] = Reply(Whereabouts.INBOUND, now, due, by_duty=True)
    for member in on_duty - situation.replies.keys():
        situation.replies[member] = Reply(Whereabouts.AT_STATION, now, now, by_duty=True)
    for schedule in situation.schedules.values():
        if change := schedule.next_duty_change(now):
            step.reached(change, "shifts")


def assign_by_shift(step: Step, call: Call) -> None:
    """Assign a call on which nothing has gone yet, allowing for who is on duty."""
    procedure = step.procedure
    places = plan.places(procedure, call)
    if not plan.is_ems(procedure, call) or procedure.alarm(call.alarm).ems:
        assign(step, call, places)
        return
    if _assign_from_district(step, call, places):
        return
    people = muster(procedure, step.situation, step.now)
    short = _short_duty_places(step, people.duty_crew, people.at_station)
    assign(step, call, short or places)
    if short and call.first_out:
        call.first_out.duty_crew = True


def _assign_from_district(step: Step, call: Call, places: tuple[Place, ...]) -> bool:
    """In day-shift hours a unit out in the district takes the call, if it can go at once."""
    procedure, rule = step.procedure, step.procedure.ems.district
    if not rule or not rule.hours.include(procedure.local(step.now).time()):
        return False
    free = free_units(step) | spare_units(step, call) | set(call.units)
    for unit, crew in step.situation.in_district.items():
        aboard = responders(procedure, map(step.member, crew.members), step.now)
        short = ems_lacks(procedure, aboard)
        trained = [each for each in aboard if each.trained]
        can_go = not short or _short_duty_places(step, trained, aboard)
        if can_go and unit in free:
            count = max(sum(place.count for place in places), 2 if short else 1)
            later = [places[-1].model_copy(update={"count": count - 1})] if count > 1 else []
            assign(step, call, [Place(any=(unit,)), *later])
            assert call.first_out is not None
            call.first_out.from_district = call.first_out.duty_crew = True
            return True
    return False


def _short_duty_places(
    step: Step, duty_crew: list[Responder], present: list[Responder]
) -> tuple[Place, ...]:
    """The assignment for a duty crew that is under the EMS minimum and goes all the same."""
    rule = step.procedure.ems
    if not ems_lacks(step.procedure, present):
        return ()
    if len(duty_crew) == 1:
        return rule.lone_duty
    return rule.lone_duty_emt if sum(each.emt for each in duty_crew) == 1 else ()
