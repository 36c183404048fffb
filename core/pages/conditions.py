"""What a page says besides its nature, with later statements overriding earlier ones."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from core.pages.lexicon import Cue, Effect, Lexicon
from core.pages.mentions import Mention
from core.pages.phrases import Break, Match, Phrasebook, Word, is_denied
from core.pages.vocabulary import CONDITION_RULES, KIND_RULES, lineage

Statements = dict[str, bool]
"""Conditions and kinds, each affirmed or taken back."""


class _Said(NamedTuple):
    name: str
    effect: Effect
    places: tuple[int, ...]
    denied: bool


def find_conditions(
    words: Sequence[Word], all_words: Sequence[Word], lexicon: Lexicon
) -> Statements:
    """A department's own phrases may name a place, so they are sought in the address too."""
    said = [*_said(words, lexicon.cues), *_said(all_words, lexicon.own_cues)]
    hidden = {(each.name, at) for each in said if each.effect == Effect.HIDES for at in each.places}
    said = [each for each in said if hidden.isdisjoint((each.name, at) for at in each.places)]
    statements: Statements = {}
    # Of "arcing" and "stopped arcing", which end together, the ending comes last.
    for each in sorted(said, key=lambda each: (each.places[-1], each.effect.value)):
        if each.effect == Effect.ENDS and each.denied:
            continue
        holds = each.effect == Effect.AFFIRMS and not each.denied
        opposite = CONDITION_RULES[each.name].opposite if each.name in CONDITION_RULES else ""
        if opposite and not holds:
            statements[opposite] = True
        # One person hurt is not undone by another who is not.
        if holds or not (opposite and statements.get(each.name)):
            statements[each.name] = holds
    return statements


def _said(words: Sequence[Word], cues: Phrasebook[Cue]) -> Iterator[_Said]:
    for match in cues.search(words):
        if match.crosses == Break.NONE or _is_list(match, words):
            places = tuple(words[at].token.start for at in match.places)
            yield _Said(*match.meaning, places, is_denied(words, match.first, match.last))


def _is_list(match: Match[Cue], words: Sequence[Word]) -> bool:
    """A comma ends a statement, but "no fire/smoke" and "injuries: unknown" are each one."""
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
    derived = {
        name: any(map(statements.get, rule.any_of))
        for name, rule in CONDITION_RULES.items()
        if not statements.keys().isdisjoint(rule.any_of)
    }
    return tuple(sorted(name for name, holds in (statements | derived).items() if holds))
