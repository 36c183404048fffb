"""Shifts in a CSV or XLSX table, a row each."""

import re
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta, tzinfo

from core.files.cells import is_blank, read_date
from core.files.table import Row, read_table
from core.names import nearest, squash
from core.roster.availability import Shift
from core.roster.member import Member
from core.roster.naming import named
from core.roster.reading import COLUMNS
from core.roster.shifts.listing import Listing
from core.roster.spans import DAY
from core.roster.times.clocks import CLOCK, Clock, read_clock

_IN = ("from", "begin", "begins", "time in", "in", "on")
_OUT = ("to", "until", "finish", "stop", "time out", "out", "off")
_COLUMNS = {
    "name": [*COLUMNS["name"], "who", "firefighter", "person"],
    "first": COLUMNS["first"],
    "last": COLUMNS["last"],
    "date": ["start date", "shift date", "from date", "day"],
    "end date": ["to date"],
    "start": ["start time", "start date time", "starts", "starts at", "shift start", *_IN],
    "end": ["end time", "end date time", "ends", "ends at", "shift end", *_OUT],
    "hours": ["length", "duration", "hrs"],
    "times": ["time", "shift time", "shift hours", "shift"],
    "unit": ["apparatus", "rig", "company", "vehicle", "truck"],
}
_TIMED = ("date", "start", "end")
_WEEKDAY = re.compile(r"^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? ", re.IGNORECASE)
_TIME_AFTER_DATE = re.compile(
    r"(.*\d.*?),?[ T](?:at )?(\d\d?:\d\d.*|\d\d? ?[ap]\.?m\.?|\d{4})",
    re.IGNORECASE,
)
_SERIAL = re.compile(r"(0|1|[3-7]\d{4})[.,](\d+)")
_MINUTES_A_DAY = 24 * 60


@dataclass(frozen=True)
class _Cell:
    day: date | None = None
    clock: Clock | None = None
    zone: tzinfo | None = None


def read_shift_table(listing: Listing) -> None:
    rows = [_with_times_apart(row) for row in read_table(listing.source, _COLUMNS)]
    if not rows:
        raise listing.error(None, "there are no shifts under the header")
    if not {"name", "last"} & rows[0].cells.keys():
        raise listing.error(None, "no 'name' column; add one or rename a heading")
    # A workbook shows midnight as a date alone, so only a file with no time at all lacks them.
    if not any(row.read(column, _cell).clock for row in rows for column in _TIMED):
        raise rows[0].error("no time of day; add a 'start' column with times like 07:00")
    listing.unread = rows[0].unread
    for row in rows:
        if member := _member(listing, row):
            listing.add(row.line, member, _shift(listing, row))


def _with_times_apart(row: Row) -> Row:
    """ "07:00-19:00" in one cell is a start and an end."""
    for column in ("times", "hours") if not row["start"] else ():
        both = re.split(r" ?(?:[-–—]|\bto\b) ?", row[column])
        if len(both) == 2 and all(each[:1].isdigit() for each in both):
            row.cells.update({column: "", "start": both[0], "end": both[1]})
    return row


def _member(listing: Listing, row: Row) -> Member | None:
    name = row["name"] or f"{row['first']} {row['last']}".strip()
    last, _, first = name.partition(",")
    spellings = (name, f"{first} {last}", row["last"])
    matches = (named(listing.procedure, listing.roster, each, in_part=False) for each in spellings)
    found = next(filter(None, matches), [])
    if len(found) > 1:
        which = " or ".join(member.name for member in found)
        raise row.error(f"{name!r} could be {which}; give the whole name")
    if not found:
        listing.unknown(row.line, name, listing.nobody(name) if name else "the name is empty")
    return found[0] if found else None


def _shift(listing: Listing, row: Row) -> Shift:
    zone, first, on = listing.procedure.timezone, row.read("start", _cell), row.read("date", _cell)
    day = first.day or on.day
    if day is None:
        raise row.error("no date; give one in a 'date' column, or start like 2027-03-31 07:00")
    if not (first.day or first.clock or on.clock):
        raise row.error("start: it is empty; give a time like 07:00")
    clock = first.clock or on.clock or Clock(time())
    start = _moment(day, clock, first.zone or zone)
    return Shift(start, _end(listing, row, start, clock), _unit(listing, row))


def _end(listing: Listing, row: Row, start: datetime, begins: Clock) -> datetime:
    last, on = row.read("end", _cell), row.read("end date", _cell)
    zone, day, clock = last.zone or listing.procedure.timezone, last.day or on.day, last.clock
    if day:
        return _moment(day, clock or on.clock or Clock(time() if last.day else begins.face), zone)
    if clock is None:
        if is_blank(row["hours"]):
            return start + listing.procedure.replies.shift
        # A 24-hour shift ends at the hour it began, also when the clocks change.
        return (start.astimezone(zone) + row.read("hours", _length)).astimezone(UTC)
    if clock.loose and begins.loose and clock.face < begins.face:
        raise row.error(f"end: {row['end']!r} could be morning or afternoon; add am or pm")
    day = start.astimezone(zone).date()
    end = _moment(day, clock, zone)
    return end if end > start else _moment(day + DAY, clock, zone)


def _moment(day: date, clock: Clock, zone: tzinfo) -> datetime:
    return datetime.combine(day + DAY * clock.ends_day, clock.face, zone).astimezone(UTC)


def _unit(listing: Listing, row: Row) -> str:
    if is_blank(row["unit"]) or squash(row["unit"]) == "station":
        return ""
    if unit := listing.unit(row["unit"]):
        return unit
    near = nearest(row["unit"], listing.procedure.units)
    raise row.error(f"there is no unit {row['unit']!r} (nearest: {near}); correct or empty it")


def _length(cell: str) -> timedelta:
    found = re.fullmatch(r"(\d{1,3}(?:[.,]\d+)?)(?::(\d\d))?(?::00)? ?(?:h|hrs?|hours?)?", cell)
    if not found:
        raise ValueError(f"{cell!r} is not a number of hours")
    return timedelta(hours=float(found[1].replace(",", ".")), minutes=int(found[2] or 0))


def _cell(text: str) -> _Cell:
    """A date, a time of day, or both."""
    if is_blank(text):
        return _Cell()
    if serial := _SERIAL.fullmatch(text):
        if len(serial[1]) > 1 or serial[1] == "0" or len(serial[2]) != 2:
            minutes = round(float(f"0.{serial[2]}") * _MINUTES_A_DAY)
            day = _date(serial[1]) if len(serial[1]) > 1 else None
            return _Cell(day, _clock(f"{minutes // 60:02}:{minutes % 60:02}"))
    if re.search(r"\d:\d\d(?:Z|[-+]\d\d(?::?\d\d)?|\.\d+Z?)$", text):
        with suppress(ValueError):
            stamp = datetime.fromisoformat(text)
            return _Cell(_date(stamp.date().isoformat()), Clock(stamp.time()), stamp.tzinfo)
    if text == "1 day, 0:00:00":  # how a workbook keeps 24:00
        return _Cell(clock=_clock("24:00"))
    text = _WEEKDAY.sub("", text)
    if re.fullmatch(rf"{CLOCK}(?: ?h(?:rs|ours)?)?|noon|midnight", text.casefold()):
        return _Cell(clock=_clock(text))
    with suppress(ValueError):
        if ":" not in text:
            return _Cell(_date(text))
    both = _TIME_AFTER_DATE.fullmatch(text)
    return _Cell(_date(both[1]), _clock(both[2])) if both else _Cell(_date(text))


def _date(text: str) -> date:
    day = read_date(text)
    if not 2000 <= day.year <= 2100:
        raise ValueError(f"{text!r} is in the year {day.year}; correct it")
    return day


def _clock(text: str) -> Clock:
    words = {"noon": "12pm", "midnight": "24:00"}.get(text.casefold(), text.casefold())
    found = re.fullmatch(rf"{CLOCK}(?: ?h(?:rs|ours)?)?", words)
    if not found:
        raise ValueError(f"{text!r} is not a time; write it like 07:00 or 7 pm")
    return read_clock(found)
