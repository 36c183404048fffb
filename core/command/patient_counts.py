"""Patients, as numbers only: there is nowhere to put a name. Stored with the call."""

from dataclasses import dataclass, field, replace
from datetime import datetime
from enum import StrEnum
from typing import ClassVar


class Acuity(StrEnum):
    """A triage priority, in the order of transport."""

    IMMEDIATE = "immediate"
    DELAYED = "delayed"
    MINOR = "minor"


@dataclass(frozen=True)
class Counts:
    immediate: int = 0
    delayed: int = 0
    minor: int = 0

    def __getitem__(self, acuity: Acuity) -> int:
        count: int = getattr(self, acuity)
        return count

    def plus(self, acuity: Acuity, count: int) -> "Counts":
        return replace(self, **{acuity.value: self[acuity] + count})

    @property
    def total(self) -> int:
        return self.immediate + self.delayed + self.minor


@dataclass(frozen=True)
class Hospital:
    free: Counts | None = None
    """The places last reported, less the patients sent since."""
    received: Counts = Counts()


@dataclass(frozen=True)
class Patients:
    private: ClassVar = ("hospitals",)
    reported_at: datetime | None = None
    totals: Counts = Counts()
    """Transported patients included."""
    transported: Counts = Counts()
    upgraded: int = 0
    """Of the immediates still here, those first triaged lower."""
    hospitals: dict[str, Hospital] = field(default_factory=dict)

    @property
    def left(self) -> Counts:
        return Counts(*(self.totals[each] - self.transported[each] for each in Acuity))
