"""From what was said of a day to its date."""

from contextlib import suppress
from dataclasses import replace
from datetime import date

from core.roster.spans import DAY
from core.roster.times.words import WEEKDAYS, Day, Word

_JUST_PAST = 60 * DAY
"""A date with no year that passed this recently is not next year's."""


def date_of(day: Day, today: date, earliest: date) -> date:
    """The first date from `earliest` that fits. Raises ValueError."""
    if day.from_today is not None:
        found = today + day.from_today * DAY
    elif day.number is not None:
        found = _numbered(day, day.number, earliest)
    else:
        assert day.weekday is not None
        found = earliest + (day.weekday - earliest.weekday()) % 7 * DAY
    if day.weekday not in (None, found.weekday()):
        raise ValueError(f"{found:%b} {found.day} is a {WEEKDAYS[found.weekday()].title()}")
    return found


def is_weekday_only(day: Day) -> bool:
    return day == Day(weekday=day.weekday)


def merge_days(words: list[Word]) -> list[Word]:
    """ "Fri Mar 13" is one day."""
    merged: list[Word] = []
    for word in words:
        last = merged[-1] if merged else None
        if (
            isinstance(last, Day)
            and is_weekday_only(last)
            and isinstance(word, Day)
            and word.number
        ):
            merged[-1] = replace(word, weekday=last.weekday)
        else:
            merged.append(word)
    return merged


def _numbered(day: Day, number: int, earliest: date) -> date:
    if day.year and not earliest.year - 1 <= day.year <= earliest.year + 2:
        raise ValueError(f"{day.year} is too far from now")
    since = earliest - _JUST_PAST if day.month else earliest
    for year in [day.year] if day.year else range(since.year, since.year + 2):
        for month in [day.month] if day.month else range(1, 13):
            with suppress(ValueError):
                if (found := date(year, month, number)) >= since or day.year:
                    return found
    raise ValueError("there is no such date")
