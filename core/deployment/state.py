"""What is in force across the system."""

from dataclasses import dataclass
from datetime import datetime


@dataclass(frozen=True)
class Activation:
    """One type of emergency deployment, in force."""

    by: int
    at: datetime
    cities: tuple[str, ...] = ()
    """Empty means system-wide."""
    natures: tuple[str, ...] = ()
    """Natures that queue for the units it staffs."""

    def covers(self, city: str) -> bool:
        return not self.cities or city in self.cities


@dataclass(frozen=True)
class Shortage:
    """How far the workforce-reduction steps have gone."""

    steps_taken: int
    by: int
