"""What a roster file changes, and the roster as a file again."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from functools import cache

from rapidfuzz import fuzz

from core.files.export import csv_text
from core.names import squash
from core.roster.changes import Change, clash, shown_field
from core.roster.member import License, Member
from core.roster.reading import Entry, marks

_ALWAYS = ("name", "rank", "license", "phone", "telegram_id", "minutes")
_WHEN_USED = ("license_expires", "skills")


def export(roster: list[Member]) -> str:
    used = [name for name in _WHEN_USED if any(getattr(member, name) for member in roster)]
    columns = [*_ALWAYS, *used]
    return csv_text(columns, ([shown_field(each, name) for name in columns] for each in roster))


def plan_import(
    members: Mapping[int, Member], entries: list[Entry], retire_missing: bool = False
) -> list[Change]:
    """Every change that the file makes, or BadInput. Changes nothing itself."""
    known = _recognize(members.values(), entries)
    last_id = max(members, default=0)
    last_position = max((member.position for member in members.values()), default=0)
    listed = []
    for entry in entries:
        if before := known.get(entry.row.line):
            listed.append(_updated(before, entry))
        else:
            last_id, last_position = last_id + 1, last_position + 1
            listed.append(replace(entry.member, id=last_id, position=last_position))
    # Those in the file take its order among their own places, so a partial file moves nobody else.
    places = sorted(member.position for member in listed)
    after = {
        member.id: replace(member, position=place)
        for member, place in zip(listed, places, strict=True)
    }
    for member in members.values():
        after.setdefault(member.id, replace(member, retired=member.retired or retire_missing))
    _refuse_clashes(entries, listed, list(after.values()))
    return [Change(members.get(id), new) for id, new in after.items() if members.get(id) != new]


def _recognize(members: Iterable[Member], entries: list[Entry]) -> dict[int, Member]:
    """Who each row already is, by its line."""
    unclaimed = sorted(members, key=lambda member: member.retired)
    tests: tuple[Callable[[Member, Member], bool], ...] = (
        lambda old, new: old.name == new.name and not old.retired,
        lambda old, new: sorted(_words(old.name)) == sorted(_words(new.name)),
        lambda old, new: "".join(_words(old.name)) == "".join(_words(new.name)),
        _renamed,
    )
    known: dict[int, Member] = {}
    for same in tests:
        for entry in entries:
            if entry.row.line not in known:
                match = next((old for old in unclaimed if same(old, entry.member)), None)
                if match:
                    known[entry.row.line] = match
                    unclaimed.remove(match)
    return known


def _renamed(old: Member, new: Member) -> bool:
    """A phone alone proves nothing: it may have been handed on, and its rights must not be."""
    if old.telegram_id and old.telegram_id == new.telegram_id:
        return not old.retired
    if not old.phone or old.phone != new.phone:
        return False
    was, now = _words(old.name), _words(new.name)
    return (
        set(was) <= set(now)
        or set(now) <= set(was)
        or was[0] == now[0]
        or (was[-1] == now[-1] and was[0][0] == now[0][0])
        or fuzz.ratio(squash(old.name), squash(new.name)) >= 80
    )


@cache
def _words(name: str) -> tuple[str, ...]:
    return tuple(word for part in re.split(r"[\s,-]+", name) if (word := squash(part)))


def _updated(before: Member, entry: Entry) -> Member:
    """A column that the file lacks changes nothing, and an empty Telegram id keeps enrollment."""
    new = entry.member
    given = {"name", "rank", *entry.row.cells.keys() & {*_ALWAYS, *_WHEN_USED}}
    if new.license is not License.NONE:
        given.add("license")
    if new.telegram_id is None:
        given.discard("telegram_id")
    return replace(before, retired=False, **{name: getattr(new, name) for name in given})


def _refuse_clashes(entries: list[Entry], listed: list[Member], everyone: list[Member]) -> None:
    holders = Counter(mark for member in everyone if not member.retired for mark in marks(member))
    for entry, member in zip(entries, listed, strict=True):
        shared = any(holders[mark] > 1 for mark in marks(member))
        if shared and (found := clash(member, everyone)):
            other, what = found
            raise entry.row.error(
                f"{member.name} has the same {what} as {other.name}, who is on the roster. "
                f"Correct the row, or retire or rename {other.name} first"
            )
