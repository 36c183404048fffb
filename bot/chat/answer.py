"""What a member's reply to a page can mean."""

from dataclasses import dataclass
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
