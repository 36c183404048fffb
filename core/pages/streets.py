"""The shapes of a street's name."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from core.pages.clauses import (
    BOUNDS,
    BREAKS,
    DIRECTIONS,
    FRACTIONS,
    STREET_WORDS,
    SUFFIXES,
    Clauses,
)
from core.pages.fields import Role
from core.pages.routes import JOINED_ROUTE, ROUTES, after_grid_line, after_route
from core.pages.spelling import Speller, standard
from core.pages.tokens import Token

_ENDINGS = STREET_WORDS["endings"]
_STREET_MARKS = SUFFIXES | _ENDINGS | ROUTES | DIRECTIONS | STREET_WORDS["prefixes"]
_AFTER_NAME = STREET_WORDS["apartments"] | {"and", "for", "unk", "unknown", "poss", "possible"}
_ORDINAL = re.compile(r"[nsew]{0,2}\d{1,3}(?:st|nd|rd|th)")
_LONGEST_NAME = 6


@dataclass(frozen=True)
class Street:
    end: int
    """The place of the token after it."""
    sure: bool
    """It has a suffix or a route number. Otherwise it is only some words."""
    route: bool = False


class Streets(Clauses):
    """Reads street names from a page's tokens."""

    def __init__(self, tokens: Sequence[Token], speller: Speller) -> None:
        super().__init__(tokens)
        self._speller = speller

    def before_street_words(self) -> set[int]:
        """The places whose clause goes on to a suffix, a route or the like."""
        places: set[int] = set()
        for at, token in enumerate(self.tokens):
            if token.word in _STREET_MARKS or JOINED_ROUTE.fullmatch(token.word):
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
        end = self._clause_end(at)
        if self.tokens[at].role == Role.ADDRESS:
            return not any(map(self.names_nature, range(at + 3, end)))
        fences = [token.gap for token in (self.tokens[at], *self.tokens[end : end + 1])]
        fenced = set(fences) <= {"\n", "/"} and (at > 0 or len(fences) > 1)
        return (fenced or self.is_padded(at)) and self._is_short_name(at, end)

    def is_padded(self, at: int) -> bool:
        """Whether a few words from here end a column that is filled up with spaces."""
        end = self._clause_end(at)
        padded = end < len(self.tokens) and self.tokens[end].gap.startswith("   ")
        return padded and self._is_short_name(at, end)

    def _clause_end(self, at: int) -> int:
        return next((place for place in range(at + 1, at + 6) if self.opens(place)), at + 6)

    def _is_short_name(self, at: int, end: int) -> bool:
        return end - at <= 4 and not any(map(self.names_nature, range(at + 1, end)))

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
            street: Street | None = Street(self._after_suffix(at, lettered=True), sure=True)
        elif end := after_grid_line(self, at, directed=at > first):
            return Street(end, sure=True)
        elif end := after_route(self, at):
            street = Street(end, sure=True, route=True)
        else:
            street = self._with_suffix(first, at) or self._bare(at, fills_field)
        return street and Street(self._with_direction(street), street.sure, street.route)

    def is_talk(self, word: str) -> bool:
        """A word more likely to tell of the call than to name a street."""
        return word not in _ENDINGS and self._speller.is_common(word)

    def _leads(self, at: int) -> bool:
        word, following = self.tokens[at].word, self.word(at + 1)
        return (word in DIRECTIONS or word in BOUNDS) and following not in ("", "of", *BREAKS)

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
        is_road = following in ("rd", "road") and self.opens(at + 2)
        if is_road or (word in STREET_WORDS["doubling"] and following in SUFFIXES):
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
        kind = self.tokens[suffix - 1].word
        if word not in ROUTES and kind not in STREET_WORDS["numbered_ways"]:
            return False
        following = self.word(suffix + 2)
        is_count = len(number) == 1 or following in STREET_WORDS["counted"]
        return self.opens(suffix + 2) or not is_count

    def _may_be_in_name(self, at: int, word: str, place: int) -> bool:
        following = self.word(at + 1)
        if word == "pt" and place:  # a point, where no news of a patient follows
            return not following or following in SUFFIXES
        if not word or word in BREAKS:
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
        if word in BREAKS or not (word.isalpha() or _ORDINAL.fullmatch(word)):
            return None
        if self.is_talk(word) and self._is_label(at):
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
        if not word.isalpha() or word in BREAKS or word in STREET_WORDS["apartments"]:
            return False
        if len(self.tokens[at].gap) > 1 or self._is_label(at):
            return False
        misspelled = self._speller.read(word) != standard(word)
        return freely or not (self.is_talk(word) or misspelled)

    def _is_label(self, at: int) -> bool:
        return at + 1 < len(self.tokens) and self.tokens[at + 1].gap.startswith(":")

    def _with_direction(self, street: Street) -> int:
        """The W of "Main St W" is the street's, but not that of "Main St w smoke"."""
        end, word, following = street.end, self.word(street.end), self.word(street.end + 1)
        if word in BOUNDS:
            return end + 1
        if word not in DIRECTIONS or following == "of" or not street.sure:
            return end
        slashed = end + 1 < len(self.tokens) and self.tokens[end + 1].gap.startswith("/")
        if word == "w" and slashed and self.is_talk(self.tokens[end + 1].word):
            return end
        ends = not following or following in BREAKS or following in STREET_WORDS["apartments"]
        return end + 1 if ends or len(word) == 2 or (street.route and len(word) == 1) else end
