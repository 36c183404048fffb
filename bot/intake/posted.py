"""Making a page of the fields that were posted. One bad field never costs the page."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from email.utils import parsedate_to_datetime
from zoneinfo import ZoneInfo

from pydantic import TypeAdapter

from core.pages.page import Page

LONGEST_PAGE = 50_000
LONGEST_FIELD = 500

_TEXT = ("text", "message", "body")
_SHORT = ("subject", "number", "nature", "address")
FIELDS = (*_TEXT, *_SHORT, "dispatched_at")

_MOMENT = TypeAdapter(datetime)
_CLOCK_DRIFT = timedelta(minutes=1)
_EARLIEST = datetime(2000, 1, 1, tzinfo=UTC)


@dataclass(frozen=True)
class Posted:
    page: Page
    warnings: list[str]
    """What the sender should mend."""


def read_fields(fields: Mapping[str, object], now: datetime, zone: ZoneInfo) -> Posted:
    """Raises ValueError if they hold no page at all."""
    given = {name.lower(): value for name, value in fields.items() if value is not None}
    warnings: list[str] = []

    def field(name: str, longest: int) -> str:
        value = given.get(name, "")
        if isinstance(value, bool) or not isinstance(value, str | int | float):
            warnings.append(f"{name} was ignored: it must be text.")
            return ""
        text = str(value).strip()
        if len(text) > longest:
            warnings.append(f"{name} was cut to the limit of {longest} characters.")
        return text[:longest]

    subject, number, nature, address = (field(name, LONGEST_FIELD) for name in _SHORT)
    text = next(filter(None, (field(name, LONGEST_PAGE) for name in _TEXT)), "")
    text = text or ", ".join(filter(None, (nature, address))) or subject
    if not text:
        raise ValueError(" ".join(["There is no page: send its words as text.", *warnings]))
    written = field("dispatched_at", LONGEST_FIELD)
    moment = _moment(written, zone) if written else None
    if written and not (moment and _EARLIEST < moment <= now + _CLOCK_DRIFT):
        warnings.append("dispatched_at was ignored: give a past time, like 2026-03-10T14:00:00Z.")
        moment = None
    page = Page(text, subject, number, nature, address, dispatched_at=moment and min(moment, now))
    return Posted(page, warnings)


def _moment(written: str, zone: ZoneInfo) -> datetime | None:
    """ISO 8601, Unix time or an e-mail's date. With no zone, it is the department's local time."""
    for read in (_MOMENT.validate_python, parsedate_to_datetime):
        with suppress(ValueError, OverflowError):
            moment = read(written)
            return (moment if moment.tzinfo else moment.replace(tzinfo=zone)).astimezone(UTC)
    return None
