"""A test page: who was asked, and who has answered. It is never a call."""

from dataclasses import dataclass
from datetime import datetime

LATEST = "latest"
"""Only the latest test page is kept, under this key."""


@dataclass(frozen=True)
class TestPage:
    sent_at: datetime
    asked: tuple[int, ...]
    answered: tuple[int, ...] = ()
    by: int | None = None
    """Unset for the weekly one."""
    reported: bool = False

    @property
    def silent(self) -> tuple[int, ...]:
        return tuple(member for member in self.asked if member not in self.answered)
