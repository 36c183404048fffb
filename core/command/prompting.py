"""Asking Command, once, for the next thing that the procedure wants. Nothing waits on an answer."""

from core.command import checklist, scene
from core.command.alarms import has_many_patients, levels_reached
from core.command.events import Assigned, PositionFilled
from core.command.prompt import Prompt, Prompted
from core.command.rules import command_rules, patient_rules
from core.command.sectors import sectors
from core.command.state import Benchmark, Mode, Strategy
from core.response import plan
from core.response.call import Call
from core.step import Step

_STABILIZED = {Benchmark.UNDER_CONTROL, Benchmark.LOSS_STOPPED}


def prompt_command(step: Step, call: Call) -> None:
    _ask_for_report(step, call)
    _review_fast_attack(step, call)
    _suggest_transfer(step, call)
    if (holder := call.incident.holder) and not scene.is_present(step, call, holder):
        _once(step, call, Prompt.LEFT_SCENE, len(call.incident.post.tenures))
    if levels_reached(step, call) and call.incident.post.name:
        if not call.incident.patients.reported_at:
            _once(step, call, Prompt.TRIAGE)


def prompt_for_patients(step: Step, call: Call) -> None:
    incident = call.incident
    if checklist.lacks_staging_area(step, call):
        _once(step, call, Prompt.LEVEL_TWO, call.alarm, bool(incident.holder))
    if checklist.lacks_landing_zone(step, call):
        _once(step, call, Prompt.LANDING_ZONE, patient_rules(step).landing_sector in sectors(call))
    if incident.holder and has_many_patients(step, call):
        _ask_for_sectors(step, call)
        if branches := checklist.missing_branches(step, call):
            _once(step, call, Prompt.BRANCHES, call.alarm, names=tuple(branches))


def _ask_for_report(step: Step, call: Call) -> None:
    """The initial report, a part at a time. A part that was skipped is not gone back to."""
    incident, tactics = call.incident, call.incident.tactics
    steps = [(Prompt.NAME, bool(incident.post.name)), (Prompt.SIZEUP, bool(tactics.sizeup))]
    if not plan.is_ems(step.procedure, call) and not has_many_patients(step, call):
        steps += [(Prompt.STRATEGY, bool(tactics.strategy))]
        steps += [(Prompt.MODE, bool(tactics.mode) or tactics.strategy is Strategy.DEFENSIVE)]
    done = max((index + 1 for index, (_, given) in enumerate(steps) if given), default=0)
    if done < len(steps):
        _once(step, call, steps[done][0])


def _review_fast_attack(step: Step, call: Call) -> None:
    tactics = call.incident.tactics
    if tactics.mode is not Mode.FAST_ATTACK or _STABILIZED & tactics.benchmarks.keys():
        return
    assert tactics.mode_at is not None
    if step.reached(tactics.mode_at + command_rules(step).fast_attack_review, call.key):
        _once(step, call, Prompt.FAST_ATTACK, tactics.mode_at.timestamp())


def _suggest_transfer(step: Step, call: Call) -> None:
    """To the first chief on scene, and to the first officer while no officer has Command."""
    incident = call.incident
    if f"{Prompt.TRANSFER}:chief" in incident.prompted:
        return
    present = [step.member(member) for member in scene.members_on_scene(step, call)]
    chiefs = [member.id for member in present if step.rank(member).chief]
    officers = [member.id for member in present if step.is_officer(member)]
    for rank, members in (("chief", chiefs), ("officer", officers)):
        if incident.commander in members:
            incident.prompted.add(f"{Prompt.TRANSFER}:{rank}")
        elif members:
            _once(step, call, Prompt.TRANSFER, rank, member=members[0])
            return


def _ask_for_sectors(step: Step, call: Call) -> None:
    """The whole list at each alarm, then the next one as each is staffed."""
    incident, missing = call.incident, checklist.missing_sectors(step, call)
    has_begun = incident.patients.reported_at or len(levels_reached(step, call)) > 1
    organized = any(isinstance(each, Assigned | PositionFilled) for each in step.events)
    if not missing or not (has_begun or organized or checklist.lacks_staging_area(step, call)):
        return
    if _once(step, call, Prompt.SECTORS, "all", call.alarm, names=tuple(missing)):
        incident.prompted.add(f"{Prompt.SECTORS}:{missing[0]}")
    else:
        _once(step, call, Prompt.SECTORS, missing[0], names=(missing[0],))


def _once(
    step: Step,
    call: Call,
    prompt: Prompt,
    *occasion: object,
    names: tuple[str, ...] = (),
    member: int | None = None,
) -> bool:
    key = ":".join(map(str, (prompt, *occasion)))
    if key in call.incident.prompted:
        return False
    call.incident.prompted.add(key)
    step.record(Prompted(call=call.number, member=member, prompt=prompt, names=names))
    return True
