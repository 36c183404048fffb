"""Fitting a message into as few SMS segments as it can take."""

import math
import unicodedata

from bot.message import Message

LONGEST = 1600

_DOUBLE = frozenset("^{}\\[~]|€\f")
_ASCII = frozenset(map(chr, range(32, 127))) - {"`"}
_GSM = _ASCII | _DOUBLE | frozenset("\n\r£¥èéùìòÇØøÅåΔΦΓΛΩΠΨΣΘΞÆæßÉ¤¡ÄÖÑÜ§¿äöñüà")
_LOOKALIKES = {
    **dict.fromkeys("‘’‚‛′`´", "'"),
    **dict.fromkeys("“”„″«»", '"'),
    **dict.fromkeys("‐‑‒–—―−•·", "-"),
    **dict.fromkeys("\t\u2028\u2029", " "),
    **{"½": " 1/2", "¼": " 1/4", "¾": " 3/4", "°": " deg ", "×": "x", "→": "->", "⁄": "/"},
    **{"Ł": "L", "ł": "l", "Đ": "D", "đ": "d", "ı": "i", "œ": "oe", "Œ": "OE"},
}
_DECORATION = ("So", "Sk", "Mn", "Me", "Cf", "Cc")
"""Unicode's categories for emoji, accents and invisible characters."""


def body(message: Message) -> str:
    """The fullest wording that fits one segment, else the shortest."""
    for wording in (message.text, *message.shorter):
        text = plain(wording[: LONGEST * 2])
        if segments(text) == 1:
            return text
    if _units(text) <= LONGEST:
        return text
    return text.encode("utf-16-le")[: (LONGEST - 3) * 2].decode("utf-16-le", "ignore") + "..."


def plain(text: str) -> str:
    """In GSM-7, where one curly quote no longer halves a segment, unless words would be lost."""
    if _GSM.issuperset(text):
        return text
    simple = "".join(map(_plain, text)).strip()
    return simple if simple and _GSM.issuperset(simple) else text


def segments(text: str) -> int:
    if _GSM.issuperset(text):
        size, alone, joined = len(text) + sum(each in _DOUBLE for each in text), 160, 153
    else:
        size, alone, joined = _units(text), 70, 67
    return 1 if size <= alone else math.ceil(size / joined)


def _units(text: str) -> int:
    return len(text.encode("utf-16-le")) // 2


def _plain(character: str) -> str:
    if character in _GSM:
        return character
    if character in _LOOKALIKES:
        return _LOOKALIKES[character]
    parts = unicodedata.normalize("NFKD", character)
    return "".join(part for part in parts if unicodedata.category(part) not in _DECORATION)
