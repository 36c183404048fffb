"""GO or HOLD for one apparatus. Each rule is a function, and the first that answers decides."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta

from core.procedure.schema import Procedure
from core.response import plan
from core.response.call import Assignment, Call
from core.response.decision import Decision, Need, Reason, Verdict
from core.response.minimums import EMT, LICENSED, TRAINED, ems_lacks, lacks, skill_lacks
from core.response.muster import Muster, Responder

_NAMED_IN_A_HOLD = 3


@dataclass
class Case:
    """The facts about one holding apparatus."""

    procedure: Procedure
    call: Call
    assignment: Assignment
    muster: Muster
    now: datetime
    earlier_holds: bool
    emt_has_gone: bool

    @property
    def first_out(self) -> bool:
        return self.assignment is self.call.first_out

    @property
    def wanted(self) -> int:
        procedure = self.procedure
        return plan.wanted(procedure, self.call) if self.first_out else procedure.crew.minimum

    def after(self, elapsed: timedelta) -> datetime:
        return self.call.opened_at + elapsed


CrewRule = Callable[[Case], Decision | None]


def follow_orders(case: Case) -> Decision | None:
    """An officer's `go` or `hold` outranks every rule."""
    order = case.assignment.order
    return Decision(order.verdict, Reason.ORDERED) if order else None


def go_with_own_crew(case: Case) -> Decision | None:
    """A unit that is already staffed waits for nobody."""
    return None if plan.is_volunteer(case.procedure, case.assignment.unit) else _go(Reason.READY)


def wait_in_line(case: Case) -> Decision | None:
    """Apparatus leave in the order of the assignment."""
    return _hold(Reason.NEXT_OUT) if case.earlier_holds else None


def wait_for_minimum(case: Case) -> Decision | None:
    """Never go with fewer trained staff than the minimum, or without a skill the unit needs."""
    missing = lacks(case.procedure, case.muster.at_station, ems=False, unit=case.assignment.unit)
    return _hold(Reason.SHORT_CREW, missing=missing) if missing else None


def wait_for_officer(case: Case) -> Decision | None:
    """Hold while an officer is on the way in, or while one may still call."""
    rule, muster = case.procedure.officer_wait, case.muster
    if rule is None or muster.has_officer:
        return None
    limit = case.after(rule.limit)
    coming = [
        officer
        for officer in muster.inbound_officers
        if (rule.overdue_holds or not officer.overdue)
        and (rule.late_callers_hold or officer.said_at < limit)
    ]
    if coming:
        return _hold(Reason.OFFICER_RESPONDING, waiting_for=coming)
    exempt = not rule.duty_crews_wait and len(muster.duty_crew) >= case.procedure.crew.minimum
    return _hold(Reason.OFFICER_WAIT, until=limit) if case.now < limit and not exempt else None


def fill_crew(case: Case) -> Decision | None:
    """Short of the number wanted, give people time to answer, then wait for those who did."""
    rule, wanted = case.procedure.crew, case.wanted
    short = wanted - len(case.muster.trained)
    limit = case.after(rule.fill_limits.get(wanted, rule.answer_time))
    if short <= 0 or case.now >= limit:
        return None
    missing = (Need(TRAINED, short),)
    if coming := [each for each in case.muster.expected if each.trained]:
        return _hold(Reason.FILLING_CREW, until=limit, waiting_for=coming, missing=missing)
    answers_by = min(limit, case.after(rule.answer_time))
    if case.now < answers_by:
        return _hold(Reason.FILLING_CREW, until=answers_by, missing=missing)
    return None


def go_as_staffed(case: Case) -> Decision:
    """With nothing left to wait for, go, and say what the crew is without."""
    if case.procedure.officer_wait and not case.muster.has_officer:
        return _go(Reason.WITHOUT_OFFICER)
    return _go(Reason.SHORT_HANDED if len(case.muster.trained) < case.wanted else Reason.READY)


def wait_for_skills(case: Case) -> Decision | None:
    """An EMS crew, too, needs whoever the unit cannot leave without."""
    people, unit = case.muster.at_station, case.assignment.unit
    if not skill_lacks(case.procedure, people, unit):
        return None
    return _hold(Reason.SHORT_CREW, missing=lacks(case.procedure, people, ems=True, unit=unit))


def supplement(case: Case) -> Decision | None:
    """A later EMS unit goes with fewer trained, licensed members; an EMT, if none has gone yet."""
    if case.first_out:
        return None
    licensed = [each for each in case.muster.trained if each.licensed]
    emts = int(not case.emt_has_gone and not any(each.emt for each in licensed))
    others = case.procedure.ems.supplement - len(licensed) - emts
    missing = tuple(Need(what, n) for what, n in ((EMT, emts), (LICENSED, others)) if n > 0)
    return _hold(Reason.SHORT_CREW, missing=missing) if missing else _go(Reason.READY)


def go_with_ems_minimum(case: Case) -> Decision | None:
    """Go as soon as the EMS minimum is at the station. Nobody waits for an officer."""
    return None if ems_lacks(case.procedure, case.muster.at_station) else _go(Reason.READY)


def go_with_duty_crew(case: Case) -> Decision | None:
    """A duty crew under the minimum goes at once, and a supplement follows."""
    return _go(Reason.DUTY_CREW) if case.assignment.duty_crew and case.muster.trained else None


def lone_emt(case: Case) -> Decision:
    """One EMT goes alone only once the wait is over and nobody else is coming."""
    rule, muster = case.procedure.ems, case.muster
    missing = ems_lacks(case.procedure, muster.at_station)
    if rule.lone_emt_wait is None or not any(each.emt for each in muster.trained):
        return _hold(Reason.SHORT_CREW, missing=missing)
    if coming := muster.inbound if rule.overdue_holds else muster.expected:
        return _hold(Reason.LONE_EMT, waiting_for=coming, missing=missing)
    limit = case.after(rule.lone_emt_wait)
    if case.now < limit:
        return _hold(Reason.LONE_EMT, until=limit, missing=missing)
    return _go(Reason.LONE_EMT)


_ANY_CALL: tuple[CrewRule, ...] = (follow_orders, go_with_own_crew, wait_in_line)
_NON_EMS = (*_ANY_CALL, wait_for_minimum, wait_for_officer, fill_crew, go_as_staffed)
_EMS = (*_ANY_CALL, wait_for_skills, supplement, go_with_ems_minimum, go_with_duty_crew, lone_emt)


def judge(case: Case) -> Decision:
    rules = _EMS if plan.is_ems(case.procedure, case.call) else _NON_EMS
    return next(decision for rule in rules if (decision := rule(case)))


def _go(reason: Reason) -> Decision:
    return Decision(Verdict.GO, reason)


def _hold(
    reason: Reason,
    until: datetime | None = None,
    waiting_for: Sequence[Responder] = (),
    missing: tuple[Need, ...] = (),
) -> Decision:
    named = tuple(each.id for each in waiting_for[:_NAMED_IN_A_HOLD])
    return Decision(Verdict.HOLD, reason, until=until, waiting_for=named, missing=missing)
