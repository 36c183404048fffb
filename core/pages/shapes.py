"""The shapes of an address, each with how convincing it is by itself."""

import re
from dataclasses import dataclass

from core.pages.apartments import after_apartment
from core.pages.clauses import DIRECTIONS, FRACTIONS, STREET_WORDS, SUFFIXES
from core.pages.fields import Role
from core.pages.routes import FREEWAY_LOOP
from core.pages.streets import Street, Streets

_HOUSE_NUMBER = re.compile(
    r"[1-9]\d{0,5}(?:[a-z]|blk)?|0\d{3,4}|[nsewg]\d{3,5}|[nsew]\d{1,3}[nsew]\d{2,5}"
)
_MARKERS = STREET_WORDS["markers"]
BETWEEN = ("between", "btwn", "btw")
_TENTHS = frozenset("0123456789")
_MILES = ("mile", "mi")

# From "410 Alder Ct" down to "Birch Hollow". What stands around a shape adds to these.
_HOUSE_ON_STREET = 10.0
_MILE_MARKER = 9.0
_CROSSING = (3.0, 5.5, 8.0)
"""By how many of the two streets are unmistakable."""
_HOUSE_ON_WORDS = 5.0
_STREET = 3.5
_PERHAPS_STREET = 1.8


@dataclass(frozen=True)
class Candidate:
    first: int
    end: int
    """Places among the tokens."""
    score: float
    sure: bool
    """Its streets have suffixes or route numbers."""
    numbered: bool = False
    on_road: bool = False
    """A highway itself, not a house on one."""
    vague: bool = False
    """A street with nothing to say where on it."""


def house(streets: Streets, first: int) -> Candidate | None:
    """As in 410 Alder Ct, 1200 block of Main, or N4520 M-35."""
    number = streets.tokens[first].word
    if not _HOUSE_NUMBER.fullmatch(number) or _is_part_of_number(streets, first):
        return None
    at = _after_house_number(streets, first)
    if not (name := streets.word(at)):
        return _house_after_comma(streets, first)
    is_street_number = name in SUFFIXES and len(number) < 3 and not _is_title(streets, at)
    if name in (*_MILES, *FRACTIONS) or is_street_number or FREEWAY_LOOP.fullmatch(name):
        return None
    if not (street := streets.starting(at, streets.is_own_field(first))):
        return None
    street = street if street.sure else _with_second_name(streets, street)
    if not street.sure and _is_no_house(streets, first, name):
        return None
    score = _HOUSE_ON_STREET if street.sure else _HOUSE_ON_WORDS + 2 * (name in DIRECTIONS)
    score -= _doubt_of_number(streets, first) + _doubt_of_name(streets, at, street, len(number))
    first -= streets.tokens[first].gap == "-" and streets.tokens[first - 1].word == "g"  # G-3285
    return Candidate(first, after_apartment(streets, street.end), score, street.sure, numbered=True)


def _is_no_house(streets: Streets, at: int, name: str) -> bool:
    """As in "911 Center", the code "10-50", or "Apt. 310" before a town."""
    token = streets.tokens[at]
    if token.word == "10" and streets.word(at + 1).isdigit():
        return True
    is_door = not token.opens_field and streets.tokens[at - 1].word in STREET_WORDS["doors"]
    return is_door or (token.word in ("911", "e911") and name in STREET_WORDS["after_911"])


def _house_after_comma(streets: Streets, first: int) -> Candidate | None:
    """Some systems give the number a field of its own: 410,ALDER CT."""
    at = first + 1
    if at == len(streets.tokens) or not re.fullmatch(r",(?:  +)?", streets.tokens[at].gap):
        return None
    if streets.word(first) and len(streets.tokens[first].word) < 3:
        return None
    if not (street := _named_street(streets, at)) or not street.sure:
        return None
    return Candidate(first, street.end, _HOUSE_ON_STREET - 3, sure=True, numbered=True)


def _with_second_name(streets: Streets, street: Street) -> Street:
    """Bell and Howell Rd, or B & K Farm Rd."""
    tokens, at = streets.tokens, street.end
    rest = None
    if streets.word(at) == "and" and streets.word(at + 1):
        rest = _named_street(streets, at + 1)
    elif at < len(tokens) and tokens[at].gap.strip() == "&" and len(tokens[at - 1].word) == 1:
        rest = streets.starting(at)
    return rest if rest and rest.sure else street


def _is_title(streets: Streets, at: int) -> bool:
    """After a number, a suffix may start a name: 75 St Clair Ave, 12 Circle Dr."""
    street = streets.starting(at)
    return bool(street and street.sure and street.end > at + 1)


def _doubt_of_number(streets: Streets, at: int) -> float:
    """The 2 of "Priority 2 Main St"."""
    number = streets.tokens[at].word
    before = streets.tokens[at - 1].word if streets.word(at) else ""
    if len(number) > 2:
        return 0
    if before in STREET_WORDS["graded"] and number in ("1", "2", "3"):
        return 2.5
    return 7 if before in STREET_WORDS["numbered"] else 0.5


def _doubt_of_name(streets: Streets, at: int, street: Street, digits: int) -> float:
    """Numbers also lead "84 yo male", "2 cars" and "26 sick person"."""
    name, length = streets.word(at), street.end - at
    suffixed = streets.word(street.end - 1) in SUFFIXES
    if street.route or (name in DIRECTIONS and length > 1):
        return 0
    if name in STREET_WORDS["counted"]:
        return 2 if suffixed and length == 2 else 12
    if suffixed and (length <= 3 or (length == 4 and not streets.names_nature(at))):
        return 0.5 * streets.is_talk(name)
    if streets.names_nature(at):
        return 8
    if len(name) <= 2 and length == 1:
        return 5
    return (1.5 if digits > 2 else 4) * streets.is_talk(name)


def _is_part_of_number(streets: Streets, at: int) -> bool:
    """The tail of 26-4417, M-59 or MM 153."""
    token, before = streets.tokens[at], streets.tokens[at - 1].word
    if token.opens_field:
        return False
    if token.gap in ("-", ".") and before.isdigit():
        return len(before) <= 5
    if before == "no" and streets.word(at - 1):  # HWY NO 31
        before = streets.tokens[at - 2].word
    names_it = before in _MARKERS or (before in STREET_WORDS["routes"] and before != "county")
    return len(token.word) <= 3 and bool(streets.word(at)) and names_it


def _after_house_number(streets: Streets, first: int) -> int:
    at, number = first + 1, streets.tokens[first].word
    at += any(token.gap == "." and token.word in _TENTHS for token in streets.tokens[at : at + 1])
    following = streets.word(at)
    if following and streets.tokens[at].gap == "-":
        is_range = following.isdigit() and abs(len(following) - len(number)) <= 1
        is_door = (
            re.fullmatch(r"[a-hj-l]\d{0,2}|\d|\d{0,3}[a-z]", following)
            and following not in DIRECTIONS
        )
        at += is_range or bool(is_door)
    if streets.word(at) in FRACTIONS and streets.word(at + 1) not in _MILES:
        at += 1
    if streets.word(at) in ("block", "blk"):
        at += 1 + (streets.word(at + 1) == "of")
    return at


def road(streets: Streets, first: int) -> Candidate | None:
    """As in Elm St and Fir, I-96 at mile marker 153, or Pontiac Trail."""
    if at := _after_marker(streets, first):
        at += streets.word(at) in ("on", "of")
        street = streets.starting(at) if streets.word(at) else None
        if street and street.sure:
            return Candidate(first, street.end, _HOUSE_ON_STREET + 1, sure=True, on_road=True)
        if streets.tokens[first].word == "exit" and streets.word(at) in STREET_WORDS["bounds"]:
            return Candidate(first, at + 1, _STREET, sure=True, on_road=True, vague=True)
        return None
    if not (street := _named_street(streets, first)):
        return None
    marker = _after_marker(streets, street.end + (streets.word(street.end) in ("at", "near")))
    if marker and street.sure and not streets.tokens[street.end].opens_field:
        return Candidate(first, marker, _MILE_MARKER, sure=True, on_road=True)
    shapes = (shape(streets, first, street) for shape in (_stretch, _crossing, _street_alone))
    return next(filter(None, shapes), None)


def _stretch(streets: Streets, first: int, street: Street) -> Candidate | None:
    """As in I-96 between Elm Rd and Fir Rd."""
    at = street.end + 1
    if not street.sure or streets.word(street.end) not in BETWEEN or not streets.word(at):
        return None
    one = _named_street(streets, at)
    if not one or not (ends := _crossing(streets, at, one)):
        return None
    return Candidate(first, ends.end, _CROSSING[2], sure=True, on_road=street.route)


def _crossing(streets: Streets, first: int, one: Street) -> Candidate | None:
    start, joint = _after_joint(streets, one.end)
    if not start or not (other := _named_street(streets, start)):
        return None
    sure = one.sure + other.sure
    if joint == "near" and not one.sure:
        return None
    # Where slashes part the fields, only two unmistakable streets make a crossing.
    if joint == "/" and sure < 2 and streets.is_slashed(first):
        return None
    score = _CROSSING[sure] - 1.5 * (joint == "/" and not sure)
    return Candidate(first, other.end, score, sure > 0, on_road=one.route or other.route)


def _street_alone(streets: Streets, first: int, street: Street) -> Candidate | None:
    """M59 by itself may be a medic unit, and Birch Hollow a park."""
    if not street.sure:
        return None
    suffixed = any(token.word in SUFFIXES for token in streets.tokens[first : street.end])
    sure = suffixed or (street.route and street.end > first + 1)
    score = _STREET if sure else _PERHAPS_STREET
    return Candidate(first, street.end, score, sure, on_road=street.route, vague=True)


def _named_street(streets: Streets, at: int) -> Street | None:
    """With no house number before it, a name must not start like the rest of the page."""
    token = streets.tokens[at]
    street = streets.starting(at, token.role == Role.ADDRESS or streets.is_padded(at))
    if not street or street.route or token.role == Role.ADDRESS:
        return street
    if token.word in STREET_WORDS["not_names"]:
        return None
    if token.word in DIRECTIONS or token.word[0].isdigit() or not streets.is_talk(token.word):
        return street if street.sure or len(token.word) > 2 or street.end > at + 1 else None
    if token.word in STREET_WORDS["common_names"] and street.end == at + 1:
        return None if streets.names_nature(at) else street
    last = street.end - 1 - (streets.word(street.end - 1) in DIRECTIONS)
    if streets.word(last) not in SUFFIXES or _tells_nature(streets, at):
        return None
    short = street.end - at == 2 or token.word in STREET_WORDS["route_qualifiers"]
    return street if short or (street.end - at == 3 and at and streets.opens(at)) else None


def _tells_nature(streets: Streets, at: int) -> bool:
    """The FIRE of "GRASS FIRE HWY 69" is no part of the highway's name."""
    if streets.word(at):
        return streets.names_nature(at) or streets.ends_nature(at)
    return streets.names_nature(at) and not (at and streets.opens(at + 2))


def _after_marker(streets: Streets, at: int) -> int:
    """The place after "MM 153" or "mile marker 153.5"; 0 if there is none."""
    if at >= len(streets.tokens):
        return 0
    word = streets.tokens[at].word
    if re.fullmatch(r"m[mp]\d{1,3}|\d{1,3}mm", word):
        return at + 1
    if word == "mile" and streets.word(at + 1) in ("marker", "post"):
        at += 1
    elif word not in _MARKERS:
        return 0
    if not streets.word(at + 1).isdigit():
        return 0
    tenths = at + 2 < len(streets.tokens) and streets.tokens[at + 2].gap == "."
    return at + 2 + (tenths and streets.tokens[at + 2].word.isdigit())


def _after_joint(streets: Streets, at: int) -> tuple[int, str]:
    """Where a second street would start, and whether "and", "/" or "near" joins the two."""
    tokens = streets.tokens
    if 0 < len(streets.word(at)) <= 2 and tokens[at].gap == "-":  # a town's code: MAIN ST-AA
        at += 1
    at += streets.word(at) == "at" and not streets.word(at + 1)  # "EB 96 at / Elm"
    if at >= len(tokens):
        return 0, ""
    mark, word, following = tokens[at].gap.strip(" ."), streets.word(at), streets.word(at + 1)
    if mark in ("&", "@", "//", "\\", "+", "/"):
        return at, {"/": "/", "@": "near"}.get(mark, "and")
    if following and word in ("and", "at", "near", "x", "eo", "wo", "so"):
        return at + 1, "and" if word == "and" else "near"
    if word in DIRECTIONS and following == "of" and streets.word(at + 2):
        return at + 2, "near"
    return 0, ""
