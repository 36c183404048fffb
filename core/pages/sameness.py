"""Whether two pages are about the same call, and what the later one adds."""

import re

from core.names import squash
from core.pages.clauses import DIRECTIONS, STREET_WORDS, SUFFIXES
from core.pages.notes import SEPARATOR, joined
from core.pages.page import Reading
from core.pages.tokens import STAMPS
from core.pages.vocabulary import load

_SAME_WORDS = {
    other: words.split()[0]
    for words in load("streets")["same"].split(",")
    for other in words.split()
}
_APARTMENT = re.compile(
    rf"(?:#|\b(?:{'|'.join(sorted(STREET_WORDS['apartments']))})(?![a-z]))[\s.#:]*(?=\d|[a-z](?![a-z]))"
)
_NUMBERED_ROAD = re.compile(r"\d+ (?:mile(?: rd)?|st|ave|rd)(?: [nsew]{1,2})?")
_JOINT = re.compile(r"[&@\\]|(?<!\d)/|/(?!\d)|\b(?:and|at)\b")


def same_address(a: Reading, b: Reading) -> bool:
    """A whole road is one address only for one nature, as it has room for two calls."""
    return same_place(a, b) and (a.nature == b.nature or not _is_road(a.address))


def _is_road(address: str) -> bool:
    (words, *others), _ = _parts(address)
    has_house = words[0].isdigit() and not _NUMBERED_ROAD.fullmatch(" ".join(words))
    is_named = not (SUFFIXES | STREET_WORDS["routes"]).isdisjoint(words)
    return is_named and not (others or has_house or STREET_WORDS["markers"] & set(words))


def same_place(a: Reading, b: Reading) -> bool:
    """A page that names no apartment or no city agrees with one that does."""
    (streets_a, door_a), (streets_b, door_b) = _parts(a.address), _parts(b.address)
    if not streets_a or len(streets_a) != len(streets_b):
        return False
    door_a, door_b = door_a or a.likely_door, door_b or b.likely_door
    if (door_a and door_b and door_a != door_b) or not _same_town(a, b):
        return False
    return any(all(map(_same_street, streets_a, order)) for order in (streets_b, streets_b[::-1]))


def same_text(a: Reading, b: Reading) -> bool:
    """Apart from letter case, spacing and punctuation."""
    return re.findall(r"\w+", a.text.casefold()) == re.findall(r"\w+", b.text.casefold())


def news(earlier: Reading, later: Reading) -> str:
    """What `later` tells a crew that `earlier` did not. Empty if nothing."""
    told = f" {' | '.join(map(_wording, (earlier.text, earlier.notes, earlier.label)))} "
    pieces = [later.address] if later.address and not adds_nothing(earlier, later) else []
    details = later.notes.split(SEPARATOR)
    if later.nature != earlier.nature or _wording(later.label) in _wording(later.text):
        details.insert(0, later.label)
    if later.cross_streets and not earlier.cross_streets:
        details.append(f"cross {later.cross_streets}")
    pieces += [piece for detail in details for piece in _untold(detail, told, earlier.notes)]
    return joined(pieces)


def adds_nothing(earlier: Reading, later: Reading) -> bool:
    """The later address is the earlier one, and brings no apartment that it lacked."""
    new_door = _parts(later.address)[1] and not _parts(earlier.address)[1]
    return same_place(earlier, later) and not new_door


def _untold(detail: str, told: str, earlier_notes: str) -> list[str]:
    """Dispatch appends to its notes, so the start of a detail may be old and its end new."""
    for old in earlier_notes.split(SEPARATOR):
        if old and re.match(rf"{re.escape(old)}\b", detail, re.I):
            detail = detail[len(old) :].lstrip(" ,.-/")
    clauses = re.split(r"(?<=[,.]) ", detail)
    fresh = [clause for clause in clauses if _wording(clause) and not _was_told(clause, told)]
    return [" ".join(fresh).rstrip(",")] if fresh else []


def _was_told(clause: str, told: str) -> bool:
    """After "not breathing", "breathing" is news."""
    wording = re.escape(_wording(clause))
    return bool(re.search(rf"(?<! no)(?<! not)(?<! longer) {wording} ", told))


def _wording(text: str) -> str:
    return " ".join(re.findall(r"\w+", STAMPS.sub(" ", text).casefold()))


def _parts(address: str) -> tuple[list[list[str]], str]:
    """The words of each street, and the apartment."""
    street, *doors = _APARTMENT.split(address.casefold())
    streets = [
        [_SAME_WORDS.get(word, word) for word in re.findall(r"\d+|[^\W\d_]+", bare)]
        for part in _JOINT.split(street)
        if (bare := re.sub(r"(?<=\d)(?:st|nd|rd|th)\b|['’]", "", part).strip())
    ]
    return [words for words in streets if words], squash("".join(doors))


def _same_street(a: list[str], b: list[str]) -> bool:
    """A suffix or a direction may be missing, but not different."""
    for optional in (DIRECTIONS, SUFFIXES):
        in_a, in_b = ([word for word in words if word in optional] for words in (a, b))
        if in_a and in_b and in_a != in_b and not {*in_a} < {*in_b} and not {*in_b} < {*in_a}:
            return False
    name_a, name_b = (
        [word for word in words if word not in DIRECTIONS and word not in SUFFIXES]
        for words in (a, b)
    )
    has_name = any(map(str.isalpha, name_a)) or len(name_a) > 1
    return a == b or (has_name and name_a == name_b)


def _same_town(a: Reading, b: Reading) -> bool:
    """A likely town may be a shop's name, so it tells only if the other page lacks it."""
    town_a, town_b = a.city or a.likely_town, b.city or b.likely_town
    if _same_city(town_a, town_b):
        return True
    shared = squash(town_a) in squash(b.text) or squash(town_b) in squash(a.text)
    return shared and not (a.city and b.city)


def _same_city(a: str, b: str) -> bool:
    """A city may be cut short or coded: SLYN is South Lyon."""
    short, full = sorted((squash(a), squash(b)), key=len)
    letters = iter(full)
    return not short or (short[0] == full[0] and all(letter in letters for letter in short))
