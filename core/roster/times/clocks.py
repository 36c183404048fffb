"""Times of day, on a 12-hour or a 24-hour clock."""

import re
from dataclasses import dataclass
from datetime import time

CLOCK = (
    r"(?:(?P<hour>\d\d?)(?:[:.](?P<minute>\d\d)(?::\d\d)?)?|(?P<packed>\d{3,4}))(?!\d)"
    r"(?: ?(?P<half>[ap])(?:\.?m\.?)?(?![a-z]))?"
)


@dataclass(frozen=True)
class Clock:
    face: time
    loose: bool = False
    """Could be morning or afternoon: "5" and "5:30", but not "05:30", "17" or "5pm"."""
    bare: bool = False
    """A number alone, which may also be a day of the month."""
    pm: bool = False
    ends_day: bool = False
    """Midnight at the end of a day."""

    @property
    def readings(self) -> tuple[time, ...]:
        return (self.face, _other_half(self.face)) if self.loose else (self.face,)


def read_clock(found: re.Match[str]) -> Clock:
    """From a match of `CLOCK`. Raises ValueError."""
    packed, half = found["packed"], found["half"]
    hours, minutes = (packed[:-2], packed[-2:]) if packed else (found["hour"], found["minute"])
    hour, minute = int(hours), int(minutes or 0)
    if minute > 59 or hour * 60 + minute > 24 * 60 or (half == "a" and hour > 12):
        raise ValueError(f"{found[0]} is not a time of day")
    if half:
        return Clock(time(hour % 12 + 12 * (half == "p"), minute), pm=half == "p")
    loose = 1 <= hour <= 12 and not hours.startswith("0") and len(packed or "") < 4
    return Clock(time(hour % 24, minute), loose, bare=minutes is None, ends_day=hour == 24)


def read_hours(start: Clock, end: Clock) -> tuple[time, time]:
    """The likeliest reading of a pair: 9-5 is a day, 2-4 an afternoon, 22-6 a night."""
    first = start.face
    if start.loose and end.pm:
        afternoon = max(start.readings)
        first = afternoon if afternoon < end.face else first
    elif start.loose and end.ends_day and not end.bare:
        first = max(start.readings)
    elif start.loose and end.loose and first.hour <= 5 and first < end.face:
        first = _other_half(first)
    on_24_hours = first.hour > 12 and not start.loose and not start.pm
    round_the_clock = start.face == end.face and not (start.bare and end.bare) and start.loose
    if on_24_hours or round_the_clock:
        return first, end.face
    return first, min(end.readings, key=lambda last: (last <= first, last))


def _other_half(clock: time) -> time:
    return clock.replace(hour=(clock.hour + 12) % 24)
