"""Where the call is: address, apartment, city, cross streets and coordinates."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from core.pages.address import Candidate, find_addresses, is_convincing, span_of
from core.pages.fields import Field, Role, Span
from core.pages.streets import STREET_WORDS, Streets

_PAIR = re.compile(
    r"(?<![\d.])(\d{2}\.\d{2,15})(?!\d)[^\d\n-]{0,16}?(?:%2[0C]){0,2}\s{0,3}[^\d\n-]{0,12}?(-0?\d{2,3}\.\d{2,15})"
)
_REVERSED_PAIR = re.compile(r"(-\d{2,3}\.\d{3,15})[^\d-]{1,16}(\d{2}\.\d{3,15})")
_CROSS = re.compile(
    r"\b(?:x[- ]?(?:of|sts?)|cross(?: of| streets?| sts?\b\.?)|btwn) +([^/;|\n,]{2,60})", re.I
)
_EMPTY = re.compile(r"\W*(?:unknown|unk|none|n/?a|null|no cross streets? found)?\W*", re.I)


@dataclass
class Whereabouts:
    address: str = ""
    city: str = ""
    cross_streets: str = ""
    coordinates: tuple[float, float] | None = None
    on_road: bool = False
    start: int | None = None
    """Where the address stands in the page."""
    used: list[Span] = field(default_factory=list)
    """What need not be repeated in the notes."""
    names: list[Span] = field(default_factory=list)
    """Names of streets and towns, in which no nature is to be sought."""


def locate(
    text: str, fields: Sequence[Field], streets: Streets, cities: Sequence[str]
) -> Whereabouts:
    where = Whereabouts(coordinates=_coordinates(text))
    candidates = find_addresses(streets)
    where.names = [span_of(each, streets) for each in candidates if each.sure and each.score >= 3]
    best = next(filter(is_convincing, candidates), None)
    labelled = _values(text, fields, Role.ADDRESS)
    certain = any(each.certain for each in fields)
    if labelled and (certain or not best or (best.score < 8 and not best.sure)):
        _take_address(where, text, labelled[0], is_street=certain and best is not None)
    elif best or (best := next((each for each in candidates if each.sure), None)):
        _take_address(
            where,
            text,
            span_of(best, streets),
            is_street=best.sure
            or best.end - best.first > 2
            or streets.tokens[best.first].word[0].isdigit(),
        )
        where.on_road = best.on_road
        _take_town_after(where, text, streets, best)
    elif place := next(iter(_values(text, fields, Role.PLACE)), None) or _place_after_at(
        text, streets
    ):
        _take_address(where, text, place, is_street=False)
    _take_apartment(where, text, fields)
    _take_city(where, text, fields, cities)
    _take_cross_streets(where, text, fields)
    return where


def written(text: str, span: Span) -> str:
    return " ".join(text[slice(*span)].split()).strip(' ,;:/|*-"')


def _values(text: str, fields: Sequence[Field], role: Role) -> list[Span]:
    spans = ((each.start, each.end) for each in fields if each.role == role)
    return [span for span in spans if not _EMPTY.fullmatch(written(text, span)[:40])]


def _take_address(where: Whereabouts, text: str, span: Span, is_street: bool) -> None:
    """A place's name still counts for the conditions: a park is off the road."""
    where.address, where.start = written(text, span), span[0]
    where.used.append(span)
    if is_street:
        where.names.append(span)


def _place_after_at(text: str, streets: Streets) -> Span | None:
    """ "A medical at the high school", up to where the complaint begins."""
    tokens = streets.tokens
    first = next((at + 1 for at, token in enumerate(tokens) if token.word == "at"), 0)
    if not streets.word(first) or tokens[first].role not in (Role.NONE, Role.NATURE):
        return None
    end = first + 1 + (tokens[first].word == "the" and bool(streets.word(first + 1)))
    if tokens[end - 1].word in STREET_WORDS["not_places"] or tokens[first].word.isdigit():
        return None
    while end - first < 5 and (word := streets.word(end)):
        numbers_it = word.isdigit() and streets.word(end + 1) not in STREET_WORDS["counted"]
        if not (numbers_it or word in STREET_WORDS["places"]) and (
            streets.is_talk(word) or not word.isalpha() or word in STREET_WORDS["breaks"]
        ):
            break
        end += 1
    return tokens[first].start, tokens[end - 1].end


def _take_town_after(where: Whereabouts, text: str, streets: Streets, address: Candidate) -> None:
    """The clause after the address, if it ends like a town: "Lyon Twp", "Novi, MI"."""
    tokens, end = streets.tokens, address.end
    if end >= len(tokens) or tokens[end].role not in (Role.NONE, Role.ADDRESS):
        return
    first, end = end, end + 1
    while end - first < 4 and streets.word(end).isalpha() and not _is_state(text, streets, end):
        if tokens[end - 1].word in STREET_WORDS["municipalities"]:
            break
        end += 1
    words = [token.word for token in tokens[first:end]]
    if not all(map(str.isalpha, words)) or not STREET_WORDS["breaks"].isdisjoint(words):
        return
    named = len(words) > 1 and words[-1] in STREET_WORDS["municipalities"]
    quiet = not all(map(streets.is_talk, words))
    after_comma = tokens[first].gap.strip() == "," and tokens[first].role == Role.ADDRESS
    state = _is_state(text, streets, end)
    if (named and not any(map(streets.is_talk, words[:-1]))) or (quiet and (state or after_comma)):
        span = tokens[first].start, tokens[end - 1].end
        where.city = written(text, span)
        last = end + state + (state and bool(re.fullmatch(r"\d{5}", streets.word(end + 1))))
        where.used.append((span[0], tokens[last - 1].end))
        where.names.append(span)


def _is_state(text: str, streets: Streets, at: int) -> bool:
    if (
        at >= len(streets.tokens)
        or (token := streets.tokens[at]).word not in STREET_WORDS["states"]
    ):
        return False
    ends = not streets.word(at + 1).isalpha()
    return (
        ends
        and token.gap.strip() in ("", ",")
        and text[token.start : token.end].isupper()
        and not token.opens_field
    )


def _take_apartment(where: Whereabouts, text: str, fields: Sequence[Field]) -> None:
    for each in fields:
        value = (
            written(text, (each.start, each.end)).lstrip("# ")
            if each.role == Role.APARTMENT
            else ""
        )
        if where.address and (
            found := re.match(r"[A-Za-z]?-?\d{1,5}-?[A-Za-z]?\b|[A-Za-z]$", value)
        ):
            name = each.label if each.label in ("lot", "suite", "room") else "apt"
            where.address += f" {name.title()} {found[0]}"
            where.used.append((each.start, text.index(found[0], each.start) + len(found[0])))
            return


def _take_city(
    where: Whereabouts, text: str, fields: Sequence[Field], cities: Sequence[str]
) -> None:
    """A city of the procedure counts wherever it stands after the address, but not as a street."""
    if labelled := _values(text, fields, Role.CITY):
        where.city = written(text, labelled[0])[:40]
        where.used.append(labelled[0])
    for city in cities:
        name = r"\s+".join(map(re.escape, city.split()))
        if where.city:
            if re.fullmatch(
                rf"(?:city of )?{name}(?:,? [a-z]{{2}})?(?: \d{{5}})?", where.city, re.I
            ):
                where.city = city
            continue
        alone = re.compile(rf"\b{name}\b(?= *(?:$|[\n,;/|*(:]|- |\d)| [A-Z]{{2}}\b|  )", re.I)
        for found in alone.finditer(text, where.start or 0):
            if where.address and not any(
                start <= found.start() < end for start, end in where.names
            ):
                where.city = city
                where.used.append(found.span())
                where.names.append(found.span())
                break


def _take_cross_streets(where: Whereabouts, text: str, fields: Sequence[Field]) -> None:
    spans = _values(text, fields, Role.CROSS)
    where.used += spans
    if not spans and (found := _CROSS.search(text)):
        spans = [found.span(1)]
        where.used.append(found.span())
    where.cross_streets = " / ".join(written(text, span) for span in spans[:2])


def _coordinates(text: str) -> tuple[float, float] | None:
    """North and west, as everywhere in the United States."""
    pairs = [(found[1], found[2]) for found in _PAIR.finditer(text)]
    pairs += [(found[2], found[1]) for found in _REVERSED_PAIR.finditer(text)]
    numbers = ((float(north), float(west)) for north, west in pairs)
    return next(((n, w) for n, w in numbers if 13 <= n <= 72 and -180 <= w <= -60), None)
