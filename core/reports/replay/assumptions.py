"""What a replay takes for granted about members, where a call log is silent."""

from dataclasses import dataclass
from datetime import time

from core.procedure.values import Hours

WORKDAY = Hours(start=time(7), end=time(17))


@dataclass(frozen=True)
class Assumptions:
    seed: int = 1
    rate: float = 0.4
    """The chance that a member answers a page."""
    workday_rate: float = 0.25
    """The same, Monday to Friday in `WORKDAY`."""
    reply_seconds: int = 90
    """They answer at any moment up to this long after the page."""
    travel_minutes: int = 5
    """To the station, for a member with no minutes on the roster."""
    travel_spread: float = 0.4
    """The trip takes up to this share more or less than they said."""
    roll_seconds: int = 60
    """From GO to en route."""
    drive_minutes: int = 5
    """From en route to on scene."""
    call_minutes: int = 45
    """The length of a call with no clear time."""
