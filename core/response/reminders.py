"""People forget to report, so Turnout asks."""

from dataclasses import replace
from datetime import timedelta

from core.deployment.callback import callback_units
from core.response import plan
from core.response.call import Assignment, Call
from core.response.closing import close_call
from core.response.events import Alert, Asked, Closing, Escalated, GivenUp, NoSeatLeft, Question
from core.response.muster import Muster
from core.response.reply import Whereabouts
from core.step import Step

_REPLIES = "replies"


def give_up_on_overdue(step: Step) -> None:
    rule = step.procedure.replies
    if rule.give_up_after is None:
        return
    for member, reply in list(step.situation.replies.items()):
        limit = reply.expected_at + rule.overdue_after + rule.give_up_after
        if reply.where is Whereabouts.INBOUND and step.reached(limit, _REPLIES):
            excused = replace(reply, where=Whereabouts.EXCUSED)
            step.situation.replies[member] = excused
            step.record(GivenUp(member=member))


def watch_inbound(step: Step, people: Muster) -> None:
    """Ask the overdue once, and tell those still driving when no seat is left."""
    if not people.inbound:
        return
    replies = step.situation.replies
    if not seats_left(step):
        for each in people.inbound:
            if not replies[each.id].released:
                replies[each.id] = replace(replies[each.id], released=True)
                step.record(NoSeatLeft(member=each.id))
        return
    if people.expected:
        due = people.expected[0].expected_at
        step.reached(due + step.procedure.replies.overdue_after, _REPLIES)
    for each in people.inbound:
        if each.overdue:
            _chase(step, each.id)


def seats_left(step: Step) -> bool:
    situation = step.situation
    if any(call.waiting for call in situation.calls.values()) or callback_units(step):
        return True
    return any(each.holding or _awaits_crew(step, each) for _, each in situation.assignments())


def remind_crew(step: Step, call: Call, assignment: Assignment) -> None:
    """Ask a crew whether it has left, and later whether it is back."""
    rule, went = step.procedure.escalation, assignment.go_at
    assert went is not None
    number, unit = call.number, assignment.unit

    def due(mark: str, delay: timedelta) -> bool:
        if mark in assignment.reminded or not step.reached(went + delay, call.key):
            return False
        assignment.reminded.add(mark)
        return True

    if not assignment.enroute_at and (assignment.seated or _awaits_crew(step, assignment)):
        if due("enroute", rule.ask_enroute):
            step.record(Asked(call=number, unit=unit, question=Question.ENROUTE))
        if due("not-enroute", rule.ask_enroute + rule.enroute_answer):
            step.record(Escalated(call=number, unit=unit, alert=Alert.NOT_ENROUTE))
    if assignment.seated and due("clear", step.procedure.calls.ask_clear):
        step.record(Asked(call=number, unit=unit, question=Question.CLEAR))


def close_if_quiet(step: Step, call: Call) -> None:
    if call.queued_for and call.waiting:
        return
    rule = step.procedure.calls
    minor = step.procedure.alarm(call.alarm).minor
    closes_at = call.active_at + (rule.quiet_minor if minor else rule.quiet)
    if not step.reached(closes_at - rule.closing_reminder, call.key):
        call.reminded.discard("closing")
    elif "closing" not in call.reminded:
        call.reminded.add("closing")
        step.record(Asked(call=call.number, question=Question.CLOSING))
    if step.reached(closes_at, call.key):
        close_call(step, call, Closing.QUIET)


def _awaits_crew(step: Step, assignment: Assignment) -> bool:
    if assignment.enroute_at or not plan.is_volunteer(step.procedure, assignment.unit):
        return False
    return not assignment.rode or assignment.open_seats > 0


def _chase(step: Step, member: int) -> None:
    rule, replies = step.procedure.escalation, step.situation.replies
    if not replies[member].asked and not replies[member].released:
        replies[member] = replace(replies[member], asked=True)
        step.record(Asked(member=member, question=Question.OVERDUE))
    reply = replies[member]
    held = (pair for pair in step.situation.assignments() if member in pair[1].decision.waiting_for)
    call, assignment = next(held, (None, None))
    if call is None or assignment is None or reply.alerts > rule.overdue_repeats:
        return
    if reply.alerted_at is None or step.reached(reply.alerted_at + rule.overdue_every, _REPLIES):
        replies[member] = replace(reply, alerts=reply.alerts + 1, alerted_at=step.now)
        alert = Alert.HOLDING_FOR_OVERDUE
        step.record(Escalated(call=call.number, unit=assignment.unit, member=member, alert=alert))
        step.reached(step.now + rule.overdue_every, _REPLIES)
