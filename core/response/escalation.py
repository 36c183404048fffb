"""When the first apparatus cannot leave: page again, tell the officers, then call for help."""

from datetime import timedelta

from core.response import plan
from core.response.call import Call
from core.response.decision import Need, Reason
from core.response.events import Alert, Escalated, Repaged, Shortfall
from core.response.minimums import EMT, lacks
from core.response.muster import Muster, Responder, muster, responders
from core.step import Step


def escalate(step: Step, call: Call, people: Muster) -> None:
    rule = step.procedure.escalation
    _announce_shortfall(step, call)
    if not call.waiting:
        return
    first = call.first_out
    by_order = first is not None and first.decision.reason is Reason.ORDERED
    if first and not by_order:
        _alert_if_no_crew_possible(step, call)
        _alert_if_duty_crew_stands(step, call, people)
    if "repage" not in call.reminded and _elapsed(step, call, rule.repage):
        if first and first_out_lacks(step, call, people.at_station + people.expected):
            call.reminded.add("repage")
            repage(step, call, by=None)
    if _elapsed(step, call, rule.officers):
        _alert(step, call, Alert.STILL_HOLDING)
    if not by_order and not call.queued_for and _elapsed(step, call, rule.mutual_aid):
        _alert(step, call, Alert.MUTUAL_AID)


def repage(step: Step, call: Call, by: int | None) -> None:
    people = muster(step.procedure, step.situation, step.now)
    missing = first_out_lacks(step, call, people.at_station + people.expected)
    step.record(Repaged(call=call.number, by=by, missing=missing if call.waiting else ()))


def first_out_lacks(step: Step, call: Call, people: list[Responder]) -> tuple[Need, ...]:
    unit = call.first_out.unit if call.first_out else ""
    return lacks(step.procedure, people, plan.is_ems(step.procedure, call), unit)


def watch_coverage(step: Step) -> None:
    """With all the units that guard the district outside it, officers must arrange cover."""
    rule = step.procedure.coverage
    if rule is None:
        return
    outside = {
        each.unit: call
        for call, each in step.situation.assignments()
        if each.out and each.unit in rule.units and step.procedure.nature(call.nature).outside
    }
    near_home = any(says in c.reading.conditions for c in outside.values() for says in rule.unless)
    if len(outside) < len(rule.units) or near_home:
        step.situation.warnings.pop(Alert.UNCOVERED, None)
    elif Alert.UNCOVERED not in step.situation.warnings:
        step.situation.warnings[Alert.UNCOVERED.value] = step.now
        newest = max(call.number for call in outside.values())
        step.record(Escalated(call=newest, alert=Alert.UNCOVERED))


def _elapsed(step: Step, call: Call, delay: timedelta) -> bool:
    earliest = call.paged_at + min(delay, step.procedure.escalation.grace)
    return step.reached(max((call.waiting_again_at or call.opened_at) + delay, earliest), call.key)


def _alert(step: Step, call: Call, alert: Alert, missing: tuple[Need, ...] = ()) -> None:
    if alert not in call.reminded:
        call.reminded.add(alert.value)
        unit = call.first_out.unit if call.first_out else None
        step.record(Escalated(call=call.number, unit=unit, alert=alert, missing=missing))


def _announce_shortfall(step: Step, call: Call) -> None:
    if not call.vacancies:
        call.reminded.discard("shortfall")
    elif "shortfall" not in call.reminded:
        call.reminded.add("shortfall")
        places = tuple(slot.place.any[0] for slot in call.vacancies)
        step.record(Shortfall(call=call.number, places=places))


def _alert_if_no_crew_possible(step: Step, call: Call) -> None:
    """If even everyone who is not away could not make the crew, waiting only loses time."""
    if "possible" in call.reminded:
        return
    call.reminded.add("possible")
    situation = step.situation
    reachable = (
        member
        for member in situation.members.values()
        if not member.retired
        and (member.id in situation.replies or not situation.is_away(member.id, step.now))
    )
    if missing := first_out_lacks(step, call, responders(step.procedure, reachable, step.now)):
        _alert(step, call, Alert.NO_CREW_POSSIBLE, missing)


def _alert_if_duty_crew_stands(step: Step, call: Call, people: Muster) -> None:
    """A duty crew that cannot roll to a patient for want of an EMT is an officer's decision."""
    if not people.duty_crew or not plan.is_ems(step.procedure, call):
        return
    if not any(each.emt for each in people.trained):
        _alert(step, call, Alert.DUTY_CREW_SHORT, (Need(EMT),))
