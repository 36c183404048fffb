"""Where a member stands. One reply serves every open call."""

from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum


class Whereabouts(StrEnum):
    INBOUND = "inbound"
    AT_STATION = "at-station"
    DIRECT = "direct"
    EXCUSED = "excused"
    """On duty, but off this call."""


@dataclass(frozen=True)
class Reply:
    where: Whereabouts
    at: datetime
    """When it was said."""
    expected_at: datetime
    """When they are due, or when they arrived."""
    first_at: datetime | None = None
    """When they first called, if this reply only changes their minutes."""
    by_duty: bool = False
    """Implied by a shift, not said."""
    call: int | None = None
    """The scene that a direct responder is going to."""
    asked: bool = False
    """Has been asked about being overdue."""
    alerts: int = 0
    alerted_at: datetime | None = None
    released: bool = False
    """Has been told that no seat is left."""
