"""A roster file, as a chief keeps it."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from itertools import count
from pathlib import Path
from typing import Any

from core.errors import BadInput
from core.files.cells import digits, is_blank, read_count, read_date, words
from core.files.table import Row, read_rows, read_table
from core.files.text import straighten
from core.names import squash
from core.procedure.schema import Procedure
from core.roster.member import Member
from core.roster.phones import read_phone, show_phone
from core.roster.spellings import read_license, read_rank, split_license

_HEADINGS = {
    "name": "full name, member name, member, employee name, employee, personnel, firefighter name",
    "first": "first name, given name, fname, forename",
    "last": "last name, surname, family name, lname",
    "rank": "rank title, title, position, job title, role",
    "license": "licence, ems license, ems licence, medical license, medical licence, license level,"
    "licence level, license type, ems level, ems certification, ems cert, certification,"
    "certification level, cert level, cert, licensure, lic, ems, medical",
    "phone": "cell phone, cell, cell number, cell phone number, cell no, mobile phone, mobile,"
    "mobile number, mobile phone number, mobile no, cellular, sms, sms number, phone,"
    "phone number, phone no, primary phone, telephone, telephone number, tel, contact number",
    "telegram_id": "telegram, telegram user id, telegram chat id, tg id, chat id",
    "minutes": "minutes to station, mins, min, travel minutes, travel time, travel, drive time,"
    "response time, minutes away, minutes out, eta",
    "license_expires": "licence expires, license expiry, licence expiry, license expiration,"
    "licence expiration, license expiry date, licence expiry date, license expiration date,"
    "license exp, license exp date, lic exp, ems expiration, cert expires, cert expiry,"
    "cert expiration, certification expires, certification expiration, ems expires, ems expiry,"
    "ems exp, emt expires, emt expiry, emt expiration, emt exp, cert exp, lic expires,"
    "expires, expiry, expiration, expiry date, expiration date, exp date, exp",
    "skills": "skill, qualifications, quals",
}
COLUMNS = {name: [each.strip() for each in others.split(",")] for name, others in _HEADINGS.items()}
_LONGEST_NAME = 60


@dataclass(frozen=True)
class Entry:
    """A member as one row gives them. Fields that have no column in the file are unset."""

    member: Member
    row: Row


def read_roster(path: Path | str, procedure: Procedure) -> list[Member]:
    """The members, with ids and positions from 1 in the file's order."""
    return [entry.member for entry in read_entries(path, procedure)]


def read_entries(path: Path | str, procedure: Procedure) -> list[Entry]:
    rows = read_table(path, COLUMNS, required=["rank"])
    if not rows:
        raise BadInput("no members; add a row for each under the header", path)
    if not {"name", "first", "last"} & rows[0].cells.keys():
        raise rows[0].error("no 'name' column; add one, or 'first name' and 'last name'")
    places = count(1)
    entries = read_rows(rows, lambda row: Entry(_member(row, next(places), procedure), row))
    _refuse_doubles(entries)
    return entries


def field_readers(procedure: Procedure) -> dict[str, Callable[[str], Any]]:
    """How each field of a member is read from text. A reader raises ValueError with the cause."""
    return {
        "name": _read_name,
        "rank": partial(read_rank, procedure=procedure),
        "license": read_license,
        "phone": _optional(read_phone),
        "telegram_id": _optional(_read_telegram_id),
        "minutes": _optional(_read_minutes),
        "license_expires": _optional(read_date),
        "skills": words,
    }


def _member(row: Row, place: int, procedure: Procedure) -> Member:
    named = replace(row, cells=row.cells | {"name": _whole_name(row)})
    fields = {name: named.read(name, reader) for name, reader in field_readers(procedure).items()}
    # "FF/EMT" stands in for an empty cell, unless it is a rank's own name, as an export writes it.
    if "license" not in row.cells or not (row["license"] or row["rank"] in procedure.ranks):
        fields["license"] = split_license(row["rank"])[1]
    return Member(id=place, position=place, **fields)


def _whole_name(row: Row) -> str:
    if not row["name"]:
        return f"{row['first']} {row['last']}".strip()
    # Beside only one of the two, a column headed "Name" holds the other.
    first, last = (
        "" if squash(row[part]) in squash(row["name"]) else row[part] for part in ("first", "last")
    )
    return row["name"] if row["first"] and row["last"] else f"{first} {row['name']} {last}".strip()


def _optional(reader: Callable[[str], Any]) -> Callable[[str], Any]:
    return lambda text: None if is_blank(text) else reader(text)


def _read_name(text: str) -> str:
    if not any(character.isalnum() for character in text):
        raise ValueError("it is empty; give every member a name, or delete the row")
    if "\ufffd" in text:
        raise ValueError(f"a letter of {text!r} was lost; type it again and save as CSV UTF-8")
    if len(text) > _LONGEST_NAME:
        raise ValueError(f"it is {len(text)} characters long; shorten it to {_LONGEST_NAME}")
    return straighten(text)


def _read_telegram_id(text: str) -> int:
    number = digits(text)
    if not re.fullmatch(r"[1-9]\d{0,15}", number):
        raise ValueError(
            f"{text!r} is not a Telegram id, which is a number; "
            "leave it empty and run `turnout roster invite`"
        )
    return int(number)


def _read_minutes(text: str) -> int:
    """Rounded up, and of a range the longer end, as in a reply."""
    found = re.fullmatch(
        r"~?(?:\d+ ?(?:-|–|to) ?)?(\d{1,4}(?:[.,]\d{1,2})?) ?(?:m|mins?|minutes?)?\.?", text, re.I
    )
    return read_count(str(math.ceil(float(found[1].replace(",", ".")))) if found else text, 0, 240)


def _refuse_doubles(entries: list[Entry]) -> None:
    seen: dict[object, Entry] = {}
    for entry in entries:
        for mark, shown in marks(entry.member).items():
            first = seen.setdefault(mark, entry)
            if first is not entry:
                raise entry.row.error(
                    f"{entry.member.name} has the same {shown} as {first.member.name} on line "
                    f"{first.row.line}; each member needs their own"
                )


def marks(member: Member) -> dict[tuple[str, object], str]:
    """What no two members may share, each with its wording for an error."""
    found: dict[tuple[str, object], str] = {("name", squash(member.name)): "name"}
    if member.phone:
        found["phone", member.phone] = f"phone ({show_phone(member.phone)})"
    if member.telegram_id:
        found["telegram_id", member.telegram_id] = f"Telegram id ({member.telegram_id})"
    return found
