"""Text files, whichever program saved them."""

import codecs
import re
import unicodedata
from pathlib import Path

import charset_normalizer

from core.errors import BadInput

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# What Excel and Notepad write in the Americas: Windows first, then "Macintosh" and "MS-DOS".
_CODE_PAGES = ("cp1252", "mac_roman", "cp850")
_COMMON = "áéíóúñüöäçèêëàâîïôãõåøæßÁÉÍÓÚÑÜÖÄÇÅØ"
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u2060\u200e\u200f\u202a\u202c\u202d\x1a"))
_STRAY = re.compile("[\udc80-\udcff]")
_STRAIGHT = str.maketrans("“”„‘’\xa0\u202f", '"""\'\'  ')


def read_bytes(path: Path | str) -> bytes:
    try:
        return Path(path).read_bytes()
    except FileNotFoundError:
        raise BadInput("no such file; check the name and the folder", path) from None
    except IsADirectoryError:
        raise BadInput("this is a folder; name a file in it", path) from None
    except (OSError, ValueError) as error:
        raise BadInput(f"cannot be read ({getattr(error, 'strerror', error)})", path) from None


def read_text(path: Path | str) -> str:
    return as_text(read_bytes(path), path)


def as_text(data: bytes, source: Path | str) -> str:
    """Like `decode`, but refuses what is not text at all."""
    text = decode(data).rstrip("\0")
    if "\0" in text or text.startswith(("{\\rtf", "%PDF-")):
        raise BadInput("this is not a plain text file; save it as plain text (UTF-8)", source)
    return text


def decode(data: bytes) -> str:
    """The text in `data`, with `\\n` for every kind of line break. Never fails."""
    text = _characters(data).translate(_INVISIBLE).replace("\xa0", " ")
    return unicodedata.normalize("NFC", re.sub(r"\r\r\n|\r\n?", "\n", text))


def straighten(text: str) -> str:
    """Undo a word processor's curly quotes and unbreakable spaces."""
    return text.translate(_STRAIGHT)


def _characters(data: bytes) -> str:
    if wide := _wide_encoding(data):
        return data.decode(wide, errors="replace")
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        return _from_code_page(data.removeprefix(codecs.BOM_UTF8))


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[0:4096:2], data[1:4096:2]
    if odd.count(0) > len(odd) / 2 > even.count(0):
        return "utf-16-le"
    if even.count(0) > len(even) / 2 > odd.count(0):
        return "utf-16-be"
    return None


def _from_code_page(data: bytes) -> str:
    """Statistical detection misreads a few accents in English, so it only gets other scripts."""
    mixed = data.decode("utf-8", errors="surrogateescape")
    if len(re.findall(r"[\xa0-\u024f\u2010-\u2026]", mixed)) >= len(_STRAY.findall(mixed)):
        # Mostly UTF-8, with a few bytes pasted in from elsewhere.
        return _STRAY.sub(_as_windows, mixed)
    if re.search(rb"[\xa1-\xff]{4}", data):
        guess = charset_normalizer.from_bytes(data).best()
        if guess is not None:
            return str(guess)
    return min((data.decode(page, errors="replace") for page in _CODE_PAGES), key=_oddities)


def _as_windows(stray: re.Match[str]) -> str:
    return stray[0].encode(errors="surrogateescape").decode("cp1252", errors="replace")


def _oddities(text: str) -> int:
    """How many characters stand where no writer would put them."""
    padded = f" {text} "
    return sum(
        not _belongs(*padded[found.start() - 1 : found.end() + 1])
        for found in re.finditer(r"[^\x00-\x7f]", padded)
    )


def _belongs(before: str, character: str, after: str) -> bool:
    if character in _COMMON:
        return not (character.isupper() and before.islower())
    if character in "’\xa0":
        return True
    if character in "–—":
        return before.isalpha() == after.isalpha() and not (before.islower() and after.islower())
    return character in "‘“”§°•…·½€" and not (before.isalpha() and after.isalpha())
