"""A member's reply: coming, here, direct, or not coming after all."""

from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from enum import Enum, auto

from core.deployment.callback import callback_units, furthest_callback, leave_callback_crew
from core.errors import Refused
from core.procedure.resources import Role
from core.response.call import Assignment, Call
from core.response.closing import close_if_all_clear, release
from core.response.decide import own_units
from core.response.events import MovedOn, Replied, Withdrew
from core.response.muster import responders
from core.response.reply import Reply, Whereabouts
from core.roster.member import Member
from core.step import Step

NO_OPEN_CALL = "There is no open call."


class Outcome(Enum):
    COUNTED = auto()
    UNCHANGED = auto()
    """Already seated or at the station."""
    TOO_FAR = auto()
    PROBATIONER = auto()
    """A probationer with no EMT license does not mark responding."""
    NOT_DIRECT = auto()
    """May not go to the scene, and counts as inbound."""
    NEEDS_REASON = auto()
    """A company officer gave no reason to go direct, and counts as inbound."""


@dataclass(frozen=True)
class Word:
    """Whose reply it is, when it was said, and who entered it if it was heard on the radio."""

    member: Member
    said_at: datetime
    by: int | None = None
    call: int | None = None
    """The call that it names, as a button does."""


def respond(step: Step, word: Word, minutes: int | None = None) -> Outcome:
    member, rule = word.member, step.procedure.replies
    _note_answer(step, word)
    (responder,) = responders(step.procedure, [member], step.now)
    if not responder.trained and not responder.emt:
        return Outcome.PROBATIONER
    if _keeps_seat(step, word):
        return Outcome.UNCHANGED
    earlier = step.situation.replies.get(member.id)
    if minutes is None and earlier and earlier.where is Whereabouts.AT_STATION:
        step.situation.replies[member.id] = replace(earlier, at=word.said_at)
        return Outcome.UNCHANGED
    if minutes is not None and timedelta(minutes=minutes) > furthest(step):
        _take_back(step, word)
        return Outcome.TOO_FAR
    minutes = member.minutes if minutes is None else minutes
    due = word.said_at + (rule.travel if minutes is None else timedelta(minutes=minutes))
    inbound = earlier and earlier.where is Whereabouts.INBOUND
    first_at = (earlier.first_at or earlier.at) if earlier and inbound else None
    _set(step, word, Reply(Whereabouts.INBOUND, word.said_at, due, first_at))
    return Outcome.COUNTED


def arrive(step: Step, word: Word) -> Outcome:
    member = word.member
    _note_answer(step, word)
    if _keeps_seat(step, word):
        return Outcome.UNCHANGED
    leave_district(step, member.id)
    earlier = step.situation.replies.get(member.id)
    if earlier and earlier.where is Whereabouts.AT_STATION:
        step.situation.replies[member.id] = replace(earlier, at=word.said_at, by_duty=False)
        return Outcome.UNCHANGED
    _set(step, word, Reply(Whereabouts.AT_STATION, word.said_at, step.now))
    return Outcome.COUNTED


def go_direct(step: Step, word: Word, call: Call, reason: str = "") -> Outcome:
    """Senior officers may go to the scene, and company officers who give a reason."""
    role = step.rank(word.member).role
    if role is Role.SENIOR_OFFICER or (role is Role.COMPANY_OFFICER and reason):
        _note_answer(step, word)
        if _keeps_seat(step, word):
            seat = step.situation.seat(word.member.id)
            if not seat or seat[1].enroute_at:
                return Outcome.UNCHANGED
            _drop_out(step, word, *seat)
        reply = Reply(Whereabouts.DIRECT, word.said_at, word.said_at, call=call.number)
        _set(step, word, reply, reason)
        return Outcome.COUNTED
    if respond(step, word) is Outcome.PROBATIONER:
        return Outcome.PROBATIONER
    return Outcome.NEEDS_REASON if role is Role.COMPANY_OFFICER else Outcome.NOT_DIRECT


def withdraw(step: Step, word: Word) -> Outcome:
    """Nobody marks "unavailable", so a `no` leaves no record unless it takes something back."""
    member = word.member
    if leave_callback_crew(step, member.id):
        return Outcome.COUNTED
    _note_answer(step, word)
    if seat := step.situation.seat(member.id):
        call, assignment = seat
        about_another = word.call not in (None, call.number)
        if (
            assignment.enroute_at
            or about_another
            or answers_newer_page(step, assignment, word.call)
        ):
            return Outcome.UNCHANGED
        _drop_out(step, word, call, assignment)
        _excuse(step, word)
        return Outcome.COUNTED
    return Outcome.COUNTED if _take_back(step, word) else Outcome.UNCHANGED


def furthest(step: Step) -> timedelta:
    return max(step.procedure.replies.furthest, furthest_callback(step))


def leave_district(step: Step, member: int) -> None:
    """A crew stays with its unit, so one of them at the station means that all are back."""
    for unit, crew in list(step.situation.in_district.items()):
        if member in crew.members:
            del step.situation.in_district[unit]
            for each in set(crew.members) - step.situation.seated():
                step.situation.replies.pop(each, None)


def unseat(assignment: Assignment, member: int) -> None:
    crew = tuple(each for each in assignment.decision.crew if each != member)
    assignment.decision = replace(assignment.decision, crew=crew)


def _note_answer(step: Step, word: Word) -> None:
    calls = step.situation.calls.values()
    if not calls and not callback_units(step):
        raise Refused(NO_OPEN_CALL)
    if step.is_dispatcher(word.member):
        raise Refused(f"{word.member.name} is a dispatcher, and does not ride.")
    for call in calls:
        call.answered.add(word.member.id)
        if call.next_out:
            call.active_at = step.now


def _keeps_seat(step: Step, word: Word) -> bool:
    """Someone seated on an older call who answers a newer page must be back, and is unseated."""
    if word.member.id in own_units(step.procedure, step.situation, step.now):
        return True
    seat = step.situation.seat(word.member.id)
    if seat and answers_newer_page(step, seat[1], word.call):
        move_on(step, word.member, *seat)
        return False
    return seat is not None


def move_on(step: Step, member: Member, call: Call, assignment: Assignment) -> None:
    """Unseat somebody who is plainly back. The unit is free once its whole crew is."""
    unseat(assignment, member.id)
    assignment.moved_on += (member.id,)
    step.situation.replies.pop(member.id, None)
    step.record(MovedOn(call=call.number, unit=assignment.unit, member=member.id))
    if not assignment.decision.crew:
        release(step, call, assignment, member.id)
        close_if_all_clear(step, call)


def answers_newer_page(step: Step, assignment: Assignment, named: int | None) -> bool:
    """Whether a seated member's reply is about a later call than the one they are seated on.

    A crew that has only just had its GO, and has not left, is not back from anywhere.
    """
    assert assignment.go_at is not None
    if max([named] if named else step.situation.calls) <= assignment.newest_call:
        return False
    just_told = step.now - assignment.go_at < step.procedure.escalation.ask_enroute
    return assignment.enroute_at is not None or not just_told


def _set(step: Step, word: Word, reply: Reply, reason: str = "") -> None:
    step.situation.replies[word.member.id] = reply
    step.record(
        Replied(
            call=reply.call,
            member=word.member.id,
            by=word.by,
            where=reply.where,
            expected_at=reply.expected_at,
            reason=reason,
        )
    )


def _take_back(step: Step, word: Word) -> bool:
    earlier = step.situation.replies.get(word.member.id)
    if earlier is None or earlier.where is Whereabouts.EXCUSED:
        return False
    _excuse(step, word)
    step.record(Withdrew(member=word.member.id, by=word.by))
    return True


def _excuse(step: Step, word: Word) -> None:
    """Forget a reply. One on duty would count again at once, so is marked as off this call."""
    earlier = step.situation.replies.pop(word.member.id, None)
    if (earlier and earlier.by_duty) or word.member.id in step.situation.on_duty(step.now):
        step.situation.replies[word.member.id] = Reply(Whereabouts.EXCUSED, step.now, step.now)


def _drop_out(step: Step, word: Word, call: Call, assignment: Assignment) -> None:
    member = word.member
    unseat(assignment, member.id)
    if step.rank(member).role is not Role.PROBATIONER or assignment is call.first_out:
        assignment.open_seats += 1
    if member.id in own_units(step.procedure, step.situation, step.now):
        assignment.passed_over += (member.id,)
    step.record(Withdrew(call=call.number, unit=assignment.unit, member=member.id, by=word.by))
