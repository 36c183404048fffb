"""Finding phrases among a page's words, and telling whether they are denied."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from functools import lru_cache
from itertools import product
from typing import Generic, NamedTuple, TypeVar

from core.pages.spelling import SHORT_FORMS, WORDS, Speller, standard
from core.pages.tokens import Token
from core.pages.vocabulary import word_set

T = TypeVar("T")
GAP = "~"
_LONGEST_GAP = 3
_NUMBER = "#"
_NAME = "{name}"
NEGATORS = word_set(WORDS["negators"])
_DENIED_THROUGH = word_set(WORDS["denied_through"])
_FRAMING = word_set(WORDS["framing"])
_MEMBERS = {
    f"{{{group}}}": [standard(word)[0] for word in words.split()]
    for group, words in WORDS["groups"].items()
}
_GROUPS = {
    word: [group for group, others in _MEMBERS.items() if word in others]
    for words in _MEMBERS.values()
    for word in words
}
GRAMMAR_WORDS = NEGATORS | _DENIED_THROUGH | _FRAMING | _GROUPS.keys()
_LEADS_TO_PLACE = ("on", "in", "by", "behind")
_PARTS = re.compile(r"\d+(?:st|nd|rd|th)\b|\d+|\D+")


class Break(IntEnum):
    """What stands between a word and the one before."""

    NONE = 0
    PAUSE = 1
    STOP = 2


class Word(NamedTuple):
    text: str
    symbols: tuple[str, ...]
    """Everything in a phrase that it can stand for."""
    before: Break
    token: Token


def words_of(tokens: Sequence[Token], speller: Speller) -> list[Word]:
    """Tokens that were left out, such as the address, stop a phrase."""
    words: list[Word] = []
    before, last = Break.STOP, None
    for at, token in enumerate(tokens):
        before = (
            Break.STOP if _follows_answer(tokens, at) else max(before, _break_between(last, token))
        )
        for symbols in _symbols(token.word, speller):
            words.append(Word(symbols[0], symbols, before, token))
            before = Break.NONE
        last = token
    return words


@lru_cache(maxsize=8192)
def _symbols(written: str, speller: Speller) -> tuple[tuple[str, ...], ...]:
    """For each word that a token holds: the word itself, then all else that it stands for."""
    words = []
    for text in (text for part in _PARTS.findall(written) for text in speller.read(part)):
        name = _NUMBER if text.isdigit() else text
        groups = _GROUPS.get(name, ()) if speller.is_common(text) or name == _NUMBER else [_NAME]
        words.append(tuple(dict.fromkeys((text, name, *groups))))
    return tuple(words)


def _follows_answer(tokens: Sequence[Token], at: int) -> bool:
    """As in "CONSCIOUS: No BREATHING: Yes", which does not say "no breathing"."""
    if at < 2 or tokens[at - 1].word not in ("yes", "no") or not _is_answer(tokens[at - 1]):
        return False
    return tokens[at - 2].word == "breathing" or any(map(_is_answer, tokens[at + 1 : at + 2]))


def _is_answer(token: Token) -> bool:
    return token.gap.strip() in (":", "?", "=")


def _break_between(last: Token | None, token: Token) -> Break:
    if last is None or token.opens_field or last.end + len(token.gap) != token.start:
        return Break.STOP
    if token.gap in (" ", "-", "_", " & "):
        return Break.NONE
    if token.gap in (".", ". ") and (last.word in SHORT_FORMS or len(last.word) == 1):
        return Break.NONE
    if last.word == "w" and token.gap.strip() == "/":
        return Break.NONE
    return Break.STOP if any(mark in token.gap for mark in ".!") else Break.PAUSE


@dataclass(frozen=True)
class Match(Generic[T]):
    meaning: T
    places: tuple[int, ...]
    """Where its words are. Those in a gap are not among them."""
    crosses: Break

    @property
    def first(self) -> int:
        return self.places[0]

    @property
    def last(self) -> int:
        return self.places[-1]


@dataclass
class Phrasebook(Generic[T]):
    """A tree of phrases by their words, so that a search takes time by the page, not the book."""

    following: dict[str, "Phrasebook[T]"] = field(default_factory=dict)
    meanings: list[T] = field(default_factory=list)

    def add(self, pattern: str, meaning: T) -> None:
        """Add a phrase in the notation of `data/kinds.toml`."""
        for choice in product(*map(_choices, pattern.split())):
            self.add_words([symbol for symbols in choice for symbol in symbols], meaning)

    def add_words(self, symbols: Sequence[str], meaning: T) -> None:
        node = self
        for symbol in symbols:
            node = node.following.get(symbol) or node.following.setdefault(symbol, Phrasebook())
        if symbols and meaning not in node.meanings:
            node.meanings.append(meaning)

    def vocabulary(self) -> set[str]:
        words = {symbol for symbol in self.following if symbol.isalpha()}
        return words.union(*(node.vocabulary() for node in self.following.values()))

    def openings(self) -> set[tuple[str, ...]]:
        """The phrases of one word or two, with each group spelled out."""
        phrases: list[tuple[str, ...]] = []
        for first, node in self.following.items():
            phrases += [(first,)] if node.meanings else []
            phrases += [(first, second) for second, end in node.following.items() if end.meanings]
        return {
            words
            for phrase in phrases
            for words in product(*(_MEMBERS.get(s, [s]) for s in phrase))
        }

    def search(self, words: Sequence[Word]) -> Iterator[Match[T]]:
        openings = self.following.keys()
        for at, word in enumerate(words):
            if not openings.isdisjoint(word.symbols):
                yield from self._step(words, at, (), Break.NONE)

    def _step(
        self, words: Sequence[Word], at: int, places: tuple[int, ...], crosses: Break
    ) -> Iterator[Match[T]]:
        for symbol in words[at].symbols:
            if node := self.following.get(symbol):
                yield from node._continue(words, (*places, at), crosses)

    def _continue(
        self, words: Sequence[Word], places: tuple[int, ...], crosses: Break
    ) -> Iterator[Match[T]]:
        for meaning in self.meanings:
            yield Match(meaning, places, crosses)
        at = places[-1] + 1
        if at < len(words) and words[at].before < Break.STOP:
            yield from self._step(words, at, places, max(crosses, words[at].before))
        if after_gap := self.following.get(GAP):
            for place in range(at, min(at + _LONGEST_GAP + 1, len(words))):
                if words[place].before:
                    break
                yield from after_gap._step(words, place, places, crosses)
                if words[place].text in NEGATORS:
                    break


def _choices(slot: str) -> list[tuple[str, ...]]:
    choices = [standard(word) for word in slot.removesuffix("?").split("|")]
    return [*choices, ()] if slot.endswith("?") else choices


def literal(phrase: str) -> list[str]:
    """A department's own phrase, in which no character has a special meaning."""
    tokens = re.findall(r"[^\W_]+", re.sub("['’]", "", phrase.lower()))
    return [word for token in tokens for part in _PARTS.findall(token) for word in standard(part)]


def stands_alone(words: Sequence[Word], first: int, last: int) -> bool:
    """Whether a phrase fills its clause, but for numbers and words like "respond to"."""
    while not words[first].before and _is_framing(words[first - 1]):
        first -= 1
    while last + 1 < len(words) and not words[last + 1].before and _is_framing(words[last + 1]):
        last += 1
    return bool(words[first].before) and (last + 1 == len(words) or bool(words[last + 1].before))


def clause_around(words: Sequence[Word], at: int) -> tuple[int, int]:
    """The first and last word of a clause, without words like "respond to" at its ends."""
    first = next(place for place in range(at, -1, -1) if words[place].before)
    end = next((place for place in range(at + 1, len(words)) if words[place].before), len(words))
    telling = [
        place
        for place in range(first, end)
        if not _is_framing(words[place]) and words[place].text not in _LEADS_TO_PLACE
    ]
    return min([at, *telling]), max([at, *telling])


def _is_framing(word: Word) -> bool:
    return word.text in _FRAMING or word.text.isdigit() or len(word.text) == 1


def is_denied(words: Sequence[Word], first: int, last: int, taken: Collection[int] = ()) -> bool:
    """As in "no smoke or fire" or "injuries: none". The "not" of "not breathing" is `taken`."""
    if words[first].text in NEGATORS:
        return False
    return _denied_before(words, first, taken) or _denied_after(words, last)


def _denied_before(words: Sequence[Word], at: int, taken: Collection[int]) -> bool:
    free = 0
    for place in range(at - 1, max(at - 9, -1), -1):
        word, following = words[place], words[place + 1]
        if following.before and not _continues_list(words, place + 1):
            return False
        if word.text in NEGATORS:
            return place not in taken
        if word.text in ("or", "nor"):
            free = 3
        elif following.before:
            free = 1
        elif word.text not in _DENIED_THROUGH and (free := free - 1) < 0:
            return False
    return False


def _continues_list(words: Sequence[Word], at: int) -> bool:
    """As in "no smoke/fire" and "no smoke, fire or odor", but not between fields."""
    following = words[at + 1] if at + 1 < len(words) else None
    if words[at].token.gap == "/":
        last_of_clause = following is None or following.token.gap != "/"
        return words[at].text in ("fire", "smoke", "flame") and last_of_clause
    return words[at].token.gap == ", " and following is not None and following.text == "or"


def _denied_after(words: Sequence[Word], last: int) -> bool:
    answer, rest = words[last + 1 : last + 2], words[last + 2 : last + 3]
    return (
        bool(answer)
        and answer[0].text in ("no", "none", "negative")
        and _is_answer(answer[0].token)
        and all(word.before or _is_framing(word) for word in rest)
    )
