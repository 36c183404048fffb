"""The days that `--from` and `--to` name."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta
from zoneinfo import ZoneInfo

from core.errors import BadInput
from core.files.cells import read_date
from core.reports.turnout import Turnout

_LAST_YEAR = 2999


@dataclass(frozen=True)
class Period:
    """Local days, both included. None leaves that side open."""

    first: date | None
    last: date | None
    zone: ZoneInfo

    @property
    def start(self) -> datetime | None:
        return self._midnight(self.first) if self.first else None

    @property
    def end(self) -> datetime | None:
        return self._midnight(self.last + timedelta(days=1)) if self.last else None

    def includes(self, moment: datetime) -> bool:
        day = moment.astimezone(self.zone).date()
        return (self.first or day) <= day <= (self.last or day)

    def words(self, turnouts: Sequence[Turnout]) -> str:
        """An open side ends at the first or the last call."""
        days = [each.opened_at.astimezone(self.zone).date() for each in turnouts]
        first, last = self.first or min(days, default=None), self.last or max(days, default=None)
        if first and last:
            return str(first) if first == last else f"{first} to {last}"
        return f"from {first}" if first else f"until {last}" if last else "all calls"

    def _midnight(self, day: date) -> datetime:
        return datetime.combine(day, time(), self.zone).astimezone(UTC)


def read_period(first: str | None, last: str | None, zone: ZoneInfo, now: datetime) -> Period:
    today = now.astimezone(zone).date()
    period = Period(_day(first, "--from", today), _day(last, "--to", today), zone)
    if period.first and period.last and period.first > period.last:
        raise BadInput(f"--from {period.first} is after --to {period.last}; swap them")
    return period


def _day(text: str | None, option: str, today: date) -> date | None:
    if text is None:
        return None
    text = text.strip()
    if named := {"today": today, "yesterday": today - timedelta(days=1)}.get(text.lower()):
        return named
    if ":" in text:
        raise BadInput(f"{text!r} has a time; give a whole day, like {today}", option)
    try:
        return min(read_date(text), date(_LAST_YEAR, 12, 31))
    except ValueError as error:
        raise BadInput(str(error), option) from None
