"""Undoing plurals, abbreviations, run-together words, cut-off words and typos."""

from collections.abc import Iterable
from functools import lru_cache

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
_AGENCY_LETTERS = "fme"
"""Fire, medical, EMS: the F of FSTRUC."""


def singular(word: str) -> str:
    if len(word) <= 3 or not word.endswith("s") or word.endswith(("ss", "us", "is")):
        return word
    return f"{word[:-3]}y" if word.endswith("ies") else word[:-1]


def standard(word: str) -> tuple[str, ...]:
    """A correctly spelled word as phrases hold it. A filler is no word at all."""
    if word in FILLERS:
        return ()
    return SHORT_FORMS.get(word) or SHORT_FORMS.get(singular(word)) or (singular(word),)


class Speller:
    """Reads a word as the known words that it most likely stands for."""

    def __init__(self, known: Iterable[str]) -> None:
        self._known = frozenset(known)
        self._by_initial: dict[str, list[str]] = {}
        for word in sorted(self._known):
            self._by_initial.setdefault(word[0], []).append(word)
        self.read = lru_cache(maxsize=8192)(self._read)

    def knows(self, word: str) -> bool:
        """True of a known word, plural or abbreviation, but not of a typo."""
        return word not in FILLERS and all(part in self._known for part in standard(word))

    def _read(self, word: str) -> tuple[str, ...]:
        everyday = word in EVERYDAY or singular(word) in EVERYDAY
        if everyday or self.knows(word) or not word.isalpha() or not 4 <= len(word) <= 24:
            return standard(word)
        mended = self._typo(word) or self._run_together(word) or self._cut_off(word)
        return mended or standard(word)

    def _typo(self, word: str) -> tuple[str, ...]:
        """Short words differ by one letter too often, so there only a slip of order counts."""
        candidates = self._by_initial.get(word[0], ())
        for typed in dict.fromkeys((word, singular(word))):
            near = process.extract(
                typed, candidates, scorer=OSA.distance, score_cutoff=1 + (len(typed) >= 9)
            )
            for known, _, _ in near:
                longer = max(len(known), len(typed))
                dropped_letter = len(known) > len(typed) and longer >= 5
                if longer >= 6 or dropped_letter or sorted(known) == sorted(typed):
                    return (known,)
        return ()

    def _run_together(self, word: str) -> tuple[str, ...]:
        for cut in range(len(word) - 3, 2, -1):
            if self.knows(word[:cut]) and self.knows(word[cut:]):
                return standard(word[:cut]) + standard(word[cut:])
        if word[0] in _AGENCY_LETTERS and len(word) > 5 and self.knows(word[1:]):
            return standard(word[1:]) + (("fire",) if word[0] == "f" else ())
        if word.endswith("f") and self.knows(word[:-1]):
            return (*standard(word[:-1]), "fire")
        return ()

    def _cut_off(self, word: str) -> tuple[str, ...]:
        whole = [known for known in self._by_initial.get(word[0], ()) if known.startswith(word)]
        return (min(whole, key=len),) if whole and len(word) >= 6 else ()
