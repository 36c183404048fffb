"""The answer to `why`: the rule, its section and the facts."""

from bot.wording import terms
from bot.wording.decisions import decision_text
from bot.wording.status import muster_lines
from bot.wording.terms import clock, duration, elapsed, qualified
from core.procedure.values import Rule
from core.response import plan
from core.response.call import Assignment, Call
from core.response.decision import Need, Reason
from core.response.minimums import EMT, LICENSED
from core.response.muster import muster
from core.step import Step


def explain(step: Step, call: Call, assignment: Assignment) -> list[str]:
    lines = [decision_text(step, call, assignment), f"Rule: {_rule(step, call, assignment)}"]
    lines.append(f"Facts: {_facts(step, call, assignment)}")
    if assignment.holding:
        people = muster_lines(step, muster(step.procedure, step.situation, step.now))
        lines += people or ["Nobody is at the station or on the way."]
    return [*lines, *explain_assignment(step, call, assignment.unit)]


def explain_assignment(step: Step, call: Call, unit: str = "") -> list[str]:
    procedure = step.procedure
    nature, alarm = procedure.nature(call.nature), procedure.alarm_label(call.alarm)
    assigned = (
        f"{procedure.nature_label(call.nature)}, {alarm}: {' '.join(call.units) or 'no unit'}"
    )
    lines = [f"Assigned: {_cited(assigned, nature)}"]
    if rule := procedure.deployment.types.get(call.reduced_by):
        full = procedure.alarm_label(call.full_alarm)
        modified = f"Type {call.reduced_by} deployment reduces {full} to {alarm}"
        lines.append(f"Modified: {_cited(modified, rule)}")
    if rule := procedure.deployment.types.get(call.queued_for):
        lines.append(_cited(f"Queued: this nature waits for Type {call.queued_for} units", rule))
    if limits := procedure.limited.get(procedure.unit(unit).type):
        alone = f"{unit} responds alone only to its own natures, and in its own city"
        lines.append(_cited(f"{alone} unless it is closest to a threat to life", limits))
    return lines


def _rule(step: Step, call: Call, assignment: Assignment) -> str:
    procedure, reason = step.procedure, assignment.decision.reason
    if reason is Reason.ORDERED:
        return _cited("an officer's order outranks the rules", procedure.crew)
    if reason is Reason.DEPARTED:
        return "a report of en route is accepted, even against a hold."
    if assignment.cancelled:
        return "a unit is stood down by an officer, or when its call no longer has a place for it."
    if reason is Reason.NEXT_OUT:
        return _cited("apparatus leave in their listed order", procedure.nature(call.nature))
    if not plan.is_volunteer(procedure, assignment.unit):
        return "the closest free unit of each type responds, and a staffed unit goes at once."
    if plan.is_ems(procedure, call):
        return _cited(_ems_rule(step, call, assignment), procedure.ems)
    wait = procedure.officer_wait
    if wait and reason in (Reason.OFFICER_RESPONDING, Reason.OFFICER_WAIT, Reason.WITHOUT_OFFICER):
        rule = f"wait for an officer who has called; with none after {duration(wait.limit)}, go"
        return _cited(rule, wait)
    wanted = plan.wanted(procedure, call)
    if reason in (Reason.FILLING_CREW, Reason.SHORT_HANDED):
        limit = duration(procedure.crew.fill_limits.get(wanted, procedure.crew.answer_time))
        rule = f"try for {wanted} on the first apparatus while more are coming, {limit} at most"
        return _cited(rule, procedure.crew)
    skills = "".join(f", with a {skill}" for skill in procedure.unit(assignment.unit).needs)
    officer = ", and an officer where possible" if wait else ""
    return _cited(
        f"at least {procedure.crew.minimum} trained staff{skills}{officer}", procedure.crew
    )


def _ems_rule(step: Step, call: Call, assignment: Assignment) -> str:
    rule, reason = step.procedure.ems, assignment.decision.reason
    if reason is Reason.DUTY_CREW:
        return "a lone member on duty, or a duty crew with one EMT, goes at once; others follow"
    if assignment is not call.first_out:
        return f"a supplement needs {rule.supplement} licensed (an EMT if none has gone)"
    wanted = (Need(EMT, rule.emts), Need(LICENSED, rule.licensed - rule.emts))
    minimum = f"EMS needs {terms.needs(need for need in wanted if need.count > 0)}"
    if reason is Reason.LONE_EMT and rule.lone_emt_wait is not None:
        wait = duration(rule.lone_emt_wait)
        return f"{minimum}; one EMT goes alone only after {wait}, with nobody else coming"
    return minimum + "".join(f", with a {s}" for s in step.procedure.unit(assignment.unit).needs)


def _facts(step: Step, call: Call, assignment: Assignment) -> str:
    paged = f"dispatched {clock(step, call.opened_at)}"
    if assignment.go_at is None:
        return f"{paged}, {elapsed(step.now - call.opened_at)} ago."
    crew = ", ".join(qualified(step, member) for member in assignment.rode)
    return (
        f"{paged}; GO after {elapsed(assignment.go_at - call.opened_at)}{crew and ' with '}{crew}."
    )


def _cited(text: str, rule: Rule) -> str:
    return f"{text} ({rule.section})." if rule.section else f"{text}."
