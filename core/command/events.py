"""What can happen under a Command."""

from dataclasses import dataclass
from enum import StrEnum

from core.command.patient_counts import Acuity, Counts
from core.command.state import Benchmark, Mode, Position, Strategy
from core.event import Event


@dataclass(frozen=True, kw_only=True)
class Order(Event):
    """Command's own word, whoever entered it."""

    commander: int | None = None


class Passing(StrEnum):
    FIRST = "first-arrival"
    TAKEN = "taken"
    TRANSFERRED = "transferred"
    ASSUMED = "assumed"
    RESTORED = "restored"


@dataclass(frozen=True, kw_only=True)
class CommandPassed(Event):
    """To `member`, or to `unit` when nobody in chat is aboard."""

    kind = "incident-command"
    private = ("reason",)
    how: Passing
    relieved: int | None = None
    reason: str = ""


@dataclass(frozen=True, kw_only=True)
class Named(Order):
    kind = "incident-named"
    private = ("name",)
    name: str


@dataclass(frozen=True, kw_only=True)
class Introduced(Event):
    """Members who reach the scene before Command has a name, and so before it is announced."""

    kind = ""
    members: tuple[int, ...]


@dataclass(frozen=True, kw_only=True)
class TransferOffered(Order):
    kind = "incident-offered"


@dataclass(frozen=True, kw_only=True)
class Terminated(Order):
    """With nobody `by`, its holder has left the roster."""

    kind = "incident-terminated"


@dataclass(frozen=True, kw_only=True)
class SizedUp(Order):
    kind = "incident-sizeup"
    private = ("text",)
    text: str


@dataclass(frozen=True, kw_only=True)
class StrategySet(Order):
    kind = "incident-strategy"
    strategy: Strategy


@dataclass(frozen=True, kw_only=True)
class ModeSet(Order):
    kind = "incident-mode"
    mode: Mode


@dataclass(frozen=True, kw_only=True)
class BenchmarkReached(Order):
    kind = "incident-benchmark"
    benchmark: Benchmark


@dataclass(frozen=True, kw_only=True)
class Assigned(Order):
    kind = "incident-assigned"
    private = ("sector",)
    sector: str
    units: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class BranchFormed(Order):
    """`member` is set when it is given an officer."""

    kind = "incident-branch"
    private = ("branch", "sectors", "channel")
    branch: str
    sectors: tuple[str, ...]
    channel: str


@dataclass(frozen=True, kw_only=True)
class PositionFilled(Order):
    kind = "incident-role"
    position: Position
    relieved: int | None = None


@dataclass(frozen=True, kw_only=True)
class RollCallStarted(Order):
    kind = "incident-roll-call"


@dataclass(frozen=True, kw_only=True)
class Counted(Event):
    kind = "incident-par"
    counted: int
    expected: int | None
    awaited: bool = False
    """Command had been told that this crew was silent or short."""


@dataclass(frozen=True, kw_only=True)
class RollCallOverdue(Event):
    kind = "incident-par-overdue"
    units: tuple[str, ...]
    members: tuple[int, ...]


@dataclass(frozen=True, kw_only=True)
class RollCallComplete(Event):
    kind = "incident-par-complete"


@dataclass(frozen=True, kw_only=True)
class Triaged(Event):
    kind = "incident-triage"
    totals: Counts


@dataclass(frozen=True, kw_only=True)
class Retriaged(Event):
    kind = "incident-retriage"
    was: Acuity
    now: Acuity


@dataclass(frozen=True, kw_only=True)
class HospitalReported(Event):
    kind = "incident-hospital"
    private = ("hospital",)
    hospital: str
    free: Counts


@dataclass(frozen=True, kw_only=True)
class Transported(Event):
    kind = "incident-transport"
    private = ("hospital",)
    carrier: str
    acuity: Acuity
    count: int
    hospital: str
    places: int | None = None
    """What the hospital had free for such patients, if it has said."""
    passed_over: int = 0
    """Patients who should have gone first."""

    @property
    def overfills(self) -> bool:
        return self.places is not None and self.count > self.places


@dataclass(frozen=True, kw_only=True)
class ImmediatesTransported(Event):
    kind = "incident-immediates"
    withdrawn: bool = False


@dataclass(frozen=True, kw_only=True)
class Upgraded(Order):
    kind = "incident-upgrade"
    alarm: str


@dataclass(frozen=True, kw_only=True)
class UpgradeStopped(Event):
    """By a resource limit, which its sender may not pass."""

    kind = "incident-upgrade-stopped"
    alarm: str
    why: str


@dataclass(frozen=True, kw_only=True)
class StagingNamed(Order):
    kind = "incident-staging"
    private = ("place",)
    place: str


@dataclass(frozen=True, kw_only=True)
class Joining(Event):
    """Members who set out after the staging area was named, or the fire went defensive."""

    kind = ""
    members: tuple[int, ...]


@dataclass(frozen=True, kw_only=True)
class Directed(Event):
    """A unit arriving among many patients is sent in or staged."""

    kind = "incident-arrival"
    staged: bool


@dataclass(frozen=True, kw_only=True)
class CalledToLoad(Order):
    kind = "incident-load"


@dataclass(frozen=True, kw_only=True)
class HelicopterUsed(Order):
    kind = "incident-helicopter"


@dataclass(frozen=True, kw_only=True)
class Undone(Event):
    kind = "incident-undone"
    private = ("said",)
    said: str
    author: int
    announced: bool = False
    """Everyone on the call had been told of it."""
    units: tuple[str, ...] = ()
    members: tuple[int, ...] = ()
    """Those whose orders it changes."""
    recounted: bool = False


@dataclass(frozen=True, kw_only=True)
class UndoQueried(Event):
    """An `undo` that may have been meant for something else is asked about first."""

    kind = ""
    said: str
