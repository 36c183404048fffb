"""What a page says besides its nature, with later statements overriding earlier ones."""

from collections.abc import Iterable, Iterator, Sequence

from core.pages.lexicon import Cue, Effect, Lexicon
from core.pages.mentions import Mention
from core.pages.phrases import Break, Match, Word, is_denied
from core.pages.vocabulary import CONDITION_RULES, KIND_RULES, lineage

Statements = dict[str, bool]
"""Conditions and kinds, each affirmed or taken back."""


def find_conditions(
    words: Sequence[Word], all_words: Sequence[Word], lexicon: Lexicon
) -> Statements:
    """A department's own phrases may name a place, so they are sought in the address too."""
    found = [
        *_statements(words, lexicon.cues.search(words)),
        *_statements(all_words, lexicon.own_cues.search(all_words)),
    ]
    statements: Statements = {}
    for _, name, affirmed in sorted(found):
        rule = CONDITION_RULES.get(name)
        if rule and rule.opposite and not affirmed:
            statements[rule.opposite] = True
        # One person hurt is not undone by another who is not.
        if affirmed or not (rule and rule.opposite and statements.get(name)):
            statements[name] = affirmed
    return statements


def _statements(
    words: Sequence[Word], found: Iterable[Match[Cue]]
) -> Iterator[tuple[int, str, bool]]:
    matches = [match for match in found if match.crosses == Break.NONE or _is_list(match, words)]
    hidden = {
        (match.meaning[0], at)
        for match in matches
        if match.meaning[1] == Effect.HIDES
        for at in match.places
    }
    ended = {
        (match.meaning[0], at)
        for match in matches
        if match.meaning[1] == Effect.ENDS and not is_denied(words, match.first, match.last)
        for at in match.places
    }
    for match in matches:
        name, effect = match.meaning
        place = words[match.last].token.end
        if any((name, at) in hidden for at in match.places):
            continue
        if effect == Effect.AFFIRMS and (name, match.last) not in ended:
            yield place, name, not is_denied(words, match.first, match.last)
        elif effect == Effect.ENDS and (name, match.last) in ended:
            yield place, name, False


def _is_list(match: Match[Cue], words: Sequence[Word]) -> bool:
    """ "No fire/smoke" and "injuries: unknown" are one statement; a comma ends one."""
    return all(words[at].token.gap.strip() in ("", "/", ":", "-") for at in match.places[1:])


def kinds_stated(mentions: Iterable[Mention]) -> Statements:
    """Each affirmed kind, with the more general kinds and the conditions that go with it."""
    return {
        name: True
        for mention in mentions
        for kind in lineage(mention.kind)
        for name in (kind, *KIND_RULES[kind].implies)
    }


def affirmed(statements: Statements) -> tuple[str, ...]:
    return tuple(sorted(name for name, holds in statements.items() if holds))
