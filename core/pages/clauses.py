"""How a page's words run together into clauses, and the words that streets are made of."""

from collections.abc import Sequence
from itertools import pairwise

from core.pages.fields import Span
from core.pages.tokens import Token
from core.pages.vocabulary import load, word_set

STREET_WORDS = {name: word_set(words) for name, words in load("streets").items()}
SUFFIXES = STREET_WORDS["suffixes"]
DIRECTIONS = STREET_WORDS["directions"]
BOUNDS = STREET_WORDS["bounds"] | {"n/b", "s/b", "e/b", "w/b"}
BREAKS = STREET_WORDS["breaks"] | {"y/o", "c/o", "w/o"}
FRACTIONS = ("1/2", "1/4", "3/4")


def _is_joined(before: Token, token: Token) -> bool:
    if token.gap in (".", ". "):
        return len(before.word) <= 2 or before.word in SUFFIXES
    return token.gap in (" ", "  ", "   ", "-")


class Clauses:
    def __init__(self, tokens: Sequence[Token]) -> None:
        self.tokens = tokens
        # Some systems give the number, the name and the suffix a field each: 410::ALDER:CT:::
        in_parts = any(":::" in token.gap for token in tokens)
        self._carrying_on = {
            at: token.word
            for at, (before, token) in enumerate(pairwise(tokens), 1)
            if _is_joined(before, token) or (in_parts and token.gap in (":", "::"))
        }

    def word(self, at: int) -> str:
        """The word there, if it carries on from the one before."""
        return self._carrying_on.get(at, "")

    def opens(self, at: int) -> bool:
        """Whether a clause ends before this place."""
        return not self.word(at) or self.tokens[at].gap.startswith("  ")

    def span(self, first: int, end: int) -> Span:
        return self.tokens[first].start, self.tokens[end - 1].end
