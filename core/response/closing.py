"""Freeing apparatus, and closing calls."""

from core.deployment.callback import callback_units
from core.response.assigning import cancel
from core.response.call import Assignment, Call
from core.response.decision import Reason
from core.response.events import CallClosed, Cleared, Closing
from core.response.reply import Whereabouts
from core.step import Step


def release(step: Step, call: Call, assignment: Assignment, by: int | None) -> None:
    """Free a unit that went, and its crew. Those on duty are at the station again."""
    for member in assignment.seated:
        step.situation.replies.pop(member, None)
    assignment.cleared_at = step.now
    step.record(Cleared(call=call.number, unit=assignment.unit, by=by))


def close_if_all_clear(step: Step, call: Call) -> None:
    if not any(each.out for each in call.assignments):
        close_call(step, call, Closing.CLEAR)


def close_call(step: Step, call: Call, how: Closing, by: int | None = None) -> None:
    situation = step.situation
    for assignment in call.active:
        if assignment.out:
            release(step, call, assignment, by)
        else:
            cancel(step, assignment, Reason.CALL_CLOSED)
    call.closed_at, call.answered = step.now, set()
    step.closed[call.number] = situation.calls.pop(call.number)
    last = not situation.calls and not callback_units(step)
    ended = {n: each for n, each in situation.replies.items() if last or each.call == call.number}
    for member in ended:
        del situation.replies[member]
    responding = tuple(
        member
        for member, reply in ended.items()
        if not reply.by_duty and not reply.released and reply.where is not Whereabouts.EXCUSED
    )
    step.record(CallClosed(call=call.number, by=by, how=how, responding=responding))
