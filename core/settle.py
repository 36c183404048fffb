"""What follows from any change: places are filled, decisions made, and the clocks looked at."""

from core.command.watch import watch_incident
from core.deployment.callback import staff_callbacks
from core.response import escalation, reminders
from core.response.assigning import fill_vacancies
from core.response.call import Call
from core.response.crews import crew_lacks
from core.response.decide import decide
from core.response.decision import Verdict
from core.response.duty import muster_duty_crew
from core.response.events import Decided
from core.response.muster import Muster
from core.step import Step


def settle(step: Step) -> None:
    """Bring the situation up to `step.now`, and leave in `step.deadlines` when to come back."""
    calls = step.situation.calls
    for event in step.events:
        if event.call in calls:
            calls[event.call].active_at = step.now
    for call in list(calls.values()):
        reminders.close_if_quiet(step, call)
    reminders.give_up_on_overdue(step)
    _end_district_patrols(step)
    muster_duty_crew(step)
    people = _decide(step)
    if staff_callbacks(step, people):
        people = _decide(step)
    for call in (*step.closed.values(), *calls.values()):
        _record_decisions(step, call)
    for call in calls.values():
        escalation.escalate(step, call, people)
        for assignment in call.assignments:
            if assignment.out:
                reminders.remind_crew(step, call, assignment)
        watch_incident(step, call)
    reminders.watch_inbound(step, people)
    escalation.watch_coverage(step)


def _decide(step: Step) -> Muster:
    situation = step.situation
    fill_vacancies(step)
    ruling = decide(step.procedure, situation, step.now)
    for call, assignment in list(situation.assignments()):
        decision = ruling.decisions[assignment.unit]
        if assignment.holding and decision.verdict is Verdict.GO:
            assignment.go_at, assignment.newest_call = step.now, situation.last_call
            situation.in_district.pop(assignment.unit, None)
        if assignment.open_seats:
            joined = len(decision.crew) - len(assignment.decision.crew)
            still_short = joined and crew_lacks(step, call, assignment.unit, decision.crew)
            assignment.open_seats = max(assignment.open_seats - joined, 1 if still_short else 0)
        assignment.decision, assignment.duty_crew = decision, False
    if ruling.next_change:
        step.reached(ruling.next_change, "decisions")
    return ruling.muster


def _record_decisions(step: Step, call: Call) -> None:
    # A cancellation comes first, since the same unit may have been assigned again.
    changed = [each for each in call.assignments if each.decision != each.announced]
    for each in sorted(changed, key=lambda each: not each.cancelled):
        if each.announced or not each.cancelled:
            step.record(
                Decided(
                    call=call.number,
                    unit=each.unit,
                    decision=each.decision,
                    previous=each.announced,
                )
            )
        each.announced = each.decision


def _end_district_patrols(step: Step) -> None:
    """A patrol ends with the shift, or when one of its crew turns up on another unit."""
    for unit, crew in list(step.situation.in_district.items()):
        split_up = not step.situation.seated().isdisjoint(crew.members)
        if split_up or step.reached(crew.since + step.procedure.replies.shift, "district"):
            del step.situation.in_district[unit]
