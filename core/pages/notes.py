"""What a page tells the crew besides its nature and its address."""

import re
from collections.abc import Iterable, Iterator, Sequence

from core.names import squash
from core.pages.fields import Field, Role, Span
from core.pages.tokens import STAMPS

_LEFT_OUT = (Role.ROUTINE, Role.COORDINATES, Role.CALLER)
_OPENING = re.compile(
    r"^(?:(?:\d+:)?cad\b(?: page\b)?\W*|fyi\b\W*|(?:please )?respond to\b(?: an?\b)?)++", re.I
)
_DANGLING = re.compile(r"(?:(?:^| )(?:at|for|an?|to|of|the|in|on|is)){1,4}$", re.I)
_UNITS = re.compile(r"(?:(?!APT|LOT|RM|MM|US|SR)[A-Z]{1,6}\d{1,4}[A-Z]?(?:[ ,]++|$))++")
_EDGES = ' \t\n,;:/|*-–—.@&"={}'
SEPARATOR = "; "


def find_notes(text: str, fields: Sequence[Field], used: Iterable[Span], label: str) -> str:
    """The rest of each field, without time stamps, links and lists of units."""
    characters = list(STAMPS.sub(lambda stamp: "\0" * len(stamp[0]), text))
    for start, end in used:
        characters[start:end] = "\0" * len(characters[start:end])
    rest = "".join(characters)
    return joined(
        _without_label(piece, label)
        for field in fields
        if field.role not in _LEFT_OUT or (not field.certain and field.end - field.start > 60)
        for piece in _pieces(rest[field.start : field.end])
    )


def _without_label(piece: str, label: str) -> str:
    """A message opens with the label, so a note need not."""
    opening, rest = piece[: len(label)], piece[len(label) :]
    repeats = label and opening.casefold() == label.casefold() and not rest[:1].isalnum()
    return rest.lstrip(_EDGES) if repeats else piece


def joined(pieces: Iterable[str]) -> str:
    """Without repeats."""
    distinct: dict[str, str] = {}
    for piece in pieces:
        distinct.setdefault(squash(piece), piece)
    return SEPARATOR.join(piece for key, piece in distinct.items() if key)


def _pieces(value: str) -> Iterator[str]:
    parts = re.split("\0+", value)
    for at, part in enumerate(parts):
        piece = " ".join(part.split()).strip(_EDGES)
        if at == 0:
            piece = _OPENING.sub("", piece)
        if at + 1 < len(parts):
            piece = _DANGLING.sub("", piece)
        if piece.count("(") + piece.count("[") != piece.count(")") + piece.count("]"):
            piece = piece.strip("()[] ")
        if not _UNITS.fullmatch(piece := piece.strip(_EDGES)):
            yield piece
