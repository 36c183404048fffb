"""Choosing the address: each shape is scored by where it stands, and the best is taken."""

from collections.abc import Iterator
from dataclasses import replace

from core.pages.fields import Role
from core.pages.shapes import BETWEEN, Candidate, house, road
from core.pages.streets import Streets

_BY_ROLE = {
    Role.NONE: 0,
    Role.ADDRESS: 20,
    Role.NATURE: -0.5,
    Role.PLACE: -2,
    Role.NUMBER: -2,
    Role.ROUTINE: -3,
    Role.CROSS: -7,
    Role.CALLER: -8,
}
_OTHER_ROLES = -4
_INTRODUCES = frozenset(["to", "of", "on", "near", "behind", "address", "location", "by"])
_STRONG = 7
_MOST = 20


def find_addresses(streets: Streets) -> list[Candidate]:
    """Everything that may be an address, the likeliest first."""
    found: list[Candidate] = []
    for candidate in sorted(_scored(streets), key=lambda each: (-each.score, each.first)):
        clear = all(candidate.end <= other.first or other.end <= candidate.first for other in found)
        if clear and len(found) < _MOST:
            found.append(candidate)
    return found


def is_convincing(candidate: Candidate) -> bool:
    return candidate.score >= (3 if candidate.numbered else 3.8)


def _scored(streets: Streets) -> Iterator[Candidate]:
    """After a strong address, one in running text is likelier the caller's or a neighbor's."""
    labelled_page = any(token.role == Role.NATURE for token in streets.tokens)
    strong_until = house_until = street_until = len(streets.tokens)
    may_be_sure = streets.before_street_words()
    for at, token in enumerate(streets.tokens):
        if at >= strong_until and at not in may_be_sure and token.role != Role.ADDRESS:
            continue  # saves most of the work on a long narrative
        for found in filter(None, (house(streets, at), road(streets, at))):
            role, setting = _BY_ROLE.get(token.role, _OTHER_ROLES), _setting(streets, found)
            if found.vague:  # it may be the name of a place, with the address on the next line
                role = min(role, 6)
            if at >= strong_until:
                role = role if labelled_page else min(role, 0)
                setting -= 0 if streets.opens(at) else 4
            score = found.score + setting + role - min(at, 60) / 40
            if at >= street_until:
                score -= _doubt_after_street(streets, found, street_until)
            elif found.sure:
                street_until = min(street_until, found.end)
            if at >= house_until:  # the cross streets, however neatly they stand
                is_house = found.numbered and found.sure
                score -= 1.5 * streets.opens(house_until) if is_house else 3
            elif found.numbered and found.sure and score >= _STRONG + 1:
                house_until = min(house_until, found.end)
            if score >= _STRONG and setting >= 3:
                strong_until = min(strong_until, found.end)
            yield replace(found, score=score)


def _doubt_after_street(streets: Streets, found: Candidate, street_end: int) -> float:
    """Once a street is named, "2 pickups" is a count and "between" leads its cross streets."""
    if found.numbered:
        return 3 * (not found.sure and len(streets.tokens[found.first].word) == 1)
    since = streets.tokens[max(street_end, found.first - 8) : found.first]
    return 5 * any(token.word in BETWEEN for token in since)


def _setting(streets: Streets, found: Candidate) -> float:
    """Credit for filling a field, or for following "at"."""
    first = streets.tokens[found.first]
    before = streets.tokens[found.first - 1].word if streets.word(found.first) else ""
    if first.gap.endswith(" ("):
        return 0
    if before == "at" or first.gap.strip() == "@":
        return 3
    if before in _INTRODUCES:
        return 1.5
    opens, closes = streets.opens(found.first), streets.opens(found.end)
    if opens and closes:
        # A house number marks the address among the cross streets, suffix or no suffix.
        bare_house = found.numbered and not found.sure and len(first.word) > 1
        return 6.5 if bare_house and found.score >= 3.5 else 3
    if closes and not found.numbered and not found.vague and _follows_nature(streets, found.first):
        return 2.5
    return opens + closes / 2


def _follows_nature(streets: Streets, at: int) -> bool:
    return any(streets.names_nature(before) for before in (at - 1, at - 2) if before >= 0)
