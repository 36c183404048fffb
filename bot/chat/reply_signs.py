"""From the letters of a reply to its clauses, each a row of signs."""

import math
import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass

from rapidfuzz.distance import OSA

from bot.chat.reply_words import LOOKALIKES, PHRASES, SMALL_NUMBERS, TENS, TYPO_PRONE, WORDS, Sign


@dataclass(frozen=True)
class Token:
    sign: Sign
    number: int = 0


Clause = list[Token]

_LONGEST_PHRASE = max(map(len, PHRASES))
_NUMBER_WORDS = {word: number for number, word in enumerate(SMALL_NUMBERS)} | TENS
_NUMBER_WORD = re.compile(
    rf"\b(?:({'|'.join(TENS)})[- ](?=(?:{'|'.join(SMALL_NUMBERS[1:10])})\b))?"
    rf"(?<!this )(?<!that )(?<!no )({'|'.join(_NUMBER_WORDS)})\b"
)
_SIGNATURE = re.compile(
    r"\b(?:sent (?:from|via|with|using) |get outlook for ).*|\n\s*(?:--|__|~|[-–—] ?[a-z]).*", re.S
)
_MINUTES = r" ?(?:m\b|min)"
# In order. Each leaves a number of minutes, or a word of the vocabulary.
_REWRITES = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"#\d+|\(?\d{3}\)?[-. ]?\d{3}[-. ]\d{4}", " "),  # the call's number; a signature's phone
        (r"@", " at "),
        (r"^\+1$", "yes"),
        (r"\bn/a\b", "unavailable"),
        (r"\b(?:a )?couple(?: of)?\b", "2"),
        (r"\ba (?=min(?:ute)?\b)", "1 "),
        (r"\b\d+ ?(?:m|min\w*) ago\b", " "),
        (r"\b\d\d?:\d\d\b|\b\d\d? ?a\.?m\b|\b(?:at|by) \d+\b(?!" + _MINUTES + ")", " clocktime "),
        (r"\b\d+ ?(?:s|secs?|seconds?)\b", " 1 min "),
        (r"\b[\d.]{1,5} ?(?:mi|miles?|blocks?|km)\b", " about "),
        (r"\b10[- /]?4\b(?!" + _MINUTES + ")", " tencode4 "),
        (r"\b10-(76|17)\b(?!" + _MINUTES + ")", r" tencode\1 "),
        (r"^ ?- ?(?=\d)", "minus "),
        (r"\b(station|sta|stn) (?:\d\d?-)?\d+\b(?!" + _MINUTES + ")", r"\1"),
        (r"^(?:hold on|hang on|hold up)\b(?=[ ,.]*[a-z])", " "),
        (r"^(?:i )?was (?:omw|on my way|coming|responding|en ?route)[ ,.]*but\b", " "),
        (r"^away \d+ ?(?:m|min\w*)?\W*$", " maybe "),  # that far off, or absent that long
        # A count of people or the number of a unit: "need 2 more", "2 here", "I'm on 71".
        (r"\b(?:need|on|take|taking|go) \d+\b(?![-/]|(?: more)?" + _MINUTES + ")", " maybe "),
        (r"^\d+ (?:more )?(?:here|coming|responding|at (?:the )?station)\W*$", " maybe "),
        (r"^((?:im )?here| ?at (?:the )?station) (?=with\b|w/|waiting\b|need\b|no \w)", r"\1, "),
    )
]
_RANGE = re.compile(r"(?<![\d.])(\d{1,3}) ?(?:-|/|to|or) ?(\d{1,3})(?!\d)(?=(" + _MINUTES + ")?)")
_CLAUSE = re.compile(r"((?:[^,.;:!?\n()-]|(?<=\d)[.-](?=\d)|(?<=\w)-(?=\w)|\.(?=\d))+)([,.;:!? ]*)")
_WORD = re.compile(r"tencode\d+|\d*\.\d+|\d+|[^\W\d_]+|\S")


def clauses(text: str) -> list[Clause]:
    found = [
        [Token(Sign.QUESTION)] * ("?" in stop) + list(_tokens(list(_words(clause))))
        for clause, stop in _CLAUSE.findall(_plain(text))
    ]
    return [clause for clause in found if clause]


def _plain(text: str) -> str:
    text = re.sub("['’‘`´ʼ]", "", text)
    letters = unicodedata.normalize("NFKD", text).casefold()
    text = "".join(each for each in letters if unicodedata.category(each) not in ("Mn", "Me", "Cf"))
    text = _SIGNATURE.sub("", text.strip())
    text = re.sub(r"[^\S\n]+", " ", re.sub("[–—−]", "-", text))
    text = _NUMBER_WORD.sub(lambda word: str(TENS.get(word[1], 0) + _NUMBER_WORDS[word[2]]), text)
    for pattern, replacement in _REWRITES:
        text = pattern.sub(replacement, text)
    return _RANGE.sub(_longer_end, text)


def _longer_end(span: re.Match[str]) -> str:
    """A range is its longer end, but 10-8 and 10-23 are radio codes, which differ by county."""
    low, high = int(span[1]), int(span[2])
    plausible = span[3] or low != 10 or high <= 15 or high == 20
    return span[2] if low < high and plausible else " maybe "


def _words(clause: str) -> Iterator[str]:
    for word in _WORD.findall(clause):
        if word.isalpha():
            yield _respelled(word)
        elif word in WORDS or word[-1].isdecimal():  # any other emoji or mark is decoration
            yield word


def _respelled(word: str) -> str:
    """The known word behind a held key ("yesss") or one slip of the thumb."""
    for spelling in (word, re.sub(r"(.)\1+$", r"\1", word), re.sub(r"(.)\1+", r"\1", word)):
        if spelling in WORDS:
            return spelling
    if len(word) < 5 or word in LOOKALIKES:
        return word
    distance, nearest = min(
        ((OSA.distance(word, known), known) for known in TYPO_PRONE if known[0] == word[0]),
        default=(len(word), word),
    )
    return nearest if distance <= (2 if len(nearest) >= 10 else 1) else word


def _tokens(words: list[str]) -> Iterator[Token]:
    """The longest known phrase at each place."""
    place = 0
    while place < len(words):
        for length in range(min(_LONGEST_PHRASE, len(words) - place), 0, -1):
            if sign := PHRASES.get(tuple(words[place : place + length])):
                yield Token(sign)
                break
        else:
            is_number = re.fullmatch(r"\d{1,3}|\d{0,2}\.\d{1,2}", words[place])
            yield (
                Token(Sign.NUMBER, math.ceil(float(words[place])))
                if is_number
                else Token(Sign.UNKNOWN)
            )
        place += length
