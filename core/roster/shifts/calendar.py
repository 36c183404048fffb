"""Shifts in an iCalendar file: an event each, whose title or attendees name the members."""

import re
import warnings
from datetime import UTC, date, datetime
from typing import Any

import recurring_ical_events
from icalendar import Calendar

from core.names import squash
from core.roster import spans
from core.roster.availability import REMEMBERED, Shift
from core.roster.member import Member
from core.roster.naming import named
from core.roster.shifts.listing import Listed, Listing
from core.roster.spans import DAY
from core.roster.spellings import find_rank

_AHEAD = 366 * DAY
_LINE = "X-TURNOUT-LINE"
_TIMES = ("DTSTART", "DTEND", "DURATION", "RRULE", "RDATE", "EXDATE", "RECURRENCE-ID")
_LONGEST_NAME = 4
_SAYS_NOTHING = re.compile(
    r"shifts?|duty|onduty|on|at|and|with|for|crew|days?|nights?|overnight|evening|morning|weekend"
    r"|platoon|tour|watch|station|sta|fire|cover(?:age|ing)?|standby|staffing|work|ot|overtime"
    r"|oic|officer|driver|emt|mfr|medic|paramedic|red|blue|green|gold|black|[a-d]|[ap]m|to|hours?"
    r"|hrs?|\d+(?:[ap]m?|h|hrs?)?"
)
"""Any other word might mean that the event is no shift: "Evans vacation"."""


def read_shift_calendar(listing: Listing, text: str) -> None:
    titles: dict[int, tuple[list[Member], str]] = {}
    for event in _occurrences(listing, text):
        line = int(event[_LINE])
        if line not in titles:
            titles[line] = _whose(listing, line, event)
        members, unit = titles[line]
        start, end = (_moment(listing, event[name].dt) for name in ("DTSTART", "DTEND"))
        shift = Shift(start, start + listing.procedure.replies.shift if end == start else end, unit)
        for member in members:
            if _is_cancelled(event):
                listing.cancelled.append(Listed(member.id, shift, line))
            else:
                listing.add(line, member, shift)


def _occurrences(listing: Listing, text: str) -> list[Any]:
    if not re.search(r"END:VCALENDAR\s*$", text, re.IGNORECASE):
        raise listing.error(None, "the calendar is cut short; export it again")
    starts = [n for n, line in enumerate(text.split("\n"), 1) if line.upper() == "BEGIN:VEVENT"]
    try:
        with warnings.catch_warnings(action="ignore"):
            calendars = Calendar.from_ical(text.encode(), multiple=True)
            events = [event for calendar in calendars for event in calendar.walk("VEVENT")]
            for line, event in zip(starts, events, strict=True):
                _check(listing, line, event)
                event[_LINE] = str(line)
            if not events:
                raise listing.error(None, "the calendar has no events")
            now = listing.procedure.local(listing.now)
            queries = (recurring_ical_events.of(calendar) for calendar in calendars)
            return [e for each in queries for e in each.between(now - REMEMBERED, now + _AHEAD)]
    except (ValueError, TypeError, KeyError, AttributeError, OverflowError) as error:
        cause = repr(str(error)[:100])
        raise listing.error(None, f"the calendar is damaged ({cause}); export it again") from None


def _check(listing: Listing, line: int, event: Any) -> None:
    """The libraries pass over what they cannot read, and take an unknown zone for local time."""
    if broken := [name for name, _ in event.errors if name in _TIMES]:
        raise listing.error(line, f"this event's {broken[0]} cannot be read; correct it")
    if "DTSTART" not in event:
        raise listing.error(line, "this event has no DTSTART; give it a start")
    for value in (event[name] for name in ("DTSTART", "DTEND") if name in event):
        zone = value.params.get("TZID")
        if zone and isinstance(value.dt, datetime) and value.dt.tzinfo is None:
            example = listing.procedure.timezone.key
            raise listing.error(line, f"unknown time zone {zone!r}; use a name like {example}")
    if "DTEND" in event:
        if _moment(listing, event["DTEND"].dt) < _moment(listing, event["DTSTART"].dt):
            raise listing.error(line, "this event ends before it starts; correct its end")
    for rule in _several(event.get("RRULE")):
        too_often = {"SECONDLY", "MINUTELY"} & set(rule.get("FREQ", ()))
        if too_often or rule.get("INTERVAL", [1])[0] < 1:
            raise listing.error(line, "this event repeats too often to be a shift")


def _whose(listing: Listing, line: int, event: Any) -> tuple[list[Member], str]:
    title = " ".join(str(event.get("SUMMARY", "")).split())
    members, units, strange = _read_title(listing, title)
    if not members and not strange:
        for guest in _several(event.get("ATTENDEE")):
            if guest.params.get("PARTSTAT") != "DECLINED" and "CN" in guest.params:
                found, _, unknown = _read_title(listing, guest.params["CN"])
                members, strange = members + found, strange + unknown
    units = units or _read_title(listing, str(event.get("LOCATION", "")))[1]
    if members and not strange and len(set(units)) < 2:
        return list(dict.fromkeys(members)), next(iter(units), "")
    if strange:
        problem = f"in {title!r}, {strange[0]!r} is not one member, a unit or a word for a shift"
    else:
        problem = f"{title!r} names {'two units' if members else 'no member'}"
    if not _is_cancelled(event):
        listing.unknown(line, title, problem)
    return [], ""


def _read_title(listing: Listing, title: str) -> tuple[list[Member], list[str], list[str]]:
    """Its members, its units, and the words that are neither and may matter."""
    members, units, strange = [], [], []
    words = re.findall(r"[^\W_]+(?:['’][^\W_]+)*", title)
    while words:
        for count in range(min(_LONGEST_NAME, len(words)), 0, -1):
            piece = " ".join(words[:count])
            if unit := listing.unit(piece):
                units.append(unit)
                break
            if len(squash(piece)) > 1 and (member := _one_member(listing, words[:count])):
                members.append(member)
                break
        else:
            is_rank = find_rank(piece, listing.procedure)
            if not is_rank and not _SAYS_NOTHING.fullmatch(piece.casefold()):
                strange.append(piece)
        words = words[count:]
    return members, units, strange


def _one_member(listing: Listing, words: list[str]) -> Member | None:
    for order in (words, words[::-1]):
        name = re.sub(r"['’]s$", "", " ".join(order))
        found = named(listing.procedure, listing.roster, name, in_part=False)
        if len(found) == 1:
            return found[0]
    return None


def _is_cancelled(event: Any) -> bool:
    return str(event.get("STATUS", "")).upper() == "CANCELLED"


def _several(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [] if value is None else [value]


def _moment(listing: Listing, value: date) -> datetime:
    zone = listing.procedure.timezone
    if not isinstance(value, datetime):
        return spans.midnight(value, zone)
    return (value if value.tzinfo else value.replace(tzinfo=zone)).astimezone(UTC)
