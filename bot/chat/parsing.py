"""From a message's text to its command, its arguments and the call that it picks."""

import re
from dataclasses import dataclass

from bot.chat.command import Command
from bot.chat.table import COMMANDS

_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff"))
_CALL_FIRST = re.compile(r"\s*#\s?(\d{1,9})\b[:,]?")
_CALL_ANYWHERE = re.compile(r"(?<!\S)(?<!apt )(?<!unit )(?<!lot )#\s?(\d{1,9})\b", re.IGNORECASE)
_UNIT_FIRST = re.compile(
    r"([a-z]{1,9}[ -]?\d[\d-]{0,4}[a-z]?) (?:is )?(en ?route|on ?scene|clear)[.!]?", re.IGNORECASE
)
"""As on the radio: "E71 en route"."""
_BY_PHRASE = {
    phrase.replace(" ", ""): command
    for command in COMMANDS
    for phrase in (command.phrase, *command.also)
}
_PHRASES = sorted(
    {phrase for command in COMMANDS for phrase in (command.phrase, *command.also)},
    key=lambda phrase: (-len(phrase), phrase),
)
_COMMAND = re.compile(
    "("
    + "|".join(phrase.replace(" ", r"[\s_-]?") for phrase in _PHRASES)
    + r")(?:@\w+)?(?![\w'’])",
    re.IGNORECASE | re.ASCII,
)


@dataclass(frozen=True)
class Parsed:
    command: Command | None
    rest: str
    """What follows the command, or all that was said if there is none."""
    number: int | None
    said: str
    """The message without its slash and its #N."""


def parse(text: str) -> Parsed:
    text, number = _take_number(_CALL_FIRST, text.translate(_INVISIBLE), anchored=True)
    text = text.strip().removeprefix("/").lstrip()
    if unit_first := _UNIT_FIRST.fullmatch(text):
        text = f"{unit_first[2]} {unit_first[1]}"
    word = _COMMAND.match(text)
    command = _BY_PHRASE[re.sub(r"[\s_-]", "", word[1]).lower()] if word else None
    rest = text[word.end() :] if word else text
    if number is None:
        free_text = command is not None and command.free_text
        rest, number = _take_number(_CALL_FIRST if free_text else _CALL_ANYWHERE, rest, free_text)
    return Parsed(command, rest.strip(), number, f"{word[1] if word else ''} {rest}".strip())


def _take_number(pattern: re.Pattern[str], text: str, anchored: bool) -> tuple[str, int | None]:
    found = pattern.match(text) if anchored else pattern.search(text)
    return (text[: found.start()] + text[found.end() :], int(found[1])) if found else (text, None)
