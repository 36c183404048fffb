"""Roads that are known by a number or by letters: highways, county roads and grid lines."""

import re

from core.pages.clauses import (
    BOUNDS,
    BREAKS,
    DIRECTIONS,
    FRACTIONS,
    STREET_WORDS,
    SUFFIXES,
    Clauses,
)

ROUTES = STREET_WORDS["routes"]
FREEWAY_LOOP = re.compile(r"l(?:101|202|303)")
JOINED_ROUTE = re.compile(
    r"(?:i|m|us|sr|az|cr|co|fr|fm|sh|ih|hwy|rt|rte|bl|br)\d{1,3}(?:[a-z]|[nsew]b)?"
    f"|{FREEWAY_LOOP.pattern}"
)
_NUMBER = re.compile(r"\d{1,4}[a-z]?")
_GRID_LINE = re.compile(r"\d{2,5}[nsew]")
_CROSSWISE = [{one, other} for one in "ns" for other in "ew"]
_QUALIFIERS = STREET_WORDS["route_qualifiers"]
_PARTS = STREET_WORDS["route_parts"]


def after_route(page: Clauses, first: int) -> int:
    """The place after "M-59", "Old State Route 89A" or "I-96 E Ramp"; 0 if none starts here."""
    at, word = first, page.tokens[first].word
    while word in _QUALIFIERS and at - first < 2 and not page.word(at + 1)[:1].isdigit():
        at += 1
        word = page.word(at)
    if not word:
        return 0
    if _introduces_route(page, at, qualified=at > first):
        name = at + 1 + (page.word(at + 1) == "no" and page.word(at + 2).isdigit())
        if _is_number(page, name) or _is_letters(page, name, qualified=at > first):
            return _after_parts(page, name + 1)
    is_route = JOINED_ROUTE.fullmatch(word) or _is_bound_number(page, at)
    return _after_parts(page, at + 1) if is_route else 0


def after_grid_line(page: Clauses, at: int, directed: bool) -> int:
    """The place after the road of "2100 W 700 N", "2100 700N" or "730 S 287"; else 0."""
    word, before, after = page.tokens[at].word, page.tokens[at - 1].word, page.word(at + 1)
    if not word[0].isdigit() or not page.word(at) or after in SUFFIXES:
        return 0
    if _GRID_LINE.fullmatch(word) and (directed or (before.isdigit() and len(word) > 3)):
        return at + 1
    if not (directed and word.isdigit()):
        return 0
    if after in DIRECTIONS and {before[0], after[0]} in _CROSSWISE:
        return at + 2
    after_house = page.word(at - 1) and page.tokens[at - 2].word.isdigit()
    return at + 1 if after_house and len(word) > 1 and page.opens(at + 1) else 0


def _introduces_route(page: Clauses, at: int, qualified: bool) -> bool:
    word = page.tokens[at].word
    before = page.tokens[at - 1].word if page.word(at) else ""
    if word in STREET_WORDS["county_routes"] and (before.isdigit() or before in DIRECTIONS):
        return len(page.word(at + 1)) == 2 and page.word(at + 2) not in STREET_WORDS["counted"]
    is_led = qualified or before in DIRECTIONS or (len(before) > 2 and before.isdigit())
    return word in ROUTES or (is_led and word in ("rd", "road"))


def _is_number(page: Clauses, at: int) -> bool:
    word = page.word(at)
    starts_name = page.word(at + 1) in FRACTIONS and page.word(at + 2) in SUFFIXES
    return bool(_NUMBER.fullmatch(word) or JOINED_ROUTE.fullmatch(word)) and not starts_name


def _is_letters(page: Clauses, at: int, qualified: bool) -> bool:
    """As in "County Road B", "State Hwy KK" or "410 Highway AB"."""
    word, kind, before = page.word(at), page.word(at - 1), page.tokens[at - 2].word
    if not word.isalpha() or len(word) > 2 or word in BREAKS or word in BOUNDS:
        return False
    if qualified and before in ("county", "co", "cty"):
        return True
    is_way = kind in ("rd", "road", "hwy", "highway", "route", "rt", "rte")
    is_led = before in ("state", "st") if qualified else before.isdigit()
    return is_way and is_led and word not in DIRECTIONS and word not in SUFFIXES


def _is_bound_number(page: Clauses, at: int) -> bool:
    """A direction of travel makes a highway of a bare number: "EB 96", or "96 EB at Elm"."""
    number, after = page.tokens[at].word, page.word(at + 1)
    if not number.isdigit() or len(number) > 3:
        return False
    if after in BOUNDS:
        return page.word(at + 2) in ("", "at", "and", "near")
    is_bound = bool(page.word(at)) and page.tokens[at - 1].word in BOUNDS
    is_other = after in STREET_WORDS["counted"] or after in SUFFIXES or after in ("mile", "mi")
    return is_bound and len(number) > 1 and not is_other


def _after_parts(page: Clauses, end: int) -> int:
    """Extend a route over the part of it that is meant: "S NB", "E Service Rd", "Fwy"."""
    for at in range(end, end + 4):
        word = page.word(at)
        if word in _PARTS or word in BOUNDS:
            end = at + 1
        elif word not in DIRECTIONS:
            break
    return end
