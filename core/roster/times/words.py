"""A phrase cut into days, clocks, lengths and the small words between them."""

import calendar
import re
from collections.abc import Callable
from dataclasses import dataclass
from datetime import time, timedelta
from enum import Enum, auto

from core.roster.times.clocks import CLOCK, Clock, read_clock

WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
_MONTHS = (
    *("january", "february", "march", "april", "may", "june", "july"),
    *("august", "september", "october", "november", "december"),
)


class Mark(Enum):
    FROM = auto()
    TO = auto()
    UNTIL = auto()
    THROUGH = auto()
    EVERY = auto()
    THIS = auto()
    NEXT = auto()
    NOW = auto()
    WEEK = auto()
    WEEKEND = auto()


@dataclass(frozen=True)
class Day:
    """Whatever was said of a day."""

    weekday: int | None = None
    number: int | None = None
    month: int | None = None
    year: int | None = None
    from_today: int | None = None


@dataclass(frozen=True)
class Length:
    span: timedelta
    by_calendar: bool
    """Days and weeks end at the same local time, whatever the clocks do."""


@dataclass(frozen=True)
class Part:
    """A part of the day."""

    start: time
    end: time


Word = Mark | Day | Clock | Length | Part

_COUNTS = {
    "a couple of": 2, "a couple": 2, "couple of": 2, "couple": 2, "half an": 0.5, "half a": 0.5,
    "half": 0.5, "an": 1, "a": 1, "one": 1, "two": 2, "three": 3, "four": 4, "five": 5, "six": 6,
    "seven": 7, "eight": 8, "nine": 9, "ten": 10, "eleven": 11, "twelve": 12,
}  # fmt: skip
_MINUTES = {"m": 1, "h": 60, "d": 1440, "w": 10080, "mo": 43200}
_UNIT = r"(months?|minutes?|mins?|hours?|hrs?|days?|weeks?|wks?)"
_MONTH = "(" + "|".join(f"{name[:3]}(?:{name[3:]})?" for name in _MONTHS) + r"|sept)\b\.?"
_NTH = r"(\d\d?)(?:st|nd|rd|th)?"
_YEAR = r"(?:,? (20[2-9]\d)(?<!2030)(?<!2045)(?![\d:]))?"
"""Not the two that are also common times of day."""
_NO_DAY_NEXT = r"(?! ?\d\d?\b(?![:-]| ?[ap]m))"
_DECIMAL = r"(\d{1,4}(?:\.\d+)?|\.\d+)"
_ALONE = rf"\b(?![:/]| ?[ap]m| {_MONTH.replace('(', '(?:', 1)})"
_NIGHT = Part(time(18), time(6))
_PARTS = {
    "morning": Part(time(6), time(12)),
    "afternoon": Part(time(12), time(18)),
    "evening": Part(time(18), time()),
    "night": _NIGHT,
}
_WORKDAYS: list[Word] = [Day(weekday=day) for day in range(5)]
_TODAY, _TOMORROW = Day(from_today=0), Day(from_today=1)

_PHRASES: dict[str, list[Word]] = {
    r"rest of (?:the )?day|for the day|^all day$": [_TODAY],
    r"all day|(?:in )?quarters|station|on|at|the|for|and|of|rest|all": [],
    r"about|around|only|o'?clock|please|pls|thanks|thx": [],
    r"vacation|holiday|leave|sick|work|working|school|class|out of town|family|training": [],
    r"doctors?|dentist|appointment|appt|trip|travel(?:l?ing)?|camping|hunting|wedding|funeral": [],
    r"from|starting|after": [Mark.FROM],
    r"to": [Mark.TO],
    r"until|untill|till?|'till?|up to|back": [Mark.UNTIL],
    r"through|thru": [Mark.THROUGH],
    r"every ?day|each day|daily": [Mark.EVERY],
    r"nightly": [Mark.EVERY, _NIGHT],
    r"every week|each week|weekly|every|each": [Mark.EVERY],
    r"weekdays?|workdays?": [Mark.EVERY, *_WORKDAYS],
    r"m ?- ?f": [Day(weekday=0), Mark.TO, Day(weekday=4)],
    r"weekends": [Mark.EVERY, Mark.WEEKEND],
    r"weekend|wknd": [Mark.WEEKEND],
    r"week": [Mark.WEEK],
    r"this": [Mark.THIS],
    r"next": [Mark.NEXT],
    r"now": [Mark.NOW],
    r"today": [_TODAY],
    r"day after tomorrow": [Day(from_today=2)],
    r"tomm?orr?ow|tmrw?|tmw|tomo": [_TOMORROW],
    r"tonight|tonite|overnight": [_TODAY, _NIGHT],
    r"(?:12 ?)?(?:noon|midday)": [Clock(time(12))],
    r"(?:12 ?)?midnight": [Clock(time(), ends_day=True)],
    **{f"(?:in the )?{name}": [part] for name, part in _PARTS.items()},
    **{f"{name}s": [Mark.EVERY, part] for name, part in _PARTS.items()},
}
_Reader = Callable[[re.Match[str]], list[Word]]


def _length(count: float, unit: str) -> Length:
    minutes = _MINUTES["mo" if unit.startswith("mo") else unit[0]]
    return Length(timedelta(minutes=count * minutes), minutes >= _MINUTES["d"])


def _date(year: str | None, month: str, number: str) -> list[Word]:
    named = [name[:3] for name in _MONTHS]
    which = int(month) if month.isdigit() else named.index(month[:3]) + 1
    full_year = None if year is None else int(year) + 2000 * (len(year) == 2)
    if not 1 <= which <= 12 or not 1 <= int(number) <= calendar.monthrange(2000, which)[1]:
        raise ValueError(f"there is no date {month}/{number}, with the month first")
    return [Day(number=int(number), month=which, year=full_year)]


def _dates(month: str, first: str, last: str) -> list[Word]:
    return [*_date(None, month, first), Mark.TO, Day(number=int(last))]


def _weekday(found: re.Match[str]) -> list[Word]:
    day = Day(weekday=[name[:3] for name in WEEKDAYS].index(found[0][:3]))
    return [Mark.EVERY, day] if found[0].endswith("days") else [day]


def _fixed(words: list[Word]) -> _Reader:
    return lambda found: words


_READERS: list[tuple[str, _Reader]] = [
    (r"(\d{4})[-/](\d\d?)[-/](\d\d?)(?:t|\b)", lambda m: _date(m[1], m[2], m[3])),
    (r"(\d\d?)-(\d\d?)-(20\d\d)\b", lambda m: _date(m[3], m[1], m[2])),
    (r"(\d\d?)/(\d\d?)(?:/(\d{4}|\d\d))?\b", lambda m: _date(m[3], m[1], m[2])),
    (rf"{_MONTH} ?{_NTH}\b(?!:| ?[ap]m){_YEAR}", lambda m: _date(m[3], m[1], m[2])),
    (rf"{_NTH} (?:of )?{_MONTH}{_NO_DAY_NEXT}{_YEAR}", lambda m: _date(m[3], m[2], m[1])),
    (rf"{_MONTH} ?{_NTH} ?(?:-|to) ?{_NTH}{_ALONE}", lambda m: _dates(m[1], m[2], m[3])),
    (rf"{_NTH} ?(?:-|to) ?{_NTH} {_MONTH}(?! ?\d)", lambda m: _dates(m[3], m[1], m[2])),
    (rf"(\d\d?)/(\d\d?)-(\d\d?){_ALONE}", lambda m: _dates(m[1], m[2], m[3])),
    (r"(\d\d?)(?:st|nd|rd|th)\b", lambda m: [Day(number=int(m[1]))]),
    (r"([01]\d|2[0-4]):?(\d\d) ?(?:hours|hrs?|h)\b", lambda m: read_words(m[1] + m[2])),
    (r"(\d{1,3})h(\d\d)\b", lambda m: [_length(int(m[1]) + int(m[2]) / 60, "h")]),
    (rf"{_DECIMAL} ?({_UNIT}|[mhdw])(?![a-z])", lambda m: [_length(float(m[1]), m[2])]),
    (r"(?:an|one) hour and a half\b", _fixed([_length(1.5, "h")])),
    (rf"({'|'.join(_COUNTS)}) {_UNIT}\b", lambda m: [_length(_COUNTS[m[1]], m[2])]),
    (CLOCK, lambda m: [read_clock(m)]),
    (r"(?:mon|tues?|wed(?:nes|s)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:days?)?(?![a-z])", _weekday),
    (r"-+>?", _fixed([Mark.TO])),
    (r"[\s,;&+/@.!():]+", _fixed([])),
    *((rf"(?:{phrase})(?![a-z])", _fixed(words)) for phrase, words in _PHRASES.items()),
]  # fmt: skip
_PATTERNS = [(re.compile(pattern, re.ASCII), reader) for pattern, reader in _READERS]
_PLAIN = str.maketrans("‐‑‒–—−’‘", "------''")


def read_words(text: str) -> list[Word]:
    """Raises ValueError, naming the first word that is no part of a time."""
    text, place = _plain(text), 0
    words: list[Word] = []
    while place < len(text):
        longest = _longest(text, place)
        if longest is None:
            raise ValueError(f'I did not understand "{text[place:].split()[0][:20]}"')
        found, reader = longest
        words += reader(found)
        place = found.end()
    return words


def starts_with_time(text: str) -> bool:
    return _longest(_plain(text).lstrip(" ,;:"), 0) is not None


def _plain(text: str) -> str:
    text = " ".join(text.translate(_PLAIN).casefold().split())
    text = re.sub(r"\bbetween (.+?) and ", r"\1 to ", text)
    return re.sub(r"\b(until|till?) ([12]\d)h\b", r"\1 \2:00", text)


def _longest(text: str, place: int) -> tuple[re.Match[str], _Reader] | None:
    found = ((match, reader) for each, reader in _PATTERNS if (match := each.match(text, place)))
    return max(found, key=lambda pair: pair[0].end(), default=None)
