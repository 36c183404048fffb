"""The built-in vocabulary and a procedure's own words, made ready to search."""

from dataclasses import dataclass
from enum import Enum, auto
from functools import cache, lru_cache

from core.pages.phrases import GAP, GRAMMAR_WORDS, Phrasebook, literal
from core.pages.spelling import Speller
from core.pages.vocabulary import CONDITION_RULES, KIND_RULES, KINDS
from core.procedure.natures import UNKNOWN
from core.procedure.schema import Procedure


class Strength(Enum):
    PHRASE = auto()
    ALONE = auto()
    LEADING = auto()
    HINT = auto()


class Effect(Enum):
    AFFIRMS = auto()
    HIDES = auto()
    ENDS = auto()


@dataclass(frozen=True)
class Term:
    """What a phrase says about the nature: a built-in kind, or one of the procedure's natures."""

    name: str
    strength: Strength
    own: bool = False


Cue = tuple[str, Effect]
"""What a phrase does to a condition."""


@dataclass(frozen=True)
class Lexicon:
    terms: tuple[Phrasebook[Term], ...]
    cues: Phrasebook[Cue]
    own_cues: Phrasebook[Cue]
    speller: Speller


def lexicon_of(procedure: Procedure) -> Lexicon:
    terms = [
        (words, Term(name, Strength.PHRASE, own=True))
        for name, nature in procedure.natures.items()
        for words in nature.words
    ]
    # The vocabulary knows better when the name of a built-in kind, like "burning", means it.
    terms += [
        (name, Term(name, Strength.PHRASE if len(literal(name)) > 1 else Strength.ALONE, own=True))
        for name in procedure.natures
        if name not in KINDS and name != UNKNOWN
    ]
    cues = [(words, name) for name, phrases in procedure.conditions.items() for words in phrases]
    return _build(tuple(terms), tuple(cues), procedure.cities)


@lru_cache(maxsize=16)
def _build(
    terms: tuple[tuple[str, Term], ...], cues: tuple[tuple[str, str], ...], cities: tuple[str, ...]
) -> Lexicon:
    own_terms, own_cues = Phrasebook[Term](), Phrasebook[Cue]()
    for phrase, term in terms:
        own_terms.add_words(literal(phrase), term)
    for phrase, name in cues:
        words = literal(phrase)
        if name in CONDITION_RULES:  # a statement, which other words may interrupt
            words = f" {GAP} ".join(words).split()
        own_cues.add_words(words, (name, Effect.AFFIRMS))
        for city in cities:  # a city's last word starts no other name
            if len(named := literal(city)) > 1 and words[:1] == named[-1:]:
                own_cues.add_words(named + words[1:], (name, Effect.HIDES))
    built_in_terms, built_in_cues, known, phrases = _built_in()
    known = known | own_terms.vocabulary() | own_cues.vocabulary()
    speller = Speller(known, phrases | own_terms.openings())
    return Lexicon((own_terms, built_in_terms), built_in_cues, own_cues, speller)


@cache
def _built_in() -> tuple[Phrasebook[Term], Phrasebook[Cue], set[str], set[tuple[str, ...]]]:
    """The terms, the cues, every word in them, and the short phrases that state a nature."""
    terms, stating, cues = Phrasebook[Term](), Phrasebook[str](), Phrasebook[Cue]()
    for name, kind in KIND_RULES.items():
        for strength, patterns in zip(
            Strength, (kind.phrases, kind.alone, kind.leading, kind.hints), strict=True
        ):
            for pattern in patterns:
                terms.add(pattern, Term(name, strength))
        for pattern in kind.phrases if name in KINDS else ():
            stating.add(pattern, name)
        if "-" in name:
            terms.add_words(literal(name), Term(name, Strength.ALONE))
    for name, rule in CONDITION_RULES.items():
        for effect, patterns in zip(
            Effect, (rule.phrases, rule.unless, rule.ended_by), strict=True
        ):
            for pattern in patterns:
                cues.add(pattern, (name, effect))
    return terms, cues, terms.vocabulary() | cues.vocabulary() | GRAMMAR_WORDS, stating.openings()
