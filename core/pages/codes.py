"""A department's table of its dispatch center's call codes."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path

from core.files.table import Row, read_table
from core.names import nearest, squash
from core.pages.fields import Role
from core.pages.mentions import Mention
from core.pages.tokens import Token
from core.pages.vocabulary import lineage
from core.procedure.schema import Procedure

_COLUMNS = {
    "code": (
        "call code",
        "call type",
        "type code",
        "nature code",
        "cad code",
        "type",
        "abbreviation",
    ),
    "meaning": ("description", "desc", "definition", "call description", "name", "text", "label"),
    "category": ("group", "class", "discipline"),
    "nature": ("turnout nature",),
}
_DATED = re.compile(r"\w+ (?:19|20)\d\d\b")
"""A remark such as "since fall 2020" is no part of a meaning."""
_LONGEST_CODE = 4
"""In tokens."""

Interpreter = Callable[[str], Mention | None]


class CodeTable:
    """A code means its row's nature, else what its meaning, its spelling or its category says."""

    def __init__(self, path: Path, procedure: Procedure, interpret: Interpreter) -> None:
        self._natures = {squash(name): name for name in procedure.natures}
        self._interpret = interpret
        self._codes: dict[str, Mention] = {}
        lines: dict[str, int] = {}
        for row in read_table(path, _COLUMNS, required=["code"]):
            if not row.cells.keys() - {"code"}:
                raise row.error("add a column headed meaning, category or nature")
            if not (code := _key(row["code"])):
                raise row.error("this row has no code; add one or remove the row")
            meaning = self._named(row) if row["nature"] else self._described(row)
            meaning = replace(meaning, meaning=" ".join(row["meaning"].split()), hint=False)
            first, line = self._codes.setdefault(code, meaning), lines.setdefault(code, row.line)
            if (first.nature, first.kind) != (meaning.nature, meaning.kind):
                raise row.error(f"{row['code']} has another nature on line {line}; keep one")

    def _named(self, row: Row) -> Mention:
        if nature := self._natures.get(squash(row["nature"])):
            return Mention(nature=nature)
        known = nearest(row["nature"], self._natures.values())
        raise row.error(f"the procedure has no nature {row['nature']!r}; the nearest are {known}")

    def _described(self, row: Row) -> Mention:
        """A determinant adds to a meaning that bears it out, and yields to any other."""
        meaning = _DATED.sub("", row["meaning"])
        by_meaning, by_code = self._interpret(meaning), self._interpret(row["code"])
        if by_meaning and by_code and by_code.meaning and _are_related(by_meaning, by_code):
            by_meaning = self._interpret(f"{meaning}\n{row['code']}")
        found = filter(None, (by_meaning, by_code, self._interpret(row["category"])))
        return min(found, key=lambda mention: mention.hint, default=Mention())

    def find(self, text: str, tokens: Sequence[Token]) -> list[Mention]:
        """The codes that fill a clause, else the first that may be one.

        A code that means no nature is found too, so that its letters are not read as words.
        """
        sure, possible, at = [], [], 0
        while at < len(tokens):
            end, code = self._longest_at(tokens, at)
            span = tokens[at].start, tokens[end - 1].end
            if code and tokens[at].role in (Role.NONE, Role.NATURE):
                edges = _is_edge(tokens, at) + _is_edge(tokens, end)
                if edges == 2:
                    sure.append(replace(code, span=span, headline=True))
                elif _looks_like_code(text[slice(*span)], tokens[at], edges):
                    possible.append(replace(code, span=span, headline=True))
            at = end
        return sure or possible[:1]

    def _longest_at(self, tokens: Sequence[Token], at: int) -> tuple[int, Mention | None]:
        for end in range(min(at + _LONGEST_CODE, len(tokens)), at, -1):
            joined = all(token.gap in (" ", "-", "_", ".", "/") for token in tokens[at + 1 : end])
            if joined and (code := self._codes.get(_key(" ".join(t.word for t in tokens[at:end])))):
                return end, code
        return at + 1, None


def _key(code: str) -> str:
    """A spreadsheet drops leading zeros, and dispatch may pad: 06D02 is 6D2."""
    return squash(re.sub(r"(?<!\d)0+(?=\d)", "", code))


def _are_related(one: Mention, other: Mention) -> bool:
    return not set(lineage(one.kind)).isdisjoint(lineage(other.kind))


def _is_edge(tokens: Sequence[Token], at: int) -> bool:
    """Whether a clause ends before this place, or the address has been taken out there."""
    if not 0 < at < len(tokens):
        return True
    return tokens[at].gap not in (" ", "-") or tokens[at - 1].end + 1 != tokens[at].start


def _looks_like_code(written: str, first: Token, edges: int) -> bool:
    """Among other words, a code has figures and letters, or is in capitals at a clause's edge."""
    if written.isdigit():
        return first.role == Role.NATURE and first.opens_field
    return any(map(str.isdigit, written)) or (written.isupper() and edges > 0)
