"""A fleet table: one row for each unit."""

import re
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path
from typing import Any

from core.errors import BadInput
from core.files.cells import is_blank, read_count, words
from core.files.table import Row, read_table
from core.names import squash
from core.procedure.resources import Staffing, Unit

_COLUMNS = {
    "unit": ("unit id", "unit name", "apparatus", "apparatus id", "call sign", "name", "id"),
    "type": ("unit type", "apparatus type", "kind"),
    "station": ("station number", "station no", "sta", "stn"),
    "city": ("town", "jurisdiction", "municipality"),
    "lat": ("latitude",),
    "lon": ("longitude", "long", "lng"),
    "staffing": ("staffed", "staffing type"),
    "skills": ("skill", "capabilities"),
    "crew": ("crew size", "head count"),
}


def read_fleet(path: Path, known: Iterable[str] = ()) -> dict[str, Unit]:
    """The units in the table's order. A unit, type or city in `known` gets that spelling."""
    spellings = {squash(name): name for name in known}
    units: dict[str, Unit] = {}
    lines: dict[str, int] = {}
    for row in read_table(path, _COLUMNS, required=["unit", "type"]):
        name = spellings.get(squash(row["unit"]), row["unit"])
        if not squash(name):
            raise row.error("unit: it is empty; name the unit, or delete the row")
        if lines.setdefault(squash(name), row.line) != row.line:
            raise row.error(f"{name} is already on line {lines[squash(name)]}; remove one")
        units[name] = _unit(row, spellings)
    if not units:
        raise BadInput("no units; add a row for each under the header", path)
    return units


def _unit(row: Row, spellings: dict[str, str]) -> Unit:
    def respelled(text: str) -> str:
        return spellings.setdefault(squash(text), text)

    readers: dict[str, Callable[[str], Any]] = {
        "type": lambda text: respelled("-".join(words(text))),
        "station": lambda text: text.removesuffix(".0"),
        "city": respelled,
        "lat": partial(_read_degrees, limit=90, sides="NS"),
        "lon": partial(_read_degrees, limit=180, sides="EW"),
        "staffing": _read_staffing,
        "skills": words,
        "crew": partial(read_count, least=1, most=99),
    }
    given = {
        name: row.read(name, read) for name, read in readers.items() if not is_blank(row[name])
    }
    if "type" not in given:
        raise row.error(f"type: it is empty; say what {row['unit']} is, such as engine")
    if ("lat" in given) != ("lon" in given):
        raise row.error("give both lat and lon, or neither")
    return Unit(**given)


def _read_degrees(text: str, limit: int, sides: str) -> float:
    plain = re.sub(r"^\((.*)\)$", r"-\1", re.sub("[−–]", "-", text)).replace(",", ".").upper()
    found = re.fullmatch(rf"([-+]?\d{{1,3}}(?:\.\d*)?(?:E[-+]?\d\d?)?) ?°? ?([{sides}]?)", plain)
    if not found or abs(float(found[1])) > limit:
        raise ValueError(f"{text!r} is not decimal degrees from -{limit} to {limit}, like 33.45")
    return -abs(float(found[1])) if found[2] == sides[1] else float(found[1])


def _read_staffing(text: str) -> Staffing:
    try:
        return Staffing(squash(text))
    except ValueError:
        raise ValueError(f"{text!r} is not one of {', '.join(Staffing)}") from None
