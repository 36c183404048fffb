"""How a deployment changes a new call."""

from core.deployment.callback import units_wanted
from core.response import plan
from core.response.call import Call
from core.response.nearness import city_of
from core.step import Step


def modify_new_call(step: Step, call: Call) -> None:
    """Reduce a non-EMS alarm by one step, or queue a named nature for the called-back units."""
    procedure = step.procedure
    if not step.situation.deployments:
        return
    city = city_of(procedure, call.reading)
    for name, activation in step.situation.deployments.items():
        rule = procedure.deployment.types.get(name)
        if rule is None or not activation.covers(city):
            continue
        reduced = rule.reduces.get(call.alarm)
        if reduced and not call.full_alarm and not plan.is_ems(procedure, call):
            call.full_alarm, call.alarm, call.reduced_by = call.alarm, reduced, name
        if call.nature in activation.natures and name in units_wanted(step).values():
            call.queued_for = name
