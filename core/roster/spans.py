"""Stretches of time, and sorted tuples of them that do not overlap.

Every moment here is in UTC: between two local times Python compares and subtracts the clock's
faces, which is wrong across a clock change.
"""

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, date, datetime, time, timedelta, tzinfo
from operator import attrgetter
from typing import TypeVar

DAY = timedelta(days=1)
HOUR = timedelta(hours=1)
_END = attrgetter("end")


@dataclass(frozen=True)
class Span:
    start: datetime
    end: datetime

    @property
    def length(self) -> timedelta:
        return self.end - self.start


S = TypeVar("S", bound=Span)


def at(day: date, clock: time, zone: tzinfo) -> datetime:
    """A local time. One that the clocks skip comes an hour later; one they repeat, the first."""
    return datetime.combine(day, clock, zone).astimezone(UTC)


def midnight(day: date, zone: tzinfo) -> datetime:
    return at(day, time(), zone)


def hours_on(day: date, start: time, end: time, zone: tzinfo) -> Span:
    """An end that is not after the start is on the next day."""
    return Span(at(day, start, zone), at(day + DAY * (end <= start), end, zone))


def upcoming(spans: Sequence[S], moment: datetime) -> S | None:
    """The one under way, or else the next."""
    index = bisect_right(spans, moment, key=_END)
    return spans[index] if index < len(spans) else None


def current(spans: Sequence[S], moment: datetime) -> S | None:
    found = upcoming(spans, moment)
    return found if found and found.start <= moment else None


def after(spans: tuple[S, ...], moment: datetime) -> tuple[S, ...]:
    """Those not over by then."""
    return spans[bisect_right(spans, moment, key=_END) :]


def overlapping(spans: Sequence[S], window: Span) -> Sequence[S]:
    first = last = bisect_right(spans, window.start, key=_END)
    while last < len(spans) and spans[last].start < window.end:
        last += 1
    return spans[first:last]


def within(spans: Sequence[S], window: Span) -> list[S]:
    """The parts inside the window."""
    return [
        _part(each, max(each.start, window.start), min(each.end, window.end))
        for each in overlapping(spans, window)
    ]


def without(spans: Iterable[S], holes: Sequence[Span]) -> tuple[S, ...]:
    left = []
    for span in spans:
        start = span.start
        for hole in overlapping(holes, span):
            if hole.start > start:
                left.append(_part(span, start, hole.start))
            start = hole.end
        if start < span.end:
            left.append(_part(span, start, span.end))
    return tuple(left)


def joined(spans: Iterable[S]) -> tuple[S, ...]:
    """Sorted, with those that touch and are otherwise alike made one."""
    found: list[S] = []
    for span in sorted(spans, key=attrgetter("start")):
        last = found[-1] if found else None
        if last and span.start <= last.end and _part(last, span.start, span.end) == span:
            found[-1] = _part(last, last.start, max(last.end, span.end))
        elif span.start < span.end:
            found.append(span)
    return tuple(found)


def overlaid(spans: Iterable[S], on_top: Sequence[S]) -> tuple[S, ...]:
    return joined((*without(spans, on_top), *on_top))


def _part(span: S, start: datetime, end: datetime) -> S:
    return span if (start, end) == (span.start, span.end) else replace(span, start=start, end=end)
