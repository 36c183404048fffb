"""How one call turned out: what went, when, with whom, and what held it. Real or replayed."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from enum import StrEnum

from core.procedure.goal import Stage
from core.procedure.natures import UNKNOWN
from core.procedure.schema import Procedure
from core.reports.history import CallHistory
from core.response import plan
from core.response.call import Assignment, Call
from core.response.decision import Reason, Verdict
from core.response.events import Decided, OnScene, Replied, Withdrew
from core.response.muster import responders
from core.response.reply import Whereabouts
from core.roster.member import Member

LATE_PAGE = "late-page"
NO_APPARATUS = "no-apparatus"
"""Two causes of delay that are no rule's hold."""


class Ending(StrEnum):
    WENT = "went"
    NO_CREW = "no-crew"
    CALLED_OFF = "called-off"
    """Closed before a crew could be expected, or while an officer held it."""
    WAITING = "waiting"


@dataclass(frozen=True, slots=True)
class Change:
    """One decision, as far as the figures need it."""

    at: datetime
    unit: str
    verdict: str
    reason: str


@dataclass(frozen=True, slots=True)
class Run:
    """One apparatus on one call."""

    unit: str
    dispatched_at: datetime
    go_at: datetime | None
    enroute_at: datetime | None
    onscene_at: datetime | None
    cleared_at: datetime | None
    verdict: Verdict
    reason: Reason
    crew: tuple[int, ...]
    staff: int
    """Everyone aboard. For a career unit, at least its head count."""
    trained: int
    officers: int
    emts: int

    def reached(self, stage: Stage) -> datetime | None:
        return {"go": self.go_at, "enroute": self.enroute_at, "onscene": self.onscene_at}[stage]


@dataclass(frozen=True, slots=True)
class Part:
    """One member's part in a call, apart from riding."""

    member: int
    direct: bool = False
    withdrew: bool = False
    onscene_at: datetime | None = None
    """When they reached the scene without an apparatus."""


@dataclass(frozen=True, slots=True)
class Turnout:
    number: int
    incident: str
    """The dispatch center's number."""
    opened_at: datetime
    known_until: datetime
    """When it closed, or the present if it is still open."""
    nature: str
    unknown_nature: bool
    alarm: str
    ems: bool
    ending: Ending
    runs: tuple[Run, ...]
    held: dict[str, timedelta]
    """The time from the dispatch to the first GO, by cause."""
    parts: tuple[Part, ...]
    """Those who answered."""

    @property
    def first(self) -> Run | None:
        """The first apparatus to get its GO; of two at one moment, one that kept it."""
        went = [(run.go_at, run.verdict is Verdict.CANCEL, n) for n, run in enumerate(self.runs)]
        first = min((each for each in went if each[0]), default=None)
        return self.runs[first[2]] if first else None

    @property
    def to_go(self) -> timedelta | None:
        return self.time_to("go")

    @property
    def without_officer(self) -> bool:
        """The first apparatus went to other than an EMS call with no officer in its crew."""
        first = self.first
        return bool(first and first.crew and not first.officers and not self.ems)

    def time_to(self, stage: Stage) -> timedelta | None:
        moments = [moment for run in self.runs if (moment := run.reached(stage))]
        return min(moments) - self.opened_at if moments else None


def turnout_of(procedure: Procedure, history: CallHistory, now: datetime) -> Turnout:
    changes = [
        Change(entry.at, entry.unit or "", decision["verdict"], decision["reason"])
        for entry in history.entries
        if entry.kind == Decided.kind and (decision := entry.details["decision"])
    ]
    return measure(procedure, history.members, history.call, changes, _parts(history), now)


def measure(
    procedure: Procedure,
    members: Mapping[int, Member],
    call: Call,
    changes: Sequence[Change],
    parts: Iterable[Part],
    now: datetime,
) -> Turnout:
    parts, end = tuple(parts), call.closed_at or now
    go_at = min((each.go_at for each in call.assignments if each.go_at), default=None)
    # Without a limit, one unanswered call left open for hours would outweigh a year of holds.
    gave_up = min(end, call.paged_at + procedure.escalation.mutual_aid)
    held: dict[str, timedelta] = {}
    for cause, span in _waits(call, changes, go_at or gave_up):
        if span > timedelta(0):
            held[cause] = held.get(cause, timedelta(0)) + span
    return Turnout(
        call.number,
        call.reading.number,
        call.opened_at,
        end,
        call.nature,
        call.nature == UNKNOWN or call.nature not in procedure.natures,
        call.alarm,
        plan.is_ems(procedure, call),
        Ending.WENT if go_at else _without_go(procedure, call, changes, bool(parts), end),
        tuple(_run(procedure, members, call, each, changes) for each in call.assignments),
        held,
        parts,
    )


def _without_go(
    procedure: Procedure, call: Call, changes: Sequence[Change], answered: bool, end: datetime
) -> Ending:
    rule = procedure.escalation
    holds = [each.reason for each in changes if _is_cause(each)]
    by_order = holds[-1:] == [Reason.ORDERED] or call.queued_for
    patience = rule.mutual_aid if answered or not call.closed_at else rule.repage
    if end - call.paged_at >= patience and not by_order:
        return Ending.NO_CREW
    return Ending.CALLED_OFF if call.closed_at else Ending.WAITING


def _is_cause(change: Change) -> bool:
    return change.verdict == Verdict.HOLD and change.reason != Reason.NEXT_OUT


def _waits(
    call: Call, changes: Sequence[Change], until: datetime
) -> Iterator[tuple[str, timedelta]]:
    """Each stretch before `until`, with what held the apparatus at the head of the line."""
    yield LATE_PAGE, call.paged_at - call.opened_at
    line = [each.unit for each in call.assignments]
    holds: dict[str, str] = {}
    since, cause = call.paged_at, NO_APPARATUS
    for change in changes:
        if change.at >= until:
            break
        yield cause, change.at - since
        if _is_cause(change):
            holds[change.unit] = change.reason
        elif change.verdict == Verdict.GO:  # An order took it back, or this would be the end.
            holds[change.unit] = Reason.ORDERED
        else:
            holds.pop(change.unit, None)
        first = next((unit for unit in (*line, *holds) if unit in holds), None)
        since, cause = change.at, str(holds[first]) if first else NO_APPARATUS
    yield cause, until - since


def _run(
    procedure: Procedure,
    members: Mapping[int, Member],
    call: Call,
    assignment: Assignment,
    changes: Sequence[Change],
) -> Run:
    unit, crew = assignment.unit, tuple(dict.fromkeys(assignment.rode))
    aboard = responders(procedure, (members[each] for each in crew), call.opened_at) if crew else []
    went = assignment.enroute_at or (assignment.go_at and not assignment.cancelled)
    standing = (procedure.unit(unit).crew or 0) if went else 0
    standing = 0 if plan.is_volunteer(procedure, unit) else standing
    cancellations = (
        each.at
        for each in changes
        if each.unit == unit and each.verdict == Verdict.CANCEL
        if assignment.cancelled and each.at >= assignment.assigned_at
    )
    return Run(
        unit,
        call.opened_at if assignment.assigned_at == call.paged_at else assignment.assigned_at,
        assignment.go_at,
        assignment.enroute_at,
        assignment.onscene_at,
        assignment.cleared_at or next(cancellations, None),
        assignment.decision.verdict,
        assignment.decision.reason,
        crew,
        max(len(crew), standing),
        max(sum(each.trained for each in aboard), standing),
        sum(each.officer for each in aboard),
        sum(each.emt for each in aboard),
    )


def _parts(history: CallHistory) -> Iterable[Part]:
    parts: dict[int, Part] = {}
    for entry in history.entries:
        if (member := entry.member) is None:
            continue
        if entry.kind == Replied.kind:
            parts[member] = Part(member, direct=entry.details["where"] == Whereabouts.DIRECT)
        elif entry.kind == OnScene.kind:
            parts[member] = Part(member, direct=True, onscene_at=entry.at)
        elif entry.kind == Withdrew.kind and member in parts and not parts[member].onscene_at:
            parts[member] = Part(member, withdrew=True)
    return parts.values()
