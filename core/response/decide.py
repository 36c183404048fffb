"""Every apparatus's decision, as a pure function of the procedure, the situation and the time."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import datetime

from core.procedure.natures import Traffic
from core.procedure.schema import Procedure
from core.response import plan
from core.response.call import Assignment, Call
from core.response.decision import Decision, Reason, Verdict
from core.response.muster import Muster, Responder, muster, responders
from core.response.rules import Case, judge
from core.response.seating import probationers_needed, take_seats
from core.situation import Situation


@dataclass(frozen=True)
class Ruling:
    decisions: dict[str, Decision]
    """For each unit that is holding or out."""
    muster: Muster
    """Who is left unseated."""
    next_change: datetime | None
    """The next moment at which a decision could change with no new input."""


def decide(procedure: Procedure, situation: Situation, now: datetime) -> Ruling:
    return _Draw(procedure, situation, now).run()


class _Draw:
    """Apparatus draw from one pool: first-out before later, emergency first, older call first."""

    def __init__(self, procedure: Procedure, situation: Situation, now: datetime) -> None:
        self.procedure, self.situation, self.now = procedure, situation, now
        self.muster = muster(procedure, situation, now)
        self.queue = list(situation.assignments())
        self.decisions = {each.unit: each.decision for _, each in self.queue}
        self.traffic = {each.unit: plan.traffic(procedure, c, each) for c, each in self.queue}
        self.queue.sort(key=self._turn)

    def run(self) -> Ruling:
        for call, assignment in self.queue:
            if assignment.out and self._draws_from_pool(assignment):
                self._fill_empty_seats(call, assignment)
        # A GO takes people that a hold was judged with, so the holds are judged again.
        while self._judge_holding():
            pass
        self._seat_own_crews()
        for unit, decision in self.decisions.items():
            if decision.traffic is not self.traffic[unit]:
                self.decisions[unit] = replace(decision, traffic=self.traffic[unit])
        return Ruling(self.decisions, self.muster, self._next_change())

    def _turn(self, pair: tuple[Call, Assignment]) -> tuple[bool, bool, int]:
        call, each = pair
        return each is not call.first_out, self.traffic[each.unit] is Traffic.NORMAL, call.number

    def _draws_from_pool(self, assignment: Assignment) -> bool:
        return plan.is_volunteer(self.procedure, assignment.unit) and not assignment.from_district

    def _holds(self, assignment: Assignment) -> bool:
        return assignment.holding and self.decisions[assignment.unit].verdict is Verdict.HOLD

    def _judge_holding(self) -> bool:
        """Judge each holding apparatus in turn. True if one left with people from the pool."""
        for call, assignment in self.queue:
            if not self._holds(assignment):
                continue
            case = self._case(call, assignment)
            decision = self.decisions[assignment.unit] = judge(case)
            if decision.verdict is Verdict.GO and plan.is_volunteer(
                self.procedure, assignment.unit
            ):
                self._seat(assignment, self._first_crew(case, decision))
                return True
        return False

    def _case(self, call: Call, assignment: Assignment) -> Case:
        earlier_holds = any(
            self._holds(each) for each in call.assignments if each.slot.rank < assignment.slot.rank
        )
        people = self.muster
        if assignment.from_district and (crew := self.situation.in_district.get(assignment.unit)):
            people = Muster(self._people(crew.members), [])
        emt_has_gone = assignment is not call.first_out and not earlier_holds and self._emt_on(call)
        return Case(self.procedure, call, assignment, people, self.now, earlier_holds, emt_has_gone)

    def _emt_on(self, call: Call) -> bool:
        if not plan.is_ems(self.procedure, call):
            return False
        rode = (
            member
            for each in call.assignments
            for member in (self.decisions[each.unit].crew if each.active else each.rode)
        )
        return any(each.emt for each in self._people(rode))

    def _first_crew(self, case: Case, decision: Decision) -> list[Responder]:
        ems, waiting = plan.is_ems(self.procedure, case.call), case.muster.at_station
        crew = take_seats(self.procedure, case.assignment, ems, waiting)
        if ems and case.first_out and decision.reason is not Reason.DUTY_CREW:
            crew += probationers_needed(self.procedure, crew, waiting)
        invited = [
            each
            for each in waiting
            if each.id in case.assignment.named and not each.trained and each not in crew
        ]
        room = self.procedure.crew.probationers - sum(not each.trained for each in crew)
        return crew + invited[:room] if crew else []

    def _fill_empty_seats(self, call: Call, assignment: Assignment) -> None:
        """Before it leaves, a unit takes late arrivals for a short while, the next to arrive if it
        was ordered out empty, and a replacement for anyone who dropped out."""
        if assignment.enroute_at or not self.muster.at_station:
            return
        assert assignment.go_at is not None
        late = self.now < assignment.go_at + self.procedure.crew.late_seating
        most = None if late or not assignment.rode else assignment.open_seats
        if most == 0:
            return
        ems, waiting = plan.is_ems(self.procedure, call), self.muster.at_station
        aboard = self._people(assignment.decision.crew)
        joining = take_seats(self.procedure, assignment, ems, waiting, aboard, most)
        if ems and assignment.open_seats and assignment is call.first_out:
            joining += probationers_needed(self.procedure, aboard + joining, waiting)
        self._seat(assignment, joining)

    def _seat_own_crews(self) -> None:
        """Whoever is on duty on a staffed unit, or was called back for it, is aboard."""
        staffed = {
            each.unit: each
            for _, each in self.queue
            if not plan.is_volunteer(self.procedure, each.unit) and not self._holds(each)
        }
        if not staffed:
            return
        seated = {member for each in self.decisions.values() for member in each.crew}
        for member, unit in own_units(self.procedure, self.situation, self.now).items():
            assignment = staffed.get(unit)
            if assignment and member not in seated:
                if member not in assignment.passed_over + assignment.moved_on:
                    self._seat(assignment, self._people([member]))

    def _seat(self, assignment: Assignment, joining: list[Responder]) -> None:
        if joining:
            decision, ids = self.decisions[assignment.unit], tuple(each.id for each in joining)
            self.decisions[assignment.unit] = replace(decision, crew=decision.crew + ids)
            self.muster = self.muster.without(ids)

    def _people(self, ids: Iterable[int]) -> list[Responder]:
        return responders(self.procedure, (self.situation.members[n] for n in ids), self.now)

    def _next_change(self) -> datetime | None:
        holds = [each for each in self.decisions.values() if each.verdict is Verdict.HOLD]
        moments = [each.until for each in holds if each.until]
        if holds and self.muster.expected:
            due = self.muster.expected[0].expected_at
            moments.append(due + self.procedure.replies.overdue_after)
        return min(moments, default=None)


def own_units(procedure: Procedure, situation: Situation, now: datetime) -> dict[int, str]:
    """The members who belong to a staffed unit rather than to the pool, each with that unit."""
    units = {
        member: shift.unit
        for member, shift in situation.on_duty(now).items()
        if not plan.is_volunteer(procedure, shift.unit)
    }
    for unit, crew in situation.called_back.items():
        units.update(dict.fromkeys(crew.members, unit))
    return units
