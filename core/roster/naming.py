"""Finding a member by any part of their name."""

import re
from functools import lru_cache

from core.names import squash
from core.procedure.schema import Procedure
from core.roster.member import Member


def named(
    procedure: Procedure, roster: list[Member], typed: str, in_part: bool = True
) -> list[Member]:
    """The best matches: the whole name, then one word of it, each with or without the rank;
    then, if `in_part`, the start of a word, then any long piece. More than one is ambiguous."""
    key = squash(typed)
    if not key:
        return []

    def by_word(member: Member) -> bool:
        ranks = ("", *_parts(member.rank)[:1], *_parts(procedure.rank(member.rank).title)[:1])
        return any(key.startswith(r) and key[len(r) :] in _parts(member.name) for r in ranks)

    tests = [lambda member: _parts(member.name)[0] == key, by_word]
    if in_part and len(key) > 1:
        tests.append(lambda member: any(part.startswith(key) for part in _parts(member.name)))
    if in_part and len(key) > 3:
        tests.append(lambda member: key in _parts(member.name)[0])
    return next((found for test in tests if (found := list(filter(test, roster)))), [])


@lru_cache(maxsize=8192)
def _parts(name: str) -> tuple[str, ...]:
    """The whole name squashed, then each of its words."""
    return squash(name), *filter(None, map(squash, re.split(r"[\s,-]+", name)))
