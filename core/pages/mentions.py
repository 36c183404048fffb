"""Every place where a page names a kind of call."""

from collections.abc import Sequence
from dataclasses import dataclass

from core.pages.fields import Role, Span
from core.pages.lexicon import Lexicon, Strength, Term
from core.pages.phrases import NEGATORS, Match, Word, is_denied, stands_alone
from core.pages.vocabulary import NOTHING

_ASIDES = (Role.NOTES, Role.PLACE, Role.ADDRESS)


@dataclass(frozen=True)
class Mention:
    kind: str = ""
    nature: str = ""
    """Set when the procedure's own words or a code table name the nature."""
    span: Span = (0, 0)
    meaning: str = ""
    """What a code stands for."""
    hint: bool = False
    headline: bool = False
    """In the nature's own field, or a clause by itself."""


def find_mentions(words: Sequence[Word], lexicon: Lexicon) -> list[Mention]:
    """Those not denied, in order. Where phrases overlap, the most specific takes the words."""
    matches = [
        match for book in lexicon.terms for match in book.search(words) if _counts(match, words)
    ]
    taken: set[int] = set()
    chosen = []
    for match in sorted(matches, key=_precedence):
        if taken.isdisjoint(match.places):
            taken.update(match.places)
            chosen.append(match)
    negators = {at for at in taken if words[at].text in NEGATORS}
    mentions: list[Mention] = []
    for match in sorted(chosen, key=lambda match: match.first):
        late = match.meaning.strength == Strength.LEADING and not all(m.hint for m in mentions)
        denied = is_denied(words, match.first, match.last, negators)
        if match.meaning.name != NOTHING and not late and not denied:
            mentions.append(_mention(match, words, matches))
    return mentions


def _counts(match: Match[Term], words: Sequence[Word]) -> bool:
    """Punctuation may split "FIRE - VEHICLE", but not "in the kitchen, fire is on the way"."""
    term, first = match.meaning, words[match.first]
    if term.strength == Strength.ALONE:
        return stands_alone(words, match.first, match.last)
    if not match.crosses or term.own:
        return True
    if term.name == NOTHING:
        return False
    return first.token.role == Role.NATURE or stands_alone(words, match.first, match.last)


def _precedence(match: Match[Term]) -> tuple[float, bool, bool, int, int]:
    term = match.meaning
    length = 1.5 + len(match.places) / 100 if match.crosses and not term.own else len(match.places)
    return -length, not term.own, term.strength == Strength.HINT, match.first, term.strength.value


def _mention(match: Match[Term], words: Sequence[Word], rivals: Sequence[Match[Term]]) -> Mention:
    term, first, last = match.meaning, words[match.first].token, words[match.last].token
    return Mention(
        kind=_kind_within(match, rivals) if term.own else term.name,
        nature=term.name if term.own else "",
        span=(first.start, last.end),
        hint=term.strength == Strength.HINT or first.role == Role.PLACE,
        headline=first.role == Role.NATURE
        or (first.role not in _ASIDES and stands_alone(words, match.first, match.last)),
    )


def _kind_within(own: Match[Term], matches: Sequence[Match[Term]]) -> str:
    """The built-in kind that a department's own phrase contains."""
    within = (
        match
        for match in matches
        if own.first <= match.first <= match.last <= own.last
        and not match.meaning.own
        and match.meaning.name != NOTHING
    )
    best = min(within, key=_precedence, default=None)
    return best.meaning.name if best else ""
