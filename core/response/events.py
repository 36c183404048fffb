"""What can happen on a call."""

from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum

from core.event import Event
from core.response.decision import Decision, Need
from core.response.reply import Whereabouts


@dataclass(frozen=True, kw_only=True)
class CallOpened(Event):
    kind = "opened"
    private = ("text",)
    nature: str
    alarm: str
    conditions: tuple[str, ...]
    text: str


@dataclass(frozen=True, kw_only=True)
class CallUpdated(Event):
    kind = "updated"
    private = ("news", "old_address")
    nature: str
    alarm: str
    conditions: tuple[str, ...]
    news: str = ""
    old_address: str = ""
    """Set when the call has moved."""
    reclassified: bool = False
    """The nature, the alarm or the assignment changed."""


@dataclass(frozen=True, kw_only=True)
class PageRepeated(Event):
    kind = "repeated"


@dataclass(frozen=True, kw_only=True)
class Repaged(Event):
    kind = "repaged"
    missing: tuple[Need, ...] = ()


class Closing(StrEnum):
    CLEAR = "all-clear"
    ORDERED = "ordered"
    STOOD_DOWN = "stood-down"
    QUIET = "quiet"


@dataclass(frozen=True, kw_only=True)
class CallClosed(Event):
    kind = "closed"
    how: Closing
    responding: tuple[int, ...] = ()
    """Members still inbound, direct or waiting at the station, whose replies are now forgotten."""


@dataclass(frozen=True, kw_only=True)
class Decided(Event):
    kind = "decided"
    decision: Decision
    previous: Decision | None


@dataclass(frozen=True, kw_only=True)
class Replied(Event):
    """Logged once for all open calls. `call` is set only for a direct response."""

    kind = "replied"
    private = ("reason",)
    where: Whereabouts
    expected_at: datetime
    reason: str = ""


@dataclass(frozen=True, kw_only=True)
class Withdrew(Event):
    """`call` and `unit` are set if the member had a seat."""

    kind = "withdrew"


@dataclass(frozen=True, kw_only=True)
class MovedOn(Event):
    """A member seated on this call answered a newer page."""

    kind = "moved-on"


@dataclass(frozen=True, kw_only=True)
class Ordered(Event):
    kind = "ordered"
    private = ("reason",)
    order: str
    """The chat word: "go", "hold", "add", "crew" and so on."""
    reason: str = ""
    crew: tuple[int, ...] = ()
    other: str = ""
    """The second unit of a swap."""


@dataclass(frozen=True, kw_only=True)
class DutyCrew(Event):
    """Who is on duty in the station's pool: as a call opens, and whenever that changes."""

    kind = "duty-crew"
    crew: tuple[int, ...]


@dataclass(frozen=True, kw_only=True)
class Enroute(Event):
    kind = "enroute"
    against_hold: bool = False


@dataclass(frozen=True, kw_only=True)
class OnScene(Event):
    """Without a unit, a member who went direct."""

    kind = "onscene"


@dataclass(frozen=True, kw_only=True)
class Cleared(Event):
    kind = "cleared"


@dataclass(frozen=True, kw_only=True)
class Shortfall(Event):
    kind = "shortfall"
    places: tuple[str, ...]


class Alert(StrEnum):
    STILL_HOLDING = "still-holding"
    MUTUAL_AID = "mutual-aid"
    NO_CREW_POSSIBLE = "no-crew-possible"
    DUTY_CREW_SHORT = "duty-crew-short"
    HOLDING_FOR_OVERDUE = "holding-for-overdue"
    NOT_ENROUTE = "not-enroute"
    UNCOVERED = "uncovered"


@dataclass(frozen=True, kw_only=True)
class Escalated(Event):
    kind = "escalated"
    alert: Alert
    missing: tuple[Need, ...] = ()


class Question(StrEnum):
    OVERDUE = "overdue"
    ENROUTE = "enroute"
    CLEAR = "clear"
    NEEDED = "needed"
    """Is the unit clear? A newer call needs it."""
    CLOSING = "closing"


@dataclass(frozen=True, kw_only=True)
class Asked(Event):
    kind = "asked"
    question: Question


@dataclass(frozen=True, kw_only=True)
class NoSeatLeft(Event):
    kind = ""


@dataclass(frozen=True, kw_only=True)
class GivenUp(Event):
    kind = "given-up"
