"""A department's table of its dispatch center's call codes."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from core.files.table import Row, read_table
from core.names import nearest, squash
from core.pages.fields import Role
from core.pages.mentions import Mention
from core.pages.tokens import Token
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
_LONGEST_CODE = 4
"""In tokens."""

Interpreter = Callable[[str], Mention | None]


class CodeTable:
    """A code means its row's nature, else what its meaning, its spelling or its category says."""

    def __init__(self, path: Path, procedure: Procedure, interpret: Interpreter) -> None:
        self._natures = {squash(name): name for name in procedure.natures}
        self._codes: dict[str, Mention] = {}
        rows: dict[str, Row] = {}
        for row in read_table(path, _COLUMNS, required=["code"]):
            if not row.cells.keys() - {"code"}:
                raise row.error("add a column headed meaning, category or nature")
            if not (code := _key(row["code"])):
                raise row.error("this row has no code; add one or remove the row")
            first = rows.setdefault(code, row)
            if squash(first["nature"]) != squash(row["nature"]):
                raise row.error(f"{row['code']} has another nature on line {first.line}; keep one")
            if first is row:
                self._codes[code] = self._meaning(row, interpret)

    def _meaning(self, row: Row, interpret: Interpreter) -> Mention:
        meaning = " ".join(row["meaning"].split())
        if not row["nature"]:
            both = f"{meaning}\n{row['code']}" if row["code"][0].isdigit() else meaning
            found = filter(None, map(interpret, (both, row["code"], row["category"])))
            best = min(found, key=lambda mention: mention.hint, default=Mention())
            return replace(best, meaning=meaning, hint=False)
        if nature := self._natures.get(squash(row["nature"])):
            return Mention(nature=nature, meaning=meaning)
        known = nearest(row["nature"], self._natures.values())
        raise row.error(f"the procedure has no nature {row['nature']!r}; the nearest are {known}")

    def find(self, text: str, tokens: Sequence[Token]) -> Iterator[Mention]:
        """A code that means no nature is found too, so that its letters are not read as words."""
        at = 0
        while at < len(tokens):
            for end in range(min(at + _LONGEST_CODE, len(tokens)), at, -1):
                span = tokens[at].start, tokens[end - 1].end
                code = self._codes.get(_key("".join(token.word for token in tokens[at:end])))
                if code and _is_code(text[slice(*span)], tokens, at, end):
                    yield replace(code, span=span, headline=True)
                    at = end - 1
                    break
            at += 1


def _key(code: str) -> str:
    """A spreadsheet drops leading zeros, and dispatch may pad: 06D02 is 6D2."""
    return re.sub(r"(?<!\d)0+(?=\d)", "", squash(code))


def _is_code(written: str, tokens: Sequence[Token], at: int, end: int) -> bool:
    """STILL is a code as a field or before the address, but not in "STILL BREATHING"."""
    first = tokens[at]
    if any(token.gap not in (" ", "-", "_", ".") for token in tokens[at + 1 : end]):
        return False
    opens = at == 0 or first.gap != " " or tokens[at - 1].end + 1 != first.start
    following = tokens[end] if end < len(tokens) else None
    closes = not following or following.gap != " " or tokens[end - 1].end + 1 != following.start
    if first.role == Role.NATURE and opens:
        return closes or not written.isalpha() or not written.istitle()
    if first.role not in (Role.NONE, Role.NATURE):
        return False
    if written.isdigit():
        return opens and closes
    return (opens and closes) or not written.isalpha() or (written.isupper() and (opens or closes))
