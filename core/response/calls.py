"""Opening a call, and changing what it is."""

from dataclasses import replace
from datetime import datetime

from core.deployment.callback import callback_units
from core.deployment.modifying import modify_new_call
from core.pages.page import Reading
from core.pages.sameness import same_address
from core.response import plan
from core.response.assigning import assign
from core.response.call import Call
from core.response.duty import assign_by_shift, muster_duty_crew
from core.response.events import Asked, CallOpened, CallUpdated, Question
from core.response.reply import Reply, Whereabouts
from core.step import Step


def open_call(
    step: Step, reading: Reading, dispatched_at: datetime | None = None, by: int | None = None
) -> Call:
    situation, now = step.situation, step.now
    situation.last_call += 1
    alarm = plan.alarm_for(step.procedure, reading)
    call = Call(situation.last_call, min(dispatched_at or now, now), now, now, reading, alarm)
    modify_new_call(step, call)
    _forget_old_replies(step)
    situation.calls[call.number] = call
    step.record(
        CallOpened(
            call=call.number,
            by=by,
            nature=call.nature,
            alarm=call.alarm,
            conditions=reading.conditions,
            text=reading.text,
        )
    )
    muster_duty_crew(step)
    assign_by_shift(step, call)
    _ask_for_needed_units(step, call)
    return call


def amend_call(step: Step, call: Call, reading: Reading, news: str, by: int | None = None) -> None:
    """Take a later reading of a call. Its clocks keep running."""
    procedure, alarm = step.procedure, call.alarm
    before, after = plan.alarm_for(procedure, call.reading), plan.alarm_for(procedure, reading)
    if after != before:
        sizes = list(procedure.alarms)
        upgraded = (call.full_alarm or alarm) != before and alarm in sizes
        alarm = max(alarm, after, key=sizes.index) if upgraded else after
    _reclassify(step, call, reading, alarm, news, by)


def set_nature(step: Step, call: Call, nature: str, by: int) -> None:
    label = step.procedure.nature_label(nature)
    reading = replace(call.reading, nature=nature, label=label, assumed=False, alarm="")
    _reclassify(step, call, reading, step.procedure.natures[nature].alarm, "", by)


def set_alarm(step: Step, call: Call, alarm: str, by: int | None) -> None:
    _reclassify(step, call, call.reading, alarm, "", by, dequeue=True)


def _reclassify(
    step: Step,
    call: Call,
    reading: Reading,
    alarm: str,
    news: str,
    by: int | None,
    dequeue: bool = False,
) -> None:
    procedure = step.procedure
    was, places = (call.nature, call.alarm), plan.places(procedure, call)
    was_ems, was_waiting = plan.is_ems(procedure, call), call.waiting
    moved = call.reading.address != reading.address and not same_address(call.reading, reading)
    old_address = call.reading.address if moved else ""
    call.reading, call.alarm = reading, alarm
    if dequeue or was[0] != call.nature:
        call.queued_for = ""
    if was[1] != call.alarm:
        call.full_alarm = call.reduced_by = ""
    # Who may respond alone depends on the nature, even where the places are the same.
    rechoose = was[0] != call.nature and bool(procedure.limited)
    reassign = rechoose or plan.places(procedure, call) != places
    reclassified = reassign or was != (call.nature, call.alarm)
    step.record(
        CallUpdated(
            call=call.number,
            by=by,
            nature=call.nature,
            alarm=call.alarm,
            conditions=reading.conditions,
            news=news,
            old_address=old_address,
            reclassified=reclassified,
        )
    )
    if not reassign:
        return
    call.reminded.discard("shortfall")
    if was_ems or any(each.go_at for each in call.assignments):
        assign(step, call, plan.places(procedure, call))
    else:
        assign_by_shift(step, call)
    if call.waiting and not was_waiting:
        call.waiting_again_at, call.reminded = step.now, set()
    _ask_for_needed_units(step, call)


def _forget_old_replies(step: Step) -> None:
    """A new page asks again, so a reply from long before it no longer counts."""
    rule, replies = step.procedure.replies, step.situation.replies
    seated, calling_back = step.situation.seated(), bool(callback_units(step))

    def is_old(reply: Reply) -> bool:
        if reply.where is Whereabouts.EXCUSED:
            return True
        if reply.by_duty or reply.where is Whereabouts.DIRECT:
            return False
        if calling_back:
            overdue = step.now >= reply.expected_at + rule.overdue_after
            if reply.where is Whereabouts.AT_STATION or not overdue:
                return False
        return step.now - reply.at > rule.forget_after

    for member, reply in list(replies.items()):
        if member not in seated and is_old(reply):
            del replies[member]
        elif reply.released:
            replies[member] = replace(reply, released=False)


def _ask_for_needed_units(step: Step, call: Call) -> None:
    """People forget to report clear, so ask the crew of each unit that this call would take."""
    slots = [*call.vacancies, *(each.slot for each in call.active)]
    needed = {name for slot in slots for name in slot.place.any}
    for other, assignment in step.situation.assignments():
        mark = f"needed-by:{call.number}"
        if other is not call and assignment.out and assignment.unit in needed:
            if mark not in assignment.reminded:
                assignment.reminded.add(mark)
                step.record(
                    Asked(call=other.number, unit=assignment.unit, question=Question.NEEDED)
                )
