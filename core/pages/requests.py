"""The apparatus that another department asks for."""

from collections.abc import Sequence

from core.names import squash
from core.pages.phrases import Break, Word, is_denied
from core.pages.spelling import WORDS, standard
from core.procedure.schema import Procedure

_ASKING = WORDS["requests"]
_COUNTS: dict[str, int] = _ASKING["counts"]
_OTHER_NAMES: dict[str, str] = _ASKING["other_names"]
_ASKS = frozenset(_ASKING["asks"].split())
_NO_REQUEST = frozenset(_ASKING["no_request"].split())
_NOT_AFTER = frozenset(_ASKING["not_after"].split())


def find_requests(words: Sequence[Word], procedure: Procedure) -> tuple[str, ...]:
    """Unit names and types, one per apparatus, from the first word that asks onward."""
    types = {standard(squash(unit.type)): unit.type for unit in procedure.units.values()}
    start = next((at for at, word in enumerate(words) if word.text in _ASKS), 0)
    wanted: dict[str, int] = {}
    for at in range(start, len(words)):
        word, following = words[at], _next_in_clause(words, at)
        spelled = word.text + "".join(text for text in following if text.isdigit())
        if spelled != word.text and (name := procedure.unit_spellings.get(spelled)):
            if not is_denied(words, at, at):
                wanted[name] = 1
        elif (kind := types.get((_OTHER_NAMES.get(word.text, word.text),))) and _is_asked(
            words, at
        ):
            wanted[kind] = max(wanted.get(kind, 0), _count(words, at))
    return tuple(name for name, count in wanted.items() for _ in range(count))


def _next_in_clause(words: Sequence[Word], at: int) -> list[str]:
    """The next word, or both halves of a number like 7-1."""
    following = [word for word in words[at + 1 : at + 3] if word.before == Break.NONE]
    if not following or following[0] is not words[at + 1]:
        return []
    halves = len(following) == 2 and following[1].token.gap == "-"
    return [word.text for word in following[: 1 + halves]]


def _is_asked(words: Sequence[Word], at: int) -> bool:
    """Not "engine fire", "water rescue", or another department's "Engine 4"."""
    following = _next_in_clause(words, at)[:1]
    counts_the_next = at + 2 < len(words) and words[at + 2].text in _ASKING["apparatus"].split()
    if any(text in _NO_REQUEST or (text.isdigit() and not counts_the_next) for text in following):
        return False
    described = not words[at].before and words[at - 1].text in _NOT_AFTER
    return not described and not is_denied(words, at, at)


def _count(words: Sequence[Word], at: int) -> int:
    if not words[at].before and words[at - 1].text in ("more", "additional"):
        at -= 1
    return 1 if words[at].before == Break.STOP else _COUNTS.get(words[at - 1].text, 1)
