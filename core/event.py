"""Something that happened. Events are logged, and `bot.notices` words them for people."""

from dataclasses import dataclass
from typing import ClassVar


@dataclass(frozen=True, kw_only=True)
class Event:
    kind: ClassVar[str]
    """Its name in the log, which never changes. An empty kind is not logged."""
    private: ClassVar[tuple[str, ...]] = ()
    """Fields that may hold a page's words, blanked when the retention period ends."""

    call: int | None = None
    unit: str | None = None
    member: int | None = None
    """Whom it is about."""
    by: int | None = None
    """Who said so."""
