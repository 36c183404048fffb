"""The apartment, lot or suite, which makes one address two calls."""

import re
from collections.abc import Sequence

from core.pages.clauses import STREET_WORDS
from core.pages.fields import Field, Role, Span
from core.pages.streets import Streets

_WORDS = STREET_WORDS["apartments"]
_DOOR = re.compile(r"[a-z]?\d{1,5}[a-z]?|[a-z]")
_BARE_DOOR = re.compile(r"\d{1,3}[a-eg-l]?")
_RUN_TOGETHER = re.compile(r"(?:apt|lot|ste|rm)\d+[a-z]?")
_VALUE = r"[A-Za-z]?-?\d{1,5}(?:-?[A-Za-z])?\b"
_LABELLED = re.compile(rf"[ #:]*+({_VALUE}|[A-Za-z](?= *(?:$|[/,]| - |(?i:bldg))))")
_ELSEWHERE = re.compile(
    rf"(?:\b(apt|apartment|suite)|(?<=[/;|*\n]) ?(lot|room|rm|ste|spc?))"
    rf"\.? ?#? ?({_VALUE}|(?-i:[B-H])\b)"
    r"(?![ -](?:story|stories|floors?|units?)\b)",
    re.I,
)


def after_apartment(streets: Streets, end: int) -> int:
    """Extend an address that ends at `end` over "Apt 4", "#4" or "Bldg 2 Apt 4-B"."""
    for _ in range(2):
        if not (length := _apartment_length(streets, end)):
            break
        end += length
        if 0 < len(streets.word(end)) <= 3 and streets.tokens[end].gap == "-":
            end += 1
    return end


def _apartment_length(streets: Streets, at: int) -> int:
    token, value, *_ = [*streets.tokens[at : at + 2], None, None]
    if not token or token.opens_field:
        return 0
    mark = token.gap.strip(" .,")
    if (mark == "#" and _DOOR.fullmatch(token.word)) or (
        not mark and _RUN_TOGETHER.fullmatch(token.word)
    ):
        return 1
    named = mark in ("", "#", "-") and token.word in _WORDS
    return 2 if named and value and not value.opens_field and _DOOR.fullmatch(value.word) else 0


def likely_door(streets: Streets, at: int) -> str:
    """The 4B of "905 Dogwood Dr 4B", but not the 2 of "2 cars" or "2 trapped"."""
    if at >= len(streets.tokens) or not _BARE_DOOR.fullmatch(word := streets.tokens[at].word):
        return ""
    if streets.tokens[at].role not in (Role.NONE, Role.ADDRESS):
        return ""
    following = streets.word(at + 1)
    counts = following in STREET_WORDS["counted"] or (
        len(word) == 1 and following and streets.is_talk(following)
    )
    return "" if counts and word.isdigit() else word


def apartment_apart(text: str, fields: Sequence[Field], address: Span) -> tuple[str, Span] | None:
    """One that is given away from the address, worded to follow it, and where it stands."""
    for field in fields:
        if field.role == Role.APARTMENT and (
            found := _LABELLED.match(text, field.start, field.end)
        ):
            name = field.label if field.label in ("lot", "suite", "room") else "apt"
            return f"{name.title()} {found[1]}", found.span()
    found = _ELSEWHERE.search(text)
    if not found or address[0] <= found.start() < address[1] or "#" in text[slice(*address)]:
        return None
    return found[0].strip(), found.span()
