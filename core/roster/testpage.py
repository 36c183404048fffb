"""A test page: who was asked, and who has answered. It is never a call."""

from dataclasses import dataclass
from datetime import datetime, timedelta

LATEST = "latest"
"""Only the latest test page is kept, under this key."""
RESULTS_AFTER = timedelta(minutes=10)
ANSWERS_COUNT_FOR = timedelta(hours=4)


@dataclass(frozen=True)
class TestPage:
    sent_at: datetime
    asked: tuple[int, ...]
    answered: tuple[int, ...] = ()
    by: int | None = None
    """Unset for the weekly one."""
    last_call: int = 0
    """Once a later call has opened, a plain reply is no longer about the test."""
    reported: bool = False

    @property
    def silent(self) -> tuple[int, ...]:
        return tuple(member for member in self.asked if member not in self.answered)
