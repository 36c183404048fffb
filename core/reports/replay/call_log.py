"""A table of past calls: when each was dispatched, when it cleared, and what it was."""

from collections import Counter
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta
from functools import partial
from pathlib import Path
from zoneinfo import ZoneInfo

from core.errors import BadInput
from core.files.cells import is_blank
from core.files.table import Row, name_lines, read_rows, read_table
from core.reports.replay.times import DateOrder, Written, order_shown, read_written

_DISPATCHED, _CLEARED = "dispatched_at", "cleared_at"
_DATE_OF = {_DISPATCHED: "date", _CLEARED: "clear date"}
_COLUMNS = {
    _DISPATCHED: (
        *("dispatched", "dispatch time", "time dispatched", "dispatch date time", "dispatch"),
        *("alarm time", "alarm date time", "paged", "received", "call time", "date time"),
        *("timestamp", "start time", "start", "time"),
    ),
    _CLEARED: (
        *("cleared", "clear time", "cleared time", "time cleared", "clear date time", "clear"),
        *("last unit cleared", "closed at", "closed", "in service", "end time", "end"),
    ),
    "nature": (
        *("nature code", "call type", "incident type", "call code", "nature of call"),
        *("code", "type", "problem", "description"),
    ),
    "date": ("dispatch date", "alarm date", "incident date", "call date"),
    "clear date": ("cleared date", "date cleared", "end date"),
}
_LONGEST_CALL = timedelta(days=31)


@dataclass(frozen=True, slots=True)
class LoggedCall:
    line: int
    dispatched_at: datetime
    cleared_at: datetime | None
    nature: str
    """As written: a code or words."""


@dataclass(frozen=True)
class CallLog:
    calls: list[LoggedCall]
    """In order of dispatch."""
    notes: list[str]
    """What was taken for granted in reading it."""


def read_call_log(path: Path, zone: ZoneInfo, order: DateOrder | None = None) -> CallLog:
    """Every row, or an error that names the bad ones. A time with no offset is in `zone`."""
    rows = read_table(path, _COLUMNS, required=["nature"])
    if not rows:
        raise BadInput("no calls; add a row for each under the header", path)
    if not {_DISPATCHED, "date"} & rows[0].cells.keys():
        others = f" (not read: {', '.join(rows[0].unread)})" if rows[0].unread else ""
        raise BadInput(f"no {_DISPATCHED!r} column; add one or rename a heading{others}", path)
    dates = (row[column] for row in rows for column in (*_DATE_OF, *_DATE_OF.values()))
    clock = _Clock(zone, order or order_shown(dates), _drops_midnight(rows))
    calls = read_rows(rows, lambda row: _call(row, clock))
    calls.sort(key=lambda call: (call.dispatched_at, call.nature))
    return CallLog(calls, _notes(rows[0], calls, clock))


class _Clock:
    """Turns a row's cells into moments."""

    def __init__(self, zone: ZoneInfo, order: DateOrder | None, drops_midnight: bool) -> None:
        self._zone, self._read = zone, partial(read_written, order=order)
        self._drops_midnight = drops_midnight
        self.doubtful: set[int] = set()
        """Lines with a local time in the hour that the clocks repeat or skip."""

    def moment(self, row: Row, column: str, after: datetime | None = None) -> datetime:
        """The date may stand in a column of its own. A bare clear time is the next such time."""
        own, beside = (self._written(row, each) for each in (column, _DATE_OF[column]))
        day, clock = own.day or beside.day, own.clock or beside.clock
        if day and not clock and self._drops_midnight:
            clock = time()
        if day and clock:
            return self._combine(row, day, clock, after)
        if clock and after:
            day = after.astimezone(clock.tzinfo or self._zone).date()
            same_day = self._combine(row, day, clock, after)
            next_day = day + timedelta(days=1)
            return same_day if same_day >= after else self._combine(row, next_day, clock, after)
        cell = row[column] or row[_DATE_OF[column]]
        lack = f"{cell!r} has no {'date' if clock else 'time of day'}" if cell else "it is empty"
        raise row.error(f"{column}: {lack}; write it like 2026-03-10 14:05:00")

    def _written(self, row: Row, column: str) -> Written:
        return row.read(column, self._read) if row[column] else Written(None, None)

    def _combine(self, row: Row, day: date, clock: time, after: datetime | None) -> datetime:
        local = datetime.combine(day, clock, clock.tzinfo or self._zone)
        first, second = (local.replace(fold=fold).astimezone(UTC) for fold in (0, 1))
        if first != second:
            self.doubtful.add(row.line)
        first, second = sorted((first, second))
        return second if after and first < after else first


def _drops_midnight(rows: list[Row]) -> bool:
    """A workbook's cell at midnight reads as a bare date. Most calls are not at midnight."""
    timed = sum(":" in row[_DISPATCHED] + row["date"] for row in rows)
    return rows[0].source.suffix.lower() == ".xlsx" and timed * 2 >= len(rows)


def _call(row: Row, clock: _Clock) -> LoggedCall:
    dispatched, cleared = clock.moment(row, _DISPATCHED), None
    cell = row[_CLEARED] or row[_DATE_OF[_CLEARED]]
    if not is_blank(cell) or cell.startswith("##"):  # A spreadsheet's column was too narrow.
        cleared = clock.moment(row, _CLEARED, after=dispatched)
        if not timedelta(0) <= cleared - dispatched <= _LONGEST_CALL:
            when = "before" if cleared < dispatched else "more than a month after"
            raise row.error(f"{_CLEARED}: {cell!r} is {when} the dispatch; correct it or empty it")
    return LoggedCall(row.line, dispatched, cleared, row["nature"])


def _notes(first: Row, calls: list[LoggedCall], clock: _Clock) -> list[str]:
    seen = Counter((call.dispatched_at, call.nature) for call in calls)
    alike = [call.line for call in calls if seen[call.dispatched_at, call.nature] > 1]
    unended = [call.line for call in calls if call.cleared_at is None]
    remarks = {
        "No clear time, so the assumed length was used": unended,
        "Same time and nature, yet run as separate calls": alike,
        "In the hour of a clock change, and taken as the earlier time": list(clock.doubtful),
    }
    notes = [f"{remark}: {name_lines(lines)}." for remark, lines in remarks.items() if lines]
    return notes + ([f"Columns not read: {', '.join(first.unread)}."] if first.unread else [])
