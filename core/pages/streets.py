"""The shapes of a street's name."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from core.pages.fields import Role, Span
from core.pages.spelling import Speller, standard
from core.pages.tokens import Token
from core.pages.vocabulary import load, word_set

STREET_WORDS = {name: word_set(words) for name, words in load("streets").items()}
SUFFIXES = STREET_WORDS["suffixes"]
DIRECTIONS = STREET_WORDS["directions"]
_ENDINGS = STREET_WORDS["endings"]
_BOUNDS = STREET_WORDS["bounds"] | {"n/b", "s/b", "e/b", "w/b"}
_BREAKS = STREET_WORDS["breaks"] | {"y/o", "c/o", "w/o"}
_ROUTES = STREET_WORDS["routes"]
_QUALIFIERS = STREET_WORDS["route_qualifiers"]
_JOINED_ROUTE = re.compile(r"(?:i|m|us|sr|az|cr|fr|hwy|rt|bl|br)\d{1,3}[a-z]?")
_ROUTE_NUMBER = re.compile(r"\d{1,4}[a-z]?")
_ORDINAL = re.compile(r"\d{1,3}(?:st|nd|rd|th)")
FRACTIONS = ("1/2", "1/4", "3/4")
_LONGEST_NAME = 6


@dataclass(frozen=True)
class Street:
    end: int
    """The place of the token after it."""
    sure: bool
    """It has a suffix or a route number. Otherwise it is only some words."""
    route: bool = False


def _is_joined(before: Token, token: Token) -> bool:
    if token.gap in (".", ". "):
        return len(before.word) <= 2 or before.word in SUFFIXES
    return token.gap in (" ", "  ", "   ", "-")


class Streets:
    """Reads street names from a page's tokens."""

    def __init__(self, tokens: Sequence[Token], speller: Speller) -> None:
        self.tokens = tokens
        self._speller = speller
        self._carrying_on = {
            at: token.word
            for at, (before, token) in enumerate(pairwise(tokens), 1)
            if _is_joined(before, token)
        }

    def word(self, at: int) -> str:
        """The word there, if it carries on from the one before."""
        return self._carrying_on.get(at, "")

    def opens(self, at: int) -> bool:
        """Whether a clause ends before this place."""
        return not self.word(at) or self.tokens[at].gap.startswith("  ")

    def span(self, first: int, end: int) -> Span:
        return self.tokens[first].start, self.tokens[end - 1].end

    def is_slashed(self, at: int) -> bool:
        """Whether slashes part the fields around this place."""
        field, near = self.tokens[at].field, self.tokens[max(at - 30, 0) : at + 30]
        slashes = sum("/" in token.gap for token in near if token.field is field)
        return field.role != Role.ADDRESS and slashes >= 3

    def is_own_field(self, at: int) -> bool:
        """Whether an address that starts here has a short field of a machine's page to itself."""
        end = next(place for place in range(at + 1, at + 7) if self.opens(place) or place == at + 6)
        if self.tokens[at].role == Role.ADDRESS:
            return not any(map(self.names_nature, range(at + 3, end)))
        fences = [token.gap for token in (self.tokens[at], *self.tokens[end : end + 1])]
        fenced = set(fences) <= {"\n", "/"} and (at > 0 or len(fences) > 1)
        return fenced and end - at <= 4 and not any(map(self.names_nature, range(at + 1, end)))

    def names_nature(self, at: int) -> bool:
        return self._speller.starts_phrase(self.tokens[at].word, self.word(at + 1))

    def ends_nature(self, at: int) -> bool:
        """Whether this word makes a nature of the one before, which is none by itself."""
        alone = self._speller.starts_phrase(self.tokens[at - 1].word, "")
        return self.names_nature(at - 1) and not alone

    def starting(self, at: int, fills_field: bool = False) -> Street | None:
        """With `fills_field`, a name without a suffix runs to the end of its clause."""
        first = at
        while self._leads(at) and at - first < 3:
            at += 1
        if self.tokens[at].word in ("ave", "avenue") and len(self.word(at + 1)) in (1, 2):
            return Street(self._after_suffix(at, lettered=True), sure=True)
        street = self._route(at) or self._with_suffix(first, at) or self._bare(at, fills_field)
        return street and Street(self._with_direction(street), street.sure, street.route)

    def is_talk(self, word: str) -> bool:
        """A word more likely to tell of the call than to name a street."""
        return word not in _ENDINGS and self._speller.is_common(word)

    def _leads(self, at: int) -> bool:
        word, following = self.tokens[at].word, self.word(at + 1)
        return (word in DIRECTIONS or word in _BOUNDS) and following not in ("", "of", *_BREAKS)

    def _route(self, at: int) -> Street | None:
        first, word = at, self.tokens[at].word
        while word in _QUALIFIERS and at - first < 2 and not self.word(at + 1)[:1].isdigit():
            at += 1
            word = self.word(at)
        is_route = word in _ROUTES or (at > first and word in ("rd", "road"))
        before = self.tokens[at - 1].word if self.word(at) else ""
        if word in STREET_WORDS["county_routes"] and (before.isdigit() or before in DIRECTIONS):
            is_route = (
                len(self.word(at + 1)) == 2 and self.word(at + 2) not in STREET_WORDS["counted"]
            )
        if is_route and _ROUTE_NUMBER.fullmatch(self.word(at + 1)):
            at += 1
        elif not _JOINED_ROUTE.fullmatch(word):
            return None
        if self.word(at + 1) in ("hwy", "highway", "hw", "rd", "road", "fwy", "ramp"):
            at += 1
        return Street(at + 1, sure=True, route=True)

    def _with_suffix(self, first: int, at: int) -> Street | None:
        ending = None
        for place in range(at, at + _LONGEST_NAME):
            word = self.word(place) if place > at else self.tokens[at].word
            if word in SUFFIXES and (place > at or (at > first and not self._leads_name(at))):
                return Street(self._after_suffix(place, lettered=place == at), sure=True)
            if not self._may_be_in_name(place, word, place - at):
                break
            if place > at and word in _ENDINGS and self._may_end(at, place):
                ending = Street(place + 1, sure=True)
        return ending

    def _may_end(self, first: int, at: int) -> bool:
        """Without a suffix to bear it out, a name holds no talk: "410 Alder back woods"."""
        inner = (token.word for token in self.tokens[first + 1 : at])
        return at - first <= 2 and not self.names_nature(at) and not any(map(self.is_talk, inner))

    def _leads_name(self, at: int) -> bool:
        """The St of "W St Joe Hwy" is a saint, and the Loop of "N Loop Dr" a name."""
        ahead = [self.word(at + 1), self.word(at + 2)]
        if self.tokens[at].word == "st":
            return bool(ahead[0]) and not self.is_talk(ahead[0])
        return ahead[0] in SUFFIXES

    def _after_suffix(self, at: int, lettered: bool) -> int:
        word, following = self.tokens[at].word, self.word(at + 1)
        if word in STREET_WORDS["doubling"] and following in SUFFIXES:
            return at + 2
        if lettered and re.fullmatch(r"\d{1,3}[a-z]?|[a-wyz]", following):
            return at + 2
        return at + 1

    def _may_be_in_name(self, at: int, word: str, place: int) -> bool:
        following = self.word(at + 1)
        if not word or word in _BREAKS:
            return False
        if word.isdigit() or word in FRACTIONS:
            leads_on = following in SUFFIXES or following in ("mile", "mi", *FRACTIONS)
            return leads_on and len(word) <= 3 and (place == 0 or word in FRACTIONS)
        if any(map(str.isdigit, word)):
            return bool(_ORDINAL.fullmatch(word))
        if word in ("of", "the"):
            return place > 0 or word == "the"
        if place and len(word) == 1 and word in DIRECTIONS and following not in SUFFIXES:
            return self.tokens[at - 1].word in STREET_WORDS["first_names"]  # a cross street starts
        if place == 0 or word in DIRECTIONS or not self.is_talk(word):
            return True
        return word not in STREET_WORDS["not_names"] and (
            following in SUFFIXES or (place <= 2 and not self.names_nature(at))
        )

    def _bare(self, at: int, fills_field: bool) -> Street | None:
        word = self.tokens[at].word
        if word in _BREAKS or not (word.isalpha() or _ORDINAL.fullmatch(word)):
            return None
        prefixed = word in STREET_WORDS["prefixes"] and bool(self.word(at + 1))
        end = at + 1
        if prefixed:
            end += 1
            while self.word(end - 1) in STREET_WORDS["articles"] and self.word(end):
                end += 1
        elif word in STREET_WORDS["first_names"] and self._carries_on(end, freely=False):
            end += 1
        elif self.word(end) == "of" and self._carries_on(end + 1, freely=False):
            end += 2
        while fills_field and end - at < 4 and self._carries_on(end, freely=True):
            end += 1
        # In running text, one more word is the street's only if no sentence goes on from it.
        following = self.word(end + 1)
        ends = self.opens(end + 1) or following in ("and", "for", *STREET_WORDS["apartments"])
        if not fills_field and ends and self._carries_on(end, freely=False):
            end += 1
        return Street(end, sure=prefixed)

    def _carries_on(self, at: int, freely: bool) -> bool:
        word = self.word(at)
        if not word.isalpha() or word in _BREAKS or word in STREET_WORDS["apartments"]:
            return False
        is_label = at + 1 < len(self.tokens) and self.tokens[at + 1].gap.startswith(":")
        if len(self.tokens[at].gap) > 1 or is_label:
            return False
        misspelled = self._speller.read(word) != standard(word)
        return freely or not (self.is_talk(word) or misspelled)

    def _with_direction(self, street: Street) -> int:
        """The W of "Main St W" is the street's, but not that of "Main St w smoke"."""
        end, word, following = street.end, self.word(street.end), self.word(street.end + 1)
        if word in _BOUNDS:
            return end + 1
        if word not in DIRECTIONS or following == "of" or not street.sure:
            return end
        slashed = end + 1 < len(self.tokens) and self.tokens[end + 1].gap.startswith("/")
        if word == "w" and slashed and self.is_talk(self.tokens[end + 1].word):
            return end
        ends = not following or following in _BREAKS or following in STREET_WORDS["apartments"]
        return end + 1 if ends or len(word) == 2 or (street.route and len(word) == 1) else end
