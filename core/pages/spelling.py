"""Undoing plurals, abbreviations, run-together words, cut-off words and typos."""

import re
from collections.abc import Iterable
from functools import lru_cache
from itertools import product

from rapidfuzz import process
from rapidfuzz.distance import OSA

from core.pages.vocabulary import load, word_set

WORDS = load("words")
FILLERS = word_set(WORDS["fillers"])
EVERYDAY = word_set(WORDS["everyday"]) | FILLERS
SHORT_FORMS = {
    short: tuple(meaning.split())
    for meaning, shorts in WORDS["spellings"].items()
    for short in shorts.split()
} | {"w/o": ("without",), "y/o": ("year", "old"), "c/o": ("complains",)}


def singular(word: str) -> str:
    if len(word) <= 3 or not word.endswith("s") or word.endswith(("ss", "us", "is")):
        return word
    return f"{word[:-3]}y" if word.endswith("ies") else word[:-1]


@lru_cache(maxsize=8192)
def standard(word: str) -> tuple[str, ...]:
    """A correctly spelled word as phrases hold it. A filler is no word at all."""
    if word in FILLERS:
        return ()
    return SHORT_FORMS.get(word) or SHORT_FORMS.get(singular(word)) or (singular(word),)


def _is_slip(typed: str, known: str, edits: float) -> bool:
    """Many real words are an edit apart, so the shorter the word, the less may differ."""
    if edits > 1:
        return len(typed) >= 7 and _consonants(typed) == _consonants(known)
    if len(typed) == len(known):
        return len(typed) >= 6 or sorted(typed) == sorted(known)
    return len(known) >= 5 or re.sub(r"(.)\1", r"\1", typed) == known


def _consonants(word: str) -> str:
    """What bad spelling leaves alone: "siezur" has those of "seizure"."""
    return re.sub(r"(.)\1", r"\1", re.sub("[aeiouy]", "", word))


class Speller:
    """Reads a word as the known words that it most likely stands for."""

    def __init__(self, known: Iterable[str], phrases: Iterable[tuple[str, ...]]) -> None:
        self._phrases = frozenset(phrases)
        self._known = frozenset(known)
        self._by_initial: dict[str, list[str]] = {}
        for word in sorted(self._known):
            self._by_initial.setdefault(word[0], []).append(word)
        self.is_common = lru_cache(maxsize=8192)(self._is_common)
        self.read = lru_cache(maxsize=8192)(self._read)

    def knows(self, word: str) -> bool:
        """True of a known word, plural or abbreviation, but not of a typo."""
        return word not in FILLERS and all(part in self._known for part in standard(word))

    def _is_common(self, word: str) -> bool:
        """A word of the vocabulary or of everyday speech, as against a name."""
        return word in EVERYDAY or self.knows(word)

    def starts_phrase(self, word: str, following: str) -> bool:
        """Whether a word states a nature, by itself or with the next."""
        words = (*standard(word), *standard(following))
        return word not in FILLERS and (words[:1] in self._phrases or words[:2] in self._phrases)

    def _read(self, word: str) -> tuple[str, ...]:
        common = self.is_common(word) or singular(word) in EVERYDAY
        if common or not word.isalpha() or not 4 <= len(word) <= 24:
            return standard(word)
        mended = (
            self._typo(word) or self._run_together(word) or self._cut_off(word) or self._code(word)
        )
        return mended or standard(word)

    def _typo(self, word: str) -> tuple[str, ...]:
        candidates = self._by_initial.get(word[0], ())
        for typed in dict.fromkeys((word, singular(word))):
            near = process.extract(typed, candidates, scorer=OSA.distance, score_cutoff=2)
            for known, edits, _ in near:
                if _is_slip(typed, known, edits):
                    return (known,)
        return ()

    def _run_together(self, word: str, shortest: int = 3) -> tuple[str, ...]:
        """STRUCFIRE, GASLK. The halves must make a phrase, so Firestone is no fire."""
        for cut in range(len(word) - 1, 1, -1):
            head, tail = word[:cut], word[cut:]
            tails = self._completions(tail, shortest if self.knows(head) and cut > 2 else 4)
            for pair in product(self._completions(head, 4), tails):
                if (words := pair[0] + pair[1]) in self._phrases:
                    return words
        return ()

    def _cut_off(self, word: str, shortest: int = 6) -> tuple[str, ...]:
        return next(iter(self._completions(word, shortest)), ())

    def _code(self, word: str) -> tuple[str, ...]:
        """CAD systems put F for fire before or after a clipped word: FSTRUC, FVEHIC, CARF."""
        if word[0] == "f" and len(word) >= 5:
            rest = self._cut_off(word[1:], 5) or self._run_together(word[1:], 1)
            if rest in self._phrases:
                return rest
            if rest and ("fire", *rest) in self._phrases:
                return ("fire", *rest)
        else:
            rest = standard(word[:-1]) if word[-1] == "f" else ()
        return (*rest, "fire") if rest and (*rest, "fire") in self._phrases else ()

    def _completions(self, start: str, shortest: int) -> list[tuple[str, ...]]:
        """The word itself if known, else the known words that start so, shortest first."""
        if len(start) > 1 and self.knows(start):
            return [standard(start)]
        known = self._by_initial.get(start[0], ()) if len(start) >= shortest else ()
        return [(word,) for word in sorted((w for w in known if w.startswith(start)), key=len)]
