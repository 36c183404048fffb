"""Deployments and shortages in words."""

from bot.wording.terms import clock, name
from core.deployment.callback import callback_units
from core.deployment.limits import allowance, is_large
from core.deployment.shortage import SYSTEM, staffed_units
from core.procedure.resources import Staffing
from core.response.assigning import free_units, in_service
from core.step import Step


def scope(cities: tuple[str, ...]) -> str:
    return f"in {', '.join(cities)}" if cities else "system-wide"


def share(part: int, whole: int) -> str:
    return f"{part} of {whole} ({100 * part // whole if whole else 0}%)"


def staffed_text(step: Step) -> str:
    return f"Units staffed: {share(*staffed_units(step))}"


def deployment_lines(step: Step) -> list[str]:
    """What is in force, who ordered it, and the share of units that are free."""
    situation, lines = step.situation, []
    for kind, active in sorted(situation.deployments.items()):
        natures = ", ".join(map(step.procedure.nature_label, active.natures))
        lines.append(
            f"Type {kind} deployment {scope(active.cities)}{natures and ' for ' + natures}, "
            f"by {name(step, active.by)} at {clock(step, active.at)}"
        )
    if waiting := callback_units(step):
        lines.append(f"Calling back for: {', '.join(waiting)}")
    if situation.called_back:
        lines.append(f"Staffed by callback: {', '.join(situation.called_back)}")
    if shortage := situation.shortages.get(SYSTEM):
        by = name(step, shortage.by)
        lines.append(f"Shortage, step {shortage.steps_taken}, by {by}. {staffed_text(step)}")
    for call in situation.calls.values():
        if is_large(step, call) and (limit := allowance(step, call)):
            lines.append(f"#{call.number} is large: {len(call.active)} units, limit {limit.units}")
    if lines or any(unit.staffing is Staffing.CAREER for unit in step.procedure.units.values()):
        lines.append(f"Units free: {share(len(free_units(step)), len(in_service(step)))}")
    return lines
