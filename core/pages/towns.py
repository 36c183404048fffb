"""The city or township of a call."""

import re
from collections.abc import Sequence

from core.pages.clauses import STREET_WORDS, SUFFIXES
from core.pages.fields import Role, Span
from core.pages.streets import Streets

_MUNICIPALITIES = STREET_WORDS["municipalities"]
_LONGEST = 4
_AFTER_TOWN = re.compile(r",? *[A-Z]{2}\b,? *(?:\d{5}(?:-\d{4})?\b)?")


def town_at(text: str, streets: Streets, first: int) -> tuple[Span, Span] | None:
    """The town that a label or the address leads to, without and with its state and ZIP code.

    Unlabelled, it must follow a comma or end like a town: "Lyon Twp", "Novi, MI".
    """
    tokens, end = streets.tokens, first + 1
    if first >= len(tokens) or not tokens[first].word.isalpha():
        return None
    while end - first < _LONGEST and _carries_on(text, streets, end):
        end += 1
    span = tokens[first].start, tokens[end - 1].end
    state = _AFTER_TOWN.match(text, span[1]) if _is_state(text, streets, end) else None
    if tokens[first].role != Role.CITY and not _is_town(streets, first, end, bool(state)):
        return None
    return span, (span[0], state.end() if state else span[1])


def likely_town(streets: Streets, first: int) -> str:
    """A short field of names, as in "100 MAIN ST/NOVI". It may as well be a shop."""
    tokens = streets.tokens
    if first >= len(tokens) or tokens[first].gap.strip() not in ("", "/") or streets.word(first):
        return ""
    end = next(at for at in range(first + 1, len(tokens) + 1) if streets.opens(at))
    words = [token.word for token in tokens[first:end]]
    is_name = all(map(str.isalpha, words)) and not streets.is_talk(words[-1])
    fits = tokens[first].role == Role.NONE and len(words) <= 3 and words[-1] not in SUFFIXES
    return " ".join(words) if is_name and fits else ""


def _carries_on(text: str, streets: Streets, at: int) -> bool:
    ended = streets.tokens[at - 1].word in _MUNICIPALITIES and streets.word(at) != "of"
    if ended or streets.opens(at) or not streets.word(at).isalpha():
        return False
    return not streets.names_nature(at) and not _is_state(text, streets, at)


def _is_town(streets: Streets, first: int, end: int, has_state: bool) -> bool:
    token = streets.tokens[first]
    words = [each.word for each in streets.tokens[first:end]]
    if token.role not in (Role.NONE, Role.ADDRESS, Role.NATURE) or streets.names_nature(first):
        return False
    if not STREET_WORDS["breaks"].isdisjoint(words) or words[-1] in SUFFIXES:
        return False
    if has_state or (len(words) > 1 and words[-1] in _MUNICIPALITIES):
        return True
    after_comma = token.gap.strip() == "," and streets.opens(end)
    is_place = words[-1] in STREET_WORDS["places"]
    return after_comma and len(words) <= 3 and not is_place and not any(map(streets.is_talk, words))


def _is_state(text: str, streets: Streets, at: int) -> bool:
    if at >= len(streets.tokens):
        return False
    token = streets.tokens[at]
    spelled = token.word in STREET_WORDS["states"] and text[token.start : token.end].isupper()
    follows = not token.opens_field and token.gap.strip() in ("", ",")
    return spelled and follows and not streets.word(at + 1).isalpha()


def own_spelling(town: str, cities: Sequence[str]) -> str:
    name = town.casefold().removeprefix("city of ")
    return next((city for city in cities if city.casefold() == name), town)


def find_city(text: str, start: int, cities: Sequence[str], streets: Sequence[Span]) -> Span | None:
    """One of the department's cities at the end of a clause, and not in a street's name."""
    for city in cities:
        name = r"\s+".join(map(re.escape, city.split()))
        pattern = re.compile(rf"\b{name}\b(?= *(?:$|[\n,;/|*(:]|- |\d)| [A-Z]{{2}}\b|  )", re.I)
        for found in pattern.finditer(text, start):
            if not any(first <= found.start() < end for first, end in streets):
                return found.span()
    return None
