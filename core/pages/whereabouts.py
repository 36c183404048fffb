"""Where the call is: address, apartment, city, cross streets and coordinates."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from core.pages.address import find_addresses, is_convincing
from core.pages.apartments import apartment_apart, likely_door
from core.pages.clauses import STREET_WORDS
from core.pages.coordinates import find_coordinates
from core.pages.fields import Field, Role, Span
from core.pages.shapes import Candidate
from core.pages.streets import Streets
from core.pages.tokens import STAMPS
from core.pages.towns import find_city, likely_town, own_spelling, town_at

_CROSS = re.compile(
    r"\b(?:x[- ]?(?:of|sts?)|cross(?:es)? of|cross streets?|cross sts?\b\.?|btwn)"
    r" +([^/;|\n,]{2,60})",
    re.I,
)
_EMPTY = re.compile(
    r"\W*(?:unknown|unk|none|n/?a|null|and|not found|no cross streets? found)?\W*", re.I
)
_STATION_TO_COVER = re.compile(
    r"\b(?:cover(?:age)?|quarters|move ?up|stand ?by|fill(?: in)?) (?:(?:to|at|for|in) )?"
    r"((?:[a-z]+ ){0,3}(?:station|sta|stn) #?\d{1,3})\b",
    re.I,
)
_PARTING_COLONS = re.compile(r"(?<=\w):+(?=\w)")
_LONGEST_VALUE = 80


@dataclass
class Whereabouts:
    address: str = ""
    city: str = ""
    cross_streets: str = ""
    coordinates: tuple[float, float] | None = None
    on_road: bool = False
    is_street: bool = False
    """The address has a street address's shape, and is not just the name of a place."""
    is_house: bool = False
    """It has a house number on an unmistakable street."""
    likely_door: str = ""
    likely_town: str = ""
    start: int | None = None
    """Where the address stands in the page."""
    used: list[Span] = field(default_factory=list)
    """What need not be repeated in the notes."""
    names: list[Span] = field(default_factory=list)
    """Names of streets and towns, in which no nature is to be sought."""


def locate(
    text: str, fields: Sequence[Field], streets: Streets, cities: Sequence[str]
) -> Whereabouts:
    where = Whereabouts(coordinates=find_coordinates(text))
    candidates = find_addresses(streets)
    where.names = [streets.span(c.first, c.end) for c in candidates if c.sure and c.score >= 3]
    best = next(filter(is_convincing, candidates), None)
    if span := _labelled_address(text, fields, streets, best):
        _take_address(where, text, fields, span, is_street=bool(best and best.numbered))
        best = None
    elif best := best or next((each for each in candidates if each.sure), None):
        is_street = best.sure or best.numbered or (best.end - best.first > 1 and best.score > 5)
        _take_address(where, text, fields, streets.span(best.first, best.end), is_street)
        where.on_road, where.is_house = best.on_road, best.numbered and best.sure
        if best.numbered:
            where.likely_door = likely_door(streets, best.end)
            where.likely_town = likely_town(streets, best.end + bool(where.likely_door))
    elif span := next(iter(_values(text, fields, Role.PLACE)), None) or _named_place(text, streets):
        _take_address(where, text, fields, span, is_street=False)
    elif where.coordinates:
        where.address = ", ".join(map(str, where.coordinates))
    _take_city(where, text, streets, best, cities)
    _take_cross_streets(where, text, fields)
    return where


def written(text: str, span: Span) -> str:
    return " ".join(text[slice(*span)].split()).strip(' ,;:/|*-"')


def _values(text: str, fields: Sequence[Field], role: Role) -> list[Span]:
    spans = ((f.start, min(f.end, f.start + _LONGEST_VALUE)) for f in fields if f.role == role)
    return [span for span in spans if not _EMPTY.fullmatch(STAMPS.sub("", written(text, span)))]


def _labelled_address(
    text: str, fields: Sequence[Field], streets: Streets, best: Candidate | None
) -> Span | None:
    """The whole value, where a template says so or no shape accounts for its start."""
    if not (labelled := _values(text, fields, Role.ADDRESS)):
        return None
    if best is None or any(each.certain for each in fields):
        return labelled[0]
    if streets.tokens[best.first].role != Role.ADDRESS:
        return None if best.score >= 8 else labelled[0]
    inner = not best.numbered and not streets.opens(best.first)
    start, end = streets.tokens[best.first].field.start, streets.tokens[best.end - 1].end
    return (start, end) if inner and end - start <= _LONGEST_VALUE else None


def _take_address(
    where: Whereabouts, text: str, fields: Sequence[Field], span: Span, is_street: bool
) -> None:
    """A place's name still counts for the conditions: a park is off the road."""
    where.address, where.start, where.is_street = written(text, span), span[0], is_street
    where.used.append(span)
    if is_street:
        where.address = _PARTING_COLONS.sub(" ", where.address)
        where.names.append(span)
    if apartment := apartment_apart(text, fields, span):
        where.address += f" {apartment[0]}"
        where.used.append(apartment[1])


def _named_place(text: str, streets: Streets) -> Span | None:
    station = _STATION_TO_COVER.search(text)
    return station.span(1) if station else _place_after_at(streets)


def _place_after_at(streets: Streets) -> Span | None:
    """As in "a medical at the high school", up to where the complaint begins."""
    tokens = streets.tokens
    first = next((at + 1 for at, token in enumerate(tokens) if token.word == "at"), 0)
    if not streets.word(first) or tokens[first].role not in (Role.NONE, Role.NATURE):
        return None
    end = first + 1 + (tokens[first].word == "the" and bool(streets.word(first + 1)))
    if tokens[end - 1].word in STREET_WORDS["not_places"] or tokens[first].word.isdigit():
        return None
    while end - first < 5 and _carries_place_on(streets, end):
        end += 1
    return streets.span(first, end)


def _carries_place_on(streets: Streets, at: int) -> bool:
    word = streets.word(at)
    if word.isdigit():
        return streets.word(at + 1) not in STREET_WORDS["counted"]
    if word in STREET_WORDS["places"]:
        return not streets.names_nature(at)
    return word.isalpha() and not streets.is_talk(word) and word not in STREET_WORDS["breaks"]


def _take_city(
    where: Whereabouts, text: str, streets: Streets, best: Candidate | None, cities: Sequence[str]
) -> None:
    labelled = [at for at, token in enumerate(streets.tokens) if token.role == Role.CITY]
    starts = [*labelled[:1], *([best.end] if best else [])]
    spans = next(filter(None, (town_at(text, streets, at) for at in starts)), None)
    if not spans and where.start is not None:
        own = find_city(text, where.start, cities, where.names)
        spans = own and (own, own)
    if spans:
        where.city = own_spelling(written(text, spans[0]), cities)
        where.used.append(spans[1])
        where.names.append(spans[1])


def _take_cross_streets(where: Whereabouts, text: str, fields: Sequence[Field]) -> None:
    spans = _values(text, fields, Role.CROSS)[:2]
    where.used += spans
    if not spans and (found := _CROSS.search(text)):
        spans = [found.span(1)]
        where.used.append(found.span())
    where.cross_streets = " / ".join(written(text, span) for span in spans)
