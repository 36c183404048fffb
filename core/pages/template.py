"""A department's own description of its pages, for when the guess is wrong."""

import re

from core.errors import BadInput
from core.names import nearest
from core.pages.fields import Field, Role

_SETTING = "TURNOUT_PAGE_TEMPLATE"
_SLOTS = {
    role.value: role for role in Role if role not in (Role.NONE, Role.CALLER, Role.ROUTINE)
} | {"skip": Role.ROUTINE}


class Template:
    """Text with slots, such as `{number}/{nature}/{address}/{skip}/{notes}`."""

    def __init__(self, pattern: str) -> None:
        pieces = re.split(r"\{\s*(\w*)\s*\}", pattern.strip().replace("\\n", "\n"))
        literals, names = pieces[0::2], [name.lower() or "skip" for name in pieces[1::2]]
        if unknown := next((name for name in names if name not in _SLOTS), None):
            problem = f"there is no {{{unknown}}}; the nearest are {nearest(unknown, _SLOTS)}"
            raise BadInput(problem, _SETTING)
        if not names or any(brace in "".join(literals) for brace in "{}"):
            raise BadInput("write each field in braces, like {nature}/{address}/{notes}", _SETTING)
        if not all(literals[1:-1]):
            raise BadInput("put the page's own separator between every two fields", _SETTING)
        self._roles = [_SLOTS[name] for name in names]
        self._opening, *self._endings = map(_matcher, literals)

    def fields(self, text: str) -> list[Field] | None:
        """None if the page has another form. It may be cut short once the address has come."""
        if not (opening := self._opening.search(text)):
            return None
        fields, at = [], opening.end()
        for role, ending in zip(self._roles, self._endings, strict=True):
            found = ending.search(text, at) if ending.pattern else None
            fields.append(Field(role, at, found.start() if found else len(text), certain=True))
            if not found:
                missing = self._roles[len(fields) :]
                lacks_much = Role.ADDRESS in missing or Role.NATURE in missing
                return None if lacks_much or (missing and len(fields) == 1) else fields
            at = found.end()
        return [*fields, Field(Role.NOTES, at, len(text))]


def _matcher(literal: str) -> re.Pattern[str]:
    """Letter case and the amount of space do not matter."""
    if literal.isspace():
        return re.compile(r"\n" if "\n" in literal else r"\s+")
    pattern = r"\s*+".join(map(re.escape, literal.split()))
    return re.compile(re.sub(r"(?<=\w)$", r"\\b", re.sub(r"^(?=\w)", r"\\b", pattern)), re.I)
