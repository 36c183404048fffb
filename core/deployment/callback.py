"""Calling off-duty members back to staff adjunct and reserve units."""

from datetime import timedelta

from core.deployment.events import NotNeeded, UnitStaffed, UnitUnavailable
from core.procedure.deployment import DeploymentType
from core.response import plan
from core.response.minimums import meets
from core.response.muster import Muster, Responder
from core.response.reply import Reply, Whereabouts
from core.situation import StandingCrew
from core.step import Step


def callback_units(step: Step) -> dict[str, str]:
    """The units still waiting for a crew, each with the deployment type that wants it."""
    staffed = step.situation.called_back
    return {unit: name for unit, name in units_wanted(step).items() if unit not in staffed}


def furthest_callback(step: Step) -> timedelta:
    types = step.procedure.deployment.types
    waiting = set(callback_units(step).values())
    return max((types[name].furthest for name in waiting), default=timedelta(0))


def staff_callbacks(step: Step, people: Muster) -> bool:
    """Put each unit in service once its crew is at the station. True if the pool changed."""
    _stand_down_unwanted(step)
    changed = False
    for unit, name in callback_units(step).items():
        off_duty = [each for each in people.trained if not each.on_duty]
        if crew := _crew(step, unit, step.procedure.deployment.types[name], off_duty):
            step.situation.called_back[unit] = StandingCrew(crew, step.now, name)
            for member in crew:
                del step.situation.replies[member]
            step.record(UnitStaffed(unit=unit, crew=crew))
            people, changed = people.without(crew), True
    if changed:
        release_if_not_needed(step)
    return changed


def release_if_not_needed(step: Step) -> None:
    """With no seat left to fill, those who answered the callback may go home."""
    situation = step.situation
    if callback_units(step):
        return
    if any(plan.needs_volunteers(step.procedure, call) for call in situation.calls.values()):
        return
    seated = situation.seated()
    for member, reply in list(situation.replies.items()):
        if member not in seated and not reply.by_duty and reply.call is None:
            del situation.replies[member]
            step.record(NotNeeded(member=member))


def leave_callback_crew(step: Step, member: int) -> bool:
    """A member goes home. Between calls, a unit left short is unavailable and calls back again."""
    situation = step.situation
    for unit, crew in list(situation.called_back.items()):
        if member in crew.members and not situation.engagement(unit):
            rest = tuple(each for each in crew.members if each != member)
            del situation.called_back[unit]
            for each in rest:
                situation.replies[each] = Reply(Whereabouts.AT_STATION, step.now, crew.since)
            step.record(UnitUnavailable(unit=unit, member=member, crew=rest))
            return True
    return False


def units_wanted(step: Step) -> dict[str, str]:
    """The units in working order that the deployments in force call for, each with its type."""
    types = step.procedure.deployment.types
    return {
        unit: name
        for name, activation in step.situation.deployments.items()
        if name in types and types[name].calls_back
        for unit, details in step.procedure.units.items()
        if details.staffing is types[name].calls_back
        and unit not in step.situation.out_of_service
        and activation.covers(details.city or step.procedure.city)
    }


def _stand_down_unwanted(step: Step) -> None:
    """After a deployment ends its units are unavailable: at once, or when they clear."""
    situation = step.situation
    wanted = units_wanted(step) if situation.called_back else {}
    for unit, crew in list(situation.called_back.items()):
        if unit not in wanted and not situation.engagement(unit):
            del situation.called_back[unit]
            step.record(UnitUnavailable(unit=unit, crew=crew.members))


def _crew(step: Step, unit: str, rule: DeploymentType, free: list[Responder]) -> tuple[int, ...]:
    """The first to arrive, provided that they include an officer and any skill that is needed."""
    required = [[each for each in free if each.officer]] if rule.officer else []
    required += [[e for e in free if meets(e, skill)] for skill in step.procedure.unit(unit).needs]
    if len(free) < rule.crew or not all(required):
        return ()
    spare_officers_last = sorted(free, key=lambda each: each.officer)
    order = [candidates[0] for candidates in required] + spare_officers_last
    return tuple(dict.fromkeys(each.id for each in order))[: rule.crew]
