"""Alarms that a page names outright, like "first alarm" or "3-1"."""

import re
from collections.abc import Sequence

from core.pages.fields import Role, Span
from core.pages.tokens import Token
from core.procedure.schema import Procedure

_BEFORE_AN_ALARM = frozenset(["a", "to", "balance", "upgrade", "full", "assignment", "make"])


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
        self._order = list(procedure.alarms)

    def find(self, text: str, tokens: Sequence[Token]) -> tuple[str, list[Span]]:
        """The largest alarm named, and everywhere that one is."""
        places = {token.start: at for at, token in enumerate(tokens)}
        named: dict[int, tuple[str, Span]] = {}
        for pattern, name in self._patterns:
            for found in pattern.finditer(text):
                at = places.get(found.start())
                if at is not None and _is_alarm(found[0], tokens, at):
                    named.setdefault(at, (name, found.span()))
        largest = max((name for name, _ in named.values()), key=self._order.index, default="")
        return largest, [span for _, span in named.values()]


def _pattern(words: str) -> re.Pattern[str]:
    inner = r"[ -]{1,2}".join(map(re.escape, words.split()))
    return re.compile(rf"(?<!\w)(?<!\d[-:.]){inner}(?!\w|[-:.]\d)", re.I)


def _is_alarm(written: str, tokens: Sequence[Token], at: int) -> bool:
    """Bare figures could be a date, a room or a unit, so they must stand where an alarm would."""
    token = tokens[at]
    if token.role == Role.NATURE or any(map(str.isalpha, written.replace("and", ""))):
        return True
    announced = at > 0 and tokens[at - 1].word in _BEFORE_AN_ALARM
    return announced or (token.role == Role.NONE and token.gap != " ")
