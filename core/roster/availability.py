"""Who is on duty and who is away."""

from dataclasses import dataclass
from datetime import datetime


@dataclass(frozen=True)
class Span:
    start: datetime
    end: datetime


@dataclass(frozen=True)
class Shift(Span):
    unit: str = ""


@dataclass(frozen=True)
class Schedule:
    """One member's plans."""

    shifts: tuple[Shift, ...] = ()
    absences: tuple[Span, ...] = ()

    def shift_at(self, moment: datetime) -> Shift | None:
        return next((each for each in self.shifts if each.start <= moment < each.end), None)

    def away_at(self, moment: datetime) -> bool:
        return any(each.start <= moment < each.end for each in self.absences)

    def next_duty_change(self, after: datetime) -> datetime | None:
        edges = (edge for each in self.shifts for edge in (each.start, each.end))
        return min((edge for edge in edges if edge > after), default=None)
