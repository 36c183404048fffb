"""Importing a schedule. For its members and its days, the file replaces what was imported."""

import re
from collections import defaultdict
from dataclasses import dataclass, replace

from core.files.text import decode, read_bytes
from core.roster import spans
from core.roster.availability import REMEMBERED, Schedule, Shift
from core.roster.member import Member
from core.roster.shifts.listing import Listed, Listing
from core.roster.shifts.table import read_shift_table
from core.roster.spans import DAY, Span
from core.situation import Situation


@dataclass(frozen=True)
class Revision:
    """One member's schedule after the import. The counts leave out shifts that are over."""

    member: Member
    schedule: Schedule
    added: list[Shift]
    removed: list[Shift]
    kept: int
    """Imported earlier, and outside what the file covers."""
    not_worked: list[Shift]
    """In the file, but the member has said `away` or `off duty` for some of it."""


def read_shifts(listing: Listing) -> None:
    text = decode(read_bytes(listing.source)).lstrip(" \t")
    if re.match(r"\s*BEGIN:VCALENDAR", text, re.IGNORECASE):
        from core.roster.shifts.calendar import read_shift_calendar  # slow to import

        read_shift_calendar(listing, re.sub(r"(?m)^((?:BEGIN|END):\w+)[ \t]+$", r"\1", text))
    else:
        read_shift_table(listing)


def plan_import(situation: Situation, listing: Listing, replace_all: bool) -> list[Revision]:
    listed, days = _by_member(listing), _days(listing)
    revisions = []
    for member in situation.roster:
        before = situation.schedules.get(member.id, Schedule())
        new = spans.after(tuple(listed.get(member.id, ())), listing.now - REMEMBERED)
        replaced = days if member.id in listed else ()
        kept = [each for each in before.imported if not spans.current(replaced, each.start)]
        kept = [] if replace_all else list(spans.without(kept, new))
        imported = tuple(sorted([*kept, *new], key=lambda shift: shift.start))
        schedule = replace(before, imported=imported)
        old, now = (set(spans.after(each, listing.now)) for each in (before.imported, imported))
        coming = spans.after(new, listing.now)
        revisions.append(
            Revision(
                member,
                schedule,
                added=[each for each in imported if each in now and each not in old],
                removed=[each for each in before.imported if each in old and each not in now],
                kept=len(now) - len(coming),
                not_worked=[each for each in coming if _is_missed(schedule, each, listing)],
            )
        )
    return revisions


def _is_missed(schedule: Schedule, shift: Shift, listing: Listing) -> bool:
    return bool(spans.without([Span(max(shift.start, listing.now), shift.end)], schedule.duty))


def _days(listing: Listing) -> tuple[Span, ...]:
    """From the first day on which a shift of the file starts to the last."""
    starts = [each.shift.start for each in (*listing.shifts, *listing.cancelled)]
    if not starts:
        return ()
    zone = listing.procedure.timezone
    first, last = (each.astimezone(zone).date() for each in (min(starts), max(starts)))
    return (Span(spans.midnight(first, zone), spans.midnight(last + DAY, zone)),)


def _by_member(listing: Listing) -> dict[int, list[Shift]]:
    """Shifts that overlap are made one, unless they are on different units."""
    found: dict[int, list[Shift]] = defaultdict(list, {e.member: [] for e in listing.cancelled})
    latest: dict[int, Listed] = {}
    for each in sorted(listing.shifts, key=lambda each: each.shift.start):
        shifts, shift = found[each.member], each.shift
        if shifts and shift.start < shifts[-1].end:
            if shift.unit != shifts[-1].unit:
                other = latest[each.member].line
                problem = f"this shift overlaps that of line {other}, on another unit; correct one"
                raise listing.error(each.line, problem)
            shifts[-1] = replace(shifts[-1], end=max(shifts[-1].end, shift.end))
        else:
            shifts.append(shift)
        latest[each.member] = each
    return found
