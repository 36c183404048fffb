"""How an incident is being run. Stored with its call, so a new field needs a default.

The worksheet's parts are frozen and replaced whole, so that `undo` can put one back.
"""

from dataclasses import dataclass, field
from datetime import datetime
from enum import StrEnum
from typing import ClassVar

from core.command.patient_counts import Patients


class Strategy(StrEnum):
    OFFENSIVE = "offensive"
    DEFENSIVE = "defensive"


class Mode(StrEnum):
    INVESTIGATIVE = "investigative"
    FAST_ATTACK = "fast-attack"
    COMMAND = "command"


class Benchmark(StrEnum):
    ALL_CLEAR = "all-clear"
    UNDER_CONTROL = "under-control"
    LOSS_STOPPED = "loss-stopped"


class Position(StrEnum):
    """A place on the command team or its staff, or at the head of a section."""

    SUPPORT = "support"
    ADVISOR = "advisor"
    SAFETY = "safety"
    STAGING = "staging"
    OPERATIONS = "operations"
    PLANNING = "planning"
    LOGISTICS = "logistics"
    ADMINISTRATION = "administration"


@dataclass(frozen=True)
class Tenure:
    since: datetime
    member: int | None = None
    unit: str | None = None
    """Holds Command when nobody in chat is known to be aboard."""


@dataclass(frozen=True)
class Post:
    private: ClassVar = ("name",)
    name: str = ""
    tenures: tuple[Tenure, ...] = ()
    offered_to: int | None = None
    ended_at: datetime | None = None


@dataclass(frozen=True)
class Tactics:
    private: ClassVar = ("sizeup",)
    sizeup: str = ""
    strategy: Strategy | None = None
    mode: Mode | None = None
    mode_at: datetime | None = None
    benchmarks: dict[Benchmark, datetime] = field(default_factory=dict)


@dataclass(frozen=True)
class Posting:
    private: ClassVar = ("sector",)
    sector: str
    since: datetime


@dataclass(frozen=True)
class Branch:
    sectors: tuple[str, ...]
    channel: str = ""
    officer: int | None = None


@dataclass(frozen=True)
class Organization:
    private: ClassVar = ("branches",)
    units: dict[str, Posting] = field(default_factory=dict)
    """Kept after a unit clears, for the record."""
    members: dict[int, Posting] = field(default_factory=dict)
    branches: dict[str, Branch] = field(default_factory=dict)
    positions: dict[Position, int] = field(default_factory=dict)


@dataclass(frozen=True)
class Staging:
    private: ClassVar = ("place",)
    place: str = ""
    """The Level II staging area."""
    loading: tuple[str, ...] = ()
    transporting: tuple[str, ...] = ()
    helicopter: bool = False


@dataclass(frozen=True)
class Party:
    """Who owes a roll call one answer: a unit, or a member who came without one."""

    unit: str | None = None
    member: int | None = None
    expected: int | None = None
    counted: int | None = None
    by: int | None = None
    order: int = 0
    """Where its answer comes among the entries."""

    @property
    def silent(self) -> bool:
        return self.counted is None

    @property
    def miscounted(self) -> bool:
        return not self.silent and self.expected is not None and self.counted != self.expected


@dataclass(frozen=True)
class RollCall:
    started_at: datetime | None = None
    by: int | None = None
    parties: tuple[Party, ...] = ()
    overdue: bool = False
    """Command has been told who is silent."""
    complete_at: datetime | None = None


@dataclass(frozen=True)
class Entry:
    """Something entered in chat, with each part that it changed as that part was before."""

    private: ClassVar = ("said",)
    order: int
    by: int
    said: str
    is_order: bool = True
    post: Post | None = None
    tactics: Tactics | None = None
    organization: Organization | None = None
    staging: Staging | None = None
    roll_call: RollCall | None = None
    patients: Patients | None = None
    alarm: str | None = None
    full_alarm: str = ""
    reduced_by: str = ""
    """With `full_alarm`, the mark of a call that a deployment had modified."""
    raised_to: str = ""
    added: tuple[str, ...] = ()
    """The units that an upgrade brought."""


@dataclass
class Incident:
    post: Post = field(default_factory=Post)
    tactics: Tactics = field(default_factory=Tactics)
    organization: Organization = field(default_factory=Organization)
    staging: Staging = field(default_factory=Staging)
    roll_call: RollCall = field(default_factory=RollCall)
    patients: Patients = field(default_factory=Patients)
    staged: set[str] = field(default_factory=set)
    """Units that staged on arrival, whatever they have been given since."""
    departed: set[int] = field(default_factory=set)
    """Members who have left. The record keeps their places, but they no longer fill them."""
    immediates_waiting: bool = False
    immediates_gone_at: datetime | None = None
    """When "All IMMEDIATES transported" was announced, while it stands."""
    prompted: set[str] = field(default_factory=set)
    entered: int = 0
    spoke_since: set[int] = field(default_factory=set)
    """Members whose latest word on the call, such as `add`, is not one that `undo` covers."""
    entries: list[Entry] = field(default_factory=list)
    """The latest few, for `undo`."""

    @property
    def holder(self) -> Tenure | None:
        post = self.post
        return post.tenures[-1] if post.tenures and not post.ended_at else None

    @property
    def commander(self) -> int | None:
        return self.holder.member if self.holder else None

    @property
    def positions(self) -> dict[Position, int]:
        """Those that are filled now."""
        return {p: n for p, n in self.organization.positions.items() if n not in self.departed}

    @property
    def title(self) -> str:
        return f"{self.post.name} Command".strip()
