"""A reduction in the workforce, met one step at a time."""

from core.deployment.events import ShortageStepTaken
from core.deployment.state import Shortage
from core.errors import Refused
from core.procedure.deployment import ShortageStep
from core.procedure.resources import Staffing
from core.roster.member import Member
from core.step import Step

SYSTEM = "system"


def take_next_step(step: Step, by: int) -> None:
    rule = step.procedure.deployment.shortage
    if rule is None:
        raise Refused("This procedure has no workforce-reduction steps.")
    earlier = step.situation.shortages.get(SYSTEM)
    number = earlier.steps_taken + 1 if earlier else 1
    if number > len(rule.steps):
        staffed, total = staffed_units(step)
        raise Refused(
            f"Every step is taken; {staffed} of {total} units staffed. Then: shortage off"
        )
    step.situation.shortages[SYSTEM] = Shortage(number, by)
    step.record(ShortageStepTaken(by=by, number=number))


def end_shortage(step: Step, by: int) -> None:
    if step.situation.shortages.pop(SYSTEM, None) is None:
        raise Refused("No shortage is in force.")
    step.record(ShortageStepTaken(by=by, number=0))


def staffed_units(step: Step) -> tuple[int, int]:
    """Career units in service, of all career units. One that loses its crew is put `oos`."""
    units = [name for name, u in step.procedure.units.items() if u.staffing is Staffing.CAREER]
    return sum(name not in step.situation.out_of_service for name in units), len(units)


def paged_at(step: Step, stage: ShortageStep) -> list[Member]:
    on_duty = step.situation.on_duty(step.now)

    def groups(member: Member) -> set[str]:
        found = {member.rank, *member.skills, *step.rank(member).skills}
        if step.is_dispatcher(member):
            return found | {"dispatchers"}
        found.add("on-duty" if member.id in on_duty else "off-duty")
        return found | {"officers"} if step.is_officer(member) else found

    return [member for member in step.situation.roster if groups(member) & set(stage.pages)]
