"""A page as a row of tokens, each knowing its field and what separates it from the one before."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from core.pages.fields import Field, Role, Span

_MONTH_DAY = r"(?:0?[1-9]|1[0-2])[/-](?:0?[1-9]|[12]\d|3[01])"
TIME = r"(?<!\d)\d{1,2}:\d\d(?::\d\d(?:\.\d{1,7})?)?(?!\d)(?: ?[AaPp][Mm]\b)?"
DATE = (
    rf"(?<![\d-])(?:{_MONTH_DAY}[/-](?:20\d\d|[1-4]\d)(?!\d)(?! [A-Za-z]{{3}})"
    rf"|{_MONTH_DAY}[/-](?:20)?\d\d(?= )|20\d\d[/-]\d\d[/-]\d\d(?:T|(?!\d))"
    rf"|{_MONTH_DAY}(?= \d\d?:\d))"
)
LINK = r"(?i:https?://|www\.)[^\s|;<>]*+"
_PHONE = r"(?<!\d)(?:\(\d{3}\) ?|\d{3}[-.])\d{3}[-.]\d{4}(?!\d)"
_DEGREES = r"[-+]?(?<![\d.])\d{1,3}\.\d{3,}+"
STAMPS = re.compile(rf"(?=[-+\dHhWw])(?:{LINK}|{DATE}|{TIME}|{_DEGREES})")
"""What is of no use in a message to a crew."""
_TOKEN = re.compile(
    rf"(?=[-+\d(HhWw])(?:{STAMPS.pattern}|{_PHONE})"
    r"|(?P<word>(?i:\b(?:[wyc]/o|m/a|[nsew]/b)\b)|(?<= )[13]/[24](?= )"
    # In a page of fixed widths, a full column runs into the house number.
    r"|[A-Za-z]{5,30}+(?=\d{3,5} [A-Za-z])|[^\W_]++(?:['’][^\W\d_]++)?)"
)


class Token(NamedTuple):
    word: str
    """In lower case, without apostrophes."""
    start: int
    end: int
    gap: str
    """The text since the token before, or a line break at the start of a field."""
    field: Field

    @property
    def role(self) -> Role:
        return self.field.role

    @property
    def opens_field(self) -> bool:
        return self.gap == "\n"


def tokenize(text: str, fields: Iterable[Field]) -> list[Token]:
    tokens = []
    for field in fields:
        last = None
        for found in _TOKEN.finditer(text, field.start, field.end):
            if word := found["word"]:
                gap = "\n" if last is None else text[last : found.start()]
                word = word.lower().replace("'", "").replace("’", "")
                tokens.append(Token(word, *found.span(), gap, field))
                last = found.end()
    return tokens


def outside(tokens: Iterable[Token], spans: Sequence[Span]) -> list[Token]:
    covered = {at for start, end in spans for at in range(start, end)}
    return [token for token in tokens if token.start not in covered]
