"""What a member's reply to a page can mean."""

from dataclasses import dataclass, field
from enum import StrEnum


class Meaning(StrEnum):
    RESPONDING = "responding"
    HERE = "here"
    WITHDRAW = "withdraw"
    UNCLEAR = "unclear"
    """Changes nothing and gets a hint."""
    IGNORED = "ignored"
    """A tapback or an automatic reply. Gets no answer at all."""


@dataclass(frozen=True)
class Answer:
    meaning: Meaning
    minutes: int | None = None
    only_acknowledges: bool = field(default=False, compare=False)
    """An "ok" or "10-4". It answers a page, but to any later message it only means "heard"."""
