"""The loop that feeds a script to the rules, waking them at their deadlines as the desk does."""

import heapq
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from typing import Protocol

from core.errors import Refused
from core.procedure.schema import Procedure
from core.reports.turnout import Change, Part, Turnout, measure
from core.response import movements
from core.response.call import Assignment, Call
from core.response.decision import Verdict
from core.response.events import Asked, Decided, Question, Replied
from core.roster.member import Member
from core.settle import settle
from core.situation import Situation
from core.step import Step

Act = Callable[[Step], object]


@dataclass(order=True, slots=True)
class Cue:
    """Something that dispatch or a member does. The rules may refuse it, as they would in chat."""

    at: datetime
    order: int
    """Among cues of one moment."""
    act: Act = field(compare=False)


@dataclass(frozen=True)
class Report:
    """A crew reports en route or on scene, so long after its GO."""

    after: timedelta
    on_scene: bool = False
    by: int | None = None
    order: int = 0
    not_before: datetime | None = None


class Script(Protocol):
    """All that happens outside the rules. It ends every call that it means to be counted."""

    def cues(self) -> Iterable[Cue]:
        """In order."""

    def reports(self, call: int, unit: str) -> Iterable[Report]:
        """These follow the GO, so a rule that moves the GO moves them too."""


def play(procedure: Procedure, members: Iterable[Member], script: Script) -> Iterator[Turnout]:
    """Each call, as it closes."""
    return _Play(procedure, members, script).run()


class _Play:
    def __init__(self, procedure: Procedure, members: Iterable[Member], script: Script) -> None:
        self._procedure, self._script = procedure, script
        self._situation = Situation(members={member.id: member for member in members})
        self._due: datetime | None = None
        self._reports: list[Cue] = []
        self._changes: dict[int, list[Change]] = defaultdict(list)
        self._answered: dict[int, set[int]] = defaultdict(set)

    def run(self) -> Iterator[Turnout]:
        for cue in self._script.cues():
            while self._reports or self._due:
                following = min(self._reports[0], cue) if self._reports else cue
                if self._due and self._due <= following.at:
                    yield from self._take(self._due, None)
                elif following is not cue:
                    yield from self._take(following.at, heapq.heappop(self._reports).act)
                else:
                    break
            yield from self._take(cue.at, cue.act)

    def _take(self, now: datetime, act: Act | None) -> list[Turnout]:
        step = Step(self._procedure, self._situation, now)
        with suppress(Refused):
            if act:
                act(step)
        settle(step)
        self._due = min(step.deadlines.values(), default=None)
        for event in step.events:
            if isinstance(event, Decided):
                self._note_decision(step, event)
            elif isinstance(event, Replied) and event.member is not None:
                for number in self._situation.calls:
                    self._answered[number].add(event.member)
            elif isinstance(event, Asked) and event.question is Question.CLOSING:
                step.call(event.call).active_at = now  # The script says when a call is over.
        return [self._measure(call, now) for call in step.closed.values()]

    def _note_decision(self, step: Step, event: Decided) -> None:
        call, unit, decision = step.call(event.call), event.unit or "", event.decision
        self._changes[call.number].append(Change(step.now, unit, decision.verdict, decision.reason))
        went_before = event.previous and event.previous.verdict is Verdict.GO
        assignment = call.assignment(unit) if decision.verdict is Verdict.GO else None
        if assignment and not went_before:
            for report in self._script.reports(call.number, unit):
                heapq.heappush(self._reports, _cue(report, call, assignment, step.now))

    def _measure(self, call: Call, now: datetime) -> Turnout:
        changes = self._changes.pop(call.number, [])
        parts = map(Part, self._answered.pop(call.number, ()))
        return measure(self._procedure, self._situation.members, call, changes, parts, now)


def _cue(report: Report, call: Call, assignment: Assignment, now: datetime) -> Cue:
    go_at, unit = assignment.go_at or now, assignment.unit

    def act(step: Step) -> None:
        if assignment.out and (assignment.go_at, assignment.unit) == (go_at, unit):
            if report.on_scene:
                assignment.onscene_at = step.now
            else:
                sender = step.member(report.by) if report.by else None
                movements.enroute(step, call, assignment, sender)

    return Cue(max(go_at + report.after, report.not_before or now, now), report.order, act)
