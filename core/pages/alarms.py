"""Alarms that a page names outright, like "first alarm" or "3-1"."""

import re
from collections.abc import Sequence

from core.pages.fields import Role, Span
from core.pages.phrases import NEGATORS
from core.pages.tokens import Token
from core.procedure.schema import Procedure

_OF_A_PATIENT = frozenset(["has", "with", "of", "hx", "history", "from"])
_UNIT_NUMBER = re.compile(r" \d{1,3} ?(?:$|[,;|/\n])")
_ANNOUNCING = frozenset(
    ["a", "to", "balance", "upgrade", "full", "assignment", "make", "needs", "requesting"]
)


class Alarms:
    def __init__(self, procedure: Procedure) -> None:
        worded = [
            (words, name) for name, alarm in procedure.alarms.items() for words in alarm.words
        ]
        self._patterns = [
            (_pattern(words), name)
            for words, name in sorted(worded, key=lambda pair: -len(pair[0]))
            if words.strip()
        ]
        self._alarms = procedure.alarms

    def find(self, text: str, tokens: Sequence[Token]) -> tuple[str, list[Span]]:
        """The largest alarm named, and the words that stand in for a nature."""
        places = {token.start: at for at, token in enumerate(tokens)}
        named: dict[int, tuple[str, Span]] = {}
        for pattern, name in self._patterns:
            for found in pattern.finditer(text):
                at = places.get(found.start())
                if at is not None and _is_alarm(found, tokens, at):
                    named.setdefault(at, (name, found.span()))
        largest = max(
            (name for name, _ in named.values()), key=list(self._alarms).index, default=""
        )
        return largest, [span for name, span in named.values() if self._alarms[name].nature]


def _pattern(words: str) -> re.Pattern[str]:
    inner = r"[ -]{1,2}".join(map(re.escape, words.split()))
    return re.compile(rf"(?<!\w)(?<!\d[-:.]){inner}(?!\w|[-:.]\d)", re.I)


def _is_alarm(found: re.Match[str], tokens: Sequence[Token], at: int) -> bool:
    """Bare figures or one word could be a room, a unit or an illness, so their setting decides."""
    token = tokens[at]
    before = tokens[at - 1].word if at and token.gap in (" ", "-") else ""
    if before in NEGATORS:
        return False
    if token.role == Role.NATURE or before in _ANNOUNCING:
        return True
    if found[0].isalpha():
        is_unit = _UNIT_NUMBER.match(found.string, found.end())
        return token.role == Role.NONE and not is_unit and before not in _OF_A_PATIENT
    return any(map(str.isalpha, found[0].replace("and", ""))) or (
        token.role == Role.NONE and token.gap != " "
    )
