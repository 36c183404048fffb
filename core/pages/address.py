"""Finding the address by what it looks like: every candidate is scored, and the best is taken."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from core.pages.fields import Role, Span
from core.pages.streets import DIRECTIONS, FRACTIONS, STREET_WORDS, SUFFIXES, Street, Streets
from core.pages.tokens import Token

_HOUSE_NUMBER = re.compile(r"[1-9]\d{0,5}[a-z]?|0\d{3,4}|[nsew]\d{3,5}|[nsew]\d{1,3}[nsew]\d{2,5}")
_APARTMENT = re.compile(r"[a-z]?\d{1,5}[a-z]?|[a-z]")
_BY_ROLE = {
    Role.NONE: 0,
    Role.ADDRESS: 20,
    Role.NATURE: -1,
    Role.PLACE: -2,
    Role.NUMBER: -2,
    Role.ROUTINE: -3,
    Role.NOTES: -4,
    Role.CROSS: -5,
    Role.CALLER: -8,
}
_INTRODUCES = frozenset(["at", "to", "of", "on", "near", "behind", "address", "location", "by"])
_CONVINCING = 4


@dataclass(frozen=True)
class Candidate:
    first: int
    end: int
    """Places among the tokens."""
    score: float
    sure: bool
    on_road: bool = False
    """A highway itself, not a house on one."""


def find_addresses(streets: Streets) -> list[Candidate]:
    """Everything that may be an address, the likeliest first."""
    found: list[Candidate] = []
    for candidate in sorted(_candidates(streets), key=lambda each: (-each.score, each.first)):
        clear = all(candidate.end <= other.first or other.end <= candidate.first for other in found)
        if clear and len(found) < 20:
            found.append(candidate)
    return found


def is_convincing(candidate: Candidate) -> bool:
    return candidate.score >= _CONVINCING


def span_of(candidate: Candidate, streets: Streets) -> Span:
    return streets.tokens[candidate.first].start, streets.tokens[candidate.end - 1].end


def _candidates(streets: Streets) -> Iterator[Candidate]:
    tokens = streets.tokens
    for at, token in enumerate(tokens):
        for shape in (_numbered, _unnumbered):
            if found := shape(streets, at):
                score = found.score + _setting(streets, found) + _BY_ROLE.get(token.role, -4)
                yield replace(found, score=score - min(at, 60) / 40)


def _setting(streets: Streets, found: Candidate) -> float:
    """Credit for filling a field, or for following "at"."""
    tokens, first = streets.tokens, streets.tokens[found.first]
    opens = not streets.word(found.first) or len(first.gap) > 1
    closes = not streets.word(found.end) or len(tokens[found.end].gap) > 1
    if _is_introduced(streets, found.first):
        return 3 if tokens[found.first - 1].word == "at" or "@" in first.gap else 1.5
    return opens + closes / 2 + (opens and closes) * 1.5


def _is_introduced(streets: Streets, at: int) -> bool:
    token = streets.tokens[at]
    return token.gap.strip() == "@" or (
        bool(streets.word(at)) and streets.tokens[at - 1].word in _INTRODUCES
    )


def _numbered(streets: Streets, first: int) -> Candidate | None:
    """ "410 Alder Ct", "1200 block of Main", "N4520 M-35"."""
    token = streets.tokens[first]
    if not _HOUSE_NUMBER.fullmatch(token.word) or _is_part_of_number(streets, first):
        return None
    at = _after_house_number(streets, first)
    name = streets.word(at)
    if not name or name in ("mile", "mi", *FRACTIONS):
        return None
    if name in SUFFIXES and streets.word(at + 1) not in SUFFIXES and len(token.word) <= 2:
        return None
    if not (street := streets.starting(at, _fills_field(token))):
        return None
    score = 10.0 if street.sure else 5.0 + 2 * (name in DIRECTIONS)
    last = streets.tokens[street.end - 1].word
    if name in STREET_WORDS["counted"] and not street.route:
        score -= 4 if last in SUFFIXES and street.end - at == 2 else 12
    elif name not in DIRECTIONS and not street.route and streets.is_talk(name):
        named = last in SUFFIXES and street.end - at <= 3
        score -= 0.5 if named else 4 + (len(token.word) <= 2) * 2
    if len(token.word) <= 2:
        labelled = (
            streets.word(first) and streets.tokens[first - 1].word in STREET_WORDS["numbered"]
        )
        score -= 4 if labelled else 0.5
    if not street.sure and (len(name) <= 2 and street.end == at + 1):
        score -= 4
    return Candidate(first, _with_apartment(streets, street.end), score, street.sure)


def _fills_field(token: Token) -> bool:
    return token.role == Role.ADDRESS


def _is_part_of_number(streets: Streets, at: int) -> bool:
    """The tail of "26-004417" or "M-59", or an apartment's number."""
    token, before = streets.tokens[at], streets.tokens[at - 1].word
    if token.opens_field:
        return False
    if token.gap in ("-", ".") and before.isdigit():
        return len(before) <= 5 and len(token.word) != 3 and not token.word.startswith("0")
    short = len(token.word) <= 3 and bool(streets.word(at))
    return short and (
        before in STREET_WORDS["routes"] - {"county"} or before in STREET_WORDS["markers"]
    )


def _after_house_number(streets: Streets, first: int) -> int:
    at, number = first + 1, streets.tokens[first].word
    following = streets.word(at)
    if following and streets.tokens[at].gap == "-":
        is_range = following.isdigit() and abs(len(following) - len(number)) <= 1
        at += is_range or (len(following) == 1 and following not in DIRECTIONS)
    if streets.word(at) in FRACTIONS and streets.word(at + 1) not in ("mile", "mi"):
        at += 1
    if streets.word(at) in ("block", "blk"):
        at += 1 + (streets.word(at + 1) == "of")
    return at


def _with_apartment(streets: Streets, end: int) -> int:
    tokens = streets.tokens
    for _ in range(2):
        if end >= len(tokens) or tokens[end].opens_field:
            break
        gap, value = tokens[end].gap.strip(), tokens[end + 1 : end + 2]
        if gap in ("#", ", #") and _APARTMENT.fullmatch(tokens[end].word):
            end += 1
        elif (
            gap in ("", ",", ".", "#", "-", ".,") and tokens[end].word in STREET_WORDS["apartments"]
        ):
            if not value or value[0].opens_field or not _APARTMENT.fullmatch(value[0].word):
                break
            end += 2
        elif gap in ("", ",") and re.fullmatch(r"(?:apt|lot|ste|rm)\d+[a-z]?", tokens[end].word):
            end += 1
        else:
            break
        if streets.word(end) and tokens[end].gap == "-" and len(tokens[end].word) <= 3:
            end += 1
    return end


def _unnumbered(streets: Streets, first: int) -> Candidate | None:
    """ "Elm St and Fir", "I-96 at mile marker 153", "Pontiac Trail"."""
    token = streets.tokens[first]
    if marker := _after_marker(streets, first):
        street = streets.starting(marker) if streets.word(marker) else None
        return Candidate(first, street.end, 10.5, True, True) if street and street.sure else None
    if not (street := _named_street(streets, first)):
        return None
    if end := _after_marker(streets, street.end + (streets.word(street.end) in ("at", "near"))):
        return Candidate(first, end, 9 if street.sure else 3, street.sure, on_road=True)
    start, joint = _after_joint(streets, street.end)
    other = _named_street(streets, start) if start else None
    if other and _is_crossing(streets, street, other, joint, token):
        score = (1.5, 5.5, 8.0)[street.sure + other.sure]
        if not street.sure and not other.sure and joint == "and" and first == 0:
            score += 2
        return Candidate(first, other.end, score, score > 5, street.route or other.route)
    if not street.sure:
        return None
    ends_in_suffix = any(each.word in SUFFIXES for each in streets.tokens[first : street.end])
    lone_token = street.end == first + 1
    score = 3.5 if (street.route and not lone_token) or ends_in_suffix else 1.8
    return Candidate(first, street.end, score, ends_in_suffix or street.route, street.route)


def _named_street(streets: Streets, at: int) -> Street | None:
    """With no house number before it, a name must not start like the rest of the page."""
    token = streets.tokens[at]
    street = streets.starting(at, _fills_field(token))
    if not street or street.route or token.word in DIRECTIONS or token.role == Role.ADDRESS:
        return street
    if token.word[0].isdigit() or not streets.is_talk(token.word):
        return street
    named = street.end - at == 2 and streets.word(at + 1) in SUFFIXES
    return street if named and token.word not in STREET_WORDS["not_names"] else None


def _after_marker(streets: Streets, at: int) -> int:
    """The place after "MM 153" or "mile marker 153.5"; 0 if there is none."""
    tokens = streets.tokens
    if at >= len(tokens):
        return 0
    if re.fullmatch(r"m[mp]\d{1,3}", tokens[at].word):
        return at + 1
    at += tokens[at].word == "mile" and streets.word(at + 1) in ("marker", "post")
    if (
        tokens[at].word not in (*STREET_WORDS["markers"], "post")
        or not streets.word(at + 1).isdigit()
    ):
        return 0
    return at + 2 + (streets.word(at + 2).isdigit() and tokens[at + 2].gap == ".")


def _after_joint(streets: Streets, at: int) -> tuple[int, str]:
    """Where a second street would start, and what joins the two."""
    if at >= len(streets.tokens):
        return 0, ""
    mark, word = streets.tokens[at].gap.strip(" ."), streets.word(at)
    if mark in ("&", "/", "@", "//", "\\", "+"):
        return at, "and" if mark == "&" else streets.tokens[at].gap
    if word in ("and", "at", "near", "x") and streets.word(at + 1):
        return at + 1, word
    if word in DIRECTIONS and streets.word(at + 1) == "of" and streets.word(at + 2):
        return at + 2, "near"
    return 0, ""


def _is_crossing(streets: Streets, one: Street, other: Street, joint: str, first: Token) -> bool:
    """Where slashes part the fields, only two unmistakable streets make a crossing."""
    if joint in ("at", "near", "x") and not one.sure:
        return False
    if "/" not in joint or (one.sure and other.sure) or first.role == Role.ADDRESS:
        return True
    slashes = sum(
        "/" in token.gap
        for token in streets.tokens[max(one.end - 30, 0) : one.end + 30]
        if token.field is first.field
    )
    return slashes < 3
