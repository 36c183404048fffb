"""A call and the apparatus assigned to it. Stored as JSON, so a new field needs a default."""

from dataclasses import dataclass, field
from datetime import datetime

from core.command.state import Incident
from core.pages.page import Reading
from core.procedure.natures import Place
from core.response.decision import Decision, Reason, Verdict


@dataclass(frozen=True)
class Order:
    verdict: Verdict
    by: int
    reason: str = ""


@dataclass(frozen=True)
class Slot:
    """One place of a call's assignment, and where it comes in the order."""

    rank: int
    place: Place


@dataclass
class Assignment:
    unit: str
    slot: Slot
    assigned_at: datetime
    decision: Decision = field(default_factory=lambda: Decision(Verdict.HOLD, Reason.NEXT_OUT))
    announced: Decision | None = None
    """The decision as last logged and made known."""
    order: Order | None = None
    duty_crew: bool = False
    """Goes at once with those on duty."""
    from_district: bool = False
    named: tuple[int, ...] = ()
    """Asked for with `crew` while it held, or the member who took it out; seated first."""
    passed_over: tuple[int, ...] = ()
    """Taken off with `crew`, so not seated here again."""
    open_seats: int = 0
    """Left by members who dropped out."""
    moved_on: tuple[int, ...] = ()
    """Rode, and have since answered a newer page."""
    newest_call: int = 0
    """The newest call at the time of the GO. A reply to a later one means the crew is back."""
    go_at: datetime | None = None
    enroute_at: datetime | None = None
    onscene_at: datetime | None = None
    cleared_at: datetime | None = None
    reminded: set[str] = field(default_factory=set)

    @property
    def holding(self) -> bool:
        return self.decision.verdict is Verdict.HOLD

    @property
    def cancelled(self) -> bool:
        return self.decision.verdict is Verdict.CANCEL

    @property
    def out(self) -> bool:
        """Has its GO and is not yet clear."""
        return self.decision.verdict is Verdict.GO and self.cleared_at is None

    @property
    def active(self) -> bool:
        return self.cleared_at is None and self.decision.verdict is not Verdict.CANCEL

    @property
    def seated(self) -> tuple[int, ...]:
        return self.decision.crew if self.out else ()

    @property
    def rode(self) -> tuple[int, ...]:
        return self.decision.crew + self.moved_on


@dataclass
class Call:
    number: int
    opened_at: datetime
    """The initial dispatch, from which the clocks run."""
    paged_at: datetime
    active_at: datetime
    """When it was last heard of."""
    reading: Reading
    alarm: str
    full_alarm: str = ""
    """The alarm that a deployment reduced."""
    reduced_by: str = ""
    """That deployment's type."""
    assignments: list[Assignment] = field(default_factory=list)
    vacancies: list[Slot] = field(default_factory=list)
    waiting_again_at: datetime | None = None
    """When a new assignment gave it a new first-out. Escalation then counts from here."""
    queued_for: str = ""
    """The deployment type whose units alone take this call."""
    frontloaded: bool = False
    large: bool = False
    answered: set[int] = field(default_factory=set)
    """Not to be paged again. Never shown, and emptied when the call closes."""
    reminded: set[str] = field(default_factory=set)
    duty_crew: tuple[int, ...] = ()
    """Those on duty, as last logged."""
    on_scene: list[int] = field(default_factory=list)
    """Members who reached the scene without an apparatus."""
    incident: Incident = field(default_factory=Incident)
    closed_at: datetime | None = None

    @property
    def nature(self) -> str:
        return self.reading.nature

    @property
    def key(self) -> str:
        """Names its deadline."""
        return f"call:{self.number}"

    @property
    def units(self) -> list[str]:
        return list(dict.fromkeys(each.unit for each in self.assignments if not each.cancelled))

    @property
    def active(self) -> list[Assignment]:
        return [each for each in self.assignments if each.active]

    @property
    def first_out(self) -> Assignment | None:
        return next((each for each in self.assignments if not each.cancelled), None)

    @property
    def next_out(self) -> Assignment | None:
        """The first apparatus that is still holding."""
        return next((each for each in self.assignments if each.holding), None)

    @property
    def waiting(self) -> bool:
        """The first-out apparatus holds, or none could be found."""
        first = self.first_out
        return first.holding if first else bool(self.vacancies)

    def assignment(self, unit: str) -> Assignment | None:
        """The unit's latest assignment to this call."""
        found = [each for each in self.assignments if each.unit == unit]
        return max(found, key=lambda each: (each.active, each.assigned_at), default=None)
