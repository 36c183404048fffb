"""A page cut into fields, by its labels and delimiters."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum

from core.names import squash
from core.pages.vocabulary import load, word_set

Span = tuple[int, int]


class Role(StrEnum):
    """What a field's label says that it holds."""

    NONE = "none"
    NATURE = "nature"
    ADDRESS = "address"
    APARTMENT = "apartment"
    CITY = "city"
    CROSS = "cross"
    NUMBER = "number"
    COORDINATES = "coordinates"
    NOTES = "notes"
    PLACE = "place"
    CALLER = "caller"
    ROUTINE = "routine"


@dataclass(frozen=True)
class Field:
    role: Role
    start: int
    end: int
    label: str = ""
    certain: bool = False
    """A template gave the role, so the whole value is taken as it stands."""


_LAYOUT = load("layout")
_LABELS = {
    squash(label): Role(role)
    for role, labels in _LAYOUT["labels"].items()
    for label in labels.split(",")
}
_LABELS = {
    squash(thing) + ending: _LABELS.get(squash(thing), Role.ROUTINE)
    for thing in _LAYOUT["numbered"]["things"].split()
    for ending in ("id", "no", "num", "number")
} | _LABELS
_RUN_ON = tuple(_LAYOUT["run_on"]["labels"].split())
_LABEL_END = re.compile(
    r"(?<!\d):(?!//)|:(?!\d\d|//)|=|#(?: ?:)?|\t|(?:\. ){3,}+\.?(?!:| :)"
    r"|(?i:(?<=cross streets)[-\n])"
)
_SUFFIXES = word_set(load("streets")["suffixes"]) | word_set(load("streets")["endings"])
_HOUSE_AND_NAME = re.compile(r"(?<![\d:])\d+ (?:\w+ ){1,3}$")
_LABEL_WORD = re.compile(r"[A-Za-z]+\d{0,2}")
_WITHIN_LABEL = re.compile(r"[ _/.-]{1,2}")
_UNKNOWN_LABEL = re.compile(r"(?<=\s)(?=[A-Za-z]{2,20}:)")
_LINE_LEADER = re.compile(r"^([A-Z][A-Za-z]{2,11})(?: #)?(?= ++(?![:=])|$)", re.M)
_STREET_STARTS = word_set(load("streets")["route_qualifiers"])
_FREE_FORM = (Role.NONE, Role.NATURE, Role.ADDRESS, Role.NOTES)


def split_fields(text: str) -> list[Field]:
    delimiter = _delimiter(text)
    fields: list[Field] = []
    role, label, at = Role.NONE, "", 0
    for start, end, name in _bare_labels(text) or _labels(text):
        fields += _values(text, Field(role, at, start, label), delimiter)
        role, label, at = _LABELS.get(name, Role.NONE), name, end
        if role == Role.ADDRESS and _is_past_address(fields):
            role = Role.NOTES
    return fields + list(_values(text, Field(role, at, len(text), label), delimiter))


def _is_past_address(fields: list[Field]) -> bool:
    """An address in the notes, after the page's own, is a cell tower's or a key holder's."""
    in_notes = bool(fields) and fields[-1].role == Role.NOTES
    return in_notes and any(field.role == Role.ADDRESS for field in fields)


def _delimiter(text: str) -> re.Pattern[str]:
    """A star or a spaced slash parts fields only in a page that has several."""
    star = "*" if len(re.findall(r"\*+", text)) > 1 else ""
    slash = "| /(?= )" if text.count(" / ") > 3 and not re.search(r"[\n|;]", text) else ""
    return re.compile(rf"[\n\t|;~^{star}]+{slash}")


def _values(text: str, scope: Field, delimiter: re.Pattern[str]) -> Iterator[Field]:
    """A label names the first value after it. Notes run on until the next label."""
    cuts = [found.span() for found in delimiter.finditer(text, scope.start, scope.end)]
    if scope.role not in _FREE_FORM:
        unknown = _UNKNOWN_LABEL.finditer(text, scope.start + 2, scope.end)
        cuts = sorted(cuts + [found.span() for found in unknown])
    role, at = scope.role, scope.start
    for start, end in [*cuts, (scope.end, scope.end)]:
        filled = bool(text[at:start].strip())
        if filled:
            yield Field(role, at, start, scope.label)
        value_below = not filled and role in _FREE_FORM and text[start:end].isspace()
        if role != Role.NOTES and not value_below and (filled or text[start:end] != "\t"):
            role = Role.NONE
        at = end


def _bare_labels(text: str) -> list[tuple[int, int, str]]:
    """Labels without a colon, where they lead several lines and one of them names the address."""
    leading = ((*found.span(), found[1].lower()) for found in _LINE_LEADER.finditer(text))
    labels = [each for each in leading if each[2] in _LABELS and each[2] not in _STREET_STARTS]
    roles = {_LABELS[name] for _, _, name in labels}
    return labels if Role.ADDRESS in roles and len(roles) >= 3 else []


def _labels(text: str) -> Iterator[tuple[int, int, str]]:
    """Each label's start, its value's start, and its squashed name."""
    floor = 0
    for mark in _LABEL_END.finditer(text):
        if found := _label_before(text, max(floor, mark.start() - 60), mark, runs_on=floor > 0):
            yield found[0], mark.end(), found[1]
            floor = mark.end()


def _label_before(
    text: str, floor: int, mark: re.Match[str], runs_on: bool
) -> tuple[int, str] | None:
    words = list(_LABEL_WORD.finditer(text, floor, mark.start()))[-4:]
    if not words or text[words[-1].end() : mark.start()].strip(' ."'):
        return None
    name, end, longest = "", words[-1].end(), None
    for word in reversed(words):
        if name and not _WITHIN_LABEL.fullmatch(text, word.end(), end):
            break
        name, end = word[0].lower() + name, word.start()
        for spelled in (name, f"{name}no") if "#" in mark[0] else (name,):
            if spelled in _LABELS and _may_end_label(text, end, mark[0], _LABELS[spelled]):
                longest = end, spelled
    last = words[-1][0].lower()
    if (
        longest
        and longest[0] == words[-1].start()
        and last in _SUFFIXES
        and _is_in_street(text[floor : longest[0]])
    ):
        return None
    if longest or mark[0] == "\t":
        return longest
    if re.fullmatch(r"line\d+", last):
        return words[-1].start(), last
    if not runs_on or last in _LAYOUT["run_on"]["except"]:
        return None
    label = next((label for label in _RUN_ON if last.endswith(label) and last != label), None)
    return (words[-1].end() - len(label), label) if label else None


def _is_in_street(before: str) -> bool:
    """CT is a call type, but not in "410 Alder Ct: lift assist"."""
    street = _HOUSE_AND_NAME.search(before)
    return bool(street) and _SUFFIXES.isdisjoint(before.lower().split()[-2:])


def _may_end_label(text: str, start: int, mark: str, role: Role) -> bool:
    """A tab follows a label only in a table's first column, and a bare # only before a number."""
    if text[start - 1 : start] in ("?", "&") and mark == "=":
        return False
    if mark == "\t":
        return start == 0 or text[start - 1] == "\n"
    return mark != "#" or role in (Role.NUMBER, Role.APARTMENT)
