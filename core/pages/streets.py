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
_STREET_MARKS = SUFFIXES | _ENDINGS | _ROUTES | DIRECTIONS | STREET_WORDS["prefixes"]
_AFTER_NAME = STREET_WORDS["apartments"] | {"and", "for", "unk", "unknown", "poss", "possible"}
_QUALIFIERS = STREET_WORDS["route_qualifiers"]
_JOINED_ROUTE = re.compile(
    r"(?:i|m|us|sr|az|cr|fr|fm|sh|ih|hwy|rt|rte|bl|br)\d{1,3}(?:[a-z]|[nsew]b)?"
)
_ROUTE_NUMBER = re.compile(r"\d{1,4}[a-z]?")
_ORDINAL = re.compile(r"[nsew]{0,2}\d{1,3}(?:st|nd|rd|th)")
FRACTIONS = ("1/2", "1/4", "3/4")
_LONGEST_NAME = 6
_CROSSWISE = [{one, other} for one in "ns" for other in "ew"]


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

    def before_street_words(self) -> set[int]:
        """The places whose clause goes on to a suffix, a route or the like."""
        places: set[int] = set()
        for at, token in enumerate(self.tokens):
            if token.word in _STREET_MARKS or _JOINED_ROUTE.fullmatch(token.word):
                first = at
                while self.word(first) and at - first < _LONGEST_NAME + 3:
                    first -= 1
                places.update(range(first, at + 1))
        return places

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
        if at > first and self._is_grid_line(at):
            return Street(at + 2, sure=True)
        street = self._route(at) or self._with_suffix(first, at) or self._bare(at, fills_field)
        return street and Street(self._with_direction(street), street.sure, street.route)

    def is_talk(self, word: str) -> bool:
        """A word more likely to tell of the call than to name a street."""
        return word not in _ENDINGS and self._speller.is_common(word)

    def _leads(self, at: int) -> bool:
        word, following = self.tokens[at].word, self.word(at + 1)
        return (word in DIRECTIONS or word in _BOUNDS) and following not in ("", "of", *_BREAKS)

    def _is_grid_line(self, at: int) -> bool:
        """The 700 N of "W 700 N", which runs across the direction before it."""
        word, before, after = self.tokens[at].word, self.tokens[at - 1].word, self.word(at + 1)
        return word.isdigit() and {before[0], after} in _CROSSWISE

    def _route(self, at: int) -> Street | None:
        first, word = at, self.tokens[at].word
        while word in _QUALIFIERS and at - first < 2 and not self.word(at + 1)[:1].isdigit():
            at += 1
            word = self.word(at)
        before = self.tokens[at - 1].word if self.word(at) else ""
        is_led = at > first or before in DIRECTIONS or (len(before) > 2 and before.isdigit())
        is_route = word in _ROUTES or (is_led and word in ("rd", "road"))
        if word in STREET_WORDS["county_routes"] and (before.isdigit() or before in DIRECTIONS):
            is_route = (
                len(self.word(at + 1)) == 2 and self.word(at + 2) not in STREET_WORDS["counted"]
            )
        if is_route and self._is_route_name(at + 1, lettered=at > first):
            at += 1
        elif not _JOINED_ROUTE.fullmatch(word):
            return None
        if self.word(at + 1) in ("hwy", "highway", "hw", "rd", "road", "fwy", "ramp"):
            at += 1
        return Street(at + 1, sure=True, route=True)

    def _is_route_name(self, at: int, lettered: bool) -> bool:
        """A number, or after words like "County Road", letters such as B and KK."""
        word = self.word(at)
        if _ROUTE_NUMBER.fullmatch(word) or _JOINED_ROUTE.fullmatch(word):
            return self.word(at + 1) not in FRACTIONS or self.word(at + 2) not in SUFFIXES
        is_letters = word.isalpha() and len(word) <= 2 and word not in _BREAKS
        return lettered and is_letters and self.tokens[at - 2].word in ("county", "co", "cty")

    def _with_suffix(self, first: int, at: int) -> Street | None:
        ending = None
        for place in range(at, at + _LONGEST_NAME):
            word = self.word(place) if place > at else self.tokens[at].word
            if word == "la" and self.tokens[place - 1].word == "de":
                continue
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
        if following in STREET_WORDS["side_roads"] and self.word(at + 2) in SUFFIXES:
            return at + 3
        if following in ("ext", "extension") and not self.word(at + 2).isdigit():
            return at + 2
        if lettered and re.fullmatch(r"\d{1,3}[a-z]?|[a-wyz]", following):
            return at + 2
        return at + 1 + self._has_number(at)

    def _has_number(self, suffix: int) -> bool:
        """The 12 of "Fire Lane 12" or "Alder Hwy 12", but not of "Alder Hwy 12 yo"."""
        word, number = self.tokens[suffix].word, self.word(suffix + 1)
        if not re.fullmatch(r"\d{1,3}[a-e]?", number) or self.opens(suffix + 1):
            return False
        if (
            word not in _ROUTES
            and self.tokens[suffix - 1].word not in STREET_WORDS["numbered_ways"]
        ):
            return False
        following = self.word(suffix + 2)
        is_count = len(number) == 1 or following in STREET_WORDS["counted"]
        return self.opens(suffix + 2) or not is_count

    def _may_be_in_name(self, at: int, word: str, place: int) -> bool:
        following = self.word(at + 1)
        if not word or word in _BREAKS:
            return False
        if word.isdigit() or word in FRACTIONS:
            leads_on = following in SUFFIXES or following in ("mile", "mi", *FRACTIONS)
            may_lead = place == 0 or word in FRACTIONS or self.tokens[at - 1].word == "county"
            return leads_on and len(word) <= 3 and may_lead
        if any(map(str.isdigit, word)):
            return bool(_ORDINAL.fullmatch(word))
        if word == "a" and place == 1 and len(self.tokens[at - 1].word) == 1:
            return True  # initials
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
        ends = self.opens(end + 1) or following in _AFTER_NAME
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
