"""What a phrase means: some stretches of time, or the same hours every week.

Its words are spelled as one letter each, and the shape that they make picks the reading.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import UTC, date, datetime, time, timedelta
from typing import TypeVar
from zoneinfo import ZoneInfo

from core.roster import spans
from core.roster.availability import Weekly
from core.roster.spans import DAY, Span
from core.roster.times.clocks import Clock, read_hours
from core.roster.times.days import date_of, is_weekday_only, merge_days
from core.roster.times.words import Day, Length, Mark, Part, Word, read_words

W = TypeVar("W", bound=Word)

_FURTHEST = 366 * DAY
_JUST_BEGUN = timedelta(hours=2)
""""From 7am", said at 07:05, is not tomorrow's."""
_LONGEST_PHRASE = 200
_LETTERS: dict[object, str] = {
    Day: "d", Clock: "c", Part: "p", Length: "l", Mark.FROM: "f", Mark.TO: "-", Mark.UNTIL: "-",
    Mark.THROUGH: "-", Mark.NEXT: "n", Mark.NOW: "0", Mark.WEEK: "w", Mark.WEEKEND: "e",
}  # fmt: skip
_POINT = r"(?:n?d(?:pc|cp|[cp])?|cn?dp?|pn?d|cp?|p|n?[we])"
_DAYS = r"n?(?:d(?:-d)?|e)+(?:n?w)?|n?w(?:d(?:-d)?)*"
_HOURS = r"f?c-c|p"


@dataclass(frozen=True)
class When:
    times: tuple[Span, ...] = ()
    weekly: Weekly | None = None
    from_now: bool = False
    """Only an end or a length was given."""


_Readings = tuple[tuple[str, Callable[..., When | None]], ...]


def read_when(text: str, now: datetime, zone: ZoneInfo, usual: timedelta | None = None) -> When:
    """`usual` is the length of something given only a start. Raises ValueError with the cause."""
    if len(text) > _LONGEST_PHRASE:
        raise ValueError("that is too long to be a time")
    when = _Phrase(merge_days(read_words(text)), now, zone, usual).read()
    if when.weekly:
        return when
    if any(span.end <= span.start and span.start > now for span in when.times):
        raise ValueError("that ends before it starts")
    if any(span.end > now + _FURTHEST for span in when.times):
        raise ValueError("that is more than a year from now")
    left = spans.joined(Span(max(span.start, now), span.end) for span in when.times)
    if not left:
        raise ValueError("that time is already over")
    return replace(when, times=left)


def _only(kind: type[W], words: list[Word]) -> list[W]:
    return [word for word in words if isinstance(word, kind)]


class _Phrase:
    def __init__(
        self, words: list[Word], now: datetime, zone: ZoneInfo, usual: timedelta | None
    ) -> None:
        self.now, self.zone, self.usual = now, zone, usual
        self.today = now.astimezone(zone).date()
        self.every = Mark.EVERY in words
        self.once = any(mark in words for mark in (Mark.THIS, Mark.NEXT, Mark.WEEK))
        self.words = [word for word in words if word not in (Mark.EVERY, Mark.THIS)]

    def read(self) -> When:
        shape = "".join(_LETTERS[w if isinstance(w, Mark) else type(w)] for w in self.words)
        daily: _Readings = (
            (rf"f?({_HOURS})({_DAYS})?(-n?d)?", self._daily),
            (rf"f?({_DAYS})({_HOURS})?(-n?d)?", lambda d, h, limit: self._daily(h, d, limit)),
            (rf"({_DAYS})({_HOURS})(n?w)", lambda d, h, week: self._daily(h, d + week, [])),
        )
        readings: _Readings = (
            (r"(?:f?0)?n?(l+)", self._for),
            (rf"(?:f?0)?(-{_POINT})", self._until),
            *daily,
            (rf"f?({_POINT})(-{_POINT})", self._between),
            (rf"f?({_POINT})(l+)", self._starting),
            (rf"(l+)f?({_POINT})", lambda length, start: self._starting(start, length)),
            (rf"f?({_POINT})()", self._starting),
        )
        for pattern, reading in daily if self.every else readings:
            if found := re.fullmatch(pattern, shape):
                groups = (self.words[slice(*found.span(n + 1))] for n in range(found.re.groups))
                if when := reading(*groups):
                    return when
        raise ValueError("I could not tell when")

    def _for(self, lengths: list[Word]) -> When:
        return When((Span(self.now, self._later(self.now, lengths)),), from_now=True)

    def _until(self, end: list[Word]) -> When:
        last = self._moment(end[1:], self.now, whole_day=end[0] is Mark.THROUGH)
        return When((Span(self.now, last),), from_now=True)

    def _between(self, start: list[Word], end: list[Word]) -> When:
        first = self._start(start)
        whole_day = end[0] is not Mark.UNTIL
        since = first if _only(Clock, start) else max(first, min(self.now, first + DAY))
        return When((Span(first, self._moment(end[1:], since, whole_day)),))

    def _starting(self, start: list[Word], lengths: list[Word]) -> When:
        first = self._start(start)
        if lengths:
            if not _only(Clock, start) and not _only(Length, lengths)[0].by_calendar:
                raise ValueError("that needs a starting time")
            return When((Span(first, self._later(first, lengths)),))
        if self.usual is None or not (Mark.FROM in self.words or _only(Day, start)):
            raise ValueError("that needs an end, or a unit such as hours")
        return When((Span(first, first + self.usual),))

    def _start(self, words: list[Word]) -> datetime:
        since = self.now - _JUST_BEGUN if _only(Clock, words) else self.now
        return self._moment(words, since, is_start=True)

    def _daily(self, hours: list[Word], days: list[Word], limit: list[Word]) -> When | None:
        """The same hours, or the whole day, on each of some days."""
        if not days and not self.every:
            return None if limit else self._next_hours(hours)
        if not self.every and not hours and (limit or Mark.UNTIL in days):
            return None
        start, end = self._hours(hours)
        weekdays = _weekdays(days) if days else list(range(7))
        hours_on_several = _only(Clock, hours) and len(weekdays) > 1 and Mark.WEEKEND not in days
        if weekdays and (self.every or hours_on_several) and not self.once:
            weekly = Weekly(tuple(sorted(set(weekdays))), start, end, self.zone)
            if not limit:
                return When(weekly=weekly)
            last = self._moment(limit[1:], self.now, whole_day=limit[0] is Mark.THROUGH)
            window = Span(self.now, min(last, self.now + 2 * _FURTHEST))
            return When(tuple(spans.within(list(weekly.during(window)), window)))
        if limit or not days:
            return None
        if not hours and self.usual:
            raise ValueError("that needs its hours")
        if not hours and Mark.FROM in self.words and len(days) == 1:
            raise ValueError("that needs an end")
        dates = self._dates(days, start, end)
        return When(tuple(spans.hours_on(day, start, end, self.zone) for day in dates))

    def _hours(self, words: list[Word]) -> tuple[time, time]:
        if parts := _only(Part, words):
            return parts[0].start, parts[0].end
        return read_hours(*_only(Clock, words)) if words else (time(), time())

    def _next_hours(self, words: list[Word]) -> When:
        """Hours with no day are the first that are not over. So 6-9, after lunch, is tonight."""
        choices, clocks = [self._hours(words)], _only(Clock, words)
        if clocks and all(each.loose for each in clocks) and clocks[0].face < clocks[1].face:
            choices.append((max(clocks[0].readings), max(clocks[1].readings)))
        times = (
            spans.hours_on(self.today + n * DAY, start, end, self.zone)
            for n in (-1, 0, 1)
            for start, end in choices
            if n >= 0 or start != end
        )
        return When((min((s for s in times if s.end > self.now), key=lambda s: s.start),))

    def _dates(self, words: list[Word], start: time, end: time) -> list[date]:
        def is_over(day: date) -> bool:
            return spans.hours_on(day, start, end, self.zone).end <= self.now

        monday = self.today - self.today.weekday() * DAY + 7 * DAY * (Mark.NEXT in words)
        if Mark.WEEK in words or Mark.WEEKEND in words:
            return [monday + day * DAY for day in _weekdays(words) or range(7)]
        earliest = self.today + DAY * (Mark.NEXT in words or is_over(self.today))
        found: list[date] = []
        for before, word in zip([None, *words], words, strict=False):
            if isinstance(word, Day):
                if found and before in (Mark.TO, Mark.THROUGH, Mark.UNTIL):
                    first = found[-1]
                    last = date_of(word, self.today, first + DAY * is_weekday_only(word))
                    if last < first:
                        raise ValueError("that ends before it starts")
                    found += [first + n * DAY for n in range(1, (last - first).days + 1)]
                else:
                    since = earliest if is_weekday_only(word) else self.today
                    found.append(date_of(word, self.today, since))
        return found

    def _moment(
        self, words: list[Word], after: datetime, whole_day: bool = False, is_start: bool = False
    ) -> datetime:
        """The first moment past `after` that fits. A day alone is its start, or else its end."""
        since = after.astimezone(self.zone).date()
        days, said = _only(Day, words), _clock(words, whole_day)
        if Mark.WEEK in words or Mark.WEEKEND in words:
            week = self._dates(words, time(), time())
            return spans.midnight(week[-1] + DAY if whole_day else week[0], self.zone)
        if not days:
            dates = [since, since + DAY]
        else:
            first = date_of(days[0], self.today, since + DAY * (Mark.NEXT in words))
            stays = not is_weekday_only(days[0]) or (is_start and not said)
            dates = [first] if stays else [first, first + 7 * DAY]
        clock = said or Clock(time(), ends_day=whole_day)
        readings = clock.readings
        if days and dates[0] != since and clock.loose:
            if clock.bare and clock.face.hour != 12:
                raise ValueError(f"is that {clock.face.hour}am or {clock.face.hour}pm")
            readings = (clock.face,)
        moments = sorted(
            spans.at(day + DAY * clock.ends_day, reading.replace(fold=fold), self.zone)
            for day in dates
            for reading in readings
            for fold in _folds(day, reading, self.zone)
        )
        return next((each for each in moments if each > after), moments[-1])

    def _later(self, start: datetime, words: list[Word]) -> datetime:
        for length in _only(Length, words):
            if length.span > _FURTHEST:
                raise ValueError("that is more than a year from now")
            start = start.astimezone(self.zone if length.by_calendar else UTC) + length.span
        return start.astimezone(UTC)


def _clock(words: list[Word], whole: bool) -> Clock | None:
    """The time of day in "6pm", "friday evening" or "6 in the evening"."""
    clocks, parts = _only(Clock, words), _only(Part, words)
    if clocks and parts and clocks[0].loose:
        return Clock(max(clocks[0].readings) if parts[0].start.hour >= 12 else clocks[0].face)
    if parts and not clocks:
        part = parts[0]
        return Clock(part.end, ends_day=part.end <= part.start) if whole else Clock(part.start)
    return clocks[0] if clocks else None


def _folds(day: date, clock: time, zone: ZoneInfo) -> tuple[int, ...]:
    """Both, in the hour that the clocks repeat."""
    repeated = spans.at(day, clock.replace(fold=1), zone) > spans.at(day, clock, zone)
    return (0, 1) if repeated else (0,)


def _weekdays(words: list[Word]) -> list[int]:
    """The days of the week in a list or a range. None, if any day is a date."""
    found: list[int] = []
    for before, word in zip([None, *words], words, strict=False):
        if word is Mark.WEEKEND:
            found += [5, 6]
        elif isinstance(word, Day):
            if word.weekday is None or not is_weekday_only(word):
                return []
            if found and before in (Mark.TO, Mark.THROUGH, Mark.UNTIL):
                first = found[-1]
                found += [(first + n) % 7 for n in range(1, (word.weekday - first) % 7 + 1)]
            else:
                found.append(word.weekday)
    return found
