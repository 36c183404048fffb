"""Who is on duty and who is away.

An absence outranks a shift, and a shift outranks a weekly absence. What a member says is kept
apart from what was imported, so that importing a schedule again undoes none of it.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import datetime, time
from functools import cached_property
from zoneinfo import ZoneInfo

from core.roster import spans
from core.roster.spans import DAY, Span

LONGEST_SHIFT = 4 * DAY
REMEMBERED = 2 * DAY
"""How long what is over stays in a schedule."""


@dataclass(frozen=True)
class Shift(Span):
    unit: str = ""


@dataclass(frozen=True)
class Weekly:
    """The same local hours every week."""

    days: tuple[int, ...]
    """The days on which it starts. Monday is 0."""
    start: time
    end: time
    zone: ZoneInfo

    def during(self, window: Span) -> Iterator[Span]:
        day = window.start.astimezone(self.zone).date() - DAY
        last = window.end.astimezone(self.zone).date()
        while day <= last:
            if day.weekday() in self.days:
                span = spans.hours_on(day, self.start, self.end, self.zone)
                if span.end > window.start and span.start <= window.end:
                    yield span
            day += DAY


@dataclass(frozen=True)
class Schedule:
    """One member's plans. Each tuple of spans is sorted, and has no overlaps."""

    shifts: tuple[Shift, ...] = ()
    absences: tuple[Span, ...] = ()
    imported: tuple[Shift, ...] = ()
    time_off: tuple[Span, ...] = ()
    """When imported shifts do not count."""
    weekly: tuple[Weekly, ...] = ()
    back_early: tuple[Span, ...] = ()
    """When weekly absences do not count."""

    @cached_property
    def planned(self) -> tuple[Shift, ...]:
        """The shifts that the member would work if never away."""
        return spans.overlaid(spans.without(self.imported, self.time_off), self.shifts)

    @cached_property
    def duty(self) -> tuple[Shift, ...]:
        return spans.without(self.planned, self.absences)

    def shift_at(self, moment: datetime) -> Shift | None:
        return spans.current(self.duty, moment)

    def away_at(self, moment: datetime) -> bool:
        if spans.current(self.absences, moment):
            return True
        if not self.weekly or self.shift_at(moment) or spans.current(self.back_early, moment):
            return False
        return any(any(each.during(Span(moment, moment))) for each in self.weekly)

    def next_duty_change(self, after: datetime) -> datetime | None:
        shift = spans.upcoming(self.duty, after)
        if shift is None:
            return None
        return shift.start if shift.start > after else shift.end

    def weekly_during(self, window: Span) -> list[Span]:
        found = spans.joined(span for each in self.weekly for span in each.during(window))
        return spans.within(spans.without(found, self.back_early), window)

    def away_during(self, window: Span) -> list[Span]:
        weekly = spans.without(self.weekly_during(window), self.duty)
        return spans.within(spans.joined((*weekly, *self.absences)), window)

    def pruned(self, now: datetime) -> "Schedule":
        since = now - REMEMBERED
        return replace(
            self,
            shifts=spans.after(self.shifts, since),
            absences=spans.after(self.absences, since),
            imported=spans.after(self.imported, since),
            time_off=spans.after(self.time_off, since),
            back_early=spans.after(self.back_early, since),
        )
