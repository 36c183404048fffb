"""Dates with times, as dispatch systems and spreadsheets write them."""

import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta, timezone, tzinfo
from enum import StrEnum

from core.files.cells import read_date

_EXAMPLE = "write it like 2026-03-10 14:05:00"
_YEARS = range(1970, 2200)
_DAY = 24 * 3600
_ZONES = {"z": 0, "utc": 0, "gmt": 0, "est": -5, "edt": -4, "cst": -6, "cdt": -5,
          "mst": -7, "mdt": -6, "pst": -8, "pdt": -7}  # fmt: skip
_CLOCK = re.compile(
    r"(?:^|(?<=\d)t|[\s,]+(?:at )?)(?P<hour>\d\d?):(?P<minute>\d\d)(?::(?P<second>\d\d)([.,]\d+)?)?"
    r" ?(?:(?P<half>[ap])\.?m\.?)? ?(?P<zone>z|[a-z]{3})?"
    r" ?(?:(?P<sign>[-+])(?P<hours>\d\d?)(?::?(?P<minutes>\d\d))?)?$"
)
_MILITARY = re.compile(r"(^|[\s,]+)([01]\d|2[0-3])([0-5]\d)(?: ?hrs)?$")
_SERIAL = re.compile(r"(0|[3-7]\d{4})[.,](\d+)")
_NUMERIC_DATE = re.compile(r"(?<![\d:./-])(\d\d?)[-/.](\d\d?)[-/.](\d{4}|\d\d)(?!\d)")
_WEEKDAY = re.compile(r"^(mon|tue|wed|thu|fri|sat|sun)[a-z]*[.,]* ")


class DateOrder(StrEnum):
    MONTH_FIRST = "mdy"
    DAY_FIRST = "dmy"


@dataclass(frozen=True)
class Written:
    """As much of a moment as one cell gives. The clock has a zone only if the cell does."""

    day: date | None
    clock: time | None


def order_shown(cells: Iterable[str]) -> DateOrder | None:
    """The order of the first date that can be read only one way, such as 3/31/2026."""
    for cell in cells:
        if found := _NUMERIC_DATE.search(cell):
            low, high = sorted((int(found[1]), int(found[2])))
            if 1 <= low <= 12 < high <= 31:
                return DateOrder.DAY_FIRST if int(found[1]) == high else DateOrder.MONTH_FIRST
    return None


def read_written(cell: str, order: DateOrder | None) -> Written:
    if moment := _standard(cell):
        return Written(_plausible(moment.date(), cell), moment.timetz())
    text = _WEEKDAY.sub("", cell.lower().lstrip("'").replace("−", "-"))
    if serial := _SERIAL.fullmatch(text):
        seconds = min(round(float(f"0.{serial[2]}") * _DAY), _DAY - 1)
        clock = time(seconds // 3600, seconds // 60 % 60, seconds % 60)
        return Written(read_date(serial[1]) if int(serial[1]) else None, clock)
    if (military := _MILITARY.search(text)) and _has_year_or_nothing(text[: military.start()]):
        text = f"{text[: military.start()]} {military[2]}:{military[3]}".lstrip()
    found = _CLOCK.search(text)
    day = text[: found.start()] if found else text
    if ":" in day:
        raise ValueError(f"{cell!r} is not a date and time; {_EXAMPLE}")
    return Written(_day(day, order, cell) if day else None, _clock(found, cell) if found else None)


def _standard(cell: str) -> datetime | None:
    """ISO 8601, or seconds since 1970."""
    if re.fullmatch(r"1\d{9}(\d{3})?", cell):
        return datetime.fromtimestamp(int(cell[:10]), UTC)
    if re.match(r"\d{4}-?\d\d-?\d\d[T ]\d\d:?\d\d", cell):
        with suppress(ValueError):
            return datetime.fromisoformat(cell)
    return None


def _has_year_or_nothing(before: str) -> bool:
    """Four digits are a time, unless the date before them still lacks its year."""
    return not before or bool(re.search(r"\d{4}", before) or _NUMERIC_DATE.search(before))


def _day(text: str, order: DateOrder | None, cell: str) -> date:
    if found := _NUMERIC_DATE.fullmatch(text):
        month, day = int(found[1]), int(found[2])
        if order is None and month != day and 1 <= min(month, day) <= max(month, day) <= 12:
            raise ValueError(
                f"{cell!r} could be month or day first, and no other row tells; "
                "add --dates mdy or --dates dmy"
            )
        if order is DateOrder.DAY_FIRST:
            month, day = day, month
        text = f"{month}/{day}/{found[3]}"
    try:
        read = read_date(text)
    except ValueError:
        first = "day" if order is DateOrder.DAY_FIRST else "month"
        how = f" with the {first} first" if found and order else ""
        raise ValueError(f"{cell!r} is not a date and time{how}; {_EXAMPLE}") from None
    return _plausible(read, cell)


def _plausible(day: date, cell: str) -> date:
    if day.year not in _YEARS:
        raise ValueError(f"{cell!r} is in the year {day.year}; {_EXAMPLE}")
    return day


def _clock(found: re.Match[str], cell: str) -> time:
    hour = int(found["hour"])
    if found["half"] and hour <= 12:
        hour = hour % 12 + 12 * (found["half"] == "p")
    with suppress(ValueError, KeyError):
        if hour < 12 or found["half"] != "a":
            return time(hour, int(found["minute"]), int(found["second"] or 0), tzinfo=_zone(found))
    raise ValueError(f"{cell!r} has no time of day that can be read; {_EXAMPLE}")


def _zone(found: re.Match[str]) -> tzinfo | None:
    if found["sign"]:
        offset = timedelta(hours=int(found["hours"]), minutes=int(found["minutes"] or 0))
        return timezone(offset if found["sign"] == "+" else -offset)
    return timezone(timedelta(hours=_ZONES[found["zone"]])) if found["zone"] else None
