"""Starting and ending an emergency deployment, and restoring a call that it reduced."""

from dataclasses import replace

from core.deployment.callback import release_if_not_needed
from core.deployment.events import Deployed, DeploymentEnded
from core.deployment.state import Activation
from core.errors import Refused
from core.response.call import Call
from core.response.calls import set_alarm
from core.response.nearness import city_of
from core.step import Step


def activate(
    step: Step, name: str, cities: tuple[str, ...], natures: tuple[str, ...], by: int
) -> bool:
    """Start a type, or widen it. No city means system-wide. False if that changes nothing."""
    earlier = step.situation.deployments.get(name)
    if earlier:
        everywhere = not cities or not earlier.cities
        cities = () if everywhere else tuple(dict.fromkeys(earlier.cities + cities))
        natures = tuple(dict.fromkeys(earlier.natures + natures))
        if (cities, natures) == (earlier.cities, earlier.natures):
            return False
    step.situation.deployments[name] = Activation(by, step.now, cities, natures)
    step.record(Deployed(by=by, type=name, cities=cities, natures=natures))
    return True


def deactivate(step: Step, name: str, cities: tuple[str, ...], by: int) -> bool:
    """End a type in these cities, or everywhere. False if it was not in force there."""
    deployments = step.situation.deployments
    earlier = deployments.get(name)
    if earlier is None:
        return False
    covered = earlier.cities or step.procedure.cities
    left = tuple(city for city in covered if cities and city not in cities)
    if left and left == covered:
        return False
    if left:
        deployments[name] = replace(earlier, cities=left)
    else:
        del deployments[name]
    ended = tuple(city for city in covered if city not in left) if left else earlier.cities
    step.record(DeploymentEnded(by=by, type=name, cities=ended))
    for call in list(step.situation.calls.values()):
        still_queued = left and city_of(step.procedure, call.reading) in left
        if call.queued_for == name and call.waiting and not still_queued:
            set_alarm(step, call, call.alarm, by)
    rule = step.procedure.deployment.types.get(name)
    if rule is None or rule.calls_back:
        release_if_not_needed(step)
    return True


def balance(step: Step, call: Call, by: int) -> None:
    """Give a reduced or queued call its full assignment."""
    if not call.full_alarm and not call.queued_for:
        raise Refused(f"#{call.number} already has its full assignment.")
    set_alarm(step, call, call.full_alarm or call.alarm, by)
